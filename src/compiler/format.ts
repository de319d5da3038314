// Lays a script out in the one style, for `fmt` and the editor.
import type { Source } from "./diagnostic";
import { type Files, libraryDefining, parseWithIncludes } from "./includes";
import { reprint } from "./print";
import { resolve } from "./resolver";

/** Throws `Diagnostic`: a script with an error may not mean what its tree says, so it is left alone. */
export function format(source: Source, files: Files): string {
  const file = parseWithIncludes(source, files);
  resolve(file, (name) => libraryDefining(name, files.library), null);
  return reprint(file);
}
