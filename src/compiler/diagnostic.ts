// Messages with a position, and hints for misspelt names.
import { visible } from "../render/visible";

export interface Source {
  /** What messages call it: a path, a variable's name, or `<stdin>`. */
  readonly name: string;
  readonly text: string;
}

const CONTEXT = 60;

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
    const line = before.split("\n").length;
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

/** `; did you mean "…"?` for the one that a habit stands for, or the nearest; or nothing if none is near. */
export function suggestion(
  name: string,
  candidates: Iterable<string>,
  habits: Readonly<Record<string, string | undefined>> = {},
): string {
  if (name.length > CONTEXT) return "";
  const known = [...candidates];
  if (known.includes(habits[name] as string)) return `; did you mean ${quoted(habits[name] as string)}?`;
  let best = "";
  let limit = Math.min(3, Math.max(1, Math.floor(name.length / 3))) + 1;
  for (const candidate of known) {
    if (candidate === "_" || Math.abs(candidate.length - name.length) >= limit) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < limit) {
      best = candidate;
      limit = distance;
    }
  }
  return best === "" ? "" : `; did you mean ${quoted(best)}?`;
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
