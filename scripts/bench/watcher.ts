// The benchmark of git status: with nothing changed, after git's commands, and from eight shells.
import { rmSync } from "node:fs";
import { cpuMilliseconds, privateMegabytes, until, watchCount, watchersOf } from "../support/processes";
import type { Sandbox } from "../support/sandbox";
import {
  both,
  type Contenders,
  EXACT,
  handWritten,
  MARK,
  oneShotLine,
  PATIENT,
  race,
  resident,
  settle,
  theme,
  withSessions,
} from "./contenders";
import { interleave, ms, printTable, type Timing, target, timed } from "./measure";
import type { Session } from "./session";
import { GIT_STATUS, treeOf, unevenTree, withoutStatus } from "./trees";

const EDIT = "one file edited";
const SWITCH = "`git switch`, 51 files apart";

export async function stopWatchers(sandbox: Sandbox): Promise<void> {
  rmSync(sandbox.path(".cache/subline/watcher"), { recursive: true, force: true, maxRetries: 3 });
  await until(() => watchersOf(sandbox.home).length === 0);
}

function repositories(sandbox: Sandbox): Record<string, string> {
  return {
    "1k files": treeOf(sandbox, 1000),
    "10k": treeOf(sandbox, 10_000),
    "100k": treeOf(sandbox, 100_000),
    uneven: unevenTree(sandbox),
  };
}

async function unchanged(
  sandbox: Sandbox,
  cwd: string,
  peers: Contenders,
  rounds: number,
): Promise<Record<string, Timing>> {
  const quick = {
    "`subline init`, bash, exact": resident(sandbox, "bash", EXACT, PATIENT),
    "`subline init`, zsh, exact": resident(sandbox, "zsh", EXACT),
    "subline one-shot, bash, exact": oneShotLine(sandbox, EXACT),
    "the same line without status": oneShotLine(sandbox, `${withoutStatus(theme("default"))} ${MARK}`),
  };
  const slow = {
    "subline one-shot, no watcher, exact": oneShotLine(sandbox, EXACT, "export SUBLINE_WATCHER=0"),
    "plain `git status`, bash": handWritten("bash", `${GIT_STATUS.join(" ")} >/dev/null`),
    ...peers,
  };
  const times = await withSessions(sandbox, quick, { cwd }, async (sessions) => {
    await settle(Object.values(sessions)[0]);
    return await race(sessions, 150);
  });
  // One at a time, because a status that goes on in the background would slow the others.
  for (const [name, contender] of Object.entries(slow)) {
    Object.assign(
      times,
      await withSessions(sandbox, { [name]: contender }, { cwd }, (sessions) => race(sessions, rounds)),
    );
  }
  return times;
}

function printColumns(title: string, columns: Record<string, Record<string, Timing>>): void {
  const all = Object.values(columns);
  const rows = Object.keys(all[0]).map((name) => [name, ...all.map((times) => both(times[name]))]);
  printTable(`${title}, median ms (99th percentile)`, ["case", ...Object.keys(columns)], rows);
}

export async function nothingChanged(sandbox: Sandbox, peers: Contenders): Promise<void> {
  const columns: Record<string, Record<string, Timing>> = {};
  for (const [name, cwd] of Object.entries(repositories(sandbox))) {
    columns[name] = await unchanged(sandbox, cwd, peers, 20);
    const [, , once, plain] = Object.values(columns[name]).map(({ median }) => median);
    target(`one-shot, nothing changed, against the same line without status; ${name}`, once / plain, 1.3);
  }
  printColumns("Enter to prompt with status, nothing changed", columns);
}

/** Each command is timed from its end. The preparations, and the way back to a clean tree, are not. */
async function afterCommands(sandbox: Sandbox, cwd: string, rounds: number): Promise<Record<string, Timing>> {
  const sh = (script: string): string => sandbox.sh(script, { cwd });
  const tracked = sh("git ls-files").trim().split("\n");
  const spread = (count: number): string =>
    Array.from({ length: count }, (_, i) => tracked[Math.floor(((i + 0.5) * tracked.length) / count)]).join(" ");
  const edit = (count: number): string => `for file in ${spread(count)}; do echo x >> $file; done`;
  sh(
    `git tag -f start; git switch -qC side; ${edit(50)}; mkdir -p added; echo x > added/f; git add -A; git commit -qm side; git switch -q main`,
  );
  const contenders = { exact: resident(sandbox, "zsh", EXACT) };
  return await withSessions(sandbox, contenders, { cwd }, async ({ exact }) => {
    const rest = async (script: string): Promise<void> => {
      sh(script);
      for (let i = 0; i < 2; i++) await exact.enter("=");
    };
    const after = (prepare: string, command: string, undo: string) => async (): Promise<number> => {
      await rest(prepare);
      const time = await exact.enter("=", () => sh(command));
      await rest(undo);
      return time;
    };
    await settle(exact);
    const reset = "git reset -q --hard start";
    return await interleave(
      {
        "plain `git status`": () => timed(() => sandbox.exec(GIT_STATUS, { cwd })),
        [EDIT]: after("", edit(1), reset),
        "`git add` of 5 files": after(edit(5), `git add ${spread(5)}`, reset),
        "`git commit` of 5 files": after(`${edit(5)}; git add ${spread(5)}`, "git commit -qm five", reset),
        [SWITCH]: after("", "git switch -q side", "git switch -q main"),
        "`git stash` of 5 files": after(edit(5), "git stash -q", "git stash clear"),
      },
      rounds,
    );
  });
}

export async function afterChanges(sandbox: Sandbox): Promise<void> {
  const columns: Record<string, Record<string, Timing>> = {};
  for (const [name, cwd] of Object.entries(repositories(sandbox)).slice(2)) {
    columns[name] = await afterCommands(sandbox, cwd, 9);
    const [[, git], ...cases] = Object.entries(columns[name]);
    const limits: Record<string, number> = { [EDIT]: 0.15, [SWITCH]: name === "100k" ? 0.2 : 0.3 };
    for (const [what, { median }] of cases)
      target(`${what}, against \`git status\`; ${name}`, median / git.median, limits[what] ?? 0.3);
  }
  printColumns("From the end of a command to the exact status", columns);
}

/** The watcher collects its garbage after 2 s, and the threads that did it end 10 s later. */
async function idleUse(pid: number): Promise<{ cpu: number; megabytes: number }> {
  await Bun.sleep(14_000);
  const before = cpuMilliseconds(pid);
  await Bun.sleep(10_000);
  return { cpu: cpuMilliseconds(pid) - before, megabytes: privateMegabytes(pid) };
}

export async function sharing(sandbox: Sandbox): Promise<void> {
  const cwd = treeOf(sandbox, 100_000);
  const measure = async (sessions: Record<string, Session>): Promise<{ watches: number; cpu: number }> => {
    const all = Object.values(sessions);
    await settle(all[0]);
    for (const session of all) await session.enter("=");
    const pids = [...watchersOf(sandbox.home), ...all.map((session) => session.helper())];
    const used = (): number => pids.reduce((sum, pid) => sum + cpuMilliseconds(pid, true), 0);
    const before = used();
    for (let i = 0; i < 100; i++)
      await all[0].enter("=", () => sandbox.write(`${cwd}/a0/b0/c0/file-0.txt`, `${i % 2 === 0 ? "x" : 0}\n`));
    const result = { watches: pids.reduce((sum, pid) => sum + watchCount(pid), 0), cpu: (used() - before) / 100 };
    if (all.length === 1) return result;
    const { cpu, megabytes } = await idleUse(pids[0]);
    target("the idle watcher, CPU in 10 s", cpu, 0, "ms");
    target("the idle watcher at 100k files, private memory", megabytes, 60, "MB");
    target("an idle helper, private memory", privateMegabytes(pids[1]), 20, "MB");
    return result;
  };
  const withShells = async (count: number): Promise<{ watches: number; cpu: number }> => {
    await stopWatchers(sandbox);
    const shells = Array.from({ length: count }, (_, i) => [i, resident(sandbox, "zsh", EXACT)]);
    return await withSessions(sandbox, Object.fromEntries(shells), { cwd }, measure);
  };
  const [one, eight] = [await withShells(1), await withShells(8)];
  const rows = [one, eight].map(({ watches, cpu }, i) => [i === 0 ? "one" : "eight", String(watches), ms(cpu)]);
  printTable(
    "Shells in one repository of 100k files",
    ["shells", "watches", "CPU ms after a change, git's included"],
    rows,
  );
  target("eight shells against one, watches", eight.watches / one.watches, 1.1);
  target("eight shells against one, CPU after a change", eight.cpu / one.cpu, 1.5);
}

/** The watcher that a Mac gets. */
export async function portableWatcher(sandbox: Sandbox): Promise<void> {
  const cwd = treeOf(sandbox, 100_000);
  await stopWatchers(sandbox);
  sandbox.env.SUBLINE_PORTABLE = "1";
  const still = await unchanged(sandbox, cwd, {}, 10);
  const changed = await afterCommands(sandbox, cwd, 9);
  const { cpu, megabytes } = await idleUse(watchersOf(sandbox.home)[0]);
  await stopWatchers(sandbox);
  delete sandbox.env.SUBLINE_PORTABLE;
  const [bash, zsh, once, , , git] = Object.values(still).map(({ median }) => median);
  target("portable, under init, against `git status`", Math.max(bash, zsh) / git, 0.05);
  target("portable, one-shot, against `git status`", once / git, 0.15);
  const [[, plain], ...cases] = Object.entries(changed);
  for (const [what, { median }] of cases)
    target(`portable, ${what}, against \`git status\``, median / plain.median, 0.3);
  printColumns("The portable watcher", { "100k files": { ...still, ...changed } });
  printTable("The idle portable watcher", ["private MB", "CPU ms in 10 s"], [[ms(megabytes), String(cpu)]]);
}

/** It takes minutes and gigabytes, so it runs only when it is named. */
export async function million(sandbox: Sandbox): Promise<void> {
  const cwd = treeOf(sandbox, 1_000_000);
  // Its 52,000 folders are more than the watcher's usual share on many machines.
  sandbox.env.SUBLINE_WATCH_LIMIT = "100000";
  await stopWatchers(sandbox);
  printColumns("Nothing changed", { "1M files": await unchanged(sandbox, cwd, {}, 3) });
  printColumns("From the end of a command to the exact status", { "1M files": await afterCommands(sandbox, cwd, 3) });
  const [pid] = watchersOf(sandbox.home);
  const { cpu, megabytes } = await idleUse(pid);
  printTable(
    "The idle watcher at 1M files",
    ["watches", "private MB", "CPU ms in 10 s"],
    [[String(watchCount(pid)), ms(megabytes), String(cpu)]],
  );
}

/** The line that needs no `init`, with each system layer and its own watcher. */
export async function bothLayers(sandbox: Sandbox): Promise<void> {
  const contenders = {
    "Linux's own, exact": oneShotLine(sandbox, EXACT),
    "portable, exact": oneShotLine(sandbox, EXACT, "export SUBLINE_PORTABLE=1"),
  };
  const times = await withSessions(sandbox, contenders, { cwd: treeOf(sandbox, 100_000) }, async (sessions) => {
    for (const session of Object.values(sessions)) await settle(session);
    return race(sessions, 100);
  });
  await stopWatchers(sandbox);
  const [own, portable] = Object.values(times).map(({ median }) => median);
  target("one-shot at 100k files, portable against Linux's own", portable / own, 1.6);
  printColumns("One-shot prompts in bash, by system layer", { "100k files": times });
}
