// tcsh.
import { type Quoting, replaceEach } from "../../render/quoting";
import { files } from "../../system";
import type { ShellKind } from "../shell";
import script from "./init.tcsh" with { type: "text" };

function forTcsh(char: string): string {
  if (char === "%") return "%%";
  if (char === "\n") return "\\n";
  return char === "^" ? "\\136" : `\\${char}`;
}

// A prompt is written as one line, as tcsh splits a command's output at line ends.
const quoting: Quoting = {
  text: (text) => replaceEach(text, "%!^\\\n", forTcsh),
  hidden: (codes) => `%{${replaceEach(codes, "%!^\\\n", forTcsh)}%}`,
  afterNewline: "",
};

/** Quotes a word so that it survives `eval`, which splits a command's output at spaces. A line break would not. */
const word = (text: string): string => text.replace(/[^\w/.=+,:\-\u0080-\uffff]/g, "\\$&") || "''";

export const tcsh: ShellKind = {
  features: ["duration", "jobs", "right", "continuation", "title"],
  programs: ["tcsh"],
  use: "rare",
  quoting,
  // `eval` makes one line of it, which leaves no room for comments.
  get script() {
    return script.replace(/^#.*\n/gm, "");
  },
  words: (texts) => texts.map(word).join(" "),
  whyUnpassable: (text) =>
    /[\t\n]/.test(text) ? "tcsh cannot pass on a tab or a line break; put the script in a file" : null,
  channel: "none",
  // tcsh drops an empty line.
  reply: ({ left, right, continuation }) => [left, right, continuation].map((text) => `${text || "%{%}"}\n`).join(""),
  takesOnlyPrompts: true,
  patience: 500,
  promptLine: /^\s*set\s+r?prompt\s*=/m,
  takesMarks: true,
  needsFreshLine: true,
  loads: (command) => `eval \`${command}\``,
  ifInstalled: (program, then, otherwise) =>
    `which ${program} >& /dev/null${then && ` && ${then}`} || ${otherwise || ":"}`,
  rcFile: ".tcshrc",
  // A new .tcshrc would hide the .cshrc.
  otherRcFile: (home) =>
    files.lstat(`${home}/.tcshrc`) === null && files.lstat(`${home}/.cshrc`) !== null ? `${home}/.cshrc` : null,
};
