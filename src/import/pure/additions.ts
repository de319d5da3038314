// What users add to pure's prompt in zsh: text around PROMPT, a right side, and the function prompt_pure_precustom.

import { asValue, literal, type Text } from "../evaluate/text";
import { orElse } from "../translator";
import { type Body, call, type Expression, group, styled } from "../tree/build";
import { lower } from "../tree/lower";
import { translated } from "../zsh";
import { feedingHooks, followHooks, namesRead, noteChanges } from "../zsh/hooks";
import { keep } from "../zsh/run/kept";
import { type Shell, scalar } from "../zsh/run/shell";
import { attempt } from "../zsh/script";
import { settingIn, withEscapesRead } from "../zsh/theme";

/** Pure's own part of PROMPT. Older releases have only the second line there, and put the first before it in a hook. */
const OWN_PROMPT = /%\((?:22|12)V\..*\$\{prompt_pure_state\[prompt\]\}%f ?/s;
const USUAL_NEWLINE = "\n%{\r%}";

export interface Additions {
  readonly beforeFirstLine: Text;
  readonly newline: Text;
  readonly beforeSecondLine: Text;
  readonly end: Text;
  readonly right: Body;
}

/** The user's own text in PROMPT, in the order of `Additions`. */
function aroundPrompt(shell: Shell, newline: string): [string, string, string] {
  const prompt = settingIn(shell.session, "PROMPT") ?? "";
  const found = OWN_PROMPT.exec(prompt);
  if (found === null) {
    if (shell.session.functions.has("prompt_pure_precmd")) shell.leaveOut("the PROMPT that takes the place of pure's");
    return ["", "", ""];
  }
  const before = prompt.slice(0, found.index);
  const after = prompt.slice(found.index + found[0].length);
  if (found[0].includes("%14v")) return [before, "", after];
  return ["", before.split(newline).at(-1) as string, after];
}

export function additionsIn(shell: Shell): Additions {
  const { session } = shell;
  const newline = settingIn(session, "prompt_newline") || USUAL_NEWLINE;
  const [first, second, end] = aroundPrompt(shell, newline);
  const hasPure = session.functions.has("prompt_pure_precmd");
  const right = (hasPure && (settingIn(session, "RPROMPT") || settingIn(session, "RPS1"))) || "";

  const ownText = new Map([...session.variables, ["PROMPT", `${first} ${second} ${end}`]]);
  const read = namesRead({ ...session, variables: ownText });
  const hooks = feedingHooks(session, read).filter(({ name }) => !name.startsWith("prompt_pure_"));
  for (const { name } of hooks.filter(({ setsPrompt }) => setsPrompt))
    shell.leaveOut(`what ${name} does to the prompt`);
  noteChanges(shell, hooks, read);
  const followed = hooks.filter(({ setsPrompt }) => !setsPrompt);
  orElse(
    () => shell.capture(() => followHooks(shell, followed), false),
    () => null,
  );

  const drawn = (source: string, what: string): Text => {
    if (source === "") return [];
    shell.set("PS1", scalar(literal(source)));
    const drawable = (): Text => {
      const pieces = translated(shell, "left");
      // It throws for what a script cannot show.
      lower(pieces);
      return pieces;
    };
    return attempt(shell, what, drawable) ?? [];
  };
  return {
    beforeFirstLine: drawn(first, "your text before pure's prompt"),
    newline: /^\n(?:%\{\r%\})?$/.test(newline) ? literal("\n") : withEscapesRead(shell, newline, "$prompt_newline"),
    beforeSecondLine: drawn(second, "your text before pure's prompt"),
    end: drawn(end, "your text after pure's prompt"),
    right: lower(drawn(right, "$RPROMPT")),
  };
}

const PRECUSTOM = "prompt_pure_precustom";

/** The two texts that the user's function sets, each with its space. */
export function customTexts(shell: Shell, prefixColour: Expression, suffixColour: Expression): [Body, Body] {
  if (!shell.session.functions.has(PRECUSTOM)) return [[], []];
  const command = `psvar[22]= psvar[23]=; ${PRECUSTOM} >/dev/null; print -rl -- "$psvar[22]" "$psvar[23]"`;
  const kept = { name: "precustom", title: PRECUSTOM, command, hasEscapes: false };
  const output = attempt(shell, PRECUSTOM, () => keep(shell, kept, "the text that it sets").output);
  if (output === null) return [[], []];
  const line = (n: number): Expression => call("split", asValue(output), "\n", n);
  return [
    group(styled([call("text", prefixColour)], line(1)), " "),
    group(" ", styled([call("text", suffixColour)], line(2))),
  ];
}
