// `subline help`: the usage, and the explanation of one name.
import { BUILTINS, TOPICS } from "../../vm/builtins";
import { signature } from "../compiler/arguments";
import { KEYWORDS } from "../compiler/keywords";
import { FORMATS } from "../import";
import { SEGMENTS, THEMES } from "../library";
import { catalogue, summaryOf } from "../library/catalogue";
import { LOOKS } from "../library/looks";
import { LIBRARY } from "../load/compile";
import { initLine, SHELL_NAMES } from "../shells";
import { print } from "../system/io";
import { COMMANDS } from "./commands";
import { ALL_OPTIONS, Arguments, unknown } from "./options";

export function table(rows: readonly (readonly string[])[]): string {
  const widths = rows.reduce<number[]>(
    (widest, row) => row.map((cell, i) => Math.max(widest[i] ?? 0, Bun.stringWidth(cell))),
    [],
  );
  const line = (row: readonly string[]): string =>
    row
      .map((cell, i) => `  ${cell}${" ".repeat(widths[i] - Bun.stringWidth(cell))}`)
      .join("")
      .trimEnd();
  return rows.map((row) => `${line(row)}\n`).join("");
}

function usage(): string {
  const commands = COMMANDS.map(({ name, usage, help }) => [`${name} ${usage}`, help]);
  const options = ALL_OPTIONS.map(({ name, short, value, help }) => [`${short && `${short}, `}${name} ${value}`, help]);
  return `subline prints a shell prompt from a small script.

Usage: subline [SCRIPT] [OPTIONS]
       subline COMMAND

SCRIPT is -f, -e, --theme or --from. Without one, subline reads standard input if that is
a pipe or a file, else ~/.config/subline/prompt.subline, else it uses the default theme.

Commands:
${table(commands)}
Options:
${table(options)}
"subline setup" chooses a theme and sets up your shell. By hand, add its line to its rc file:
${table(SHELL_NAMES.map((name) => [name, initLine(name)]))}
"subline help builtins" and "subline help segments" list what a script can use.
`;
}

function looks(kind: string): string {
  return table(
    [...LOOKS].flatMap(([name, text]) => (name.startsWith(kind) ? [[`include "${name}"`, summaryOf(text)]] : [])),
  );
}

/** The segments, and the files that imported scripts include. */
const definitionFiles = (): Map<string, string> =>
  new Map([
    ...SEGMENTS,
    ...Object.keys(FORMATS).flatMap((name) =>
      FORMATS[name].library ? [[name, LIBRARY.get(name) as string] as const] : [],
    ),
  ]);

function explanations(name: string): string[] {
  if (name === "builtins") {
    const rows = (builtins: typeof BUILTINS): string[][] =>
      builtins.map((builtin) => [signature(builtin.name, builtin.parameters), builtin.help]);
    return TOPICS.map(({ title, builtins }) => `${title}\n${table(rows(builtins))}`);
  }
  const listing = (file: string): string =>
    `include "${file}"\n${table(
      catalogue()
        .filter((entry) => entry.file === file)
        .map((entry) => [entry.name, entry.help]),
    )}`;
  if (name === "segments") return [...SEGMENTS.keys()].map(listing);
  return [
    ...(Object.hasOwn(KEYWORDS, name) ? [`${KEYWORDS[name]}\n`] : []),
    ...BUILTINS.filter((builtin) => builtin.name === name).map(
      (builtin) => `${signature(name, builtin.parameters)}${builtin.body && " { … }"}\n  ${builtin.help}\n`,
    ),
    ...catalogue(definitionFiles()).flatMap(({ help, file, source, ...entry }) => {
      const helper = entry.helpers.find((candidate) => candidate.name === name);
      const about = helper
        ? `${helper.signature}\n  ${helper.help || `A part of ${entry.name}: ${help}`}`
        : `${entry.signature}\n  ${help}`;
      return helper || entry.name === name ? [`${about}\n  It needs: include "${file}"\n\n${source}\n`] : [];
    }),
    ...(SEGMENTS.has(name) ? [listing(name)] : []),
    ...(name === "icons" || name === "palettes" ? [looks(name)] : []),
    ...(LOOKS.has(name) ? [LOOKS.get(name) as string] : []),
    ...(Object.hasOwn(FORMATS, name) && FORMATS[name].library ? [LIBRARY.get(name) as string] : []),
    ...(THEMES.has(name) ? [THEMES.get(name) as string] : []),
    ...COMMANDS.filter((command) => command.name === name).map(
      (command) => `subline ${name} ${command.usage}\n  ${command.help}\n`,
    ),
  ];
}

export function helpTopics(): string[] {
  const names = [...BUILTINS, ...catalogue(), ...COMMANDS].map(({ name }) => name);
  return [
    ...new Set([
      "builtins",
      "segments",
      "icons",
      "palettes",
      ...Object.keys(KEYWORDS),
      ...names,
      ...SEGMENTS.keys(),
      ...THEMES.keys(),
    ]),
  ];
}

export function help(argv: readonly string[]): number {
  const [name] = new Arguments(argv, []).checked(1).words;
  const found = name === undefined ? [usage()] : explanations(name);
  if (found.length === 0) throw unknown("name", name, helpTopics());
  print(found.join("\n"));
  return 0;
}
