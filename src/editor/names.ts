// What a name in a script means: its help, and where it is defined.
import type * as Lsp from "vscode-languageserver-protocol";
import { signature } from "../compiler/arguments";
import { BUILTIN_NAMED } from "../compiler/builtins";
import { KEYWORDS } from "../compiler/keywords";
import { catalogue, type Entry, summaryOf } from "../library/catalogue";
import type { Binding, Document } from "./document";
import { LIBRARY_SCHEME, type Workspace } from "./workspace";

export const ENTRIES: ReadonlyMap<string, Entry> = new Map(catalogue().map((entry) => [entry.name, entry]));

/** A name, and the file that defines it. */
export interface Found {
  readonly home: Document;
  readonly binding: Binding;
}

export const isInLibrary = ({ home }: Found): boolean => home.uri.startsWith(LIBRARY_SCHEME);

/** Those that can be used there. One that hides another comes before it. */
export function namesAt(document: Document, offset: number, workspace: Workspace): Found[] {
  const visible = (home: Document, at: number): Found[] => home.visibleAt(at).map((binding) => ({ home, binding }));
  return [
    ...visible(document, offset),
    ...workspace.allIncluded(document).flatMap((home) => visible(home, home.text.length)),
  ];
}

export function findName(name: string, document: Document, offset: number, workspace: Workspace): Found | undefined {
  return namesAt(document, offset, workspace).find(({ binding }) => binding.name === name);
}

/** The comment above a definition. In the library, that may stand above its helpers. */
export function helpOf(found: Found): string {
  const { comment } = found.home.headingAt(found.binding.at);
  return comment || (isInLibrary(found) && ENTRIES.get(found.binding.name)?.help) || "";
}

const markdown = (code: string, text: string): Lsp.MarkupContent => ({
  kind: "markdown",
  value: `\`\`\`subline\n${code}\n\`\`\`\n${text}`.trimEnd(),
});

function helpFor(name: string, found: Found | undefined): Lsp.MarkupContent | null {
  if (found !== undefined) return markdown(found.home.headingAt(found.binding.at).line, helpOf(found));
  const builtin = BUILTIN_NAMED.get(name);
  if (builtin !== undefined)
    return markdown(signature(name, builtin.parameters) + (builtin.body && " { … }"), builtin.help);
  const entry = ENTRIES.get(name);
  if (entry !== undefined) return markdown(entry.signature, `${entry.help} It needs \`include "${entry.file}"\`.`);
  const [form, text] = Object.hasOwn(KEYWORDS, name) ? KEYWORDS[name].split("\n") : [];
  return form === undefined ? null : markdown(form, text.trim());
}

export function hover(document: Document, offset: number, workspace: Workspace): Lsp.Hover | null {
  const token = document.tokens[document.tokenAt(offset)];
  if (token === undefined) return null;
  const file = document.includes().includes(token) ? workspace.included(token.text, document) : null;
  const found = findName(token.text, document, offset, workspace);
  const contents =
    token.kind === "name"
      ? helpFor(token.text, found)
      : file && markdown(`include "${token.text}"`, summaryOf(file.text));
  return contents && { contents, range: document.rangeOf(token.at, document.lengthAt(token.at)) };
}

export function definition(document: Document, offset: number, workspace: Workspace): Lsp.Location | null {
  const token = document.tokens[document.tokenAt(offset)];
  const place = (home: Document | null, at: number, length: number): Lsp.Location | null => {
    const uri = home && workspace.openable(home);
    return home === null || uri === null ? null : { uri, range: home.rangeOf(at, length) };
  };
  if (token === undefined) return null;
  if (document.includes().includes(token)) return place(workspace.included(token.text, document), 0, 0);
  const found = findName(token.text, document, offset, workspace);
  return found === undefined || token.kind !== "name" ? null : place(found.home, found.binding.at, token.text.length);
}
