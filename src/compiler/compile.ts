// The compiler's passes, in order: source to program.
import type { Program } from "../../vm/program";
import type { Source } from "./diagnostic";
import { generate } from "./generator";
import { type Files, parseWithIncludes } from "./includes";
import { resolve } from "./resolver";

/** Throws `Diagnostic`. */
export function compile(source: Source, files: Files): Program {
  const libraryIndex = (name: string): string => {
    for (const [library, text] of files.library) {
      if (text.includes(`\ndef ${name} `) || text.includes(`\ndef ${name}(`)) return library;
    }
    return "";
  };
  return generate(resolve(parseWithIncludes(source, files), libraryIndex));
}
