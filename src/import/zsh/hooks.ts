// Follows the hooks that feed a zsh prompt, and finds the variables that change between prompts.

import { fact, ifElse, printable, type Text, unknowable } from "../evaluate/text";
import { call, not, type Test } from "../tree/build";
import type { Session } from "./ask";
import { belongsToOtherTool, bodiesIn, hooksOf, isUserDefined, PROMPTS, setBy, setWithin, wordsIn } from "./reach";
import { runList } from "./run/commands";
import { keep, quoted } from "./run/kept";
import type { Shell } from "./run/shell";
import { parseCommands } from "./syntax/parser";

export const TITLE = /\\(?:e|033|x1[bB])[\]k]/;

export interface Hook {
  readonly name: string;
  readonly setsPrompt: boolean;
  readonly prints: boolean;
}

/** All that the prompts may read, also by way of a variable's value. */
export function namesRead(session: Session): Set<string> {
  const names = wordsIn(
    session,
    ["PROMPT", "RPROMPT", "RPS1"].map((name) => session.variables.get(name) ?? "").join(" "),
  );
  for (const name of names)
    for (const word of wordsIn(session, String(session.variables.get(name) ?? ""))) names.add(word);
  return names;
}

/** A name with two underscores is usually a terminal's or a tool's, unless its hook makes the prompt anew. */
const buildsPrompt = (session: Session, name: string): boolean =>
  name.startsWith("__") &&
  bodiesIn(session, name).some((body) => /\b(?:PS1|PROMPT)=(?!.*\$\{?(?:PS1|PROMPT)\b)/.test(body));

/** The hooks that set what the prompt shows, or print a line of it. Other tools' hooks stay in the rc file. */
export function feedingHooks(session: Session, read: Set<string>): Hook[] {
  const hooks = hooksOf(session, "chpwd", "precmd").filter(
    (name) => !belongsToOtherTool(name) || buildsPrompt(session, name),
  );
  const described = (name: string): Hook & { readonly feeds: boolean } => {
    const names = setWithin(session, name);
    const body = session.functions.get(name)?.body ?? "";
    const isUsersPrecmd = isUserDefined(session, name) && hooksOf(session, "precmd").includes(name);
    const prints = (isUsersPrecmd ? /^\s*(?:echo|printf?)\b(?!.*>)/m : /print -\w*P/).test(body) && !TITLE.test(body);
    const setsAnyName = isUsersPrecmd && /\beval\b|typeset -g\w* ["$]/.test(body);
    return {
      name,
      prints,
      setsPrompt: names.some((each) => PROMPTS.test(each)),
      feeds: setsAnyName || names.some((each) => read.has(each)),
    };
  };
  // What one such hook reads, another may set.
  for (const { name, setsPrompt, prints, feeds } of hooks.map(described))
    if (setsPrompt || prints || feeds) for (const word of wordsIn(session, name)) read.add(word);
  return hooks.map(described).filter(({ setsPrompt, prints, feeds }) => setsPrompt || prints || feeds);
}

/** A variable of the running zsh. One that may hold escapes, or has a value to fall back on, needs zsh to print it. */
function fromShell(shell: Shell, name: string, setter: string): Text {
  const { session, preamble } = shell;
  const setterBody = session.functions.get(setter)?.body ?? "";
  const holdsEscapes = new RegExp(`\\b${name}\\+?=.*[%$]`).test(setterBody);
  if (Array.isArray(session.variables.get(name)) || session.maps.has(name))
    return unknowable(`$${name}, which ${setter} changes`);
  const when = session.widgets.includes(setter) ? ", or when the vi mode changes" : "";
  preamble.notes.add(
    `$${name} is set by ${setter}: it is read at each prompt${when}, in a zsh that still has that function`,
  );
  if (!holdsEscapes && !session.variables.get(name)) return fact("shell-var", name);
  // `keep` reads only the escapes that it finds in the code, so the setter's go into a command that does nothing.
  const setterEscapes = setterBody.match(/%[-\d]*./g)?.join("") ?? "";
  const before = [`: ${quoted(setterEscapes)}`];
  return keep(
    shell,
    { name, title: `$${name}`, command: `print -rn -- $${name}`, before, hasEscapes: true },
    "a value that changes",
  ).output;
}

/** Says how to read each variable that some function changes, apart from those that the prompt itself calls. */
export function noteChanges(shell: Shell, hooks: readonly Hook[], read: ReadonlySet<string>): void {
  const { session, changing } = shell;
  const userFunctions = [...session.functions.keys()].filter(
    (name) => !read.has(name) && isUserDefined(session, name) && !/setup|init/.test(name),
  );
  const hooksAndWidgets = [
    ...hooksOf(session, "preexec", "periodic"),
    ...session.widgets.filter((name) => !name.startsWith("_")),
  ].filter((name) => !belongsToOtherTool(name));
  for (const setter of new Set([...userFunctions, ...hooksAndWidgets])) {
    const names = userFunctions.includes(setter)
      ? setBy(session.functions.get(setter)?.body ?? "")
      : setWithin(session, setter);
    for (const name of names) {
      if (PROMPTS.test(name) && hooksAndWidgets.includes(setter)) shell.leaveOut(`what ${setter} does to $${name}`);
      else if (PROMPTS.test(name) && !hooksOf(session, "chpwd", "precmd").includes(setter))
        shell.preamble.notes.add(`a call of ${setter} no longer changes the prompt`);
      if (read.has(name) && !PROMPTS.test(name) && !isFixed(name))
        changing.set(name, () => fromShell(shell, name, setter));
    }
  }
  // A hook that is still loaded has used and changed these by the time that subline could read them.
  for (const { name: hook } of hooks)
    for (const name of setWithin(session, hook).filter((each) => !isFixed(each)))
      changing.set(name, () => unknowable(`what $${name} held at the last prompt`));
}

const isFixed = (name: string): boolean =>
  /^(?:ZSH_THEME_\w+|[fb]g\w*|reset_color|hook_com|LANG|LC_\w+|IFS|GIT_\w+)$/.test(name);

/** Whether the user's zsh still runs the hook. If so the hook prints for itself, and the script must not. */
const stillRuns = (hook: string): Test => call("zsh-runs-hook", hook);

export interface FollowedHooks {
  /** What they print above the prompt. */
  readonly output: Text;
  /** Those that print something else, or run a command that the script does not understand. */
  readonly withEffects: readonly string[];
}

/** Throws `Untranslatable`. */
export function followHooks(shell: Shell, hooks: readonly Hook[]): FollowedHooks {
  const withEffects: string[] = [];
  const output = hooks.flatMap(({ name, prints }) => {
    const commandsBefore = shell.keptCode.size;
    const { output } = shell.capture(() => runList(shell, parseCommands(name)), false);
    if (shell.keptCode.size > commandsBefore || (output.length > 0 && !prints)) withEffects.push(name);
    return prints ? ifElse(not(stillRuns(name)), printable(output)) : [];
  });
  return { output, withEffects };
}

/**
 * Code for `keep`, which runs the hooks that the shell has not run itself. A second run might differ, as a timer's does,
 * so the prompt that a hook has built comes from the init script. Only one of an earlier release does not have it.
 */
export function runningHooks(hooks: readonly Hook[], isSilent: boolean): { before: string[]; lines: string[] } {
  return {
    // A theme that is turned off may leave its functions defined.
    before: hooks.map(({ name, setsPrompt }, i) =>
      setsPrompt && !["precmd", "chpwd"].includes(name)
        ? `[[ " $precmd_functions $chpwd_functions " == *" ${name} "* ]] && _ran_${i}=1 || _ran_${i}=0`
        : `_ran_${i}=$+functions[${name}]`,
    ),
    lines: hooks.map(({ name, setsPrompt, prints }, i) => {
      const hasResult = setsPrompt ? `_ran_${i} && $+_subline_their_left` : `_ran_${i}`;
      const silently = `(( ${hasResult} )) || { _last; ${name} } >/dev/null`;
      if (!prints || isSilent) return silently;
      return `if (( ! _ran_${i} )); then _last; ${name}; ${setsPrompt ? `else ${silently}; ` : ""}fi`;
    }),
  };
}
