// The builtins that do arithmetic. Where there is no answer, the result is empty.
import { ABSENT, EMPTY, integer, itemsOf, Kind, number, numeral, readsAsNumber, Trust, text, Value } from "../value";
import { type Builtin, pure } from "./declare";
import { NUMBER_OR_EMPTY, WORD } from "./gives";

/** Fifteen digits are all that a double is sure of, so 0.1 + 0.2 is 0.3. */
function result(n: number): Value {
  if (!(Math.abs(n) <= Number.MAX_SAFE_INTEGER)) return EMPTY;
  if (Number.isInteger(n)) return number(n + 0);
  const tidy = Number(n.toPrecision(15));
  if (Math.abs(tidy) >= 1e-6) return number(tidy);
  // JavaScript would write so small a number with an exponent.
  const digits = tidy.toFixed(15).replace(/\.?0+$/, "");
  return Number(digits) === 0 ? number(0) : new Value(Kind.Number, digits, Trust.Name, true);
}

/** A number too long for a double would give a wrong answer. */
function numberOf(value: Value): number {
  const digits = numeral(value);
  return readsAsNumber(digits) && Math.abs(Number(digits)) <= Number.MAX_SAFE_INTEGER ? Number(digits) : Number.NaN;
}

function arithmetic(name: string, parameters: string[], help: string, step: (a: number, b: number) => number): Builtin {
  return pure(name, parameters, NUMBER_OR_EMPTY, help, (_, args) =>
    result(args.map(numberOf).reduce((a, b) => step(a, b))),
  );
}

function round(n: number, digits: number): number {
  const scale = 10 ** Math.max(-15, Math.min(15, digits));
  if (Number.isInteger(n) && digits >= 0) return n;
  return (Math.sign(n) * Math.round(Number((Math.abs(n) * scale).toPrecision(15)))) / scale;
}

const UNITS = ["B", "KiB", "MiB", "GiB", "TiB", "PiB"];

function readableSize(bytes: number): Value {
  if (!(bytes >= 0)) return EMPTY;
  let power = 0;
  while (power < UNITS.length - 1 && bytes >= 1024 ** (power + 1)) power++;
  return text(`${power === 0 ? Math.round(bytes) : (bytes / 1024 ** power).toFixed(1)}${UNITS[power]}`);
}

export const NUMBERS: readonly Builtin[] = [
  arithmetic(
    "add",
    ["a", "b", "more..."],
    "The sum. Like all of these, it is empty if an argument is not a number.",
    (a, b) => a + b,
  ),
  arithmetic("sub", ["a", "b"], "a less b.", (a, b) => a - b),
  arithmetic("mul", ["a", "b", "more..."], "The product.", (a, b) => a * b),
  arithmetic("div", ["a", "b"], "a divided by b, with its fraction. Empty if b is 0.", (a, b) => a / b),
  arithmetic("mod", ["a", "b"], "The remainder of a divided by b, with the sign of b.", (a, b) =>
    a % b !== 0 && a < 0 !== b < 0 ? (a % b) + b : a % b,
  ),
  pure("sum", ["list"], NUMBER_OR_EMPTY, "The sum of a list's items.", (_, args) =>
    result(itemsOf(args[0]).reduce((total, item) => total + numberOf(item), 0)),
  ),
  arithmetic("min", ["a", "b", "more..."], "The smallest.", Math.min),
  arithmetic("max", ["a", "b", "more..."], "The largest.", Math.max),
  pure(
    "round",
    ["n", "digits="],
    NUMBER_OR_EMPTY,
    "The nearest whole number, or one with at most that many decimals. Halves go away from 0.",
    (_, args) => result(round(numberOf(args[0]), args[1] === ABSENT ? 0 : integer(args[1]))),
  ),
  pure(
    "as-number",
    ["text"],
    NUMBER_OR_EMPTY,
    "The number that the text spells. Unlike the text `0`, the number 0 is false.",
    (_, args) => result(numberOf(args[0])),
  ),
  pure("floor", ["n"], NUMBER_OR_EMPTY, "The whole number at or below n.", (_, args) =>
    result(Math.floor(numberOf(args[0]))),
  ),
  pure("readable-size", ["bytes"], WORD, "Bytes as `512B` or `1.5GiB`.", (_, args) => readableSize(numberOf(args[0]))),
];
