// Gives each character under a gradient its own colour, once the columns of a line are known.
import { within } from "../../vm/blend";
import { coloursAcross } from "../../vm/gradients";
import { graphemeEnd } from "../../vm/graphemes";
import type { Colour, Gradient, Solid, Style } from "../../vm/style";
import type { Run } from "./runs";

interface Placed {
  readonly run: Run;
  readonly column: number;
  readonly width: number;
}

const hasGradient = ({ style }: Run): boolean => typeof style.text !== "number" || typeof style.bg !== "number";

/** Text under a gradient is split into characters, and other text only where a line ends. */
function piecesOf(run: Run): string[] {
  if (run.kind !== "text") return [run.text];
  if (!hasGradient(run)) return run.text.split(/(?<=\n)/);
  const characters: string[] = [];
  for (let at = 0; at < run.text.length; at = graphemeEnd(run.text, at))
    characters.push(run.text.slice(at, graphemeEnd(run.text, at)));
  return characters;
}

function linesOf(runs: readonly Run[]): Placed[][] {
  const lines: Placed[][] = [[]];
  let column = 0;
  for (const run of runs) {
    for (const text of piecesOf(run)) {
      const width = run.kind === "text" ? Bun.stringWidth(text) : 0;
      lines[lines.length - 1].push({ run: { ...run, text }, column, width });
      column += width;
      if (run.kind === "text" && text.endsWith("\n")) lines.push([]);
    }
  }
  return lines;
}

/** A segment's gradient runs over all its text, even where that has another colour, but not over its edges and joints. */
const coloursOver = ({ isEdge, text, bg, segment }: Style): (Colour | undefined)[] =>
  isEdge ? [] : [text, bg, segment?.text, segment?.bg];

function paintedLine(line: readonly Placed[]): Run[] {
  const extents = new Map<Gradient, { start: number; end: number; colours?: Solid[] }>();
  for (const { run, column, width } of line) {
    for (const colour of coloursOver(run.style)) {
      if (typeof colour !== "object" || width === 0) continue;
      extents.set(colour, { start: extents.get(colour)?.start ?? column, end: column + width });
    }
  }
  // What lies outside, as a joint does, gets the colour of the nearer end.
  const solidAt = (colour: Colour, column: number): Solid => {
    if (typeof colour === "number") return colour;
    const extent = extents.get(colour) ?? { start: 0, end: 0 };
    extent.colours ??= coloursAcross(colour, extent.end - extent.start);
    return extent.colours[within(column - extent.start, 0, extent.colours.length - 1)];
  };
  return line.map(({ run, column }) => {
    if (!hasGradient(run)) return run;
    const style = run.style.copy();
    style.text = solidAt(style.text, column);
    style.bg = solidAt(style.bg, column);
    return { ...run, style };
  });
}

export const withGradientsPainted = (runs: Run[]): Run[] =>
  runs.some(hasGradient) ? linesOf(runs).flatMap(paintedLine) : runs;
