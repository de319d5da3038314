// Translates the commands in a PS1: `__git_ps1`, `tput`, and any other through bash.
import { decode, encode } from "../../system/bytes";
import { branch, code, type Piece, text } from "../outline";
import { quote } from "../write";
import type { Context } from "./context";

const SHELL = String.raw`# What $(command) gives in bash. stdout trims, so bars guard the spaces at both ends.
def shell(command, status=0) {
    let barred = stdout("bash", "-c", "(exit $1); echo \"|$(eval \"$2\")|\"", "bash", status, command)
    strip-suffix(strip-prefix(barred, "|"), "|")
}`;

const TPUT = new Map(Object.entries({ sgr0: 0, bold: 1, dim: 2, sitm: 3, smul: 4, rev: 7, ritm: 23, rmul: 24 }));

export function shellCall(source: string, { preamble }: Context): Piece {
  preamble.notes.add("Commands run in a bash of their own, which sees only exported functions and variables.");
  const status = /\$\{?\?/.test(source) ? ", status=exit-code" : "";
  return code(`${preamble.define("shell", SHELL)}(${quote(decode(encode(source)))}${status})`);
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

/** The marks that each of git's settings turns on. */
const MARKS = [
  [
    "GIT_PS1_SHOWDIRTYSTATE",
    'if or(git-modified, git-conflicts) "*"',
    'if or(git-staged, git-conflicts) "+" else if not(git-commit) "#"',
  ],
  ["GIT_PS1_SHOWSTASHSTATE", 'if git-stashes "$"'],
  ["GIT_PS1_SHOWUNTRACKEDFILES", 'if git-untracked "%"'],
  [
    "GIT_PS1_SHOWUPSTREAM",
    'if git-behind "<"',
    'if git-ahead ">"',
    'if and(git-upstream, not(or(git-ahead, git-behind))) "="',
  ],
];

function gitPs1(format: string, context: Context): Piece {
  const marks = MARKS.filter(([name]) => context.setting(name)).flatMap(([, ...lines]) => lines);
  // Each mark is computed text, which makes the group print.
  const marked = marks.map((line) => `    ${line.replace(/"."/g, (mark) => `concat(${mark})`)}`);
  const lines = [
    "if not(in-work-tree) {",
    '    if exists(concat(git-root, "/.git")) "GIT_DIR!" else { "BARE:" git-branch }',
    "}",
    'else if and(git-detached, not(eq(git-state, "rebase"))) { "(" git-commit "...)" }',
    "else git-branch",
    ...(marks.length === 0 ? [] : ["if in-work-tree group {", "    _", ...marked, "}"]),
    'if eq(git-state, "rebase") "|REBASE"',
    'if eq(git-state, "am") "|AM"',
    'if eq(git-state, "merge") "|MERGING"',
    'if eq(git-state, "cherry-pick") "|CHERRY-PICKING"',
    'if eq(git-state, "revert") "|REVERTING"',
    'if eq(git-state, "bisect") "|BISECTING"',
    'if git-steps { _ git-step "/" git-steps }',
  ];
  const name = context.preamble.define("git-ps1", `def git-ps1 {\n${lines.map((line) => `    ${line}\n`).join("")}}`);
  const pieces = format.split(/(%[s%])/).map((part) => (part === "%s" ? code(name) : text(part === "%%" ? "%" : part)));
  return branch("in-git-repo", pieces);
}
