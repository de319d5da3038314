// The watched git status: exact, and cheap where little has changed.
import { test as always, expect } from "bun:test";
import { readFileSync, writeFileSync } from "node:fs";
import { watchCount } from "../../../scripts/support/processes";
import { MAX_REPOSITORIES } from "../../../src/status/watcher/trackers";
import { follow as followIn } from "../../support/status";
import { isNative, testIf, until, useWorld, withMounts } from "../../support/world";

const world = useWorld();
const test = testIf(isNative, "inotify");
const follow = (cwd, env) => followIn(world, cwd, env);

test("with nothing changed it starts no git; with one file changed it asks about that file", async () => {
  world.box.repository("r", "echo build > .gitignore; mkdir build");
  const { client, calls, check, settle, mode } = await follow("r");
  await settle();
  expect(mode()).toStartWith("watched");
  world.box.sh("echo x > r/build/out; mkdir r/build/deep; cat r/a; git -C r log");
  for (let i = 0; i < 20; i++) expect(await client.prompt("r/src", 0)).toBe("0 0 1 0 0 0");
  expect(calls()).toEqual([]);
  expect(await check("echo x > src/b")).toBe("0 1 1 0 0 0");
  for (const call of calls()) expect(call).toEndWith("-- :(literal)src/b");
});

test("no full status follows add, commit, switch, stash, reset or fetch", async () => {
  world.box.repository(
    "origin",
    "for i in {1..60}; do mkdir d$i; echo $i > d$i/f; done; git add .; git commit -qm more",
  );
  world.box.sh(
    "git clone -q origin r; cd r; git switch -qc side; git rm -rq d1?; git mv d2 moved; git commit -qm side; git switch -q main",
  );
  const { calls, check, settle } = await follow("r");
  for (const command of [
    "echo x > a; mkdir new; touch new/f new/g",
    "git add a new/f",
    "git mv src/b src/c",
    "git commit -qm one",
    "git switch -q side",
    "git switch -qc topic/deep main",
    "echo y > d3/f",
    "git stash -q",
    "git stash pop -q",
    "git reset -q --soft HEAD~",
    "git branch -qu origin/main",
    "git -C ../origin commit -q --allow-empty -m on; git fetch -q",
  ]) {
    await settle();
    await check(command);
    const statuses = calls().filter((call) => call.includes(" status "));
    expect([command, statuses.length > 0, statuses.filter((call) => !call.includes(" -- :(literal)"))]).toEqual([
      command,
      true,
      [],
    ]);
  }
  expect(calls().at(-1)).toEndWith("--branch -- :(literal).git");
});

test("a switch needs no comparison of trees, and no search for untracked files in a folder that has none", async () => {
  world.box.repository(
    "r",
    "git switch -qc side; mkdir added; touch added/f f{1..9}; git add .; git commit -qm side; git switch -q main",
  );
  const { calls, check, settle } = await follow("r");
  await settle();
  expect(await check("git switch -q side")).toBe("0 0 0 0 0 0");
  expect(calls().length).toBeGreaterThan(0);
  expect(calls().filter((call) => !call.includes("--untracked-files=no"))).toEqual([]);
  await check("git switch -q main");
  expect(await check("git switch -q side; touch added/untracked")).toBe("0 0 1 0 0 0");
});

test("in a large index, entries that differ are found wherever they lie", async () => {
  world.box.repository("r", "touch -t 202001010000 f{1000..1999}; git add .; git commit -qm many");
  const { check, settle } = await follow("r");
  await settle();
  // Only the index changes, so no event names these files.
  expect(await check("git rm -q --cached f1000 f1063 f1064 f1500 f1999")).toBe("5 0 5 0 0 0");
  expect(await check("git reset -q f1500")).toBe("4 0 4 0 0 0");
});

test("an edit in the same instant as the index's own writing is seen", async () => {
  world.box.repository("r", "git config core.trustCtime false");
  const { check, settle } = await follow("r");
  await settle();
  expect(await check("touch -t 203001010000 a; git add a; echo z > a; touch -t 203001010000 a")).toBe("0 1 0 0 0 0");
});

for (const [kind, setUp, commands] of [
  [
    "a hard link",
    "",
    ["ln a src/twin", "echo x >> src/twin", "git checkout -q a; rm src/twin; ln a t; echo y >> t; rm t"],
  ],
  [
    "a hard link in a new folder",
    "",
    [
      "mkdir n; ln a n/t; echo x >> n/t",
      "git checkout -q a; mkdir m; ln a m/t; echo y >> m/t; rm -r m",
      "git checkout -q a; mkdir k; ln a k/t; echo z >> k/t; sleep 0.02; rm k/t",
    ],
  ],
  ["git add -N", "seq 50 > old; git add .; git commit -qm old; touch new; git add -N new; rm new", ["mv old new"]],
  [
    "includeIf onbranch",
    "git branch other; mkdir out; echo out/ > ~/ignore; git config -f ~/main.inc core.excludesFile '~/ignore'; git config --global includeIf.onbranch:main.path main.inc",
    ["git switch -q other", "touch out/x", "git switch -q main"],
  ],
  [
    "an ignore file under ~user",
    `touch x ~/ignore; me=$(id -un); git config --global core.excludesFile "~$me$(eval echo ~$me | sed 's#[^/][^/]*#..#g')$HOME/ignore"`,
    ["echo x >> ~/ignore"],
  ],
  [
    "a sparse index",
    "git sparse-checkout set --sparse-index none",
    ["echo x > a", "git add a", "mkdir src; touch src/n", "echo x > src/b"],
  ],
  [
    "index version 4",
    "git update-index --index-version 4",
    ["echo x > src/b", "git add src", "git mv a src/a", "git commit -qm m"],
  ],
  [
    "git replace",
    "echo x > a; git commit -qam two",
    ["git replace HEAD HEAD~", "git pack-refs --all", "git replace -d HEAD"],
  ],
]) {
  // With the watcher stopped, all of a command's events arrive together.
  for (const isLate of [false, true]) {
    test(`stays exact with ${kind}${isLate ? ", seen late" : ""}`, async () => {
      world.box.repository("r", setUp);
      const { check, settle, watcher } = await follow("r");
      for (const command of commands) {
        await settle();
        await check(isLate ? `kill -STOP ${watcher()}; ${command}; kill -CONT ${watcher()}` : command);
      }
    });
  }
}

test("stays exact when a folder above the tree is replaced by a copy", async () => {
  world.box.repository("r", "git worktree add -q ../trees/w");
  const { check, settle } = await follow("trees/w");
  for (const command of [
    "mv trees old; cp -a old trees",
    "echo x > trees/w/a; touch trees/w/new",
    "mv r old-r; cp -a old-r r",
    "git -C trees/w add .",
  ]) {
    await settle();
    await check(command, ".");
  }
});

testIf(isNative && process.getuid() === 0, "inotify and root")(
  "a folder that was closed is watched once it opens",
  async () => {
    world.box.repository("r", "mkdir -p out/sub; chmod 644 out");
    world.box.sh("cp -L bin/subline copy; chown -R 65534 .");
    const asUser = ["setpriv", "--reuid", "65534", "--regid", "65534", "--clear-groups", world.box.path("copy")];
    const ask = (...args) =>
      world.box.exec([...asUser, ...args], { cwd: "r", env: { SUBLINE_WATCHER: "1", SUBLINE_TIMEOUT: "9000" } }).out;
    await until(() => ask("explain", "-e", "git-stale").includes("watcher: watched"));
    for (const [command, wanted] of [
      ["true", "0"],
      ["chmod 755 out", "0"],
      ["touch out/sub/x", "1"],
    ]) {
      await Bun.sleep(200);
      world.box.sh(command, { cwd: "r" });
      expect(ask("--shell", "plain", "-e", "git-untracked")).toBe(wanted);
    }
  },
);

withMounts("a mount inside the tree is seen", async () => {
  world.box.repository("r");
  const script = `ask() { subline --shell plain -e git-modified; sleep 0.3; }; ask; ask; mount -t tmpfs none src; ask; umount src; ask`;
  const env = { SUBLINE_WATCHER: "1", SUBLINE_TIMEOUT: "9000" };
  expect(world.box.exec(["unshare", "-m", "bash", "-c", script], { cwd: "r", env }).out).toBe("0010");
});

test("a change is followed up before the next prompt, but not while git holds its lock", async () => {
  world.box.repository("r");
  const { client, calls, settle } = await follow("r");
  await settle();
  world.box.sh("touch r/.git/index.lock; echo x > r/a");
  await Bun.sleep(200);
  expect(calls()).toEqual([]);
  world.box.sh("rm r/.git/index.lock; echo y > r/a");
  await until(() => calls().length > 0);
  expect(await client.exact("r")).toBe("0 1 0 0 0 0");
});

test("follows the rules for what is ignored, wherever they are", async () => {
  world.box.repository("r", "echo out > .gitignore; git add .; git commit -qm i; mkdir -p out/deep; touch out/deep/f");
  const { check, settle } = await follow("r");
  for (const command of [
    "git add -f out/deep/f",
    "echo x > out/deep/f",
    "mkdir -p logs/a; echo logs >> .git/info/exclude",
    ": > .git/info/exclude",
    "touch logs/a/new",
    "mkdir -p ~/.config/git; echo logs > ~/.config/git/ignore",
    "rm logs/a/new; git config --global core.excludesFile ~/other",
    "touch logs/a/new",
    "echo new > ~/other",
    "touch logs/a/more; git config status.showUntrackedFiles no",
    "git config --unset status.showUntrackedFiles",
    "rm logs/a/more",
  ]) {
    await settle();
    await check(command);
  }
});

test("follows submodules, nested repositories and linked worktrees", async () => {
  world.box.repository("lib");
  world.box.repository("r", "git worktree add -q ../linked -b side; git -C ../linked branch -qu main");
  const add = "git -c protocol.file.allow=always submodule";
  const main = await follow("r");
  for (const command of [
    `${add} add -q ../lib deps/lib; git commit -qm sub`,
    "echo x > deps/lib/src/b",
    "git -C deps/lib checkout -q .",
    "mkdir deps/lib/new",
    "touch deps/lib/new/f",
    "echo new >> .git/modules/deps/lib/info/exclude",
    "git -C deps/lib commit -q --allow-empty -m moved",
    "git submodule deinit -qf deps/lib",
    `${add} update -q --init`,
    "echo y > deps/lib/a",
    "mkdir nested",
    "git init -q nested",
    "rm nested/.git/HEAD",
    "rm -rf .git; git init -q",
    "git add a",
  ]) {
    if (command.startsWith("rm -rf")) {
      const linked = await follow("linked");
      await linked.settle();
      expect(await linked.check("git commit -q --allow-empty -m on", "r")).toBe("0 0 0 0 0 2");
      expect(await linked.check("git rm -q a")).toBe("1 0 0 0 0 2");
    }
    await main.settle();
    await main.check(command);
  }
});

test("stays exact when the event queue overflows", async () => {
  world.box.repository("r");
  const { watcher, check, settle, mode } = await follow("r");
  await settle();
  process.kill(watcher(), "SIGSTOP");
  const capacity = Number(readFileSync("/proc/sys/fs/inotify/max_queued_events", "utf8"));
  for (let i = 0; i < capacity; i++) writeFileSync(world.box.path("r/a"), "a\n");
  world.box.sh("mkdir r/late; echo x > r/src/b");
  process.kill(watcher(), "SIGCONT");
  expect(await check("true")).toBe("0 1 0 0 0 0");
  await settle();
  expect(await check("touch late/f")).toBe("0 1 1 0 0 0");
  expect(mode()).toStartWith("watched");
});

test("past the watch limit it gives its watches back, and runs git at each prompt", async () => {
  world.box.repository("r");
  const { watcher, check, settle, mode } = await follow("r", { SUBLINE_WATCH_LIMIT: "20" });
  await settle();
  expect(watchCount(watcher())).toBeGreaterThan(4);
  await check("mkdir -p many/{1..30}");
  await until(() => mode().includes("polled") && mode().includes("SUBLINE_WATCH_LIMIT"));
  // The one that is left is on its own socket's folder.
  expect(watchCount(watcher())).toBe(1);
  expect(await check("touch many/30/f")).toBe("0 0 1 0 0 0");
});

withMounts("on a file system that is not known to be local, it runs git at each prompt", async () => {
  const mount = 'mkdir r; mount -t ramfs none r; git init -q r; exec bash "$@"';
  const screen = await world.start("bash", 'git-untracked "> "', {
    program: ["unshare", "-m", "bash", "-c", mount, "-"],
    env: { SUBLINE_TIMEOUT: "9000", SUBLINE_WATCHER: "1" },
  });
  expect(await screen.run("cd r; touch new")).toBe("1>");
  expect(await screen.run("subline explain -e git-stale")).toMatch(/watcher: not used.*file system/);
});

test("drops the watches of repositories that were not visited lately", async () => {
  world.box.repository("r0");
  const { client, settle, watcher } = await follow("r0");
  await settle();
  const each = watchCount(watcher()) - 1;
  for (let i = 1; i < MAX_REPOSITORIES + 3; i++) {
    world.box.sh(`cp -a r0 r${i}`);
    while ((await client.prompt(`r${i}`, 0)).endsWith("?")) await Bun.sleep(5);
  }
  expect(watchCount(watcher()) - 1).toBe(each * MAX_REPOSITORIES);
});

always("without a watcher, or with a split index, it runs git at each prompt", async () => {
  world.box.repository("r");
  const unwatched = await follow("r", { SUBLINE_WATCHER: "0" });
  for (const command of ["true", "echo x > a", "git add a"]) await unwatched.check(command);
  expect(unwatched.mode()).toBe("not used, because SUBLINE_WATCHER is 0; git runs at each prompt");
  world.box.repository("split", "git update-index --split-index");
  const split = await follow("split");
  for (const command of ["true", "echo x > a", "git add a"]) await split.check(command);
  await until(() => /^(polled|not used)/.test(split.mode()));
});

always("a failed status is stale, and the next good one replaces it", async () => {
  world.box.repository("r", "echo x > a");
  const { client, check } = await follow("r");
  // Git sees a same-size edit in the index's own second only while the index keeps that time, hence -p.
  await check("cp -p .git/index ~/index");
  world.box.write("r/.git/index", "damaged, and long enough to be looked at");
  expect(await client.exact("r")).toBe("0 0 0 0 0 0?");
  expect(await check("cp -p ~/index .git/index")).toBe("0 1 0 0 0 0");
});

for (const [layer, env] of Object.entries({ own: {}, portable: { SUBLINE_PORTABLE: "1" } })) {
  always(
    `a Mac's settings allow a partial status, but not for a name with two spellings, on the ${layer} layer`,
    async () => {
      world.box.repository("r", "git config core.ignoreCase true; git config core.precomposeUnicode true");
      // Its path is too long for a socket's address.
      const { calls, check, settle, mode } = await follow("r", {
        ...env,
        XDG_CACHE_HOME: world.box.path("c".repeat(120)),
      });
      await settle();
      await until(() => mode().startsWith("watched"));
      await settle();
      await check("echo x > src/b");
      for (const call of calls()) expect(call).toEndWith("-- :(literal)src/b");
      for (const command of [
        "touch src/B",
        "git rm -q --cached src/b",
        "git reset -q; mkdir SRC; touch SRC/b",
        "mv a A",
        "touch e\u0301",
      ])
        await check(command);
    },
  );
}
