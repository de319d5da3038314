// The state of zsh code that is being followed: its variables, its output and its status.

import { Environment } from "../../../system/environment";
import { findProgram } from "../../../system/io";
import { Budget, Evaluator } from "../../evaluate/evaluator";
import {
  constant,
  fact,
  ifElse,
  isFilled,
  joinedWith,
  literal,
  opaque,
  runtimeValue,
  type Text,
  unknowable,
} from "../../evaluate/text";
import { Effect } from "../../notes";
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
/** A variable as one text: an array's items have spaces between them. */
export const textOf = (variable: Variable | undefined): Text =>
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
/** The variables that only a running zsh has. */
const ZSH_ONLY_VARIABLE =
  /^(?:[$!0-]|pipestatus|RANDOM|SECONDS|EPOCHREALTIME|LINES|LINENO|PPID|E?GID|OLDPWD|TTY|TTYIDLE|path|dirstack|history|job\w+s|options|parameters|aliases|REPLY|MATCH|match)$/;
/** Settings of a prompt. Other names in capitals are looked up at each prompt, unless zsh keeps them to itself. */
const SETTING = /^(?:ZSH_|POWERLEVEL9K_|P9K_|VCS_STATUS_|AGNOSTER_|PR_|DISABLE_|R?PROMPT|R?PS\d)|[a-z[]|^\W|^\d/;

/** Joins two outputs. If one ends and the other starts with opposite tests, those become one `if` with an `else`. */
function appended(output: Text, more: Text): Text {
  const last = output.at(-1);
  const next = more[0];
  if (last?.kind !== "branch" || next?.kind !== "branch" || last.no.length + next.no.length > 0)
    return [...output, ...more];
  const lastTest = any(...last.test);
  const nextTest = any(...next.test);
  const areOpposites = same(opposite(lastTest), nextTest) || same(opposite(nextTest), lastTest);
  return areOpposites
    ? [...output.slice(0, -1), branch(lastTest, last.yes, next.yes), ...more.slice(1)]
    : [...output, ...more];
}

export class Shell extends Evaluator<Variable> {
  progress: Progress = { output: [], ok: null, hasReturned: false };
  /** For each function that is running, what its locals hide. */
  readonly frames: Map<string, Variable | undefined>[] = [];
  /** Notes that hold only if the script uses the definition of that name. */
  readonly notesFor = new Map<string, string>();
  /** The code that each such definition leaves to zsh. */
  readonly keptCode = new Map<string, string>();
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

  leaveOut(what: string, effect = Effect.Omission): void {
    this.preamble.notes.add(`${what} is left out`, effect);
  }

  /** Whether the value comes from the environment at each prompt. */
  isFromEnvironment(name: string): boolean {
    if (this.variables.has(name) || SETTING.test(name) || this.session.maps.has(name)) return false;
    const atImport = this.session.variables.get(name);
    if (atImport === undefined) return !this.changing.has(name);
    return this.session.exported.has(name) && !/[%\x1b]/.test(atImport as string);
  }

  protected initial(name: string): Variable | undefined {
    const { ok } = this.progress;
    if (name === "?" || name === "status") {
      if (ok === null && this.isAfterCommand) this.preamble.noteLostExitCode("zsh");
      return ok === null ? scalar(fact("exit-code")) : zeroIf(ok, "a command's exit code");
    }
    if (ZSH_ONLY_VARIABLE.test(name.replace(/\[.*/s, ""))) return scalar(unknowable(`$${name}`));
    if (Object.hasOwn(SPECIALS, name)) return SPECIALS[name];
    if (this.isFromEnvironment(name)) return scalar(runtimeValue(env(name)));
    const read = this.changing.get(name.replace(/\[.*/s, ""));
    if (read !== undefined) return scalar(read());
    const atImport = this.session.variables.get(name);
    if (atImport === undefined) return undefined;
    return typeof atImport === "string" ? scalar(literal(atImport)) : array(atImport.map(literal));
  }

  protected merged(test: Test, yes: Variable | undefined, no: Variable | undefined): Variable {
    const yesItems = yes?.items ?? [];
    const noItems = no?.items ?? [];
    if (!yes?.isArray && !no?.isArray) return scalar(ifElse(test, textOf(yes), textOf(no)));
    if (yesItems.length === noItems.length) return array(yesItems.map((item, i) => ifElse(test, item, noItems[i])));
    let shared = 0;
    while (shared < yesItems.length && shared < noItems.length && same(yesItems[shared], noItems[shared])) shared++;
    const only = (items: readonly Text[], when: Test): Text[] => items.slice(shared).map((item) => ifElse(when, item));
    return array([...yesItems.slice(0, shared), ...only(yesItems, test), ...only(noItems, opposite(test))]);
  }

  /** Whether the text is only known at the prompt, and may be empty there. */
  mayBeEmpty(value: Text): boolean {
    return constant(value) === undefined && simplifiedTest(isFilled(value), this.path) !== true;
  }

  text(name: string): Text {
    return textOf(this.get(name));
  }

  local(name: string, value: Variable | undefined): void {
    const frame = this.frames.at(-1);
    if (frame?.has(name) === false) frame.set(name, this.variables.has(name) ? this.get(name) : UNTOUCHED);
    this.set(name, value);
  }

  endFunction(): void {
    for (const [name, value] of this.frames.pop() ?? []) {
      if (value === UNTOUCHED) this.variables.delete(name);
      else this.set(name, value);
    }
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
    const after = this.fork(condition, side(yes), side(no), (test, ifSo, ifNot) => {
      const mergedTest = (x: Test, y: Test): Test => simplifiedTest(either(test, x, y), this.path);
      const okAfter = ({ ok }: Progress): Test => ok ?? opposite(call("exit-code"));
      return {
        output: ifElse(test, ifSo.output, ifNot.output),
        ok: ifSo.ok === null && ifNot.ok === null ? null : mergedTest(okAfter(ifSo), okAfter(ifNot)),
        hasReturned: mergedTest(ifSo.hasReturned, ifNot.hasReturned),
      };
    });
    this.progress = { ...after, output: appended(before.output, after.output) };
  }

  /** Follows the code only where the function has not returned yet. */
  unlessReturned(follow: () => void, condition: Test = true): void {
    const before = this.progress.hasReturned;
    let returnsWithin: Test = false;
    // Kept out of the merge, which would nest it one level deeper for each `return`.
    this.progress.hasReturned = false;
    this.either(all(opposite(before), condition), () => {
      follow();
      returnsWithin = this.progress.hasReturned;
      this.progress.hasReturned = false;
    });
    this.progress.hasReturned = simplifiedTest(any(before, all(condition, returnsWithin)), this.path);
  }

  /** Gives what the code prints. In a subshell, and where it cannot be followed, its variables stay as they were. */
  capture(follow: () => void, isSubshell: boolean): Result {
    const before = this.progress;
    const depth = this.frames.length;
    let kept = this.variables;
    this.progress = { ...before, output: [], hasReturned: false };
    this.variables = new Map(kept);
    try {
      follow();
      if (!isSubshell) kept = this.variables;
      return { output: this.progress.output, ok: this.ok };
    } finally {
      this.progress = before;
      this.variables = kept;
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
  const named = [...session.folders].filter((folder) => saving(folder) > 0 && folder[0] !== "");
  if (named.length === 0) return call("dir");
  const bySaving = [["", home] as const, ...named].sort((a, b) => saving(b) - saving(a));
  const forms = bySaving.map(([name, path]) =>
    call("zsh-within", name, `${path}/`.startsWith(`${home}/`) ? concat(env("HOME"), path.slice(home.length)) : path),
  );
  return preamble.add(define("named-dir", firstOf(...forms, call("cwd"))));
}

/** The text with its prompt escapes translated. `style` holds at its start. */
export function escaped(shell: Shell, prompt: Text, style: KnownStyle): Text {
  const variable = (n: number): Text => {
    const list = shell.get("psvar");
    return (list?.isArray ? list.items[n - 1] : list?.items[0]) ?? [];
  };
  return withEscapes(prompt, { folder: () => folderOf(shell), variable }, style);
}
