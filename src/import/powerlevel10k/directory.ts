// Powerlevel10k's segment for the directory.

import {
  all,
  call,
  colour,
  concat,
  define,
  type Expression,
  env,
  not,
  type Test,
  withNamed,
  wrapped,
} from "../tree/build";
import { code } from "../tree/outline";
import { UNSTYLED } from "../tree/simplify";
import { asValue, constant, data, type Text, typed } from "../tree/text";
import { matches, regexOf } from "../zsh/patterns";
import { escaped } from "../zsh/run/shell";
import { attempt } from "../zsh/script";
import { unescaped } from "../zsh/syntax/words";
import type { Config, Scope } from "./config";
import type { Look, Maker } from "./segment";

const MARKERS = `(.bzr|.citc|.git|.hg|.node-version|.python-version|.ruby-version|.shorten_folder_marker|.svn|.terraform|CVS|Cargo.toml|composer.json|go.mod|package.json)`;
const USUAL_CLASSES = [
  ["/etc|/etc/*", "ETC", "ETC_ICON"],
  ["~", "HOME", "HOME_ICON"],
  ["~/*", "HOME_SUBFOLDER", "HOME_SUB_ICON"],
  ["*", "DEFAULT", "FOLDER_ICON"],
];
const STRATEGIES: Readonly<Record<string, string | undefined>> = {
  truncate_to_unique: "unique",
  truncate_to_last: "last",
  truncate_to_first_and_last: "ends",
  truncate_middle: "middle",
  truncate_from_right: "start",
  truncate_with_package_name: "start",
  truncate_absolute: "characters",
  truncate_absolute_chars: "characters",
  truncate_with_folder_marker: "markers",
};

/** A pattern that cannot be translated matches nothing. */
export const fits = ({ shell }: Config, value: Text, pattern: Text): Test =>
  attempt(shell, "a pattern", () => matches(value, pattern)) ?? false;

/** The pattern may start with `~`. */
export function pathFits(config: Config, path: "cwd" | "git-root", pattern: string): Test {
  if (path === "cwd" && /^~[^|]*(?:\([^()]*\)[^|]*)*$/.test(pattern))
    return fits(config, data(call("dir")), typed(pattern));
  const pieces = pattern
    .split(/(?<=^|[|(])~/)
    .flatMap((part, i) => [...(i > 0 ? data(env("HOME")) : []), ...typed(part)]);
  return fits(config, data(call(path)), pieces);
}

/** For `entry-matching`. */
export const namesLike = ({ shell }: Config, pattern: string): string =>
  attempt(shell, "a pattern", () => `^${regexOf(pattern)}$`) ?? "(?!)";

/** So that no line of the script is too long. */
const inPieces = (regex: string): Expression => concat(...(regex.match(/.{1,70}(?:\||$)|.{1,70}/g) ?? []));

export const shrinks = (config: Config): boolean => config.get("SHORTEN_STRATEGY") === "truncate_to_unique";

function pathIn(config: Config, scope: Scope): Expression {
  const name = config.get("SHORTEN_STRATEGY") ?? "";
  const way = STRATEGIES[name] ?? "count";
  if (name === "truncate_with_package_name") config.shell.note("the package's name in the directory");
  const own = (setting: string): Expression | undefined =>
    config.get(`DIR_${setting}`) === undefined && config.get(`${scope.join("_")}_${setting}`) === undefined
      ? undefined
      : colour(config.colour(setting, scope, ""));
  const pieces = (source: string): Text => escaped(config.shell, typed(source), UNSTYLED);
  const separator = pieces(config.text("PATH_SEPARATOR", "/", scope));
  const separatorColour = separator.find((piece) => piece.kind === "restyle" && piece.attribute === "text");
  const unless = (source: string, usual: string): Expression | undefined =>
    source === usual ? undefined : asValue(pieces(source));
  const [limit, marker] = [config.get("DIR_MAX_LENGTH") ?? "0", config.get("SHORTEN_FOLDER_MARKER") ?? MARKERS];
  const [, from, offset] = /^(first|last)(?::(-?\d+))?$/.exec(config.get("DIR_TRUNCATE_BEFORE_MARKER") ?? "") ?? [];
  const isUnique = way === "unique";
  const keep = config.number("SHORTEN_DIR_LENGTH", isUnique || way === "last" ? 1 : 0);
  return withNamed(call("p10k-path", call(config.isOn("DIR_PATH_ABSOLUTE") ? "cwd" : "dir"), way), {
    keep: way === "last" || (isUnique && keep < 0) ? Math.max(1, keep) : keep || undefined,
    cut: unless(config.text("SHORTEN_DELIMITER", isUnique ? "*" : "…"), "…"),
    marker:
      marker !== "" && (isUnique || way === "markers")
        ? config.shell.preamble.add(define("anchor-names", inPieces(namesLike(config, marker))))
        : undefined,
    most:
      !isUnique || !/^\d+%?$/.test(limit)
        ? undefined
        : limit.endsWith("%")
          ? call("mul", call("columns"), Number.parseInt(limit, 10) / 100)
          : Number(limit),
    from: isUnique ? from : undefined,
    offset: Number(offset) || undefined,
    home: unless(config.text("HOME_FOLDER_ABBREVIATION", "~"), "~"),
    "omits-root": config.isOn("DIR_OMIT_FIRST_CHARACTER") || undefined,
    slash: constant(separator) === "/" ? undefined : asValue(separator),
    "slash-text":
      separatorColour?.kind === "restyle" ? colour(separatorColour.value) : own("PATH_SEPARATOR_FOREGROUND"),
    "short-text": own("SHORTENED_FOREGROUND"),
    "anchor-text": isUnique ? own("ANCHOR_FOREGROUND") : undefined,
    "anchor-bold": (isUnique && config.get("ANCHOR_BOLD", scope) === "true") || undefined,
    "last-text": own("PATH_HIGHLIGHT_FOREGROUND"),
    "last-bold": config.get("PATH_HIGHLIGHT_BOLD", scope) === "true" || undefined,
  });
}

export const directory: Maker = (config) => {
  const listed = config.list("DIR_CLASSES");
  const classes =
    listed === undefined
      ? USUAL_CLASSES
      : [...Array(Math.ceil(listed.length / 3)).keys()].map((i) => listed.slice(3 * i, 3 * i + 3));
  const lock = ["true", "v2", "v3"].indexOf(config.get("DIR_SHOW_WRITABLE") ?? "");
  const look = (test: Test, state: string, icon: Look["icon"]): Look => {
    const path = pathIn(config, ["dir", state]);
    const body = config.isOn("DIR_HYPERLINK") ? wrapped(call("link", concat("file://", call("cwd"))), path) : path;
    return { test, state, bg: "blue", text: config.dark, icon, content: [code([body])] };
  };
  const looks = (condition: Test, ending: string): Look[] =>
    [...classes, ["*", "", ""]].map(([pattern, state = "", icon = ""]) => {
      const states = ending !== "" && lock === 0 ? [ending] : [state, ending];
      const glyph = listed === undefined ? icon : () => typed(unescaped(icon));
      return look(
        all(condition, pathFits(config, "cwd", pattern)),
        states.filter(Boolean).join("_"),
        ending === "" ? glyph : "LOCK_ICON",
      );
    });
  return {
    shown: true,
    looks: [
      ...(lock === 2 ? looks(not(call("exists", call("cwd"))), "NON_EXISTENT") : []),
      ...(lock >= 0 ? looks(call("is-read-only", "."), "NOT_WRITABLE") : []),
      ...looks(true, ""),
    ],
  };
};
