// Translates the commands in a PS1: `__git_ps1`, `tput`, and any other through bash.

import { decode, encode } from "../../system/bytes";
import { Effect } from "../notes";
import { call, withNamed } from "../tree/build";
import { branch, code, type Piece, text } from "../tree/outline";
import type { Context } from "./context";

const TPUT = new Map(Object.entries({ sgr0: 0, bold: 1, dim: 2, sitm: 3, smul: 4, rev: 7, ritm: 23, rmul: 24 }));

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
  return code(call("bash-command", decode(encode(source))));
}

/** What stands for `$(source)`. */
export function commandPieces(source: string, isZeroWidth: boolean, context: Context): Piece[] {
  const line = source.trim().replace(/ 2> ?\/dev\/null$/, "");
  const [, capability, number] = /^tput (\w+)(?: (\d{1,3}))?$/.exec(line) ?? [];
  if (TPUT.has(capability)) return [text(`\x1b[${TPUT.get(capability)}m`)];
  if (number !== undefined && (capability === "setaf" || capability === "setab")) {
    return [text(`\x1b[${capability === "setaf" ? 38 : 48};5;${number}m`)];
  }
  const hasOtherSettings = UNTRANSLATED_GIT_PS1_SETTINGS.some((name) => context.setting(`GIT_PS1_${name}`));
  const git = /^__git_ps1(?: +(?:"([^"$`\\]*)"|'([^'\\]*)'|([\w%]+)))?$/.exec(line);
  const hasPlainUpstream = (): boolean => /^(?:auto|1|true|yes|)$/.test(context.setting("GIT_PS1_SHOWUPSTREAM") ?? "");
  if (git !== null && !hasOtherSettings && hasPlainUpstream())
    return [gitPs1(git[1] ?? git[2] ?? git[3] ?? " (%s)", context)];
  if (isZeroWidth || /\x1b|\\e|033|tput/.test(source)) context.hasHiddenColours = true;
  return line === "" ? [] : [shellCall(source, context)];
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
