// Measures how long the user's shell takes to read its rc file.
import { kindOf, type ShellName } from "../shells";
import { now, system } from "../system";
import type { Environment } from "../system/environment";
import { findProgram } from "../system/io";

const PATIENCE = 3000;

/** In milliseconds; 0 if the shell is not installed. It runs with no terminal, so the rc file can ask nothing. */
export function startTimeOf(shell: ShellName, environment: Environment): number {
  const program = findProgram(kindOf(shell).programs[0], environment);
  if (program === null) return 0;
  const started = now();
  system.processes().run({ argv: [program, "-i", "-c", "exit"], cwd: "/", environment, limit: 1024 * 1024 }, PATIENCE);
  return Math.round(now() - started);
}
