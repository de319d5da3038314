// Finds a word that a `def` does not know, where a parameter chooses among fixed words.
import { nearest, quoted } from "../diagnostic";
import type { Literal, Procedure, Term, Variable } from "../tree";

export interface Comparison {
  readonly subject: Term;
  readonly literals: readonly Literal[];
}

/** Between shorter words, one letter is no sign of a slip. */
const SHORTEST_MISSPELLING = 4;

function withLiterals(subject: Term, others: readonly Term[]): Comparison | null {
  const literals = others.flatMap((other) => (other.kind === "text" ? other : []));
  return literals.length === others.length ? { subject, literals } : null;
}

const ofPair = (a: Term, b: Term): Comparison | null => withLiterals(a, [b]) ?? withLiterals(b, [a]);

/** For `==`, `!=`, their builtins, and a `lookup`, where all but one side are fixed words. */
export function comparisonIn(term: Term): Comparison | null {
  if (term.kind === "chain" && term.links[0].builtin.name === "eq") return ofPair(term.first, term.links[0].args[0]);
  if (term.kind !== "get") return null;
  const [first, ...rest] = term.args;
  if (term.builtin.name === "eq" || term.builtin.name === "same-text") return ofPair(first, rest[0]);
  if (term.builtin.name !== "lookup" || first === undefined) return null;
  const keys = rest.filter((_, i) => i % 2 === 0 && i + 1 < rest.length);
  return withLiterals(first, keys);
}

/** Whether the def is one choice by that parameter, with nothing for any other word. */
export function hasNoOtherCase({ body, value }: Procedure, parameter: Variable): boolean {
  const isByParameter = (test: Term): boolean => {
    if (test.kind === "or") return test.terms.every(isByParameter);
    const subject = test.kind === "chain" && test.links.length > 1 ? undefined : comparisonIn(test)?.subject;
    return subject?.kind === "load" && subject.variable === parameter;
  };
  const [step, ...otherSteps] = body.filter(({ kind }) => kind !== "let");
  if (otherSteps.length > 0) return false;
  if (step?.kind === "if") return step.otherwise.length === 0 && step.branches.every(({ test }) => isByParameter(test));
  const term = step?.kind === "print" ? step.term : value;
  if (term?.kind === "get") return term.builtin.name === "lookup" && term.args.length % 2 === 1 && isByParameter(term);
  if (term?.kind !== "choice") return false;
  const hasElse = !(term.otherwise.kind === "text" && term.otherwise.place === undefined);
  return !hasElse && term.branches.every(({ test }) => isByParameter(test));
}

/**
 * An `else` may stand for a word that the code never spells out. So the comment above a def may list them all, as in
 * "`way` is one of `short`, `long` and `full`." Null if it has no such sentence.
 */
export function wordsInComment({ place }: Procedure, parameter: Variable): string[] | null {
  const { text } = place.file.source;
  const paragraph = text.slice(Math.max(0, text.lastIndexOf("\n\n", place.at)), place.at).replace(/\n *# /g, " ");
  const opening = `\`${parameter.name}\` is one of `;
  const start = paragraph.lastIndexOf(opening);
  if (start < 0) return null;
  const [sentence] = paragraph.slice(start + opening.length).split(/\.(?:\s|$)/);
  return [...sentence.matchAll(/`([^`]+)`/g)].map(([, word]) => word);
}

const withoutDigits = (word: string): string => word.replace(/\d/g, "");

/** The word that this one is a slip for, or null. One that differs only in digits, as `prod2` from `prod`, is meant. */
function misspeltWord(word: string, known: readonly string[]): string | null {
  const meant = nearest(word, known);
  if (meant === null || withoutDigits(meant) === withoutDigits(word)) return null;
  return Math.max(word.length, meant.length) < SHORTEST_MISSPELLING ? null : meant;
}

/** `isComplete` says that no word besides these means anything. */
export function notOnMenu(
  word: string,
  def: Procedure,
  parameter: Variable,
  words: ReadonlySet<string>,
  isComplete: boolean,
): string | null {
  if (word === "" || words.has(word)) return null;
  const known = [...words].filter((knownWord) => knownWord !== "");
  const meant = misspeltWord(word, known);
  const start = `${quoted(def.name)} does not know ${quoted(word)} as a value of ${quoted(parameter.name)}`;
  if (meant !== null) return `${start}; did you mean ${quoted(meant)}?`;
  return isComplete ? `${start}; it knows ${known.sort().map(quoted).join(", ")}` : null;
}
