// Works out zsh's arithmetic, on whole numbers and without assignments: now where the numbers are known, and else as calls for the script.

import { NUMBER } from "../../../../vm/builtins/gives";
import {
  asValue,
  constant,
  eachForm,
  formCount,
  ifElse,
  literal,
  runtimeValue,
  type Text,
  unknowable,
} from "../../evaluate/text";
import { Untranslatable } from "../../translator";
import {
  all,
  any,
  call,
  constantOf,
  type Expression,
  eq,
  expression,
  gt,
  lt,
  numberOrZero,
  provided,
  type Test,
} from "../../tree/build";
import { givenBy, giving, isNumber } from "../../tree/kinds";
import { either, opposite } from "../../tree/logic";
import { holds, withParts } from "../../tree/outline";
import { POSITIVE, type Shell } from "./shell";

/** From the loosest to the tightest. */
const LEVELS = [["||"], ["&&"], ["==", "!="], ["<=", ">=", "<", ">"], ["+", "-"], ["*", "/", "%"]];
const TOKEN = /\0\d+|\d+\.?\d*|[A-Za-z_]\w*|&&|\|\||[-+=!<>]=|\+\+|--|\S/g;

/** A number that is known now, or the expression that gives it at the prompt. */
type Operand = number | Expression;

const WHOLE_NUMBER = /^(?:-?\d{1,15})?$/;

/** Whether it is sure to be a whole number, or empty. Zsh would read other text as a fraction, a name or a sum. */
function isWhole(value: Expression): boolean {
  const content = constantOf(value);
  if (content !== undefined) return WHOLE_NUMBER.test(content);
  if (value.kind === "variable") return value.text === "SHLVL";
  if (value.kind === "choice")
    return (
      value.branches.every((each) => isWhole(each.value)) && (value.otherwise === null || isWhole(value.otherwise))
    );
  if (value.kind !== "call") return false;
  if (value.name === "time") return /^(?:%-?[dHIjmMsSuwyY])+$/.test(constantOf(value.args[0].value) ?? "");
  return value.name === "or" ? value.args.every((each) => isWhole(each.value)) : isNumber(value);
}

/** A number is text here too, so that a choice between two stays one. */
function numberIn(form: Text): Operand {
  const content = constant(form);
  if (content !== undefined && !WHOLE_NUMBER.test(content)) throw new Untranslatable(`"${content}" in a sum`);
  if (content !== undefined) return Number(content);
  const value = asValue(form);
  if (!isWhole(value)) throw new Untranslatable("a sum with text that may be no whole number");
  return isNumber(value) && !givenBy(value).canBeEmpty ? value : numberOrZero(value);
}

function eachNumber<T>(operand: Text, use: (n: Operand) => T, join: (test: Test, yes: T, no: T) => T): T {
  return formCount(operand) > 4
    ? use(numberIn(runtimeValue(asValue(operand))))
    : eachForm(operand, (form) => use(numberIn(form)), join);
}

const withPositiveAsOne = (operand: Text): Text =>
  operand.flatMap((piece) =>
    piece.kind === "opaque" && piece.details === POSITIVE ? literal("1") : [withParts(piece, withPositiveAsOne)],
  );

export const numberValue = (operand: Text): Expression => eachNumber(operand, expression, provided);
export const isNonZero = (operand: Text): Test =>
  eachNumber<Test>(withPositiveAsOne(operand), (n) => (typeof n === "number" ? n !== 0 : n), either);
const truth = (test: Test): Text => ifElse(test, literal("1"), literal("0"));

/** Whether it is a fact that counts something, and so is never negative. */
const isCount = (n: Operand): boolean =>
  typeof n !== "number" && n.kind === "call" && /^(?:git-|jobs|length|count|exit-code)/.test(n.name);

function compared(operator: string, a: Operand, b: Operand): Test {
  const isKnown = typeof a === "number" && typeof b === "number";
  if (operator === "==") {
    if (typeof a !== "number" && b === 0) return opposite(a);
    if (isKnown) return a === b;
    return isCount(a) && Number(b) < 0 ? false : eq(a, b);
  }
  if (operator === "<") return isKnown ? a < b : lt(a, b);
  if (operator === ">") {
    if (isKnown) return a > b;
    return isCount(a) && b === 0 ? (a as Expression) : gt(a, b);
  }
  return opposite(compared({ "!=": "==", "<=": ">", ">=": "<" }[operator] as string, a, b));
}

export function comparison(operator: string, left: Text, right: Text): Test {
  // Beside 0, any number above it is as good as 1.
  const comparable = constant(right) === "0" ? withPositiveAsOne(left) : left;
  return eachNumber(comparable, (a) => eachNumber(right, (b) => compared(operator, a, b), either), either);
}

function calculated(operator: string, left: Text, right: Text): Text {
  const calculate = (a: Operand, b: Operand): Text => {
    if ((b === 0 || typeof b !== "number") && "/%".includes(operator))
      throw new Untranslatable("a division by what may be 0");
    if (typeof a === "number" && typeof b === "number") {
      const exact = Math.trunc({ "+": a + b, "-": a - b, "*": a * b, "/": a / b, "%": a % b }[operator] as number);
      if (!Number.isSafeInteger(exact)) throw new Untranslatable("so large a number");
      return literal(String(exact));
    }
    // Zsh rounds towards 0.
    const quotient = giving(NUMBER, call("as-number", call("zsh-quotient", a, b)));
    if ("/%".includes(operator))
      return runtimeValue(operator === "/" ? quotient : giving(NUMBER, call("sub", a, call("mul", quotient, b))));
    return runtimeValue(giving(NUMBER, call({ "+": "add", "-": "sub", "*": "mul" }[operator] as string, a, b)));
  };
  return eachNumber(left, (a) => eachNumber(right, (b) => calculate(a, b), ifElse), ifElse);
}

function applied(operator: string, left: Text, right: Text): Text {
  if (operator === "||" || operator === "&&")
    return truth((operator === "||" ? any : all)(isNonZero(left), isNonZero(right)));
  return /[=<>]/.test(operator) ? truth(comparison(operator, left, right)) : calculated(operator, left, right);
}

/** A number as a sum prints it, where `07` is 7 and empty text is 0. What is opaque is never printed. */
function spelled(result: Text): Text {
  if (holds(result, ({ kind }) => kind === "opaque")) return result;
  return eachNumber(result, (n) => (typeof n === "number" ? literal(String(n)) : runtimeValue(n)), ifElse);
}

/** `parts` are the sum's typed text and expansions. `callFunction` serves a function that `functions -M` has declared. */
export function sumOf(parts: readonly Text[], shell: Shell, callFunction: (name: string, args: Text[]) => void): Text {
  const source = parts.map((part, i) => constant(part) ?? ` \0${i} `).join("");
  const tokens = [...(source.match(TOKEN) ?? [])];
  if (tokens.length === 0) return literal("0");
  if (tokens.length > 200 || /(?:&&|\|\||\?).*\w\(/.test(source)) throw new Untranslatable("such a sum");
  // An expansion that is empty leaves a hole in the sum, which is then another sum or a mistake.
  if (tokens.length > 1 && parts.some((part) => shell.mayBeEmpty(part)))
    throw new Untranslatable("a sum with a part that may be empty");
  const take = (...wanted: string[]): string | undefined => (wanted.includes(tokens[0]) ? tokens.shift() : undefined);
  const expect = (wanted: string | undefined): void => {
    if (tokens.shift() !== wanted) throw new Untranslatable(`the sum ${source.replace(/\0\d+/g, "…").trim()}`);
  };

  const named = (name: string): Text => {
    if (take("(")) {
      const args: Text[] = [];
      while (tokens.length > 0 && tokens[0] !== ")") {
        args.push(ternary());
        take(",");
      }
      expect(")");
      callFunction(name, args);
      return unknowable(`what ${name} gives`);
    }
    return shell.text(name);
  };

  const atom = (): Text => {
    const token = tokens.shift() ?? "";
    if (token === "!") return truth(opposite(isNonZero(atom())));
    if (token === "-" || token === "+") return calculated(token, literal("0"), atom());
    if (token === "?") return shell.text("?");
    if (/^[\0\d]/.test(token)) return token[0] === "\0" ? parts[Number(token.slice(1))] : literal(token);
    if (/^\w/.test(token)) return named(token);
    tokens.unshift(token);
    expect("(");
    const inner = ternary();
    expect(")");
    return inner;
  };

  const level = (depth: number): Text => {
    if (depth === LEVELS.length) return atom();
    let left = level(depth + 1);
    while (LEVELS[depth].includes(tokens[0])) left = applied(tokens.shift() as string, left, level(depth + 1));
    return left;
  };

  const ternary = (): Text => {
    const test = level(0);
    if (!take("?")) return test;
    const yes = ternary();
    expect(":");
    return ifElse(isNonZero(test), yes, ternary());
  };

  const result = ternary();
  expect(undefined);
  return spelled(result);
}
