// Translates a starship.toml into a script.

import { Diagnostic } from "../../compiler/diagnostic";
import { comment } from "../../compiler/print";
import { parseToml, TomlError, TomlTable } from "../../data/toml";
import { Refusal, type Translator } from "../translator";
import { ownPart, part, wrapped } from "../tree/build";
import { Preamble, scriptOf } from "../tree/script";
import { ROOT } from "./defaults";
import { starshipLibrary } from "./library";
import { DEFAULTS } from "./modules";
import { Options, type Warn } from "./options";
import { partFor } from "./profiles";
import { Prompt } from "./prompt";
import { STATUS_LINE, STATUS_MODULES } from "./status-line";
import { entryColour, Palette } from "./styles";

const MAX_ENTRIES = 1000;

/** What starship runs in the project, and what subline does instead. */
const DIFFERENCES: Readonly<Record<string, string>> = {
  fossil_branch: 'it shows only in a folder that "subline trust" has listed',
  fossil_metrics: 'it shows only in a folder that "subline trust" has listed',
  pijul_channel: 'it shows only in a folder that "subline trust" has listed',
  mise: 'it shows only in a folder that "subline trust" has listed',
};
const NO_EFFECT: Readonly<Record<string, string>> = {
  "git_status.ignore_submodules": "git's own settings decide what is ignored in submodules",
  "git_status.use_git_executable": "subline always asks git, and git_metrics always counts staged lines too",
  "git_status.windows_starship": "subline always asks git itself",
  "character.vimcmd_replace_one_symbol": "vimcmd_replace_symbol is shown in its place",
};

/** In characters. A longer list would bury the script. */
const MAX_LISTED_LENGTH = 10_000;

/** The palette's colours that the script does not use. A `let` for each would double a short script. */
function spareColoursComment(palette: Palette, definitions: readonly { name: string }[]): string {
  const spare = palette.coloursBesides(new Set(definitions.map(({ name }) => name))).join(" ");
  return spare === "" || spare.length > MAX_LISTED_LENGTH ? "" : comment(`Also in the palette: ${spare}`);
}

function paletteOf(text: string, config: TomlTable, root: Options, warn: Warn, preamble: Preamble): Palette {
  const name = root.optional("palette");
  const all = config.get("palettes");
  const table = name !== undefined && all instanceof TomlTable ? all.get(name) : undefined;
  if (name !== undefined && !(table instanceof TomlTable)) root.complain("palette", `there is no palette "${name}"`);
  const colours = table instanceof TomlTable ? [...table] : [];
  for (const [key, value] of colours) {
    const at = (table as TomlTable).places.get(key)?.value ?? 0;
    if (typeof value !== "string") warn(at, "a colour must be in quotes");
    else if (entryColour(value) === null) warn(at, `the palette's ${key} is "${value}", which is no colour`);
  }
  // A style may be put together from several options, so the word's own place is not kept.
  const onUnknownWord = (word: string): void => {
    const asWord = new RegExp(`(?<![\\w$-])${RegExp.escape(word)}(?![\\w-])`, "i");
    warn(Math.max(0, text.search(asWord)), `"${word}" is no style, colour or entry of the palette`);
  };
  return new Palette(
    new Map(colours.filter((pair): pair is [string, string] => typeof pair[1] === "string")),
    preamble,
    onUnknownWord,
  );
}

function rootOf(config: TomlTable, warn: Warn): Options {
  const palettes = config.get("palettes") ?? new TomlTable();
  const isTableOfText = (value: unknown): boolean =>
    value instanceof TomlTable && [...value.values()].every((each) => typeof each === "string");
  const isValid = palettes instanceof TomlTable && [...palettes.values()].every(isTableOfText);
  if (!isValid)
    warn(
      config.places.get("palettes")?.key ?? 0,
      "each palette must be a table of quoted colours, so the top of the file keeps its defaults",
    );
  const top = config.where((_, key) => !Object.hasOwn(DEFAULTS, key) && key !== "palettes");
  return new Options("", ROOT, isValid ? top : undefined, warn);
}

function noteDifferences(config: TomlTable, warn: Warn): void {
  for (const [module, table] of config) {
    if (!(table instanceof TomlTable)) continue;
    if (Object.hasOwn(DIFFERENCES, module) && table.get("disabled") === false)
      warn(config.places.get(module)?.key ?? 0, `${module}: ${DIFFERENCES[module]}`);
    for (const [key, value] of table) {
      const instead = NO_EFFECT[`${module}.${key}`];
      // Where one character is replaced, subline shows the symbol for replacing many.
      const shownKey = key.replace("_replace_one_", "_replace_");
      const shown = (shownKey === key ? undefined : table.get(shownKey)) ?? DEFAULTS[module]?.[key];
      if (instead !== undefined && value !== shown)
        warn(table.places.get(key)?.key ?? 0, `${module}.${key} has no effect: ${instead}`);
    }
  }
}

/** Each with its format. As in starship, one that is `wanted` and unknown shows `>`. */
function profilesOf(config: TomlTable, root: Options, wanted: string | undefined): [string, string][] {
  const profiles = new Map(root.pairs("profiles"));
  const hasStatusLine = wanted === STATUS_LINE.name || Object.keys(STATUS_MODULES).some((name) => config.has(name));
  if (hasStatusLine && !profiles.has(STATUS_LINE.name)) profiles.set(STATUS_LINE.name, STATUS_LINE.format);
  if (wanted !== undefined && !profiles.has(wanted)) profiles.set(wanted, ">");
  return [...profiles];
}

function parse(origin: string, text: string): TomlTable {
  try {
    return parseToml(text);
  } catch (error) {
    throw error instanceof TomlError ? new Diagnostic({ name: origin, text }, error.at, error.message) : error;
  }
}

export const translate: Translator = ({ origin, text = "", only }) => {
  const config = parse(origin, text);
  const preamble = new Preamble();
  const warn: Warn = (at, message) => {
    const before = text.slice(0, at).split("\n");
    preamble.notes.add(`${origin}:${before.length}:${before[before.length - 1].length + 1}: ${message}`);
  };
  const root = rootOf(config, warn);
  const sizes = [...config.values()].map((table) => (table instanceof TomlTable ? table.size : 0));
  if (Math.max(...sizes) > MAX_ENTRIES) throw new Refusal(`one of its tables has more than ${MAX_ENTRIES} entries`);
  const palette = paletteOf(text, config, root, warn, preamble);
  const prompt = new Prompt(config, palette, preamble, warn);
  noteDifferences(config, warn);

  const formats = [root.text("format"), root.text("right_format")];
  const single = only?.module === undefined ? undefined : `\${${only.module}}`;
  const left = prompt.part(root, "format", single === undefined ? formats : [single], single);
  const right = prompt.part(root, "right_format", formats);
  const start = root.flag("add_newline") && single === undefined ? "\n" : "";
  const body = [
    start,
    left,
    part("right", right),
    wrapped("continuation", prompt.part(root, "continuation_prompt", [root.text("continuation_prompt")])),
    profilesOf(config, root, only?.profile).map(([name, format]) =>
      ownPart(partFor(name), [start, prompt.part(root, "format", [format], format)]),
    ),
  ];
  const { script, notes } = scriptOf({ name: "starship", text }, body, preamble, ["starship", starshipLibrary()]);
  return { script: script + spareColoursComment(palette, preamble.usedBy(body)), notes };
};
