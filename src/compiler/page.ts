// Lays pieces of source out in lines. It knows no syntax: `print.ts` says where a line may break.
export const WIDTH = 100;
const INDENT = "    ";

export type Piece = string | Gap | Remark | Run;

/** A place where the line may break. */
export interface Gap {
  readonly kind: "gap";
  /** What stands there if it does not. */
  readonly space: string;
  /**
   * `together`: if its run does not fit on the line. `needed`: if what follows it does not.
   * `helpful`: the same, but only if that fits on the next. `never`: only if it has `newlines`.
   */
  readonly breaks: "together" | "needed" | "helpful" | "never";
  /** 1 breaks it anyway, and 2 leaves an empty line. */
  readonly newlines: number;
  /** What follows stands at the run's own indent, as a closing brace does. */
  readonly closes?: boolean;
  /** What follows stays behind a closing brace that is alone on its line, as `else` does. */
  readonly cuddles?: boolean;
}

/** A comment. A gap that breaks must follow it. */
export interface Remark {
  readonly kind: "remark";
  readonly text: string;
  /** 0 keeps it at the end of the line, after that many `spaces`. */
  readonly newlines: number;
  readonly spaces: number;
}

export interface Run {
  readonly kind: "run";
  readonly pieces: readonly Piece[];
  /** Whether the lines after its first stand further in. */
  readonly indents: boolean;
  /** Its length on one line; infinite if it cannot stand on one. */
  readonly width: number;
  /** Its length up to the first place where it may break; null if there is none. */
  readonly lead: number | null;
}

function widthOf(piece: Piece): number {
  if (typeof piece === "string") return piece.includes("\n") ? piece.indexOf("\n") : piece.length;
  if (piece.kind === "run") return piece.width;
  return piece.kind === "gap" && piece.newlines === 0 ? piece.space.length : Number.POSITIVE_INFINITY;
}

const isStop = (piece: Piece): piece is Gap | Remark => typeof piece !== "string" && piece.kind !== "run";

function leadOf(piece: Piece): number | null {
  if (typeof piece === "string") return null;
  return piece.kind === "run" ? piece.lead : 0;
}

function run(indents: boolean, pieces: readonly Piece[]): Run {
  let width = 0;
  let lead: number | null = null;
  for (const piece of pieces) {
    const inner = leadOf(piece);
    if (lead === null && inner !== null) lead = width + inner;
    width += widthOf(piece);
  }
  return { kind: "run", pieces, indents, width, lead };
}

export const row = (pieces: readonly Piece[]): Run => run(false, pieces);
export const hanging = (pieces: readonly Piece[]): Run => run(true, pieces);

class Page {
  readonly lines: string[] = [];
  line = "";
  private endsInRemark = false;

  constructor(private readonly width: number) {}

  /** `trailing` is the width of what must follow on the same line. */
  write({ pieces, indents, width }: Run, indent: number, trailing: number): void {
    const fits = this.line.length + width + trailing <= this.width;
    const inner = indent + (indents ? 1 : 0);
    // After each piece: the width up to this run's next gap, and up to the next gap at any depth.
    const toOwnGap = pieces.map(() => trailing);
    const toAnyGap = pieces.map(() => trailing);
    for (let i = pieces.length - 2; i >= 0; i--) {
      const next = pieces[i + 1];
      toOwnGap[i] = isStop(next) ? 0 : toOwnGap[i + 1] + widthOf(next);
      toAnyGap[i] = leadOf(next) ?? toAnyGap[i + 1] + widthOf(next);
    }
    let hasBroken = false;
    pieces.forEach((piece, i) => {
      if (typeof piece === "string") this.text(piece);
      else if (piece.kind === "run") this.write(piece, hasBroken ? inner : indent, toAnyGap[i]);
      else if (piece.kind === "remark") this.remark(piece, inner);
      else if (this.breaksAt(piece, fits, toOwnGap[i], inner)) {
        hasBroken = true;
        this.newLine(piece.closes ? indent : inner, piece.newlines);
      } else this.text(piece.space);
    });
  }

  private breaksAt(
    { space, breaks, newlines, cuddles }: Gap,
    runFits: boolean,
    ahead: number,
    indent: number,
  ): boolean {
    if (cuddles && this.line.trim() === "}") return false;
    if (newlines > 0) return true;
    if (breaks === "never") return false;
    if (breaks === "together") return !runFits;
    // By the line as it is, and not by the run's width: after a string of several lines, the two differ.
    const isTooLong = this.line.length + space.length + ahead > this.width;
    return isTooLong && (breaks === "needed" || INDENT.length * indent + ahead <= this.width);
  }

  /** A string may span lines. */
  private text(text: string): void {
    const lines = (this.line + text).split("\n");
    this.line = lines.pop() as string;
    for (const line of lines) this.lines.push(line);
  }

  private remark({ text, newlines, spaces }: Remark, indent: number): void {
    if (newlines > 0 || this.endsInRemark) this.newLine(indent, newlines);
    else if (this.line !== "") this.line += " ".repeat(spaces);
    this.line += text;
    this.endsInRemark = true;
  }

  private newLine(indent: number, newlines: number): void {
    if (this.line !== "") this.lines.push(this.line, ...(newlines > 1 ? [""] : []));
    this.line = INDENT.repeat(indent);
    this.endsInRemark = false;
  }
}

/** With no newline at its end. */
export function laidOut(content: Run, width = WIDTH): string {
  const page = new Page(width);
  page.write(content, 0, 0);
  return [...page.lines, ...(page.line === "" ? [] : [page.line])].join("\n");
}
