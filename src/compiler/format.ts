// Lays a script out in the one style, for `fmt` and the editor.
import type { Source } from "./diagnostic";
import { type Files, parseWithIncludes } from "./includes";
import { reprint } from "./print";
import { Report } from "./report";
import { resolve } from "./resolver";

/** Rounds only add breaks, so they come to an end; this bounds the time that takes. */
const MAX_ROUNDS = 20;

/** Throws `Diagnostic`: a script with an error may not mean what its tree says, so it is left alone. */
export function format(source: Source, files: Files): string {
  const report = new Report("first error");
  const file = parseWithIncludes(source, files, report);
  resolve(file, files.library, report);
  // A line break that one round makes counts as typed in the next, and may make a line before it break too.
  let before = source.text;
  let after = reprint(file);
  for (let round = 1; after !== before && round < MAX_ROUNDS; round++) {
    before = after;
    after = reprint(parseWithIncludes({ name: source.name, text: before }, files));
  }
  return after;
}
