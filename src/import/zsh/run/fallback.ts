// Leaves to zsh, at each prompt, the code that cannot be translated.

import { kindOf } from "../../../shells";
import { call, define, nameFrom } from "../../tree/build";
import { constant, data, type Untranslatable } from "../../tree/text";
import type { Result, Shell } from "./shell";

const quoted = (...words: readonly string[]): string => kindOf("zsh").words(words);

/** The code's own words, and those of every function that it may call. */
export function wordsIn({ session }: Shell, source: string): Set<string> {
  const words = new Set<string>();
  const add = (code: string): void => {
    for (const [word] of code.matchAll(/[\w+.:-]+/g)) for (const part of [word, ...word.split(/\W/)]) words.add(part);
  };
  add(source);
  for (const word of words) add(session.functions.get(word)?.body ?? "");
  return words;
}

/** Sets what the code needs of the user's session. Null if some of that is known only at the prompt. */
function setUpFor(shell: Shell, source: string): string[] | null {
  const { session, state } = shell;
  const lines: string[] = [];
  const words = wordsIn(shell, source);
  if (words.has("vcs_info")) lines.push("autoload -Uz vcs_info", session.styles);
  for (const name of words) {
    const body = session.functions.get(name)?.body;
    if (body !== undefined) lines.push(`${quoted(name)}() {\n${body}\n}`);
    if (session.maps.has(name) && name !== "terminfo" && name !== "langinfo") {
      const pairs = [...session.variables].filter(([key]) => key.startsWith(`${name}[`));
      lines.push(
        `typeset -A ${name}=(${quoted(...pairs.flatMap(([key, value]) => [key.slice(name.length + 1, -1), value as string]))})`,
      );
    }
    if (
      !/^[A-Za-z_]\w*$/.test(name) ||
      name === "PATH" ||
      shell.isLive(name) ||
      !(state.variables.has(name) || session.variables.has(name))
    )
      continue;
    const variable = shell.get(name);
    const items = variable?.items.map(constant) ?? [];
    const isRead = new RegExp(`\\$\\{?\\W*${name}\\b`).test(source);
    if (!items.includes(undefined))
      lines.push(
        variable?.isArray ? `${name}=(${quoted(...(items as string[]))})` : `${name}=${quoted(items[0] ?? "")}`,
      );
    else if (isRead) return null;
  }
  return /\$\{?[\d@*]/.test(source.replace(/'[^']*'/g, "")) ? null : lines;
}

/** Throws `why` again if the code cannot run apart from what stands around it. */
export function runByZsh(shell: Shell, source: string, why: Untranslatable): Result {
  const setUp = setUpFor(shell, source);
  if (setUp === null) throw why;
  const first =
    source
      .trim()
      .split(/\s/)
      .find((word) => word !== "command") ?? "";
  // Only a function of the theme's prints escapes. A program's percent signs are text.
  const print = shell.session.functions.has(first) ? "print -rnP" : "print -rn";
  const code = [
    ...setUp,
    "COLUMNS=$2; (exit $1)",
    `output=$(${source}\n)`,
    `code=$?; unsetopt prompt_subst; ${print} -- "$code|$output|"`,
  ];
  const name = `run-${nameFrom(first.replace(/^_+|\W/g, "")).slice(0, 40)}`;
  const result = shell.preamble.addAnother(define(name, call("zsh-run", code.join("\n"))));
  shell.commands.set(result.name, `$(${source.trim().split("\n")[0].slice(0, 60)}), for ${why.message},`);
  return { output: data(call("zsh-output", result)), ok: call("starts", result, "0|") };
}
