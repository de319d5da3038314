// Reads variables as `declare -p` and `export` list them: the quickest way for bash, and zsh's way before protocol 3.
import { decode, encode } from "../system/bytes";

const LETTERS = "abeEfnrtv";
const CONTROLS = "\x07\b\x1b\x1b\f\n\r\t\v";

/** A byte of a UTF-8 sequence is kept as `system/bytes` keeps it, until its neighbours join it. */
const byte = (value: number): string => String.fromCharCode(value < 0x80 ? value : 0xdc00 + (value & 255));

class Listing {
  at = 0;
  private hasBytes = false;

  constructor(readonly text: string) {}

  /** Up to an unquoted blank or line end, or the given character. */
  word(stop = " "): string {
    const { text } = this;
    let word = "";
    this.hasBytes = false;
    while (this.at < text.length) {
      const char = text[this.at];
      if (char === " " || char === "\n" || char === stop) break;
      this.at++;
      if (char === '"') word += this.quoted('"', '"$`\\');
      else if (char === "'") word += this.quoted("'", "");
      else if (char === "$" && text[this.at] === "'") word += this.escaped();
      else if (char === "\\") word += text.charAt(this.at++);
      else word += char;
    }
    return this.hasBytes ? decode(encode(word)) : word;
  }

  private quoted(close: string, escapable: string): string {
    const { text } = this;
    let content = "";
    for (;;) {
      const found = text.indexOf(close, this.at);
      const piece = text.slice(this.at, found < 0 ? text.length : found);
      const backslash = escapable === "" ? -1 : piece.indexOf("\\");
      if (backslash < 0) {
        this.at += piece.length + 1;
        return content + piece;
      }
      const next = text.charAt(this.at + backslash + 1);
      content += piece.slice(0, backslash) + (escapable.includes(next) ? next : `\\${next}`);
      this.at += backslash + 2;
    }
  }

  private escaped(): string {
    let content = "";
    for (this.at++; this.at < this.text.length; ) {
      const char = this.text[this.at++];
      if (char === "'") break;
      content += char === "\\" ? this.escape() : char;
    }
    return content;
  }

  private number(radix: number, maxDigits: number): number {
    let value = 0;
    for (let left = maxDigits; left > 0 && Number.parseInt(this.text.charAt(this.at), radix) >= 0; left--) {
      value = value * radix + Number.parseInt(this.text[this.at++], radix);
    }
    return value;
  }

  /** What follows a backslash, in the notations of both shells. */
  private escape(): string {
    this.hasBytes = true;
    if (this.text[this.at] >= "0" && this.text[this.at] <= "7") return byte(this.number(8, 3));
    const letter = this.text.charAt(this.at++);
    if (letter !== "" && LETTERS.includes(letter)) return CONTROLS[LETTERS.indexOf(letter)];
    if (letter === "x") return byte(this.number(16, 2));
    if (letter === "u" || letter === "U")
      return String.fromCodePoint(Math.min(0x10ffff, this.number(16, letter === "u" ? 4 : 8)));
    if (letter !== "C" && letter !== "M") return letter;
    this.at++;
    const next = this.text.charAt(this.at++);
    // zsh does not escape a quote or a backslash here, so `\M-\n` has two readings. Only one occurs in UTF-8.
    const isNested = letter === "M" && next === "\\" && /^(?:[nt]|C-)/.test(this.text.slice(this.at, this.at + 2));
    const base = (isNested ? this.escape() : next).charCodeAt(0);
    if (letter === "M") return byte(base | 0x80);
    return byte(base === 0x3f ? 0x7f : base & 0x1f);
  }

  /** Whether the line goes on after the blanks here. */
  hasMore(): boolean {
    while (this.text[this.at] === " ") this.at++;
    return this.at < this.text.length && this.text[this.at] !== "\n";
  }

  /** `NAME=value`, or null for a line that exports nothing. */
  entry(): string | null {
    // bash starts with `declare -x` or `export`.
    let name = this.word("=");
    let isExported = true;
    while (this.text[this.at] === " " && this.hasMore()) {
      if (name.startsWith("-")) isExported = name.includes("x");
      name = this.word("=");
    }
    if (this.text[this.at] !== "=") return null;
    this.at++;
    const isArray = this.text[this.at] === "(";
    const value = this.word();
    while (this.hasMore()) this.word();
    return isArray || !isExported ? null : `${name}=${value}`;
  }
}

const MAX_REMEMBERED = 4096;

/** Most lines are the same at every prompt, and are parsed once. */
export class ListingReader {
  private readonly entriesByLine = new Map<string, string>();

  /** Gives `NAME=value` with a NUL after each. */
  read(text: string): string {
    if (this.entriesByLine.size > MAX_REMEMBERED) this.entriesByLine.clear();
    const listing = new Listing(text);
    let entries = "";
    for (; listing.at < text.length; listing.at++) {
      const end = text.indexOf("\n", listing.at);
      const line = text.slice(listing.at, end < 0 ? text.length : end);
      let entry = this.entriesByLine.get(line);
      if (entry !== undefined) listing.at += line.length;
      else {
        const parsed = listing.entry();
        entry = parsed === null || parsed.includes("\0") ? "" : `${parsed}\0`;
        // A slice would keep the whole request in memory, so the key is a copy.
        if (listing.at === end) this.entriesByLine.set(decode(encode(line)), decode(encode(entry)));
      }
      entries += entry;
    }
    return entries;
  }
}

/** From the output of `declare -fx`, the variables in which bash passes those functions on, with a NUL after each. */
export function exportedFunctions(listing: string): string {
  const functions = listing.matchAll(/^(?:function )?(\S+) \(\) \n(.*?)\n(?:declare -f\w*x\w*|export -f) \1$/gms);
  return [...functions].map(([, name, body]) => `BASH_FUNC_${name}%%=() ${body}\0`).join("");
}
