// Finds a script's icon set and palette. They hold for the whole script, wherever their lines stand.
import type { ParsedFile } from "./syntax";

export type LookKind = "icons" | "palettes";

export const lookKindOf = ({ library }: ParsedFile): LookKind | undefined =>
  (["icons", "palettes"] as const).find((kind) => library?.startsWith(`${kind}/`));

/** The last of each kind wins, so a line after a theme changes the theme. */
export function looksOf(file: ParsedFile, found = new Map<LookKind, ParsedFile>()): Map<LookKind, ParsedFile> {
  for (const statement of file.statements) {
    if (statement.kind !== "include") continue;
    const kind = lookKindOf(statement.file);
    if (kind !== undefined) found.set(kind, statement.file);
    else if (statement.file.library === null) looksOf(statement.file, found);
  }
  return found;
}
