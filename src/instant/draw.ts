// Draws the instant prompt, as text that a shell can print in a window of any width and on any branch.
import { Machine } from "../../vm/machine";
import type { Program } from "../../vm/program";
import { render } from "../render/render";
import { type Run, toRuns } from "../render/runs";
import { type Abilities, abilitiesOf } from "../render/terminal";
import { lineWidths } from "../render/width";
import type { EarlyHost } from "./facts";

/** The shell fills these in: the branch, a backspace for each of its characters, and a row's worth of the fill's glyph. */
const HOLES = { branch: "\x1c", backOverBranch: "\x1d", fill: "\x1e" };
/** Stands for the branch while the script runs. It is one column wide, and in no font. */
const ANY_BRANCH = "\u{10fffd}";
/** The names that a shell puts into a picture by itself. `instant.*` in each shell's folder has the same rule. */
const PLAIN_BRANCH = /^[A-Za-z0-9/._+@-]{1,64}$/;
/** Free rows below the prompt, so that an Enter typed ahead does not scroll it away from its saved place. */
const SPARE_ROWS = 2;
const TO_LAST_COLUMN = "\x1b[999C";

export interface Picture {
  /** Each saves the cursor's place before it draws. */
  readonly whole: string;
  readonly lastRow: string;
  /** Moves from the last row to the first. */
  readonly up: string;
  readonly fillGlyph: string;
  readonly leastColumns: number;
  /** Whether the branch is a hole. Otherwise the picture is right only for the present one. */
  readonly suitsAnyBranch: boolean;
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
      const text = piece.replace(/[\x1c-\x1e]/g, "");
      if (run.kind === "fill" || run.kind === "even-fill") row.fill ??= run;
      else (row.fill === null ? row.left : row.right).push({ ...run, text });
    });
  }
  return rows;
}

function rowsFor(program: Program, host: EarlyHost): Row[] {
  const machine = new Machine(program, host, host.tracer);
  const [rows, rightRows] = (["left", "right"] as const).map((part) => rowsOf(toRuns(machine.run(part))));
  const [last, right] = [rows[rows.length - 1], rightRows[0].left];
  const fits = rightRows.length === 1 && widthOf(last.left) + widthOf(right) + 2 < host.columns();
  if (last.fill === null && fits) last.right = right;
  return rows;
}

/** The left side comes last, so that the cursor ends after it. */
function codesOf({ left, right, fill }: Row, fillGlyph: string, abilities: Abilities): string {
  const shown = (runs: readonly Run[]): string => render(runs, abilities);
  const filling = fill?.text === fillGlyph ? `${shown([{ ...fill, kind: "text", text: HOLES.fill }])}\r` : "";
  if (widthOf(right) === 0) return filling + shown(left);
  const branches = shown(right).split(ANY_BRANCH).length - 1;
  // Shells keep the last column free beside a right prompt. The cursor cannot pass it, so backspaces are counted from it.
  const back = "\b".repeat(widthOf(right) - branches) + HOLES.backOverBranch.repeat(branches);
  const flush = fill === null ? "" : "\x1b[C";
  return `${filling}${TO_LAST_COLUMN}${back}${flush}${shown(right)}\r${shown(left)}`;
}

const withRoom = (rowsAbove: number, text: string): string =>
  `${"\n".repeat(rowsAbove + SPARE_ROWS)}${moveUp(rowsAbove + SPARE_ROWS)}\r\x1b7${text}`;

/** Throws `LimitError`. */
export function drawInstant(program: Program, host: EarlyHost): Picture {
  const [columns, abilities] = [host.columns(), abilitiesOf((name) => host.env(name))];
  const real = rowsFor(program, host);
  const branch = host.repository()?.head().branch ?? "";
  let anyBranch: Row[] | null = null;
  if (PLAIN_BRANCH.test(branch) && host.headFile?.text === `ref: refs/heads/${branch}\n`) {
    host.pretendBranch(ANY_BRANCH);
    anyBranch = rowsFor(program, host);
  }
  // A script may cut the name short, or treat some names differently.
  const textOf = (rows: readonly Row[]): string =>
    rows.map(({ left, right }) => render([...left, ...right], abilities)).join("\n");
  const suitsAnyBranch = anyBranch !== null && textOf(anyBranch).replaceAll(ANY_BRANCH, branch) === textOf(real);

  const rows = suitsAnyBranch ? (anyBranch as Row[]) : real;
  const fillGlyph = rows.map(({ fill }) => fill?.text ?? "").find((glyph) => Bun.stringWidth(glyph) === 1) ?? " ";
  const codes = rows.map((row) => codesOf(row, fillGlyph, abilities).replaceAll(ANY_BRANCH, HOLES.branch));
  const widths = real.map(({ left, right }) => widthOf(left) + widthOf(right));
  const height = widths.reduce((sum, width) => sum + Math.max(1, Math.ceil(width / columns)), 0);
  return {
    whole: withRoom(height - 1, codes.join("\r\n")),
    lastRow: withRoom(0, codes[codes.length - 1]),
    up: moveUp(rows.length - 1),
    fillGlyph,
    leastColumns: Math.min(columns, Math.max(...widths) + 2),
    suitsAnyBranch,
  };
}
