// The functions that a template can call: Go's, Sprig's and oh-my-posh's own.

import { byteSlice } from "../../../../vm/builtins/text";
import { literalText } from "../../../../vm/value";
import { changed, hasMarkup } from "../../evaluate/changes";
import {
  asValue,
  constant,
  eachPiece,
  fact,
  firstCase,
  holdsFor,
  ifElse,
  isFilled,
  joinedWith,
  literal,
  runtimeValue,
  type Text,
  trimmed,
} from "../../evaluate/text";
import { Untranslatable } from "../../translator";
import { all, any, call, type Expression, eq, firstOf, gt, lt, sameText, type Test, withNamed } from "../../tree/build";
import { either, opposite } from "../../tree/logic";
import { enclosed } from "../../tree/outline";
import { TemplateError } from "./parse";
import { timeIn } from "./times";
import { type Datum, isText, isTruth, knownText, numberOf, printed, TAG_SIGN, truthOf } from "./values";

export type Action = (...args: Datum[]) => Datum;

const valueIn = (value: Datum): Expression => asValue(printed(value));
const isCount = (value: Datum): boolean => !isText(value) && "number" in value;

/** Translates a pattern of Go's. A script's patterns have no flags, so `(?i)` is spelt out. */
export function regexFrom(source: string, keepsGroups = false): string {
  const ignoresCase = source.startsWith("(?i)");
  const body = source.replace(/^\(\?i\)/, "").replaceAll("(?P<", "(?<");
  const translated = (token: string): string => {
    if (token === "(" && !keepsGroups) return "(?:";
    return ignoresCase && /^[a-z]$/i.test(token) ? `[${token.toLowerCase()}${token.toUpperCase()}]` : token;
  };
  const regex = body.replace(/\\.|\[[^\]]*\]|\(\?(?:<\w+>)?|./gs, translated);
  try {
    new RegExp(regex);
  } catch {
    throw new Untranslatable(`the pattern ${source}`);
  }
  return regex;
}

/** Gives the first argument that settles the answer, or else the last. */
const firstThat =
  (settles: (arg: Datum) => Test) =>
  (...args: Datum[]): Text =>
    firstCase(args.map((arg, i) => [i === args.length - 1 || settles(arg), printed(arg)]));
const firstTrue = firstThat(truthOf);
const firstFalse = firstThat((arg) => opposite(truthOf(arg)));

function logical(join: typeof all, pick: typeof firstTrue, args: readonly Datum[]): Datum {
  const test = join(...args.map(truthOf));
  return args.every(isTruth) ? { test } : { test, argument: () => pick(...args) };
}

function isEqual(a: Datum, b: Datum): Test {
  if (isTruth(a)) return either(a.test, truthOf(b), opposite(truthOf(b)));
  if (isCount(a) !== isCount(b)) throw new TemplateError("a number is compared with text");
  const isFirstKnown = constant(printed(a)) !== undefined;
  const subject = isFirstKnown ? b : a;
  const other = isFirstKnown ? a : b;
  const wanted = constant(printed(other));
  if (wanted === undefined) return (isCount(a) ? eq : sameText)(valueIn(subject), valueIn(other));
  if (wanted === (isCount(a) ? "0" : "")) return opposite(truthOf(subject));
  return holdsFor(
    printed(subject),
    (content) => content === wanted,
    (value) => (isCount(a) ? eq(value, Number(wanted)) : sameText(value, wanted)),
  );
}

function isGreater(a: Datum, b: Datum): Test {
  const x = numberOf(a);
  const y = numberOf(b);
  if (typeof x === "number" && typeof y === "number") return x > y;
  const isNeverNegative =
    typeof x !== "number" && x.kind === "call" && /^(?:(?:posh-)?git-|exit-code|jobs|count|length)/.test(x.name);
  if (isNeverNegative && y === 0) return x;
  return typeof x === "number" ? lt(y, x) : gt(x, y);
}

const arithmetic =
  (name: string, isInteger: boolean): Action =>
  (...args) => {
    const exact = args.map(numberOf).reduce((a, b) => call(name, a, b));
    return { number: isInteger && name === "div" ? call("floor", exact) : exact };
  };

/** A function whose last argument is text. `onKnown` does the work on literal text, and `atPrompt` on a fact. */
const textFunction =
  (
    onKnown: (content: string, ...args: string[]) => string,
    atPrompt: (value: Expression, ...args: string[]) => Expression,
  ): Action =>
  (...args) => {
    if (args.length !== onKnown.length) throw new TemplateError("a function has the wrong number of arguments");
    const words = args.slice(0, -1).map(knownText);
    return changed(
      printed(args[args.length - 1]),
      (content) => onKnown(content, ...words),
      (value) => atPrompt(value, ...words),
      TAG_SIGN,
    );
  };

const textTest =
  (name: string, onKnown: (content: string, part: string) => boolean): Action =>
  (part, subject) => {
    const known = constant(printed(part));
    const atPrompt = (value: Expression): Test => call(name, value, valueIn(part));
    return {
      test:
        known === undefined
          ? atPrompt(valueIn(subject))
          : holdsFor(printed(subject), (content) => onKnown(content, known), atPrompt),
    };
  };

const matching: Action = (pattern, subject) => {
  const regex = regexFrom(knownText(pattern));
  return {
    test: holdsFor(
      printed(subject),
      (content) => new RegExp(regex).test(content),
      (value) => call("match", value, regex),
    ),
  };
};

const replacing: Action = (pattern, subject, replacement) => {
  const regex = regexFrom(knownText(pattern), true);
  const template = knownText(replacement);
  return changed(
    printed(subject),
    (content) => content.replace(new RegExp(regex, "g"), template.replace(/\$\{(\d)\}/g, "$$$1")),
    (value) => call("replace-matching", value, regex, template),
    TAG_SIGN,
  );
};

function printf(format: Datum, ...args: Datum[]): Text {
  const field = (spec: string): Text => {
    const [, flag, columns, digits] = /^%([-0]?)(\d*)(?:\.(\d+))?[svdf]$/.exec(spec) ?? [];
    if (spec === "%%") return literal("%");
    if (columns === undefined) throw new Untranslatable(`printf ${spec}`);
    const value = args.shift() ?? [];
    const subject = spec.endsWith("f") ? fact("decimals", numberOf(value), Number(digits ?? 6)) : printed(value);
    return columns === ""
      ? subject
      : runtimeValue(
          withNamed(call(flag === "-" ? "pad-right" : "pad-left", asValue(subject), Number(columns)), {
            with: flag === "0" ? "0" : undefined,
          }),
        );
  };
  return eachPiece(printed(format), (content) =>
    content.split(/(%[-\d.]*.)/).flatMap((part, i) => (i % 2 === 0 ? literal(part) : field(part))),
  );
}

export const formatted = (format: string, value: Text): Text => printf(literal(format), value);

const cut = (content: string, n: string): string =>
  (Number(n) < 0 ? [...content].slice(Number(n)) : [...content].slice(0, Number(n))).join("");
const cutAtPrompt = (value: Expression, n: string): Expression =>
  call(Number(n) < 0 ? "take-last" : "take", value, Math.abs(Number(n)));
const zoneOf = (value: Datum): string => (!isText(value) && "zone" in value ? value.zone : "");
const link = (shown: Datum, address: Text): Text =>
  ifElse(isFilled(address), [enclosed(call("link", asValue(address)), printed(shown))], printed(shown));

export const FUNCTIONS: Readonly<Record<string, Action | undefined>> = {
  true: () => ({ test: true }),
  false: () => ({ test: false }),
  nil: () => [],
  not: (value) => ({ test: opposite(truthOf(value)) }),
  empty: (value) => ({ test: opposite(truthOf(value)) }),
  and: (...args) => logical(all, firstFalse, args),
  or: (...args) => (args.every(isText) ? firstTrue(...args) : logical(any, firstTrue, args)),
  coalesce: firstTrue,
  default: (usual, value = []) => firstTrue(value, usual),
  ternary: (yes, no, test) => ifElse(truthOf(test), printed(yes), printed(no)),
  eq: (value, ...others) => ({ test: any(...others.map((other) => isEqual(value, other))) }),
  ne: (a, b) => ({ test: opposite(isEqual(a, b)) }),
  gt: (a, b) => ({ test: isCount(a) && isGreater(a, b) }),
  lt: (a, b) => ({ test: isCount(b) && isGreater(b, a) }),
  ge: (a, b) => ({ test: opposite(isCount(a) ? isGreater(b, a) : call("posh-sorts-before", valueIn(a), valueIn(b))) }),
  le: (a, b) => ({ test: opposite(isCount(a) ? isGreater(a, b) : call("posh-sorts-before", valueIn(b), valueIn(a))) }),
  ...Object.fromEntries(
    ["add", "sub", "mul", "div", "mod", "min", "max"].flatMap((name) => [
      [name, arithmetic(name, true)],
      [`${name}f`, arithmetic(name, false)],
    ]),
  ),
  add1: (value) => ({ number: call("add", numberOf(value), 1) }),
  round: (value, digits) => ({ number: withNamed(call("round", numberOf(value)), { digits: numberOf(digits) }) }),
  ...Object.fromEntries(
    ["floor", "int", "int64", "atoi"].map((name): [string, Action] => [
      name,
      (value) => ({ number: call("floor", numberOf(value)) }),
    ]),
  ),
  float64: (value) => ({ number: numberOf(value) }),
  toString: (value: Datum) => printed(value),
  print: (...args) => args.flatMap(printed),
  cat: (...args) => joinedWith(args.map(printed), literal(" ")),
  printf,
  len(value) {
    if (isText(value)) return { number: call("byte-length", asValue(value)) };
    return { number: "items" in value ? value.items.length : call("count", listIn(value)) };
  },
  upper: (value) =>
    eachPiece(
      printed(value),
      (content) => literal(content.toUpperCase()),
      (text) => fact("upper", text),
    ),
  lower: (value) =>
    eachPiece(
      printed(value),
      (content) => literal(content.toLowerCase()),
      (text) => fact("lower", text),
    ),
  title: textFunction(
    (content) => content.replace(/\b[a-z]/g, (letter) => letter.toUpperCase()),
    (value) => call("posh-title", value),
  ),
  trim(value) {
    const subject = trimmed(trimmed(printed(value), /^\s+/, true), /\s+$/);
    return constant(subject) !== undefined || hasMarkup(subject, TAG_SIGN) ? subject : fact("trim", asValue(subject));
  },
  trimPrefix: textFunction(
    (content, part) => (content.startsWith(part) ? content.slice(part.length) : content),
    (value, part) => call("strip-prefix", value, part),
  ),
  trimSuffix: textFunction(
    (content, part) => (content.endsWith(part) ? content.slice(0, content.length - part.length) : content),
    (value, part) => call("strip-suffix", value, part),
  ),
  trunc: textFunction(cut, cutAtPrompt),
  truncE: (n, value) => fact("posh-cut", valueIn(value), numberOf(n)),
  abbrev: (n, value) => fact("posh-abbreviated", valueIn(value), numberOf(n)),
  substr: textFunction(
    (content, from, to) =>
      byteSlice(literalText(content), Number(from), Number(to) < 0 ? Number.POSITIVE_INFINITY : Number(to)).text,
    (value, from, to) =>
      call("byte-slice", value, Number(from), Number(to) < 0 ? call("byte-length", value) : Number(to)),
  ),
  replace: (old, replacement, value) =>
    eachPiece(
      printed(value),
      (content) => literal(content.replaceAll(knownText(old), () => knownText(replacement))),
      (subject) => fact("replace", subject, valueIn(old), valueIn(replacement)),
    ),
  repeat: (n, value) => fact("repeat", valueIn(value), numberOf(n)),
  base: (value) => runtimeValue(firstOf(call("basename", valueIn(value)), ".")),
  dir: (value) => runtimeValue(firstOf(call("dirname", valueIn(value)), ".")),
  contains: textTest("contains", (content, part) => content.includes(part)),
  hasPrefix: textTest("starts", (content, part) => content.startsWith(part)),
  hasSuffix: textTest("ends", (content, part) => content.endsWith(part)),
  matchP: matching,
  regexMatch: matching,
  replaceP: replacing,
  regexReplaceAll: replacing,
  regexFind: (pattern, value) => fact("match", valueIn(value), regexFrom(knownText(pattern))),
  findP(pattern, value, n) {
    const regex = regexFrom(knownText(pattern), true);
    return ifElse(
      truthOf(matching(pattern, value)),
      fact("replace-matching", valueIn(value), `^.*?(?:${regex}).*`, `$${knownText(n)}`),
    );
  },
  splitList: (mark, value) => ({ list: call("posh-pieces", valueIn(value), valueIn(mark)) }),
  list: (...items) => ({ items }),
  join: (mark, list) =>
    "items" in list ? joinedWith(list.items.map(printed), printed(mark)) : fact("join", listIn(list), valueIn(mark)),
  first: (list) => fact("first", listIn(list)),
  last: (list) => fact("last", listIn(list)),
  has: (value, list) => ({
    test:
      "items" in list
        ? any(...list.items.map((item) => isEqual(value, item)))
        : call("posh-lists", listIn(list), valueIn(value)),
  }),
  index: (subject, key) =>
    "fields" in subject
      ? (subject.fields[knownText(key)] ?? [])
      : fact("item", listIn(subject), call("add", numberOf(key), 1)),
  now: () => ({ zone: "" }),
  date: (layout, moment) => timeIn(knownText(layout), zoneOf(moment)),
  dateInZone: (layout, _, zone) => timeIn(knownText(layout), knownText(zone)),
  env: (name) => fact("env", valueIn(name)),
  glob: (pattern) => ({ test: call("has-file", valueIn(pattern)) }),
  readFile: (path) => fact("read", valueIn(path)),
  reason: (code) => fact("posh-reason", numberOf(code)),
  secondsRound: (seconds) => fact("posh-seconds", numberOf(seconds)),
  url: (shown, address) => link(shown, printed(address)),
  path: (shown, path) => link(shown, [...literal("file://"), ...printed(path)]),
};

export function listIn(value: Datum): Expression {
  if ("list" in value) return value.list;
  if ("items" in value && value.items.length > 0) return call("list", ...value.items.map(valueIn));
  throw new TemplateError("a list is needed");
}
