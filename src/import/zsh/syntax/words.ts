// Reads zsh's words: quotes, and the expansions that start with a dollar.

import { decode, encode } from "../../../system/bytes";
import { Untranslatable } from "../../translator";
import type { List, Parameter, Part, Word } from "./tree";

const MAX_DEPTH = 60;
const NAME = /[A-Za-z_]\w*|\d+|[?$!#@*-]/y;
const MODIFIER = /:(?:[aAehlqQrtuP](?![\w])|g?s([^\w\s])(?:\\.|(?!\1).)*\1(?:\\.|(?!\1)[^}])*\1?)/y;
const LETTERS: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  E: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

/** As `$'…'`, `echo` and `print` read backslashes. */
export function unescaped(source: string): string {
  const pattern = /\\(?:u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|x[\da-fA-F]{1,2}|0?[0-7]{1,3}|C-.|[\s\S])/g;
  const decoded = (sequence: string): string => {
    if (/^\\[0-7]/.test(sequence)) return decode(Uint8Array.of(Number.parseInt(sequence.slice(1), 8)));
    if (sequence.length === 2) return LETTERS[sequence[1]] ?? (`\\'"`.includes(sequence[1]) ? sequence[1] : sequence);
    if (sequence[1] === "C") return String.fromCharCode(sequence.charCodeAt(3) & 31);
    const codePoint = Number.parseInt(sequence.slice(2), 16);
    return sequence[1] === "x" ? decode(Uint8Array.of(codePoint)) : String.fromCodePoint(Math.min(codePoint, 0x10ffff));
  };
  // Several bytes may spell one character.
  return decode(encode(source.replace(pattern, decoded)));
}

/** `bare` is outside quotes. A `pattern` lies within them, but a backslash still quotes any character. */
type Mode = "bare" | "quoted" | "pattern";

export abstract class WordReader {
  protected at = 0;
  private depth = 0;

  constructor(protected readonly source: string) {}

  /** Reads commands up to and including the closing bracket. */
  protected abstract commandsInBrackets(): List;
  protected abstract commandsOf(source: string): List;

  protected peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.source)?.[0];
  }

  protected take(pattern: RegExp): string | undefined {
    const found = this.peek(pattern);
    this.at += found?.length ?? 0;
    return found;
  }

  protected expect(pattern: RegExp): string {
    const found = this.take(pattern);
    if (found !== undefined) return found;
    throw new Untranslatable(`the code at "${this.source.slice(this.at, this.at + 30).split("\n")[0] || "its end"}"`);
  }

  protected nested<T>(read: () => T): T {
    this.depth++;
    if (this.depth > MAX_DEPTH) throw new Untranslatable("code that is nested so deeply");
    const result = read();
    this.depth--;
    return result;
  }

  /** Up to one of the `ends` that stands outside the `brackets`. */
  protected wordUntil(ends: string, mode: Mode, brackets = ""): Word {
    const parts: Part[] = [];
    const add = (text: string, isQuoted: boolean): void => {
      const last = parts.at(-1);
      const continues = last?.kind === "text" && last.isQuoted === isQuoted;
      if (continues) parts[parts.length - 1] = { kind: "text", text: last.text + text, isQuoted };
      else parts.push({ kind: "text", text, isQuoted });
    };
    let openBrackets = 0;
    while (this.at < this.source.length) {
      const char = this.source[this.at];
      const range = mode === "bare" ? this.take(/<\d*-\d*>/y) : undefined;
      if (range !== undefined) add(range, false);
      else if (openBrackets === 0 && ends.includes(char)) break;
      else if (char === "\\") {
        const next = this.expect(/\\[\s\S]?/y).slice(1);
        const isKept = mode === "quoted" && !`$\`\\${ends}`.includes(next);
        if (next !== "\n") add(isKept ? char + next : next, true);
      } else if (char === "'" && mode === "bare") add(this.expect(/'[^']*'/y).slice(1, -1), true);
      else if (mode === "bare" && this.peek(/\$'/y))
        add(unescaped(this.expect(/\$'(?:\\[\s\S]|[^'\\])*'/y).slice(2, -1)), true);
      else if (char === '"' && ends !== "") {
        this.at++;
        parts.push({ kind: "text", text: "", isQuoted: true }, ...this.nested(() => this.wordUntil('"', "quoted")));
        this.expect(/"/y);
      } else if (char === "$" || char === "`") parts.push(this.nested(() => this.expansion(mode !== "bare")));
      else {
        if (char === brackets[0]) openBrackets++;
        else if (char === brackets[1]) openBrackets--;
        add(this.source[this.at++], mode === "quoted");
      }
    }
    return parts;
  }

  /** Reads a sum whose `((` has been consumed. */
  protected sum(): Word {
    const word = this.wordUntil(")", "quoted", "()");
    this.expect(/\)\)/y);
    return word;
  }

  protected subscript(): Word {
    const word = this.wordUntil("]", "quoted", "[]");
    this.expect(/]/y);
    return word;
  }

  private expansion(isQuoted: boolean): Part {
    if (this.peek(/`/y)) {
      const source = this.expect(/`(?:\\[\s\S]|[^`\\])*`/y)
        .slice(1, -1)
        .replace(/\\([$`\\])/g, "$1");
      return { kind: "command", source, body: this.commandsOf(source), isQuoted };
    }
    if (this.take(/\$\(\(/y)) return { kind: "sum", word: this.sum() };
    if (this.take(/\$\[/y)) return { kind: "sum", word: this.subscript() };
    if (this.take(/\$\(/y)) {
      const start = this.at;
      const body = this.commandsInBrackets();
      return { kind: "command", source: this.source.slice(start, this.at - 1), body, isQuoted };
    }
    if (this.take(/\$\{/y)) return this.braced(isQuoted);
    this.at++;
    const prefix = this.take(/[#+~=](?=[A-Za-z_])/y) ?? "";
    const subject = this.take(NAME);
    if (subject === undefined) return { kind: "text", text: "$", isQuoted: true };
    const subscripts = /^\w/.test(subject) && this.take(/\[/y) ? [this.subscript()] : [];
    const modifiers = this.takeAll(/:[htlu](?!\w)/y);
    return {
      kind: "parameter",
      flags: "",
      prefix,
      subject,
      subscripts,
      modifiers,
      operator: "",
      operands: [],
      isQuoted,
    };
  }

  private takeAll(pattern: RegExp): string[] {
    const found: string[] = [];
    while (this.peek(pattern)) found.push(this.expect(pattern));
    return found;
  }

  private braced(isQuoted: boolean): Parameter {
    let flags = "";
    if (this.take(/\(/y)) {
      const start = this.at;
      this.wordUntil(")", "quoted", "()");
      flags = this.source.slice(start, this.at++);
    }
    const prefix = this.take(/[=^~]*(?:[#+](?=[\w$"{@*]))?/y) ?? "";
    const isNested = this.peek(/\$[{(]|"|`/y) !== undefined;
    let subject: string | Word;
    if (!isNested) subject = this.take(NAME) ?? "";
    else if (this.peek(/"/y)) subject = this.wordUntil("}[:#%/", "bare");
    else subject = [this.nested(() => this.expansion(isQuoted))];
    const subscripts: Word[] = [];
    while (this.take(/\[/y)) subscripts.push(this.subscript());
    const modifiers = this.takeAll(MODIFIER);
    const operator = this.take(/::=|:?[-+=?]|:#|##?|%%?|\/[/#%]?|:/y) ?? "";
    const operand = (ends: string, mode: Mode): Word => this.wordUntil(ends, isQuoted ? mode : "bare", "{}");
    const operands: Word[] = [];
    if (operator.startsWith("/") || operator === ":") {
      operands.push(operand(`${operator[0]}}`, "pattern"));
      if (this.take(/[/:]/y)) operands.push(operand("}", "quoted"));
    } else if (operator !== "") operands.push(operand("}", /[#%]/.test(operator) ? "pattern" : "quoted"));
    this.expect(/}/y);
    return { kind: "parameter", flags, prefix, subject, subscripts, modifiers, operator, operands, isQuoted };
  }
}
