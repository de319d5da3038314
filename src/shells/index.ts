// The table of shells. `init`, `setup`, the completions, the manual's table and the shared tests follow from it.
import { type Quoting, RAW } from "../render/quoting";
import { renderQuoted } from "../render/render";
import type { Run } from "../render/runs";
import type { Abilities } from "../render/terminal";
import { renderTmux } from "../render/tmux";
import type { Environment } from "../system/environment";
import { baseFolder, homeOf } from "../system/io";
import { bash } from "./bash";
import { READLINE } from "./bash/quoting";
import { elvish } from "./elvish";
import { fish } from "./fish";
import { nu } from "./nu";
import { powershell } from "./powershell";
import { ash, dash, ksh, mksh } from "./sh";
import type { ShellKind } from "./shell";
import { tcsh } from "./tcsh";
import { xonsh } from "./xonsh";
import { zsh } from "./zsh";

const SHELL_TABLE = { bash, zsh, fish, nu, elvish, xonsh, powershell, tcsh, ksh, mksh, dash, ash };

export type ShellName = keyof typeof SHELL_TABLE;
export const SHELL_NAMES = Object.keys(SHELL_TABLE) as ShellName[];
/** For when nothing says which shell is meant. */
export const USUAL_SHELL: ShellName = "bash";

/** `sh` is whichever of ksh, mksh, dash and ash runs it: their one init script finds that out. */
export type InitName = ShellName | "sh";
export const INIT_NAMES: readonly InitName[] = [...SHELL_NAMES, "sh"];
export const standsFor = (name: InitName): ShellName => (name === "sh" ? "dash" : name);

/** A shell also goes by its program's name. */
export const canonicalName = (word: string | undefined): string | undefined =>
  INIT_NAMES.find((name) => name === word) ??
  SHELL_NAMES.find((name) => SHELL_TABLE[name].programs[0] === word) ??
  word;

export const kindOf = (name: InitName): ShellKind => SHELL_TABLE[standsFor(name)];

export const initLine = (name: InitName, options = "", program = "subline"): string =>
  kindOf(name).loads(`${program} init ${name} ${options}`.trimEnd());

/** Whoever reads a one-shot run's output, by the names that `--shell` takes. */
export type Reader = ShellName | "readline" | "tmux" | "raw" | "plain";
export const READERS: readonly Reader[] = [...SHELL_NAMES, "readline", "tmux", "raw", "plain"];

/** The shell behind a reader, if there is one. */
export const shellOf = (reader: Reader): ShellName | undefined =>
  reader === "readline" ? "bash" : SHELL_NAMES.find((name) => name === reader);

export function quotingFor(reader: Reader): Quoting {
  if (reader === "readline") return READLINE;
  const shell = shellOf(reader);
  return shell === undefined ? RAW : kindOf(shell).quoting;
}

export function renderFor(reader: Reader, runs: readonly Run[], abilities: Abilities, countsBytes = false): string {
  if (reader === "tmux") return renderTmux(runs, abilities);
  return renderQuoted(runs, quotingFor(reader), reader === "plain" ? "text" : abilities, countsBytes);
}

export function rcFileOf(shell: ShellName, environment: Environment): string {
  const home = homeOf(environment);
  const { rcFile, otherRcFile } = kindOf(shell);
  const other = otherRcFile?.(home, environment);
  if (other) return other;
  const inConfig = rcFile.startsWith(".config/");
  return inConfig
    ? baseFolder(environment, "XDG_CONFIG_HOME", ".config") + rcFile.slice(".config".length)
    : `${home}/${rcFile}`;
}
