// Finds a `def` with a block that is tested for a truth or a number. It gives only text, in which that truth is lost.
import type { Builtin } from "../../../vm/builtins/declare";
import { Kind } from "../../../vm/value";
import { quoted } from "../diagnostic";
import { bodiesOf, type Step, type Term } from "../tree";

/** Null for what a block would not spoil. */
function kindGivenBy({ name, gives }: Builtin): Kind | null {
  // It is as false as the nothing that it prints.
  if (name === "false") return null;
  return gives?.kind === Kind.Truth || gives?.kind === Kind.Number ? gives.kind : null;
}

/** Definitions may share others many times over, so the search gives up after this many steps. */
const MAX_STEPS = 1000;

class Search {
  private steps = 0;

  private anyOf<T>(items: readonly T[], find: (item: T) => Kind | null): Kind | null {
    for (const item of items) {
      const kind = ++this.steps > MAX_STEPS ? null : find(item);
      if (kind !== null) return kind;
    }
    return null;
  }

  /** What the value is in some branch. */
  kindOf(term: Term): Kind | null {
    if (term.kind === "get") return kindGivenBy(term.builtin);
    if (term.kind === "chain") return kindGivenBy(term.links[term.links.length - 1].builtin);
    if (term.kind === "and") return Kind.Truth;
    if (term.kind === "apply") return this.anyOf([term.procedure.value as Term], (value) => this.kindOf(value));
    // `a || b` never comes out as 0.
    if (term.kind === "or")
      return this.anyOf(term.terms, (operand) => (this.kindOf(operand) === Kind.Truth ? Kind.Truth : null));
    return this.anyOf(outcomesOf(term), (outcome) => this.kindOf(outcome));
  }

  /** What some branch prints, with nothing beside it. */
  printedAlone(steps: readonly Step[]): Kind | null {
    const printing = steps.filter(({ kind }) => kind !== "let" && kind !== "do");
    if (printing.length !== 1) return null;
    return this.anyOf(printing, (step) => {
      if (step.kind === "print") return this.kindOf(step.term);
      if (step.kind === "if") return this.anyOf(bodiesOf(step), (body) => this.printedAlone(body));
      if (step.kind === "call") return this.printedAlone(step.procedure.body);
      return step.kind === "block" ? this.printedAlone(step.body) : null;
    });
  }

  warningFor(test: Term): string | null {
    if (test.kind !== "capture" || test.call.kind !== "call") {
      for (const outcome of test.kind === "or" ? test.terms : outcomesOf(test)) {
        const warning = ++this.steps > MAX_STEPS ? null : this.warningFor(outcome);
        if (warning !== null) return warning;
      }
      return null;
    }
    const { name, parameters, body, place } = test.call.procedure;
    // The library means it: a battery at 0% is still a battery. Nor could the user follow the advice.
    if (place.file.library !== null) return null;
    const kind = this.printedAlone(body);
    if (kind === null) return null;
    const loss =
      kind === Kind.Truth ? "a truth prints nothing, so that counts as false" : 'the text "0" counts as true';
    return `${quoted(name)} gives the text that it prints, and ${loss}; write def ${name}${parameters.length > 0 ? "(…)" : ""} = value`;
  }
}

/** The terms that a `let` or a choice stands for. */
function outcomesOf(term: Term): Term[] {
  if (term.kind === "choice") return [...term.branches.map(({ value }) => value), term.otherwise];
  return term.kind === "load" && !term.variable.isParameter ? [term.variable.value as Term] : [];
}

/** The warning for a term that is tested, or null. */
export const truthAsText = (test: Term): string | null => new Search().warningFor(test);
