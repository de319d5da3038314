// A temporary HOME with real git and the built binary, for the tests, the benchmark and the soak run.
import { chmodSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { signalWatchers } from "./processes";

export const BINARY = join(import.meta.dir, "../../dist/subline");

export type Variables = Record<string, string | undefined>;

export interface RunOptions {
  readonly cwd?: string;
  readonly env?: Variables;
  readonly input?: string | Uint8Array;
}

export interface Result {
  readonly out: string;
  readonly err: string;
  readonly code: number | null;
}

export class Sandbox {
  readonly home = realpathSync(mkdtempSync(join(tmpdir(), "subline-test-")));
  readonly env: Variables = {
    HOME: this.home,
    PATH: `${this.home}/bin:${process.env.PATH}`,
    TMPDIR: `${this.home}/.tmp`,
    TMUX_TMPDIR: `${this.home}/.tmp`,
    LANG: "C.UTF-8",
    TERM: "xterm-256color",
    GIT_CONFIG_NOSYSTEM: "1",
    POWERSHELL_TELEMETRY_OPTOUT: "1",
    POWERSHELL_UPDATECHECK: "Off",
    SUBLINE_PORTABLE: process.env.SUBLINE_PORTABLE,
  };

  constructor() {
    this.write(
      ".gitconfig",
      "[user]\nname = Test\nemail = test@example.invalid\n[init]\ndefaultBranch = main\ndefaultRefFormat = files\n[gc]\nauto = 0\n[maintenance]\nauto = false\n",
    );
    this.folder(".tmp");
    this.link("subline");
  }

  path(relative: string): string {
    return resolve(this.home, relative);
  }

  folder(relative: string): string {
    mkdirSync(this.path(relative), { recursive: true });
    return this.path(relative);
  }

  write(relative: string, content: string | Uint8Array): string {
    this.folder(dirname(relative));
    writeFileSync(this.path(relative), content);
    return this.path(relative);
  }

  /** A shell script on the sandbox's PATH. */
  program(name: string, body: string, folder = "bin"): string {
    const path = this.write(`${folder}/${name}`, `#!/bin/sh\n${body}\n`);
    chmodSync(path, 0o755);
    return path;
  }

  /** The binary under that name. */
  link(name: string): string {
    symlinkSync(BINARY, `${this.folder("bin")}/${name}`);
    return this.path(`bin/${name}`);
  }

  exec(argv: readonly string[], { cwd = ".", env = {}, input }: RunOptions = {}): Result {
    const result = Bun.spawnSync([...argv], {
      cwd: this.path(cwd),
      env: { ...this.env, PWD: this.path(cwd), ...env },
      stdin: input === undefined ? "ignore" : Buffer.from(input),
      timeout: 300_000,
      killSignal: "SIGKILL",
    });
    return { out: result.stdout.toString(), err: result.stderr.toString(), code: result.exitCode };
  }

  run(args: readonly string[], options: RunOptions = {}): Result {
    // A busy machine must not turn a fact into a missed deadline.
    return this.exec([BINARY, ...args], { ...options, env: { SUBLINE_TIMEOUT: "20000", ...options.env } });
  }

  /** Throws if the script fails. */
  sh(script: string, options: RunOptions = {}): string {
    const { out, err, code } = this.exec(["bash", "-ec", script], options);
    if (code !== 0) throw new Error(`${script}\nexited with ${code}: ${err}`);
    return out;
  }

  /** A repository with one commit, after `more` has run in it. */
  repository(relative: string, more = ""): string {
    const start = "git init -q; mkdir src; echo a > a; echo b > src/b; git add .; git commit -qm first";
    this.sh(`${start}\n${more}`, { cwd: this.folder(relative) });
    return this.path(relative);
  }

  remove(): void {
    // A stopped watcher would not see its folder go.
    signalWatchers(this.home, "SIGCONT");
    rmSync(this.home, { recursive: true, force: true, maxRetries: 3 });
  }
}
