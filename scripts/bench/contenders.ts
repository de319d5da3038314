// The prompts that the benchmark sets against each other, and how it runs them in real shells.
import { THEMES } from "../../src/library";
import type { Sandbox } from "../support/sandbox";
import { initLine, type PtyOptions, type SHELLS, type ShellName } from "../support/shells";
import { interleave, ms, type Timing } from "./measure";
import { type Contender, Session } from "./session";

export type Contenders = Record<string, Contender>;

export const MARK = '"<" $N ">"';
export const theme = (name: string): string => THEMES.get(name) as string;
/** `=` follows the mark only when the status is exact. */
export const EXACT_MARK = `${MARK} if not(git-stale) "="`;
export const EXACT = `${theme("default")} ${EXACT_MARK}`;
/** bash and one-shot runs show an exact status only if they wait for it. */
export const PATIENT = "export SUBLINE_TIMEOUT=60000";

/** A prompt with no program in it, or with the output of `command`. */
export function handWritten(shell: (typeof SHELLS)[number], command = ""): Contender {
  const inner = command && `$(${command})`;
  const rc = {
    bash: `PS1='${inner}<$N> '`,
    zsh: `setopt prompt_subst; PS1='${inner}<$N> '`,
    fish: `function fish_prompt; ${command}; echo "<$N> "; end`,
  };
  return { shell, rc: rc[shell] };
}

let scripts = 0;
export const scriptFile = (sandbox: Sandbox, script: string): string => sandbox.write(`${++scripts}.subline`, script);

export function resident(sandbox: Sandbox, shell: ShellName, script: string, before = ""): Contender {
  return { shell, rc: `${before}\n${initLine(shell, `-f ${scriptFile(sandbox, script)}`)}` };
}

/** The line that needs no `init`. */
export function oneShotLine(sandbox: Sandbox, script: string, before = ""): Contender {
  return {
    shell: "bash",
    rc: `${PATIENT}\n${before}\nPROMPT_COMMAND='PS1=$(subline -f ${scriptFile(sandbox, script)})'`,
  };
}

export async function withSessions<T>(
  sandbox: Sandbox,
  contenders: Contenders,
  options: PtyOptions,
  use: (sessions: Record<string, Session>) => Promise<T>,
): Promise<T> {
  const sessions: Record<string, Session> = {};
  try {
    for (const [name, contender] of Object.entries(contenders)) {
      sessions[name] = new Session(sandbox, contender, options);
      await sessions[name].ready;
    }
    return await use(sessions);
  } finally {
    for (const session of Object.values(sessions)) await session.close();
  }
}

/** A contender whose name ends in "exact" is timed until its status is. */
export function race(sessions: Record<string, Session>, rounds: number): Promise<Record<string, Timing>> {
  const trials = Object.entries(sessions).map(([name, session]) => [
    name,
    () => session.enter(name.endsWith("exact") ? "=" : ""),
  ]);
  return interleave(Object.fromEntries(trials), rounds);
}

/** Until the watcher has started, and a prompt needs no git. */
export async function settle(session: Session): Promise<void> {
  for (let [quick, tries] = [0, 0]; quick < 5 && tries < 200; tries++) {
    quick = (await session.enter("=")) < 30 ? quick + 1 : 0;
    await Bun.sleep(100);
  }
}

/** Until the watcher has started, and the tools' versions are known. */
export async function warmUp(session: Session): Promise<void> {
  for (let round = 0; round < 6; round++) {
    await session.enter();
    await Bun.sleep(300);
  }
}

export const both = ({ median, p99 }: Timing): string => `${ms(median)} (${ms(p99)})`;
