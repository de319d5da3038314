// Writes text once where a test only changes its colours to one, as for git while its status is on the way.

import { any, call, colour, procedure, provided } from "../tree/build";
import { same, sizeOf } from "../tree/keys";
import { branch, holds, type Piece, type Restyle, withParts } from "../tree/outline";
import type { Preamble } from "../tree/script";
import { shows, simplify } from "../tree/simplify";

const isColouring = (piece: Piece): piece is Restyle => piece.kind === "restyle" && piece.attribute === "text";

const recoloured = (pieces: readonly Piece[], change: (value: string) => string): Piece[] =>
  pieces.map((piece) =>
    isColouring(piece)
      ? { ...piece, value: change(piece.value) }
      : withParts(piece, (part) => recoloured(part, change)),
  );

export function withShades(pieces: readonly Piece[], preamble: Preamble): readonly Piece[] {
  const [piece, more] = pieces;
  if (piece?.kind !== "branch" || more !== undefined) return pieces;
  let shade = "";
  holds(piece.yes, (inner) => {
    if (isColouring(inner)) shade = inner.value;
    return shade !== "";
  });
  if (
    shade === "" ||
    sizeOf(piece.no) < 20 ||
    !same(
      piece.yes,
      recoloured(piece.no, () => shade),
    )
  )
    return pieces;
  const value = provided(any(...piece.test), colour(shade), call("usual"));
  const { name } = preamble.addAnother({ ...procedure("shade", [], { usual: null }), body: value });
  return recoloured(piece.no, (usual) => `${name} ${usual}`);
}

/** The colour that most of the text has. Undefined if some of it has no colour of its own. */
export function mainColourOf(pieces: readonly Piece[]): string | undefined {
  const colours: string[] = [];
  holds(pieces, (piece) => isColouring(piece) && colours.push(piece.value) === 0);
  const groups = [...Map.groupBy(colours, (value) => value).values()].sort((a, b) => b.length - a.length);
  return shows(branch(true, simplify(pieces, new Map())), "text") ? undefined : groups[0]?.[0];
}
