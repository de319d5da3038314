// Turns operators into the builtins that they stand for. A script's own `add` or `eq` does not change them.

import type { Builtin } from "../../vm/builtins/declare";
import { readsAsNumber } from "../../vm/value";
import { BUILTIN_NAMED } from "./builtins";
import { levelOf, MEANINGS, type Operator, SUM } from "./operators";
import type { Expression, Operation } from "./syntax";
import type { Link, Term } from "./tree";

const link = (name: string, ...args: Term[]): Link => ({ builtin: BUILTIN_NAMED.get(name) as Builtin, args });

export const negated = (term: Term): Term => ({ kind: "chain", first: term, links: [link("not")] });

/** `terms` has one more than `operators`. */
export function operated(operators: readonly Operator[], terms: readonly Term[]): Term {
  if (operators[0] === "&&" || operators[0] === "||") return { kind: operators[0] === "&&" ? "and" : "or", terms };
  const links: Link[] = [];
  operators.forEach((operator, i) => {
    const [name, ...appliedAfter] = MEANINGS[operator];
    const last = links.at(-1);
    // `a + b + c` is one call, as `add(a, b, c)` is.
    if (last?.builtin.name === name && last.builtin.variadic) last.args.push(terms[i + 1]);
    else links.push(link(name, terms[i + 1]), ...appliedAfter.map((next) => link(next)));
  });
  return { kind: "chain", first: terms[0], links };
}

export const TEXT_IN_SUM = 'sums take numbers; to join text, put the values in a string: "\\(user)@\\(host)"';

/** An operand of a sum that is plainly no number. */
export function textInSum({ first, rest }: Operation): Expression | undefined {
  if (levelOf(rest[0].operator) < SUM) return undefined;
  const isText = (value: Expression): boolean =>
    value.kind === "string" ? !readsAsNumber(value.text) : value.kind === "call" && value.name === "_";
  return [first, ...rest.map(({ value }) => value)].find(isText);
}
