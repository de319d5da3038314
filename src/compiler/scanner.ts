// Splits source text into tokens.
import { parseColour } from "../../vm/style";
import { Diagnostic, quoted, type Source } from "./diagnostic";
import { foreignSignAt } from "./habits";
import type { Comment } from "./syntax";

export type Punctuation = "(" | ")" | "{" | "}" | "[" | "]" | "," | "=";
/** A string with values in it is cut at each `\(…)`: `"start \(a) middle \(b) end"`. */
export type StringKind = "string" | "string-start" | "string-middle" | "string-end";
export type TokenKind = StringKind | "number" | "colour" | "variable" | "name" | "operator" | "end" | Punctuation;

export interface Token {
  readonly kind: TokenKind;
  /** A string's value, a variable's name, or else the token as typed. */
  readonly text: string;
  readonly at: number;
  readonly end: number;
}

/** A `\(` whose `)` is still to come. */
interface OpenValue {
  readonly at: number;
  readonly stringAt: number;
  /** The brackets that are open inside it. */
  brackets: number;
}

export const UNCLOSED_VALUE = 'this "\\(" is never closed: it holds one value, and ends with ")"';

const PUNCTUATION = "(){}[],=";
/** Longer ones come first. A minus is scanned as a name, as a script may have defined it. */
const OPERATORS = ["==", "!=", "<=", ">=", "&&", "||", "<", ">", "+", "*", "/", "%", "!"];
const ESCAPE_LETTERS = "abefnrtv\\'\"?";
const ESCAPE_VALUES = "\x07\b\x1b\f\n\r\t\v\\'\"?";
const ODD_SPACES = "\u00a0\u2007\u202f";
const CURLY_QUOTES = "“”„‟‘’«»";

const isDigit = (char: string): boolean => char >= "0" && char <= "9";
// A byte-order mark turns up in the middle when files are joined.
const isSpace = (char: string): boolean => char === " " || (char >= "\t" && char <= "\r") || char === "\ufeff";
const isLetter = (char: string): boolean =>
  (char >= "a" && char <= "z") || (char >= "A" && char <= "Z") || (char > "\x7f" && /[\p{L}\p{M}]/u.test(char));
const isNameChar = (char: string): boolean => isLetter(char) || isDigit(char) || char === "-" || char === "_";

export class Scanner {
  /** Those so far, but for any inside a string's value. */
  readonly comments: Comment[] = [];
  private readonly text: string;
  private readonly openValues: OpenValue[] = [];
  private at = 0;

  constructor(private readonly source: Source) {
    this.text = source.text;
  }

  /** To a place that is taken to be outside any string. */
  moveTo(at: number): void {
    this.at = at;
    this.openValues.length = 0;
  }

  next(): Token {
    this.skipSpaceAndComments();
    const start = this.at;
    const char = this.peek();
    const open = this.openValues.at(-1);
    if (char === "") return open ? this.fail(open.at, UNCLOSED_VALUE) : this.token("end", start);
    if (char === '"') return this.string(start);
    if (char === ")" && open?.brackets === 0) return this.string((this.openValues.pop() as OpenValue).stringAt);
    if (char === "#") return this.colour();
    if (this.startsNumber()) return this.number();
    if (isNameChar(char)) {
      this.skipWhile(isNameChar);
      if (this.peek() === "?" && this.text.slice(start, this.at) === "include") this.at++;
      return this.token("name", start);
    }
    const foreign = foreignSignAt(this.text, start);
    if (foreign !== null) this.fail(start, foreign);
    if (char === "$") return this.variable();
    const operator = OPERATORS.find((sign) => this.text.startsWith(sign, start));
    if (operator === undefined && !PUNCTUATION.includes(char)) this.unexpected();
    if (open !== undefined && char === "(") open.brackets++;
    if (open !== undefined && char === ")") open.brackets--;
    this.at += operator?.length ?? 1;
    return this.token(operator === undefined ? (char as Punctuation) : "operator", start);
  }

  private peek(ahead = 0): string {
    return this.text.charAt(this.at + ahead);
  }

  private skipWhile(test: (char: string) => boolean): void {
    while (this.at < this.text.length && test(this.text[this.at])) this.at++;
  }

  private token(kind: TokenKind, start: number, text = this.text.slice(start, this.at)): Token {
    return { kind, text, at: start, end: this.at };
  }

  private fail(at: number, message: string): never {
    throw new Diagnostic(this.source, at, message);
  }

  private skipSpaceAndComments(): void {
    for (;;) {
      this.skipWhile(isSpace);
      if (this.peek() !== "#" || isLetter(this.peek(1)) || isDigit(this.peek(1))) return;
      const start = this.at;
      this.skipWhile((char) => char !== "\n");
      if (this.openValues.length === 0) this.comments.push({ text: this.text.slice(start, this.at), at: start });
    }
  }

  private startsNumber(): boolean {
    const sign = this.peek() === "-" ? 1 : 0;
    return isDigit(this.peek(this.peek(sign) === "." ? sign + 1 : sign));
  }

  private number(): Token {
    const start = this.at;
    if (this.peek() === "-") this.at++;
    this.skipWhile(isDigit);
    if (this.peek() === ".") {
      this.at++;
      this.skipWhile(isDigit);
    }
    return this.token("number", start);
  }

  private colour(): Token {
    const start = this.at++;
    this.skipWhile((char) => isLetter(char) || isDigit(char));
    const token = this.token("colour", start);
    if (parseColour(token.text) !== null) return token;
    return this.fail(start, `${quoted(token.text)} is not a colour: write #rgb or #rrggbb, or "# " to start a comment`);
  }

  private variable(): Token {
    const start = this.at++;
    this.skipWhile((char) => !isSpace(char) && !`${PUNCTUATION}"${ODD_SPACES}${CURLY_QUOTES}`.includes(char));
    // The name would swallow half of the operator in `$A!=1`.
    if (this.peek() === "=" && "!<>".includes(this.peek(-1))) this.at--;
    if (this.at === start + 1) this.fail(start, "a name must follow $, without braces: $NAME");
    return this.token("variable", start, this.text.slice(start + 1, this.at));
  }

  /** From the opening quote, or from the end of a value in the string, to the closing quote or the next value. */
  private string(stringAt: number): Token {
    const start = this.at++;
    let value = "";
    for (;;) {
      const from = this.at;
      this.skipWhile((char) => char !== '"' && char !== "\\");
      value += this.text.slice(from, this.at);
      if (this.peek() === '"' || this.peek(1) === "(") break;
      if (this.peek(1) === "") this.unclosed(stringAt, value);
      value += this.escape();
    }
    if (!value.isWellFormed()) this.fail(stringAt, "this string has a \\u escape that is half of a surrogate pair");
    if (this.peek() === '"') {
      this.at++;
      return this.token(start === stringAt ? "string" : "string-end", start, value);
    }
    this.openValues.push({ at: this.at, stringAt, brackets: 0 });
    this.at += 2;
    return this.token(start === stringAt ? "string-start" : "string-middle", start, value);
  }

  private unclosed(stringAt: number, value: string): never {
    // In `"a\(dir"`, the quote that was meant to end the string starts another.
    const open = this.openValues.at(-1);
    if (open !== undefined) this.fail(open.at, UNCLOSED_VALUE);
    const curly = [...CURLY_QUOTES].some((quote) => value.includes(quote));
    return this.fail(stringAt, `this string is never closed${curly ? '; a curly quote does not close it, use "' : ""}`);
  }

  private escape(): string {
    const start = this.at;
    const letter = this.peek(1);
    this.at += 2;
    const simple = ESCAPE_LETTERS.indexOf(letter);
    if (simple >= 0) return ESCAPE_VALUES[simple];
    if (letter !== "u" && letter !== "U") {
      const hint = letter === "0" || letter === "x" ? "write \\e for escape, or \\uXXXX" : "write \\\\ for a backslash";
      this.fail(start, `unknown escape \\${letter}; ${hint}`);
    }
    const length = letter === "u" ? 4 : 8;
    const digits = this.text.slice(this.at, this.at + length);
    if (digits.length < length || ![...digits].every((char) => "0123456789abcdefABCDEF".includes(char))) {
      this.fail(start, `\\${letter} needs ${length} hex digits`);
    }
    const codePoint = Number.parseInt(digits, 16);
    if (codePoint > 0x10ffff) this.fail(start, `\\U${digits} is past the last Unicode character`);
    this.at += length;
    return String.fromCodePoint(codePoint);
  }

  private unexpected(): never {
    const codePoint = this.text.codePointAt(this.at) as number;
    const char = String.fromCodePoint(codePoint);
    const code = `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`;
    if (CURLY_QUOTES.includes(char)) this.fail(this.at, `a curly quote (${char}); strings take straight quotes (")`);
    if (ODD_SPACES.includes(char)) this.fail(this.at, `a no-break space (${code}); use an ordinary space`);
    if (char === "'") this.fail(this.at, 'strings take double quotes (")');
    return this.fail(this.at, `unexpected character ${quoted(char)} (${code}); text to print goes in double quotes`);
  }
}
