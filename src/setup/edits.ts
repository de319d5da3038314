// Edits to an rc file, by whole lines, and how they are taken back after the user has edited it too.

/** A change at one place in a file. */
export interface Edit {
  /** The line's position, from 0. For new lines, that of the line that they go before. */
  readonly at: number;
  /** The line that is there; null if lines are only added. */
  readonly old: string | null;
  readonly lines: readonly string[];
}

/** A line of the edited file. `old` is what it has replaced: null for nothing, and undefined if it is the user's own. */
interface Written {
  readonly text: string;
  readonly old?: string | null;
}

const linesOf = (text: string): string[] => (text === "" ? [] : text.replace(/\n$/, "").split("\n"));

export const lineCount = (text: string): number => linesOf(text).length;

function writtenLines(text: string, edits: readonly Edit[]): Written[] {
  const byPlace = Map.groupBy(edits, ({ at }) => at);
  return [...linesOf(text), null].flatMap((line, at): Written[] => {
    const here = byPlace.get(at) ?? [];
    const added = here.flatMap(({ old, lines }) => (old === null ? lines.map((text) => ({ text, old })) : []));
    const replacement = here.find(({ old }) => old !== null);
    if (line === null) return added;
    return [...added, replacement === undefined ? { text: line } : { text: replacement.lines[0], old: line }];
  });
}

export function applied(text: string, edits: readonly Edit[]): string {
  const lines = writtenLines(text, edits);
  const isEnded = text.endsWith("\n") || lines.at(-1)?.old === null;
  return lines.map((line) => line.text).join("\n") + (isEnded ? "\n" : "");
}

/** Beyond this many pairs of lines, only their text tells them apart, and not their order. */
const MAX_PAIRS = 20_000_000;

/** For each of the first lines, where it is among the second, or -1. They keep their order, as far as they can. */
function matched(first: readonly string[], second: readonly string[]): number[] {
  const places = first.map(() => -1);
  let start = 0;
  let end = 0;
  const shorter = Math.min(first.length, second.length);
  for (; start < shorter && first[start] === second[start]; start++) places[start] = start;
  for (; start + end < shorter && first.at(-1 - end) === second.at(-1 - end); end++)
    places[first.length - 1 - end] = second.length - 1 - end;

  const height = first.length - start - end;
  const width = second.length - start - end;
  if (height * width <= MAX_PAIRS) {
    // The length of the longest common run of lines from each pair on.
    const longest = Array.from({ length: height + 1 }, () => new Uint16Array(width + 1));
    const isSame = (y: number, x: number): boolean => first[start + y] === second[start + x];
    for (let y = height - 1; y >= 0; y--)
      for (let x = width - 1; x >= 0; x--)
        longest[y][x] = isSame(y, x) ? longest[y + 1][x + 1] + 1 : Math.max(longest[y + 1][x], longest[y][x + 1]);
    for (let y = 0, x = 0; y < height && x < width; ) {
      if (isSame(y, x)) places[start + y++] = start + x++;
      else if (longest[y + 1][x] >= longest[y][x + 1]) y++;
      else x++;
    }
  }

  // Lines that have moved.
  const taken = new Set(places);
  const free = Map.groupBy(
    [...second.keys()].filter((at) => !taken.has(at)),
    (at) => second[at],
  );
  return places.map((at, i) => (at >= 0 ? at : (free.get(first[i])?.shift() ?? -1)));
}

export interface Reverted {
  readonly text: string;
  /** Lines that run subline and are not as they were written, with their numbers in `text`. */
  readonly changed: readonly { readonly number: number; readonly text: string }[];
  /** Lines of the user's that could not be put back, as their place is gone. */
  readonly lost: readonly string[];
  /** Whether a command that was added is no longer there. */
  readonly isAnyGone: boolean;
}

const isCode = (line: string | null): line is string => line !== null && /^\s*[^#\s]/.test(line);
const OPENS_BLOCK = /(?:(?:^|[\s;])(?:then|do|else)|(?:\(\)|&&|\|\|)\s*\{)\s*(?:#.*)?$/;
const CLOSES_BLOCK = /^\s*(?:(?:fi|done|else|elif)\b|\})/;

/** Whether nothing else stands in the block around that line. In sh, an empty block is an error. */
const isAloneInBlock = (lines: readonly (string | null)[], at: number): boolean =>
  OPENS_BLOCK.test(lines.slice(0, at).findLast(isCode) ?? "") &&
  CLOSES_BLOCK.test(lines.slice(at + 1).find(isCode) ?? "");

/** An editor may have indented a line, or changed its ending. */
const gist = (line: string): string => line.trim();

/** The old line in the present one's place, with the indentation and ending that an editor has given that since. */
function restored({ text, old }: Written, present: string): string {
  return present === text ? (old as string) : present.replace(gist(present), () => gist(old as string));
}

/** Takes the edits of `original` out of the text as it is now. Every other line stays whole, and in its order. */
export function reverted(original: string, edits: readonly Edit[], now: string): Reverted {
  const written = writtenLines(original, edits);
  const lines: (string | null)[] = now.split("\n");
  const present = linesOf(now).map(gist);
  const places = matched(
    written.map(({ text }) => gist(text)),
    present,
  );
  const taken = new Set(places);
  const news = [...present.keys()].filter((at) => !taken.has(at));
  const lost: string[] = [];
  let isAnyMissing = false;
  let isAnyGone = false;

  for (const [i, line] of written.entries()) {
    if (line.old === undefined || line.text === "") continue;
    const at = places[i];
    if (at >= 0) {
      const text = lines[at] as string;
      if (line.old !== null) lines[at] = restored(line, text);
      else lines[at] = isCode(text) && isAloneInBlock(lines, at) ? text.replace(gist(text), "true") : null;
      continue;
    }
    isAnyMissing = true;
    isAnyGone ||= line.old === null && isCode(line.text);
    if (line.old === null) continue;
    // The user may have put it back, or an earlier undo.
    const back = news.findIndex((other) => present[other] === gist(line.old as string));
    if (back >= 0) news.splice(back, 1);
    else lost.push(line.old);
  }
  // A blank line that set new lines apart goes too, if it is still beside them.
  for (const [i, { text, old }] of written.entries()) {
    if (old !== null || text !== "") continue;
    const side = written[i + 1]?.old === null ? 1 : -1;
    const beside = places[i + side] - side;
    if (places[i + side] >= 0 && present[beside] === "") lines[beside] = null;
  }

  const numberOf = (at: number): number => lines.slice(0, at + 1).filter((line) => line !== null).length;
  const changed = news
    .filter((at) => isAnyMissing && /^[^#].*subline["']? +(?:init|instant)\b/.test(present[at]))
    .map((at) => ({ number: numberOf(at), text: present[at] }));
  return { text: lines.filter((line) => line !== null).join("\n"), changed, lost, isAnyGone };
}
