// The builtins that test and compare.
import { boolean, FALSE, Kind, numeral, readsAsNumber, SILENT_ZERO, TRUE, text, type Value } from "../value";
import { type Builtin, form, pure } from "./declare";
import { AN_ARGUMENT, LINES, TRUTH } from "./gives";

/** Negative, zero or positive. */
function order(a: string, b: string): number {
  if (readsAsNumber(a) && readsAsNumber(b)) {
    const difference = Number(a) - Number(b);
    // Long ids would round to the same double.
    const exact = difference === 0 && a.length > 15 && !a.includes(".") && !b.includes(".");
    return exact ? Number(BigInt(a) - BigInt(b)) : difference;
  }
  return a < b ? -1 : a > b ? 1 : 0;
}

function orderOfValues(a: Value, b: Value): number {
  const areNumbers = readsAsNumber(numeral(a)) && readsAsNumber(numeral(b));
  return areNumbers ? order(numeral(a), numeral(b)) : order(a.text, b.text);
}

/** Whether the test holds for some spelling of each value. */
function anySpelling(a: Value, b: Value, test: (a: string, b: string) => boolean): boolean {
  if (a.spellings.length + b.spellings.length === 0) return test(a.text, b.text);
  return [a.text, ...a.spellings].some((left) => [b.text, ...b.spellings].some((right) => test(left, right)));
}

function equal(a: Value, b: Value): boolean {
  if (a.kind === Kind.Truth || b.kind === Kind.Truth) return a.truth === b.truth;
  if (a === SILENT_ZERO || b === SILENT_ZERO) return orderOfValues(a, b) === 0;
  return anySpelling(a, b, (left, right) => left === right || order(left, right) === 0);
}

export const LOGIC: readonly Builtin[] = [
  pure("true", [], TRUTH, "True. It prints nothing.", () => TRUE),
  pure("false", [], TRUTH, "False.", () => FALSE),
  pure(
    "as-data",
    ["text"],
    LINES,
    "The same text, but as data: it makes a group print, which fixed text does not.",
    (_, args) => text(args[0].text, args[0].trust),
  ),
  pure("not", ["value"], TRUTH, "Whether the value is false.", (_, args) => boolean(!args[0].truth)),
  form("and", ["value", "more..."], TRUTH, "Whether all are true. Stops at the first that is not."),
  form("or", ["value", "more..."], AN_ARGUMENT, "The first true argument, without evaluating the rest."),
  form("error", ["message"], null, "Makes the script fail to compile, with that message. It marks unfinished work."),
  pure("eq", ["a", "b"], TRUTH, "Whether the two are equal: as numbers if both read as one, else as text.", (_, args) =>
    boolean(equal(args[0], args[1])),
  ),
  pure(
    "same-text",
    ["a", "b"],
    TRUTH,
    "Whether the two are the same text. Unlike `==`, it tells `1.10` from `1.1`.",
    (_, [a, b]) => boolean(a.text === b.text),
  ),
  pure("lt", ["a", "b"], TRUTH, "Whether a is less than b: as numbers if both read as one, else as text.", (_, args) =>
    boolean(orderOfValues(args[0], args[1]) < 0),
  ),
  pure("gt", ["a", "b"], TRUTH, "Whether a is greater than b.", (_, args) =>
    boolean(orderOfValues(args[0], args[1]) > 0),
  ),
  pure("starts", ["text", "prefix"], TRUTH, "Whether the text starts with the prefix.", (_, args) =>
    boolean(anySpelling(args[0], args[1], (text, prefix) => text.startsWith(prefix))),
  ),
  pure("ends", ["text", "suffix"], TRUTH, "Whether the text ends with the suffix.", (_, args) =>
    boolean(args[0].text.endsWith(args[1].text)),
  ),
  pure("contains", ["text", "part"], TRUTH, "Whether the text holds the part.", (_, args) =>
    boolean(args[0].text.includes(args[1].text)),
  ),
];
