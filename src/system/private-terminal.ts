// Runs a program on a terminal that nobody sees, and ends all that it has started.
import * as fs from "node:fs";
import type { Environment } from "./environment";
import { nameOf } from "./paths";
import { attempt } from "./portable/files";
import { ps, readProc } from "./portable/other-processes";

export interface Started {
  readonly pid: number;
  readonly name: string;
  /** It is working, and not waiting. */
  readonly isBusy: boolean;
}

/** A daemon leaves its parent and its session, but keeps its environment. So it is known by a variable. */
function startedFromProc(leader: number, mark: string): Started[] {
  const pids = attempt(() => fs.readdirSync("/proc"), []).filter((name) => /^\d+$/.test(name));
  return pids.flatMap((pid) => {
    const [, name, state, session] = /\((.*)\) (\S) \d+ \d+ (\d+)/s.exec(readProc(`/proc/${pid}/stat`) ?? "") ?? [];
    const isOurs = Number(session) === leader || readProc(`/proc/${pid}/environ`)?.includes(`${mark}\0`);
    return isOurs && state !== "Z" ? [{ pid: Number(pid), name, isBusy: "RD".includes(state) }] : [];
  });
}

function startedFromPs(leader: number, mark: string): Started[] {
  const rows = ps("axeww", "-o", "pid=", "-o", "pgid=", "-o", "state=", "-o", "command=");
  return [...rows.matchAll(/^ *(\d+) +(\d+) +(\S)\S* +(\S+)(.*)/gm)]
    .filter(
      ([, , group, state, , rest]) => state !== "Z" && (Number(group) === leader || `${rest} `.includes(`${mark} `)),
    )
    .map(([, pid, , state, program]) => ({ pid: Number(pid), name: nameOf(program), isBusy: "RDU".includes(state) }));
}

const MARK = "SUBLINE_TRIAL";
let count = 0;

export class PrivateTerminal {
  private readonly child: Bun.Subprocess;
  private readonly id = `${process.pid}.${Date.now()}.${++count}`;
  private readonly hasProc: boolean;

  constructor(
    { argv, cwd, environment }: { argv: string[]; cwd: string; environment: Environment },
    { columns, rows }: { columns: number; rows: number },
    onOutput: (text: string) => void,
  ) {
    const decoder = new TextDecoder();
    const entries = environment.with({ [MARK]: this.id }).entries();
    const env = Object.fromEntries(entries.map((entry) => entry.split(/=(.*)/s)));
    const data = (_: unknown, bytes: Uint8Array): void => onOutput(decoder.decode(bytes, { stream: true }));
    this.hasProc = environment.get("SUBLINE_PORTABLE") !== "1" && readProc("/proc/self/stat") !== null;
    this.child = Bun.spawn(argv, { cwd, env, terminal: { cols: columns, rows, name: env.TERM, data } });
  }

  type(keys: string): void {
    attempt(() => this.child.terminal?.write(keys), 0);
  }

  hasEnded(): boolean {
    return this.child.exitCode !== null || this.child.signalCode !== null;
  }

  /** The program, and all that has come from it. */
  started(): Started[] {
    return (this.hasProc ? startedFromProc : startedFromPs)(this.child.pid, `${MARK}=${this.id}`);
  }

  /** The program gets no chance to save a history. The others get a moment to tidy up. `others` hide their environment. */
  async close(others: readonly number[] = []): Promise<void> {
    const signal = (pid: number, name: string): boolean => attempt(() => process.kill(pid, name), false);
    this.child.kill("SIGKILL");
    await this.child.exited;
    this.child.terminal?.close();
    for (const pid of others) signal(pid, "SIGTERM");
    for (let round = 0, left = this.started(); left.length > 0 && round < 50; round++, left = this.started()) {
      if (round >= 5) for (const { pid } of left) signal(pid, round < 10 ? "SIGTERM" : "SIGKILL");
      await Bun.sleep(15);
    }
  }
}
