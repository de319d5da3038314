// Oh-my-posh's colours: their names, and its palettes.

import { PALETTE } from "../../../vm/style";
import { asValue, constant, eachForm, holdsFor, type Text } from "../evaluate/text";
import { all, colour, define, nameFrom, sameText, type Test } from "../tree/build";
import { valueByCases } from "../tree/logic";
import { OFF } from "../tree/outline";
import type { Preamble } from "../tree/script";
import type { Table } from "./config";

export const TRANSPARENT = "transparent";

/** Each is a colour as a script writes it, the name of a `let` that holds one, or empty if it is not set. */
export interface Colours {
  readonly bg: string;
  readonly text: string;
}

const NAMES =
  "black red green yellow blue magenta cyan white darkGray lightRed lightGreen lightYellow lightBlue lightMagenta lightCyan lightWhite".split(
    " ",
  );
const PARENTS: Readonly<Record<string, string | undefined>> = {
  parentBackground: "last-segment-bg",
  parentForeground: "last-segment-text",
};

/** A palette's colour may name another, and so on without end. */
const MAX_REFERENCES = 4;

type Case = readonly [test: Test, colour: string];

export class Palette {
  private readonly coloursByWord = new Map<string, string>();

  /** `paletteName` says which of the theme's `palettes` is in use. */
  constructor(
    private readonly theme: Table,
    private readonly paletteName: Text,
    private readonly preamble: Preamble,
  ) {}

  /** The colour of the first case whose test holds. The last must always hold. */
  private choose(name: string, cases: readonly Case[]): string {
    const last = cases.findIndex(([test]) => test === true);
    const possible = cases.slice(0, last + 1).filter(([test]) => test !== false);
    const [[, firstColour]] = possible;
    if (possible.every(([, word]) => word === firstColour)) return firstColour;
    const value = valueByCases(possible.map(([test, word]) => [test, colour(word || OFF)]));
    return this.preamble.addAnother(define(name, value)).name;
  }

  private fromPalette(key: string, depth: number): string {
    const name = `${nameFrom(key).replace(/^[\d_]/, "n$&")}-colour`;
    const colourIn = (table: Table): string =>
      this.read(table.text(key, this.theme.table("palette").text(key)), depth + 1);
    const palettes = this.theme.table("palettes").table("list");
    const isChosen = (palette: string): Test =>
      holdsFor(
        this.paletteName,
        (content) => content === palette,
        (value) => sameText(value, palette),
      );
    const cases = palettes.keys().map((palette) => [isChosen(palette), colourIn(palettes.table(palette))] as const);
    const word = this.choose(name, [...cases, [true, colourIn(this.theme.table("palette"))]]);
    return word.startsWith("#") ? this.preamble.addAnother(define(name, colour(word))).name : word;
  }

  /** A word that is no colour gives the empty one. */
  read(word: string, depth = 0): string {
    if (word.startsWith("p:")) {
      if (!this.coloursByWord.has(word))
        this.coloursByWord.set(word, depth > MAX_REFERENCES ? "" : this.fromPalette(word.slice(2), depth));
      return this.coloursByWord.get(word) as string;
    }
    if (word === "accent") return depth > MAX_REFERENCES ? "" : this.read(this.theme.text("accent_color"), depth + 1);
    if (word === TRANSPARENT || word === OFF || /^#(?:[\da-f]{3}){1,2}$/i.test(word)) return word.toLowerCase();
    if (!/^\d+$/.test(word)) return PALETTE[NAMES.indexOf(word)] ?? "";
    return Number(word) > 255 ? "" : String(Number(word));
  }

  /** Like `read`, with the words for a segment's own colours and for those of the one before it. */
  named(word: string, segment: Colours): string {
    if (word === "background") return segment.bg;
    if (word === "foreground") return segment.text;
    return Object.hasOwn(PARENTS, word) ? (PARENTS[word] as string) : this.read(word);
  }

  /** The colour that a template's text names, or else `unset`. One that depends on facts gets a `let` called `name`. */
  ofText(name: string, text: Text, segment: Colours, unset: string): string {
    const colourOf = (form: Text): string => {
      const word = constant(form);
      if (word === undefined) return this.preamble.addAnother(define(name, asValue(form))).name;
      return this.named(word, segment) || unset;
    };
    const join = (test: Test, yes: Case[], no: Case[]): Case[] => [
      ...yes.map(([innerTest, word]): Case => [all(test, innerTest), word]),
      ...no,
    ];
    const cases = eachForm(text, (form): Case[] => [[true, colourOf(form)]], join);
    return this.choose(name, cases);
  }
}
