// Starts commands with Bun.spawn, and collects their output.
import { concatBytes, encode, NO_BYTES } from "../bytes";
import type { Cancel, Command, Outcome, Processes } from "../types";
import { attempt } from "./files";

const UNSTARTED: Outcome = { ending: "unstarted", code: -1, output: NO_BYTES };
const MAX_TIMER = 2 ** 31 - 1;

// While SIGCHLD is ignored, as it may be by inheritance, the kernel throws exit codes away.
process.on("SIGCHLD", () => {});

const hasStrayBytes = ({ argv, cwd, environment }: Command): boolean =>
  !`${argv} ${cwd} ${environment.text}`.isWellFormed();

/** Bun passes on only UTF-8. So a command with other bytes in it is spelt out for sh. */
function throughShell({ argv, cwd, environment, withErrors }: Command): string[] {
  const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
  const variables = environment.entries().filter((entry) => !entry.isWellFormed() && /^\w+=/.test(entry));
  const steps = [`cd ${quoted(cwd)}`, ...variables.map((entry) => `export ${quoted(entry)}`)];
  const code = [...steps, `exec ${argv.map(quoted).join(" ")}${withErrors ? " 2>&1" : ""}`].join(" && ");
  const spelt = code.replace(/\\|\p{Surrogate}/gu, (char) => `\\0${encode(char)[0].toString(8)}`);
  return ["/bin/sh", "-c", 'eval "$(printf %b "$0")"', spelt];
}

function argvOf(command: Command): string[] {
  if (hasStrayBytes(command)) return throughShell(command);
  return command.withErrors ? ["/bin/sh", "-c", 'exec "$0" "$@" 2>&1', ...command.argv] : [...command.argv];
}

function optionsOf({ cwd, environment, input }: Command) {
  const env: Record<string, string> = {};
  for (const entry of environment.entries())
    env[entry.slice(0, entry.indexOf("="))] = entry.slice(entry.indexOf("=") + 1);
  return {
    cwd: cwd.isWellFormed() ? cwd : "/",
    env,
    stdin: input ?? "ignore",
    stderr: "ignore",
    detached: true,
  } as const;
}

function killGroup(pid: number): void {
  attempt(() => process.kill(-pid, "SIGKILL"), false);
}

function run(command: Command, timeout: number, meanwhile?: () => void): Outcome {
  meanwhile?.();
  const limits = { timeout: Math.min(MAX_TIMER, Math.max(1, Math.ceil(timeout))), maxBuffer: command.limit };
  const result = attempt(
    () => Bun.spawnSync(argvOf(command), { ...optionsOf(command), ...limits, killSignal: "SIGKILL" }),
    null,
  );
  if (result === null) return UNSTARTED;
  const flooded = result.exitedDueToMaxBuffer || result.stdout.length > command.limit;
  // The time also runs out when the command has exited but a daemon of its keeps the pipe open.
  if (!flooded && result.exitCode !== null) return { ending: "exited", code: result.exitCode, output: result.stdout };
  killGroup(result.pid);
  if (flooded) return { ending: "flooded", code: -1, output: NO_BYTES };
  return { ending: result.exitedDueToTimeout ? "late" : "exited", code: -1, output: NO_BYTES };
}

function launch(command: Command): number {
  const child = attempt(() => Bun.spawn(argvOf(command), { ...optionsOf(command), stdout: "ignore" }), null);
  child?.unref();
  return child?.pid ?? -1;
}

export function start(command: Command, timeout: number, done: (outcome: Outcome) => void): Cancel {
  const child = attempt(() => Bun.spawn(argvOf(command), { ...optionsOf(command), stdout: "pipe" }), null);
  let running = true;
  const cancel = (): void => {
    if (running && child !== null) killGroup(child.pid);
    running = false;
    clearTimeout(timer);
  };
  const abandon = (ending: Outcome["ending"]): void => {
    if (!running) return;
    cancel();
    done({ ending, code: -1, output: NO_BYTES });
  };
  const timer = setTimeout(() => abandon(child ? "late" : "unstarted"), child ? Math.min(MAX_TIMER, timeout) : 0);

  const collect = async (output: ReadableStream<Uint8Array>, exited: Promise<number>): Promise<void> => {
    const pieces: Uint8Array[] = [NO_BYTES];
    let size = 0;
    for await (const piece of output) {
      pieces.push(piece);
      size += piece.length;
      if (size > command.limit) return abandon("flooded");
    }
    const code = await exited;
    if (!running) return;
    running = false;
    clearTimeout(timer);
    done({ ending: "exited", code, output: concatBytes(pieces) });
  };
  if (child !== null) void collect(child.stdout, child.exited);
  return cancel;
}

export const portableProcesses: Processes = { run, launch };
