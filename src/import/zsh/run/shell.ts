// The state of zsh code that is being followed: its variables, its output and its status.

import { Environment } from "../../../system/environment";
import { findProgram } from "../../../system/io";
import { Budget, Evaluator } from "../../evaluate/evaluator";
import { fact, ifElse, joinedWith, literal, opaque, runtimeValue, type Text, unknowable } from "../../evaluate/text";
import {
  all,
  any,
  call,
  concat,
  define,
  type Expression,
  env,
  firstOf,
  localTime,
  sameText,
  type Test,
} from "../../tree/build";
import { same } from "../../tree/keys";
import { either, opposite, simplifiedTest } from "../../tree/logic";
import { branch } from "../../tree/outline";
import type { Preamble } from "../../tree/script";
import type { KnownStyle } from "../../tree/simplify";
import type { Session } from "../ask";
import { withEscapes } from "../escapes";
import type { List, Part, Word } from "../syntax/tree";

export interface Variable {
  readonly items: readonly Text[];
  readonly isArray: boolean;
}

export const scalar = (value: Text): Variable => ({ items: [value], isArray: false });
export const array = (items: readonly Text[]): Variable => ({ items, isArray: true });
export const wholeOf = (variable: Variable | undefined): Text =>
  variable?.isArray ? joinedWith(variable.items, literal(" ")) : (variable?.items[0] ?? []);

/** What a command prints, and whether it succeeds. */
export interface Result {
  readonly output: Text;
  readonly ok: Test;
}

/** Stands in for a command or a function. Null leaves it to the function of that name. */
export type Native = (shell: Shell, args: readonly Text[], input: Text) => Result | null;

/** Words hold commands and commands hold words, so each part of the interpreter reaches the others through this. */
export interface Interpreter {
  value(shell: Shell, part: Part): Variable;
  expand(shell: Shell, word: Word): Text;
  pattern(shell: Shell, word: Word): Text;
  sum(shell: Shell, word: Word): Text;
  run(shell: Shell, list: List): void;
  call(shell: Shell, name: string, args: readonly Text[]): void;
}

interface Progress {
  output: Text;
  /** Null before the first command, while the status is that of the user's. */
  ok: Test | null;
  hasReturned: Test;
}

/** The details of an opaque number of which it is known only that it is above 0. */
export const POSITIVE = "positive";
const zeroIf = (test: Test, what: string): Variable => scalar(ifElse(test, literal("0"), opaque(what, POSITIVE)));

const SPECIALS: Readonly<Record<string, Variable>> = {
  ...Object.fromEntries(
    Object.entries({
      PWD: fact("cwd"),
      USER: fact("user"),
      USERNAME: fact("user"),
      LOGNAME: fact("user"),
      HOST: fact("hostname"),
      SHORT_HOST: fact("host"),
      COLUMNS: fact("columns"),
      HISTCMD: fact("history-number"),
      EPOCHSECONDS: runtimeValue(localTime("%s")),
      KEYMAP: ifElse(sameText(call("vi-mode"), "normal"), literal("vicmd"), literal("main")),
    }).map(([name, value]) => [name, scalar(value)]),
  ),
  UID: zeroIf(call("is-root"), "the user's number"),
  EUID: zeroIf(call("is-root"), "the user's number"),
};
/** What only a running zsh has. */
const ZSHS_OWN =
  /^(?:[$!0-]|pipestatus|RANDOM|SECONDS|EPOCHREALTIME|LINES|LINENO|PPID|E?GID|OLDPWD|TTY|TTYIDLE|path|dirstack|history|job\w+s|options|parameters|aliases|REPLY|MATCH|match)$/;
/** Settings of a prompt. Other names in capitals are looked up at each prompt, unless zsh keeps them to itself. */
const SETTING = /^(?:ZSH_|POWERLEVEL9K_|P9K_|VCS_STATUS_|AGNOSTER_|PR_|DISABLE_|R?PROMPT|R?PS\d)|[a-z[]|^\W|^\d/;

/** What is printed where the last test failed becomes its `else`. */
function appended(output: Text, more: Text): Text {
  const [last, next] = [output.at(-1), more[0]];
  if (last?.kind !== "branch" || next?.kind !== "branch" || last.no.length + next.no.length > 0)
    return [...output, ...more];
  const [a, b] = [any(...last.test), any(...next.test)];
  const areOpposites = same(opposite(a), b) || same(opposite(b), a);
  return areOpposites
    ? [...output.slice(0, -1), branch(a, last.yes, next.yes), ...more.slice(1)]
    : [...output, ...more];
}

export class Shell extends Evaluator<Variable> {
  progress: Progress = { output: [], ok: null, hasReturned: false };
  /** For each function that is running, what its locals hide. */
  readonly frames: Map<string, Variable | undefined>[] = [];
  /** Notes that hold only if the script uses the definition of that name. */
  readonly notesFor = new Map<string, string>();
  /** How to read the variables that change between prompts. */
  readonly changing = new Map<string, () => Text>();
  /** Whether the last `$(…)` has succeeded, which is the status of an assignment. */
  substitutionOk: Test = true;
  /** Whether a `$(…)` has come earlier in this side of the prompt. */
  isAfterCommand = false;

  constructor(
    readonly session: Session,
    readonly natives: Readonly<Record<string, Native | undefined>>,
    readonly preamble: Preamble,
    readonly interpreter: Interpreter,
  ) {
    super(new Budget());
  }

  leaveOut(what: string): void {
    this.preamble.notes.add(`${what} is left out`);
  }

  /** Whether the value comes from the environment at each prompt. */
  isFromEnvironment(name: string): boolean {
    if (this.variables.has(name) || SETTING.test(name) || this.session.maps.has(name)) return false;
    const known = this.session.variables.get(name);
    if (known === undefined) return !this.changing.has(name);
    return this.session.exported.has(name) && !/[%\x1b]/.test(known as string);
  }

  protected initial(name: string): Variable | undefined {
    const { ok } = this.progress;
    if (name === "?" || name === "status") {
      if (ok === null && this.isAfterCommand) this.preamble.noteLostExitCode("zsh");
      return ok === null ? scalar(fact("exit-code")) : zeroIf(ok, "a command's exit code");
    }
    if (ZSHS_OWN.test(name.replace(/\[.*/s, ""))) return scalar(unknowable(`$${name}`));
    if (Object.hasOwn(SPECIALS, name)) return SPECIALS[name];
    if (this.isFromEnvironment(name)) return scalar(runtimeValue(env(name)));
    const read = this.changing.get(name.replace(/\[.*/s, ""));
    if (read !== undefined) return scalar(read());
    const known = this.session.variables.get(name);
    return known === undefined
      ? undefined
      : typeof known === "string"
        ? scalar(literal(known))
        : array(known.map(literal));
  }

  protected merged(test: Test, yes: Variable | undefined, no: Variable | undefined): Variable {
    const [a, b] = [yes?.items ?? [], no?.items ?? []];
    if (!yes?.isArray && !no?.isArray) return scalar(ifElse(test, wholeOf(yes), wholeOf(no)));
    if (a.length === b.length) return array(a.map((item, i) => ifElse(test, item, b[i])));
    let shared = 0;
    while (shared < a.length && shared < b.length && same(a[shared], b[shared])) shared++;
    const only = (items: readonly Text[], when: Test): Text[] => items.slice(shared).map((item) => ifElse(when, item));
    return array([...a.slice(0, shared), ...only(a, test), ...only(b, opposite(test))]);
  }

  text(name: string): Text {
    return wholeOf(this.get(name));
  }

  local(name: string, value: Variable | undefined): void {
    const frame = this.frames.at(-1);
    if (frame?.has(name) === false) frame.set(name, this.variables.has(name) ? this.get(name) : UNTOUCHED);
    this.set(name, value);
  }

  endFunction(): void {
    for (const [name, value] of this.frames.pop() ?? [])
      value === UNTOUCHED ? this.variables.delete(name) : this.set(name, value);
    this.progress.hasReturned = false;
  }

  get ok(): Test {
    return this.progress.ok ?? opposite(call("exit-code"));
  }

  finish({ output, ok }: Result): void {
    this.progress.output = appended(this.progress.output, output);
    this.progress.ok = ok;
  }

  either(condition: Test, yes: () => void, no: () => void = () => {}): void {
    const before = this.progress;
    const side = (follow: () => void) => (): Progress => {
      this.progress = { ...before, output: [] };
      follow();
      return this.progress;
    };
    const after = this.fork(condition, side(yes), side(no), (test, a, b) => {
      const joint = (x: Test, y: Test): Test => simplifiedTest(either(test, x, y), this.path);
      const [ifSo, ifNot] = [a, b].map(({ ok }) => ok ?? opposite(call("exit-code")));
      return {
        output: ifElse(test, a.output, b.output),
        ok: a.ok === null && b.ok === null ? null : joint(ifSo, ifNot),
        hasReturned: joint(a.hasReturned, b.hasReturned),
      };
    });
    this.progress = { ...after, output: appended(before.output, after.output) };
  }

  /** Follows the code only where the function has not returned yet. */
  unlessReturned(follow: () => void, condition: Test = true): void {
    const before = this.progress.hasReturned;
    let within: Test = false;
    // Kept out of the merge, which would nest it one level deeper for each `return`.
    this.progress.hasReturned = false;
    this.either(all(opposite(before), condition), () => {
      follow();
      [within, this.progress.hasReturned] = [this.progress.hasReturned, false];
    });
    this.progress.hasReturned = simplifiedTest(any(before, all(condition, within)), this.path);
  }

  /** Gives what the code prints. In a subshell, and where it cannot be followed, its variables stay as they were. */
  capture(follow: () => void, isSubshell: boolean): Result {
    const [before, depth] = [this.progress, this.frames.length];
    let kept = this.variables;
    this.progress = { ...before, output: [], hasReturned: false };
    this.variables = new Map(kept);
    try {
      follow();
      if (!isSubshell) kept = this.variables;
      return { output: this.progress.output, ok: this.ok };
    } finally {
      [this.progress, this.variables] = [before, kept];
      this.frames.length = depth;
    }
  }
}

/** Stands for a variable that the code had not set when a local hid it. */
const UNTOUCHED = scalar([]);

export const isInstalled = ({ session }: Shell, name: string): boolean =>
  findProgram(name, Environment.of({ PATH: session.variables.get("PATH") as string | undefined })) !== null;

/** The script keeps to the answer that held at the import, so a program that is missing is named. */
export function isProgram(shell: Shell, name: string): boolean {
  const isThere = isInstalled(shell, name);
  if (!isThere && !shell.session.functions.has(name))
    shell.preamble.notes.add(`${name} is not installed, and the script takes it to stay so`);
  return isThere;
}

/** `dir`, with the folders that `hash -d` has named. Zsh takes the name that saves the most letters. */
export function folderOf({ session, preamble }: Shell): Expression {
  const home = session.variables.get("HOME") as string;
  const saving = ([name, path]: readonly [string, string]): number => path.length - name.length;
  const named = [...session.folders].filter((each) => saving(each) > 0 && each[0] !== "");
  if (named.length === 0) return call("dir");
  const all = [["", home] as const, ...named].sort((a, b) => saving(b) - saving(a));
  const forms = all.map(([name, path]) =>
    call("zsh-within", name, `${path}/`.startsWith(`${home}/`) ? concat(env("HOME"), path.slice(home.length)) : path),
  );
  return preamble.add(define("named-dir", firstOf(...forms, call("cwd"))));
}

/** With its prompt escapes translated, starting in that style. */
export function escaped(shell: Shell, whole: Text, style: KnownStyle): Text {
  const variable = (n: number): Text => {
    const list = shell.get("psvar");
    return (list?.isArray ? list.items[n - 1] : list?.items[0]) ?? [];
  };
  return withEscapes(whole, { folder: () => folderOf(shell), variable }, style);
}
