// Finds the hooks that can be turned off, because a script does all their work and nothing else needs them.
import type { HookNeeds } from "../translator";
import type { Session } from "./ask";
import { type FollowedHooks, type Hook, TITLE } from "./hooks";
import { belongsToOtherTool, bodiesIn, hooksOf, localsOf, PROMPTS, reads, setWithin, wordsIn } from "./reach";

/** What `setup` makes the body of a hook that it turns off. */
const IDLE_BODY = "\t:";
const CHANGES_SHELL =
  /^\s*(?:export|typeset -\w*x|add-zsh-hook|zmodload|(?:un)?setopt(?!.*(?:local_?options|prompt_?subst)))\b/im;
const SETS_PROMPT = /^\s*(?:export |typeset -g )?R?(?:PROMPT|PS1)\+?=.*/gm;
const RUNS_PROGRAMS = /\$\((?!\()|`|\b(?:git|vcs_info)\b/;

export interface HookUse {
  readonly hooks: readonly Hook[];
  /** Null if the hooks could not be followed. */
  readonly followed: FollowedHooks | null;
  /** Each word that the prompt may read or call. */
  readonly promptWords: ReadonlySet<string>;
  /** The code that the script leaves to zsh. */
  readonly commands: readonly string[];
  /** Whether the script reads any variable of the running zsh. */
  readonly readsShell: boolean;
}

/** The hooks that a `setup` has turned off already. What they did is lost to an import. */
export const idleHooks = (session: Session): string[] =>
  session.variables.has("SUBLINE_INIT")
    ? hooksOf(session, "chpwd", "precmd").filter((name) => session.functions.get(name)?.body === IDLE_BODY)
    : [];

/** The code that goes on running once these hooks are off, by name: functions, the variables that those read, and commands. */
function remainingCode(session: Session, use: HookUse, off: readonly string[]): Map<string, string> {
  const { functions, variables, aliases } = session;
  const code = new Map<string, string>([
    ["a command of the script's", use.commands.join("\n")],
    ["an alias", [...aliases.values()].join("\n")],
    ["a key", session.macros.join("\n")],
  ]);
  const add = (name: string): void => {
    if (code.has(name) || off.includes(name) || PROMPTS.test(name)) return;
    const text = functions.get(name)?.body.replace(SETS_PROMPT, "") ?? variables.get(name);
    if (text !== undefined) code.set(name, String(text));
  };
  for (const name of functions.keys()) if (!use.promptWords.has(name)) add(name);
  for (const name of [...hooksOf(session, "chpwd", "precmd"), "PROMPT2", "SPROMPT"]) add(name);
  for (const text of code.values()) for (const [word] of text.matchAll(/[\w+.:-]+/g)) add(word);
  return code;
}

function readerOf(names: readonly string[], code: ReadonlyMap<string, string>): string | undefined {
  const readsAny = (text: string): boolean =>
    names.some((name) =>
      name === "psvar" ? /psvar|%\d*v/.test(text) : reads(text, name) && !localsOf(text).includes(name),
    );
  return [...code].find(([, text]) => readsAny(text))?.[0];
}

const variablesOf = (session: Session, hook: string): string[] =>
  setWithin(session, hook).filter((name) => !PROMPTS.test(name) && name !== "hook_com");

const changesShell = (session: Session, hook: string): boolean =>
  bodiesIn(session, hook).some((body) => CHANGES_SHELL.test(body) || TITLE.test(body)) ||
  variablesOf(session, hook).some((name) => session.exported.has(name));

/** Why each hook must go on running. Those that it lacks can be turned off. */
function reasonsToStay(session: Session, use: HookUse, followed: FollowedHooks): Map<string, string> {
  const reasons = new Map<string, string>();
  const names = use.hooks.map(({ name }) => name);
  for (const hook of names)
    if (followed.withEffects.includes(hook) || changesShell(session, hook))
      reasons.set(hook, "it does more than build the prompt");
  // A hook that stays may read what another sets.
  for (let known = -1; known < reasons.size; ) {
    known = reasons.size;
    const off = names.filter((name) => !reasons.has(name));
    const code = remainingCode(session, use, off);
    for (const hook of off) {
      const reader = readerOf(variablesOf(session, hook), code);
      if (reader !== undefined) reasons.set(hook, `${reader} reads what it sets`);
    }
  }
  return reasons;
}

/** A script carries a theme's functions, but not its keys, nor the hooks that keep values between prompts. */
function whyThemeStays(session: Session, use: HookUse): string | undefined {
  const isThemes = (name: string): boolean =>
    /\.zsh-theme$|\/prompt_\w+_setup$/.test(session.functions.get(name)?.file ?? "");
  const keyWidget = session.widgets.find((name) => isThemes(name) && !/keymap|line.(?:init|finish)/.test(name));
  if (keyWidget !== undefined) return `it gives a key to ${keyWidget}`;
  const commandWords = wordsIn(session, use.commands.join("\n"));
  const feeder = hooksOf(session, "chpwd").find(
    (hook) =>
      !belongsToOtherTool(hook) &&
      !commandWords.has(hook) &&
      setWithin(session, hook).some((name) => commandWords.has(name)),
  );
  return feeder && `the prompt reads what ${feeder} sets`;
}

export function hookNeeds(session: Session, use: HookUse): HookNeeds {
  const everyHook = hooksOf(session, "chpwd", "precmd", "preexec");
  if (use.followed === null)
    return { replaced: [], needed: everyHook, busy: [], whyThemeStays: whyThemeStays(session, use) };
  const names = use.hooks.map(({ name }) => name);
  const reasons = reasonsToStay(session, use, use.followed);
  const off = names.filter((name) => !reasons.has(name));
  const callsVcsInfo = (hook: string): boolean => wordsIn(session, hook).has("vcs_info");
  const vcsReader = readerOf(variablesOf(session, "vcs_info"), remainingCode(session, use, off));
  const endsVcsInfo = names.some(callsVcsInfo) && vcsReader === undefined && !changesShell(session, "vcs_info");
  // A hook that only calls vcs_info is left as it is, for the user to add to.
  const isLeft = (hook: string): boolean =>
    endsVcsInfo && (hook === "vcs_info" || session.functions.get(hook)?.body.trim() === "vcs_info");
  const runsPrograms = (hook: string): boolean => {
    const code = [hook, ...bodiesIn(session, hook)].join("\n");
    return RUNS_PROGRAMS.test(endsVcsInfo ? code.replaceAll(/\bvcs_info\b/g, "") : code);
  };
  const usesShell = use.readsShell || use.commands.length > 0;
  return {
    replaced: [...(endsVcsInfo ? ["vcs_info"] : []), ...off.filter((hook) => !isLeft(hook))],
    needed: everyHook.filter((hook) => reasons.has(hook) || (usesShell && !off.includes(hook))),
    busy: [...reasons].filter(([name]) => runsPrograms(name)).map(([name, why]) => ({ name, why })),
    whyThemeStays: whyThemeStays(session, use),
  };
}
