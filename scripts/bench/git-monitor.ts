// The benchmark where git's built-in monitor runs, so that a plain `git status` need not look at every file either.
import type { Sandbox } from "../support/sandbox";
import { both, EXACT, handWritten, oneShotLine, race, warmUp, withSessions } from "./contenders";
import { printTable, type Timing, target } from "./measure";
import { hasStarship, oneShotLines, statusPrompt } from "./starship";
import { GIT_STATUS, treeOf } from "./trees";
import { stopWatchers } from "./watcher";

const ROUNDS = 50;

async function againstGit(sandbox: Sandbox, cwd: string): Promise<Record<string, Timing>> {
  const contenders = {
    "subline one-shot, no watcher, exact": oneShotLine(sandbox, EXACT, "export SUBLINE_WATCHER=0"),
    "plain `git status`, bash": handWritten("bash", `${GIT_STATUS.join(" ")} >/dev/null`),
  };
  const times = await withSessions(sandbox, contenders, { cwd }, (sessions) => race(sessions, ROUNDS));
  const [subline, git] = Object.values(times);
  target("without the watcher, against `git status` with git's monitor", subline.median / git.median, 1.5);
  return times;
}

async function againstStarship(sandbox: Sandbox, cwd: string): Promise<Record<string, Timing>> {
  const options = { cwd, env: statusPrompt(sandbox) };
  const { subline, starship } = await withSessions(sandbox, oneShotLines(sandbox), options, async (sessions) => {
    await warmUp(sessions.subline);
    return race(sessions, ROUNDS);
  });
  return { "subline one-shot, starship's prompt": subline, starship };
}

export async function withGitMonitor(sandbox: Sandbox): Promise<void> {
  if (!sandbox.sh("git version --build-options").includes("fsmonitor--daemon")) {
    console.log("\nThe git on PATH has no built-in monitor, so its section is left out.");
    return;
  }
  const cwd = treeOf(sandbox, 100_000);
  const sh = (script: string): string => sandbox.sh(script, { cwd });
  await stopWatchers(sandbox);
  sh("git config core.fsmonitor true; git config core.untrackedCache true; git fsmonitor--daemon start");
  try {
    // These write the monitor's token and the untracked cache into the index, which a prompt never does.
    sh("git status; git status");
    const times = await againstGit(sandbox, cwd);
    if (hasStarship()) Object.assign(times, await againstStarship(sandbox, cwd));
    const rows = Object.entries(times).map(([name, timing]) => [name, both(timing)]);
    printTable("With git's monitor, nothing changed, median ms (99th percentile)", ["prompt", "100k files"], rows);
  } finally {
    await stopWatchers(sandbox);
    // Later sections get the tree as it was.
    sh("git fsmonitor--daemon stop; git config --unset core.fsmonitor; git config --unset core.untrackedCache");
    sh("git update-index --no-fsmonitor --no-untracked-cache");
  }
}
