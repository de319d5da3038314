// The colours that a gradient has along its text.
import { between, solidOf, type Tone, toneOf, within, withLightness } from "./blend";
import type { Colour, Gradient, Solid } from "./style";

/** The far end of a gradient that drifts. It shows on three columns, and wide text goes up to four times as far. */
function drifted(tone: Tone, drift: number, width: number): Tone {
  const room = drift > 0 ? 1 - tone.lightness : tone.lightness;
  const step = within(0.08 * room, 0.025, 0.05);
  const steps = 4 - 3 * Math.exp((3 - Math.max(2, width)) / 15);
  const lightness = tone.lightness + drift * step * steps;
  return withLightness(tone, drift > 0 ? Math.min(0.98, lightness) : Math.max(0.02, lightness));
}

function tonesOf({ stops, drift }: Gradient, width: number): Tone[] {
  const tones = stops.map(toneOf);
  return drift === 0 ? tones : [tones[0], drifted(tones[0], drift, width)];
}

/** A colour for each column, and at least one. */
export function coloursAcross(gradient: Gradient, width: number): Solid[] {
  if (width < gradient.minWidth) return gradient.stops.slice(-1);
  const tones = tonesOf(gradient, width);
  if (width <= 1) return [solidOf(tones[0])];
  return Array.from({ length: width }, (_, column) => {
    const position = (column / (width - 1)) * (tones.length - 1);
    const stop = Math.min(Math.floor(position), tones.length - 2);
    return solidOf(between(tones[stop], tones[stop + 1], position - stop));
  });
}

export const startOf = (colour: Colour): Solid => (typeof colour === "number" ? colour : colour.stops[0]);

/** The width is not known here, so one that drifts ends as it would on the narrowest text. */
export const endOf = (colour: Colour): Solid =>
  typeof colour === "number" ? colour : solidOf(tonesOf(colour, 0).at(-1) as Tone);
