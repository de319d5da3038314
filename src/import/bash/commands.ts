// Translates the commands in a PS1: `__git_ps1`, `tput`, the usual git idioms, and any other through bash.

import { decode, encode } from "../../system/bytes";
import { Effect } from "../notes";
import { call, withNamed } from "../tree/build";
import { branch, code, type Piece, text } from "../tree/outline";
import type { Context } from "./context";
import { idiomFor } from "./idioms";
import { tputCode } from "./idioms/printing";

/** With any of these set, `__git_ps1` is left to bash. Each name follows `GIT_PS1_`. */
const UNTRANSLATED_GIT_PS1_SETTINGS = [
  "SHOWCOLORHINTS",
  "STATESEPARATOR",
  "DESCRIBE_STYLE",
  "HIDE_IF_PWD_IGNORED",
  "SHOWCONFLICTSTATE",
];

/** Leaves the code to bash at each prompt, with a note. `written` is how the PS1 spells it. */
export function shellCall(source: string, { preamble, isAfterCommand }: Context, written = `$(${source})`): Piece {
  if (isAfterCommand && /^[^;&|]*\$\{?\?/.test(source)) preamble.noteLostExitCode("bash");
  const title = written.split("\n")[0].slice(0, 60);
  preamble.notes.add(
    `${title} stays a command: bash runs it in the folder at each prompt, which is slow and not sealed`,
    Effect.Command,
  );
  return code(call("bash-shown", call("bash-command", decode(encode(source)))));
}

/** What stands for `$(source)`. */
export function commandPieces(source: string, context: Context): Piece[] {
  const line = source.trim().replace(/ 2> ?\/dev\/null$/, "");
  const colourCode = tputCode(line);
  if (colourCode !== undefined) return [text(colourCode)];
  const hasOtherSettings = UNTRANSLATED_GIT_PS1_SETTINGS.some((name) => context.setting(`GIT_PS1_${name}`));
  const git = /^__git_ps1(?: +(?:"([^"$`\\]*)"|'([^'\\]*)'|([\w%]+)))?$/.exec(line);
  const hasPlainUpstream = (): boolean => /^(?:auto|1|true|yes|)$/.test(context.setting("GIT_PS1_SHOWUPSTREAM") ?? "");
  // Some people give that name to a function of their own.
  const isGitsOwn = context.definitions?.functions.get("__git_ps1")?.includes("GIT_PS1_SHOWDIRTYSTATE") ?? true;
  if (git !== null && isGitsOwn && !hasOtherSettings && hasPlainUpstream())
    return [gitPs1(git[1] ?? git[2] ?? git[3] ?? " (%s)", context)];
  if (line === "") return [];
  const idiom = idiomFor(source, context);
  if (idiom !== null) return [...idiom];
  // Any command may print a colour, or end one.
  context.hasHiddenColours = true;
  return [shellCall(source, context)];
}

function gitPs1(format: string, context: Context): Piece {
  const isOn = (name: string): true | undefined => (context.setting(`GIT_PS1_SHOW${name}`) ? true : undefined);
  const marks = {
    dirty: isOn("DIRTYSTATE"),
    stash: isOn("STASHSTATE"),
    untracked: isOn("UNTRACKEDFILES"),
    upstream: isOn("UPSTREAM"),
  };
  const shown = code(withNamed(call("git-ps1"), marks));
  const pieces = format.split(/(%[s%])/).map((part) => {
    if (part === "%s") return shown;
    return text(part === "%%" ? "%" : part);
  });
  return branch(call("in-git-repo"), pieces);
}
