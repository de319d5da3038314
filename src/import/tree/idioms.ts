// Puts a tree in the forms that a person would write: operators for calls, and strings with values in them.

import { BUILTIN_NAMED } from "../../compiler/builtins";
import { textInSum } from "../../compiler/operations";
import { COMPARISON, levelOf, MEANINGS, type Operator } from "../../compiler/operators";
import type { Call, Expression, Operation, Statement } from "../../compiler/syntax";
import { constantOf, lookup } from "./build";
import { same } from "./keys";
import { textsComparedBy } from "./kinds";
import { rewritten } from "./rewrite";

const operatorMeaning = (...names: readonly string[]): Operator | undefined =>
  (Object.keys(MEANINGS) as Operator[]).find((operator) => MEANINGS[operator].join() === names.join());

function asOperation(tree: Call): Expression {
  const operator = operatorMeaning(tree.name);
  const [first, ...others] = tree.args.map(({ value }) => value);
  if (operator === undefined || others.length === 0) return tree;
  const rest = others.map((value) => ({ operator, value, at: tree.at }));
  const level = levelOf(operator);
  const extendsFirst = first.kind === "operation" && level !== COMPARISON && levelOf(first.rest[0].operator) === level;
  const operation: Operation = extendsFirst
    ? { ...first, rest: [...first.rest, ...rest] }
    : { kind: "operation", first, rest, at: tree.at };
  return textInSum(operation) === undefined ? { ...operation, at: tree.at } : tree;
}

function asNegation(value: Expression, at: number): Expression {
  if (value.kind !== "operation") return { kind: "not", value, at };
  const [only] = value.rest;
  const operator = operatorMeaning(...MEANINGS[only.operator], "not");
  return operator === undefined ? { kind: "not", value, at } : { ...value, rest: [{ ...only, operator }], at };
}

/** How much of a line a value takes, roughly. Infinite if it would be hard to read inside a string. */
function widthOf(tree: Statement): number {
  const totalWidth = (values: readonly Expression[]): number =>
    values.reduce((sum, value) => sum + widthOf(value) + 2, 0);
  if (tree.kind === "call")
    return BUILTIN_NAMED.get(tree.name)?.act || tree.hasOwnLine || tree.name === "true"
      ? Number.POSITIVE_INFINITY
      : tree.name.length + totalWidth(tree.args.map(({ value }) => value));
  if (tree.kind === "operation") return totalWidth([tree.first, ...tree.rest.map(({ value }) => value)]);
  return "text" in tree && !tree.text.includes("\\") ? tree.text.length + 2 : Number.POSITIVE_INFINITY;
}

const LONGEST_VALUE = 44;
const LONGEST_STRING = 80;

const typedText = (tree: Statement): string | undefined => (tree.kind === "number" ? undefined : constantOf(tree));
const fitsInString = (tree: Statement): boolean => typedText(tree) !== undefined || widthOf(tree) <= LONGEST_VALUE;
const widthInString = (tree: Statement): number => typedText(tree)?.length ?? widthOf(tree) + 3;

/** The parts as one string, with the values in it. Null where that would read no better. */
function asString(parts: readonly Statement[]): Expression | null {
  const texts = [""];
  const values: Expression[] = [];
  for (const part of parts) {
    const text = typedText(part);
    if (text === undefined) {
      values.push(part as Expression);
      texts.push("");
    } else texts[texts.length - 1] += text;
  }
  // One space beside a value reads as well without quotes.
  if (parts.length < 2 || ["", " ", "\n"].includes(texts.join(""))) return null;
  const { at } = parts[0];
  return values.length === 0 ? { kind: "string", text: texts[0], at } : { kind: "template", texts, values, at };
}

/** Each run of text and short values becomes one string, which ends where a line of the prompt does. */
function withStrings(body: readonly Statement[]): Statement[] {
  const runs: Statement[][] = [];
  let width = 0;
  for (const tree of body) {
    const last = runs.at(-1)?.at(-1);
    const extendsRun =
      last !== undefined && fitsInString(last) && fitsInString(tree) && !typedText(last)?.endsWith("\n");
    width += widthInString(tree);
    if (extendsRun && width <= LONGEST_STRING) runs[runs.length - 1].push(tree);
    else {
      runs.push([tree]);
      width = widthInString(tree);
    }
  }
  return runs.flatMap((run) => asString(run) ?? run);
}

/** A short `concat` as a string. Only `concat` turns literals into data, so the caller must not depend on that. */
function withoutConcat(tree: Expression): Expression {
  const parts = tree.kind === "call" && tree.name === "concat" ? tree.args.map(({ value }) => value) : [];
  if (!parts.every(fitsInString)) return tree;
  const width = parts.reduce((sum, part) => sum + widthInString(part), 0);
  const string = width <= LONGEST_STRING ? asString(parts) : null;
  return string ? { ...string, at: tree.at } : tree;
}

/** Puts brackets around a test whose end no brace shows. */
function delimitedTest(test: Expression, body: Statement): Expression {
  if (test.kind === "not" && test.value.kind === "not") return delimitedTest(test.value.value, body);
  const isOpenEnded = test.kind === "operation" && body.kind !== "block" && !("block" in body);
  return isOpenEnded ? { kind: "brackets", value: test, at: test.at } : test;
}

/** Makes a `lookup` of a chain of tests that each compare the same value with some text, and print some text. */
function asTable(tree: Statement): Statement {
  if (tree.kind !== "if" || tree.branches.length < 3 || (tree.otherwise !== null && !fitsInString(tree.otherwise)))
    return tree;
  const rows = tree.branches.map(({ test, body }) => {
    const sides = textsComparedBy(test);
    if (sides === null || typedText(body) === undefined) return null;
    return { subject: sides[0], pair: [sides[1], body as Expression] as const };
  });
  const subject = rows[0]?.subject;
  if (subject === undefined || !rows.every((row) => row !== null && same(row.subject, subject))) return tree;
  return lookup(
    subject,
    rows.flatMap((row) => (row ? [row.pair] : [])),
    (tree.otherwise as Expression | null) ?? "",
  );
}

const withClearTests = (tree: Statement): Statement =>
  tree.kind === "if"
    ? { ...tree, branches: tree.branches.map(({ test, body }) => ({ test: delimitedTest(test, body), body })) }
    : tree;

function idiomOf(tree: Expression): Expression {
  if (tree.kind === "choice")
    return { ...tree, branches: tree.branches.map(({ test, value }) => ({ test: delimitedTest(test, value), value })) };
  if (tree.kind !== "call") return tree;
  const ignoresLiterals = BUILTIN_NAMED.get(tree.name)?.gives?.keepsLiterals === false;
  const call = ignoresLiterals
    ? { ...tree, args: tree.args.map((arg) => ({ ...arg, value: withoutConcat(arg.value) })) }
    : tree;
  return call.name === "not" && call.args.length === 1 ? asNegation(call.args[0].value, call.at) : asOperation(call);
}

export const idiomatic = (body: readonly Statement[]): readonly Statement[] =>
  rewritten(body, { value: idiomOf, sequence: (inner) => withStrings(inner.map(asTable).map(withClearTests)) });
