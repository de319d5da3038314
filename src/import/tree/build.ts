// Builds the syntax tree of a script. A reader says what it means with these, and never writes subline's syntax.

import { FILLED_LINE, LINE, NUMBER } from "../../../vm/builtins/gives";
import type { Argument, Block, Call, Def, Expression, Let, Statement } from "../../compiler/syntax";
import { distinct, same } from "./keys";
import { comparesAsText, giving, isTruth } from "./kinds";

export type { Expression, Statement };

/** A string stands for that text, and never for a name. A boolean is a test that is settled while translating. */
export type Value = Expression | string | number | boolean;
export type Test = Expression | boolean;
/** Named arguments. One that is undefined is left out. */
export type Named = Readonly<Record<string, Value | undefined>>;
/** Statements, nested in any way. */
export type Body = Statement | string | number | readonly Body[];

/** A built tree has no place in any source. */
const at = 0;

export function expression(value: Value): Expression {
  if (typeof value === "object") return value;
  if (typeof value === "number") return { kind: "number", text: String(value), at };
  if (typeof value === "boolean" || value === " ") return call(value === " " ? "_" : String(value));
  return { kind: "string", text: value.toWellFormed(), at };
}

/** Also a name by itself, such as `call("git-branch")`. */
export function call(name: string, ...values: readonly Value[]): Call {
  return { kind: "call", name, args: values.map((value) => ({ key: "", value: expression(value), at })), at };
}

export function withNamed(base: Call, named: Named): Call {
  const args = Object.entries(named).flatMap(([key, value]): Argument[] =>
    value === undefined ? [] : [{ key, value: expression(value), at }],
  );
  return { ...base, args: [...base.args, ...args] };
}

/** A call that stands for a segment, and so is not packed into a line with others. */
export const onOwnLine = (tree: Call): Call => ({ ...tree, hasOwnLine: true });

/** The arguments that differ from their defaults. */
export const differing = (args: Named, defaults: Named): Named =>
  Object.fromEntries(
    Object.entries(args).filter(
      ([key, value]) => !same(expression(value ?? false), expression(defaults[key] ?? false)),
    ),
  );

export const env = (name: string): Expression =>
  /^\w+$/.test(name) ? { kind: "variable", text: name, at } : call("env", name);

/** From a colour's name, its number or `#rrggbb`. Two words, `NAME COLOUR`, call the `def` NAME with that colour. */
export function colour(words: string): Expression {
  const [word, argument] = words.split(" ");
  if (argument !== undefined) return call(word, colour(argument));
  if (word.startsWith("#")) return { kind: "colour", text: word, at };
  return /^\d+$/.test(word) ? expression(Number(word)) : call(word);
}

/** The text of a value that is known while translating. */
export function constantOf(value: Value | Statement): string | undefined {
  if (typeof value !== "object") return typeof value === "boolean" ? undefined : String(value);
  if (value.kind === "string" || value.kind === "number") return value.text;
  return value.kind === "call" && value.name === "_" ? " " : undefined;
}

const isCallOf = (name: string, tree: Expression): tree is Call => tree.kind === "call" && tree.name === name;
const operands = (name: string, tree: Expression): Expression[] =>
  isCallOf(name, tree) ? tree.args.map(({ value }) => value) : [tree];

function combinedTests(word: "and" | "or", tests: readonly Test[]): Test {
  const decisive = word === "or";
  if (tests.includes(decisive)) return decisive;
  const undecided = distinct(tests.flatMap((test) => (typeof test === "boolean" ? [] : operands(word, test))));
  if (undecided.length === 0) return !decisive;
  return undecided.length === 1 ? undecided[0] : call(word, ...undecided);
}

export const all = (...tests: Test[]): Test => combinedTests("and", tests);
export const any = (...tests: Test[]): Test => combinedTests("or", tests);

export function not(test: Test): Test {
  if (typeof test === "boolean") return !test;
  const inner = isCallOf("not", test) ? test.args[0].value : null;
  // Twice `not` makes a truth of any value, so it may go only around one that is a truth already.
  return inner !== null && isTruth(inner) ? inner : call("not", test);
}

/** Compares as numbers, if both read as numbers. For names, versions and other text there is `sameText`. */
export const eq = (a: Value, b: Value): Call => call("eq", a, b);
/** Compares as text. The script has `==` where that means the same. */
export const sameText = (a: Value, b: Value): Call =>
  call(comparesAsText(expression(a), expression(b)) ? "eq" : "same-text", a, b);
export const gt = (a: Value, b: Value): Call => call("gt", a, b);
export const lt = (a: Value, b: Value): Call => call("lt", a, b);
export const atLeast = (value: Value, least: Value): Call => call("not", lt(value, least));
export const isOneOf = (value: Value, texts: readonly string[]): Test =>
  any(...texts.map((text) => sameText(value, text)));

/** The first value that is true. */
export function firstOf(...values: Value[]): Expression {
  const nonEmpty = values
    .filter((value) => constantOf(value) !== "")
    .flatMap((value) => operands("or", expression(value)));
  return nonEmpty.length > 1 ? call("or", ...nonEmpty) : (nonEmpty[0] ?? expression(""));
}

/** The local time, in a format of strftime's. */
export const localTime = (format: string): Call => giving(format === "" ? LINE : FILLED_LINE, call("time", format));

/** As a number, which is 0 for other text. `or` cannot give the number 0, as that is false. */
export const numberOrZero = (value: Value): Call =>
  giving(NUMBER, call("as-number", call("or", call("as-number", value), "0")));

export const concat = (...values: Value[]): Expression => {
  const nonEmpty = values.filter((value) => constantOf(value) !== "").map(expression);
  return nonEmpty.length === 0
    ? expression("")
    : call("concat", ...nonEmpty.flatMap((each) => operands("concat", each)));
};

/** The cases that still need a test, and the outcome where none of them holds. */
function reachableCases<T extends object>(cases: readonly (readonly [Test, T])[], none: T): [[Expression, T][], T] {
  const certainAt = cases.findIndex(([test]) => test === true);
  const fallback = certainAt < 0 ? none : cases[certainAt][1];
  const tested = (certainAt < 0 ? cases : cases.slice(0, certainAt)).filter(
    (each): each is [Expression, T] => each[0] !== false,
  );
  while (tested.length > 0 && same(tested[tested.length - 1][1], fallback)) tested.pop();
  return [tested, fallback];
}

/** The value of the first case whose test holds; else empty. */
export function choice(...cases: readonly (readonly [Test, Value])[]): Expression {
  const [tested, fallback] = reachableCases(
    cases.map(([test, value]) => [test, expression(value)]),
    expression(""),
  );
  const branches = tested.map(([test, value]) => ({ test, value }));
  if (tested.length === 0) return fallback;
  if (fallback.kind === "choice") return { ...fallback, branches: [...branches, ...fallback.branches] };
  return { kind: "choice", branches, otherwise: constantOf(fallback) === "" ? null : fallback, at };
}

export const provided = (test: Test, value: Value, otherwise: Value = ""): Expression =>
  choice([test, value], [true, otherwise]);

/** The value that is paired with the key; else `otherwise`. */
export function lookup(key: Value, pairs: readonly (readonly [Value, Value])[], otherwise: Value = ""): Expression {
  if (pairs.length === 0) return expression(otherwise);
  return call("lookup", key, ...pairs.flat(), ...(constantOf(otherwise) === "" ? [] : [otherwise]));
}

export function statements(body: Body): Statement[] {
  if (typeof body !== "object") return body === "" ? [] : [expression(body)];
  if (!("kind" in body)) return body.flatMap(statements);
  if (body.kind !== "choice") return constantOf(body) === "" ? [] : [body];
  return branches(...body.branches.map(({ test, value }) => [test, value] as const), [true, body.otherwise ?? ""]);
}

export const block = (body: Body, styles: readonly Expression[] = []): Block => ({
  kind: "block",
  styles,
  body: statements(body),
  at,
});

export const styled = (styles: readonly Expression[], body: Body): Statement[] =>
  styles.length === 0 || statements(body).length === 0 ? statements(body) : [block(body, styles)];

/** One statement goes without braces, so that `when(test, call("bold"))` lasts. */
function asOneStatement(body: readonly Statement[]): Statement {
  return body.length === 1 && !["if", "let", "def"].includes(body[0].kind) ? body[0] : block(body);
}

/** A statement as it can be written where the test is known to hold. */
function assuming(test: Test, tree: Statement): readonly Statement[] {
  if (typeof test === "boolean" || tree.kind !== "if") return [tree];
  const [{ test: inner, body }] = tree.branches;
  const known = operands("and", test);
  const isImplied = operands("and", inner).every((needed) => known.some((operand) => same(operand, needed)));
  return [isImplied ? body : tree];
}

/** The body of the first case whose test holds. */
export function branches(...cases: readonly (readonly [Test, Body])[]): Statement[] {
  const [tested, fallback] = reachableCases<Statement[]>(
    cases.map(([test, body]) => [test, statements(body).flatMap((inner) => assuming(test, inner))]),
    [],
  );
  if (tested.length === 0) return fallback;
  if (tested.length === 1 && tested[0][1].length === 0) return when(not(tested[0][0]), fallback);
  const arms = tested.map(([test, body]) => ({ test, body: asOneStatement(body) }));
  const [rest] = fallback;
  if (fallback.length === 1 && rest.kind === "if") return [{ ...rest, branches: [...arms, ...rest.branches] }];
  return [{ kind: "if", branches: arms, otherwise: fallback.length === 0 ? null : asOneStatement(fallback), at }];
}

export const when = (test: Test, yes: Body, no: Body = []): Statement[] => branches([test, yes], [true, no]);

/** A builtin with braces, such as `group` or `right`. */
export function wrapped(head: Call | string, body: Body): Statement {
  const inner = statements(body);
  const braces = inner.length === 1 && inner[0].kind === "block" ? inner[0] : block(inner);
  return { kind: "wrapped", call: typeof head === "string" ? call(head) : head, block: braces, at };
}

/** A part of the prompt with a name of the user's choosing. */
export function ownPart(name: string, body: Body): Statement {
  const typed = /^[A-Za-z][\w-]*$/.test(name) ? name : undefined;
  return wrapped(call("part", { kind: "string", text: name, typed, at }), body);
}

/** A part of the prompt, such as `right`, unless it is empty. */
export const part = (name: string, body: Body): Body => (statements(body).length === 0 ? [] : wrapped(name, body));

export const group = (...body: Body[]): Statement => wrapped("group", body);

export const each = (item: string, list: Value, body: Body, position = ""): Statement => ({
  kind: "for",
  item,
  position,
  list: expression(list),
  block: block(body),
  at,
});

/** The list of the true values that the items give. */
export const gathered = (item: string, list: Value, value: Value, position = ""): Expression => ({
  kind: "gather",
  item,
  position,
  list: expression(list),
  value: expression(value),
  at,
});

export const define = (name: string, value: Value): Let => ({ kind: "let", name, value: expression(value), at });

/** A parameter whose default is null goes by position. */
export function procedure(name: string, body: Body, defaults: Readonly<Record<string, Value | null>> = {}): Def {
  const parameters = Object.entries(defaults).map(([key, value]) => ({
    name: key,
    fallback: value === null ? null : expression(value),
    at,
  }));
  return { kind: "def", name, parameters, body: block(body), at };
}

/** A name that a script can use, made from any text. */
export const nameFrom = (text: string): string =>
  text.replaceAll("_", "-").replace(/[^A-Za-z\d-]/g, (char) => `_${char.charCodeAt(0).toString(16)}`);
