// Translates the prompt of the user's own zsh: a plain PROMPT, or a theme such as Oh My Zsh's.

import type { Translator } from "../translator";
import { type Body, wrapped } from "../tree/build";
import { lower } from "../tree/lower";
import { Preamble } from "../tree/script";
import { UNSTYLED } from "../tree/simplify";
import { constant, eachPiece, type Text, typed, Untranslatable } from "../tree/text";
import { ask, READ_FILE } from "./ask";
import { NATIVES } from "./oh-my-zsh";
import { INTERPRETER, runList } from "./run/commands";
import { expand } from "./run/expand";
import { runByZsh, wordsIn } from "./run/fallback";
import { escaped, Shell, scalar } from "./run/shell";
import { attempt, patienceOf, scriptFrom } from "./script";
import { parseCommands, parseQuoted } from "./syntax/parser";

const PROMPTS = /^R?(?:PROMPT|PS1)$/;

const OTHER_TOOLS = /^_?(?:omz|defer_async|subline|zsh|direnv|mise|__)/;

const assignedIn = (shell: Shell, hook: string): string[] =>
  [...wordsIn(shell, hook)].flatMap((word) =>
    word === "vcs_info"
      ? ["vcs_info_msg_0_", "vcs_info_msg_1_"]
      : [...(shell.session.functions.get(word)?.body ?? "").matchAll(/(\w+)\+?=/g)].map(([, name]) => name),
  );

/** Follows a hook that sets what the prompt shows, or prints a line of it. Other tools' hooks stay in the rc file. */
function followHook(shell: Shell, hook: string, needed: ReadonlySet<string>): Text {
  const names = [...new Set(assignedIn(shell, hook))].filter((name) => needed.has(name) || PROMPTS.test(name));
  const body = shell.session.functions.get(hook)?.body ?? "";
  const prints = /print -\w*P/.test(body) && !/\\(?:e|033)[\]k]/.test(body);
  if (OTHER_TOOLS.test(hook) || (names.length === 0 && !prints)) return [];
  try {
    const { output } = shell.capture(() => runList(shell, parseCommands(hook)), false);
    return prints ? output : [];
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    const [own, others] = [names.filter((name) => PROMPTS.test(name)), names.filter((name) => !PROMPTS.test(name))];
    if (own.length > 0 || prints) shell.note(`what ${hook} draws, for ${error.message},`);
    const values = others.map((name) =>
      attempt(shell, hook, () => runByZsh(shell, `${hook} >/dev/null; print -rn -- $${name}`, error).output),
    );
    for (const [i, name] of others.entries()) shell.set(name, scalar(values[i] ?? []));
    return [];
  }
}

/** What runs before a command cannot be followed, so it is named if the prompt or a hook for it reads what it sets. */
function noteEarlyHooks(shell: Shell, hooks: readonly string[], needed: ReadonlySet<string>): void {
  const read = new Set([
    ...needed,
    ...hooks.flatMap((hook) => (OTHER_TOOLS.test(hook) ? [] : [...wordsIn(shell, hook)])),
  ]);
  for (const hook of ["preexec", ...(shell.session.variables.get("preexec_functions") ?? [])])
    if (!OTHER_TOOLS.test(hook) && assignedIn(shell, hook).some((name) => read.has(name)))
      shell.note(`what ${hook} sets as a command starts`);
}

function promptNamed(shell: Shell, names: readonly string[]): Text {
  const name =
    names.find((own) => shell.state.variables.has(own)) ??
    names.find((own) => shell.get(own) !== undefined) ??
    names[0];
  const substituted = (content: string): Text =>
    (attempt(shell, `$${name}`, () => parseQuoted(content)) ?? []).flatMap(
      (part) => attempt(shell, `a part of $${name}`, () => expand(shell, [part])) ?? [],
    );
  const whole = shell.session.substitutes ? eachPiece(shell.text(name), substituted) : shell.text(name);
  return attempt(shell, `$${name}`, () => escaped(shell, whole, UNSTYLED)) ?? typed("");
}

export const translate: Translator = (settings) => {
  const session = ask(
    {
      file: settings.origin,
      isInteractive: true,
      code: settings.isNamed ? READ_FILE : "",
      patience: patienceOf(settings),
    },
    settings.environment,
  );
  const shell = new Shell(session, NATIVES, new Preamble(), INTERPRETER);
  if (session.variables.has("POWERLEVEL9K_LEFT_PROMPT_ELEMENTS"))
    shell.note('powerlevel10k, for which there is "import powerlevel10k",');
  attempt(shell, "the styles of vcs_info", () =>
    shell.capture(() => runList(shell, parseCommands(session.styles)), false),
  );
  const hooks = [
    "precmd",
    ...(session.variables.get("chpwd_functions") ?? []),
    ...(session.variables.get("precmd_functions") ?? []),
  ];
  const needed = wordsIn(
    shell,
    ["PROMPT", "RPROMPT", "RPS1"].map((name) => session.variables.get(name) ?? "").join(" "),
  );
  for (const name of needed)
    for (const word of wordsIn(shell, String(session.variables.get(name) ?? ""))) needed.add(word);
  const above = hooks.flatMap((hook) => followHook(shell, hook, needed));
  noteEarlyHooks(shell, hooks, needed);
  const part = (name: string, whole: Text): Body => (whole.length === 0 ? [] : wrapped(name, lower(whole)));
  const hasContinuation = !["%_> ", ""].includes(constant(shell.text("PROMPT2")) ?? "");
  return scriptFrom(shell, "zsh's prompt", [
    lower([...above, ...promptNamed(shell, ["PS1", "PROMPT"])]),
    part("right", promptNamed(shell, ["RPROMPT", "RPS1"])),
    part("continuation", hasContinuation ? promptNamed(shell, ["PROMPT2"]) : []),
  ]);
};
