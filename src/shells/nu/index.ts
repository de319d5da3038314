// Nushell.
import { RAW } from "../../render/quoting";
import { self } from "../../system";
import { baseFolder } from "../../system/io";
import mailbox from "../mailbox.sh" with { type: "text" };
import { allBut, asJson, type ShellKind } from "../shell";
import script from "./init.nu" with { type: "text" };

const word = (text: string): string => `"${text.replaceAll("\\", "\\\\").replaceAll('"', '\\"')}"`;

export const nu: ShellKind = {
  features: allBut("pipeline", "typing", "own-code"),
  programs: ["nu"],
  use: "rare",
  quoting: RAW,
  script,
  pieces: { mailbox },
  words: (texts) => texts.map(word).join(" "),
  channel: "polled",
  reply: asJson,
  patience: 100,
  asksTerminal: true,
  promptLine: /^\s*\$env\.PROMPT_COMMAND\w*\s*=/m,
  takesMarks: false,
  // nu can only load code from a file. It reads this folder after its config.
  loads: (command) =>
    `mkdir ($nu.data-dir + /vendor/autoload); ${command} | save -f ($nu.data-dir + /vendor/autoload/subline.nu)`,
  autoloadFolder: (environment) => {
    const inHome = self.os === "darwin" ? "Library/Application Support" : ".local/share";
    return `${baseFolder(environment, "XDG_DATA_HOME", inHome)}/nushell/vendor/autoload`;
  },
  literalSyntax: /r(#+)'.*?'\1/sy,
  callOperator: "^",
  ifInstalled: (program, then, otherwise) => {
    const test = program.includes("/") ? `echo ${program} | path exists` : `which ${program} | is-not-empty`;
    return `if (${test}) { ${then} }${otherwise && ` else { ${otherwise} }`}`;
  },
  rcFile: ".config/nushell/config.nu",
  otherRcFile: (home, environment) =>
    self.os === "darwin" && environment.get("XDG_CONFIG_HOME") === ""
      ? `${home}/Library/Application Support/nushell/config.nu`
      : null,
};
