// Reads the records of set-ups of version 1, whose edits have no position.
import { type Edit, lineCount } from "./edits";
import type { Change } from "./plan";

/** An edit applied to every line with the text `before`. If that is empty, `after` was added at the top or the end. */
interface OldEdit {
  readonly before: string;
  readonly after: string;
  readonly isAtTop?: boolean;
}

function positionedEdits({ before, after, isAtTop }: OldEdit, text: string): Edit[] {
  if (before === "") {
    // A file with no final newline got one at the start of `after`.
    const added = isAtTop || text === "" || text.endsWith("\n") ? after : after.slice(1);
    return [{ at: isAtTop ? 0 : lineCount(text), old: null, lines: added.split("\n").slice(0, -1) }];
  }
  const lines = after.split("\n");
  return text.split("\n").flatMap((line, at): Edit[] => {
    if (line !== before) return [];
    return [lines.length === 1 ? { at, old: line, lines } : { at, old: null, lines: lines.slice(0, -1) }];
  });
}

export function fromVersion1(change: Omit<Change, "edits"> & { edits: OldEdit[] }): Change {
  const topFirst = change.edits.toSorted((a, b) => Number(b.isAtTop ?? false) - Number(a.isAtTop ?? false));
  return { ...change, edits: topFirst.flatMap((edit) => positionedEdits(edit, change.before ?? "")) };
}
