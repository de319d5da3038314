// Translates the variables in a PS1, those that only bash knows among them.
import { call, define, type Expression, env, firstOf, type Test } from "../tree/build";
import { code, type Piece, text } from "../tree/outline";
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
const BASH_ONLY = /^(?:[$!#*@\d_-]|RANDOM|SECONDS|LINENO|HISTCMD|PIPESTATUS|E?UID|PPID|BASH\w*)$/;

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

export function variable(name: string, context: Context): Variable {
  const { preamble } = context;
  const fact = FACTS.get(name);
  if (fact !== undefined) return { pieces: [code(call(fact))], test: true };
  if (FEDORA.has(name)) return fixed(context.setting(name) ?? (FEDORA.get(name) as string));
  if (name === "debian_chroot")
    return live(preamble.add(define("chroot", firstOf(env(name), call("read", "/etc/debian_chroot")))));
  if (BASH_ONLY.test(name)) {
    preamble.notes.add(`"$${name}" is left out: only bash knows it.`);
    return fixed("");
  }
  const now = context.setting(name);
  if (now === undefined) preamble.notes.add(`"$${name}" shows only if it is exported.`);
  // A variable that holds nothing but colour codes is part of the design, and is translated with it.
  if (now !== undefined && /^(?:[\x01\x02]|\x1b\(B|\x1b\[[\d;]*m)+$/.test(now))
    return fixed(now.replaceAll("\x1b(B", ""));
  context.hasHiddenColours ||= now?.includes("\x1b") ?? false;
  return live(env(name));
}
