// Follows zsh code along every path at once. What depends on a fact becomes a choice in the text that it makes.
import { Environment } from "../../../system/environment";
import { findProgram } from "../../../system/io";

import { all, any, call, env, same, type Test } from "../../tree/build";
import { either, opposite, shortened } from "../../tree/logic";
import type { Preamble } from "../../tree/script";
import type { KnownStyle } from "../../tree/simplify";
import { chosen, data, joined, type Text, typed, Untranslatable } from "../../tree/text";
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
  variable?.isArray ? joined(variable.items, typed(" ")) : (variable?.items[0] ?? []);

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

interface State {
  /** Those that the code has set or unset. */
  variables: Map<string, Variable | undefined>;
  output: Text;
  /** Null before the first command, while the status is that of the user's. */
  ok: Test | null;
  hasReturned: Test;
}

const MAX_STEPS = 50_000;
const fact = (name: string): Variable => scalar(data(call(name)));
const USER_ID = scalar(chosen(call("is-root"), typed("0"), data(call("stdout", "id", "-u"))));
const SPECIALS: Readonly<Record<string, Variable>> = {
  PWD: fact("cwd"),
  USER: fact("user"),
  USERNAME: fact("user"),
  LOGNAME: fact("user"),
  HOST: fact("hostname"),
  SHORT_HOST: fact("host"),
  COLUMNS: fact("columns"),
  HISTCMD: fact("history-number"),
  UID: USER_ID,
  EUID: USER_ID,
  EPOCHSECONDS: scalar(data(call("time", "%s"))),
  KEYMAP: scalar(chosen(call("eq", call("vi-mode"), "normal"), typed("vicmd"), typed("main"))),
};
/** Settings of a prompt. Other names in capitals are looked up at each prompt, unless zsh keeps them to itself. */
const SETTING = /^(?:ZSH_|POWERLEVEL9K_|P9K_|VCS_STATUS_|AGNOSTER_|PR_|DISABLE_|R?PROMPT|R?PS\d)|[a-z[]|^\W|^\d/;

function merged(test: Test, yes: Variable | undefined, no: Variable | undefined): Variable | undefined {
  if (yes === no) return yes;
  const [a, b] = [yes?.items ?? [], no?.items ?? []];
  if (!yes?.isArray && !no?.isArray) return scalar(chosen(test, wholeOf(yes), wholeOf(no)));
  if (a.length === b.length) return array(a.map((item, i) => chosen(test, item, b[i])));
  let shared = 0;
  while (shared < a.length && shared < b.length && same(a[shared], b[shared])) shared++;
  const only = (items: readonly Text[], when: Test): Text[] => items.slice(shared).map((item) => chosen(when, item));
  return array([...a.slice(0, shared), ...only(a, test), ...only(b, opposite(test))]);
}

export class Shell {
  state: State = { variables: new Map(), output: [], ok: null, hasReturned: false };
  /** The tests that hold on the path that is being followed. */
  readonly path: Test[] = [];
  /** For each function that is running, what its locals hide. */
  readonly frames: Map<string, Variable | undefined>[] = [];
  /** The pieces of zsh that the script must run, by their names in it. */
  readonly commands = new Map<string, string>();
  /** Whether the last `$(…)` has succeeded, which is the status of an assignment. */
  substitutionOk: Test = true;
  private steps = 0;

  constructor(
    readonly session: Session,
    readonly natives: Readonly<Record<string, Native | undefined>>,
    readonly preamble: Preamble,
    readonly interpreter: Interpreter,
  ) {}

  note(what: string): void {
    this.preamble.notes.add(`${what} is left out`);
  }

  step(): void {
    if (++this.steps > MAX_STEPS) throw new Untranslatable("code that takes so many steps");
  }

  /** Whether the value comes from the environment at each prompt. */
  isLive(name: string): boolean {
    if (this.state.variables.has(name) || SETTING.test(name) || this.session.maps.has(name)) return false;
    const known = this.session.variables.get(name);
    return known === undefined || (this.session.exported.has(name) && !/[%\x1b]/.test(known as string));
  }

  get(name: string): Variable | undefined {
    if (this.state.variables.has(name)) return this.state.variables.get(name);
    const { ok } = this.state;
    if (name === "?" || name === "status")
      return ok === null ? fact("exit-code") : scalar(chosen(ok, typed("0"), typed("1")));
    if (["pipestatus", "RANDOM", "SECONDS", "$", "LINES"].includes(name)) throw new Untranslatable(`$${name}`);
    if (Object.hasOwn(SPECIALS, name)) return SPECIALS[name];
    if (this.isLive(name)) return scalar(data(env(name)));
    const known = this.session.variables.get(name);
    return known === undefined ? undefined : typeof known === "string" ? scalar(typed(known)) : array(known.map(typed));
  }

  text(name: string): Text {
    return wholeOf(this.get(name));
  }

  set(name: string, value: Variable | undefined): void {
    this.state.variables.set(name, value);
  }

  local(name: string, value: Variable | undefined): void {
    const frame = this.frames.at(-1);
    if (frame?.has(name) === false) frame.set(name, this.get(name));
    this.set(name, value);
  }

  get ok(): Test {
    return this.state.ok ?? opposite(call("exit-code"));
  }

  finish({ output, ok }: Result): void {
    this.state.output = [...this.state.output, ...output];
    this.state.ok = ok;
  }

  /** Follows both ways, and joins what they leave. */
  fork(condition: Test, yes: () => void, no: () => void = () => {}): void {
    const test = shortened(condition, this.path);
    if (typeof test === "boolean") (test ? yes : no)();
    else this.followBoth(test, yes, no);
  }

  private followBoth(test: Test, yes: () => void, no: () => void): void {
    const before = this.state;
    const [a, b] = [yes, no].map((follow, i) => {
      this.state = { ...before, variables: new Map(before.variables) };
      this.assuming(i === 0 ? test : opposite(test), follow);
      return { ...this.state, isOk: this.ok };
    });
    this.state = before;
    const variables = new Map(before.variables);
    for (const name of new Set([...a.variables.keys(), ...b.variables.keys()])) {
      const [own, other] = [a, b].map((side) => (side.variables.has(name) ? side.variables.get(name) : this.get(name)));
      variables.set(name, merged(test, own, other));
    }
    const joint = (x: Test, y: Test): Test => shortened(either(test, x, y), this.path);
    const ok = a.ok === null && b.ok === null ? null : joint(a.isOk, b.isOk);
    this.state = {
      variables,
      output: chosen(test, a.output, b.output),
      ok,
      hasReturned: joint(a.hasReturned, b.hasReturned),
    };
  }

  assuming<T>(test: Test, follow: () => T): T {
    this.path.push(test);
    try {
      return follow();
    } finally {
      this.path.pop();
    }
  }

  /** Follows the code only where the function has not returned yet. */
  unlessReturned(follow: () => void, condition: Test = true): void {
    const before = this.state.hasReturned;
    this.fork(all(opposite(before), condition), () => {
      this.state.hasReturned = false;
      follow();
    });
    this.state.hasReturned = shortened(any(before, this.state.hasReturned), this.path);
  }

  /** Gives what the code prints. In a subshell, and where it cannot be followed, its variables stay as they were. */
  capture(follow: () => void, isSubshell: boolean): Result {
    const [before, depth] = [this.state, this.frames.length];
    this.state = { ...before, variables: new Map(before.variables), output: [], hasReturned: false };
    try {
      follow();
      if (!isSubshell) before.variables = this.state.variables;
      return { output: this.state.output, ok: this.ok };
    } finally {
      this.state = before;
      this.frames.length = depth;
    }
  }
}

export function isProgram({ session }: Shell, name: string): boolean {
  return findProgram(name, Environment.of({ PATH: session.variables.get("PATH") as string | undefined })) !== null;
}

/** With its prompt escapes translated, starting in that style. */
export function escaped(shell: Shell, whole: Text, style: KnownStyle): Text {
  const variable = (n: number): Text => shell.get("psvar")?.items[n - 1] ?? shell.text(`psvar[${n}]`);
  return withEscapes(whole, { note: (what) => shell.note(what), variable }, style);
}
