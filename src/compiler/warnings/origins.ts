// Finds the literals and parameters from which a value's text may come, through `let`s, choices, strings and `def`s.
import { alternativesOf, type Definition, type Literal, type Term, type Variable } from "../tree";

/** How an origin stands in the value. These are flags. */
export enum Fit {
  Alone = 0,
  /** It is one piece of a string. */
  Piece = 1,
  /** No space is known to stand before it, so its first word may be the end of another. */
  TouchesBefore = 2,
  TouchesAfter = 4,
}

export type Origins = ReadonlyMap<Literal | Variable, Fit>;

/** In a long chain of definitions each has all the origins before it, so the rest are let go. */
const MAX_ORIGINS = 300;
const NONE: Origins = new Map();

/** The pieces of a string with values in it, or of a `concat`. */
export function piecesJoinedBy(term: Term): readonly Term[] {
  if (term.kind === "join") return term.terms;
  return term.kind === "get" && term.builtin.name === "concat" ? term.args : [];
}

function fitBetween(before: Term | undefined, after: Term | undefined): Fit {
  const isApartBefore = before === undefined || (before.kind === "text" && before.text.endsWith(" "));
  const isApartAfter = after === undefined || (after.kind === "text" && after.text.startsWith(" "));
  return Fit.Piece | (isApartBefore ? 0 : Fit.TouchesBefore) | (isApartAfter ? 0 : Fit.TouchesAfter);
}

export class OriginFinder {
  private readonly ofDefinition = new Map<Definition, Origins>();

  /** To be called for each definition, after those that it uses. */
  learn(definition: Definition): void {
    if (definition.value !== null) this.ofDefinition.set(definition, this.of(definition.value));
  }

  /** Whether the def's value may be, or hold, that parameter's. */
  isGivenBack(def: Definition, parameter: Variable): boolean {
    return this.ofDefinition.get(def)?.has(parameter) ?? false;
  }

  of(term: Term): Origins {
    if (term.kind === "load" && !term.variable.isParameter) return this.ofDefinition.get(term.variable) ?? NONE;
    const origins = new Map<Literal | Variable, Fit>();
    const add = (origin: Literal | Variable, fit: Fit): void => {
      if (origins.size < MAX_ORIGINS) origins.set(origin, fit | (origins.get(origin) ?? Fit.Alone));
    };
    const addAll = (inner: Term, outerFit: Fit): void => {
      for (const [origin, fit] of this.of(inner)) add(origin, fit | outerFit);
    };
    if (term.kind === "text" || term.kind === "number") add(term, Fit.Alone);
    if (term.kind === "load") add(term.variable, Fit.Alone);
    if (term.kind === "apply") {
      const { parameters } = term.procedure;
      for (const [origin, fit] of this.ofDefinition.get(term.procedure) ?? NONE) {
        const position = parameters.indexOf(origin as Variable);
        if (position < 0) add(origin, fit);
        // A default may call a def with defaults of its own, so following those could double the work at each level.
        else if (term.args[position] !== parameters[position].value) addAll(term.args[position], fit);
      }
    }
    for (const alternative of alternativesOf(term)) addAll(alternative, Fit.Alone);
    const pieces = piecesJoinedBy(term);
    for (const [i, piece] of pieces.entries()) addAll(piece, fitBetween(pieces[i - 1], pieces[i + 1]));
    return origins;
  }
}
