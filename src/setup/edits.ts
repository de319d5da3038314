// Edits to an rc file, by whole lines, and how they are taken back after the user has edited it too.

/** One line of a file, and what takes its place. With nothing before, the lines are added at the end. */
export interface Edit {
  readonly before: string;
  readonly after: string;
  /** New lines go at the start instead. */
  readonly isAtTop?: boolean;
}

export function applied(text: string, edits: readonly Edit[]): string {
  const lines = text
    .split("\n")
    .map((line) => edits.find(({ before }) => before !== "" && before === line)?.after ?? line);
  const added = (atTop: boolean): string =>
    edits.find(({ before, isAtTop = false }) => before === "" && isAtTop === atTop)?.after ?? "";
  return added(true) + lines.join("\n") + added(false);
}

const isBlank = (line: string | undefined): boolean => line?.trim() === "";
/** An editor may have indented the line, or changed its ending. */
const isSame = (a: string, b: string): boolean => a.trim() === b.trim();

/** Removes the lines that an edit has added. False if one that does something is no longer there. */
function removeAdded(lines: string[], { after, isAtTop }: Edit): boolean {
  const added = after.split("\n").filter((line) => line !== "");
  const places = added.map((own) => lines[isAtTop ? "findIndex" : "findLastIndex"]((line) => isSame(line, own)));
  if (places.some((at, i) => at < 0 && !added[i].trimStart().startsWith("#"))) return false;
  const found = places.filter((at) => at >= 0).sort((a, b) => a - b);
  // The blank line that set them apart goes too, if it is still beside them.
  if (after.startsWith("\n") && isBlank(lines[found[0] - 1])) found.unshift(found[0] - 1);
  const below = found[found.length - 1] + 1;
  if (after.endsWith("\n\n") && below < lines.length - 1 && isBlank(lines[below])) found.push(below);
  for (const at of found.reverse()) lines.splice(at, 1);
  return true;
}

/** Undefined if an edit's lines are no longer there. Every other line stays whole, and in its order. */
export function reverted(text: string, edits: readonly Edit[]): string | undefined {
  const lines = text.split("\n");
  for (const edit of edits) {
    const [before, after] = [edit.before, edit.after.split("\n")];
    if (before === "") {
      if (!removeAdded(lines, edit)) return undefined;
      continue;
    }
    // A line was made into one other, or had lines put around it. A file may have held it twice.
    const at = lines.findIndex((line) => isSame(line, after.find((own) => own !== before) ?? ""));
    if (at < 0) return undefined;
    if (after.length === 1) lines[at] = before;
    else if (!removeAdded(lines, { before: "", after: after.filter((own) => own !== before).join("\n") }))
      return undefined;
  }
  return lines.join("\n");
}
