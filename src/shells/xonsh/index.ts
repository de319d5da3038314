// xonsh.
import { ONLY_STYLES, replaceEach } from "../../render/quoting";
import { allBut, asJson, type ShellKind } from "../shell";
import script from "./init.xsh" with { type: "text" };

export const xonsh: ShellKind = {
  features: allBut("pipeline", "transient", "own-code"),
  programs: ["xonsh"],
  use: "rare",
  // xonsh reads braces twice: for fields such as {user}, and then for colours.
  quoting: { ...ONLY_STYLES, text: (text) => replaceEach(text, "{}", (char) => char.repeat(4)) },
  script,
  words: (texts) => texts.map((text) => JSON.stringify(text)).join(", "),
  channel: "pipes",
  reply: asJson,
  patience: 10,
  asksTerminal: true,
  promptLine: /^\s*\$(?:RIGHT_)?PROMPT\s*=/m,
  takesMarks: false,
  setsTitle: true,
  needsFreshLine: true,
  literalSyntax: /("""|'''|"|')(?:\\.|.)*?\1/sy,
  loads: (command) => `execx($(${command}))`,
  ifInstalled: (program, then, otherwise) =>
    `${then || "None"} if $(/bin/sh -c 'command -v "$0" || :' ${program}) else ${otherwise || "None"}`,
  rcFile: ".xonshrc",
};
