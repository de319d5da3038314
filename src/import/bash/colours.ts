// Finds the colour codes in translated PS1 text, and makes styles of them.

import { decode, encode } from "../../system/bytes";
import { stylesOf } from "../tree/colour-codes";
import { type Piece, text, withParts } from "../tree/outline";
import { decide } from "../tree/simplify";

function mapText(pieces: readonly Piece[], change: (content: string) => Piece[]): Piece[] {
  return pieces.flatMap((piece) => {
    return piece.kind === "text" ? change(piece.text) : [withParts(piece, (part) => mapText(part, change))];
  });
}

/**
 * A style cannot undo a code that subline does not follow, such as blinking or a colour from a command.
 * So if there is one such code, they all stay as they are.
 */
export function withStyles(pieces: readonly Piece[], hasHiddenColours: boolean): Piece[] {
  // The renderer finds the zero-width parts by itself, so `\[` and `\]` are not needed.
  const withRawCodes = mapText(decide(pieces), (content) => [text(decode(encode(content)).replace(/[\x01\x02]/g, ""))]);
  let understandsAll = !hasHiddenColours;
  const styled = mapText(withRawCodes, (content) => {
    if (/\x1b(?:\[[\d;:]*)?$/.test(content)) understandsAll = false;
    return content.split(/\x1b\[([\d;:]*)m/).flatMap((part, i) => {
      const styles = i % 2 === 0 ? [text(part)] : stylesOf(part);
      if (styles === null) understandsAll = false;
      return styles ?? [];
    });
  });
  return understandsAll ? styled : withRawCodes;
}
