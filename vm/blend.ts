// Mixes and shades colours by hue, chroma and lightness (CIE LCh), so that equal steps look equal.
import { channelsOf, RGB, type Solid } from "./style";

/** Lightness runs from 0 to 1, and the hue is in radians. */
export interface Tone {
  readonly lightness: number;
  readonly chroma: number;
  readonly hue: number;
}

/** The matrices of sRGB, and its white. */
const TO_XYZ = [
  [0.4123907992659595, 0.357584339383878, 0.1804807884018343],
  [0.2126390058715104, 0.7151686787677559, 0.0721923153607337],
  [0.0193308187155918, 0.119194779794626, 0.9505321522496606],
];
const FROM_XYZ = [
  [3.2409699419045213, -1.5373831775700935, -0.4986107602930033],
  [-0.9692436362808798, 1.8759675015077206, 0.0415550574071756],
  [0.0556300796969936, -0.2039769588889766, 1.0569715142428786],
];
const WHITE = [0.95047, 1, 1.08883];
/** Where the curve of lightness turns from a line to a cube root. */
const KNEE = 6 / 29;
/** Up to this chroma a colour is a grey, and its hue means nothing. */
const GREY = 0.00015;
const CHROMA_STEP = 0.005;

const times = (matrix: readonly number[][], [x, y, z]: readonly number[]): number[] =>
  matrix.map((row) => row[0] * x + row[1] * y + row[2] * z);

export const within = (n: number, least: number, most: number): number => Math.max(least, Math.min(most, n));

/** For any colour from 0 up. */
export function toneOf(colour: Solid): Tone {
  const shares = channelsOf(colour).map((level) => level / 255);
  const light = shares.map((share) => (share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4));
  const [x, y, z] = times(TO_XYZ, light)
    .map((part, i) => part / WHITE[i])
    .map((part) => (part > KNEE ** 3 ? Math.cbrt(part) : part / (3 * KNEE ** 2) + 4 / 29));
  const redness = 5 * (x - y);
  const yellowness = 2 * (y - z);
  return { lightness: 1.16 * y - 0.16, chroma: Math.hypot(redness, yellowness), hue: Math.atan2(yellowness, redness) };
}

/** Red, green and blue. A screen can show those from 0 to 1. */
function sharesOf({ lightness, chroma, hue }: Tone): number[] {
  const y = (lightness + 0.16) / 1.16;
  const xyz = [y + (chroma * Math.cos(hue)) / 5, y, y - (chroma * Math.sin(hue)) / 2]
    .map((part) => (part > KNEE ? part ** 3 : 3 * KNEE ** 2 * (part - 4 / 29)))
    .map((part, i) => part * WHITE[i]);
  return times(FROM_XYZ, xyz).map((light) => (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055));
}

export const solidOf = (tone: Tone): Solid =>
  RGB | sharesOf(tone).reduce((rgb, share) => rgb * 256 + Math.round(within(share, 0, 1) * 255), 0);

/** The same hue at another lightness, with as much of its chroma as a screen can show there. */
export function withLightness(tone: Tone, lightness: number): Tone {
  const shade = { ...tone, lightness };
  while (shade.chroma > 0 && sharesOf(shade).some((share) => share < 0 || share > 1))
    shade.chroma = Math.max(0, shade.chroma - CHROMA_STEP);
  return shade;
}

/** `share` is how far towards white, up to 1, or towards black, down to -1. */
export function shaded(colour: Solid, share: number): Solid {
  const tone = toneOf(colour);
  const room = share > 0 ? 1 - tone.lightness : tone.lightness;
  return solidOf(withLightness(tone, tone.lightness + room * share));
}

/** That share of the way from one to the other, by the shorter way round the hues. */
export function between(from: Tone, to: Tone, share: number): Tone {
  const start = from.chroma <= GREY ? to.hue : from.hue;
  const turn = to.chroma <= GREY ? 0 : to.hue - start;
  return {
    lightness: from.lightness + share * (to.lightness - from.lightness),
    chroma: from.chroma + share * (to.chroma - from.chroma),
    hue: start + share * Math.atan2(Math.sin(turn), Math.cos(turn)),
  };
}
