// Expands zsh's parameters, with their subscripts, operators, modifiers and flags.
import {
  asValue,
  constant,
  eachForm,
  eachPiece,
  fact,
  ifElse,
  isFilled,
  joinedWith,
  known,
  literal,
  opaque,
  runtimeValue,
  type Text,
} from "../../evaluate/text";
import { Untranslatable } from "../../translator";
import { call, env, type Test } from "../../tree/build";
import { same } from "../../tree/keys";
import { opposite, simplifiedTest } from "../../tree/logic";
import { UNSTYLED } from "../../tree/simplify";
import { matches, replaced } from "../patterns";
import { parseQuoted } from "../syntax/parser";
import type { Parameter } from "../syntax/tree";
import { unescaped } from "../syntax/words";
import { lengthOf, modified, sliced, slicedItems } from "./operations";
import { array, escaped, isProgram, type Shell, scalar, type Variable, wholeOf } from "./shell";
import { numberValue } from "./sums";

const each = ({ items, isArray }: Variable, change: (item: Text) => Text): Variable => ({
  items: items.map(change),
  isArray,
});

/** Where zsh keeps what it knows of commands, and subline goes by what there is while it imports. */
function fromTable(shell: Shell, name: string, key: string): Variable | undefined {
  if (name === "commands") return isProgram(shell, key) ? scalar(opaque(`where ${key} is`)) : undefined;
  if (name === "functions") return shell.session.functions.has(key) ? scalar(opaque("a function's text")) : undefined;
  return shell.get(`${name}[${key}]`);
}

function subscripted(shell: Shell, name: string, value: Variable | undefined, subscript: Text): Variable | undefined {
  const content = constant(subscript);
  if (content === "@" || content === "*") return value;
  if (content?.startsWith("(")) throw new Untranslatable(`the subscript [${content}]`);
  if (value === undefined) {
    const item = (form: Text): Variable | undefined => fromTable(shell, name, known(form, "a key"));
    return content === undefined ? scalar(eachForm(subscript, (form) => wholeOf(item(form)), ifElse)) : item(subscript);
  }
  const [first, last = first] = known(subscript, "a subscript")
    .split(",")
    .map((part) => shell.interpreter.sum(shell, parseQuoted(part)));
  if (!value.isArray) return scalar(sliced(wholeOf(value), first, last));
  const items = slicedItems(value.items, Number(known(first, "a subscript")), Number(known(last, "a subscript")));
  return first === last ? scalar(items[0] ?? []) : array(items);
}

function operated(shell: Shell, part: Parameter, value: Variable | undefined, isSet: Test): Variable | undefined {
  const { operator, operands, subject, flags } = part;
  const operand = (i: number): Text => shell.interpreter.expand(shell, operands[i] ?? []);
  const [given, whole] = [value ?? scalar([]), wholeOf(value)];
  if (operator === "") return value;
  if (operator.endsWith("?") || (flags.includes("M") && operator !== ":#"))
    throw new Untranslatable(`this use of ${operator}`);
  if (/[-+=]$/.test(operator)) {
    const test = operator === "::=" ? false : simplifiedTest(operator[0] === ":" ? isFilled(whole) : isSet, shell.path);
    const under = (holds: Test): Text => (holds === false ? [] : shell.assuming(holds, () => operand(0)));
    if (operator.endsWith("+")) return scalar(ifElse(test, under(test)));
    const result = test === true ? given : scalar(ifElse(test, whole, under(opposite(test))));
    if (operator.endsWith("=") && typeof subject === "string") shell.set(subject, result);
    return result;
  }
  if (operator === ":") {
    const [offset, length] = operands.map((word) => Number(known(shell.interpreter.sum(shell, word), "an offset")));
    const last = length === undefined ? -1 : length < 0 ? length - 1 : offset + length;
    if (given.isArray || (offset < 0 && length !== undefined) || length === 0) throw new Untranslatable("such a slice");
    return scalar(sliced(whole, literal(String(offset < 0 ? offset : offset + 1)), literal(String(last))));
  }
  const pattern = shell.interpreter.pattern(shell, operands[0]);
  if (operator === ":#")
    return each(given, (item) =>
      ifElse(flags.includes("M") ? matches(item, pattern) : opposite(matches(item, pattern)), item),
    );
  const isHome =
    operator.startsWith("/") &&
    same(whole, fact("cwd")) &&
    same(pattern, runtimeValue(env("HOME"))) &&
    /^\\?~$/.test(constant(operand(1)) ?? "");
  return isHome ? scalar(fact("dir")) : each(given, (item) => replaced(item, operator, pattern, operand(1)));
}

/** Each fact goes by a variable, so that what it gives can never be code. */
export function expandedAgain(shell: Shell, whole: Text): Text {
  const source = whole.map((piece, i) => {
    shell.set(`_piece_${i}`, scalar([piece]));
    return constant([piece]) ?? `\${_piece_${i}}`;
  });
  return shell.interpreter.expand(shell, parseQuoted(source.join("")));
}

function flagged(shell: Shell, value: Variable, letter: string, args: readonly string[]): Variable {
  if (letter === "%") return each(value, (item) => escaped(shell, item, UNSTYLED));
  if (letter === "L" || letter === "U") return each(value, (item) => modified(item, `:${letter.toLowerCase()}`));
  if (letter === "g") return each(value, (item) => eachPiece(item, (content) => literal(unescaped(content))));
  if (letter === "e") return each(value, (item) => eachForm(item, (form) => expandedAgain(shell, form), ifElse));
  if (letter === "j") return scalar(joinedWith(value.items, literal(args[0])));
  if (letter === "s" || letter === "f")
    return array(
      known(wholeOf(value), "splitting text")
        .split(args[0] ?? "\n")
        .filter(Boolean)
        .map(literal),
    );
  if (letter === "l" || letter === "r") {
    const [columns, glyph] = [
      numberValue(shell.interpreter.sum(shell, parseQuoted(args[0]))),
      asValue(shell.interpreter.expand(shell, parseQuoted(args[1] || " "))),
    ];
    return each(value, (item) =>
      runtimeValue(call(letter === "l" ? "zsh-pad-start" : "zsh-pad-end", asValue(item), columns, glyph)),
    );
  }
  // A script shows the control characters in a name anyway.
  if ("@MPpV".includes(letter)) return value;
  throw new Untranslatable(`the flag (${letter})`);
}

export function parameterValue(shell: Shell, part: Parameter): Variable {
  const { subject, flags, prefix, subscripts, modifiers } = part;
  const flagList = [...flags.matchAll(/([jsglr])(\W)(.*?)\2(?:\2(.*?)\2)?|./gs)];
  const has = (letter: string): boolean => flagList.some(([whole]) => whole === letter);
  let name = typeof subject === "string" ? subject.replace("*", "@") : "";
  let value =
    typeof subject === "string"
      ? name === ""
        ? undefined
        : shell.get(name)
      : subject.length === 1
        ? shell.interpreter.value(shell, subject[0])
        : scalar(shell.interpreter.expand(shell, subject));
  if (has("P")) {
    name = known(wholeOf(value), "a name");
    value = shell.get(name);
  }
  for (const word of subscripts) value = subscripted(shell, name, value, shell.interpreter.expand(shell, word));
  const isSet =
    name !== "" &&
    subscripts.length === 0 &&
    shell.isFromEnvironment(name) &&
    same(wholeOf(value), runtimeValue(env(name)))
      ? call("is-set", name)
      : value !== undefined;
  if (/[=^]/.test(prefix) || (prefix.includes("+") && shell.changing.has(name)))
    throw new Untranslatable(`\${${prefix}…}`);
  if (prefix.includes("+")) return scalar(ifElse(isSet, literal("1"), literal("0")));
  for (const modifier of modifiers) value = each(value ?? scalar([]), (item) => modified(item, modifier));
  value = operated(shell, part, value, isSet) ?? scalar([]);
  for (const [whole, letter, , ...args] of flagList) value = flagged(shell, value, letter ?? whole, args);
  if (!prefix.includes("#")) return value;
  if (!value.isArray) return scalar(lengthOf(wholeOf(value)));
  const counts = value.items.map((item) =>
    asValue(constant(item) === undefined ? ifElse(isFilled(item), literal("1"), literal("0")) : literal("1")),
  );
  return scalar(
    value.items.every((item) => constant(item) !== undefined)
      ? literal(String(counts.length))
      : runtimeValue(call("add", 0, ...counts)),
  );
}
