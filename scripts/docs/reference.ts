// The reference page of the builtins, from their tables.
import { signature } from "../../src/compiler/arguments";
import { TOPICS } from "../../vm/builtins";
import type { Builtin } from "../../vm/builtins/declare";
import { Kind } from "../../vm/value";
import { markdownTable } from "../support/markdown";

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
