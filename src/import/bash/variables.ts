// Translates the variables in a PS1, those that only bash knows among them.

import { Effect } from "../notes";
import { call, define, type Expression, env, firstOf, type Test } from "../tree/build";
import { code, type Piece, text } from "../tree/outline";
import { shellCall } from "./commands";
import type { Context } from "./context";

export interface Variable {
  readonly pieces: readonly Piece[];
  /** When it is not empty. */
  readonly test: Test;
  /** Its text, if that is settled now. */
  readonly constant?: string;
}

/** What bash sets but does not export. */
const FACTS = new Map(Object.entries({ "?": "exit-code", PWD: "cwd", HOSTNAME: "hostname", COLUMNS: "columns" }));

/** Fedora builds its prompt from these. They are settings, and not exported, so its defaults stand in. */
const FEDORA = new Map(
  Object.entries({
    PROMPT_COLOR: "32",
    PROMPT_DIR_COLOR: "",
    PROMPT_HIGHLIGHT: "",
    PROMPT_START: "",
    PROMPT_USERHOST: "\\u@\\h",
    PROMPT_SEPARATOR: ":",
    PROMPT_DIRECTORY: "\\w",
    PROMPT_END: "",
  }),
);

const fixed = (constant: string): Variable => ({
  pieces: [text(constant)],
  test: constant !== "",
  constant,
});
const live = (expression: Expression): Variable => ({ pieces: [code(expression)], test: expression });

function withUnknownColours(value: Expression, context: Context): Variable {
  context.hasHiddenColours = true;
  return { pieces: [code(call("bash-shown", value))], test: value };
}

export function variable(name: string, context: Context): Variable {
  const { preamble } = context;
  const fact = FACTS.get(name);
  if (name === "?" && context.isAfterCommand) preamble.noteLostExitCode("bash");
  if (fact !== undefined) return { pieces: [code(call(fact))], test: true };
  if (FEDORA.has(name)) return fixed(context.setting(name) ?? (FEDORA.get(name) as string));
  if (name === "debian_chroot")
    return live(preamble.add(define("chroot", firstOf(env(name), call("read", "/etc/debian_chroot")))));
  if (name === "PIPESTATUS") return live(call("first", call("exit-codes")));
  if (!/^[A-Za-z]|^_\w/.test(name))
    return { pieces: [shellCall(`printf %s "$${name}"`, context, `$${name}`)], test: true };
  const currentValue = (context.codesIn ?? context.setting)(name);
  if (currentValue === undefined) {
    preamble.notes.add(`$${name} is not exported, so only the shell that has it can show it`, Effect.OtherShells);
    return withUnknownColours(call("shell-var", name), context);
  }
  // A variable that holds nothing but colour codes is part of the design, and is translated with it.
  if (/^(?:[\x01\x02]|\x1b\(B|\x1b\[[\d;]*m)+$/.test(currentValue)) return fixed(currentValue.replaceAll("\x1b(B", ""));
  const isExported = !context.definitions?.variables.has(name);
  const value = isExported ? env(name) : call("shell-var", name);
  return currentValue.includes("\x1b") ? withUnknownColours(value, context) : live(value);
}
