// Oh-my-posh's colours: their names, its palettes, and the two that are none.

import { PALETTE } from "../../../vm/style";
import { all, call, colour, define, type Expression, nameFrom, type Test } from "../tree/build";
import { either, opposite, shortened, valueByCases } from "../tree/logic";
import type { Preamble } from "../tree/script";
import { asked, asValue, chosen, constant, eachForm, type Text } from "../tree/text";
import type { Table } from "./config";

export const TRANSPARENT = "transparent";

/** It is empty, transparent, or else `name`: a colour as a script writes it, or a `let` that holds one. */
export interface Colour {
  readonly name: string;
  readonly isEmpty: Test;
  readonly isTransparent: Test;
}

export interface Colours {
  readonly bg: Colour;
  readonly text: Colour;
}

export const fixed = (name: string): Colour => ({ name, isEmpty: name === "", isTransparent: name === TRANSPARENT });

const NAMES =
  "black red green yellow blue magenta cyan white darkGray lightRed lightGreen lightYellow lightBlue lightMagenta lightCyan lightWhite".split(
    " ",
  );

/** Calls `use` for each kind of colour that this can be. */
export function eachKind({ name, isEmpty, isTransparent }: Colour, use: (name: string) => Text): Text {
  const only = (test: Test, own: string): Text => (test === false ? [] : use(own));
  return chosen(
    isEmpty,
    only(isEmpty, ""),
    chosen(
      isTransparent,
      only(isTransparent, TRANSPARENT),
      only(all(opposite(isEmpty), opposite(isTransparent)), name),
    ),
  );
}

export class Palette {
  private readonly known = new Map<string, Colour>();

  /** `choice` is the name of the palette, among the theme's `palettes`, that is in use. */
  constructor(
    private readonly theme: Table,
    private readonly choice: Text,
    private readonly preamble: Preamble,
  ) {}

  /** Gives it a name in the script, unless it is short. */
  named<T extends Test>(name: string, value: T): T | Expression {
    const isShort =
      typeof value === "boolean" || (value.kind === "call" && value.args.length === 0) || value.kind === "variable";
    return isShort ? value : this.preamble.addAnother(define(name, value));
  }

  /** The colour of the first case whose test holds. The last must always hold. */
  choose(name: string, given: readonly (readonly [Test, Colour])[]): Colour {
    const cases = given.slice(0, given.findIndex(([test]) => test === true) + 1).filter(([test]) => test !== false);
    if (cases.length === 1) return cases[0][1];
    const real = cases.filter(([, own]) => own.isEmpty !== true && own.isTransparent !== true);
    const kind = (key: "isEmpty" | "isTransparent", ending: string): Test =>
      this.named(
        `${name}-${ending}`,
        shortened(cases.reduceRight<Test>((rest, [test, own]) => either(test, own[key], rest), false)),
      );
    const value = (): Expression =>
      valueByCases(real.map(([test, own], i) => [i === real.length - 1 || test, colour(own.name)]));
    const isOne = new Set(real.map(([, own]) => own.name)).size < 2;
    return {
      name: isOne ? (real[0]?.[1].name ?? "default") : this.preamble.addAnother(define(name, value())).name,
      isEmpty: kind("isEmpty", "is-unset"),
      isTransparent: kind("isTransparent", "is-clear"),
    };
  }

  private fromPalette(key: string, depth: number): Colour {
    const own = (table: Table): Colour => {
      const found = this.read(table.text(key, this.theme.table("palette").text(key)), depth + 1);
      const isPlain = found.isEmpty === false && found.isTransparent === false && found.name.startsWith("#");
      return isPlain
        ? {
            ...found,
            name: this.preamble.addAnother(
              define(`${nameFrom(key).replace(/^[\d_]/, "n$&")}-colour`, colour(found.name)),
            ).name,
          }
        : found;
    };
    const others = this.theme.table("palettes").table("list");
    const isChosen = (name: string): Test =>
      asked(
        this.choice,
        (content) => content === name,
        (value) => call("eq", value, name),
      );
    const cases = others.keys().map((name) => [isChosen(name), own(others.table(name))] as const);
    return this.choose(`${nameFrom(`palette-${key}`)}`, [...cases, [true, own(this.theme.table("palette"))]]);
  }

  /** A word that is no colour gives the empty one. */
  read(word: string, depth = 0): Colour {
    if (word.startsWith("p:")) {
      if (!this.known.has(word)) this.known.set(word, depth > 4 ? fixed("") : this.fromPalette(word.slice(2), depth));
      return this.known.get(word) as Colour;
    }
    if (word === "accent") return depth > 4 ? fixed("") : this.read(this.theme.text("accent_color"), depth + 1);
    if (word === TRANSPARENT || word === "default" || /^#(?:[\da-f]{3}){1,2}$/i.test(word))
      return fixed(word.toLowerCase());
    if (!/^\d+$/.test(word)) return fixed(PALETTE[NAMES.indexOf(word)] ?? "");
    return fixed(Number(word) > 255 ? "" : String(Number(word)));
  }

  /** `own` reads a word, which may be one such as `parentBackground`. */
  ofText(name: string, whole: Text, own: (word: string) => Colour): Colour {
    const ofForm = (form: Text): Colour =>
      constant(form) === undefined
        ? fixed(this.preamble.addAnother(define(name, asValue(form))).name)
        : own(constant(form) as string);
    const cases = eachForm<[Test, Colour][]>(
      whole,
      (form) => [[true, ofForm(form)]],
      (test, yes, no) => [...yes.map(([inner, each]): [Test, Colour] => [all(test, inner), each]), ...no],
    );
    return this.choose(name, cases);
  }
}
