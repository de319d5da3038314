// Turns starship's style strings into subline's styles.
import { call, colour, define, type Expression, nameFrom } from "../tree/build";
import { Preamble } from "../tree/script";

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

const standardColour = (word: string): string | null =>
  /^(?:bright-)?(?:black|red|green|yellow|blue|purple|cyan|white)$/.test(word)
    ? word.replace("purple", "magenta")
    : null;

const exactColour = (word: string): string | null =>
  /^#[\da-f]{6}$/.test(word) ? word : /^\+?\d+$/.test(word) && Number(word) < 256 ? String(Number(word)) : null;

export class Palette {
  /** The standard colours that were named since this was last emptied, each with what the palette makes of it. */
  readonly standard = new Map<string, string>();
  /** While true, a standard colour keeps its own name, as in the library, where it is a parameter. */
  private keepsStandardNames = false;

  constructor(
    private readonly colours: ReadonlyMap<string, string>,
    private readonly preamble = new Preamble(),
  ) {}

  withStandardNames<T>(work: () => T, keeps = true): T {
    const before = this.keepsStandardNames;
    this.keepsStandardNames = keeps;
    const result = work();
    this.keepsStandardNames = before;
    return result;
  }

  private fromPalette(word: string, value: string): string | null {
    const found = exactColour(value.toLowerCase()) ?? standardColour(value.toLowerCase());
    // Two keys that differ only in - and _ keep their own names.
    const name = `palette-${this.colours.has(word.replaceAll("_", "-")) && word.includes("_") ? `_${nameFrom(word)}` : nameFrom(word)}`;
    return found && this.preamble.add(define(name, colour(found))).name;
  }

  private colour(word: string): string | null {
    const value = exactColour(word) === null && !word.startsWith("#") ? this.colours.get(word) : undefined;
    const standard = standardColour(word);
    const colour = value === undefined ? (exactColour(word) ?? standard) : this.fromPalette(word, value);
    if (standard === null || colour === null) return colour;
    if (!this.keepsStandardNames) return colour;
    this.standard.set(standard, colour);
    return standard;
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
      if (colours.text === null) return null;
    }
    const painted = (["text", "bg"] as const).flatMap((side) => {
      const word = previous[side] ?? colours[side];
      return word ? [call(side, colour(word))] : [];
    });
    return [...[...attributes].map((name) => call(name)), ...painted];
  }
}
