// The benchmark of prompts under `subline init`.
import { THEMES } from "../../src/library";
import { cpuMilliseconds, privateMegabytes } from "../support/processes";
import type { Sandbox } from "../support/sandbox";
import { initLine, type PtyOptions, SHELLS, type ShellName } from "../support/shells";
import { interleave, ms, printTable, type Timing, target, timed } from "./measure";
import { type Contender, Session } from "./session";
import { FILE_IN_TREE, GIT_STATUS, projectIn, treeOf, withoutStatus } from "./trees";

export type Contenders = Record<string, Contender>;

const MARK = '"<" $N ">"';
const theme = (name: string): string => THEMES.get(name) as string;

/** A prompt with no program in it, or with the output of `command`. */
function handWritten(shell: ShellName, command = ""): Contender {
  const inner = command && `$(${command})`;
  const rc = {
    bash: `PS1='${inner}<$N> '`,
    zsh: `setopt prompt_subst; PS1='${inner}<$N> '`,
    fish: `function fish_prompt; ${command}; echo "<$N> "; end`,
  };
  return { shell, rc: rc[shell] };
}

let scripts = 0;

function resident(sandbox: Sandbox, shell: ShellName, script: string, before = ""): Contender {
  return { shell, rc: `${before}\n${initLine(shell, `-f ${sandbox.write(`${++scripts}.subline`, script)}`)}` };
}

async function withSessions<T>(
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

function race(
  sessions: Record<string, Session>,
  rounds: number,
  suffix: (name: string) => string = () => "",
): Promise<Record<string, Timing>> {
  const trials = Object.entries(sessions).map(([name, session]) => [name, () => session.enter("", suffix(name))]);
  return interleave(Object.fromEntries(trials), rounds);
}

const both = ({ median, p99 }: Timing): string => `${ms(median)} (${ms(p99)})`;

async function idleTargets(name: string, pid: number, megabytes: number): Promise<void> {
  // The helper collects its garbage after 2 s, and the threads that did it end 10 s later.
  await Bun.sleep(15_000);
  const before = cpuMilliseconds(pid);
  await Bun.sleep(10_000);
  target(`${name}, CPU in 10 s`, cpuMilliseconds(pid) - before, 0, "ms");
  target(`${name}, private memory`, privateMegabytes(pid), megabytes, "MB");
}

export async function withoutGit(sandbox: Sandbox): Promise<void> {
  const columns: Record<string, Timing>[] = [];
  const [plain, rich] = ["default", "rainbow"].map((name) => `${withoutStatus(theme(name))} ${MARK}`);
  for (const shell of SHELLS) {
    const contenders = {
      "a fixed prompt": handWritten(shell),
      "`$(/bin/true)`": handWritten(shell, "/bin/true"),
      "subline one-shot, default theme": handWritten(
        shell,
        `subline --shell ${shell === "bash" ? "readline" : shell} -f ${sandbox.write("plain.subline", withoutStatus(theme("default")))}`,
      ),
      "subline init, default theme": resident(sandbox, shell, plain),
      "subline init, rainbow theme": resident(sandbox, shell, rich),
    };
    await withSessions(sandbox, contenders, projectIn(sandbox), async (sessions) => {
      const times = await race(sessions, 500);
      columns.push(times);
      const [, floor, once, usual, richest] = Object.values(times).map(({ median }) => median);
      if (shell === "fish") target("fish, against its one-shot prompt", usual / once, 0.5);
      else {
        target(`${shell}, no status, against \`$(/bin/true)\``, usual / floor, 0.5);
        target(`${shell}, richest theme, against \`$(/bin/true)\``, richest / floor, 0.75);
      }
      if (shell === "bash") await idleTargets("idle helper", sessions["subline init, default theme"].helper(), 20);
    });
  }
  const rows = Object.keys(columns[0]).map((name) => [name, ...columns.map((times) => both(times[name]))]);
  printTable("Enter to prompt without status, median ms (99th percentile)", ["prompt", ...SHELLS], rows);
}

export async function startUp(sandbox: Sandbox): Promise<void> {
  const script = `${withoutStatus(theme("default"))} ${MARK}`;
  const file = sandbox.write("start.subline", script);
  const starting = (contender: Contender) => async (): Promise<number> => {
    const session = new Session(sandbox, contender, {});
    const time = await session.ready;
    await session.close();
    return time;
  };
  for (const shell of SHELLS) {
    const { bare, hooked, once } = await interleave(
      {
        bare: starting(handWritten(shell)),
        hooked: starting(resident(sandbox, shell, script)),
        once: () => timed(() => sandbox.run(["--shell", shell, "-f", file])),
      },
      60,
    );
    target(`added to ${shell}'s start, against a one-shot run`, (hooked.median - bare.median) / once.median, 3);
  }
}

const SIZES = [1000, 10_000, 100_000];
/** `=` follows the mark only when the status is exact. */
const EXACT = `${theme("default")} ${MARK} if not(git-stale) "="`;
const GIT_PS1 = '. "$(git --exec-path)/git-sh-prompt"; GIT_PS1_SHOWDIRTYSTATE=1 GIT_PS1_SHOWUNTRACKEDFILES=1';

export async function withGit(sandbox: Sandbox, peers: Contenders): Promise<void> {
  const columns: Record<string, Timing>[] = [];
  for (const size of SIZES) {
    const cwd = treeOf(sandbox, size);
    const quick = {
      "bash, `$(/bin/true)`": handWritten("bash", "/bin/true"),
      "zsh, `$(/bin/true)`": handWritten("zsh", "/bin/true"),
      "subline init, bash, exact": resident(sandbox, "bash", EXACT, "SUBLINE_TIMEOUT=9000"),
      "subline init, zsh, exact": resident(sandbox, "zsh", EXACT),
    };
    const slow = {
      "bash, plain `git status`": handWritten("bash", `${GIT_STATUS.join(" ")} >/dev/null`),
      "bash, `__git_ps1`": { shell: "bash" as const, rc: `${GIT_PS1}\n${handWritten("bash", "__git_ps1").rc}` },
      "subline one-shot, bash": handWritten("bash", "SUBLINE_TIMEOUT=9000 subline --shell readline --theme default"),
      "subline init, zsh, unwatched (status follows)": resident(sandbox, "zsh", EXACT, "export SUBLINE_WATCH_LIMIT=0"),
      ...peers,
    };
    const times = await withSessions(sandbox, quick, { cwd }, (sessions) =>
      race(sessions, 300, (name) => (name.endsWith("exact") ? "=" : "")),
    );
    // One at a time, because a status that goes on in the background would slow the others.
    for (const [name, contender] of Object.entries(slow)) {
      Object.assign(
        times,
        await withSessions(sandbox, { [name]: contender }, { cwd }, (sessions) => race(sessions, 40)),
      );
    }
    columns.push(times);
    const [bashFloor, zshFloor, bash, zsh, git] = Object.values(times).map(({ median }) => median);
    const files = `${size / 1000}k files`;
    target(`nothing changed, bash, ${files}, against \`$(/bin/true)\``, bash / bashFloor, 0.6);
    target(`nothing changed, zsh, ${files}, against \`$(/bin/true)\``, zsh / zshFloor, 0.6);
    target(
      `zsh with status, unwatched, ${files}`,
      times["subline init, zsh, unwatched (status follows)"].median,
      10,
      "ms",
    );
    if (size === SIZES.at(-1))
      target(`nothing changed, ${files}, against plain git status`, Math.max(bash, zsh) / git, 0.01);
  }
  const rows = Object.keys(columns[0]).map((name) => [name, ...columns.map((times) => both(times[name]))]);
  printTable(
    "Enter to prompt with status, nothing changed, median ms (99th percentile)",
    ["prompt", "1k files", "10k", "100k"],
    rows,
  );
}

export async function afterChanges(sandbox: Sandbox): Promise<void> {
  const cwd = treeOf(sandbox, SIZES.at(-1) as number);
  const rows: string[][] = [];
  for (const shell of ["bash", "zsh"] as const) {
    // bash shows the exact status only if it waits for it; zsh repaints.
    const contenders = { exact: resident(sandbox, shell, EXACT, shell === "bash" ? "SUBLINE_TIMEOUT=9000" : "") };
    await withSessions(sandbox, contenders, { cwd }, async ({ exact }) => {
      const settled = (before: string, suffix: string) => async (): Promise<number> => {
        const time = await exact.enter(before, suffix);
        await exact.enter(shell === "bash" ? "SUBLINE_TIMEOUT=9000; " : "", "=");
        return time;
      };
      // Any write to a ref makes everything invalid.
      const invalidate = "echo ref: refs/heads/main > .git/HEAD; ";
      const times = await interleave(
        {
          "plain git status": () => timed(() => sandbox.exec(GIT_STATUS, { cwd })),
          "one file edited, until exact": settled(`echo x >> ${FILE_IN_TREE}; `, "="),
          "everything invalid, until exact": settled(invalidate, "="),
          "everything invalid, until the prompt shows": settled(`unset SUBLINE_TIMEOUT; ${invalidate}`, ""),
        },
        30,
      );
      const [git, one, all] = Object.values(times).map(({ median }) => median);
      rows.push(...Object.entries(times).map(([name, timing]) => [shell, name, both(timing)]));
      target(`one file edited, ${shell}, against plain git status`, one / git, 0.25);
      target(`everything invalid, ${shell}, against plain git status`, all / git, 1.2);
      if (shell === "zsh") await idleTargets("helper at 100k files", exact.helper(), 60);
    });
  }
  printTable("After a change at 100k files, median ms (99th percentile)", ["shell", "case", "ms"], rows);
}
