// Finds all that is wrong or doubtful in a script, for `check` and the editor. It makes no program.
import type { Diagnostic, Source } from "./diagnostic";
import { type Files, parseWithIncludes } from "./includes";
import { Report, TooManyErrors } from "./report";
import { resolve } from "./resolver";
import { textLostInGroups } from "./warnings/groups";
import { unusedPaletteColours } from "./warnings/palette";
import { type Treatment, Uses } from "./warnings/uses";

export interface Examination {
  readonly errors: readonly Diagnostic[];
  /** What compiles, but cannot be what was meant. */
  readonly warnings: readonly Diagnostic[];
  /** What the last `def` of that name does with a parameter; null if there is no such. */
  treatmentOf(def: string, parameter: string): Treatment | null;
}

export function examine(source: Source, files: Files): Examination {
  const report = new Report("everything");
  const uses = new Uses();
  try {
    const script = report.attempt(() => resolve(parseWithIncludes(source, files, report), files.library, report), null);
    if (script !== null) uses.trace(script);
    // An error leaves a hole in the tree, of which these would make false warnings.
    if (script !== null && report.errors.count === 0) {
      const warnings = [...uses.warnings(), ...textLostInGroups(script), ...unusedPaletteColours(script)];
      for (const warning of warnings) report.warnings.add(warning);
    }
  } catch (error) {
    if (!(error instanceof TooManyErrors)) throw error;
  }
  return {
    errors: report.errors.sorted(),
    warnings: report.warnings.sorted(),
    treatmentOf: (def, parameter) => uses.ofParameter(def, parameter),
  };
}
