// Translates the prompt of the user's own zsh: a plain PROMPT, or a theme such as Oh My Zsh's.

import { namesIn } from "../../compiler/names";
import { hasMarkup } from "../evaluate/changes";
import { eachPiece, fact, printable, type Text } from "../evaluate/text";
import { Effect } from "../notes";
import { orElse, Refusal, type Translator, Untranslatable } from "../translator";
import { part, type Statement, statements } from "../tree/build";
import { lower } from "../tree/lower";
import { Preamble } from "../tree/script";
import { UNSTYLED } from "../tree/simplify";
import { AGNOSTER, isAgnoster, withSegments } from "./agnoster";
import { ask, stylesOf } from "./ask";
import { feedingHooks, followHooks, type Hook, namesRead, noteChanges, runningHooks } from "./hooks";
import { NATIVES } from "./oh-my-zsh";
import { belongsToOtherTool, bodiesIn, hooksOf, setWithin, wordsIn } from "./reach";
import { hookNeeds, idleHooks } from "./replaced";
import { INTERPRETER, runList } from "./run/commands";
import { expand, substituted } from "./run/expand";
import { keep, MEANINGFUL, quoted } from "./run/kept";
import { escaped, Shell } from "./run/shell";
import { patienceOf, scriptFrom } from "./script";
import { parseCommands, parseQuoted } from "./syntax/parser";
import type { Part } from "./syntax/tree";

const SIDES = { left: ["PS1", "PROMPT"], right: ["RPROMPT", "RPS1"], continuation: ["PROMPT2"] } as const;
type Side = keyof typeof SIDES;

const nameOf = ({ variables, session }: Shell, side: Side): string =>
  SIDES[side].find((name) => variables.has(name)) ??
  SIDES[side].find((name) => session.variables.get(name)) ??
  (SIDES[side].at(-1) as string);

/** Throws `Untranslatable`. */
export function translated(shell: Shell, side: Side): Text {
  shell.isAfterCommand = false;
  const shown = (output: Text): Text => printable(withSegments(shell, output));
  const expanded = (part: Part): Text => {
    if (part.kind === "command") {
      const { output } = substituted(shell, part, shown);
      shell.isAfterCommand = true;
      return output;
    }
    const name = part.kind === "parameter" && part.subscripts.length === 0 ? part.subject : null;
    if (typeof name === "string" && /^[a-z]\w*$/.test(name) && shell.get(name) === undefined)
      shell.changing.set(name, () => fact("shell-var", name));
    return expand(shell, [part]);
  };
  const prompt = shell.text(nameOf(shell, side));
  const { options } = shell.session;
  const unsupported = MEANINGFUL.find(
    (option) => options.has(option) && hasMarkup(prompt, option === "promptbang" ? /!/ : /[$`]/),
  );
  if (unsupported !== undefined || !options.has("promptpercent"))
    throw new Untranslatable(`the option ${unsupported ?? "no_prompt_percent"}`);
  const substitutedPrompt = options.has("promptsubst")
    ? eachPiece(prompt, (content) => parseQuoted(content).flatMap(expanded))
    : prompt;
  return escaped(shell, printable(substitutedPrompt), UNSTYLED);
}

/** The whole side as zsh itself draws it. */
function kept(shell: Shell, side: Side, hooks: readonly Hook[], why: string): Text {
  shell.variables = new Map();
  const name = nameOf(shell, side);
  const source = (shell.session.variables.get(name) ?? "") as string;
  const { before, lines } = runningHooks(hooks, side !== "left");
  // The carriage return, which is dropped, keeps a line break at the end.
  const draw = `setopt ${shell.session.options.has("promptsubst") ? "" : "no_"}prompt_subst; _last; print -rnP -- "$${name}"$'\\r'`;
  const asBuilt = hooks.some(({ setsPrompt }) => setsPrompt) ? [`${name}=\${_subline_their_${side}-$${name}}`] : [];
  const countsJobs = [source, ...hooks.flatMap((hook) => bodiesIn(shell.session, hook.name))].some((code) =>
    /%(?:\d*\(\d*)?j/.test(code),
  );
  const withJobs = countsJobs ? [`(( ! $+functions[_with_jobs] )) || _with_jobs ${name}`] : [];
  const command = [`${name}=${quoted(source)}`, ...asBuilt, ...lines, ...withJobs, draw].join("\n");
  const preexecHooks = hooksOf(shell.session, "preexec").filter(
    (hook) =>
      !belongsToOtherTool(hook) &&
      setWithin(shell.session, hook).some((each) => wordsIn(shell.session, command).has(each)),
  );
  if (hooks.length > 0)
    shell.preamble.notes.add(
      `what ${[...hooks.map((hook) => hook.name), ...preexecHooks].join(" or ")} keeps between prompts shows only in a zsh that still loads them`,
      Effect.OtherShells,
    );
  return keep(shell, { name: side, title: `all of $${name}`, command, before, hasEscapes: false }, why).output;
}

export const translate: Translator = (settings) => {
  const question = {
    file: settings.origin,
    isInteractive: true,
    readsFile: settings.isNamed,
    patience: patienceOf(settings),
  };
  const session = ask(question, settings.environment);
  if (session.variables.has("POWERLEVEL9K_LEFT_PROMPT_ELEMENTS") && session.functions.has("p10k"))
    throw new Refusal('the prompt is powerlevel10k; use "subline import powerlevel10k"');
  const theme = ["pure", "spaceship"].find((name) => hooksOf(session, "precmd").includes(`prompt_${name}_precmd`));
  if (theme !== undefined) throw new Refusal(`the prompt is ${theme}; use "subline import ${theme}"`);
  const [idle] = idleHooks(session);
  if (idle !== undefined)
    throw new Refusal(`subline's line in the rc file has turned ${idle} off; run "subline setup --undo" first`);
  const shell = new Shell(session, { ...NATIVES, ...(isAgnoster(session) && AGNOSTER) }, new Preamble(), INTERPRETER);
  const read = namesRead(session);
  const hooks = feedingHooks(session, read);
  noteChanges(shell, hooks, read);

  // The error says why the hooks cannot be followed.
  const followed = orElse(
    () => {
      shell.capture(() => runList(shell, parseCommands(stylesOf(session, "vcs_info"))), false);
      return followHooks(shell, hooks);
    },
    (error) => error,
  );
  const variables = shell.variables;
  const drawn = (side: Side): Statement[] => {
    const isUnset = SIDES[side].every((name) =>
      ["%_> ", "", undefined].includes(session.variables.get(name) as string),
    );
    const isSetByHook =
      side !== "continuation" &&
      hooks.some(({ name }) => setWithin(session, name).some((each) => SIDES[side].includes(each as never)));
    if (isUnset && !isSetByHook) return [];
    const follow = (): Statement[] => {
      // A side that reads nothing of the hooks' can do without them.
      if (
        followed instanceof Untranslatable &&
        (isSetByHook || (side === "left" && hooks.some(({ prints }) => prints)))
      )
        throw followed;
      shell.variables = new Map(variables);
      return lower([
        ...(side === "left" && !(followed instanceof Untranslatable) ? followed.output : []),
        ...translated(shell, side),
      ]);
    };
    return orElse(follow, (error) => {
      const reason = followed instanceof Untranslatable ? followed : error;
      return lower(kept(shell, side, side === "continuation" ? [] : hooks, reason.message));
    });
  };
  const [left, right, continuation] = (Object.keys(SIDES) as Side[]).map(drawn);
  if (left.length === 0) throw new Refusal("its PROMPT is empty, so something else must draw the prompt");
  if (/%[_^]/.test(String(session.variables.get("PROMPT2"))) && continuation.length > 0)
    shell.leaveOut("%_ in $PROMPT2", Effect.Remark);
  const body = [left, part("right", right), part("continuation", continuation)];
  const definitions = shell.preamble.usedBy(body);
  const needs = hookNeeds(session, {
    hooks,
    followed: followed instanceof Untranslatable ? null : followed,
    promptWords: read,
    commands: definitions.flatMap(({ name }) => shell.keptCode.get(name) ?? []),
    readsShell: namesIn([...definitions, ...statements(body)]).has("shell-var"),
  });
  return { ...scriptFrom(shell, "zsh's prompt", body), hooks: needs };
};
