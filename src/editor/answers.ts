// What the language server knows about a script: its faults, its layout, and what each name in it means.
import type * as Lsp from "vscode-languageserver-protocol";
import { BUILTINS } from "../../vm/builtins";
import { parseColour } from "../../vm/style";
import { signature } from "../compiler/arguments";
import { COLOUR_NAMES } from "../compiler/colours";
import { withLineEndsOf, withUnixLineEnds } from "../compiler/decode";
import { Diagnostic } from "../compiler/diagnostic";
import { examine } from "../compiler/examine";
import { format } from "../compiler/format";
import { KEYWORDS } from "../compiler/keywords";
import { catalogue, summaryOf } from "../library/catalogue";
import { LIBRARY } from "../load/compile";
import type { Binding, Document } from "./document";
import { LIBRARY_SCHEME, type Workspace } from "./workspace";

const ENTRIES = catalogue();
const [ERROR, WARNING] = [1, 2] as const;
const KINDS = { def: 3, let: 6, parameter: 6, file: 9, key: 10, keyword: 14, colour: 16 } as const;

export function faultsOf(document: Document, workspace: Workspace): Lsp.Diagnostic[] {
  const source = { name: document.uri, text: document.text };
  const described = (fault: Diagnostic, severity: Lsp.DiagnosticSeverity): Lsp.Diagnostic => {
    const isHere = fault.source === source;
    // A fault in another file is shown on an include, with its own place in the message.
    const includes = document.includes();
    const culprit =
      includes.find(({ text }) => fault.source.name.endsWith(text.replace(/^[.~/]+/, "/"))) ?? includes[0];
    const at = isHere ? fault.at : (culprit?.at ?? 0);
    const message = isHere ? fault.message : fault.describe().split("\n")[0];
    return { range: document.rangeOf(at, document.lengthAt(at)), severity, source: "subline", message };
  };
  const { errors, warnings } = examine(source, workspace.filesFor(document));
  return [...errors.map((each) => described(each, ERROR)), ...warnings.map((each) => described(each, WARNING))];
}

interface Found {
  readonly home: Document;
  readonly binding: Binding;
}

function namesAt(document: Document, offset: number, workspace: Workspace): Found[] {
  const visible = (home: Document, at: number): Found[] => home.visibleAt(at).map((binding) => ({ home, binding }));
  return [
    ...visible(document, offset),
    ...workspace.allIncluded(document).flatMap((home) => visible(home, home.text.length)),
  ];
}

const markdown = (code: string, text: string): Lsp.MarkupContent => ({
  kind: "markdown",
  value: `\`\`\`subline\n${code}\n\`\`\`\n${text}`.trimEnd(),
});

function helpFor(name: string, found: Found | undefined): Lsp.MarkupContent | null {
  const entry = ENTRIES.find((each) => each.name === name);
  if (found !== undefined) {
    const { line, comment } = found.home.headingAt(found.binding.at);
    return markdown(line, comment || (found.home.uri.startsWith(LIBRARY_SCHEME) && entry?.help) || "");
  }
  const builtin = BUILTINS.find((each) => each.name === name);
  if (builtin !== undefined)
    return markdown(signature(name, builtin.parameters) + (builtin.body && " { … }"), builtin.help);
  if (entry !== undefined) return markdown(entry.signature, `${entry.help} It needs \`include "${entry.file}"\`.`);
  const [form, text] = Object.hasOwn(KEYWORDS, name) ? KEYWORDS[name].split("\n") : [];
  return form === undefined ? null : markdown(form, text.trim());
}

export function hover(document: Document, offset: number, workspace: Workspace): Lsp.Hover | null {
  const token = document.tokens[document.tokenAt(offset)];
  if (token === undefined) return null;
  const file = document.includes().includes(token) ? workspace.included(token.text, document) : null;
  const found = namesAt(document, offset, workspace).find(({ binding }) => binding.name === token.text);
  const contents =
    token.kind === "name"
      ? helpFor(token.text, found)
      : file && markdown(`include "${token.text}"`, summaryOf(file.text));
  return contents && { contents, range: document.rangeOf(token.at, document.lengthAt(token.at)) };
}

/** A script with an error is left as it is. */
export function formatting(document: Document, workspace: Workspace): Lsp.TextEdit[] {
  const { uri, text } = document;
  try {
    const formatted = format({ name: uri, text: withUnixLineEnds(text) }, workspace.filesFor(document));
    const newText = withLineEndsOf(text, formatted);
    return newText === text ? [] : [{ range: document.rangeOf(0, text.length), newText }];
  } catch (error) {
    if (!(error instanceof Diagnostic)) throw error;
    return [];
  }
}

/** Only hex colours, as the terminal decides what the others look like. */
export function swatches(document: Document): Lsp.ColorInformation[] {
  return document.tokens.flatMap(({ kind, text, at, end }) => {
    const colour = kind === "colour" || (kind === "string" && text.startsWith("#")) ? parseColour(text) : null;
    if (colour === null) return [];
    const [red, green, blue] = [16, 8, 0].map((shift) => ((colour >> shift) & 255) / 255);
    const quote = kind === "string" ? 1 : 0;
    return { range: document.rangeOf(at + quote, end - at - 2 * quote), color: { red, green, blue, alpha: 1 } };
  });
}

export function colourAsText({ color: { red, green, blue } }: Lsp.ColorPresentationParams): Lsp.ColorPresentation[] {
  return [{ label: `#${Uint8Array.from([red, green, blue], (share) => Math.round(share * 255)).toHex()}` }];
}

export function definition(document: Document, offset: number, workspace: Workspace): Lsp.Location | null {
  const token = document.tokens[document.tokenAt(offset)];
  const place = (home: Document | null, at: number, length: number): Lsp.Location | null => {
    const uri = home && workspace.openable(home);
    return home === null || uri === null ? null : { uri, range: home.rangeOf(at, length) };
  };
  if (token === undefined) return null;
  if (document.includes().includes(token)) return place(workspace.included(token.text, document), 0, 0);
  const found = namesAt(document, offset, workspace).find(({ binding }) => binding.name === token.text);
  return found === undefined || token.kind !== "name" ? null : place(found.home, found.binding.at, token.text.length);
}

/** The names of the arguments that the call around that offset takes by name. */
function keysAt(document: Document, offset: number, names: readonly Found[]): string[] {
  const before = document.tokens.filter(({ at }) => at < offset);
  let open = before.length - 1;
  for (let depth = 0; open >= 0 && (before[open].kind !== "(" || depth > 0); open--)
    depth += before[open].kind === ")" ? 1 : before[open].kind === "(" ? -1 : 0;
  const callee = before[open - 1]?.text;
  const own = names.find(({ binding }) => binding.name === callee);
  if (own !== undefined)
    return (
      own.home
        .headingAt(own.binding.at)
        .line.split("{")[0]
        .match(/[\w-]+=(?!=)/g) ?? []
    );
  return BUILTINS.find(({ name }) => name === callee)?.parameters.filter((name) => name.endsWith("=")) ?? [];
}

/** The start of a line without its strings. Null if it ends inside one. */
function codeIn(line: string): string | null {
  let code = "";
  /** For each `\(` that is open, how many brackets are open within it. */
  const values: number[] = [];
  let isInString = false;
  for (const [piece] of line.matchAll(/\\.|./gs)) {
    if (isInString) {
      if (piece === "\\(") values.push(0);
      isInString = piece !== '"' && piece !== "\\(";
    } else if (piece === '"' || (piece === ")" && values.at(-1) === 0)) {
      if (piece === ")") values.pop();
      isInString = true;
    } else {
      if (values.length > 0 && "()".includes(piece)) values[values.length - 1] += piece === "(" ? 1 : -1;
      code += piece;
    }
  }
  return isInString ? null : code;
}

export function completions(document: Document, offset: number, workspace: Workspace): Lsp.CompletionItem[] {
  const line = document.text.slice(document.text.lastIndexOf("\n", offset - 1) + 1, offset);
  const file = /\binclude\??\s+"([^"]*)$/.exec(line)?.[1];
  // Editors do not take a hyphen or a slash for part of a word.
  const typed = file ?? (/[\w-]*$/.exec(line.slice(-200)) as RegExpExecArray)[0];
  const range = document.rangeOf(offset - typed.length, typed.length);
  const items = new Map<string, Lsp.CompletionItem>();
  const offer = (label: string, kind: keyof typeof KINDS, more: Partial<Lsp.CompletionItem> = {}): void => {
    if (!items.has(label)) items.set(label, { label, kind: KINDS[kind], textEdit: { range, newText: label }, ...more });
  };
  if (file !== undefined) {
    for (const [name, text] of LIBRARY) offer(name, "file", { documentation: summaryOf(text) });
    return [...items.values()];
  }
  const code = codeIn(line);
  if (code === null || /#(?!\w)/.test(code) || /[$#][\w-]*$/.test(code)) return [];

  const names = namesAt(document, offset, workspace);
  const helps = new Map(ENTRIES.map(({ name, help }) => [name, help]));
  for (const key of keysAt(document, offset, names)) offer(key, "key");
  for (const { home, binding } of names) {
    const documentation = home.uri.startsWith(LIBRARY_SCHEME) ? helps.get(binding.name) : undefined;
    if (binding.at + binding.name.length !== offset || home !== document)
      offer(binding.name, binding.kind, { documentation });
  }
  for (const { name, parameters, help } of BUILTINS)
    offer(name, "def", { detail: signature(name, parameters), documentation: help });
  for (const name of ["if", "else", "let", "def", "for", "in", "include"]) offer(name, "keyword");
  for (const name of COLOUR_NAMES) offer(name, "colour");
  // A segment that is not included yet brings its line along.
  const top = document.rangeOf(
    document.tokens[0] === undefined ? 0 : document.text.lastIndexOf("\n", document.tokens[0].at) + 1,
    0,
  );
  for (const { name, file: home, help } of ENTRIES) {
    const newText = `include "${home}"\n`;
    offer(name, "def", { detail: newText.trim(), documentation: help, additionalTextEdits: [{ range: top, newText }] });
  }
  return [...items.values()];
}
