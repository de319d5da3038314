// The builtins that make gradients and shades, and the reading of a value as a colour.
// They give a word such as `darker(20,segment-bg)`, which is worked out where it is used, as `segment-bg` is.
import { shaded, within } from "../blend";
import { endOf } from "../gradients";
import type { Output } from "../output";
import { BESIDE, type Colour, DEFAULT_COLOUR, parseColour, type RELATIVE_COLOURS, TRANSPARENT } from "../style";
import { ABSENT, readsAsNumber, text, type Value } from "../value";
import { type Builtin, pure } from "./declare";
import { FILLED_WORD } from "./gives";

const MAX_DEPTH = 16;

/** The terminal's own colours cannot be swapped between text and background, so a segment's are taken as none. */
const transparentIfDefault = (colour: Colour | undefined): Colour =>
  colour === undefined || colour === DEFAULT_COLOUR ? TRANSPARENT : endOf(colour);

function relativeColour({ previous, style, lastSegment }: Output, name: string): Colour {
  switch (name as (typeof RELATIVE_COLOURS)[number]) {
    case "transparent":
      return TRANSPARENT;
    case "previous-text":
      return endOf(previous.text);
    case "previous-bg":
      return previous.bg === BESIDE ? TRANSPARENT : endOf(previous.bg);
    case "segment-text":
      return (style.segment ?? style).text;
    case "segment-bg":
      return (style.segment ?? style).bg;
    case "last-segment-text":
      return transparentIfDefault(lastSegment?.text);
    case "last-segment-bg":
      return transparentIfDefault(lastSegment?.bg);
    default:
      return DEFAULT_COLOUR;
  }
}

/** Nobody knows what `default` and `transparent` look like, so they are neither mixed nor shaded. */
function gradientOf(colours: readonly Colour[], drift: number, minWidth: number): Colour {
  const ends = colours.map(endOf);
  const stops = ends.filter((stop) => stop >= 0);
  if (stops.length >= (drift === 0 ? 2 : 1)) return { stops, drift, minWidth };
  return stops[0] ?? (ends.includes(DEFAULT_COLOUR) ? DEFAULT_COLOUR : ends[ends.length - 1]);
}

function shadeOf(colour: Colour, percent: number): Colour {
  const share = within(percent, -100, 100) / 100;
  if (typeof colour !== "number") return { ...colour, stops: colour.stops.map((stop) => shaded(stop, share)) };
  return colour < 0 ? colour : shaded(colour, share);
}

/** Splits at the commas that are in no brackets. */
function itemsIn(list: string): string[] {
  const items = [""];
  let depth = 0;
  for (const char of list) {
    if (char === "(") depth++;
    if (char === ")") depth--;
    if (char === "," && depth === 0) items.push("");
    else items[items.length - 1] += char;
  }
  return items;
}

function colourOf(output: Output, word: string, depth: number): Colour {
  if (!word.endsWith(")")) return parseColour(word) ?? relativeColour(output, word);
  const [, name, amount, list] = /^(\w+)\(([^,]*),(.*)\)$/.exec(word) ?? [];
  if (name === undefined || !readsAsNumber(amount) || depth === MAX_DEPTH) return DEFAULT_COLOUR;
  const colours = itemsIn(list).map((item) => colourOf(output, item, depth + 1));
  switch (name) {
    case "gradient":
      return gradientOf(colours, 0, Number(amount));
    case "lightening":
      return gradientOf(colours, 1, 0);
    case "darkening":
      return gradientOf(colours, -1, 0);
    case "lighter":
      return shadeOf(colours[0], Number(amount));
    case "darker":
      return shadeOf(colours[0], -Number(amount));
    default:
      return DEFAULT_COLOUR;
  }
}

/** A colour that is only known at run time may be no colour at all; the default stands in. */
export function colourOr<T>(output: Output, value: Value, ifAbsent: T): Colour | T {
  return value === ABSENT ? ifAbsent : colourOf(output, value.text, 0);
}

function wordFor(name: string, amount: Value, colours: readonly Value[]): Value {
  const words = colours
    .flatMap((colour) => colour.items ?? [colour])
    .map((colour) => (/^[\w#(),.-]+$/.test(colour.text) ? colour.text : "default"));
  return text(`${name}(${readsAsNumber(amount.text) ? amount.text : 0},${words.join(",")})`);
}

const drifting = (name: string, help: string): Builtin =>
  pure(name, ["colour"], FILLED_WORD, help, (_, args) => wordFor(name, ABSENT, args));

const shading = (name: string, help: string): Builtin =>
  pure(name, ["colour", "percent"], FILLED_WORD, help, (_, [colour, percent]) => wordFor(name, percent, [colour]));

export const COLOURS: readonly Builtin[] = [
  pure(
    "gradient",
    ["colour", "colours...", "min-width="],
    FILLED_WORD,
    "A colour that runs through these, from the first column of its text to the last. Text narrower than `min-width` has the last one alone.",
    (_, [minWidth, ...colours]) => wordFor("gradient", minWidth, colours),
  ),
  drifting("lightening", "A gentle gradient from the colour to a lighter shade. It goes further on wider text."),
  drifting("darkening", "A gentle gradient from the colour to a darker shade. It goes further on wider text."),
  shading("lighter", "The colour or gradient, that far towards white. 100 is white."),
  shading("darker", "The colour or gradient, that far towards black. 100 is black."),
];
