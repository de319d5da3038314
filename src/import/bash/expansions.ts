// The second of bash's two rounds over a prompt: variables and commands, as between double quotes.
import { Diagnostic, type Source } from "../../compiler/diagnostic";
import { call } from "../tree/build";
import { branch, checkDepth, code, type Piece, text } from "../tree/outline";
import { commandPieces, shellCall } from "./commands";
import type { Context } from "./context";
import { type Atom, decodeEscapes, type Instructions } from "./escapes";
import { variable } from "./variables";

const NO_INSTRUCTIONS: Instructions = () => null;
/** Variables that expand one another could grow without bound. */
const MAX_INLINED = 64;
const CLOSING: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

export class Expander {
  private readonly atoms: readonly Atom[];
  private next = 0;
  private isZeroWidth = false;
  private inlined = { count: 0 };
  /** The instructions that stand outside any expansion. */
  readonly plainInstructions: Atom[] = [];

  constructor(
    private readonly source: Source,
    private readonly context: Context,
    instructions: Instructions = NO_INSTRUCTIONS,
  ) {
    this.atoms = decodeEscapes(source.text, context, instructions);
  }

  private peek(ahead = 0): string {
    return this.atoms[this.next + ahead]?.char ?? "";
  }

  private match(chars: string): boolean {
    if (![...chars].every((char, i) => this.peek(i) === char)) return false;
    this.next += chars.length;
    return true;
  }

  private unclosed(opening: string, start: number): never {
    throw new Diagnostic(this.source, this.atoms[start].at, `this "${opening}" is never closed`);
  }

  /** To the end, or to the `}` of the expansion that starts at atom `opening`. */
  pieces(depth = 0, opening = -1): Piece[] {
    const pieces: Piece[] = [];
    const isInner = opening >= 0;
    let isQuoted = false;
    while (!(isInner && !isQuoted && this.match("}"))) {
      if (this.next === this.atoms.length) return isInner ? this.unclosed("${", opening) : pieces;
      const start = this.next;
      const atom = this.atoms[this.next++];
      if (atom.isInstruction && depth === 0) this.plainInstructions.push(atom);
      if (atom.char === "\x01" || atom.char === "\x02") this.isZeroWidth = atom.char === "\x01";
      if (atom.char === '"' && isInner) isQuoted = !isQuoted;
      else if (atom.char === "\\") pieces.push(text(this.afterBackslash(isInner)));
      else if (atom.char === "`") pieces.push(...this.command(this.backticks(start)));
      else if (atom.char === "$") for (const piece of this.dollar(start, depth + 1)) pieces.push(piece);
      else for (const piece of atom.char === "" ? atom.pieces : [text(atom.char)]) pieces.push(piece);
    }
    return pieces;
  }

  private afterBackslash(isInner: boolean): string {
    const char = this.peek();
    if (char === "" || !(isInner ? '$`"\\\n}' : '$`"\\\n').includes(char)) return "\\";
    this.next++;
    return char === "\n" ? "" : char;
  }

  private name(): string {
    if (/[?$!#*@\d-]/.test(this.peek())) return this.atoms[this.next++].char;
    let name = "";
    while (/\w/.test(this.peek())) name += this.atoms[this.next++].char;
    return name;
  }

  private dollar(start: number, depth: number): readonly Piece[] {
    checkDepth(depth, this.source, this.atoms[start].at);
    if (this.peek() === "[" || (this.peek() === "(" && this.peek(1) === "(")) return this.leaveToBash(start);
    if (this.match("(")) return this.command(this.shellCode(start, "(", ")"));
    if (this.match("{")) return this.braces(start, depth);
    const name = this.name();
    return name === "" ? [text("$")] : this.value(name).pieces;
  }

  private value(name: string): ReturnType<typeof variable> {
    const value = variable(name, this.context);
    if (this.isZeroWidth && value.constant === undefined) this.context.hasHiddenColours = true;
    return value;
  }

  private braces(start: number, depth: number): readonly Piece[] {
    const name = this.name();
    if (name !== "" && this.match("}")) return this.value(name).pieces;
    if (name === "PWD" && this.match("##*/}")) return [code(call("strip-prefix", call("basename", call("cwd")), "/"))];
    if (name !== "" && this.match("@P}")) return this.asPrompt(name, start, depth);
    const operator = name === "" ? undefined : [":+", ":-", "+", "-"].find((chars) => this.match(chars));
    if (operator === undefined) return this.leaveToBash(start);
    if (!operator.startsWith(":") && variable(name, this.context).constant === undefined)
      return this.leaveToBash(start);
    const { pieces, test } = this.value(name);
    const word = this.pieces(depth, start);
    return [operator.endsWith("+") ? branch(test, word) : branch(test, pieces, word)];
  }

  /** `${name@P}`: the variable holds PS1 text, which is translated as it stands at the import. */
  private asPrompt(name: string, start: number, depth: number): Piece[] {
    this.inlined.count++;
    if (this.inlined.count > MAX_INLINED) {
      throw new Diagnostic(this.source, this.atoms[start].at, `more than ${MAX_INLINED} uses of @P`);
    }
    const content = variable(name, this.context).constant ?? this.context.setting(name) ?? "";
    const inner = new Expander({ name, text: content }, this.context);
    inner.inlined = this.inlined;
    return inner.pieces(depth);
  }

  private leaveToBash(start: number): Piece[] {
    this.next = start + 2;
    const open = this.atoms[start + 1].char;
    const close = CLOSING[open];
    const written = `$${open}${this.shellCode(start, open, close)}${close}`;
    return [shellCall(`printf %s "${written}"`, this.context, written)];
  }

  private command(source: string): Piece[] {
    const pieces = commandPieces(source, this.context);
    // `__git_ps1` leaves `$?` as it found it.
    if (!/^\s*__git_ps1\b/.test(source)) this.context.isAfterCommand = true;
    return pieces;
  }

  /** The code up to the `close` that matches `open`. That bracket is consumed too. */
  private shellCode(start: number, open: string, close: string): string {
    let source = "";
    let quote = "";
    let openCases = 0;
    let level = 1;
    while (this.next < this.atoms.length) {
      const atom = this.atoms[this.next++];
      const { char } = atom;
      if (char === "\\" && quote !== "'" && this.peek() !== "") {
        source += char + this.inCode(this.atoms[this.next++], quote);
        continue;
      }
      if (quote !== "") quote = char === quote ? "" : quote;
      else if (char === "'" || char === '"') quote = char;
      else if (char === open) level++;
      // The `)` of a pattern in `case` closes nothing.
      else if (char === close && (openCases === 0 || level > 1)) level--;
      if (level === 0) return source;
      source += this.inCode(atom, quote);
      const keyword = quote === "" ? /(?:^|[\s;(])(case |esac)$/.exec(source.slice(-7))?.[1] : undefined;
      if (keyword !== undefined) openCases = Math.max(0, openCases + (keyword === "esac" ? -1 : 1));
    }
    return this.unclosed(`$${open}`, start);
  }

  private backticks(start: number): string {
    let source = "";
    while (!this.match("`")) {
      if (this.next === this.atoms.length) this.unclosed("`", start);
      if (this.peek() === "\\" && ["$", "`", "\\"].includes(this.peek(1))) this.next++;
      source += this.inCode(this.atoms[this.next++], "");
    }
    return source;
  }

  /** bash pastes a folder's name into the code. Here the code asks for it, so that it stays data. */
  private inCode({ char, at, end, isInstruction }: Atom, quote: string): string {
    if (char !== "") return char === "\x01" || char === "\x02" ? "" : char;
    const written = this.source.text.slice(at, end);
    if (written === "\\$") return written;
    if (isInstruction || written === "\\j" || written.includes("'")) {
      this.context.preamble.notes.add(`"${written}" inside a command is left out.`);
      return "";
    }
    const value = `$(p='${written}'; printf %s "\${p@P}")`;
    return quote === "'" ? `'"${value}"'` : value;
  }
}
