// After prompts in any kind of repository, no file in it is new or changed, and no process is left.
import { expect } from "bun:test";
import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { processesWith, signalWatchers } from "../../../scripts/support/processes";
import { needs, until, useWorld, withGitMonitor, withReal } from "../../support/world";

const world = useWorld();
const SCRIPT = 'include "vcs" vcs git-metrics git-tag git-remote jj-metrics if git-stale "?"';
const DIRTY = "echo x >> a; touch new; touch -d 2001-01-01 src/b";
const JJ = "export JJ_USER=a JJ_EMAIL=a@example.invalid";
const MERGE = `seq 20 > f; git add .; git commit -qm f; git switch -qc side; sed -i.old 1s/1/x/ f; git commit -qam x; git switch -q main
  sed -i.old 20s/20/y/ f; git commit -qam y; git merge -q --no-commit side; echo z >> f; git commit -qam merge`;

const KINDS = {
  plain: [DIRTY],
  "a split index": [`git update-index --split-index; ${DIRTY}`],
  "an untracked cache": [`git config core.untrackedCache true; git status; ${DIRTY}`],
  "a sparse index": [
    "mkdir out; echo 1 > out/a; git add .; git commit -qm out; git sparse-checkout set --cone --sparse-index src; echo 2 >> src/b; git add src; mkdir out; echo 2 > out/a",
  ],
  "a conflict": [
    "git switch -qc side; echo 1 > a; git commit -qam 1; git switch -q main; echo 2 > a; git commit -qam 2; git merge side || :",
  ],
  "a linked worktree": [`git worktree add -q inner; ${DIRTY}`],
  "a submodule": [
    `git clone -q . ../lib; git -c protocol.file.allow=always submodule -q add ../lib; touch -d 2001-01-01 lib/a; ${DIRTY}`,
  ],
  "a partial clone": [
    `git config uploadpack.allowFilter true; git clone -q --filter=blob:none file://$PWD ../c; rm -rf .git; mv ../c/.git .; ${DIRTY}`,
  ],
  "git-lfs": [
    `git lfs install; git lfs track a; git add --renormalize . .gitattributes; git commit -qm lfs; ${DIRTY}`,
    needs("git-lfs"),
  ],
  "a monitor that is wanted, and has crashed": [
    `git config core.fsmonitor true; python3 -c 'import socket; socket.socket(socket.AF_UNIX).bind(".git/fsmonitor--daemon.ipc")'`,
    withGitMonitor,
  ],
  "jj on a merge whose tree was pruned": [
    `${JJ}; ${MERGE}; jj git init --colocate; jj edit --ignore-immutable main; git gc -q --prune=now`,
    withReal("jj"),
  ],
  "jj without its index": [
    `${JJ}; jj git init --colocate; ${DIRTY}; jj status; find .jj/repo/index -mindepth 2 -type f -delete`,
    withReal("jj"),
  ],
};

/** Git gives a new time to a shared index that it reads, and to an object that it would have written. */
const isFreshened = (name) => /sharedindex|objects\//.test(name);

function snapshot() {
  return readdirSync(world.box.path("r"), { recursive: true })
    .sort()
    .map((name) => {
      const path = world.box.path(`r/${name}`);
      const info = lstatSync(path);
      return `${name} ${info.mode} ${isFreshened(name) ? "" : info.mtimeMs} ${info.isFile() ? Bun.hash(readFileSync(path)) : ""}`;
    });
}

for (const [kind, [setUp, test = needs("git")]] of Object.entries(KINDS)) {
  test(kind, async () => {
    world.box.repository("r", setUp);
    const before = snapshot();
    for (const trust of ["true", "subline trust r"]) {
      world.box.sh(trust);
      for (const SUBLINE_WATCHER of ["0", "1", "1"])
        expect(world.show(SCRIPT, { cwd: "r", env: { SUBLINE_WATCHER } })).toMatch(/^ \w.*[^?]$/);
      signalWatchers(world.box.home, "SIGTERM");
      await until(() => processesWith(world.box.home).length === 0);
      expect([processesWith("fsmonitor--daemon run"), snapshot()]).toEqual([[], before]);
    }
  });
}
