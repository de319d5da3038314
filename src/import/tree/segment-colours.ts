// Finds which colours the contents of a segment show, so that its line in the script need not have one that is unused.

import { type Piece, partsOf, type Restyle, restyle } from "./outline";
import { simplify } from "./simplify";

export const SEGMENT_TEXT = "segment-text";
export const SEGMENT_BG = "segment-bg";

const isColouring = (piece: Piece): piece is Restyle => piece.kind === "restyle" && piece.attribute === "text";

export function textColoursIn(pieces: readonly Piece[]): string[] {
  return pieces.flatMap((piece) => (isColouring(piece) ? piece.value : partsOf(piece).flatMap(textColoursIn)));
}

/** The first colour of text that colours itself throughout. Undefined if some of it has the segment's colour. */
export function ownColourOf(pieces: readonly Piece[]): string | undefined {
  const visibleColours = textColoursIn(simplify([restyle("text", SEGMENT_TEXT), ...pieces], new Map()));
  return visibleColours.includes(SEGMENT_TEXT) ? undefined : visibleColours[0];
}
