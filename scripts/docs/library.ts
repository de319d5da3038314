// The reference page of the library, from the comments in its files.
import { SEGMENTS } from "../../src/library";
import { catalogue, type Definition, definitionsIn, summaryOf } from "../../src/library/catalogue";
import { earlierSection } from "../../src/library/earlier";
import { LOOKS } from "../../src/library/looks";
import { markdownTable } from "../support/markdown";

/** The library file that each import includes, and how the names in it start. */
export const IMPORT_PREFIXES: Readonly<Record<string, string>> = {
  starship: "starship-",
  powerlevel10k: "p10k-",
  "oh-my-posh": "posh-",
  zsh: "zsh-",
  pure: "pure-",
  spaceship: "spaceship-",
  ps1: "bash-",
  tide: "tide-",
  hydro: "hydro-",
};

const PALETTE_COLOURS: Readonly<Record<string, string>> = {
  orange: "A seventh bright colour.",
  ground: "Text on a bright background.",
  surface: "A neutral background.",
  ink: "Text on `surface`.",
  muted: "Quiet text.",
};

const code = (text: string): string => `\`${text}\``;

function definitionTable(title: string, definitions: readonly Definition[]): string {
  return markdownTable(
    [title, "meaning"],
    definitions.map(({ signature, help }) => [code(signature), help]),
  );
}

function fileSection(file: string, text: string): string {
  const entries = catalogue(new Map([[file, text]]));
  const helpers = entries.flatMap((entry) => entry.helpers);
  const included = [...text.matchAll(/^include "(.*)"/gm)].map(([, name]) => code(name));
  return [
    `## \`include "${file}"\`\n`,
    `${summaryOf(text)}${included.length > 0 ? ` It also brings in ${included.join(", ")}.` : ""}\n`,
    definitionTable("name", entries),
    ...(helpers.length > 0 ? [definitionTable("building block", helpers)] : []),
  ].join("\n");
}

function iconTable(): string {
  const icons = (LOOKS.get("icons/nerd") as string).matchAll(/^let (\S+) = (".*") # (.*)/gm);
  return markdownTable(
    ["icon", "in `icons/nerd`", "the glyph's name"],
    [...icons].map(([, name, value, glyph]) => [code(name), code(value), glyph]),
  );
}

/** A palette that follows the terminal has no values of its own. */
function paletteTable(): string {
  const palettes = [...LOOKS]
    .filter(([name]) => name.startsWith("palettes/") && !name.endsWith("auto"))
    .map(([name, text]) => {
      const colours = [...text.matchAll(/^let (\S+) = (\S+)/gm)].map(([, colour, value]) => [colour, value] as const);
      return { name, colours: new Map(colours) };
    });
  const names = [...new Set(palettes.flatMap(({ colours }) => [...colours.keys()]))];
  return markdownTable(
    ["palette", ...names.map(code)],
    palettes.map(({ name, colours }) => [code(name), ...names.map((colour) => colours.get(colour) ?? "")]),
  );
}

function olderNameTable(): string {
  const rows = [...SEGMENTS.keys()].flatMap((file) =>
    definitionsIn(earlierSection(file)).map(({ signature, help }) => [code(signature), code(file), help]),
  );
  return markdownTable(["older name", "file", "meaning"], rows);
}

export function libraryPage(): string {
  const colours = Object.entries(PALETTE_COLOURS).map(([name, use]) => [code(name), use]);
  const prefixes = Object.entries(IMPORT_PREFIXES).map(([file, prefix]) => [code(`${prefix}*`), code(file)]);
  return `# The library

This page and [the builtins](builtins.md) list every name that a script may rely on. Each keeps working in later releases.
Names such as \`starship-*\` are [only the imports' own](#names-that-are-only-the-imports-own).

\`include "git"\` brings in one file. Its first table has the segments and functions. Its second has the *building blocks*
that they are made of, such as \`kube-context\` for \`kubernetes\`, which give a bare value with no icon.

A segment prints nothing where it does not apply, and leaves spaces and colours to the caller:
\`group [text(green)] { _ node }\`. An argument with a default goes by name: \`node(icon="js ")\`. A \`length\` is the most
characters that a name may take; an empty one is no limit, and 0 hides the name.

\`subline help NAME\` shows a definition's source, ready to copy and change. \`npm run docs\` makes this page from the comments
in \`src/library/\`. After the files come the [icons](#icons), the [palettes](#palettes) and the [older names](#older-names).

${[...SEGMENTS].map(([file, text]) => fileSection(file, text)).join("\n")}
## Icons

Each segment that takes \`icon=\` has an icon of the name \`SEGMENT-icon\`. \`include "icons/nerd"\` sets them all to the glyphs
below, and \`include "icons/text"\` back to the defaults in the tables above. [An \`icons\` block](themes.md#palettes-and-icons-of-your-own) sets
single ones.

${iconTable()}
## Palettes

[A palette](themes.md#colours-and-icons-in-one-line) changes six of the language's colours, and adds five names. Without a
palette, those five are unknown.

${markdownTable(["colour", "use"], colours)}
An empty cell below keeps your terminal's own colour. \`palettes/auto\`, and each palette with \`-auto\` after its name, takes the
dark or the light values as the terminal's background is.

${paletteTable()}
## Older names

These still work, for scripts that were written with them. In a new script, use the name that each points to.

${olderNameTable()}
## Names that are only the imports' own

[An imported script](switching.md) calls definitions that copy the other tool's behaviour, oddities included.

${markdownTable(["names", "library file"], prefixes)}
Three names without such a start are of this kind too: \`in-zsh\` and \`made-up-lines\` in \`zsh\`, and \`git-ps1\` in \`ps1\`.

A saved import goes on showing the same in later releases, and you can edit its calls; \`subline help NAME\` explains each.
But a later import may be written with other names, and they are listed on no page. In a script of your own, use the names above.
`;
}
