// Follows zsh's commands: lists, tests, loops, assignments and functions.

import { all, any, type Test } from "../../tree/build";
import { opposite } from "../../tree/logic";
import { constant, known, pruned, type Text, typed, Untranslatable } from "../../tree/text";
import { matches } from "../patterns";
import { parseCommands } from "../syntax/parser";
import type { Assignment, Command, Condition, List } from "../syntax/tree";
import { BUILTINS } from "./builtins";
import { expand, expandAll, patternOf, sum, valueOfPart } from "./expand";
import { sliced } from "./operations";
import { runProgram } from "./programs";
import { array, type Interpreter, type Result, type Shell, scalar, wholeOf } from "./shell";
import { isNonZero } from "./sums";
import { tested } from "./tests";

const MAX_CALLS = 20;

export function runList(shell: Shell, list: List): void {
  let at = 0;
  while (at < list.length && shell.state.hasReturned === false) run(shell, list[at++]);
  // The rest lies within one test, so that the script asks it once.
  if (at < list.length) shell.unlessReturned(() => runList(shell, list.slice(at)));
}

function inFunction(shell: Shell, body: List, args: readonly Text[]): void {
  if (shell.frames.push(new Map()) > MAX_CALLS) throw new Untranslatable("a function that calls itself");
  shell.local("@", array(args));
  shell.local("#", scalar(typed(String(args.length))));
  for (let n = 1; n < 10; n++) shell.local(String(n), args[n - 1] && scalar(args[n - 1]));
  runList(shell, body);
  for (const [name, value] of shell.frames.pop() ?? []) shell.set(name, value);
  shell.state.hasReturned = false;
}

export function callFunction(shell: Shell, name: string, args: readonly Text[]): void {
  const body = shell.session.functions.get(name)?.body;
  if (body === undefined) throw new Untranslatable(`the function ${name}`);
  inFunction(shell, parseCommands(body), args);
}

function conditionOf(shell: Shell, condition: Condition): Test {
  if (condition.kind !== "test") {
    const tests = condition.operands.map((inner) => conditionOf(shell, inner));
    return condition.kind === "not" ? opposite(tests[0]) : condition.kind === "and" ? all(...tests) : any(...tests);
  }
  const { operator, operands } = condition;
  const [left, right] = operands.map((word, i) => {
    if (i === 1 && /^[=!]?=$/.test(operator)) return patternOf(shell, word);
    return /^-..$/.test(operator) ? sum(shell, word) : pruned(expandAll(shell, [word]).flat(), shell.path);
  });
  return tested(operator, left, right);
}

function assign(shell: Shell, { name, subscript, appends, isArray, values }: Assignment, isLocal: boolean): void {
  const [key, old] = [subscript && known(expand(shell, subscript), "a subscript"), shell.get(name)];
  const range = /^(-?\d+),(-?\d+)$/.exec(key ?? "");
  const target = key === null || range !== null ? name : `${name}[${key}]`;
  const items = isArray ? expandAll(shell, values) : [expand(shell, values[0])];
  let value = isArray ? array(items) : scalar(items[0]);
  if (range !== null) {
    const part = (from: number, to: number): Text =>
      from === 0 || to === 0 ? [] : sliced(wholeOf(old), typed(`${from}`), typed(`${to}`));
    value = scalar([...part(1, Number(range[1]) - 1), ...items[0], ...part(Number(range[2]) + 1, -1)]);
  } else if (appends)
    value =
      isArray || old?.isArray ? array([...(old?.items ?? []), ...items]) : scalar([...shell.text(target), ...items[0]]);
  if (isLocal) shell.local(target, value);
  else shell.set(target, value);
}

function runSimple(shell: Shell, { assignments, words }: Command & { kind: "simple" }, input: Text): void {
  shell.substitutionOk = true;
  const args = expandAll(shell, words);
  const isProgramOnly = constant(args[0] ?? []) === "command" && !constant(args[1] ?? [])?.startsWith("-");
  if (isProgramOnly || ["builtin", "noglob"].includes(constant(args[0] ?? []) ?? "")) args.shift();
  const name = args.length === 0 ? "" : known(args.shift() as Text, "a command");
  if (name === "" || /^(?:local|typeset|declare|export|integer|float|readonly)$/.test(name)) {
    const flags = args
      .map((arg) => known(arg, "a name"))
      .filter((word) => /^[-+]/.test(word))
      .join("");
    const isLocal = name !== "" && name !== "export" && !flags.includes("g");
    for (const own of args.map(constant) as string[])
      if (isLocal && /^\w/.test(own))
        shell.local(own, flags.includes("A") ? undefined : flags.includes("a") ? array([]) : scalar([]));
    for (const assignment of assignments) assign(shell, assignment, isLocal);
    shell.state.ok = name !== "" || shell.substitutionOk;
    return;
  }
  const result = Object.hasOwn(shell.natives, name) ? shell.natives[name]?.(shell, args, input) : null;
  if (result) shell.finish(result);
  else if (!isProgramOnly && shell.session.functions.has(name)) callFunction(shell, name, args);
  else shell.finish(Object.hasOwn(BUILTINS, name) ? BUILTINS[name](shell, args) : runProgram(shell, name, args, input));
}

function runCase(shell: Shell, subject: Text, arms: (Command & { kind: "case" })["arms"]): void {
  if (arms.length === 0) return;
  const [{ pattern, body }, ...rest] = arms;
  shell.fork(
    matches(subject, patternOf(shell, pattern)),
    () => runList(shell, body),
    () => runCase(shell, subject, rest),
  );
}

function runLoop(shell: Shell, { names, words, body }: Command & { kind: "for" }): void {
  if (
    words.some((word) =>
      word.some(
        (part) => part.kind === "command" || (part.kind === "text" && !part.isQuoted && /[*?{]/.test(part.text)),
      ),
    )
  )
    throw new Untranslatable("a loop over files or output");
  for (const items = expandAll(shell, words); items.length > 0; ) {
    for (const name of names) shell.set(name, scalar(items.shift() ?? []));
    runList(shell, body);
  }
}

function runIf(shell: Shell, { test, yes, no }: Command & { kind: "if" }): void {
  const way = (body: List) => (): void => {
    if (body.length === 0) shell.state.ok = true;
    runList(shell, body);
  };
  runList(shell, test);
  shell.fork(shell.ok, way(yes), way(no));
}

/** Null for a command that leaves its output and status in the shell itself. */
function resultOf(shell: Shell, command: Command, input: Text): Result | null {
  if (command.kind === "condition") return { output: [], ok: conditionOf(shell, command.condition) };
  if (command.kind === "sum") return { output: [], ok: isNonZero(sum(shell, command.word)) };
  if (command.kind === "subshell") return shell.capture(() => runList(shell, command.body), true);
  if (command.kind === "pipeline") {
    const piped = (last: Result, next: Command): Result => shell.capture(() => run(shell, next, last.output), true);
    return command.commands.reduce(piped, { output: input, ok: true });
  }
  if (command.kind !== "redirected") return null;
  const own = command.input === null ? input : [...expand(shell, command.input), ...typed("\n")];
  const result = shell.capture(() => run(shell, command.command, own), false);
  return command.isSilent ? { ...result, output: [] } : result;
}

function run(shell: Shell, command: Command, input: Text = []): void {
  shell.step();
  const result = resultOf(shell, command, input);
  if (result !== null) shell.finish(result);
  else if (command.kind === "simple") runSimple(shell, command, input);
  else if (command.kind === "if") runIf(shell, command);
  else if (command.kind === "case") runCase(shell, expand(shell, command.word), command.arms);
  else if (command.kind === "for") runLoop(shell, command);
  else if (command.kind === "block") runList(shell, command.body);
  else if (command.kind === "anonymous") inFunction(shell, command.body, []);
  else if (command.kind === "function") shell.session.functions.set(command.name, { body: command.source, file: "" });
  else if (command.kind === "not") {
    run(shell, command.command);
    shell.state.ok = opposite(shell.ok);
  } else if (command.kind === "and" || command.kind === "or") {
    run(shell, command.left);
    shell.unlessReturned(() => run(shell, command.right), command.kind === "and" ? shell.ok : opposite(shell.ok));
  }
}

export const INTERPRETER: Interpreter = {
  value: valueOfPart,
  expand,
  pattern: patternOf,
  sum,
  run: runList,
  call: callFunction,
};
