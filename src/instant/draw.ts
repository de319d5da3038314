// Draws the instant prompt, as text that a shell can print in a window of another width too.
import { Machine } from "../../vm/machine";
import type { Program } from "../../vm/program";
import { withGradientsPainted } from "../render/gradients";
import { render } from "../render/render";
import { type Run, toRuns } from "../render/runs";
import { type Abilities, abilitiesOf } from "../render/terminal";
import { lineWidths } from "../render/width";
import type { EarlyHost } from "./facts";

/** The shell puts a row's worth of the fill's glyph here. */
const FILL_HOLE = "\x1e";
/** Wider than any window. */
const ANY_WIDTH = 4096;
/** Free rows below the prompt, so that an Enter typed ahead does not scroll it away from its saved place. */
const SPARE_ROWS = 2;
const TO_LAST_COLUMN = "\x1b[999C";

export interface Picture {
  /** The codes that draw every row. They save the cursor's place first, as do those of `lastRow`. */
  readonly allRows: string;
  readonly lastRow: string;
  /** Moves from the last row to the first. */
  readonly up: string;
  readonly fillGlyph: string;
  /** The range of window widths for which the picture is right. */
  readonly minColumns: number;
  readonly maxColumns: number;
}

/** A row as its two sides. What lies between them is `fill`, or nothing where `right` is the right prompt. */
interface Row {
  left: Run[];
  right: Run[];
  fill: Run | null;
}

const moveUp = (rows: number): string => (rows > 0 ? `\x1b[${rows}A` : "");
const widthOf = (runs: readonly Run[]): number => lineWidths(runs)[0];

function rowsOf(runs: readonly Run[]): Row[] {
  const rows: Row[] = [{ left: [], right: [], fill: null }];
  for (const run of runs) {
    const pieces = run.kind === "text" ? run.text.split("\n") : [run.text];
    pieces.forEach((piece, i) => {
      if (i > 0) rows.push({ left: [], right: [], fill: null });
      const row = rows[rows.length - 1];
      const text = piece.replaceAll(FILL_HOLE, "");
      if (run.kind === "fill" || run.kind === "even-fill") row.fill ??= run;
      else {
        const side = row.fill === null ? row.left : row.right;
        side.push({ ...run, text });
      }
    });
  }
  return rows;
}

function rowsFor(program: Program, host: EarlyHost): Row[] {
  const machine = new Machine(program, host, host.tracer);
  const [rows, rightRows] = (["left", "right"] as const).map((part) =>
    rowsOf(withGradientsPainted(toRuns(machine.run(part)))),
  );
  const last = rows[rows.length - 1];
  const right = rightRows[0].left;
  const fits = rightRows.length === 1 && widthOf(last.left) + widthOf(right) + 2 < host.columns();
  if (last.fill === null && fits) last.right = right;
  return rows;
}

/** The left side comes last, so that the cursor ends after it. */
function codesOf({ left, right, fill }: Row, fillGlyph: string, abilities: Abilities): string {
  const shown = (runs: readonly Run[]): string => render(runs, abilities);
  const filling = fill?.text === fillGlyph ? `${shown([{ ...fill, kind: "text", text: FILL_HOLE }])}\r` : "";
  if (widthOf(right) === 0) return filling + shown(left);
  // Shells keep the last column free beside a right prompt. The cursor cannot pass it, so backspaces are counted from it.
  const back = "\b".repeat(widthOf(right));
  const flush = fill === null ? "" : "\x1b[C";
  return `${filling}${TO_LAST_COLUMN}${back}${flush}${shown(right)}\r${shown(left)}`;
}

const withSpareRows = (rowsAbove: number, text: string): string =>
  `${"\n".repeat(rowsAbove + SPARE_ROWS)}${moveUp(rowsAbove + SPARE_ROWS)}\r\x1b7${text}`;

/** Throws `LimitError`. */
export function drawInstant(program: Program, host: EarlyHost): Picture {
  const columns = host.columns();
  const abilities = abilitiesOf((name) => host.env(name));
  const rows = rowsFor(program, host);
  const fillGlyph = rows.map(({ fill }) => fill?.text ?? "").find((glyph) => Bun.stringWidth(glyph) === 1) ?? " ";
  const codesFor = (all: readonly Row[]): string[] => all.map((row) => codesOf(row, fillGlyph, abilities));
  const codes = codesFor(rows);
  const widths = rows.map(({ left, right }) => widthOf(left) + widthOf(right));
  const height = widths.reduce((sum, width) => sum + Math.max(1, Math.ceil(width / columns)), 0);

  // What gives way in one window does so in each narrower one. But a script that reads the width may do anything with it.
  const isSameInWidth = (width: number): boolean =>
    !host.hasReadWidth && codesFor(rowsFor(program, host.inWidth(width))).join("\n") === codes.join("\n");
  const widest = Math.max(...widths);
  const narrower = [widest + 3, widest + 8].find((width) => width < columns && isSameInWidth(width));
  return {
    allRows: withSpareRows(height - 1, codes.join("\r\n")),
    lastRow: withSpareRows(0, codes[codes.length - 1]),
    up: moveUp(rows.length - 1),
    fillGlyph,
    minColumns: narrower ?? columns,
    maxColumns: widest < columns && isSameInWidth(ANY_WIDTH) ? ANY_WIDTH : columns,
  };
}
