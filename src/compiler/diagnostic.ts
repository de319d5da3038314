// Messages with a position, and hints for misspelt names.
import { visible } from "../render/visible";

export interface Source {
  /** What messages call it: a path, a variable's name, or `<stdin>`. */
  readonly name: string;
  readonly text: string;
}

const CONTEXT = 60;

/** Counted from 1. */
export const lineAt = ({ text }: Source, at: number): number => text.slice(0, at).split("\n").length;

/** A fault in a script or a foreign format, at an offset in its text. */
export class Diagnostic extends Error {
  constructor(
    readonly source: Source,
    readonly at: number,
    message: string,
  ) {
    super(message);
  }

  /** The position and message, the line, and a caret under the fault. An empty or missing file has no position. */
  describe(label?: "warning"): string {
    const { name, text } = this.source;
    const message = `${label ? `${label}: ` : ""}${this.message}`;
    if (text === "") return visible(`${name}: ${message}`);
    const before = text.slice(0, this.at);
    const line = lineAt(this.source, this.at);
    const head = [...before.slice(before.lastIndexOf("\n") + 1)];
    const tail = [...text.slice(this.at, this.at + 4 * CONTEXT).split("\n")[0]];
    const show = (chars: string[]): string => visible(chars.join("").replaceAll("\t", "    "));
    const left = (head.length > CONTEXT ? "…" : "") + show(head.slice(-CONTEXT));
    const right = show(tail.slice(0, CONTEXT)) + (tail.length > CONTEXT ? "…" : "");
    const gutter = " ".repeat(String(line).length);
    return [
      visible(`${name}:${line}:${head.length + 1}: ${message}`),
      `  ${line} | ${left}${right}`,
      `  ${gutter} | ${" ".repeat(Bun.stringWidth(left))}^`,
    ].join("\n");
  }
}

/** A name or token for a message, cut if it is long. */
export function quoted(text: string): string {
  return `"${text.length > CONTEXT ? `${text.slice(0, CONTEXT)}…` : text}"`;
}

type Habits = Readonly<Record<string, string | undefined>>;

/** The candidate that the name stands for by habit, or else the nearest in spelling. Null if none is near. */
export function nearest(name: string, candidates: Iterable<string>, habits: Habits = {}): string | null {
  if (name.length > CONTEXT) return null;
  const known = [...candidates];
  const byHabit = habits[name];
  if (byHabit !== undefined && known.includes(byHabit)) return byHabit;
  let best: string | null = null;
  let limit = Math.min(3, Math.max(1, Math.floor(name.length / 3))) + 1;
  for (const candidate of known) {
    if (candidate === "_" || Math.abs(candidate.length - name.length) >= limit) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < limit) {
      best = candidate;
      limit = distance;
    }
  }
  return best;
}

/** `; did you mean "…"?` for the nearest candidate, or nothing if none is near. */
export function suggestion(name: string, candidates: Iterable<string>, habits: Habits = {}): string {
  const meant = nearest(name, candidates, habits);
  return meant ? `; did you mean ${quoted(meant)}?` : "";
}

/** Swapping two neighbours counts as one edit. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    older = previous;
    previous = row;
  }
  return previous[b.length];
}
