// The escape codes that take a terminal from one style to the next.

import { percentEncode } from "../../vm/percent-encode";
import { DEFAULT_COLOUR, Flag, PLAIN, RGB, type Solid, type Style } from "../../vm/style";
import { type Abilities, colourFor } from "./terminal";

/** In the order of the bits of `Flag`. */
const FLAG_CODES = [1, 2, 3, 4, 9, 7, 5, 8];
const SHOWN_ON_BLANKS = Flag.Underline | Flag.Strike | Flag.Reverse;

function colourCode(colour: Solid, base: 30 | 40): string {
  if (colour === DEFAULT_COLOUR) return `${base + 9}`;
  if (colour < 16) return `${colour < 8 ? base + colour : base + 52 + colour}`;
  if (colour < RGB) return `${base + 8};5;${colour}`;
  return `${base + 8};2;${(colour >> 16) & 255};${(colour >> 8) & 255};${colour & 255}`;
}

/** Follows the terminal's style, and gives the shortest codes that change it. */
export class Pen {
  private text = DEFAULT_COLOUR;
  private bg = DEFAULT_COLOUR;
  private flags = 0;
  private link = "";
  private style: Style = PLAIN;
  /** Colour codes in the text have changed the terminal's style in ways that the pen does not follow. */
  isStyleUnknown = false;

  /** `resetsForDefaults` is for a reader that lacks the codes for the default colours. */
  constructor(
    private readonly abilities: Abilities,
    private readonly resetsForDefaults = false,
  ) {}

  /** Whether blanks look the same in that style as in the current one. */
  suitsBlanks(style: Style): boolean {
    const lines = (this.flags | style.flags) & SHOWN_ON_BLANKS;
    return (
      !this.isStyleUnknown && lines === 0 && this.bg === colourFor(style.bg, this.abilities) && this.link === style.link
    );
  }

  change(style: Style, fromScratch = false): string {
    if (style === this.style && !fromScratch) return "";
    const text = colourFor(style.text, this.abilities);
    const bg = colourFor(style.bg, this.abilities);
    const isPlain = text === DEFAULT_COLOUR && bg === DEFAULT_COLOUR && style.flags === 0;
    const wasPlain = this.text === DEFAULT_COLOUR && this.bg === DEFAULT_COLOUR && this.flags === 0;
    const resets =
      fromScratch || (this.flags & ~style.flags) !== 0 || ((isPlain || this.resetsForDefaults) && !wasPlain);
    if (resets || this.isStyleUnknown) this.flags = 0;
    if (resets) {
      this.text = DEFAULT_COLOUR;
      this.bg = DEFAULT_COLOUR;
      this.isStyleUnknown = false;
    }
    let codes = resets ? ";0" : "";
    for (let bit = 0; bit < FLAG_CODES.length; bit++) {
      if ((style.flags & ~this.flags & (1 << bit)) !== 0) codes += `;${FLAG_CODES[bit]}`;
    }
    if (text !== this.text || (this.isStyleUnknown && text !== DEFAULT_COLOUR)) codes += `;${colourCode(text, 30)}`;
    if (bg !== this.bg || (this.isStyleUnknown && bg !== DEFAULT_COLOUR)) codes += `;${colourCode(bg, 40)}`;
    const link = style.link === this.link ? "" : hyperlink(style.link);
    this.text = text;
    this.bg = bg;
    this.flags = style.flags;
    this.link = style.link;
    this.style = style;
    return (codes === "" ? "" : `\x1b[${codes.slice(1)}m`) + link;
  }

  finish(): string {
    return this.change(PLAIN, this.isStyleUnknown);
  }
}

function hyperlink(url: string): string {
  return `\x1b]8;;${percentEncode(new TextEncoder().encode(url), "-._~:/?#@&+,=%")}\x07`;
}
