// Collects what is wrong with a script. A prompt needs only the first error; `check` and the editor want them all.
import { Diagnostic, type Source } from "./diagnostic";

/** A text with more is hardly a script, and the hint for each takes a search. */
const MAX_ERRORS = 50;

/** Thrown to end the search for errors. */
export class TooManyErrors extends Error {}

/** One finding to a place: a second one there follows from the first. */
class Findings {
  private readonly bySource = new Map<Source, Map<number, Diagnostic>>();
  count = 0;

  add(finding: Diagnostic): void {
    const byOffset = this.bySource.get(finding.source) ?? new Map<number, Diagnostic>();
    this.bySource.set(finding.source, byOffset);
    if (byOffset.has(finding.at)) return;
    byOffset.set(finding.at, finding);
    this.count++;
  }

  /** File by file, and from the top of each. */
  sorted(): Diagnostic[] {
    return [...this.bySource.values()].flatMap((byOffset) => [...byOffset.values()].sort((a, b) => a.at - b.at));
  }
}

export class Report {
  readonly errors = new Findings();
  readonly warnings = new Findings();
  private readonly skippedNames = new Set<string>();
  private hasSkippedInclude = false;

  constructor(
    /** With "first error", that is thrown, and nobody looks for warnings. */
    readonly wants: "first error" | "everything",
  ) {}

  error(error: Diagnostic): void {
    if (this.wants === "first error") throw error;
    this.errors.add(error);
    if (this.errors.count >= MAX_ERRORS) throw new TooManyErrors();
  }

  /** Gives `fallback` in place of the result if the work throws a `Diagnostic`, which is then reported. */
  attempt<T>(work: () => T, fallback: T): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Diagnostic)) throw error;
      this.error(error);
      return fallback;
    }
  }

  /** Notes source that could not be parsed, so that the uses of what it defines are not called errors too. */
  skipped(text: string): void {
    for (const [, name] of text.matchAll(/\b(?:let|def)\s+([\p{L}\p{M}\d_-]+)/gu)) this.skippedNames.add(name);
    this.hasSkippedInclude ||= /\binclude\b/.test(text);
  }

  mayHaveSkipped(name: string): boolean {
    return this.hasSkippedInclude || this.skippedNames.has(name);
  }
}
