// Finds what compiles, but cannot be what was meant.
import { STYLES } from "../../vm/builtins/styles";
import { quoted } from "./diagnostic";
import { MINUS } from "./habits";
import { COMPARISON, levelOf } from "./operators";
import type { Operation, Statement } from "./syntax";
import type { Definition, Step, Term } from "./tree";

/** What is known of each definition, so that none is gone through twice. */
const known = new WeakMap<Definition, boolean>();

function remembered(definition: Definition, depth: number, find: () => boolean): boolean {
  // A chain too long to follow is taken to hold data.
  if (!known.has(definition)) known.set(definition, depth > 200 || find());
  return known.get(definition) as boolean;
}

function mayBeData(term: Term, depth: number): boolean {
  if (term.kind === "load") {
    const { variable } = term;
    return variable.isParameter || remembered(variable, depth, () => mayBeData(variable.value as Term, depth + 1));
  }
  if (term.kind === "apply")
    return remembered(term.procedure, depth, () => mayBeData(term.procedure.value as Term, depth + 1));
  if (term.kind === "or" || term.kind === "join") return term.terms.some((each) => mayBeData(each, depth + 1));
  if (term.kind === "choice")
    return [...term.branches.map(({ value }) => value), term.otherwise].some((each) => mayBeData(each, depth + 1));
  return term.kind === "capture"
    ? mayPrintData([term.call], depth + 1)
    : ["get", "chain", "and", "gather"].includes(term.kind);
}

export function mayPrintData(steps: readonly Step[], depth = 0): boolean {
  return steps.some((step) => {
    if (step.kind === "print") return mayBeData(step.term, depth);
    if (step.kind === "do" && step.builtin.name === "segment")
      return step.args[step.builtin.parameters.indexOf("shows=")].kind !== "absent";
    if (step.kind === "do") return step.builtin.draws && mayBeData(step.args[0], depth);
    if (step.kind === "call")
      return remembered(step.procedure, depth, () => mayPrintData(step.procedure.body, depth + 1));
    if (step.kind === "if")
      return [...step.branches.map(({ body }) => body), step.otherwise].some((body) => mayPrintData(body, depth + 1));
    return "body" in step && mayPrintData(step.body, depth + 1);
  });
}

export const neverPrints = (name: string): string =>
  `this ${name} can never print, because it holds only fixed text; ${name === "segment" ? 'write segment(shows="always")' : "leave out the word group"}`;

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
  const isColour = step.kind === "print" && step.term.kind === "text" && statement.name !== "_";
  if (!isColour) return null;
  return `this prints the word ${quoted(statement.name)}; for the colour, write ${isBeforeBlock ? `[text(${statement.name})] { … }` : `text(${statement.name})`}`;
}

/** For the first argument of a builtin that runs a program. */
export function commandInOneString(name: string, program: Term): string | null {
  if (program.kind !== "text" || !program.text.trim().includes(" ") || /^[/~.]/.test(program.text)) return null;
  const words = /[|&;<>$`'"*]/.test(program.text) ? ["sh", "-c", "…"] : program.text.trim().split(/ +/);
  return `no shell splits this, so it names one program; write ${name}(${words.map(quoted).join(", ")})`;
}

/** A variable's name ends only at a space or a bracket, so it takes in an operator that touches it. */
export function operatorInVariable(name: string): string | null {
  const found = /^(\w+)(&&|\|\||[<>+*/%](?=[\w$])|-(?=[\d$]))(.*)$/.exec(name);
  if (found === null) return null;
  return `this reads a variable named ${quoted(name)}; an operator needs a space before it: $${found.slice(1).join(" ").trimEnd()}`;
}

/** Other languages give the last operand of `||` even where it is false. */
export function zeroAsDefault({ rest }: Operation): string | null {
  const { operator, value } = rest[rest.length - 1];
  if (operator !== "||" || value.kind !== "number" || Number(value.text) !== 0) return null;
  return 'this never gives 0, as || gives only what is true; write || "0"';
}

/** In a group, and so in a `def`, a truth may stand alone to make the group print. */
export function strayValue(statement: Statement, text: string, mayBeInGroup: boolean): string | null {
  if (statement.kind === "number" && statement.text.startsWith("-") && /[\d)]/.test(text.charAt(statement.at - 1)))
    return `this prints ${statement.text} after the value before it; ${MINUS}`;
  if (mayBeInGroup || statement.kind !== "operation" || levelOf(statement.rest[0].operator) !== COMPARISON) return null;
  return `this compares two values, and prints nothing; to print the sign, write "${statement.rest[0].operator}"`;
}
