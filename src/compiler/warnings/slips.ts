// Finds slips that show in one statement or expression: it compiles, but cannot be what was meant.
import { COLOURS } from "../../../vm/builtins/colours";
import { STYLES } from "../../../vm/builtins/styles";
import { Kind, readsAsNumber } from "../../../vm/value";
import { BUILTIN_NAMED } from "../builtins";
import { quoted } from "../diagnostic";
import { MINUS } from "../habits";
import { COMPARISON, levelOf, type Operator } from "../operators";
import type { Atom, Expression, Operation, Statement } from "../syntax";
import type { Step, Term } from "../tree";

/** For a statement that is checked as these steps, and the statement after it. */
export function forgottenBrackets(
  statement: Statement,
  steps: readonly Step[],
  next: Statement | undefined,
): string | null {
  const [step] = steps;
  if (statement.kind !== "call" || step === undefined) return null;
  const isBeforeBlock = next?.kind === "block" && next.styles.length === 0;
  if (step.kind === "do" && STYLES.includes(step.builtin) && step.builtin.parameters[0] !== "glyph" && isBeforeBlock) {
    const style = statement.args.length === 0 ? statement.name : `${statement.name}(…)`;
    return `this style goes on after the block; to style just the block, write [${style}] { … }`;
  }
  if (step.kind !== "print") return null;
  const isName = step.term.kind === "text" && statement.name !== "_";
  const isMixed = step.term.kind === "get" && COLOURS.includes(step.term.builtin);
  if (!isName && !isMixed) return null;
  const style = `text(${statement.name}${isMixed ? "(…)" : ""})`;
  const printed = isMixed ? "a word" : `the word ${quoted(statement.name)}`;
  return `this prints ${printed}; for the colour, write ${isBeforeBlock ? `[${style}] { … }` : style}`;
}

/** For the first argument of a builtin that runs a program. */
export function commandInOneString(name: string, program: Term): string | null {
  if (program.kind !== "text" || !program.text.trim().includes(" ") || /^[/~.]/.test(program.text)) return null;
  const words = /[|&;<>$`'"*]/.test(program.text) ? ["sh", "-c", "…"] : program.text.trim().split(/ +/);
  return `no shell splits this, so it names one program; write ${name}(${words.map(quoted).join(", ")})`;
}

/** A variable's name ends only at a space or a bracket, so it takes in an operator or text that touches it. */
export function runOnVariable(name: string): string | null {
  const start = `this reads a variable named ${quoted(name)}`;
  const inString = `to join text, write "${`$${name}`.replace(/\$\w+/g, "\\($&)")}"`;
  const [, variable, operator, rest] = /^(\w+)(&&|\|\||[<>+*/%](?=[\w$])|-(?=[\d$]))(.*)$/.exec(name) ?? [];
  if (operator === undefined) return /^\w+(?:[/:@]|.*\$\w)/.test(name) ? `${start}; ${inString}` : null;
  const spaced = `an operator needs a space before it: ${`$${variable} ${operator} ${rest}`.trimEnd()}`;
  if (operator !== "/" && operator !== "-") return `${start}; ${spaced}`;
  if (rest.startsWith("$")) return `${start}; ${spaced}; or, ${inString}`;
  const isSum = readsAsNumber(rest) || BUILTIN_NAMED.get(rest)?.gives?.kind === Kind.Number;
  return `${start}; ${isSum ? spaced : inString}`;
}

/** For a value that is printed. Other languages print the last operand of `||` even where it is false. */
export function zeroAsDefault(printed: Expression): string | null {
  const last = operandsOf(printed, "||").at(-1);
  if (last?.kind !== "number" || Number(last.text) !== 0) return null;
  return 'this never prints 0, as || prints only what is true; write || "0"';
}

/** In a group, and so in a `def`, a truth may stand alone to make the group print. */
export function strayValue(statement: Statement, text: string, mayBeInGroup: boolean): string | null {
  if (statement.kind === "number" && statement.text.startsWith("-") && /[\d)]/.test(text.charAt(statement.at - 1)))
    return `this prints ${statement.text} after the value before it; ${MINUS}`;
  if (mayBeInGroup || statement.kind !== "operation" || levelOf(statement.rest[0].operator) !== COMPARISON) return null;
  return `this compares two values, and prints nothing; to print the sign, write "${statement.rest[0].operator}"`;
}

const unbracketed = (value: Expression): Expression => (value.kind === "brackets" ? unbracketed(value.value) : value);

const isLiteral = (value: Expression): value is Atom => value.kind === "string" || value.kind === "number";
const isTrueLiteral = (value: Expression): value is Atom =>
  isLiteral(value) && (value.kind === "string" ? value.text !== "" : Number(value.text) !== 0);
const asWritten = ({ kind, text }: Atom): string => (kind === "string" ? quoted(text) : text);

/** The operands, if the value is a row of that operator. */
function operandsOf(value: Expression, operator: Operator): Expression[] {
  const inner = unbracketed(value);
  if (inner.kind !== "operation" || inner.rest[0].operator !== operator) return [];
  return [inner.first, ...inner.rest.map((operand) => operand.value)].map(unbracketed);
}

/** For `a == "x" || "y"`, `a != "x" && "y"` and `a == ("x" || "y")`, which read well in English. */
export function bareAlternative(operation: Operation): string | null {
  for (const [joiner, comparison] of [
    ["||", "=="],
    ["&&", "!="],
    ["||", "!="],
    ["&&", "=="],
  ] as const) {
    const operands = operandsOf(operation, joiner);
    for (const [i, operand] of operands.slice(1).entries()) {
      const comparedWith = operandsOf(operands[i], comparison)[1];
      if (isLiteral(operand) && comparedWith?.kind === operand.kind)
        return `${asWritten(operand)} is compared with nothing; write a ${comparison} ${asWritten(comparedWith)} ${joiner} a ${comparison} ${asWritten(operand)}`;
    }
  }
  const [first, second] = operandsOf(operation, "||");
  if (first === undefined || !isTrueLiteral(first) || !isLiteral(second)) return null;
  return `this always gives ${asWritten(first)}; to compare with both, write a == ${asWritten(first)} || a == ${asWritten(second)}`;
}

/** For a value of which only the truth counts. A number alone is a usual way to switch a branch on or off. */
export function alwaysTrue(test: Expression): string | null {
  const inner = unbracketed(test);
  const isOr = inner.kind === "call" && inner.name === "or";
  const alternatives = isOr ? inner.args.map(({ value }) => value) : operandsOf(inner, "||");
  const literal = alternatives.find(isTrueLiteral);
  if (literal !== undefined) return `this is always true, because ${asWritten(literal)} is; compare something with it`;
  if (inner.kind !== "string" || (!BUILTIN_NAMED.has(inner.text) && !/^\$\w+$/.test(inner.text))) return null;
  return `this is always true, because it is text; write ${inner.text} without the quotes`;
}

/** For `!a == "x"`, where the `!` takes only `a`. */
export function negatedSide({ first, rest }: Operation): string | null {
  const [{ operator, value }] = rest;
  if (first.kind !== "not" || levelOf(operator) !== COMPARISON || !isLiteral(value)) return null;
  return `the ! applies before the ${operator}, so this compares a truth; write !(a ${operator} ${asWritten(value)})`;
}

/** The same for two expressions that are written alike. */
const shapeOf = (value: Expression): string =>
  JSON.stringify(value, (key, inner) => (key === "at" ? undefined : inner));

/** The same for two literals that `==` takes for equal. */
const comparedValue = ({ text }: Atom): string | number => (readsAsNumber(text) ? Number(text) : text);

/** For `a != "x" || a != "y"` and `a == "x" && a == "y"`. */
export function wrongJoiner(operation: Operation): string | null {
  const isOr = operation.rest[0].operator === "||";
  const earlierLiterals = new Map<string, Atom>();
  for (const operand of operandsOf(operation, isOr ? "||" : "&&")) {
    const [subject, literal] = operandsOf(operand, isOr ? "!=" : "==");
    if (literal === undefined || !isLiteral(literal)) continue;
    const shape = shapeOf(subject);
    const earlier = earlierLiterals.get(shape);
    earlierLiterals.set(shape, literal);
    if (earlier === undefined || comparedValue(earlier) === comparedValue(literal)) continue;
    const reason = `no value is both ${asWritten(earlier)} and ${asWritten(literal)}`;
    return isOr ? `this is always true, as ${reason}; write &&` : `this is never true, as ${reason}; write ||`;
  }
  return null;
}
