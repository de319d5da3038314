// Starts each shell on a terminal of its own.
import type { Sandbox, Variables } from "./sandbox";

export const SHELLS = ["bash", "zsh", "fish"] as const;
export type ShellName = (typeof SHELLS)[number];

export function initLine(shell: ShellName, options: string): string {
  return shell === "fish" ? `subline init fish ${options} | source` : `eval "$(subline init ${shell} ${options})"`;
}

export interface PtyOptions {
  readonly cwd?: string;
  readonly env?: Variables;
  readonly columns?: number;
  /** Another build of the shell, or a command that starts it. */
  readonly program?: readonly string[];
}

const PREAMBLES = {
  // Debian's bash reads /etc/bash.bashrc whatever it is told.
  bash: "unset PROMPT_COMMAND HISTFILE",
  zsh: "setopt interactive_comments; bindkey -e",
  fish: "set -g fish_greeting; set -g fish_autosuggestion_enabled 0",
};

export const ROWS = 40;
let started = 0;

/** An interactive shell on a terminal of its own, that reads this rc text and none of the user's. */
export function spawnShell(
  sandbox: Sandbox,
  shell: ShellName,
  rc: string,
  { cwd = ".", env = {}, columns = 80, program = [shell] }: PtyOptions,
  onData: (bytes: Uint8Array) => void,
): Bun.Subprocess {
  const folder = sandbox.folder(`.rc/${started++}`);
  const file = { bash: "bashrc", zsh: ".zshrc", fish: "fish/config.fish" }[shell];
  sandbox.write(`${folder}/${file}`, `${PREAMBLES[shell]}\n${rc}\n`);
  // Without this folder, fish starts a background job to make completions.
  sandbox.folder(".local/share/fish/generated_completions");
  const flags = { bash: ["--rcfile", `${folder}/${file}`, "-i"], zsh: ["-d", "-i"], fish: ["-i"] }[shell];
  const own = { bash: {}, zsh: { ZDOTDIR: folder }, fish: { XDG_CONFIG_HOME: folder } }[shell];
  return Bun.spawn([...program, ...flags], {
    cwd: sandbox.path(cwd),
    env: { ...sandbox.env, PWD: sandbox.path(cwd), RC: `${folder}/${file}`, ...own, ...env },
    terminal: { cols: columns, rows: ROWS, data: (_, bytes) => onData(bytes) },
  });
}
