// Git's built-in monitor of file changes is asked where it runs, and is never started.
import { afterEach, describe, expect } from "bun:test";
import { readFileSync } from "node:fs";
import { until, useWorld, withGitMonitor } from "../../support/world";

const GIT = Bun.which("git");
const STATUS = 'git-modified " " git-untracked if git-stale "?"';
const MONITORED = "git config core.fsmonitor true; git status; git status";

// Before the world's own, which removes the folders.
afterEach(() => {
  for (const cwd of ["r", "linked"].filter(world.has)) world.box.exec([GIT, "fsmonitor--daemon", "stop"], { cwd });
});
const world = useWorld();

/** The folders, among the repository's and the sealed ones, in which a monitor ran. They are stopped. */
function stopMonitors() {
  const stop = `GIT_DIR=$folder GIT_WORK_TREE=~/r ${GIT} fsmonitor--daemon stop`;
  return world.box.sh(`for folder in ~/r/.git ~/.cache/subline/sealed/*; do if ${stop}; then echo $folder; fi; done`);
}

/** Has git run `before` each time, and note what it starts and what the monitor tells it. */
function traceGit(before = "") {
  world.box.program("git", `${before}\nGIT_TRACE=$HOME/trace GIT_TRACE_FSMONITOR=$HOME/trace exec ${GIT} "$@"`);
  return () => readFileSync(world.box.path("trace"), "utf8");
}

describe.each([
  ["sealed", "true", {}],
  ["sealed and portable", "true", { SUBLINE_PORTABLE: "1" }],
  ["trusted", "subline trust", {}],
])("%s", (_, trust, variables) => {
  const show = (cwd) => world.show(STATUS, { cwd, env: { SUBLINE_WATCHER: "0", ...variables } });

  for (const cwd of ["r", "linked"]) {
    withGitMonitor(`one run of git asks the monitor of ${cwd === "r" ? "a repository" : "a linked worktree"}`, () => {
      world.box.repository("r", "git worktree add -q ../linked");
      world.box.sh(`${MONITORED}; ${trust}; echo x > a; touch new`, { cwd });
      const trace = traceGit();
      expect(show(cwd)).toBe("1 1");
      expect(trace()).toContain("fsmonitor_refresh_callback 'a'");
      expect(trace().match(/built-in: git/g)).toHaveLength(1);
    });
  }

  withGitMonitor("the socket of a monitor that has crashed is left alone", async () => {
    const cwd = world.box.repository("r", `${trust}; echo x > a`);
    const monitor = Bun.spawn([GIT, "fsmonitor--daemon", "run"], { cwd, env: world.box.env, stderr: "ignore" });
    await until(() => world.box.exec([GIT, "fsmonitor--daemon", "status"], { cwd }).code === 0);
    world.box.sh(MONITORED, { cwd });
    monitor.kill("SIGKILL");
    await monitor.exited;
    const trace = traceGit();
    expect([show("r"), world.has("r/.git/fsmonitor--daemon.ipc")]).toEqual(["1 0", true]);
    expect(trace()).not.toContain("fsmonitor--daemon");
  });

  withGitMonitor("a monitor that ends just before git asks is not replaced", () => {
    world.box.repository("r", `${MONITORED}; ${trust}; echo x > a`);
    const trace = traceGit(`env -i HOME=$HOME ${GIT} fsmonitor--daemon stop`);
    expect(show("r")).toBe("1 0");
    expect(trace()).toContain("fsmonitor--daemon start");
    expect(stopMonitors()).toBe("");
  });
});
