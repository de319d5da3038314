// Turns starship's style strings into subline's styles.
import { parseColour } from "../../../vm/style";
import type { Atom, Call } from "../../compiler/syntax";
import { call, colour, define, type Expression, expression, nameFrom } from "../tree/build";
import type { Preamble } from "../tree/script";

const ATTRIBUTES = new Map(
  Object.entries({
    bold: "bold",
    italic: "italic",
    underline: "underline",
    dimmed: "dim",
    inverted: "reverse",
    blink: "blink",
    hidden: "hidden",
    strikethrough: "strike",
  }),
);
const PREVIOUS = new Map(Object.entries({ prev_fg: "previous-text", prev_bg: "previous-bg" }));

/** For an option or its parameter. `fish_style_pwd_dir_length` is none. */
export const isStyleOption = (name: string): boolean => /^style|style$/.test(name);

const standardColour = (word: string): string | null =>
  /^(?:bright-)?(?:black|red|green|yellow|blue|purple|cyan|white)$/.test(word)
    ? word.replace("purple", "magenta")
    : null;

const exactColour = (word: string): string | null =>
  /^#[\da-f]{6}$/.test(word) ? word : /^\+?\d+$/.test(word) && Number(word) < 256 ? String(Number(word)) : null;

/** What a palette's entry stands for. Null if it is no colour. */
export const entryColour = (value: string): string | null =>
  exactColour(value.toLowerCase()) ?? standardColour(value.toLowerCase());

const wordOf = (value: Expression): string => (value.kind === "call" ? value.name : (value as Atom).text);

/** The colour that these styles give to the text or to the background. */
export const colourIn = (styles: readonly Expression[], layer: "text" | "bg"): Expression | undefined =>
  (styles as readonly Call[]).find(({ name }) => name === layer)?.args[0].value;

export class Palette {
  /** The colour that each of the script's names stands for. */
  private readonly named = new Map<string, string>();

  constructor(
    private readonly colours: ReadonlyMap<string, string>,
    private readonly preamble: Preamble,
    private readonly onUnknownWord: (word: string) => void,
  ) {}

  private fromPalette(word: string, value: string): string | null {
    const found = entryColour(value);
    if (found === null) return null;
    // Two keys that differ only in - and _ keep their own names.
    const hasTwin = word.includes("_") && this.colours.has(word.replaceAll("_", "-"));
    const name = `palette-${hasTwin ? "_" : ""}${nameFrom(word)}`;
    this.named.set(name, found);
    return this.preamble.add(define(name, colour(found))).name;
  }

  private colour(word: string): string | null {
    const value = exactColour(word) === null && !word.startsWith("#") ? this.colours.get(word) : undefined;
    return value === undefined ? (exactColour(word) ?? standardColour(word)) : this.fromPalette(word, value);
  }

  /** Each standard colour that the palette replaces, with the script's name for what takes its place. Null if that is no colour. */
  replacedColours(): [string, string | null][] {
    const words = [...this.colours.keys()].filter((word) => standardColour(word) !== null);
    return words.map((word) => [standardColour(word) as string, this.colour(word)]);
  }

  /** Each colour that none of these names of a script stands for, as in `mauve=#cba6f7`. */
  coloursBesides(names: ReadonlySet<string>): string[] {
    return [...this.colours].flatMap(([word, value]) => {
      const name = this.fromPalette(word, value);
      return name === null || names.has(name) ? [] : `${nameFrom(word)}=${this.named.get(name)}`;
    });
  }

  isSameColour(a: Expression, b: Expression): boolean {
    const numberOf = (value: Expression): number | null => parseColour(this.named.get(wordOf(value)) ?? wordOf(value));
    return numberOf(a) === numberOf(b);
  }

  /** As the builtin `styles` takes it. Null for a style that no words can stand for. */
  words(text: string): Expression | null {
    const styles = this.style(text) as Call[] | null;
    if (styles === null || /prev_/i.test(text)) return null;
    const words = styles.map(({ name, args }) => {
      if (args.length === 0) return name;
      return `${name === "bg" ? "on " : ""}${wordOf(args[0].value)}`;
    });
    const parts = (words.join(" ") || "default").split(/(palette-\S+)/);
    const texts = parts.filter((_, i) => i % 2 === 0);
    const values = parts.filter((_, i) => i % 2 === 1).map((name) => call(name));
    if (values.length === 0) return expression(texts[0]);
    return texts.join("") === "" ? values[0] : { kind: "template", texts, values, at: 0 };
  }

  /** Null for a style that starship drops whole: one whose foreground is no colour. */
  style(text: string): Expression[] | null {
    const attributes = new Set<string>();
    const colours: { text?: string | null; bg?: string | null } = {};
    const previous: typeof colours = {};
    for (const token of text.toLowerCase().split(/\s+/)) {
      const side = token.startsWith("bg:") ? "bg" : "text";
      const word = token.replace(side === "bg" ? /^(?:bg:)+/ : /^(?:fg:)+/, "");
      const attribute = ATTRIBUTES.get(word);
      if (attribute !== undefined) attributes.add(attribute);
      else if (PREVIOUS.has(word)) previous[side] = PREVIOUS.get(word);
      else if (token !== "") colours[side] = word === "none" && side === "text" ? null : this.colour(word);
      const isKnown =
        ["", "none"].includes(word) || attribute !== undefined || PREVIOUS.has(word) || this.colours.has(word);
      if (!isKnown && colours[side] === null) this.onUnknownWord(word);
      if (colours.text === null) return null;
    }
    const painted = (["text", "bg"] as const).flatMap((side) => {
      const word = previous[side] ?? colours[side];
      return word ? [call(side, colour(word))] : [];
    });
    return [...[...attributes].sort().map((name) => call(name)), ...painted];
  }
}
