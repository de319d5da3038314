// Tells whether a person would see a difference between two prompts.
import { type Cell, plainText } from "./screen";
import type { Look } from "./shell";
import { PROJECT } from "./stage";

/** What changes from one moment or shell to the next: clocks, timers, memory, load, and the terminal's name. */
const VOLATILE =
  /\d+:\d\d(?::\d\d)?(?:\.\d+)?(?: ?[AP]M)?|(?<![\w.])\d+(?:\.\d+)? ?(?:[mµ]?s|%|[KMGT]i?B?)(?![A-Za-z])|(?<![\w.])\d+\.\d\d(?![\d.])|(?:pts\/|ttys?)\d+|[🕐-🕧]/giu;
/** A gap, or a line that fills the row. It grows and shrinks with the volatile text. */
const FILL = /([^\p{L}\p{N}])\1{3,}/gu;

/** The row's characters, each with its style. Volatile text, and a fill, each become one placeholder. */
function normalised(row: readonly Cell[]): Cell[] {
  let cells = row.flatMap(({ text, style }) => text.split("").map((unit) => ({ text: unit, style })));
  while (cells.at(-1)?.text === " " && cells.at(-1)?.style === "") cells.pop();
  for (const pattern of [VOLATILE, FILL]) {
    const text = cells.map((cell) => cell.text).join("");
    for (const { index, 0: found, 1: glyph = "" } of [...text.matchAll(pattern)].reverse())
      cells = cells.toSpliced(index, found.length, {
        text: `\0${glyph}`,
        style: cells[index + found.length - 1].style,
      });
  }
  return cells;
}

/** How `after` differs from `before`; null if it does not. */
export function differenceOf(before: Look, after: Look): string | null {
  const [oldRows, newRows] = [before, after].map(({ rows }) => rows.map(normalised));
  const [typedAt, nowTypedAt] = [before, after].map(({ rows, cursor }) => {
    const row = rows.at(-1) ?? [];
    const start = Array.from({ length: cursor }, (_, x) => row[x] ?? { text: " ", style: "" });
    return normalised([...start, { text: "|", style: "" }]).length;
  });
  if (oldRows.length !== newRows.length) return "the number of lines differs";
  if (oldRows.some((row, y) => plainText(row) !== plainText(newRows[y]))) return "the text differs";
  if (JSON.stringify(oldRows) !== JSON.stringify(newRows)) return "the colours differ";
  return typedAt === nowTypedAt ? null : "typing starts in another column";
}

type Looks = readonly (Look | null)[];

/**
 * How each scene differs. Undefined where that cannot be told: a trial fails with no command, and some prompts show a
 * failure only after one. The first scene is the one at home, and the third that of the failure.
 */
export function differencesOf(before: Looks, after: Looks): (string | null | undefined)[] {
  return before.map((old, i) => {
    const look = after[i];
    if (old === null || look === null) return undefined;
    const difference = differenceOf(old, look);
    const hasMissedFailure = i === 2 && differenceOf(before[0] as Look, old) === null;
    return difference !== null && hasMissedFailure ? undefined : difference;
  });
}

/** Whether the window's title has named the folder of the second scene, and only there. */
export const titleFollows = ([home, project]: Looks): boolean =>
  project?.title.includes(PROJECT) === true && home?.title !== project.title;

const ERROR =
  /not found|unknown command|not recognized|no such|denied|error|unexpected|unbound|invalid|bad (?:subst|pattern|math|option)|subline:|^(?:ba|z|fi)sh:|^[^\s\d]\S*:\d+: /i;

/** An rc file may print something else each time, so only what reads like a complaint counts. */
export function newErrors(before: readonly string[], after: readonly string[]): string[] {
  // The change moves the lines' numbers, and a temporary path is another each time.
  const gist = (line: string): string => line.replace(/\S*\/\S*|\d+/g, "");
  const known = new Set(before.map(gist));
  return [...new Set(after.filter((line) => ERROR.test(line) && !known.has(gist(line))))];
}

/** Whether `after` has less than half of the words and signs of `before`, and so is another prompt. */
export function isUnlike(before: Look, after: Look): boolean {
  const [oldWords, newWords] = [before, after].map(
    ({ rows }): string[] =>
      rows
        .map((row) => plainText(normalised(row)))
        .join(" ")
        .match(/[\p{L}\p{N}]+|\S/gu) ?? [],
  );
  return oldWords.filter((word) => newWords.includes(word)).length < oldWords.length / 2;
}
