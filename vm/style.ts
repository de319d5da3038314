// Colours and styles.
/** `DEFAULT_COLOUR`, a palette index from 0 to 255, or `RGB | 0xrrggbb`. */
export type Solid = number;

/** It is spread over all the text on a line that shares this object. */
export interface Gradient {
  readonly stops: readonly Solid[];
  /** 1 or -1 if it runs from its first stop to a lighter or a darker shade; else 0. */
  readonly drift: number;
  /** Narrower text has the last stop alone. */
  readonly minWidth: number;
}

export type Colour = Solid | Gradient;
export const DEFAULT_COLOUR: Solid = -1;
/** `joinSegments` replaces these two with real colours. The second is the background that a segment's edge lies on. */
export const [TRANSPARENT, BESIDE]: readonly Solid[] = [-2, -3];
export const RGB = 0x1000000;

const HUES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
/** The first 16 palette entries, in order. */
export const PALETTE: readonly string[] = HUES.concat(HUES.map((hue) => `bright-${hue}`));

/** These stand for whatever colour something else has. */
export const RELATIVE_COLOURS = [
  "transparent",
  "previous-text",
  "previous-bg",
  "segment-text",
  "segment-bg",
  "last-segment-text",
  "last-segment-bg",
] as const;

export enum Flag {
  Bold = 1,
  Dim = 2,
  Italic = 4,
  Underline = 8,
  Strike = 16,
  Reverse = 32,
  Blink = 64,
  Hidden = 128,
}

export interface Separators {
  readonly left: string;
  readonly right: string;
  readonly thinLeft: string;
  readonly thinRight: string;
  readonly open: string;
  readonly close: string;
  readonly leftEnd?: string;
  readonly rightStart?: string;
  readonly thinLeads?: boolean;
  readonly thinText?: Colour;
  readonly isNotched?: boolean;
  /** The terminal's background, where the script names it. */
  readonly ground?: Colour;
  readonly padding?: string;
}

/** What the arguments of `segment` say. Null stands for one that was not given. */
export interface Shape {
  readonly bg: Colour | null;
  readonly text: Colour | null;
  /** Its own edges. An empty one is flat. */
  readonly open: string | null;
  readonly close: string | null;
  readonly joint: string | null;
  readonly points: string | null;
  readonly shows: string | null;
  readonly isApart: boolean;
}

/** One run of a `segment` block. Spans share a segment if they share this object. */
export interface Segment {
  readonly bg: Colour;
  readonly text: Colour;
  /** The background around it. */
  readonly outside: Colour;
  readonly shape: Shape;
}

const NO_SHAPE: Shape = {
  bg: null,
  text: null,
  open: null,
  close: null,
  joint: null,
  points: null,
  shows: null,
  isApart: false,
};

export class Style {
  text: Colour = DEFAULT_COLOUR;
  bg: Colour = DEFAULT_COLOUR;
  flags = 0;
  link = "";
  segment: Segment | null = null;
  /** What `every-segment` has set. */
  shape = NO_SHAPE;
  isEdge = false;

  constructor(public separators: Separators) {}

  /** Spans keep the style they were printed in, so a change goes to a copy. */
  copy(): Style {
    const copy = new Style(this.separators);
    copy.text = this.text;
    copy.bg = this.bg;
    copy.flags = this.flags;
    copy.link = this.link;
    copy.segment = this.segment;
    copy.shape = this.shape;
    copy.isEdge = this.isEdge;
    return copy;
  }
}

export const PLAIN = new Style({
  left: "\ue0b0",
  right: "\ue0b2",
  thinLeft: "\ue0b1",
  thinRight: "\ue0b3",
  open: "",
  close: "",
});

export function parseColour(name: string): Solid | null {
  if (name === "default") return DEFAULT_COLOUR;
  const index = PALETTE.indexOf(name);
  if (index >= 0) return index;
  if (name.startsWith("#")) return parseHex(name.slice(1).toLowerCase());
  const entry = Number(name);
  return String(entry) === name && Number.isInteger(entry) && entry >= 0 && entry <= 255 ? entry : null;
}

function parseHex(digits: string): Solid | null {
  if (digits.length !== 3 && digits.length !== 6) return null;
  let rgb = 0;
  for (const char of digits) {
    const digit = "0123456789abcdef".indexOf(char);
    if (digit < 0) return null;
    rgb = digits.length === 3 ? rgb * 256 + digit * 17 : rgb * 16 + digit;
  }
  return RGB | rgb;
}

/** Terminals differ in their first 16 entries. These are xterm's. */
const USUAL_PALETTE = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5, 0x7f7f7f, 0xff0000, 0x00ff00,
  0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];

export const cubeLevel = (step: number): number => (step === 0 ? 0 : 55 + step * 40);

/** The red, green and blue of any colour from 0 up. */
export function channelsOf(colour: Solid): number[] {
  if (colour < 16) return channelsOf(RGB | USUAL_PALETTE[colour]);
  if (colour >= RGB) return [(colour >> 16) & 255, (colour >> 8) & 255, colour & 255];
  if (colour >= 232) return Array(3).fill(8 + (colour - 232) * 10);
  return [36, 6, 1].map((size) => cubeLevel(Math.floor((colour - 16) / size) % 6));
}
