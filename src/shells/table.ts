// The table of shells. `init`, `setup`, the completions, the manual's table and the shared tests follow from it.
import bash from "./init.bash" with { type: "text" };
import elvish from "./init.elv" with { type: "text" };
import fish from "./init.fish" with { type: "text" };
import nu from "./init.nu" with { type: "text" };
import sh from "./init.sh" with { type: "text" };
import tcsh from "./init.tcsh" with { type: "text" };
import xonsh from "./init.xsh" with { type: "text" };
import zsh from "./init.zsh" with { type: "text" };
import { elvishWord, fishWord, nuWord, posixWord, pythonWord, shellWord, tcshWord } from "./words";

/** What a shell can report or show, beyond the left prompt, the exit code and the width. */
export const FEATURES = [
  "duration",
  "jobs",
  "pipeline",
  "vi-mode",
  "right",
  "continuation",
  "transient",
  "title",
  "repainting",
] as const;
export type Feature = (typeof FEATURES)[number];

export interface ShellKind {
  /** The init script. `init` fills in its words between at signs. */
  readonly script: string;
  /** Quotes one word of the shell's language. */
  word(text: string): string;
  /** The line that loads the output of `command`, and the file in the home folder where it goes. */
  loads(command: string): string;
  readonly rcFile: string;
  /** The form in which the init script takes an answer: see `helper/reply.ts`. */
  readonly reply: "assignments" | "fields" | "json" | "lines" | "prompt";
  /** Without a helper, each prompt is a one-shot run. */
  readonly hasHelper: boolean;
  /** Milliseconds that a prompt waits for slow facts. A shell that can repaint need hardly wait. */
  readonly patience: number;
  /** Whether subline sends prompt marks (OSC 133). Some shells send their own, and some cannot pass them on. */
  readonly takesMarks: boolean;
  /** Its line editor takes the prompt to start in the first column, and its init script does not see to that. */
  readonly needsFreshLine: boolean;
  readonly features: readonly Feature[];
}

const evaluates = (command: string): string => `eval "$(${command})"`;
const allBut = (...lacking: Feature[]): Feature[] => FEATURES.filter((each) => !lacking.includes(each));

const HELPED = { hasHelper: true, patience: 10, takesMarks: true, needsFreshLine: false };
const ONE_SHOT = { hasHelper: false, patience: 500, takesMarks: false, needsFreshLine: false };
const BOURNE = { word: shellWord, loads: evaluates, reply: "assignments", ...HELPED } as const;
const POSIX = {
  ...ONE_SHOT,
  script: sh,
  word: posixWord,
  loads: evaluates,
  rcFile: ".profile",
  reply: "prompt",
  takesMarks: true,
  needsFreshLine: true,
  features: ["jobs", "continuation", "title"],
} as const;

export const SHELL_TABLE = {
  bash: {
    ...BOURNE,
    script: bash,
    rcFile: ".bashrc",
    patience: 100,
    features: allBut("vi-mode", "transient", "repainting"),
  },
  zsh: { ...BOURNE, script: zsh, rcFile: ".zshrc", features: FEATURES },
  fish: {
    ...HELPED,
    script: fish,
    word: fishWord,
    loads: (command) => `${command} | source`,
    rcFile: ".config/fish/config.fish",
    reply: "fields",
    features: allBut("continuation"),
  },
  nu: {
    ...ONE_SHOT,
    script: nu,
    word: nuWord,
    // nu can only load code from a file. It reads this folder after its config.
    loads: (command) =>
      `mkdir ($nu.data-dir + /vendor/autoload); ${command} | save -f ($nu.data-dir + /vendor/autoload/subline.nu)`,
    rcFile: ".config/nushell/config.nu",
    reply: "json",
    patience: 100,
    features: allBut("pipeline"),
  },
  elvish: {
    ...ONE_SHOT,
    script: elvish,
    word: elvishWord,
    loads: (command) => `eval (${command} | slurp)`,
    rcFile: ".config/elvish/rc.elv",
    reply: "json",
    features: allBut("vi-mode", "continuation", "transient"),
  },
  xonsh: {
    ...HELPED,
    script: xonsh,
    word: pythonWord,
    loads: (command) => `execx($(${command}))`,
    rcFile: ".xonshrc",
    reply: "json",
    takesMarks: false,
    needsFreshLine: true,
    features: allBut("pipeline", "transient"),
  },
  tcsh: {
    ...ONE_SHOT,
    // `eval` makes one line of it, which leaves no room for comments.
    get script() {
      return tcsh.replace(/^#.*\n/gm, "");
    },
    word: tcshWord,
    loads: (command) => `eval \`${command}\``,
    rcFile: ".tcshrc",
    reply: "lines",
    takesMarks: true,
    needsFreshLine: true,
    features: ["duration", "jobs", "right", "continuation", "title"],
  },
  ksh: { ...POSIX, rcFile: ".kshrc", features: ["duration", ...POSIX.features] },
  mksh: { ...POSIX, rcFile: ".mkshrc" },
  dash: POSIX,
  ash: POSIX,
} as const satisfies Record<string, ShellKind>;

export type ShellName = keyof typeof SHELL_TABLE;
export const SHELL_NAMES = Object.keys(SHELL_TABLE) as ShellName[];
/** `sh` is whichever of the last four runs it: their one init script finds that out. */
export const INIT_NAMES = [...SHELL_NAMES, "sh"] as const;

export const kindOf = (name: ShellName | "sh"): ShellKind => SHELL_TABLE[name === "sh" ? "dash" : name];

export const initLine = (name: ShellName | "sh", options = "", program = "subline"): string =>
  kindOf(name).loads(`${program} init ${name} ${options}`.trimEnd());
