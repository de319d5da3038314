// The compiler's passes, in order: source to program.
import type { Program } from "../../vm/program";
import type { Source } from "./diagnostic";
import { generate } from "./generator";
import { type Files, parseWithIncludes } from "./includes";
import { Report } from "./report";
import { resolve } from "./resolver";

/** Throws a `Diagnostic` at the first error. */
export function compile(source: Source, files: Files): Program {
  const report = new Report("first error");
  return generate(resolve(parseWithIncludes(source, files, report), files.library, report));
}
