// The copy of a script's files, by which a new shell tells that the script is still the one that its pictures show.
//
// Its fields end in a NUL each: the stamp, the background, and then a path and a text for each file.
import { MAX_SCRIPT_BYTES } from "../../vm/limits";
import { readText } from "../system/io";

export interface Sources {
  /** The script's own file comes first. */
  readonly paths: readonly string[];
  /** SUBLINE_BACKGROUND, which the rc file may set; or `reported`, for a shell that asks its terminal. */
  readonly background: string;
}

/** Empty for a missing file. Shells drop final newlines as they read. */
function fieldFor(path: string): string {
  const text = readText(path, MAX_SCRIPT_BYTES);
  if (text === null) return "";
  let end = text.length;
  while (text[end - 1] === "\n") end--;
  return `=${text.slice(0, end).replaceAll("\0", "")}`;
}

export const sourcesText = (stamp: string, { paths, background }: Sources): string =>
  [stamp, background, ...paths.flatMap((path) => [path, fieldFor(path)]), ""].join("\0");

/** Null if there is no such copy. */
export function savedSources(path: string): (Sources & { readonly areCurrent: boolean }) | null {
  const text = readText(path, 8 * MAX_SCRIPT_BYTES);
  if (!text?.endsWith("\0")) return null;
  const [stamp, background = "", ...fields] = text.slice(0, -1).split("\0");
  const sources = { paths: fields.filter((_, i) => i % 2 === 0), background };
  return { ...sources, areCurrent: sourcesText(stamp, sources) === text };
}
