// A tree-walking evaluator for the core of the language, written from its description, and programs to try it on.
import fc from "fast-check";

const VARIABLES = { A: "a", EMPTY: "", N: "10" };
export const ENV = VARIABLES;
const NAMES = ["x", "y"];

/** Operators and the calls that they stand for. */
const OPERATORS = { "&&": "and", "||": "or", "<": "lt", "==": "eq", "+": "add", "*": "mul" };

/** Without `isCurrent`, it has only what every release can read. */
const programs = (isCurrent) =>
  fc.letrec((tie) => ({
    value: fc.oneof(
      { depthSize: "small", maxDepth: 4 },
      fc.constantFrom("", "a", "ab", "9", "0", " ").map((text) => ["text", text]),
      fc.constantFrom("0", "1", "9.0", "-2").map((text) => ["number", text]),
      fc.constantFrom(...Object.keys(VARIABLES)).map((name) => ["env", name]),
      fc.constantFrom(...NAMES).map((name) => ["name", name]),
      fc.tuple(fc.constantFrom("not", "printed", ...(isCurrent ? ["!", "given"] : [])), tie("value")),
      fc.tuple(fc.constant("choice"), tie("value"), tie("value"), tie("value")),
      fc.tuple(fc.constantFrom("add", "mul"), tie("value"), tie("value")),
      fc.tuple(fc.constantFrom("and", "or", "concat", "lt", "contains", "strip-prefix"), tie("value"), tie("value")),
      ...(isCurrent
        ? [fc.tuple(fc.constantFrom(...Object.keys(OPERATORS), ">=", "string"), tie("value"), tie("value"))]
        : []),
    ),
    statement: fc.oneof(
      { depthSize: "small", maxDepth: 4 },
      fc.tuple(fc.constant("print"), tie("value")),
      fc.tuple(fc.constant("style"), fc.constantFrom("red", "blue", "default")),
      fc.tuple(fc.constant("let"), fc.constantFrom(...NAMES), tie("value")),
      fc.tuple(fc.constant("call"), tie("value")),
      fc.tuple(fc.constantFrom("block", "group", "def"), tie("program")),
      fc.tuple(fc.constant("for"), fc.array(tie("value"), { minLength: 1, maxLength: 3 }), tie("program")),
      fc.tuple(fc.constant("if"), tie("value"), tie("program"), tie("statement")),
    ),
    program: fc.array(tie("statement"), { maxLength: 5 }),
  })).program;

export const [program, earlierProgram] = [programs(true), programs(false)];

/** From the loosest. */
const RANKS = { "||": 1, "&&": 2, "<": 3, ">=": 3, "==": 3, "+": 4, "*": 5, "!": 6 };

/** It has brackets only where the ranks need them. Comparisons do not chain. */
function operationSource([kind, ...rest]) {
  const sides = rest.map((side, i) => {
    const [outer, inner] = [RANKS[kind], RANKS[side[0]] ?? 9];
    const isBare = inner > outer || (inner === outer && outer !== 3 && i === 0);
    // A string that is no number is refused beside a sum's sign.
    if (outer > 3 && outer < 6 && ["text", "string"].includes(side[0])) return `same(${valueSource(side)})`;
    return isBare ? bareSource(side) : `(${bareSource(side)})`;
  });
  return kind === "!" ? `!${sides[0]}` : sides.join(` ${kind} `);
}

const bareSource = (value) => (value[0] in RANKS ? operationSource(value) : valueSource(value));

function valueSource([kind, ...rest]) {
  // A bracket at the start of a statement would be taken for the call of a name before it.
  if (kind in RANKS) return `same(${operationSource([kind, ...rest])})`;
  if (kind === "given") return `same(${bareSource(rest[0])})`;
  if (kind === "string") return `"<\\(${bareSource(rest[0])})\\(${bareSource(rest[1])})"`;
  if (kind === "text") return JSON.stringify(rest[0]);
  if (kind === "number" || kind === "name") return rest[0];
  if (kind === "printed") return `concat(f(${valueSource(rest[0])}))`;
  // `pick` gives its one choice back, and its brackets end the choice.
  if (kind === "choice") return `pick(1, if ${rest.map(valueSource).toSpliced(2, 0, "else").join(" ")})`;
  return kind === "env" ? `$${rest[0]}` : `${kind}(${rest.map(valueSource).join(", ")})`;
}

function statementSource([kind, a, b, c]) {
  const braces = (body) => `{ ${body.map(statementSource).join("\n")} }`;
  if (kind === "print") return valueSource(a);
  if (kind === "style") return `text(${a})`;
  if (kind === "let") return `let ${a} = ${valueSource(b)}`;
  if (kind === "call") return `f(${valueSource(a)})`;
  if (kind === "for") return `for x, y in list(${a.map(valueSource).join(", ")}) ${braces(b)}`;
  if (kind === "if") return `if ${valueSource(a)} ${braces(b)} else ${statementSource(c)}`;
  return `${{ block: "", group: "group ", def: "def f(x) " }[kind]}${braces(a)}`;
}

export function sourceOf(statements) {
  const body = statements.map(statementSource).join("\n");
  return `let x = "x" let y = $A def f(x) { x }${body.includes("same(") ? " def same(x) = x" : ""}\n${body}`;
}

const data = (text) => ({ text, truth: text !== "", literal: false });
const truth = (holds) => ({ text: "", truth: holds, literal: false, isTruth: true });
const isNumber = (text) => /^-?(\d+\.?\d*|\.\d+)$/.test(text);

const number = (n) => (Number.isNaN(n) ? data("") : { ...data(String(n + 0)), truth: n !== 0 });

function evaluate([kind, a, b, c], scope) {
  if (kind in OPERATORS) return evaluate([OPERATORS[kind], a, b], scope);
  if (kind === "!") return evaluate(["not", a], scope);
  if (kind === ">=") return evaluate(["not", ["lt", a, b]], scope);
  if (kind === "given") return evaluate(a, scope);
  if (kind === "string") {
    const values = [a, b].map((value) => evaluate(value, scope));
    const literal = !values.some((value) => value.truth && !value.literal);
    return { text: `<${values[0].text}${values[1].text}`, truth: true, literal };
  }
  if (kind === "choice") return evaluate(evaluate(a, scope).truth ? b : c, scope);
  if (kind === "printed") {
    const printed = execute(["call", a], scope, { colour: "default" });
    return data(printed.map(({ value }) => value.text).join(""));
  }
  if (kind === "text") return { text: a, truth: a !== "", literal: true };
  if (kind === "number") return { text: a, truth: Number(a) !== 0, literal: true };
  if (kind === "env") return data(VARIABLES[a]);
  if (kind === "name") return scope[a];
  const left = evaluate(a, scope);
  if (kind === "not") return truth(!left.truth);
  const right = evaluate(b, scope);
  if (kind === "and") return truth(left.truth && right.truth);
  if (kind === "or" && (left.truth || right.truth)) return left.truth ? left : right;
  if (kind === "or") return right.isTruth ? right : { ...data(""), isZero: right.isZero || isNumber(right.text) };
  if (kind === "eq" && (left.isTruth || right.isTruth)) return truth(left.truth === right.truth);
  const [x, y] = [left.text, right.text];
  const numerals = [left, right].map(({ text, isZero }) => (isZero ? "0" : text));
  const compared = numerals.every(isNumber) ? numerals.map(Number) : [x, y];
  if (kind === "eq") return truth(compared[0] === compared[1]);
  if (kind === "lt") return truth(compared[0] < compared[1]);
  if (kind === "add" || kind === "mul") {
    const [m, n] = numerals.map((text) => (isNumber(text) && Math.abs(text) < 2 ** 53 ? Number(text) : Number.NaN));
    const result = kind === "add" ? m + n : m * n;
    return number(Math.abs(result) < 2 ** 53 ? result : Number.NaN);
  }
  if (kind === "contains") return truth(x.includes(y));
  return data(kind === "concat" ? x + y : x.startsWith(y) ? x.slice(y.length) : x);
}

/** Gives what was printed, as `{ value, colour }`. `state.colour` changes as it goes. */
function execute([kind, a, b, c], scope, state) {
  const block = (body, outer) => {
    const [inner, own] = [Object.create(outer), { ...state }];
    return body.flatMap((statement) => execute(statement, inner, own));
  };
  if (kind === "print") return [{ value: evaluate(a, scope), colour: state.colour }];
  if (kind === "block") return block(a, scope);
  if (kind === "call") return block(scope.f.body, { ...scope.f.scope, x: evaluate(a, scope) });
  if (kind === "if") return evaluate(a, scope).truth ? block(b, scope) : execute(c, Object.create(scope), state);
  if (kind === "for")
    return a.flatMap((item, i) =>
      block(b, Object.assign(Object.create(scope), { x: evaluate(item, scope), y: number(i + 1) })),
    );
  if (kind === "group") {
    const printed = block(a, scope);
    return printed.some(({ value }) => value.truth && !value.literal) ? printed : [];
  }
  if (kind === "style") state.colour = a;
  else if (kind === "let") scope[a] = evaluate(b, scope);
  else scope.f = { body: a, scope: { y: scope.y, f: scope.f } };
  return [];
}

/** In the notation of `looks`. */
export function interpret(statements) {
  const scope = { x: evaluate(["text", "x"]), y: data("a"), f: { body: [["print", ["name", "x"]]], scope: {} } };
  const state = { colour: "default" };
  let last = "default";
  let shown = "";
  for (const { value, colour } of statements.flatMap((statement) => execute(statement, scope, state))) {
    if (value.text === "") continue;
    shown += (colour === last ? "" : `<${colour.replace("default", "-")}/->`) + value.text;
    last = colour;
  }
  return shown;
}
