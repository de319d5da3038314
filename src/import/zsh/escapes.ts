// Translates the escapes of a zsh prompt, which start with a percent sign, and the colour codes between them.

import { DEFAULT_COLOUR, PALETTE } from "../../../vm/style";
import { zshColour } from "../../../vm/zsh-colours";
import { hasMarkup } from "../evaluate/changes";
import {
  asValue,
  constant,
  eachForm,
  ifElse,
  isFilled,
  known,
  literal,
  runtimeValue,
  type Text,
} from "../evaluate/text";
import { Untranslatable } from "../translator";
import { any, atLeast, call, type Expression, env, eq, localTime, not, provided, type Test } from "../tree/build";
import { stylesOf } from "../tree/colour-codes";
import {
  type Attribute,
  branch,
  hasStyles,
  OFF,
  type Piece,
  restyle,
  styleWithin,
  text,
  withParts,
} from "../tree/outline";
import { decide } from "../tree/simplify";

const MAX_DEPTH = 30;
const FACTS: Readonly<Record<string, Expression | undefined>> = {
  n: call("user"),
  M: call("hostname"),
  "?": call("exit-code"),
  "#": provided(call("is-root"), "#", "%"),
  j: call("jobs"),
  L: env("SHLVL"),
  l: call("strip-prefix", call("zsh-terminal"), "tty"),
  y: call("zsh-terminal"),
  h: call("history-number"),
  "!": call("history-number"),
  T: localTime("%-H:%M"),
  "*": localTime("%-H:%M:%S"),
  t: localTime("%l:%M%p"),
  "@": localTime("%l:%M%p"),
  w: localTime("%a %-d"),
  W: localTime("%m/%d/%y"),
  D: localTime("%y-%m-%d"),
};
const SWITCHES: Readonly<Record<string, Attribute | undefined>> = {
  b: "bold",
  u: "underline",
  s: "reverse",
  f: "text",
  k: "bg",
};

/** A colour of `%F{…}`, as a script spells it. */
export function colourNamed(word: string): string {
  const colour = zshColour(word);
  if (colour === DEFAULT_COLOUR) return OFF;
  return word.startsWith("#") ? word.toLowerCase() : (PALETTE[colour] ?? String(colour));
}

function pathOf(letter: string, count: number | undefined, around: Surroundings): Expression {
  const path = "~c.".includes(letter) ? around.folder() : call("cwd");
  const parts = count || ("c.C".includes(letter) ? 1 : 0);
  return parts === 0 ? path : call(parts > 0 ? "last-folders" : "zsh-first-folders", path, Math.abs(parts));
}

/** What `%m` shows: that many components of the host's name. */
function hostOf(count: number): Expression {
  if (count === 1) return call("host");
  if (count < 0) throw new Untranslatable(`%${count}m`);
  return call("match", call("hostname"), `^(?:\\.?[^.]+){1,${count || 1}}`);
}

export interface Surroundings {
  /** What `%~` shows. */
  folder(): Expression;
  /** An item of `psvar`. */
  variable(n: number): Text;
}

/** What zsh believes the style to be, as it writes that again after some escapes. Missing where it is not known. */
type Belief = Map<Attribute, string>;

/** The start of an escape or of a colour code. */
const UNFINISHED = /(?:%-?\d*(?:[FK](?:\{[^}]*)?)?|\x1b\[?[\d;]*)$/;

/** Where both sides of a choice end an escape that starts before it, each gets that start. */
function withUnsplitEscapes(prompt: Text): Text {
  const pieces = [...prompt];
  for (let i = 0; i + 1 < pieces.length; i++) {
    const piece = pieces[i];
    const next = pieces[i + 1];
    const start = piece.kind === "text" ? UNFINISHED.exec(piece.text.replaceAll("%%", "__"))?.[0] : undefined;
    const ends = (side: Text): boolean => side.length > 0 && (!start?.includes("{") || hasMarkup(side, /\}/));
    if (piece.kind !== "text" || !start || next.kind !== "branch" || !ends(next.yes) || !ends(next.no)) continue;
    pieces.splice(
      i,
      2,
      text(piece.text.slice(0, -start.length)),
      withParts(next, (side) => decide([text(start), ...side])),
    );
  }
  return pieces;
}

class EscapeReader {
  private readonly tokens: (string | Piece)[];
  private at = 0;

  constructor(
    prompt: Text,
    private belief: Belief,
    private readonly around: Surroundings,
    private depth: number,
  ) {
    this.tokens = withUnsplitEscapes(prompt).flatMap((piece): (string | Piece)[] =>
      piece.kind === "text" ? [...piece.text] : [piece],
    );
  }

  private take(pattern: RegExp): string | undefined {
    const ahead = this.tokens.slice(this.at, this.at + 40).map((token) => (typeof token === "string" ? token : "\0"));
    const found = pattern.exec(ahead.join(""))?.[0];
    this.at += [...(found ?? "")].length;
    return found;
  }

  private rawUntil(end: string): Text {
    const found = this.tokens.indexOf(end, this.at);
    const raw = this.tokens.slice(this.at, found < 0 ? undefined : found);
    this.at += raw.length + 1;
    return decide(raw.flatMap((token) => (typeof token === "string" ? literal(token) : [token])));
  }

  /** Reads up to `end`, and does not consume it. With `isCut`, the next escape that truncates also ends the text. */
  until(end: string | null, isCut = false): Piece[] {
    this.depth++;
    if (this.depth > MAX_DEPTH) throw new Untranslatable("escapes that are nested so deeply");
    const pieces: Piece[] = [];
    while (this.at < this.tokens.length && this.tokens[this.at] !== end) {
      const start = this.at;
      if (isCut && this.take(/^%-?\d*[<>[]/)) {
        this.at = start;
        break;
      }
      const token = this.tokens[this.at++];
      if (typeof token !== "string") pieces.push(token.kind === "branch" ? this.choice(token) : this.within(token));
      else if (token === "%") pieces.push(...this.escape(end));
      else if (token === "\x1b") pieces.push(...this.colourCode());
      else pieces.push(...literal(token));
    }
    this.depth--;
    return pieces;
  }

  private both(test: Test, yes: () => Piece[], no: () => Piece[]): Piece {
    const before = this.belief;
    const readSide = (read: () => Piece[]): { pieces: Piece[]; belief: Belief } => {
      this.belief = new Map(before);
      const pieces = read();
      return { pieces, belief: this.belief };
    };
    const ifSo = readSide(yes);
    const ifNot = readSide(no);
    if (typeof test === "boolean") this.belief = test ? ifSo.belief : ifNot.belief;
    else this.belief = new Map([...ifSo.belief].filter(([name, value]) => ifNot.belief.get(name) === value));
    return branch(test, ifSo.pieces, ifNot.pieces);
  }

  private choice({ test, yes, no }: Piece & { kind: "branch" }): Piece {
    const side = (sideText: Text) => (): Piece[] => {
      const reader = new EscapeReader(sideText, this.belief, this.around, this.depth - 1);
      const pieces = reader.until(null);
      this.belief = reader.belief;
      return pieces;
    };
    return this.both(any(...test), side(yes), side(no));
  }

  private within(piece: Piece): Piece {
    return withParts(piece, (body) =>
      new EscapeReader(body, new Map(styleWithin(piece, this.belief)), this.around, this.depth).until(null),
    );
  }

  private colourCode(): Text {
    if (this.take(/^\(B/)) return [];
    const found = this.take(/^\[[\d;]*m/);
    const styles = found === undefined ? literal("\x1b") : stylesOf(found.slice(1, -1));
    return styles ?? literal(`\x1b${found}`);
  }

  private switched(letter: string, count: number | undefined): Text {
    const attribute = SWITCHES[letter.toLowerCase()] as Attribute;
    const set = (value: string): Text => {
      this.belief.set(attribute, value);
      return [restyle(attribute, value)];
    };
    if ("FK".includes(letter)) {
      const name = this.take(/^\{/) ? this.rawUntil("}") : literal(String(count ?? 0));
      const coloured = (form: Text): Text => {
        if (known(form, "a colour").includes("}")) throw new Untranslatable("an escape that a test cuts in two");
        return set(colourNamed(known(form, "a colour")));
      };
      const pieces = eachForm(name, coloured, ifElse);
      if (constant(name) === undefined) this.belief.delete(attribute);
      return pieces;
    }
    const change = set(letter === letter.toLowerCase() ? OFF : "on");
    const repeated = [...this.belief].filter(
      ([, value]) => letter === "b" || (value !== OFF && "Bsu".includes(letter)),
    );
    return [...change, ...repeated.map(([name, value]) => restyle(name, value))];
  }

  private test(letter: string, n: number): Test {
    if (n < 0) throw new Untranslatable(`the test %(${n}${letter}…)`);
    if ("~c./C".includes(letter))
      return atLeast(call("zsh-depth", pathOf(letter === "/" || letter === "C" ? "/" : "~", 0, this.around)), n);
    if (letter === "!" || (letter === "#" && n === 0)) return call("is-root");
    if (letter === "?") return n === 0 ? not(call("exit-code")) : eq(call("exit-code"), n);
    if (letter === "j" || letter === "L")
      return n === 1 && letter === "j" ? call("jobs") : atLeast(FACTS[letter] as Expression, n);
    if (letter === "V") return isFilled(this.around.variable(n || 1));
    const format = { d: "%-d", t: "%-M", T: "%-H", w: "%w", D: "%-m" }[letter];
    if (format !== undefined) return eq(localTime(format), letter === "D" ? n + 1 : n);
    if (letter !== "_") throw new Untranslatable(`the test %(${letter}…)`);
    return n === 0;
  }

  private conditional(count: number | undefined): Text {
    const n = Number(this.take(/^-?\d+/) ?? count ?? 0);
    const letter = this.take(/^[\s\S]/) ?? "";
    const separator = this.take(/^[\s\S]/u) ?? "";
    const side = (end: string) => (): Piece[] => {
      const pieces = this.until(end);
      this.at++;
      return pieces;
    };
    return [this.both(this.test(letter, n), side(separator), side(")"))];
  }

  private cutShort(letter: string, count: number | Expression | undefined, end: string | null): Text {
    const maxLength = letter === "[" ? Number(this.take(/^\d+/) ?? count) : count;
    const side = letter === "[" ? this.take(/^[<>]/) : letter;
    const mark = this.rawUntil(letter === "[" ? "]" : letter);
    if (!maxLength) return [];
    const content = decide(this.until(end, true));
    const first = content.findIndex(isShown);
    const last = content.findLastIndex(isShown) + 1;
    const inner = content.slice(first, last);
    if (first < 0) return content;
    if (Number(maxLength) < 0 || hasStyles(inner))
      throw new Untranslatable("text that is cut short across colours, or by its line");
    const cut = call(side === "<" ? "zsh-cut-start" : "zsh-cut-end", asValue(inner), maxLength, asValue(mark));
    return [...content.slice(0, first), ...runtimeValue(cut), ...content.slice(last)];
  }

  private escape(end: string | null): Text {
    const [next, after] = this.tokens.slice(this.at, this.at + 2);
    if (typeof next === "object" && (after === "<" || after === ">")) {
      this.at += 2;
      return this.cutShort(after, asValue([next]), end);
    }
    const digits = this.take(/^-?\d+|^-/);
    let count: number | undefined;
    if (digits !== undefined) count = digits === "-" ? -1 : Number(digits);
    const letter = this.take(/^[^\0]/u) ?? "";
    if (letter === "" && this.at < this.tokens.length)
      throw new Untranslatable("an escape that is only known at the prompt");
    if (letter === "") return [];
    if ("%)".includes(letter)) return literal(letter);
    if (letter === "(") return this.conditional(count);
    if ("<>[".includes(letter)) return this.cutShort(letter, count, end);
    if ("~d/c.C".includes(letter)) return runtimeValue(pathOf(letter, count, this.around));
    if (/[bufks]/i.test(letter)) return this.switched(letter, count);
    if (letter === "m") return runtimeValue(hostOf(count ?? 1));
    if (letter === "v" && Number(count) < 0) throw new Untranslatable(`%${count}v`);
    if (letter === "v") return this.around.variable(count || 1);
    if (letter === "E") return literal("\x1b[K");
    if (letter === "D" && this.take(/^\{/)) {
      const format = known(this.rawUntil("}"), "a time's format");
      const plain = format.replace(/%[fKL%]/g, (field) => ({ "%f": "%-d", "%K": "%-H", "%L": "%-I" })[field] ?? field);
      if (!isTimeFormat(plain.replace(/%[cxXr]/g, ""))) throw new Untranslatable(`the time ${format}`);
      return runtimeValue(localTime(plain));
    }
    if ("iINxe".includes(letter)) throw new Untranslatable(`%${letter}`);
    // Zsh passes over an escape that it does not know. `%{`, `%}` and `%G` only say how wide text is.
    return FACTS[letter] === undefined ? [] : runtimeValue(FACTS[letter]);
  }
}

const isShown = (piece: Piece): boolean => piece.kind !== "restyle";

export function withEscapes(prompt: Text, around: Surroundings, style: ReadonlyMap<Attribute, string>): Piece[] {
  return decide(new EscapeReader(decide(prompt), new Map(style), around, 0).until(null));
}

/** Whether `time` reads the format as the C library does. */
export const isTimeFormat = (format: string): boolean =>
  /^(?:[^%]|%[-_0]?[aAbBCdDeFgGhHIjklmMnpPRsStTuUVwWyYzZ%])*$/.test(format);
