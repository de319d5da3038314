// Turns the colour escapes of a zsh prompt into colour codes. Every other escape stays text.
import { DEFAULT_COLOUR, PALETTE, parseColour, RGB, type Solid } from "./style";

const SWITCHES: Readonly<Record<string, string>> = {
  B: "1",
  b: "22",
  U: "4",
  u: "24",
  S: "7",
  s: "27",
  f: "39",
  k: "49",
};
const STYLE = String.raw`%[FK]\{[#\w]+\}|%[BbUuSsfk]`;
const COLOUR_CODE = String.raw`\x1b\[[\d;:]*m|\x1b\(B`;
const ESCAPE = new RegExp(String.raw`%%|${STYLE}|%\{(?:${STYLE}|${COLOUR_CODE})*%\}`, "g");

/** A colour as `%F{…}` takes it. Zsh knows a name by its first letters, and takes any other word for the default. */
export function zshColour(word: string): Solid {
  if (/^\d+$/.test(word)) return Number(word) < 256 ? Number(word) : DEFAULT_COLOUR;
  if (word.startsWith("#")) return parseColour(word) ?? DEFAULT_COLOUR;
  const index = PALETTE.slice(0, 8).findIndex((name) => name.startsWith(/^[a-z]+/i.exec(word)?.[0] ?? word));
  return index < 0 ? DEFAULT_COLOUR : index;
}

/** `base` is 30 for the text, and 40 for the background. */
function parametersOf(colour: Solid, base: number): string {
  if (colour === DEFAULT_COLOUR) return String(base + 9);
  if (colour < 8) return String(base + colour);
  if (colour < 16) return String(base + 52 + colour);
  if (colour < RGB) return `${base + 8};5;${colour}`;
  return `${base + 8};2;${(colour >> 16) & 255};${(colour >> 8) & 255};${colour & 255}`;
}

function codeFor(found: string): string {
  const letter = found[1];
  if (letter === "%") return "%";
  if (letter === "{") return withZshColours(found.slice(2, -2));
  return `\x1b[${SWITCHES[letter] ?? parametersOf(zshColour(found.slice(3, -1)), letter === "F" ? 30 : 40)}m`;
}

export const withZshColours = (content: string): string => content.replace(ESCAPE, codeFor);
