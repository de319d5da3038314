// Reads a terminal's colour codes as changes of style.
import { PALETTE } from "../../../vm/style";
import { type Attribute, OFF, type Piece, RESET, restyle } from "./outline";

const TURNS_ON = new Map<number, Attribute>([
  [1, "bold"],
  [2, "dim"],
  [3, "italic"],
  [4, "underline"],
  [7, "reverse"],
  [9, "strike"],
]);

/** After 38 or 48, a 5 is followed by one number of the palette, and a 2 by red, green and blue. */
const LEVEL_COUNTS = new Map([
  [5, 1],
  [2, 3],
]);

/** The styles for the parameters of an SGR code, such as `1;31`. Null if subline has no style for one of them. */
export function stylesOf(parameters: string): Piece[] | null {
  const codes = parameters.split(";").map((digits) => Number(digits));
  const pieces: Piece[] = [];
  for (let i = 0; i < codes.length; i++) {
    const code = codes[i];
    const tens = Math.floor(code / 10);
    const layer = tens === 3 || tens === 9 ? "text" : "bg";
    if (code === 0) pieces.push(...RESET);
    else if (TURNS_ON.has(code)) pieces.push(restyle(TURNS_ON.get(code) as Attribute, "on"));
    else if (code === 22) pieces.push(restyle("bold", OFF), restyle("dim", OFF));
    else if (code > 22 && TURNS_ON.has(code - 20)) pieces.push(restyle(TURNS_ON.get(code - 20) as Attribute, OFF));
    else if (code === 39 || code === 49) pieces.push(restyle(layer, OFF));
    else if ([3, 4, 9, 10].includes(tens) && code % 10 < 8)
      pieces.push(restyle(layer, PALETTE[(code % 10) + (tens > 4 ? 8 : 0)]));
    else if (code === 38 || code === 48) {
      const count = LEVEL_COUNTS.get(codes[i + 1]) ?? 0;
      const levels = codes.slice(i + 2, i + 2 + count);
      if (count === 0 || levels.length < count || levels.some((level) => !(level <= 255))) return null;
      const hex = `#${levels.map((level) => level.toString(16).padStart(2, "0")).join("")}`;
      pieces.push(restyle(layer, count === 3 ? hex : (PALETTE[levels[0]] ?? String(levels[0]))));
      i += 1 + count;
    } else return null;
  }
  return pieces;
}
