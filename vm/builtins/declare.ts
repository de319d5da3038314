// How a builtin is declared.
import type { Host } from "../host";
import type { Output } from "../output";
import type { Value } from "../value";

export type Getter = (host: Host, args: readonly Value[], site?: string) => Value;
export type Action = (output: Output, args: readonly Value[]) => void;

/**
 * One declaration serves the compiler, the machine, `help` and the reference page.
 * A parameter `key=` goes by name and may be left out; `rest...` takes any number of arguments. A builtin
 * that has both gets its named arguments first.
 * The compiler checks literals given for `colour`, `bg=`, `text=` and `regex`.
 */
export class Builtin {
  /** A fact is read from the host once per run, and `explain` lists it. */
  isFact = false;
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

  get variadic(): boolean {
    return this.parameters.some((parameter) => parameter.endsWith("..."));
  }
}

/** An argument as another program must get it: `dir` without its `~`. */
export const absolute = (value: Value): string => (value.spellings.length > 0 ? value.spellings[0] : value.text);

/** Computes a value from its arguments. */
export function pure(name: string, parameters: string[], help: string, get: Getter): Builtin {
  return new Builtin(name, parameters, help, get, null);
}

/** Reads a value from the host. */
export function fact(name: string, parameters: string[], help: string, get: Getter): Builtin {
  const builtin = new Builtin(name, parameters, help, get, null);
  builtin.isFact = true;
  return builtin;
}

/** Changes the style or draws. It has no value. */
export function action(name: string, parameters: string[], help: string, act: Action): Builtin {
  return new Builtin(name, parameters, help, null, act);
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
export function form(name: string, parameters: string[], help: string): Builtin {
  return new Builtin(name, parameters, help, null, null);
}
