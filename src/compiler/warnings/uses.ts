// Follows each literal to what it is used as, also through parameters, and warns of one that does not suit that use.
import type { Builtin } from "../../../vm/builtins/declare";
import { WORDS } from "../../../vm/builtins/segments";
import { parameterAt } from "../arguments";
import { COLOUR_PARAMETERS, notAColour } from "../colours";
import { Diagnostic } from "../diagnostic";
import { notARegex, notAStyle, notAWordOf } from "../literals";
import {
  alternativesOf,
  bodiesOf,
  type CheckedScript,
  type Literal,
  type Procedure,
  type Step,
  type Term,
  type Variable,
} from "../tree";
import { foreignMarkIn } from "./foreign-marks";
import {
  isNumber,
  neverGiven,
  notANumber,
  sidesOrderedBy,
  swappedArguments,
  takesNumber,
  versionAsText,
} from "./kinds";
import { type Comparison, comparisonIn, hasNoOtherCase, notOnMenu, wordsInComment } from "./menus";
import { Fit, OriginFinder, piecesJoinedBy } from "./origins";

/** One that ends in `=` is the parameter of a builtin that takes one of a few words. */
export type Use = "colour" | "styles" | "regex" | "number" | "printed" | `${string}=` | "other";

/** What is done with a value. Testing it for truth counts as nothing. */
export interface Treatment {
  readonly uses: Set<Use>;
  /** The fixed words that it is compared with. */
  readonly words: Set<string>;
  /** No word besides those means anything. */
  hasAllWords?: boolean;
}

export const usedAs = (use: Use): Treatment => ({ uses: new Set([use]), words: new Set() });

/** `parameter` is written as in the builtin's declaration. */
export function useOfParameter(builtin: Builtin, parameter: string): Use {
  // Scripts with any word for `thin-text=` have compiled, so that one gets only a warning.
  if (COLOUR_PARAMETERS.includes(parameter) || parameter === "thin-text=") return "colour";
  if (takesNumber(builtin, parameter)) return "number";
  if (parameter === "regex") return "regex";
  if (builtin.name === "styles") return "styles";
  return WORDS[parameter] === undefined ? "other" : (parameter as Use);
}

/** What a piece of a string is used as, when the string has that use. */
function useOfPiece(use: Use, fit: Fit): Use {
  const isWholeWords = (fit & (Fit.TouchesBefore | Fit.TouchesAfter)) === 0;
  return use === "printed" || (use === "styles" && isWholeWords) ? use : "other";
}

function faultInStyles(text: string, fit: Fit): string | null {
  const words = text.split(" ").slice(fit & Fit.TouchesBefore ? 1 : 0, fit & Fit.TouchesAfter ? -1 : undefined);
  return words.map(notAStyle).find((fault) => fault !== null) ?? null;
}

function faultInUse(text: string, use: Use, fit: Fit): string | null {
  if (use === "printed") return foreignMarkIn(text);
  if (use === "styles") return faultInStyles(text, fit);
  if (fit !== Fit.Alone || use === "other") return null;
  if (use === "colour") return notAColour(text);
  if (use === "number") return notANumber(text);
  return use === "regex" ? notARegex(text) : notAWordOf(use, text);
}

export class Uses {
  private readonly origins = new OriginFinder();
  private readonly treatments = new Map<Variable, Treatment>();
  private readonly procedures = new Map<string, Procedure>();
  /** With the `def` that prints the literal, if that is the fault. */
  private readonly faults: { readonly warning: Diagnostic; readonly printedBy: Procedure | null }[] = [];
  /** What these print is some other builtin's argument, and may well be meant for a shell. */
  private readonly captured = new Set<Procedure>();
  private current: Procedure | null = null;

  trace({ definitions, parts }: CheckedScript): void {
    // Each comes after all that it uses, so what a `def` does with its parameters is known before any call of it.
    for (const definition of definitions) {
      this.origins.learn(definition);
      if (definition.kind === "procedure") this.procedure(definition);
      else this.visit(definition.value as Term);
    }
    for (const steps of parts) this.steps(steps ?? []);
  }

  warnings(): Diagnostic[] {
    return this.faults
      .filter(({ printedBy }) => printedBy === null || !this.captured.has(printedBy))
      .map(({ warning }) => warning);
  }

  /** For the last `def` of that name; null if there is none. */
  ofParameter(def: string, name: string): Treatment | null {
    const parameter = this.procedures.get(def)?.parameters.find((candidate) => candidate.name === name);
    return parameter === undefined ? null : this.treatmentOf(parameter);
  }

  private treatmentOf(parameter: Variable): Treatment {
    const treatment = this.treatments.get(parameter) ?? { uses: new Set(), words: new Set() };
    this.treatments.set(parameter, treatment);
    return treatment;
  }

  private procedure(procedure: Procedure): void {
    this.procedures.set(procedure.name, procedure);
    this.current = procedure;
    this.steps(procedure.body);
    if (procedure.value !== null) this.visit(procedure.value);
    for (const parameter of procedure.parameters) {
      this.completeWords(procedure, parameter);
      if (parameter.value !== null) this.consume(parameter.value, this.treatmentOf(parameter));
    }
    this.current = null;
  }

  /** Adds the words that a def knows, though it does not compare with them. */
  private completeWords(procedure: Procedure, parameter: Variable): void {
    const treatment = this.treatmentOf(parameter);
    const { uses, words } = treatment;
    if (words.size === 0) return;
    const listed = wordsInComment(procedure, parameter);
    const isClosedByCode = treatment.hasAllWords || (words.size > 1 && hasNoOtherCase(procedure, parameter));
    treatment.hasAllWords = listed !== null || (isClosedByCode && uses.size === 0);
    for (const word of listed ?? []) words.add(word);
    if (parameter.value?.kind === "text") words.add(parameter.value.text);
  }

  private steps(steps: readonly Step[]): void {
    for (const step of steps) {
      if (step.kind === "print") this.consume(step.term, usedAs("printed"));
      else if (step.kind === "do") this.builtinCall(step.builtin, step.args);
      else if (step.kind === "call") this.procedureCall(step.procedure, step.args);
      else if (step.kind === "for") this.consume(step.list, usedAs("other"));
      else if (step.kind === "if") for (const { test } of step.branches) this.visit(test);
      for (const body of bodiesOf(step)) this.steps(body);
    }
  }

  /** Goes through the uses inside a term. What becomes of the term's own value is the caller's to say. */
  private visit(term: Term): void {
    const comparison = comparisonIn(term);
    if (comparison !== null) this.comparison(comparison);
    const sides = sidesOrderedBy(term);
    if (sides.length > 0) {
      this.orderedSide(sides[0], sides[1]);
      this.orderedSide(sides[1], sides[0]);
      return;
    }
    const passedOn = [...alternativesOf(term), ...piecesJoinedBy(term)];
    for (const inner of passedOn) this.visit(inner);
    switch (term.kind) {
      case "choice":
        for (const { test } of term.branches) this.visit(test);
        break;
      case "and":
        for (const test of term.terms) this.visit(test);
        break;
      case "gather":
        for (const inner of [term.list, term.value]) this.consume(inner, usedAs("other"));
        break;
      case "capture":
        if (term.call.kind === "call") this.captured.add(term.call.procedure);
        this.steps([term.call]);
        break;
      case "apply":
        this.procedureCall(term.procedure, term.args);
        break;
      case "chain":
        if (comparison !== null) break;
        this.builtinCall(term.links[0].builtin, [term.first]);
        for (const { builtin, args } of term.links) this.builtinCall(builtin, args);
        break;
      case "get":
        if (comparison === null) this.builtinCall(term.builtin, term.args, new Set(passedOn));
        break;
    }
  }

  private comparison({ subject, literals }: Comparison): void {
    this.consume(subject, { uses: new Set(), words: new Set(literals.map(({ text }) => text)) });
    for (const literal of literals) this.warn(literal, neverGiven(subject, literal.text));
  }

  private orderedSide(side: Term, otherSide: Term): void {
    if (side.kind === "text" || side.kind === "number") this.warn(side, versionAsText(side, otherSide));
    this.consume(side, usedAs(isNumber(otherSide) ? "number" : "other"));
  }

  /** `passedOn` are the arguments that may come out as the call's value. */
  private builtinCall(builtin: Builtin, args: readonly Term[], passedOn?: ReadonlySet<Term>): void {
    if (args[0]?.kind === "number") this.warn(args[0], swappedArguments(builtin, args));
    for (const [i, arg] of args.entries()) {
      if (builtin.name === "not") this.visit(arg);
      else if (!passedOn?.has(arg))
        this.consume(arg, usedAs(useOfParameter(builtin, parameterAt(builtin.parameters, i))));
    }
  }

  private procedureCall(procedure: Procedure, args: readonly Term[]): void {
    for (const [i, parameter] of procedure.parameters.entries()) {
      if (args[i] === parameter.value) continue;
      const treatment = this.treatmentOf(parameter);
      this.consume(args[i], treatment);
      const { uses, words, hasAllWords = false } = treatment;
      const isOnlyCompared = words.size > 0 && uses.size === 0 && !this.origins.isGivenBack(procedure, parameter);
      if (!isOnlyCompared && !hasAllWords) continue;
      for (const [origin, fit] of this.origins.of(args[i])) {
        if (origin.kind === "text" && fit === Fit.Alone)
          this.warn(origin, notOnMenu(origin.text, procedure, parameter, words, hasAllWords));
      }
    }
  }

  private consume(term: Term, treatment: Treatment): void {
    this.visit(term);
    for (const [origin, fit] of this.origins.of(term)) {
      if (origin.kind === "variable") this.passBack(treatment, origin, fit);
      else this.checkLiteral(origin, treatment, fit);
    }
  }

  /** What is done with a value is done with the parameter from which it comes. */
  private passBack({ uses, words, hasAllWords }: Treatment, parameter: Variable, fit: Fit): void {
    const treatment = this.treatmentOf(parameter);
    if (fit === Fit.Alone) {
      for (const use of uses) treatment.uses.add(use);
      for (const word of words) treatment.words.add(word);
      treatment.hasAllWords ||= hasAllWords;
    } else {
      for (const use of uses) treatment.uses.add(useOfPiece(use, fit));
      if (words.size > 0) treatment.uses.add("other");
    }
  }

  private checkLiteral(literal: Literal, { uses, words }: Treatment, fit: Fit): void {
    // A word that the def looks for may never get as far as the use.
    if (literal.text === "" || literal.place?.file.library !== null || words.has(literal.text)) return;
    for (const use of uses) {
      // A def that has another use for the value may take both numbers and text.
      if (use === "number" && uses.size > 1) continue;
      this.warn(literal, faultInUse(literal.text, use, fit), use === "printed" ? this.current : null);
    }
  }

  private warn({ place }: Literal, message: string | null, printedBy: Procedure | null = null): void {
    if (message === null || place?.file.library !== null) return;
    this.faults.push({ warning: new Diagnostic(place.file.source, place.at, message), printedBy });
  }
}
