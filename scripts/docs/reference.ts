// The reference pages, from the tables of builtins and the library's comments.
import { signature } from "../../src/compiler/arguments";
import { SEGMENTS } from "../../src/library";
import { catalogue, type Entry, summaryOf } from "../../src/library/catalogue";
import { TOPICS } from "../../vm/builtins";
import type { Builtin } from "../../vm/builtins/declare";
import { Kind } from "../../vm/value";
import { markdownTable } from "../support/markdown";

function table(first: string, rows: readonly (readonly [string, string])[]): string {
  return markdownTable(
    [first, "meaning"],
    rows.map(([name, help]) => [`\`${name}\``, help]),
  );
}

const KINDS = { [Kind.Text]: "text", [Kind.Number]: "number", [Kind.Truth]: "truth", [Kind.List]: "list" };

function resultOf({ gives }: Builtin): string {
  if (gives === null) return "";
  if (gives.kind === null) return "any value";
  return KINDS[gives.kind] + (gives.canBeEmpty ? "?" : "");
}

/** A column that is empty in each row is left out. */
function builtinsTable(builtins: readonly Builtin[]): string {
  const columns: [string, (builtin: Builtin) => string][] = [
    ["builtin", ({ name, parameters, body }) => `\`${signature(name, parameters)}${body && " { … }"}\``],
    ["gives", resultOf],
    ["holds until", ({ lasts }) => lasts],
    ["meaning", ({ help }) => help],
  ];
  const filled = columns.filter(([, cellOf]) => builtins.some((builtin) => cellOf(builtin) !== ""));
  return markdownTable(
    filled.map(([title]) => title),
    builtins.map((builtin) => filled.map(([, cellOf]) => cellOf(builtin))),
  );
}

export function builtinsPage(): string {
  const sections = TOPICS.map(({ title, builtins }) => `## ${title}\n\n${builtinsTable(builtins)}`);
  return `# Builtins

\`npm run docs\` makes this page from the tables in \`vm/builtins/\`. \`subline help NAME\` shows one entry.
An argument \`key=\` goes by name and may be left out; \`rest…\` stands for any number of arguments.
A \`?\` after what a builtin gives means that the result can be empty.
Outside a repository, the git facts are empty, false or 0. Only those marked "Status" start git.

${sections.join("\n")}`;
}

/** The files whose segments speak for another program, and those segments that have been set beside it. */
const ABOUT_TOOLS = /-languages$|^(?:tools|cloud|other-vcs|jujutsu|environments|nested)$/;
const COMPARED = `node bun deno php dart elm haxe solidity python ruby lua perl raku julia rlang go rust zig c-lang cpp
  fortran cobol crystal nim java scala dotnet elixir erlang gleam haskell ocaml buf cmake helm quarto typst vagrant tools
  kubernetes docker aws terraform direnv hg-branch hg-state fossil-branch fossil-metrics jj-change jj-bookmark jj-state
  jj-changes jj-metrics kotlin opa gradle gcloud azure openstack virtualenv conda pixi meson mise vcsh ranger nnn lf xplr
  vim-shell midnight-commander chezmoi-shell shell-level nested-shells`.split(/\s+/);

const helpOf = ({ name, file, help }: Entry): string =>
  ABOUT_TOOLS.test(file) && !COMPARED.includes(name) ? `${help} †` : help;

export function libraryPage(): string {
  const sections = [...SEGMENTS].map(([name, text]) => {
    const rows = catalogue().flatMap((entry) =>
      entry.file === name ? [[entry.signature, helpOf(entry)] as const] : [],
    );
    return `## \`include "${name}"\`\n\n${summaryOf(text)}\n\n${table("segment", rows)}`;
  });
  return `# The library

\`npm run docs\` makes this page from the comments in \`src/library/segments/\`. \`subline help NAME\` shows a segment's
source, ready to copy and change. A segment prints nothing where it does not apply, and leaves spaces and colours to
the caller: \`group [text(green)] { _ node }\`. [An icon set](themes.md#colours-and-icons-in-one-line) changes the icons.

† marks a segment that is tested only with sample output, files or variables, and not against its real tool.

${sections.join("\n")}`;
}
