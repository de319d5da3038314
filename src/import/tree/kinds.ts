// Tells what kind of value an expression gives, from the rows of the builtins in it.
import { ANY_VALUE, type Gives, LINES, NUMBER } from "../../../vm/builtins/gives";
import { Kind, readsAsNumber } from "../../../vm/value";
import { BUILTIN_NAMED } from "../../compiler/builtins";
import type { Expression, Statement } from "../../compiler/syntax";
import { rewritten } from "./rewrite";

/** Marks a call with what it gives, where no row says so: for a `def`, or for arguments that always have an answer. */
export const giving = <T extends Expression>(gives: Gives, tree: T): T =>
  tree.kind === "call" ? { ...tree, gives } : tree;

export function givenBy(tree: Expression): Gives {
  if (tree.kind === "number") return NUMBER;
  if (tree.kind === "variable") return LINES;
  if (tree.kind !== "call") return ANY_VALUE;
  return tree.gives ?? BUILTIN_NAMED.get(tree.name)?.gives ?? ANY_VALUE;
}

export const isNumber = (tree: Expression): boolean => givenBy(tree).kind === Kind.Number;
export const isTruth = (tree: Expression): boolean => givenBy(tree).kind === Kind.Truth;

/** Whether it is sure not to be the number 0, which `||` would lose. */
export function isNeverZero(tree: Expression): boolean {
  if (tree.kind === "number") return Number(tree.text) !== 0;
  if (tree.kind !== "choice") return !isNumber(tree);
  const outcomes = tree.branches.map(({ value }) => value);
  return outcomes.every(isNeverZero) && (tree.otherwise === null || isNeverZero(tree.otherwise));
}

/** Whether it reads something that can have several lines: a variable, a fact, or a `def` that is marked so. */
export function readsLines(body: readonly Statement[]): boolean {
  let isFound = false;
  const note = (part: Expression): Expression => {
    const isSource = part.kind === "call" && (part.gives !== undefined || BUILTIN_NAMED.get(part.name)?.isFact);
    if ((isSource || part.kind === "variable") && givenBy(part).extent === "lines") isFound = true;
    return part;
  };
  rewritten(body, { value: note });
  return isFound;
}

/** A number as a sum would write it, so that no other spelling of it, such as `07` or `1.10`, is equal to it. */
function hasOneSpelling(tree: Expression): boolean {
  if (tree.kind === "string" || tree.kind === "number") return String(Number(tree.text)) === tree.text;
  return isNumber(tree);
}

/** Whether `a == b` holds just where the two are the same text. */
export function comparesAsText(a: Expression, b: Expression): boolean {
  const isNoNumber = (tree: Expression): boolean => tree.kind === "string" && !readsAsNumber(tree.text);
  return isNoNumber(a) || isNoNumber(b) || (hasOneSpelling(a) && hasOneSpelling(b));
}

function sidesOf(test: Expression): readonly Expression[] {
  if (test.kind === "operation") return test.rest[0].operator === "==" ? [test.first, test.rest[0].value] : [];
  return test.kind === "call" && ["eq", "same-text"].includes(test.name) ? test.args.map(({ value }) => value) : [];
}

/** The two sides of a test that compares text, as `lookup` does. Null for any other test. */
export function textsComparedBy(test: Expression): readonly Expression[] | null {
  const sides = sidesOf(test);
  if (sides.length !== 2) return null;
  return (test.kind === "call" && test.name === "same-text") || comparesAsText(sides[0], sides[1]) ? sides : null;
}
