// Powerlevel10k's segment for the directory.

import { asValue, constant, filledValue, literal, runtimeValue, type Text } from "../evaluate/text";
import { Refusal } from "../translator";
import {
  all,
  call,
  colour,
  concat,
  define,
  type Expression,
  env,
  expression,
  not,
  sameText,
  type Test,
  withNamed,
} from "../tree/build";
import { enclosed } from "../tree/outline";
import { described } from "../tree/script";
import { UNSTYLED } from "../tree/simplify";
import { matches, regexOf } from "../zsh/patterns";
import { escaped, folderOf } from "../zsh/run/shell";
import { attempt } from "../zsh/script";
import { unescaped } from "../zsh/syntax/words";
import type { Config, Scope } from "./config";
import { FOLDER_ICONS, libraryIcon } from "./icon-tables";
import type { Look, Maker } from "./segment";

const MARKERS = `(.bzr|.citc|.git|.hg|.node-version|.python-version|.ruby-version|.shorten_folder_marker|.svn|.terraform|CVS|Cargo.toml|composer.json|go.mod|package.json)`;
const WIZARD_MARKERS = `.bzr .citc .git .hg .node-version .python-version .go-version .ruby-version .lua-version .java-version
  .perl-version .php-version .tool-versions .mise.toml .shorten_folder_marker .svn .terraform CVS Cargo.toml composer.json go.mod
  package.json stack.yaml`;
const MAX_CLASSES = 300;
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
    return fits(config, runtimeValue(call("dir")), literal(pattern));
  const pieces = pattern
    .split(/(?<=^|[|(])~/)
    .flatMap((part, i) => [...(i > 0 ? runtimeValue(env("HOME")) : []), ...literal(part)]);
  return fits(config, runtimeValue(call(path)), pieces);
}

/** For `entry-matching`. */
export const namesLike = ({ shell }: Config, pattern: string): string =>
  attempt(shell, "a pattern", () => `^${regexOf(pattern)}$`) ?? "(?!)";

const sorted = (names: string): string => names.split(/\s+/).sort().join();
/** They are cut so that no line of the script is too long. */
const markersNamed = (names: string): Expression =>
  call("p10k-names", concat(...(names.match(/.{1,50}(?: |$)|.+/g) ?? [])));

/** Plain names read better than a pattern. */
function markersLike(config: Config, pattern: string): Expression {
  const names = /^\(([\w.|-]+)\)$/.exec(pattern)?.[1].replaceAll("|", " ");
  if (names === undefined) return expression(namesLike(config, pattern));
  return sorted(names) === sorted(WIZARD_MARKERS) ? call("p10k-usual-anchors") : markersNamed(names);
}

export const anchorsDefinition = (): string =>
  described([
    [
      "A pattern for the names that powerlevel10k's wizard takes to mark a project's folder.",
      define("p10k-usual-anchors", markersNamed(WIZARD_MARKERS.replace(/\s+/g, " "))),
    ],
  ]);

export const shrinks = (config: Config): boolean => config.get("SHORTEN_STRATEGY") === "truncate_to_unique";

function pathIn(config: Config, scope: Scope): Expression {
  const name = config.get("SHORTEN_STRATEGY") ?? "";
  const way = STRATEGIES[name] ?? "count";
  if (name === "truncate_with_package_name") config.shell.leaveOut("the package's name in the directory");
  const colourFor = (setting: string): Expression | undefined =>
    config.get(`DIR_${setting}`) === undefined && config.get(`${scope.join("_")}_${setting}`) === undefined
      ? undefined
      : colour(config.colour(setting, scope, ""));
  const pieces = (source: string): Text => escaped(config.shell, literal(source), UNSTYLED);
  const separator = pieces(config.text("PATH_SEPARATOR", "/", scope));
  const separatorColour = separator.find((piece) => piece.kind === "restyle" && piece.attribute === "text");
  const unless = (source: string, usual: string): Expression | undefined =>
    source === usual ? undefined : asValue(pieces(source));
  const [limit, marker] = [config.get("DIR_MAX_LENGTH") ?? "0", config.get("SHORTEN_FOLDER_MARKER") ?? MARKERS];
  const [, from, offset] = /^(first|last)(?::(-?\d+))?$/.exec(config.get("DIR_TRUNCATE_BEFORE_MARKER") ?? "") ?? [];
  const isUnique = way === "unique";
  const keep = config.number("SHORTEN_DIR_LENGTH", isUnique || way === "last" ? 1 : 0);
  return withNamed(call("p10k-path", config.isOn("DIR_PATH_ABSOLUTE") ? call("cwd") : folderOf(config.shell), way), {
    keep: way === "last" || (isUnique && keep < 0) ? Math.max(1, keep) : keep || undefined,
    cut: unless(config.text("SHORTEN_DELIMITER", isUnique ? "*" : "…"), "…"),
    marker:
      marker !== "" && (isUnique || way === "markers")
        ? config.shell.preamble.named("anchor-names", markersLike(config, marker))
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
      separatorColour?.kind === "restyle" ? colour(separatorColour.value) : colourFor("PATH_SEPARATOR_FOREGROUND"),
    "short-text": colourFor("SHORTENED_FOREGROUND"),
    "anchor-text": isUnique ? colourFor("ANCHOR_FOREGROUND") : undefined,
    "anchor-bold": (isUnique && config.get("ANCHOR_BOLD", scope) === "true") || undefined,
    "last-text": colourFor("PATH_HIGHLIGHT_FOREGROUND"),
    "last-bold": config.get("PATH_HIGHLIGHT_BOLD", scope) === "true" || undefined,
  });
}

/** Each has a test, a state and an icon. */
function classesOf(config: Config): (readonly [Test, string, Look["icon"]])[] {
  const listed = config.list("DIR_CLASSES");
  if (listed === undefined) {
    const place = call("p10k-place");
    const shared = libraryIcon(config, FOLDER_ICONS, place, (state) => ["dir", state]);
    const rows = Object.entries({ ...FOLDER_ICONS.rows, DEFAULT: FOLDER_ICONS.other });
    return rows.map(([state, icon]) => [state === "DEFAULT" || sameText(place, state), state, shared ?? icon]);
  }
  if (listed.length > 3 * MAX_CLASSES) throw new Refusal(`it has more than ${MAX_CLASSES} DIR_CLASSES`);
  const classes = listed.flatMap((pattern, i) =>
    i % 3 === 0
      ? [[pathFits(config, "cwd", pattern), listed[i + 1] ?? "", literal(unescaped(listed[i + 2] ?? ""))] as const]
      : [],
  );
  return [...classes, [true, "", []]];
}

export const directory: Maker = (config) => {
  const classes = classesOf(config);
  const lock = ["true", "v2", "v3"].indexOf(config.get("DIR_SHOW_WRITABLE") ?? "");
  const look = (test: Test, state: string, icon: Look["icon"]): Look => {
    const path = filledValue(pathIn(config, ["dir", state]));
    const content = config.isOn("DIR_HYPERLINK")
      ? [enclosed(call("link", concat("file://", call("cwd"))), path)]
      : path;
    return { test, state, bg: "blue", text: config.dark, icon, content };
  };
  const hasSettings = (ending: string): boolean =>
    [...config.shell.session.variables.keys()].some(
      (name) => name.startsWith("POWERLEVEL9K_DIR_") && name.includes(ending),
    );
  const locked = (condition: Test, ending: string): Look[] =>
    lock > 0 && hasSettings(ending)
      ? classes.map(([test, state]) =>
          look(all(condition, test), [state, ending].filter(Boolean).join("_"), "LOCK_ICON"),
        )
      : [look(condition, lock === 0 ? ending : "", "LOCK_ICON")];
  return {
    shown: true,
    looks: [
      ...(lock === 2 ? locked(not(call("exists", call("cwd"))), "NON_EXISTENT") : []),
      ...(lock >= 0 ? locked(call("is-read-only", "."), "NOT_WRITABLE") : []),
      ...classes.map((each) => look(...each)),
    ],
  };
};
