// Writes the colours within a segment so that those on its line in the script are the ones that show.

import { any, call, colour, procedure, provided } from "../tree/build";
import { same, sizeOf } from "../tree/keys";
import { branch, type Piece, restyle, withParts } from "../tree/outline";
import type { Preamble } from "../tree/script";
import { SEGMENT_BG, SEGMENT_TEXT, textColoursIn } from "../tree/segment-colours";
import { type KnownStyle, shows, UNSTYLED } from "../tree/simplify";

export const SEGMENT_STYLE: KnownStyle = new Map([...UNSTYLED, ["text", SEGMENT_TEXT], ["bg", SEGMENT_BG]]);

/** In nodes. Shorter text may as well be written twice. */
const LEAST_SHADED_SIZE = 20;

function recoloured(pieces: readonly Piece[], layer: "text" | "bg", change: (value: string) => string): Piece[] {
  return pieces.map((piece) =>
    piece.kind === "restyle" && piece.attribute === layer
      ? { ...piece, value: change(piece.value) }
      : withParts(piece, (part) => recoloured(part, layer, change)),
  );
}

/** Text that starts in the colour `start`, written for a segment of these colours, which it then follows. */
export function inSegment(pieces: readonly Piece[], start: string, segment: { text: string; bg: string }): Piece[] {
  const needsStart = start !== segment.text && shows(branch(true, pieces), "text");
  const started = needsStart ? [restyle("text", start), ...pieces] : pieces;
  const explicit = recoloured(started, "text", (value) => (value === SEGMENT_TEXT ? start : value));
  const relative = recoloured(explicit, "text", (value) => (value === segment.text ? SEGMENT_TEXT : value));
  return recoloured(relative, "bg", (value) => (value === segment.bg ? SEGMENT_BG : value));
}

/** Writes text once where a test only changes its colours to one, as for git while its status is on the way. */
export function withShades(pieces: readonly Piece[], preamble: Preamble): readonly Piece[] {
  const last = pieces.at(-1);
  if (last?.kind !== "branch" || sizeOf(last.no) < LEAST_SHADED_SIZE) return pieces;
  const [shade] = textColoursIn(last.yes);
  const shaded = recoloured(last.no, "text", () => shade);
  if (shade === undefined || !same(last.yes, shaded)) return pieces;
  const body = provided(any(...last.test), colour(shade), call("usual"));
  const { name } = preamble.addAnother({ ...procedure("shade", [], { usual: null }), body });
  return [
    ...pieces.slice(0, -1),
    ...recoloured(last.no, "text", (usual) => (usual === shade ? usual : `${name} ${usual}`)),
  ];
}
