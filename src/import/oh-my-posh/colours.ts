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

export class Palette {
  private readonly known = new Map<string, string>();

  /** `choice` is the name of the palette, among the theme's `palettes`, that is in use. */
  constructor(
    private readonly theme: Table,
    private readonly choice: Text,
    private readonly preamble: Preamble,
  ) {}

  /** The colour of the first case whose test holds. The last must always hold. */
  private choose(name: string, cases: readonly (readonly [Test, string])[]): string {
    const open = cases.slice(0, cases.findIndex(([test]) => test === true) + 1).filter(([test]) => test !== false);
    if (open.every(([, each]) => each === open[0][1])) return open[0][1];
    return this.preamble.addAnother(define(name, valueByCases(open.map(([test, each]) => [test, colour(each || OFF)]))))
      .name;
  }

  private fromPalette(key: string, depth: number): string {
    const name = `${nameFrom(key).replace(/^[\d_]/, "n$&")}-colour`;
    const among = (table: Table): string =>
      this.read(table.text(key, this.theme.table("palette").text(key)), depth + 1);
    const others = this.theme.table("palettes").table("list");
    const isChosen = (palette: string): Test =>
      holdsFor(
        this.choice,
        (content) => content === palette,
        (value) => sameText(value, palette),
      );
    const cases = others.keys().map((palette) => [isChosen(palette), among(others.table(palette))] as const);
    const found = this.choose(name, [...cases, [true, among(this.theme.table("palette"))]]);
    return found.startsWith("#") ? this.preamble.addAnother(define(name, colour(found))).name : found;
  }

  /** A word that is no colour gives the empty one. */
  read(word: string, depth = 0): string {
    if (word.startsWith("p:")) {
      if (!this.known.has(word)) this.known.set(word, depth > 4 ? "" : this.fromPalette(word.slice(2), depth));
      return this.known.get(word) as string;
    }
    if (word === "accent") return depth > 4 ? "" : this.read(this.theme.text("accent_color"), depth + 1);
    if (word === TRANSPARENT || word === OFF || /^#(?:[\da-f]{3}){1,2}$/i.test(word)) return word.toLowerCase();
    if (!/^\d+$/.test(word)) return PALETTE[NAMES.indexOf(word)] ?? "";
    return Number(word) > 255 ? "" : String(Number(word));
  }

  /** Like `read`, with the words for a segment's own colours and for those of the one before it. */
  named(word: string, segment: Colours): string {
    if (word === "background" || word === "foreground") return word === "background" ? segment.bg : segment.text;
    return Object.hasOwn(PARENTS, word) ? (PARENTS[word] as string) : this.read(word);
  }

  /** `unset` stands where the text names no colour. */
  ofText(name: string, whole: Text, segment: Colours, unset: string): string {
    const ofForm = (form: Text): [Test, string][] => {
      const word = constant(form);
      return [
        [
          true,
          word === undefined
            ? this.preamble.addAnother(define(name, asValue(form))).name
            : this.named(word, segment) || unset,
        ],
      ];
    };
    const join = (test: Test, yes: [Test, string][], no: [Test, string][]): [Test, string][] => [
      ...yes.map(([inner, each]): [Test, string] => [all(test, inner), each]),
      ...no,
    ];
    return this.choose(name, eachForm(whole, ofForm, join));
  }
}
