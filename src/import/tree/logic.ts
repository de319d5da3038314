// Shortens the tests that come about when a reader follows every path through a program.

import { all, any, choice, constantOf, type Expression, lookup, not, type Test } from "./build";
import { distinct, keyOf, same, sizeOf } from "./keys";
import { textsComparedBy } from "./kinds";

/** Splitting a longer test would take long, and gain little. */
const MAX_SPLIT_SIZE = 150;
const MAX_SPLITS = 200;
const MAX_COMPARED_CASES = 8;
const FEW_QUESTIONS = 6;

function operandsOf(test: Expression): { word: string; operands: Expression[] } | null {
  const isCompound = test.kind === "call" && ["and", "or", "not"].includes(test.name);
  return isCompound ? { word: test.name, operands: test.args.map(({ value }) => value) } : null;
}

/** The test, with the answers that are known filled in. */
function filledIn(test: Test, known: ReadonlyMap<string, boolean>): Test {
  if (typeof test === "boolean") return test;
  const answer = known.get(keyOf(test));
  if (answer !== undefined) return answer;
  const compound = operandsOf(test);
  if (compound === null) return test;
  const operands = compound.operands.map((operand) => filledIn(operand, known));
  if (compound.word === "not") return opposite(operands[0]);
  return compound.word === "and" ? all(...operands) : any(...operands);
}

/** Like `not`, for where only the truth counts. */
export function opposite(test: Test): Test {
  const compound = typeof test === "boolean" ? null : operandsOf(test);
  if (compound === null) return not(test);
  if (compound.word === "not") return compound.operands[0];
  const negatedInside = (compound.word === "and" ? any : all)(...compound.operands.map(opposite));
  return sizeOf(negatedInside) < sizeOf(not(test)) ? negatedInside : not(test);
}

/** `yes` where the test holds, and else `no`. */
export function either(test: Test, yes: Test, no: Test): Test {
  if (keyOf(yes) === keyOf(no)) return yes;
  if (yes === true) return any(test, no);
  return no === true ? any(opposite(test), yes) : any(all(test, yes), all(opposite(test), no));
}

function learn(known: Map<string, boolean>, test: Test, answer: boolean): void {
  if (typeof test === "boolean") return;
  known.set(keyOf(test), answer);
  const compound = operandsOf(test);
  if (compound?.word === "not") learn(known, compound.operands[0], !answer);
  else if (compound?.word === (answer ? "and" : "or"))
    for (const operand of compound.operands) learn(known, operand, answer);
}

const questionsIn = (test: Expression): Expression[] => operandsOf(test)?.operands.flatMap(questionsIn) ?? [test];

/** Shortens a test, for use where the `assumed` tests hold. It tries both answers to each question in turn. */
export function simplifiedTest(test: Test, assumed: readonly Test[] = []): Test {
  let splits = 0;
  const split = (rest: Test): Test => {
    if (typeof rest === "boolean" || ++splits > MAX_SPLITS || sizeOf(rest) > MAX_SPLIT_SIZE) return rest;
    const questions = questionsIn(rest);
    // A long test gets shorter only where it asks something twice.
    if (questions.length > FEW_QUESTIONS && distinct(questions).length === questions.length) return rest;
    const [question] = questions;
    const answered = (answer: boolean): Test => split(filledIn(rest, new Map([[keyOf(question), answer]])));
    const yes = answered(true);
    const no = answered(false);
    const rebuilt = either(question, yes, no);
    return sizeOf(rebuilt) < sizeOf(rest) ? rebuilt : rest;
  };
  if (typeof test === "boolean") return test;
  const known = new Map<string, boolean>();
  for (const assumption of assumed) learn(known, assumption, true);
  return split(filledIn(test, known));
}

type Case<T> = readonly [Test, T];

/** The value and the constant text that the test compares. Empty for any other test. */
function comparedIn(test: Test): readonly Expression[] {
  const sides = typeof test === "boolean" ? null : textsComparedBy(test);
  return sides !== null && constantOf(sides[1]) !== undefined ? sides : [];
}

function isTable(cases: readonly Case<object>[]): boolean {
  const subjects = cases.slice(0, -1).map(([test]) => comparedIn(test)[0]);
  return (
    cases.at(-1)?.[0] === true &&
    subjects.length > 1 &&
    subjects.every((subject) => subject !== undefined && same(subject, subjects[0]))
  );
}

/** The same cases, of which the first that holds is taken, with neighbours that agree made one. */
export function fewerCases<T extends object>(cases: readonly Case<T>[]): Case<T>[] {
  if (isTable(cases))
    return cases.filter(([test, outcome]) => test === true || !same(outcome, cases[cases.length - 1][1]));
  const runs: [Test[], T][] = [];
  for (const [test, outcome] of cases) {
    const last = runs.at(-1);
    if (last !== undefined && same(last[1], outcome)) last[0].push(test);
    else if (test !== false) runs.push([[test], outcome]);
  }
  const fewer = runs.map(
    ([tests, outcome]): Case<T> => [tests.length > 1 ? simplifiedTest(any(...tests)) : tests[0], outcome],
  );
  return fewer.length > MAX_COMPARED_CASES ? fewer : withoutNeedless(fewer);
}

/** Drops each case that the cases after it would answer in the same way. */
function withoutNeedless<T extends object>(cases: readonly Case<T>[]): Case<T>[] {
  const kept: Case<T>[] = [];
  for (let at = cases.length - 1; at >= 0; at--) {
    const [test, outcome] = cases[at];
    const agrees = kept.reduceRight<Test>(
      (rest, [laterTest, laterOutcome]) => either(laterTest, same(laterOutcome, outcome), rest),
      false,
    );
    const reached = all(test, ...cases.slice(0, at).map(([earlier]) => opposite(earlier)));
    if (simplifiedTest(all(reached, opposite(agrees))) !== false) kept.unshift(cases[at]);
  }
  return kept;
}

export function valueByCases(cases: readonly Case<Expression>[]): Expression {
  const fewer = fewerCases(cases);
  if (!isTable(fewer)) return choice(...fewer);
  const pairs = fewer.slice(0, -1).map(([test, outcome]) => [comparedIn(test)[1], outcome] as const);
  return lookup(comparedIn(fewer[0][0])[0], pairs, fewer[fewer.length - 1][1]);
}
