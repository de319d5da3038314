// Translates the commands in a PS1: `__git_ps1`, `tput`, and any other through bash.
import { decode, encode } from "../../system/bytes";
import { call, withNamed } from "../tree/build";
import { branch, code, type Piece, text } from "../tree/outline";
import type { Context } from "./context";

const TPUT = new Map(Object.entries({ sgr0: 0, bold: 1, dim: 2, sitm: 3, smul: 4, rev: 7, ritm: 23, rmul: 24 }));

export function shellCall(source: string, { preamble }: Context): Piece {
  preamble.notes.add("Commands run in a bash of their own, which sees only exported functions and variables.");
  const status = /\$\{?\?/.test(source) ? call("exit-code") : undefined;
  return code(withNamed(call("bash-output", decode(encode(source))), { status }));
}

/** What stands for `$(source)`. */
export function commandPieces(source: string, isZeroWidth: boolean, context: Context): Piece[] {
  const line = source.trim().replace(/ 2> ?\/dev\/null$/, "");
  const [, capability, number] = /^tput (\w+)(?: (\d{1,3}))?$/.exec(line) ?? [];
  if (TPUT.has(capability)) return [text(`\x1b[${TPUT.get(capability)}m`)];
  if (number !== undefined && (capability === "setaf" || capability === "setab")) {
    return [text(`\x1b[${capability === "setaf" ? 38 : 48};5;${number}m`)];
  }
  const git = /^__git_ps1(?: +(?:"([^"$`\\]*)"|'([^'\\]*)'|([\w%]+)))?$/.exec(line);
  if (git !== null) return [gitPs1(git[1] ?? git[2] ?? git[3] ?? " (%s)", context)];
  context.hasHiddenColours ||= isZeroWidth || /\x1b|\\e|033|tput/.test(source);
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
  const pieces = format.split(/(%[s%])/).map((part) => (part === "%s" ? shown : text(part === "%%" ? "%" : part)));
  return branch(call("in-git-repo"), pieces);
}
