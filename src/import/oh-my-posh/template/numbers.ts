// The functions that compare values and do sums.

import { asValue, constant, fact, holdsFor } from "../../evaluate/text";
import { Untranslatable } from "../../translator";
import {
  any,
  call,
  type Expression,
  eq,
  gt,
  lt,
  numberOrZero,
  provided,
  sameText,
  type Test,
  withNamed,
} from "../../tree/build";
import { either, opposite } from "../../tree/logic";
import { TemplateError } from "./parse";
import {
  type Action,
  type Caveat,
  type Datum,
  isChoice,
  isNumber,
  isText,
  isTruth,
  printed,
  truthOf,
  valueIn,
} from "./values";

type Amount = Expression | number;

const READS_DECIMALS = "text that is used as a number is read only as a plain decimal, unlike 010, 0x10 or 1e3";
export const ROUNDS_OTHERWISE = "a fraction may be rounded the other way than in oh-my-posh";

/** `isWhole` cuts off any fraction, as Go does. */
export function numberOf(value: Datum, isWhole: boolean, caveat: Caveat): Amount {
  if (isChoice(value)) {
    const [test, yes, no] = value.choice();
    return provided(test, numberOf(yes, isWhole, caveat), numberOf(no, isWhole, caveat));
  }
  if (isNumber(value)) {
    if (!isWhole || value.fraction === undefined) return value.number;
    return typeof value.number === "number" ? Math.trunc(value.number) + 0 : call("posh-whole", value.number);
  }
  if (!isText(value)) throw new Untranslatable("a sum with what is neither a number nor text");
  const known = constant(value);
  if (known !== undefined && /^(?:0|-?[1-9]\d{0,14})?$/.test(known)) return Number(known);
  caveat(READS_DECIMALS);
  return numberOf({ number: numberOrZero(asValue(value)), fraction: "given" }, isWhole, caveat);
}

function checkComparable(a: Datum, b: Datum): void {
  if (isChoice(a) || isChoice(b)) throw new Untranslatable("comparing a value whose type is only known at the prompt");
}

export function isEqual(a: Datum, b: Datum): Test {
  checkComparable(a, b);
  if (isTruth(a)) return either(a.test, truthOf(b), opposite(truthOf(b)));
  if (isNumber(a) !== isNumber(b)) throw new TemplateError("a number is compared with text");
  const isFirstKnown = constant(printed(a)) !== undefined;
  const subject = isFirstKnown ? b : a;
  const other = isFirstKnown ? a : b;
  const wanted = constant(printed(other));
  if (wanted === undefined) return (isNumber(a) ? eq : sameText)(valueIn(subject), valueIn(other));
  if (wanted === (isNumber(a) ? "0" : "")) return opposite(truthOf(subject));
  return holdsFor(
    printed(subject),
    (content) => content === wanted,
    (value) => (isNumber(a) ? eq(value, Number(wanted)) : sameText(value, wanted)),
  );
}

function exceeds(x: Amount, y: Amount): Test {
  if (typeof x === "number" && typeof y === "number") return x > y;
  const isNeverNegative =
    typeof x !== "number" && x.kind === "call" && /^(?:(?:posh-)?git-|exit-code|jobs|count|length)/.test(x.name);
  if (isNeverNegative && y === 0) return x;
  return typeof x === "number" ? lt(y, x) : gt(x, y);
}

/** `ge` and `le` are Go's own, which also sort text. */
function isAtLeast(a: Datum, b: Datum): Test {
  checkComparable(a, b);
  if (isNumber(a) && isNumber(b)) return opposite(exceeds(b.number, a.number));
  if (isNumber(a) || isNumber(b)) throw new TemplateError("a number is compared with text");
  return opposite(call("posh-sorts-before", valueIn(a), valueIn(b)));
}

/** Each of Sprig's sums of whole numbers, and what does it in a script. */
const WHOLE_SUMS = {
  add: "add",
  sub: "sub",
  mul: "mul",
  div: "posh-quotient",
  mod: "posh-remainder",
  min: "min",
  max: "max",
};

export function numberFunctions(caveat: Caveat): Record<string, Action> {
  const whole = (value: Datum): Amount => numberOf(value, true, caveat);
  const exact = (value: Datum): Amount => numberOf(value, false, caveat);
  const float = (number: Amount): Datum => ({ number, fraction: "given" });
  /** oh-my-posh's own `gt` is false unless `a` is a number, and gives `b` the type of `a`. */
  const isGreater = (a: Datum, b: Datum): Test => {
    checkComparable(a, b);
    return isNumber(a) && exceeds(a.number, a.fraction === undefined ? whole(b) : exact(b));
  };
  const wholeSum =
    (name: string): Action =>
    (first, ...others) => ({
      number: others.reduce<Amount>((sum, next) => call(name, sum, whole(next)), whole(first)),
    });
  const floatSum =
    (name: string): Action =>
    (first, ...others) => {
      caveat("sums with fractions keep 15 digits, and oh-my-posh's keep more");
      return float(others.reduce<Amount>((sum, next) => call(name, sum, exact(next)), exact(first)));
    };
  return {
    eq: (value, ...others) => ({ test: any(...others.map((other) => isEqual(value, other))) }),
    ne: (a, b) => ({ test: opposite(isEqual(a, b)) }),
    gt: (a, b) => ({ test: isGreater(a, b) }),
    lt: (a, b) => ({ test: isGreater(b, a) }),
    ge: (a, b) => ({ test: isAtLeast(a, b) }),
    le: (a, b) => ({ test: isAtLeast(b, a) }),
    ...Object.fromEntries(Object.entries(WHOLE_SUMS).map(([name, inScript]) => [name, wholeSum(inScript)])),
    ...Object.fromEntries(["add", "sub", "mul", "div", "min", "max"].map((name) => [`${name}f`, floatSum(name)])),
    add1: (value) => ({ number: call("add", whole(value), 1) }),
    int: (value) => ({ number: whole(value) }),
    int64: (value) => ({ number: whole(value) }),
    atoi: (value) => ({ number: call("posh-integer-in", valueIn(value)) }),
    float64: (value) => float(exact(value)),
    floor: (value) => float(call("floor", exact(value))),
    round(value, digits, ...threshold) {
      if (threshold.length > 0) throw new Untranslatable("round with a threshold");
      if (!isNumber(value) || value.fraction !== "measured") caveat(ROUNDS_OTHERWISE);
      return float(withNamed(call("round", exact(value)), { digits: whole(digits) }));
    },
    reason: (code) => fact("posh-reason", whole(code)),
    secondsRound: (seconds) => fact("posh-seconds", whole(seconds)),
  };
}
