// Follows zsh's commands: lists, tests, loops, assignments and functions.
import { constant, isFilled, known, literal, pruned, type Text } from "../../evaluate/text";
import { orElse, Untranslatable } from "../../translator";
import { all, any, type Test } from "../../tree/build";
import { opposite } from "../../tree/logic";
import { matches } from "../patterns";
import { parseCommands } from "../syntax/parser";
import type { Assignment, Command, Condition, List } from "../syntax/tree";
import { BUILTINS } from "./builtins";
import { type Argument, expand, expandAll, patternOf, sum, valueOfPart, withHome } from "./expand";
import { isAlias, keepCommand } from "./kept";
import { sliced } from "./operations";
import { printing } from "./output";
import { leavesShellAlone, runProgram } from "./programs";
import { array, type Interpreter, type Result, type Shell, scalar, textOf, type Variable } from "./shell";
import { isNonZero } from "./sums";
import { tested } from "./tests";

const MAX_CALL_DEPTH = 20;

export function runList(shell: Shell, list: List): void {
  let at = 0;
  while (at < list.length && shell.progress.hasReturned === false) run(shell, list[at++]);
  // The rest lies within one test, so that the script asks it once.
  if (at < list.length) shell.unlessReturned(() => runList(shell, list.slice(at)));
}

function inFunction(shell: Shell, body: List, args: readonly Text[]): void {
  shell.frames.push(new Map());
  if (shell.frames.length > MAX_CALL_DEPTH) throw new Untranslatable("a function that calls itself");
  shell.local("@", array(args));
  shell.local("#", scalar(literal(String(args.length))));
  for (let n = 1; n < 10; n++) shell.local(String(n), args[n - 1] && scalar(args[n - 1]));
  runList(shell, body);
  shell.endFunction();
}

export function callFunction(shell: Shell, name: string, args: readonly Text[]): void {
  const body = shell.session.functions.get(name)?.body;
  if (body === undefined || body.startsWith("builtin autoload")) throw new Untranslatable(`the function ${name}`);
  inFunction(shell, parseCommands(body), args);
}

function conditionOf(shell: Shell, condition: Condition): Test {
  if (condition.kind !== "test") {
    const tests = condition.operands.map((inner) => conditionOf(shell, inner));
    if (condition.kind === "not") return opposite(tests[0]);
    return condition.kind === "and" ? all(...tests) : any(...tests);
  }
  const { operator, operands } = condition;
  const [left, right] = operands.map((word, i) => {
    if (i === 1 && /^[=!]?=$/.test(operator)) return patternOf(shell, word);
    return /^-..$/.test(operator) ? sum(shell, word) : pruned(withHome(shell, word), shell.path);
  });
  return tested(shell, operator, left, right);
}

/** An item that is empty at the prompt stands for none, so an array cannot have one that must stay. */
function itemOf(shell: Shell, { text, mayVanish }: Argument): Text {
  if (!mayVanish && shell.mayBeEmpty(text)) throw new Untranslatable("an array with an item that may be empty");
  return text;
}

/** Follows the code with and without each argument that may vanish, as the later ones then move up. */
function withArguments(shell: Shell, args: readonly Argument[], follow: (texts: Text[]) => void): void {
  const at = args.findIndex(({ text, mayVanish }) => mayVanish && shell.mayBeEmpty(text));
  if (at < 0) {
    follow(args.map(({ text }) => text));
    return;
  }
  shell.either(
    isFilled(args[at].text),
    () => withArguments(shell, args.with(at, { ...args[at], mayVanish: false }), follow),
    () => withArguments(shell, args.toSpliced(at, 1), follow),
  );
}

function assign(shell: Shell, { name, subscript, appends, isArray, values }: Assignment, isLocal: boolean): void {
  const key = subscript === null ? null : known(expand(shell, subscript), "a subscript");
  const old = shell.get(name);
  if (key !== null && old?.isArray && !isArray && !appends && /^[1-9]\d?$/.test(key)) {
    const length = Math.max(old.items.length, Number(key));
    const value = withHome(shell, values[0]);
    shell.set(name, array(Array.from({ length }, (_, i) => (i + 1 === Number(key) ? value : (old.items[i] ?? [])))));
    return;
  }
  const range = /^(-?\d+),(-?\d+)$/.exec(key ?? "");
  if (key !== null && old !== undefined && (old.isArray || range === null))
    throw new Untranslatable(`setting ${name}[${key}]`);
  const target = key === null || range !== null ? name : `${name}[${key}]`;
  const items = isArray
    ? expandAll(shell, values).map((argument) => itemOf(shell, argument))
    : [withHome(shell, values[0])];
  let value = isArray ? array(items) : scalar(items[0]);
  if (range !== null) {
    const part = (from: number, to: number): Text =>
      from === 0 || to === 0 ? [] : sliced(textOf(old), literal(`${from}`), literal(`${to}`));
    value = scalar([...part(1, Number(range[1]) - 1), ...items[0], ...part(Number(range[2]) + 1, -1)]);
  } else if (appends)
    value =
      isArray || old?.isArray ? array([...(old?.items ?? []), ...items]) : scalar([...shell.text(target), ...items[0]]);
  if (isLocal) shell.local(target, value);
  else shell.set(target, value);
}

/** What `local` gives a name that has no value. A map has only its items, which are variables by themselves. */
function emptyVariable(flags: string): Variable | undefined {
  if (flags.includes("A")) return undefined;
  return flags.includes("a") ? array([]) : scalar([]);
}

function declare(shell: Shell, command: string, args: readonly Text[], assignments: readonly Assignment[]): void {
  const words = args.map((arg) => known(arg, "a name"));
  const flags = words.filter((word) => /^[-+]/.test(word)).join("");
  if (
    /[^-gaArx]/.test(flags) ||
    words.some((word) => word.includes("=")) ||
    (flags.includes("A") && assignments.length > 0)
  )
    throw new Untranslatable(`this use of ${command}`);
  const isLocal = command !== "" && command !== "export" && !flags.includes("g");
  if (isLocal) for (const name of words.filter((word) => /^\w/.test(word))) shell.local(name, emptyVariable(flags));
  for (const assignment of assignments) assign(shell, assignment, isLocal);
  shell.progress.ok = command !== "" || shell.substitutionOk;
}

function runSimple(shell: Shell, { assignments, words }: Command & { kind: "simple" }, input: Text): void {
  shell.substitutionOk = true;
  const expanded = expandAll(shell, words);
  const [first, second] = expanded.map(({ text }) => constant(text));
  const isProgramOnly = first === "command" && !second?.startsWith("-");
  if (isProgramOnly || first === "builtin") expanded.shift();
  const name = expanded.length === 0 ? "" : known(expanded.shift()?.text as Text, "a command");
  const args = expanded.map(({ text }) => text);
  if (/^(?:|local|typeset|declare|export|readonly)$/.test(name)) {
    declare(shell, name, args, assignments);
    return;
  }
  if (
    assignments.some((each) => !/^(?:LANG|LC_ALL|GIT_OPTIONAL_LOCKS)$/.test(each.name)) ||
    /^(?:integer|float|noglob)$/.test(name)
  )
    throw new Untranslatable(`this use of ${name}`);
  // A function's aliases were expanded when it was defined.
  if (shell.frames.length === 0 && first === name && isAlias(shell, name))
    throw new Untranslatable(`the alias ${name}`);
  const result = Object.hasOwn(shell.natives, name) ? shell.natives[name]?.(shell, args, input) : null;
  if (result) shell.finish(result);
  else if (!isProgramOnly && shell.session.functions.has(name) && name !== "add-zsh-hook") {
    if (input.length > 0) throw new Untranslatable("a function that reads input");
    withArguments(shell, expanded, (texts) => callFunction(shell, name, texts));
  } else if (name === "printf")
    withArguments(shell, expanded, (texts) => shell.finish(BUILTINS.printf(shell, texts, () => false)));
  else if (Object.hasOwn(BUILTINS, name)) shell.finish(BUILTINS[name](shell, args, (at) => expanded[at].mayVanish));
  else shell.finish(runProgram(shell, name, args, input));
}

function runCase(shell: Shell, subject: Text, arms: (Command & { kind: "case" })["arms"]): void {
  shell.progress.ok = shell.progress.ok === null ? null : true;
  if (arms.length === 0) return;
  const [{ pattern, body }, ...rest] = arms;
  shell.either(
    matches(subject, patternOf(shell, pattern)),
    () => runList(shell, body),
    () => runCase(shell, subject, rest),
  );
}

function runLoop(shell: Shell, { names, words, body }: Command & { kind: "for" }): void {
  const items = expandAll(shell, words);
  if (items.some(({ text, mayVanish }) => mayVanish && constant(text) === undefined))
    throw new Untranslatable("a loop over what is only known at the prompt");
  while (items.length > 0) {
    for (const name of names) shell.set(name, scalar(items.shift()?.text ?? []));
    runList(shell, body);
  }
}

function runIf(shell: Shell, { test, yes, no }: Command & { kind: "if" }): void {
  const follow = (body: List) => (): void => {
    if (body.length === 0) shell.progress.ok = true;
    runList(shell, body);
  };
  runList(shell, test);
  shell.either(shell.ok, follow(yes), follow(no));
}

/** Null for a command that leaves its output and status in the shell itself. */
function resultOf(shell: Shell, command: Command, input: Text): Result | null {
  if (command.kind === "unknown") throw new Untranslatable(command.what);
  if (command.kind === "condition") return { output: [], ok: conditionOf(shell, command.condition) };
  if (command.kind === "sum") return { output: [], ok: isNonZero(sum(shell, command.word)) };
  if (command.kind === "subshell") return shell.capture(() => runList(shell, command.body), true);
  if (command.kind === "pipeline") {
    const piped = (last: Result, next: Command): Result => shell.capture(() => run(shell, next, last.output), true);
    return command.commands.reduce(piped, { output: input, ok: true });
  }
  if (command.kind !== "redirected") return null;
  const fed = command.input === null ? input : [...expand(shell, command.input), ...literal("\n")];
  const result = shell.capture(() => run(shell, command.command, fed), false);
  return command.isSilent ? { ...result, output: [] } : result;
}

/** The name of the program that a command starts with; empty if it is not plain to see. */
function programOf(command: Command): string {
  if (command.kind === "pipeline" || command.kind === "redirected")
    return programOf("command" in command ? command.command : command.commands[0]);
  const names =
    command.kind === "simple"
      ? command.words.map(([part, ...rest]) => (part?.kind === "text" && rest.length === 0 ? part.text : ""))
      : [];
  return names.find((name) => name !== "command") ?? "";
}

/** A program whose output nobody reads is run apart, so the code around it is still translated. */
function runWithSource(shell: Shell, { command, source }: Command & { kind: "with-source" }, input: Text): void {
  const isSilent = /(?:(?:^|[\s&1])> ?\/dev\/null|\bgrep (?:--\S+ )*-\w*q|--quiet)[^|]*$/.test(source);
  const name = programOf(command);
  const follow = (): Result => shell.capture(() => run(shell, command), true);
  if (!isSilent || input.length > 0 || !leavesShellAlone(shell, name) || Object.hasOwn(BUILTINS, name))
    run(shell, command, input);
  else shell.finish(orElse(follow, (error) => printing([], keepCommand(shell, source, error).ok)));
}

function run(shell: Shell, command: Command, input: Text = []): void {
  shell.budget.spend();
  const result = resultOf(shell, command, input);
  if (result !== null) shell.finish(result);
  else if (command.kind === "with-source") runWithSource(shell, command, input);
  else if (command.kind === "simple") runSimple(shell, command, input);
  else if (command.kind === "if") runIf(shell, command);
  else if (command.kind === "case") runCase(shell, expand(shell, command.word), command.arms);
  else if (command.kind === "for") runLoop(shell, command);
  else if (command.kind === "block") runList(shell, command.body);
  else if (command.kind === "anonymous") inFunction(shell, command.body, []);
  else if (command.kind === "function") shell.session.functions.set(command.name, { body: command.source, file: "" });
  else if (command.kind === "not") {
    run(shell, command.command);
    shell.progress.ok = opposite(shell.ok);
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
