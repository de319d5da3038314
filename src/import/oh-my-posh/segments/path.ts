// Oh-my-posh's segment for the path, in all its styles.

import {
  all,
  any,
  atLeast,
  call,
  concat,
  define,
  type Expression,
  env,
  eq,
  gathered,
  gt,
  not,
  provided,
  type Test,
} from "../../tree/build";
import { changed } from "../../tree/changes";
import { valueByCases } from "../../tree/logic";
import { repeated } from "../../tree/outline";
import { asked, asValue, chosen, constant, data, filledData, firstCase, type Text, typed } from "../../tree/text";
import type { Table } from "../config";
import { formatted, regexFrom } from "../template/functions";
import { type Context, rendered } from "../template/run";
import { fact } from "../template/values";
import type { Kind } from "./kind";

interface Mapping {
  readonly test: Test;
  readonly root: Text;
  /** The rest of the path. */
  readonly below: Expression;
}

/** The longest comes first. */
function mappingsOf(options: Table, context: Context, home: string): Mapping[] {
  const pairs = new Map([
    ...(options.isOn("mapped_locations_enabled", true) ? [["~", options.text("home_icon", "~")] as const] : []),
    ...options.pairs("mapped_locations"),
  ]);
  const spelt = (key: string): string => key.replace(/^~/, home);
  return [...pairs]
    .filter(([key]) => /^(?:[/~]|re:|\{\{)/.test(key))
    .sort(([a], [b]) => (spelt(a) < spelt(b) ? 1 : -1))
    .map(([key, value]) => {
      const root = rendered(value, context, typed(value));
      if (key.startsWith("re:")) {
        const found = call("match", call("cwd"), regexFrom(key.slice(3), true));
        return { test: found, root, below: call("posh-after", found) };
      }
      const own = asValue(rendered(key.replace(/^~/, "").replace(/\/\*?$/, ""), context, []));
      const folder = key.startsWith("~") ? (key.length > 2 ? concat(env("HOME"), own) : env("HOME")) : own;
      return { test: call("posh-is-in", folder), root, below: call("posh-after", folder) };
    });
}

const [PART, POSITION] = [call("each-folder"), call("position")];
const letterOf = (whole: Text): Text =>
  changed(
    whole,
    (content) => /^.*?[\p{L}\p{N}]/u.exec(content)?.[0] ?? content,
    (value) => call("posh-letter", value),
  );

/** What stands for a folder that is not the last; empty for its whole name. */
function shortFormOf(
  style: string,
  options: Table,
  rest: Expression,
  root: Text,
  most: Expression | null,
): [Test, Text] {
  const icon = typed(options.text("folder_icon", ".."));
  const total = call("count", rest);
  const isInner = call("lt", POSITION, total);
  const unique = fact("posh-unique", rest, POSITION, asValue(root));
  const forms: Record<string, [Test, Text] | undefined> = {
    agnoster: [all(isInner, most === null || call("posh-is-wide", rest, POSITION, most)), icon],
    agnoster_left: [gt(POSITION, 1), icon],
    mixed: [all(isInner, gt(call("posh-bytes", PART), options.number("mixed_threshold", 4))), icon],
    letter: [isInner, letterOf(data(PART))],
    unique: [isInner, unique],
    powerlevel: [all(isInner, most === null || call("posh-is-wide", rest, POSITION, most)), unique],
    fish: [
      all(
        options.number("dir_length", 1) > 0,
        not(gt(POSITION, call("sub", total, Math.max(1, options.number("full_length_dirs", 1))))),
      ),
      fact("take", PART, options.number("dir_length", 1)),
    ],
  };
  return forms[style] ?? [false, []];
}

export const path: Kind = (options, { theme, ...context }) => {
  const style = options.text("style", "agnoster");
  const named = (name: string, value: Expression): Expression => theme.preamble.addAnother(define(name, value));
  const mappings = mappingsOf(options, context, theme.home);
  const isMapped = theme.palette.named("is-mapped", any(...mappings.map(({ test }) => test)));
  const below = named(
    "path-below",
    valueByCases([...mappings.map((own) => [own.test, own.below] as const), [true, call("posh-after", "")]]),
  );
  // Most styles take the first folder below `/` for the root.
  const takesFirst = all(
    !["full", "short", "folder"].includes(style) && !options.isOn("display_root"),
    not(isMapped),
    below,
  );
  const rest = named(
    "path-folders",
    gathered(
      "own",
      call("pieces", below, "/"),
      provided(any(not(takesFirst), gt(call("place"), 1)), call("own")),
      "place",
    ),
  );
  const root = firstCase([
    ...mappings.map((own) => [own.test, own.root] as const),
    [takesFirst, fact("first", call("pieces", below, "/"))],
    [true, typed("/")],
  ]);

  const separator = options.text("folder_separator_template")
    ? rendered(options.text("folder_separator_template"), context, [])
    : typed(options.text("folder_separator_icon") || "/");
  const usualFormat = options.text("folder_format", "%s");
  const [leftFormat, rightFormat] = ["left_format", "right_format"].map((key) =>
    options.text(key, options.text("edge_format", usualFormat)),
  );
  const cycle = options.texts("cycle");
  const cycled = (n: Expression | 0, whole: Text): Text => {
    const cases = cycle.map(
      (tag, i) =>
        [
          n === 0 || i === cycle.length - 1 || eq(call("mod", n, cycle.length), i),
          [...typed(`<${tag}>`), ...whole, ...typed("</>")],
        ] as const,
    );
    return cycle.length === 0 ? whole : firstCase(cases);
  };
  const alone = (whole: Text): Text => cycled(0, formatted(leftFormat, whole));

  const [total, depth] = [call("count", rest), Math.max(1, options.number("max_depth", 1))];
  const hidesRoot = options.isOn("hide_root_location");
  const isCut = style === "agnoster_short" && atLeast(total, hidesRoot ? depth : depth + 1);
  const limit = rendered(options.text("max_width"), context, []);
  const most = Number(constant(limit)) === 0 ? null : asValue(limit);
  if (style === "agnoster" && most !== null)
    context.note("dropping folders that still do not fit max_width is left out");
  const [isShort, shortForm] = shortFormOf(style, options, rest, root, most);
  const isProject =
    options.text("gitdir_format") !== "" &&
    all(call("in-work-tree"), eq(call("sub", total, POSITION), call("posh-depth-in-project")));
  const name = chosen(
    isProject,
    formatted(options.text("gitdir_format", "%s"), data(PART)),
    chosen(isShort, shortForm, filledData(PART)),
  );
  const icon = typed(options.text("folder_icon", ".."));
  const hasLetters =
    style === "letter" ||
    style === "unique" ||
    (style === "powerlevel" && (most === null || call("posh-is-wide", rest, 0, most)));
  const start =
    style === "fish"
      ? chosen(
          gt(total, options.number("full_length_dirs", 1) - 1),
          changed(
            root,
            (own) => [...own].slice(0, options.number("dir_length", 1) || undefined).join(""),
            (own) => call("take", own, options.number("dir_length", 1) || 255),
          ),
          root,
        )
      : chosen(hasLetters, letterOf(root), root);
  const endsInSlash = asked(
    root,
    (own) => own.endsWith("/"),
    () => false,
  );
  const between = (n: Expression): Text => (options.isOn("cycle_folder_separator") ? cycled(n, separator) : separator);
  const folder = [
    ...chosen(any(gt(POSITION, 1), not(endsInSlash), isCut), between(POSITION)),
    ...cycled(POSITION, chosen(eq(POSITION, total), formatted(rightFormat, name), formatted(usualFormat, name))),
  ];
  const whole = [
    ...chosen(
      isCut,
      hidesRoot
        ? alone(icon)
        : [...alone(root), ...chosen(not(endsInSlash), separator), ...formatted(usualFormat, icon)],
      alone(start),
    ),
    repeated("each-folder", "position", rest, chosen(any(not(isCut), gt(POSITION, call("sub", total, depth))), folder)),
  ];
  const isKnown = /^(?:agnoster(?:_full|_short|_left)?|short|full|folder|mixed|letter|unique|powerlevel|fish)$/.test(
    style,
  );
  if (!isKnown) context.note(`there is no style of path ${style}`);
  const shown = !isKnown
    ? typed(`Path style: ${style} is not available`)
    : style === "folder"
      ? alone(filledData(call("posh-folder")))
      : whole;
  const parent = [
    ...root,
    ...chosen(not(endsInSlash), separator),
    repeated("each-folder", "position", rest, chosen(call("lt", POSITION, total), [...data(PART), ...separator])),
  ];
  return {
    enabled: true,
    template: " {{ .Path }} ",
    fields: {
      Path: chosen(below, shown, alone(root)),
      Parent: chosen(below, parent),
      Location: fact("cwd"),
      RootDir: { test: eq(call("cwd"), "/") },
      Writable: { test: not(call("is-read-only", ".")) },
      StackCount: { number: 0 },
      Folders: { fields: { List: { list: rest } } },
    },
  };
};
