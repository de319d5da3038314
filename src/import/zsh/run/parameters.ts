// Expands zsh's parameters, with their subscripts, operators, modifiers and flags.
import {
  asValue,
  constant,
  eachForm,
  eachPiece,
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
import { array, escaped, isProgram, type Shell, scalar, textOf, type Variable } from "./shell";
import { numberValue } from "./sums";

const mapItems = ({ items, isArray }: Variable, change: (item: Text) => Text): Variable => ({
  items: items.map(change),
  isArray,
});

/** An item of a map. For `$commands` and `$functions`, subline goes by what there is at the import. */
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
    return content === undefined ? scalar(eachForm(subscript, (form) => textOf(item(form)), ifElse)) : item(subscript);
  }
  const [first, last = first] = known(subscript, "a subscript")
    .split(",")
    .map((part) => shell.interpreter.sum(shell, parseQuoted(part)));
  if (!value.isArray) return scalar(sliced(textOf(value), first, last));
  const isFromEnd = [first, last].some((position) => constant(position)?.startsWith("-"));
  const counted = isFromEnd ? value.items : value.items.slice(0, -1);
  if (counted.some((item) => shell.mayBeEmpty(item)))
    throw new Untranslatable("a position in an array whose length is only known at the prompt");
  const items = slicedItems(value.items, Number(known(first, "a subscript")), Number(known(last, "a subscript")));
  return first === last ? scalar(items[0] ?? []) : array(items);
}

function operated(shell: Shell, part: Parameter, value: Variable | undefined, isSet: Test): Variable | undefined {
  const { operator, operands, subject, flags } = part;
  const operand = (i: number): Text => {
    const [first] = operands[i] ?? [];
    if (first?.kind === "text" && !first.isQuoted && first.text.startsWith("~"))
      throw new Untranslatable(`a ~ after ${operator}`);
    return shell.interpreter.expand(shell, operands[i] ?? []);
  };
  const variable = value ?? scalar([]);
  const subjectText = textOf(value);
  if (operator === "") return value;
  if (operator.endsWith("?") || (flags.includes("M") && operator !== ":#"))
    throw new Untranslatable(`this use of ${operator}`);
  if (/[-+=]$/.test(operator)) {
    const test =
      operator === "::=" ? false : simplifiedTest(operator[0] === ":" ? isFilled(subjectText) : isSet, shell.path);
    const under = (holds: Test): Text => (holds === false ? [] : shell.assuming(holds, () => operand(0)));
    if (operator.endsWith("+")) return scalar(ifElse(test, under(test)));
    const result = test === true ? variable : scalar(ifElse(test, subjectText, under(opposite(test))));
    if (operator.endsWith("=") && typeof subject === "string") shell.set(subject, result);
    return result;
  }
  if (operator === ":") {
    const [offset, length] = operands.map((word) => Number(known(shell.interpreter.sum(shell, word), "an offset")));
    const last = length === undefined ? -1 : offset + length;
    if (variable.isArray || (length !== undefined && (offset < 0 || length <= 0)))
      throw new Untranslatable("such a slice");
    return scalar(sliced(subjectText, literal(String(offset < 0 ? offset : offset + 1)), literal(String(last))));
  }
  const pattern = shell.interpreter.pattern(shell, operands[0]);
  if (operator === ":#")
    return mapItems(variable, (item) =>
      ifElse(flags.includes("M") ? matches(item, pattern) : opposite(matches(item, pattern)), item),
    );
  return mapItems(variable, (item) => replaced(item, operator, pattern, operand(1)));
}

/** Expands the text once more, as the flag `(e)` does. Each fact goes by a variable, so that it can never be code. */
export function expandedAgain(shell: Shell, pieces: Text): Text {
  const source = pieces.map((piece, i) => {
    shell.set(`_piece_${i}`, scalar([piece]));
    return constant([piece]) ?? `\${_piece_${i}}`;
  });
  return shell.interpreter.expand(shell, parseQuoted(source.join("")));
}

function flagged(shell: Shell, value: Variable, letter: string, args: readonly string[]): Variable {
  if (letter === "%") return mapItems(value, (item) => escaped(shell, item, UNSTYLED));
  if (letter === "L" || letter === "U") return mapItems(value, (item) => modified(item, `:${letter.toLowerCase()}`));
  if (letter === "g") return mapItems(value, (item) => eachPiece(item, (content) => literal(unescaped(content))));
  if (letter === "e") return mapItems(value, (item) => eachForm(item, (form) => expandedAgain(shell, form), ifElse));
  if (letter === "j") return scalar(joinedWith(value.items, literal(args[0])));
  if (letter === "s" || letter === "f")
    return array(
      known(textOf(value), "splitting text")
        .split(args[0] ?? "\n")
        .filter(Boolean)
        .map(literal),
    );
  if (letter === "l" || letter === "r") {
    const columns = numberValue(shell.interpreter.sum(shell, parseQuoted(args[0])));
    const glyph = asValue(shell.interpreter.expand(shell, parseQuoted(args[1] || " ")));
    return mapItems(value, (item) =>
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
  const has = (letter: string): boolean => flagList.some(([flag]) => flag === letter);
  let name = typeof subject === "string" ? subject.replace("*", "@") : "";
  let value: Variable | undefined;
  if (typeof subject === "string") value = name === "" ? undefined : shell.get(name);
  else if (subject.length === 1) value = shell.interpreter.value(shell, subject[0]);
  else value = scalar(shell.interpreter.expand(shell, subject));
  // In an array, an item that is empty at the prompt stands for none.
  if (
    name === "@" &&
    value !== undefined &&
    value.items.length > 1 &&
    value.items.some((item) => shell.mayBeEmpty(item))
  )
    throw new Untranslatable("$@ with an argument that may be empty");
  if (has("P")) {
    name = known(textOf(value), "a name");
    value = shell.get(name);
  }
  for (const word of subscripts) value = subscripted(shell, name, value, shell.interpreter.expand(shell, word));
  const isReadAtPrompt =
    name !== "" &&
    subscripts.length === 0 &&
    shell.isFromEnvironment(name) &&
    same(textOf(value), runtimeValue(env(name)));
  const isSet = isReadAtPrompt ? call("is-set", name) : value !== undefined;
  if (/[=^]/.test(prefix) || (prefix.includes("+") && shell.changing.has(name)))
    throw new Untranslatable(`\${${prefix}…}`);
  if (prefix.includes("+")) return scalar(ifElse(isSet, literal("1"), literal("0")));
  for (const modifier of modifiers) value = mapItems(value ?? scalar([]), (item) => modified(item, modifier));
  value = operated(shell, part, value, isSet) ?? scalar([]);
  for (const [flag, letter, , ...args] of flagList) value = flagged(shell, value, letter ?? flag, args);
  if (!prefix.includes("#")) return value;
  if (!value.isArray) return scalar(lengthOf(textOf(value)));
  const counts = value.items.map((item) =>
    asValue(constant(item) === undefined ? ifElse(isFilled(item), literal("1"), literal("0")) : literal("1")),
  );
  return scalar(
    value.items.every((item) => constant(item) !== undefined)
      ? literal(String(counts.length))
      : runtimeValue(call("add", 0, ...counts)),
  );
}
