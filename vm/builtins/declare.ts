// How a builtin is declared. Its one row serves the compiler, the machine, the importers, the instant prompt and the docs.
import type { Host } from "../host";
import type { Output } from "../output";
import type { Value } from "../value";
import type { Gives } from "./gives";

export type Getter = (host: Host, args: readonly Value[], site?: string) => Value;
export type Action = (output: Output, args: readonly Value[]) => void;

/** What a result lasts until, for the same arguments. The texts are those of the reference page. */
export enum Lasts {
  Forever = "",
  Session = "the shell ends",
  /** The instant prompt's host notes a test for each path that such a fact looks at. */
  Paths = "a path changes",
  /** Each shell starts with the same value. */
  Command = "the next command",
  Variable = "the variable changes",
  Window = "the window is resized",
  Appearance = "the theme changes",
  Clock = "the clock moves",
  /** The file `HEAD` tells it. */
  Checkout = "the next checkout",
  Commit = "the next commit",
  /** Outside a repository it never changes. */
  Repository = "the repository changes",
  /** Nothing tells when it changes. */
  Prompt = "the next prompt",
}

/**
 * A parameter `key=` goes by name and may be left out; `rest...` takes any number of arguments. A builtin
 * that has both gets its named arguments first.
 * The compiler checks literals given for `colour`, `bg=`, `text=` and `regex`.
 */
export class Builtin {
  /** Null if it has no value. */
  gives: Gives | null = null;
  lasts = Lasts.Forever;
  /** It is an action that prints its first argument. */
  draws = false;
  /** Its getter is told from which place in the script it is called. */
  needsSite = false;
  /** Whether braces follow the call, and how they behave. */
  body: "" | "block" | "group" = "";

  constructor(
    readonly name: string,
    readonly parameters: readonly string[],
    readonly help: string,
    readonly get: Getter | null,
    readonly act: Action | null,
  ) {}

  /** A fact is read from the host once per run, and `explain` lists it. */
  get isFact(): boolean {
    return this.lasts !== Lasts.Forever;
  }

  get variadic(): boolean {
    return this.parameters.some((parameter) => parameter.endsWith("..."));
  }
}

/** An argument as another program must get it: `dir` without its `~`. */
export const absolute = (value: Value): string => (value.spellings.length > 0 ? value.spellings[0] : value.text);

/** Reads a value from the host. */
export function fact(
  name: string,
  parameters: string[],
  gives: Gives,
  lasts: Lasts,
  help: string,
  get: Getter,
): Builtin {
  const builtin = new Builtin(name, parameters, help, get, null);
  builtin.gives = gives;
  builtin.lasts = lasts;
  return builtin;
}

/** Computes a value from its arguments. */
export function pure(name: string, parameters: string[], gives: Gives, help: string, get: Getter): Builtin {
  return fact(name, parameters, gives, Lasts.Forever, help, get);
}

/** Changes the style or the layout. It has no value. */
export function action(name: string, parameters: string[], help: string, act: Action): Builtin {
  return new Builtin(name, parameters, help, null, act);
}

/** An action that prints its first argument. */
export function drawing(name: string, parameters: string[], help: string, act: Action): Builtin {
  const builtin = action(name, parameters, help, act);
  builtin.draws = true;
  return builtin;
}

/** An action that applies to the braces after it. */
export function wrapper(
  name: string,
  parameters: string[],
  help: string,
  body: "block" | "group",
  act: Action | null,
): Builtin {
  const builtin = new Builtin(name, parameters, help, null, act);
  builtin.body = body;
  return builtin;
}

/** A name that the compiler turns into instructions of its own. */
export function form(name: string, parameters: string[], gives: Gives | null, help: string): Builtin {
  const builtin = new Builtin(name, parameters, help, null, null);
  builtin.gives = gives;
  return builtin;
}
