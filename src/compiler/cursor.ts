// The parser's place among the tokens: what comes next, how deep it is, and which words the script has taken.
import { BUILTINS } from "../../vm/builtins";
import { MAX_NESTING } from "../../vm/limits";
import { Diagnostic, quoted, type Source } from "./diagnostic";
import { EQUALS, MINUS, WORD_OPERATORS } from "./habits";
import { indentAt, nextStatementStart, startsLine } from "./indents";
import type { Report } from "./report";
import { Scanner, type Token, type TokenKind } from "./scanner";

const KEYWORDS = ["if", "else", "let", "def", "include?"];
/** These shape the syntax around them, unless the script has taken the name for itself. */
const SHADOWABLE = [
  "include",
  "include?",
  "for",
  "-",
  ...BUILTINS.filter((builtin) => builtin.body !== "").map((builtin) => builtin.name),
];

export class Cursor {
  readonly scanner: Scanner;
  current!: Token;
  depth = 0;

  constructor(
    readonly source: Source,
    /** The `SHADOWABLE` names that are taken here. An included file shares the list. */
    private readonly shadowed: string[],
    private readonly report: Report,
  ) {
    this.scanner = new Scanner(source);
    this.restartAt(0, 0);
  }

  /**
   * Parses a statement. After an error it goes on at the next statement that is indented no further, and gives none.
   * A statement that does not start its line leaves that to the one around it.
   */
  orSkipped<T>(parse: () => T): T[] {
    if (this.report.wants === "first error") return [parse()];
    const { source, depth, report } = this;
    const start = this.current.at;
    const shadowedCount = this.shadowed.length;
    const errorsBefore = report.errors.count;
    try {
      return [parse()];
    } catch (error) {
      if (!(error instanceof Diagnostic)) throw error;
      if (depth > 0 && !startsLine(source.text, start)) throw error;
      // The bracket that is missing at the end has likely been skipped with an earlier error.
      if (!this.check("end") || report.errors.count === errorsBefore) report.error(error);
      this.depth = depth;
      this.shadowed.length = shadowedCount;
      const indent = indentAt(source.text, start);
      const reached = Math.max(start + 1, this.current.at, error.source === source ? error.at : 0);
      const next = nextStatementStart(source.text, reached, indent);
      report.skipped(source.text.slice(start, next));
      this.restartAt(next, indent);
      return [];
    }
  }

  /** A statement whose very first token is faulty is reported and skipped here. */
  private restartAt(offset: number, indent: number): void {
    const { text } = this.source;
    for (let at = offset; ; ) {
      this.scanner.moveTo(at);
      try {
        this.current = this.scanner.next();
        return;
      } catch (error) {
        if (!(error instanceof Diagnostic)) throw error;
        this.report.error(error);
        at = nextStatementStart(text, Math.max(at, error.at) + 1, indent);
        this.report.skipped(text.slice(error.at, at));
      }
    }
  }

  advance(): Token {
    const token = this.current;
    this.current = this.scanner.next();
    return token;
  }

  check(kind: TokenKind): boolean {
    return this.current.kind === kind;
  }

  checkWord(word: string): boolean {
    return this.current.kind === "name" && this.current.text === word;
  }

  /** The current word, if it shapes the syntax here; else empty. */
  syntaxWord(): string {
    const { kind, text } = this.current;
    return kind === "name" && SHADOWABLE.includes(text) && !this.shadowed.includes(text) ? text : "";
  }

  match(kind: TokenKind): boolean {
    if (!this.check(kind)) return false;
    this.advance();
    return true;
  }

  consume(kind: TokenKind, wanted: string): Token {
    return this.check(kind) ? this.advance() : this.expected(wanted);
  }

  newName(): Token {
    const name = this.consume("name", "a name");
    if (KEYWORDS.includes(name.text)) this.fail(name.at, `${quoted(name.text)} is a keyword, and cannot be a name`);
    return name;
  }

  fail(at: number, message: string): never {
    throw new Diagnostic(this.source, at, message);
  }

  expected(wanted: string, hint?: string): never {
    const { kind, text, at } = this.current;
    let found = quoted(text);
    if (kind === "end") found = "the end of the script";
    else if (kind === "string-middle" || kind === "string-end") found = '")"';
    else if (kind === "string" || kind === "string-start") found = "a string";
    return this.fail(at, `expected ${wanted}, found ${found}${hint === undefined ? "" : `; ${hint}`}`);
  }

  /** If the current token follows a value, and was meant as an operator: what to write instead. */
  meantOperator(): string | undefined {
    const { kind, text } = this.current;
    if (kind === "=") return EQUALS;
    if (kind !== "name" && kind !== "number") return undefined;
    return text.startsWith("-") ? MINUS : WORD_OPERATORS[text];
  }

  shadow(name: string): void {
    if (SHADOWABLE.includes(name) && !this.shadowed.includes(name)) this.shadowed.push(name);
  }

  /** In a scope of its own, where these names are taken. */
  scoped<T>(names: readonly string[], parse: () => T): T {
    const shadowedOutside = this.shadowed.length;
    for (const name of names) this.shadow(name);
    const result = parse();
    this.shadowed.length = shadowedOutside;
    return result;
  }

  /** One level deeper, in a scope of its own. */
  nested<T>(parse: () => T): T {
    if (++this.depth > MAX_NESTING) this.fail(this.current.at, `more than ${MAX_NESTING} levels of nesting`);
    const result = this.scoped([], parse);
    this.depth--;
    return result;
  }

  /** The items between the current token and its closing partner, and where that stands. */
  enclosed<T>(close: TokenKind, item: () => T): { items: T[]; end: number } {
    return this.nested(() => {
      const open = this.advance();
      const items: T[] = [];
      while (!this.check(close)) {
        if (this.check("end")) this.fail(open.at, `this "${open.text}" is never closed`);
        items.push(item());
        if (close === "}" || this.match(",")) continue;
        if (close === ")" && !this.check(")") && !this.check("end")) this.expected('"," or ")"', this.meantOperator());
      }
      return { items, end: this.advance().at };
    });
  }
}
