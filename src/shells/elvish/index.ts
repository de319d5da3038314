// Elvish.
import { ONLY_STYLES } from "../../render/quoting";
import mailbox from "../mailbox.sh" with { type: "text" };
import { allBut, asJson, type ShellKind } from "../shell";
import script from "./init.elv" with { type: "text" };

export const elvish: ShellKind = {
  features: allBut("vi-mode", "continuation", "transient", "timer", "typing", "own-code"),
  programs: ["elvish"],
  use: "rare",
  quoting: ONLY_STYLES,
  script,
  pieces: { mailbox },
  words: (texts) => texts.map((text) => `'${text.replaceAll("'", "''")}'`).join(" "),
  channel: "polled",
  reply: asJson,
  patience: 500,
  promptLine: /^\s*(?:set )?edit:r?prompt\s*=/m,
  takesMarks: false,
  loads: (command) => `eval (${command} | slurp)`,
  ifInstalled: (program, then, otherwise) =>
    `if (has-external ${program}) { ${then} }${otherwise && ` else { ${otherwise} }`}`,
  rcFile: ".config/elvish/rc.elv",
};
