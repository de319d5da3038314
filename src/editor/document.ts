// A script as an editor has it, perhaps half typed: its tokens, and the names that it defines.
import type { Position, Range } from "vscode-languageserver-protocol";
import { Diagnostic } from "../compiler/diagnostic";
import { Scanner, type Token } from "../compiler/scanner";

/** A name that the script gives, and the stretch of text in which it can be used. */
export interface Binding {
  readonly name: string;
  readonly kind: "def" | "let" | "parameter";
  readonly at: number;
  from: number;
  to: number;
}

/** A fault costs the scanner only the rest of its line. */
export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; ; ) {
    const scanner = new Scanner({ name: "", text: text.slice(start) });
    try {
      for (let token = scanner.next(); token.kind !== "end"; token = scanner.next())
        tokens.push({ ...token, at: token.at + start, end: token.end + start });
      return tokens;
    } catch (error) {
      if (!(error instanceof Diagnostic)) throw error;
      start = text.indexOf("\n", start + error.at) + 1;
      if (start === 0) return tokens;
    }
  }
}

/** A half-typed script cannot be parsed. So a value is taken to end at the next line that is indented no further. */
function endOfValue(text: string, from: number, indent: number): number {
  const next = new RegExp(`\\n[ \\t]{0,${indent}}\\S`, "g");
  next.lastIndex = from;
  return next.exec(text)?.index ?? text.length;
}

/** What these define holds in the whole file. */
const FILE_WIDE_BLOCKS = ["where", "palette", "icons"];

function bindingsIn(tokens: readonly Token[], source: string): Binding[] {
  const all: Binding[] = [];
  const scopes: Binding[][] = [[]];
  const fileWide: Binding[] = [];
  /** Parameters and a loop's names, which belong to the next block, or to the value after `=`. */
  let waiting: Binding[] = [];
  let heading: { readonly word: string; readonly at: number; brackets: number } | null = null;
  for (const [i, { kind, text, at }] of tokens.entries()) {
    const before = i > 0 && !tokens[i - 1].kind.startsWith("string") ? tokens[i - 1].text : "";
    const bind = (bindingKind: Binding["kind"], scope: Binding[]): void => {
      scope.push({
        name: text,
        kind: bindingKind,
        at,
        from: scope === fileWide ? 0 : at,
        to: Number.POSITIVE_INFINITY,
      });
      all.push(scope[scope.length - 1]);
    };
    if (heading !== null && (kind === "(" || kind === ")")) heading.brackets += kind === "(" ? 1 : -1;
    else if (kind === "=" && heading?.word === "def" && heading.brackets === 0) {
      const end = endOfValue(source, at, heading.at - source.lastIndexOf("\n", heading.at) - 1);
      for (const binding of waiting.splice(0)) binding.to = end;
      heading = null;
    } else if (kind === "{") {
      scopes.push(FILE_WIDE_BLOCKS.includes(before) ? fileWide : waiting);
      waiting = [];
      heading = null;
    } else if (kind === "}" && scopes.length > 1) {
      const ended = scopes.pop() as Binding[];
      if (ended !== fileWide) for (const binding of ended) binding.to = at;
    } else if (kind !== "name") continue;
    else if (before === "def" || before === "let") bind(before, scopes[scopes.length - 1]);
    else if (text === "def" || text === "for") heading = { word: text, at, brackets: 0 };
    else if (text === "in" && heading?.word === "for") heading = null;
    else if (heading !== null && heading.brackets <= 1 && ["(", ",", "for"].includes(before))
      bind("parameter", waiting);
  }
  return all;
}

export class Document {
  readonly tokens: readonly Token[];
  readonly bindings: readonly Binding[];
  private readonly lineStarts = [0];

  constructor(
    readonly uri: string,
    readonly text: string,
  ) {
    this.tokens = tokensOf(text);
    this.bindings = bindingsIn(this.tokens, text);
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.lineStarts.push(at + 1);
  }

  offsetOf({ line, character }: Position): number {
    const end = (this.lineStarts[line + 1] ?? this.text.length + 1) - 1;
    return Math.min(end, (this.lineStarts[line] ?? this.text.length) + character);
  }

  positionOf(offset: number): Position {
    const line = this.lineStarts.findLastIndex((start) => start <= offset);
    return { line, character: offset - this.lineStarts[line] };
  }

  rangeOf(start: number, length: number): Range {
    return { start: this.positionOf(start), end: this.positionOf(Math.min(this.text.length, start + length)) };
  }

  /** The length of the word or string that starts there. */
  lengthAt(offset: number): number {
    const word = /^(?:"(?:[^"\\\n]|\\.)*"?|[$#]?[\p{L}\p{M}\d_-]+|.?)/u.exec(this.text.slice(offset, offset + 1000));
    return word?.[0].length ?? 0;
  }

  /** The position in `tokens` of the name or string at that offset, or -1. */
  tokenAt(offset: number): number {
    const i = this.tokens.findLastIndex(({ kind, at }) => at <= offset && (kind === "name" || kind === "string"));
    return i >= 0 && offset <= this.tokens[i].at + this.lengthAt(this.tokens[i].at) ? i : -1;
  }

  /** The innermost and latest come first. */
  visibleAt(offset: number): Binding[] {
    return this.bindings.filter(({ from, to }) => from <= offset && offset <= to).reverse();
  }

  /** What each `include` names, and where. */
  includes(): Token[] {
    return this.tokens.filter(({ kind }, i) => kind === "string" && /^include\??$/.test(this.tokens[i - 1]?.text));
  }

  /** The line at that offset, and the comment above it. */
  headingAt(offset: number): { line: string; comment: string } {
    const lines = this.text.split("\n");
    const { line } = this.positionOf(offset);
    let top = line;
    while (top > 0 && /^\s*# /.test(lines[top - 1])) top--;
    const comment = lines.slice(top, line).map((commentLine) => commentLine.trim().slice(2));
    return { line: lines[line].trim().replace(/ *\{$/, ""), comment: comment.join(" ") };
  }
}
