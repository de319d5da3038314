// Oh-my-posh's segment for the path, in all its styles.

import { compileRegex } from "../../../../vm/builtins/patterns";
import { hasMarkup } from "../../evaluate/changes";
import {
  asValue,
  constant,
  filledValue,
  firstCase,
  ifElse,
  literal,
  runtimeValue,
  type Text,
} from "../../evaluate/text";
import { Effect } from "../../notes";
import {
  call,
  concat,
  define,
  differing,
  type Expression,
  env,
  eq,
  expression,
  type Named,
  not,
  type Test,
  withNamed,
} from "../../tree/build";
import { same } from "../../tree/keys";
import { valueByCases } from "../../tree/logic";
import { repeated } from "../../tree/outline";
import type { Table } from "../config";
import { withoutTags } from "../markup";
import { regexFrom } from "../template/patterns";
import { formatted } from "../template/printf";
import { type Context, rendered } from "../template/run";
import { TAG_SIGN } from "../template/values";
import type { Kind } from "./kind";

interface Mapping {
  readonly test: Test;
  readonly root: Text;
  /** The rest of the path. */
  readonly below: Expression;
}

/** `shown` takes the place of the pattern's first group. With `expands` it takes that of each match, and `$1` is a group. */
function regexMapping(pattern: string, shown: Text, expands: boolean, context: Context): Mapping {
  const regex = regexFrom(pattern, true);
  // Oh-my-posh passes over a pattern that has no group to replace.
  const hasGroup = (compileRegex(`${regex}|`)?.exec("")?.length ?? 0) > 1;
  if (!hasGroup && !expands) return { test: false, root: [], below: expression("") };
  const matched = call("match", call("cwd"), regex);
  const hasTags = hasMarkup(shown, TAG_SIGN);
  if (hasTags && !expands) return { test: matched, root: shown, below: call("posh-after", matched) };
  if (hasTags) context.note(`the tags in the mapped location for ${pattern} are left out`, Effect.Remark);
  const replacement = asValue(withoutTags(shown));
  const path = expands
    ? call("replace-matching", call("cwd"), regex, replacement)
    : call("posh-replace-first", matched, replacement);
  const test = expands ? call("match", call("cwd"), regexFrom(pattern)) : matched;
  return { test, root: filledValue(call("posh-top", path)), below: call("posh-rest", path) };
}

/** The folders that show under another name. One within another comes before it. */
function mappingsOf(options: Table, context: Context, home: string): Mapping[] {
  const pairs = new Map([
    ...(options.isOn("mapped_locations_enabled", true) ? [["~", options.text("home_icon", "~")] as const] : []),
    ...options.pairs("mapped_locations"),
  ]);
  const absolute = (key: string): string => key.replace(/^~/, home);
  return [...pairs]
    .filter(([key]) => /^(?:[/~]|re:|\{\{)/.test(key))
    .sort(([a], [b]) => (absolute(a) < absolute(b) ? 1 : -1))
    .map(([key, value]) => {
      const root = rendered(value, context, literal(value));
      if (key.startsWith("re:"))
        return regexMapping(key.slice(3), root, options.isOn("mapped_locations_regex_expand"), context);
      const written = asValue(rendered(key.replace(/^~/, "").replace(/\/\*?$/, ""), context, []));
      const folder = key.startsWith("~") ? (key.length > 2 ? concat(env("HOME"), written) : env("HOME")) : written;
      return { test: call("is-within", call("cwd"), folder), root, below: call("posh-after", folder) };
    });
}

const STYLES = /^(?:agnoster(?:_full|_short|_left)?|short|full|folder|mixed|letter|unique|powerlevel|fish)$/;
const CUTS_NAMES = /^(?:agnoster(?:_left)?|mixed|letter|unique|powerlevel|fish)$/;
const SHOWS_ICON = /^(?:agnoster(?:_short|_left)?|mixed)$/;
/** The names in a loop over the path's folders. */
const FOLDER = call("each-folder");
const POSITION = call("position");
// No folder has these names. They hold the place of an icon or a root that has tags.
const ICON_MARK = "..";
const ROOT_MARK = ".";

/** The arguments of `posh-names` that say where the path starts. */
function startOf(mappings: readonly Mapping[], asArgument: (root: Text) => Expression): Named {
  const isHome = mappings.length === 1 && same(mappings[0].test, call("is-within", call("cwd"), env("HOME")));
  if (isHome)
    return { root: constant(mappings[0].root) === "~" ? undefined : call("posh-root", asArgument(mappings[0].root)) };
  return {
    root: valueByCases([
      ...mappings.map(({ test, root }) => [test, asArgument(root)] as const),
      [true, expression("/")],
    ]),
    below: valueByCases([...mappings.map(({ test, below }) => [test, below] as const), [true, call("posh-after", "")]]),
  };
}

function styleArgumentsOf(style: string, options: Table, context: Context): Named {
  const limit = rendered(options.text("max_width"), context, []);
  const most = Number(constant(limit)) === 0 ? 0 : Number(constant(limit)) || asValue(limit);
  if (style === "agnoster" && most !== 0) context.note("dropping folders that still do not fit max_width is left out");
  const byStyle: Record<string, Named | undefined> = {
    agnoster: { most },
    powerlevel: { most },
    agnoster_short: {
      depth: Math.max(1, options.number("max_depth", 1)),
      "hides-root": options.isOn("hide_root_location"),
    },
    mixed: { limit: options.number("mixed_threshold", 4) },
    fish: { letters: options.number("dir_length", 1), whole: options.number("full_length_dirs", 1) },
  };
  const styleArguments = {
    ...byStyle[style],
    "shows-root": !["full", "short", "folder"].includes(style) && options.isOn("display_root"),
    "keeps-project": CUTS_NAMES.test(style) && options.text("gitdir_format") !== "",
  };
  return differing(styleArguments, { most: 0, depth: 1, limit: 4, letters: 1, whole: 1 });
}

/** Each name with its separator, formats and colours. */
function decorated(names: Expression, name: Text, separator: Text, options: Table): Text {
  const usualFormat = options.text("folder_format", "%s");
  const [firstFormat, lastFormat] = ["left_format", "right_format"].map((key) =>
    options.text(key, options.text("edge_format", usualFormat)),
  );
  const cycle = options.texts("cycle");
  const cycled = (text: Text): Text => {
    const isTurn = (i: number): Test =>
      i === cycle.length - 1 || eq(call("mod", call("sub", POSITION, 1), cycle.length), i);
    return cycle.length === 0
      ? text
      : firstCase(cycle.map((tag, i) => [isTurn(i), [...literal(`<${tag}>`), ...text, ...literal("</>")]]));
  };
  const isProject = options.text("gitdir_format") !== "" && call("posh-is-project", names, POSITION);
  const shown = ifElse(isProject, formatted(options.text("gitdir_format", "%s"), name), name);
  const body = [
    ...ifElse(
      call("posh-is-parted", names, POSITION),
      options.isOn("cycle_folder_separator") ? cycled(separator) : separator,
    ),
    ...cycled(
      firstCase([
        [eq(POSITION, 1), formatted(firstFormat, shown)],
        [call("posh-is-last", names, POSITION), formatted(lastFormat, shown)],
        [true, formatted(usualFormat, shown)],
      ]),
    ),
  ];
  return [repeated(FOLDER.name, POSITION.name, call("posh-folders", names), body)];
}

export const path: Kind = (options, { theme, ...context }) => {
  const style = options.text("style", "agnoster");
  const mappings = mappingsOf(options, context, theme.home);
  const icon = literal(options.text("folder_icon", ".."));
  const roots = firstCase(mappings.map(({ test, root }) => [test, root]));
  const iconHasTags = hasMarkup(icon, TAG_SIGN);
  const rootHasTags = hasMarkup(roots, TAG_SIGN);
  const passesIcon = !iconHasTags && constant(icon) !== ICON_MARK;
  const start = startOf(mappings, (root) => (rootHasTags ? expression(ROOT_MARK) : asValue(root)));
  const namesBy = (namesStyle: string): Expression =>
    withNamed(call("posh-names", namesStyle), {
      ...start,
      icon: passesIcon && SHOWS_ICON.test(namesStyle) ? asValue(icon) : undefined,
      ...styleArgumentsOf(namesStyle, options, context),
    });
  const separator = options.text("folder_separator_template")
    ? rendered(options.text("folder_separator_template"), context, [])
    : literal(options.text("folder_separator_icon") || "/");
  const name = firstCase([
    [rootHasTags && eq(FOLDER, ROOT_MARK), roots],
    [iconHasTags && eq(FOLDER, ICON_MARK), icon],
    [true, runtimeValue(FOLDER)],
  ]);
  const isPlain = same(name, runtimeValue(FOLDER)) && !options.keys().some((key) => /_format$|^cycle$/.test(key));
  const namesCall = (namesStyle: string): Expression =>
    theme.preamble.addAnother(define("path-names", namesBy(namesStyle)));
  const pathText = (): Text => {
    if (!STYLES.test(style)) return literal(`Path style: ${style} is not available`);
    if (isPlain && style === "folder") return filledValue(namesBy(style));
    if (!isPlain || hasMarkup(separator, TAG_SIGN)) return decorated(namesCall(style), name, separator, options);
    return filledValue(
      withNamed(call("posh-path", namesBy(style)), {
        separator: constant(separator) === "/" ? undefined : asValue(separator),
      }),
    );
  };
  if (!STYLES.test(style)) context.note(`there is no style of path ${style}`);
  const allNames = namesCall("agnoster_full");
  const isInner = not(call("posh-is-last", allNames, POSITION));
  const parent = ifElse(isInner, [
    ...name,
    ...ifElse(call("posh-is-parted", allNames, call("add", POSITION, 1)), separator),
  ]);
  return {
    enabled: true,
    template: " {{ .Path }} ",
    fields: {
      Path: pathText(),
      Parent: [repeated(FOLDER.name, POSITION.name, call("posh-folders", allNames), parent)],
      Location: context.globals.AbsolutePWD,
      RootDir: { test: eq(call("cwd"), "/") },
      Writable: { test: not(call("is-read-only", ".")) },
      StackCount: { number: 0 },
      Folders: { fields: { List: { list: call("posh-subfolders", allNames) } } },
    },
  };
};
