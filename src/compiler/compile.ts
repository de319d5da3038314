// The compiler's passes, in order: source to program.
import type { Program } from "../../vm/program";
import type { Diagnostic, Source } from "./diagnostic";
import { generate } from "./generator";
import { type Files, libraryDefining, parseWithIncludes } from "./includes";
import { resolve } from "./resolver";

/** Throws `Diagnostic`. What compiles but cannot be meant is added to `warnings`. */
export function compile(source: Source, files: Files, warnings: Diagnostic[] | null = null): Program {
  return generate(resolve(parseWithIncludes(source, files), (name) => libraryDefining(name, files.library), warnings));
}
