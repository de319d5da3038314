// Finds the runs of segments in a format: stretches of one background, between glyphs in the colours of both sides.
import type { Call, Expression } from "../../compiler/syntax";
import { type Piece, styledTextIn } from "./format";
import { colourIn, type Palette } from "./styles";

export interface Segment {
  readonly bg: Expression;
  /** The glyph between it and the segment before; empty for the first. */
  readonly joint: string;
  readonly pieces: Piece[];
}

export interface Run {
  readonly kind: "run";
  readonly segments: Segment[];
  /** The glyphs at its two ends. Either may be empty. */
  readonly start: string;
  end: string;
  /** Null while it has no joint. */
  points: "left" | "right" | null;
  /** All that it stands for, with the glyphs. */
  readonly pieces: Piece[];
}

interface Glyph {
  readonly text: string;
  readonly colour: Expression;
  readonly bg: Expression | undefined;
}

/** Powerline's solid shapes, and Unicode's blocks, shades and triangles. */
const SHAPES = /^ *[\ue0b0\ue0b2\ue0b4\ue0b6\ue0b8\ue0ba\ue0bc\ue0be\ue0c0-\ue0d7\u2580-\u259f◢◣◤◥▶◀]+ *$/;

function glyphOf(piece: Piece, palette: Palette): Glyph | null {
  const found = styledTextIn([piece]);
  if (found === null || !SHAPES.test(found.text)) return null;
  const styles = (palette.style(found.style) ?? []) as Call[];
  const colour = colourIn(styles, "text");
  const hasOnlyColours = styles.every(({ args }) => args.length > 0);
  return colour !== undefined && hasOnlyColours ? { text: found.text, colour, bg: colourIn(styles, "bg") } : null;
}

function runFrom(start: string, bg: Expression, content: readonly Piece[]): Run {
  const segments = [{ bg, joint: "", pieces: [...content] }];
  return { kind: "run", segments, start, end: "", points: null, pieces: [...content] };
}

/** For pieces that lie within one line. Null if some glyph's colours do not fit its neighbours. */
function runsInLine(pieces: readonly Piece[], palette: Palette): (Piece | Run)[] | null {
  const result: (Piece | Run)[] = [];
  let outside: Piece[] = [];
  let run: Run | null = null;
  for (const piece of pieces) {
    const glyph = glyphOf(piece, palette);
    if (run === null && glyph === null) {
      outside.push(piece);
      continue;
    }
    if (run === null && glyph !== null) {
      // A glyph with a background is a joint, so what stands before it is a segment already.
      const isStart = glyph.bg === undefined;
      run = isStart ? runFrom(glyph.text, glyph.colour, []) : runFrom("", glyph.colour, outside);
      result.push(...(isStart ? outside : []), run);
      outside = [];
      if (isStart) {
        run.pieces.push(piece);
        continue;
      }
    }
    if (!extend(run as Run, piece, glyph, palette)) return null;
    if (run?.end !== "") run = null;
  }
  // A glyph by itself is an ornament.
  return run?.points === null ? [...result.slice(0, -1), ...run.pieces] : [...result, ...outside];
}

/** False if the piece is a glyph that neither joins the run's last segment to another, nor ends it. */
function extend(run: Run, piece: Piece, glyph: Glyph | null, palette: Palette): boolean {
  const last = run.segments[run.segments.length - 1];
  run.pieces.push(piece);
  if (glyph === null) {
    last.pieces.push(piece);
    return true;
  }
  const isInLastColour = palette.isSameColour(glyph.colour, last.bg);
  if (glyph.bg === undefined) {
    run.end = glyph.text;
    return isInLastColour;
  }
  const points = run.points ?? (isInLastColour ? "right" : "left");
  run.points = points;
  run.segments.push({ bg: points === "right" ? glyph.bg : glyph.colour, joint: glyph.text, pieces: [] });
  return points === "right" ? isInLastColour : palette.isSameColour(glyph.bg, last.bg);
}

function endsRun(piece: Piece): boolean {
  if (piece.kind === "text") return piece.text.includes("\n");
  return piece.kind === "variable" ? ["all", "fill", "line_break"].includes(piece.name) : piece.pieces.some(endsRun);
}

/** The same format, with a `Run` in place of the pieces of each. */
export function withRuns(pieces: readonly Piece[], palette: Palette): (Piece | Run)[] {
  const stretches: Piece[][] = [[]];
  for (const piece of pieces) {
    if (endsRun(piece)) stretches.push([piece], []);
    else stretches[stretches.length - 1].push(piece);
  }
  return stretches.flatMap((stretch) => runsInLine(stretch, palette) ?? stretch);
}
