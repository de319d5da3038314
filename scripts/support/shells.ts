// Starts each shell on a terminal of its own.
import { SHELL_NAMES, type ShellName } from "../../src/shells";
import type { Sandbox, Variables } from "./sandbox";

export { initLine, type ShellName } from "../../src/shells";

/** The three whose init scripts have tests of their own, besides those that every shell shares. */
export const SHELLS = ["bash", "zsh", "fish"] as const;
export const OTHER_SHELLS = SHELL_NAMES.filter((name) => !SHELLS.includes(name as "bash"));

export interface PtyOptions {
  readonly cwd?: string;
  readonly env?: Variables;
  readonly columns?: number;
  /** Another build of the shell, or a command that starts it. */
  readonly program?: readonly string[];
}

interface Launch {
  readonly program: string;
  /** The rc file's name in a folder of its own, and its first line. */
  readonly file: string;
  readonly preamble: string;
  flags(file: string): string[];
  env(folder: string, file: string): Variables;
  /** The command that sets an environment variable to a plain word. */
  exports(name: string, value: string): string;
}

const USUAL = {
  preamble: "",
  flags: () => ["-i"],
  env: () => ({}),
  exports: (name: string, value: string) => `export ${name}=${value}`,
};
const posix = (program: string): Launch => ({ ...USUAL, program, file: "rc", env: (_, ENV) => ({ ENV }) });

export const LAUNCHES: Readonly<Record<ShellName, Launch>> = {
  // Debian's bash reads /etc/bash.bashrc whatever it is told.
  bash: {
    ...USUAL,
    program: "bash",
    file: "bashrc",
    preamble: "unset PROMPT_COMMAND HISTFILE",
    flags: (file) => ["--rcfile", file, "-i"],
  },
  zsh: {
    ...USUAL,
    program: "zsh",
    file: ".zshrc",
    preamble: "setopt interactive_comments; bindkey -e",
    flags: () => ["-d", "-i"],
    env: (ZDOTDIR) => ({ ZDOTDIR }),
  },
  fish: {
    ...USUAL,
    program: "fish",
    file: "fish/config.fish",
    preamble: "set -g fish_greeting; set -g fish_autosuggestion_enabled 0",
    env: (XDG_CONFIG_HOME) => ({ XDG_CONFIG_HOME }),
  },
  nu: {
    ...USUAL,
    program: "nu",
    file: "nushell/config.nu",
    preamble: "$env.config.show_banner = false; $env.config.show_hints = false",
    env: (folder) => ({ XDG_CONFIG_HOME: folder, XDG_DATA_HOME: `${folder}/data` }),
    exports: (name, value) => `$env.${name} = '${value}'`,
  },
  elvish: {
    ...USUAL,
    program: "elvish",
    file: "rc.elv",
    // Its history daemon would outlive it, and cannot start with no database.
    flags: (file) => ["-rc", file, "-db", "/dev/null/none", "-sock", "/dev/null/none"],
    exports: (name, value) => `set-env ${name} ${value}`,
  },
  xonsh: {
    ...USUAL,
    program: "xonsh",
    file: "rc.xsh",
    preamble: "$AUTO_SUGGEST = False",
    flags: (file) => ["--rc", file, "-i"],
    exports: (name, value) => `$${name} = '${value}'`,
  },
  powershell: {
    ...USUAL,
    program: "pwsh",
    file: "powershell/Microsoft.PowerShell_profile.ps1",
    preamble: "Set-PSReadLineOption -PredictionSource None -BellStyle None",
    flags: () => ["-NoLogo"],
    env: (XDG_CONFIG_HOME) => ({ XDG_CONFIG_HOME }),
    exports: (name, value) => `$env:${name} = '${value}'`,
  },
  tcsh: {
    ...USUAL,
    program: "tcsh",
    file: "rc",
    env: (_, TCSHRC) => ({ TCSHRC }),
    exports: (name, value) => `setenv ${name} ${value}`,
  },
  ksh: { ...posix("ksh93"), preamble: "set -o emacs" },
  mksh: posix("mksh"),
  dash: posix("dash"),
  ash: { ...posix("busybox"), flags: () => ["ash", "-i"] },
};

export const ROWS = 40;
let started = 0;

/** An interactive shell on a terminal of its own, that reads this rc text and none of the user's. */
export function spawnShell(
  sandbox: Sandbox,
  shell: ShellName,
  rc: string,
  { cwd = ".", env = {}, columns = 80, program }: PtyOptions,
  onData: (bytes: Uint8Array) => void,
): Bun.Subprocess {
  const launch = LAUNCHES[shell];
  const folder = sandbox.folder(`.rc/${started++}`);
  const file = sandbox.write(`${folder}/${launch.file}`, `${launch.preamble}\n${rc}\n`);
  // tcsh cannot be given another rc file.
  if (shell === "tcsh") sandbox.write(".tcshrc", "source $TCSHRC\n");
  // Without this file, xonsh prints a welcome.
  if (shell === "xonsh") sandbox.write(".xonshrc", "");
  // Without this folder, fish starts a background job to make completions.
  sandbox.folder(".local/share/fish/generated_completions");
  return Bun.spawn([...(program ?? [launch.program]), ...launch.flags(file)], {
    cwd: sandbox.path(cwd),
    env: { ...sandbox.env, PWD: sandbox.path(cwd), RC: file, ...launch.env(folder, file), ...env },
    terminal: { cols: columns, rows: ROWS, data: (_, bytes) => onData(bytes) },
  });
}
