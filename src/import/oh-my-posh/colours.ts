// Oh-my-posh's colours: their names, its gradients and shades, and its palettes.

import { PALETTE } from "../../../vm/style";
import { asValue, constant, eachForm, holdsFor, type Text } from "../evaluate/text";
import { all, call, colour, define, type Expression, nameFrom, sameText, type Test, withNamed } from "../tree/build";
import { valueByCases } from "../tree/logic";
import { OFF } from "../tree/outline";
import type { Preamble } from "../tree/script";
import type { Table } from "./config";
import { type Context, rendered } from "./template/run";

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

/** subline's builtin for each of oh-my-posh's functions of colours. */
const MIXERS: Readonly<Record<string, string>> = {
  "linear-gradient": "gradient",
  "light-gradient": "lightening",
  "dark-gradient": "darkening",
  lighten: "lighter",
  darken: "darker",
};
const MIXED = /^([a-z-]+)\(([^()]*)\)$/;
const UNSET: Colours = { bg: "", text: "" };

/** Oh-my-posh mixes only hex colours. The name of a `let` may hold one. */
const canBeMixed = (word: string): boolean => !/^\d*$/.test(word) && ![...PALETTE, TRANSPARENT, OFF].includes(word);

type Case = readonly [test: Test, colour: string];

export class Palette {
  private readonly coloursByWord = new Map<string, string>();

  /** By the name of each gradient's `let`. */
  private readonly firstStops = new Map<string, string>();
  /** Which of the theme's `palettes` is in use. */
  private readonly paletteName: Text;

  /** A segment with fewer than `columnsPerStop` for each stop of its gradient has the last stop alone. */
  constructor(
    private readonly theme: Table,
    private readonly context: Context,
    private readonly preamble: Preamble,
    private readonly columnsPerStop = 2,
  ) {
    this.paletteName = rendered(theme.table("palettes").text("template"), context, []);
  }

  /** The transient and the secondary prompt have their gradients however narrow they are. */
  forOtherPrompts(): Palette {
    return new Palette(this.theme, this.context, this.preamble, 0);
  }

  private defined(name: string, value: Expression): string {
    return this.preamble.addAnother(define(name, value)).name;
  }

  /** The colour of the first case whose test holds. The last must always hold. */
  private choose(name: string, cases: readonly Case[]): string {
    const last = cases.findIndex(([test]) => test === true);
    const possible = cases.slice(0, last + 1).filter(([test]) => test !== false);
    const [[, firstColour]] = possible;
    if (possible.every(([, word]) => word === firstColour)) return firstColour;
    const value = valueByCases(possible.map(([test, word]) => [test, colour(word || OFF)]));
    return this.defined(name, value);
  }

  private fromPalette(key: string, depth: number): string {
    const name = `${nameFrom(key).replace(/^[\d_]/, "n$&")}-colour`;
    const colourIn = (table: Table): string => {
      const entry = table.text(key, this.theme.table("palette").text(key));
      if (!entry.includes("{{")) return this.read(entry, depth + 1, name);
      return this.chosenBy(name, rendered(entry, this.context, []), (word) => this.read(word.trim(), depth + 1, name));
    };
    const palettes = this.theme.table("palettes").table("list");
    const isChosen = (palette: string): Test =>
      holdsFor(
        this.paletteName,
        (content) => content === palette,
        (value) => sameText(value, palette),
      );
    const cases = palettes.keys().map((palette) => [isChosen(palette), colourIn(palettes.table(palette))] as const);
    const word = this.choose(name, [...cases, [true, colourIn(this.theme.table("palette"))]]);
    return word.startsWith("#") ? this.defined(name, colour(word)) : word;
  }

  private shade(name: string, builtin: string, base: string, percent: string): string {
    const isPercent = /^\d+(?:\.\d+)?$/.test(percent) && Number(percent) <= 100;
    if (!isPercent || !canBeMixed(base)) return "";
    return this.defined(name, call(builtin, colour(base), Number(percent)));
  }

  /** With too few stops that can be mixed, it is the last stop alone. */
  private gradient(name: string, builtin: string, colours: readonly string[]): string {
    const stops = colours.filter(canBeMixed);
    const isLinear = builtin === "gradient";
    if (isLinear ? stops.length < 2 : stops.length !== 1 || colours.length !== 1) return colours[colours.length - 1];
    const minWidth = isLinear ? colours.length * this.columnsPerStop : 0;
    const value = withNamed(call(builtin, ...stops.map(colour)), { "min-width": minWidth || undefined });
    const gradient = this.defined(name, value);
    this.firstStops.set(gradient, stops[0]);
    return gradient;
  }

  /** A gradient or a shade, as a `let` called `name`. */
  private mixed(word: string, depth: number, name: string, segment: Colours): string {
    const [, mixer, list] = MIXED.exec(word) ?? [];
    const items = Object.hasOwn(MIXERS, mixer) ? list.split(",").map((item) => item.trim()) : [];
    let result = "";
    if (items.length > 0 && mixer.endsWith("gradient")) {
      const colours = items.map((item) => this.relative(item, segment) ?? this.read(item, depth));
      result = this.gradient(name, MIXERS[mixer], colours);
    } else if (items.length === 2) result = this.shade(name, MIXERS[mixer], this.read(items[0], depth), items[1]);
    if (result === "") this.context.note(`${word} is no colour`);
    return result;
  }

  /** A word that is no colour gives the empty one. A gradient or a shade gets a `let` called `name`. */
  read(word: string, depth = 0, name = "mixed-colour", segment = UNSET): string {
    if (word.startsWith("p:")) {
      if (!this.coloursByWord.has(word))
        this.coloursByWord.set(word, depth > MAX_REFERENCES ? "" : this.fromPalette(word.slice(2), depth));
      return this.coloursByWord.get(word) as string;
    }
    if (word.includes("(")) return this.mixed(word, depth, name, segment);
    if (word === "accent") return depth > MAX_REFERENCES ? "" : this.read(this.theme.text("accent_color"), depth + 1);
    if (word === TRANSPARENT || word === OFF || /^#(?:[\da-f]{3}){1,2}$/i.test(word)) return word.toLowerCase();
    if (!/^\d+$/.test(word)) return PALETTE[NAMES.indexOf(word)] ?? "";
    return Number(word) > 255 ? "" : String(Number(word));
  }

  /** For the words that mean a segment's own colours, or those of the one before it. */
  private relative(word: string, segment: Colours): string | undefined {
    if (word === "background") return segment.bg;
    if (word === "foreground") return segment.text;
    return Object.hasOwn(PARENTS, word) ? PARENTS[word] : undefined;
  }

  /** A gradient that a tag names gives its first stop. */
  inTag(word: string, segment: Colours): string {
    const relative = this.relative(word, segment);
    if (relative !== undefined) return relative;
    const named = this.read(word);
    return this.firstStops.get(named) ?? named;
  }

  /** The colour that a template's text names. One that depends on facts gets a `let` called `name`. */
  private chosenBy(name: string, text: Text, colourOfWord: (word: string) => string): string {
    const colourOf = (form: Text): string => {
      const word = constant(form);
      if (word !== undefined) return colourOfWord(word);
      const isMixed = form.some((piece) => piece.kind === "text" && piece.text.includes("("));
      if (isMixed) this.context.note("a gradient or a shade that is made of a field's text is left out");
      return isMixed ? colourOfWord("") : this.defined(name, asValue(form));
    };
    const join = (test: Test, yes: Case[], no: Case[]): Case[] => [
      ...yes.map(([innerTest, word]): Case => [all(test, innerTest), word]),
      ...no,
    ];
    const cases = eachForm(text, (form): Case[] => [[true, colourOf(form)]], join);
    return this.choose(name, cases);
  }

  /** A segment's colour, or else `unset`. */
  ofText(name: string, text: Text, segment: Colours, unset: string): string {
    return this.chosenBy(
      name,
      text,
      (word) => (this.relative(word, segment) ?? this.read(word, 0, name, segment)) || unset,
    );
  }
}
