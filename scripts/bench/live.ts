// The benchmark of a prompt that follows its repository: how soon it shows an edit, and what a build costs.
import { rmSync } from "node:fs";
import { cpuMilliseconds, watchersOf } from "../support/processes";
import type { Sandbox } from "../support/sandbox";
import { EXACT_MARK, resident, settle, withSessions } from "./contenders";
import { clock, interleave, ms, printTable, target, timed } from "./measure";
import type { Session } from "./session";
import { GIT_STATUS, treeOf } from "./trees";
import { stopWatchers } from "./watcher";

const SCRIPT = `redraw-on-change "m" git-modified "u" git-untracked ${EXACT_MARK}`;
const BUILD_TIME = 10_000;
/** It writes 3,000 files that are not ignored, over and over, until it is ended. */
const BUILD = "mkdir out; while :; do for ((n = 0; n < 3000; n++)); do echo $n >out/$n; done; done";

async function editAgainstStatus(sandbox: Sandbox, cwd: string, session: Session): Promise<string[]> {
  const file = `${cwd}/a0/b0/c0/file-0.txt`;
  const edit = async (): Promise<number> => {
    await Bun.sleep(1000);
    const time = await session.follow(() => sandbox.write(file, "edited\n"), /m1u0/);
    await session.follow(() => sandbox.sh(`git checkout -q ${file}`, { cwd }), /m0u0/);
    return time;
  };
  const times = await interleave({ edit, git: () => timed(() => sandbox.exec(GIT_STATUS, { cwd })) }, 9);
  target("an edit shows in a waiting prompt, against `git status`", times.edit.median / times.git.median, 0.5);
  return [ms(times.edit.median), ms(times.git.median)];
}

/** The share of a core that the watcher, its gits and the helpers take, and how soon the prompt is exact afterwards. */
async function duringBuild(sandbox: Sandbox, cwd: string, sessions: readonly Session[]): Promise<string[]> {
  const pids = [...watchersOf(sandbox.home), ...sessions.map((session) => session.helper())];
  const used = (): number => pids.reduce((sum, pid) => sum + cpuMilliseconds(pid, true), 0);
  const usedBefore = used();
  const start = clock();
  const build = Bun.spawn(["bash", "-c", BUILD], { cwd });
  await Bun.sleep(BUILD_TIME);
  const share = (used() - usedBefore) / (clock() - start);
  build.kill();
  await build.exited;
  const exactAfter = await sessions[0].follow(() => rmSync(`${cwd}/out`, { recursive: true }), /m0u0<\w+>=/);
  target(`the share of a core during a build, ${sessions.length} of zsh`, share, 0.1);
  return [String(sessions.length), `${(share * 100).toFixed(1)}%`, ms(exactAfter)];
}

export async function livePrompt(sandbox: Sandbox): Promise<void> {
  const cwd = treeOf(sandbox, 100_000);
  const builds: string[][] = [];
  for (const count of [1, 8]) {
    await stopWatchers(sandbox);
    const shells = Array.from({ length: count }, (_, i) => [i, resident(sandbox, "zsh", SCRIPT)]);
    await withSessions(sandbox, Object.fromEntries(shells), { cwd }, async (byName) => {
      const sessions = Object.values(byName);
      await settle(sessions[0]);
      for (const session of sessions) await session.enter("=");
      if (count === 1)
        printTable(
          "A waiting prompt at 100k files, median ms",
          ["an edit shows after", "`git status`"],
          [await editAgainstStatus(sandbox, cwd, sessions[0])],
        );
      builds.push(await duringBuild(sandbox, cwd, sessions));
    });
  }
  printTable("During a build", ["shells", "of one core", "ms until exact after the last change"], builds);
}
