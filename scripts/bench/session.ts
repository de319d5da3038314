// A real shell, timed from Enter to its prompt.
import { helpersOf } from "../support/processes";
import type { Sandbox } from "../support/sandbox";
import { LAUNCHES, type PtyOptions, type ShellName, spawnShell } from "../support/shells";
import { clock } from "./measure";

/** A prompt that shows `<$N>`, by the rc text that sets it up. */
export interface Contender {
  readonly shell: ShellName;
  readonly rc: string;
}

const PATIENCE = 60_000;
const ANSWERS = [
  ["\x1b[6n", "\x1b[1;1R"],
  ["\x1b[0c", "\x1b[?62c"],
];

/** A shell on a pty, timed by what comes out of it. */
export class Session {
  private readonly process: Bun.Subprocess;
  private output = "";
  private check: () => void = () => {};
  private count = 0;
  private readonly shell: ShellName;
  private readonly start = clock();
  /** Milliseconds from the start to the first prompt. */
  readonly ready: Promise<number>;

  /** `first` matches the first prompt. */
  constructor(sandbox: Sandbox, { shell, rc }: Contender, options: PtyOptions, first = /0>/) {
    this.shell = shell;
    this.process = spawnShell(
      sandbox,
      shell,
      rc,
      { columns: 160, ...options, env: { N: "0", ...options.env } },
      (bytes) => {
        const text = Buffer.from(bytes).toString("latin1");
        this.output += text;
        // Some line editors wait for the terminal to say where the cursor is, and what it is.
        for (const [question, answer] of ANSWERS) if (text.includes(question)) this.process.terminal?.write(answer);
        this.check();
      },
    );
    this.ready = this.seen(first).then((time) => time - this.start);
  }

  /** Gives the time at which the output matched. */
  private seen(pattern: RegExp): Promise<number> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new Error(`no ${pattern} in ${JSON.stringify(this.output.slice(-400))}`)),
        PATIENCE,
      );
      this.check = () => {
        const time = clock();
        if (!pattern.test(this.output)) return;
        clearTimeout(timer);
        this.check = () => {};
        resolve(time);
      };
    });
  }

  /** Types `export N=k`, and times from Enter until `<k>` shows, with `suffix` after it. `justBefore` runs before Enter. */
  async enter(suffix = "", justBefore: () => unknown = () => {}): Promise<number> {
    // An editor that redraws only what has changed must still write all of it.
    const k = `${"xy"[++this.count % 2]}${this.count}`;
    this.output = "";
    const echoed = this.seen(new RegExp([...k].join("[^]*")));
    this.process.terminal?.write(LAUNCHES[this.shell].exports("N", k));
    await echoed;
    // The shell has drawn the line, and rests as it would before a person's Enter.
    await Bun.sleep(this.shell === "xonsh" || this.shell === "nu" ? 30 : 3);
    justBefore();
    this.output = "";
    const shown = this.seen(new RegExp(`${k}>${suffix}`));
    const start = clock();
    this.process.terminal?.write("\r");
    return (await shown) - start;
  }

  /** Times from the end of `change` until the waiting prompt matches, with no key pressed. */
  async follow(change: () => unknown, pattern: RegExp): Promise<number> {
    this.output = "";
    const shown = this.seen(pattern);
    change();
    const start = clock();
    return (await shown) - start;
  }

  /** Types a command as soon as a prompt shows, and times from the shell's start until it has run. */
  async firstCommand(): Promise<number> {
    await this.ready;
    this.process.terminal?.write("printf '%s-%s' has run\r");
    return (await this.seen(/has-run/)) - this.start;
  }

  helper(): number {
    const [pid] = helpersOf(this.process.pid);
    if (pid === undefined) throw new Error("the shell has no helper");
    return pid;
  }

  async close(): Promise<void> {
    this.process.kill("SIGKILL");
    await this.process.exited;
    this.process.terminal?.close();
  }
}
