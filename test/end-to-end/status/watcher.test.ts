// The watcher as a process: shared, private, never needed, and gone when it is not wanted.
import { expect } from "bun:test";
import { readdirSync, readFileSync, readlinkSync, rmSync, statSync } from "node:fs";
import { watchCount, watchersOf } from "../../../scripts/support/processes";
import { Client } from "../../support/client";
import { follow, SCRIPT, spyOnGit } from "../../support/status";
import { isNative, testIf, until, useWorld, withMounts } from "../../support/world";

const world = useWorld();
const test = testIf(isNative, "inotify");
const watchers = () => watchersOf(world.box.home);
const FOLDER = ".cache/subline/watcher";

/** Runs one-shot prompts until one needs no git. */
async function warm(cwd, { env, calls }, more = {}) {
  await until(() => {
    const before = calls().length;
    world.show(SCRIPT, { cwd, env: { ...env, ...more } });
    return calls().length === before;
  });
}

test("it starts where git has proved slow, and one-shot runs then start no git", async () => {
  world.box.repository("r", "echo x > a");
  const spy = spyOnGit(world);
  const env = { ...spy.env, SUBLINE_WATCHER: undefined };
  expect(world.box.run(["explain", "-e", "git-stale"], { cwd: "r", env: { SUBLINE_WATCHER: "0" } }).out).toContain(
    "watcher: not used, because SUBLINE_WATCHER is 0",
  );
  world.box.program("git", `echo "$*" >> ~/log; sleep 0.05; exec ${Bun.which("git")} "$@"`, "spy");
  for (let i = 0; i < 3; i++) world.show(SCRIPT, { cwd: "r", env: { ...env, SUBLINE_WATCHER: "0" } });
  expect(watchers()).toEqual([]);
  await warm("r", { ...spy, env });
  expect(watchers()).toHaveLength(1);
  world.box.sh("touch r/new");
  expect(world.show(SCRIPT, { cwd: "r", env })).toBe("0 1 1 0 0 0");
});

test("a git that answers at once starts none", () => {
  world.box.repository("r");
  world.box.program("git", "");
  // A busy machine can make any one run slow.
  const isQuiet = () => {
    rmSync(world.box.path(".cache"), { recursive: true, force: true });
    return world.box
      .run(["explain", "-e", "git-stale"], { cwd: "r", env: { SUBLINE_WATCHER: undefined } })
      .out.includes("git is quick enough");
  };
  expect([1, 2, 3, 4, 5].some(isQuiet)).toBe(true);
  expect(world.has(FOLDER)).toBe(false);
});

test("shells share its watches and its runs of git, and hold none of their own", async () => {
  world.box.repository("r");
  const first = await follow(world, "r");
  await first.settle();
  const alone = watchCount(first.watcher());
  const others = await Promise.all(
    [1, 2, 3].map((i) => Client.start(world.box, SCRIPT, { ...first.env, GIT_EDITOR: `e${i}`, N: i })),
  );
  world.screens.push(...others);
  for (const other of others) expect(await other.exact("r/src")).toBe("0 0 0 0 0 0");
  await first.check("echo x > a");
  for (const other of others) expect(await other.exact("r")).toBe("0 1 0 0 0 0");
  expect(first.calls()).toHaveLength(1);
  expect([watchCount(first.watcher()), ...others.map(({ pid }) => watchCount(pid))]).toEqual([alone, 0, 0, 0]);
});

test("clients that start together get one watcher", async () => {
  world.box.repository("r");
  const out = world.box.sh(`for i in {1..8}; do subline --shell plain -e git-modified & done; wait`, {
    cwd: "r",
    env: { SUBLINE_WATCHER: "1", SUBLINE_TIMEOUT: "20000" },
  });
  expect(out).toBe("0".repeat(8));
  await until(() => watchers().length === 1);
  await warm("r", spyOnGit(world));
  expect(watchers()).toHaveLength(1);
});

test("clients with other git settings get their own answers, and no secret reaches the disk", async () => {
  world.box.repository("r", "touch new");
  const spy = spyOnGit(world);
  const hidden = {
    GIT_CONFIG_COUNT: "2",
    GIT_CONFIG_KEY_0: "status.showUntrackedFiles",
    GIT_CONFIG_VALUE_0: "no",
    GIT_CONFIG_KEY_1: "http.extraHeader",
    GIT_CONFIG_VALUE_1: "hunter2",
    TOKEN: "hunter2",
  };
  await warm("r", spy, hidden);
  await warm("r", spy);
  expect([{}, hidden].map((more) => world.show("git-untracked", { cwd: "r", env: { ...spy.env, ...more } }))).toEqual([
    "1",
    "0",
  ]);
  expect(world.box.exec(["grep", "-rl", "hunter2", ".cache", ".tmp"]).out).toBe("");
  expect(readFileSync(`/proc/${watchers()[0]}/environ`, "utf8")).toBe("");
});

withMounts("another mount namespace gets another watcher", async () => {
  world.box.repository("r");
  world.box.repository("other", "touch 1 2");
  const spy = spyOnGit(world);
  await warm("r", spy);
  const inside =
    "mount --bind other r; cd r; subline --shell plain -e git-untracked; sleep 0.2; subline --shell plain -e git-untracked";
  expect(world.box.exec(["unshare", "-m", "bash", "-c", inside], { env: spy.env }).out).toBe("22");
  expect(watchers()).toHaveLength(2);
});

test("its folder is private, and it holds no directory or terminal", async () => {
  world.box.repository("r");
  await warm("r", spyOnGit(world));
  const [pid] = watchers();
  expect(statSync(world.box.path(FOLDER)).mode & 0o777).toBe(0o700);
  expect(readlinkSync(`/proc/${pid}/cwd`)).toBe("/");
  const open = readdirSync(`/proc/${pid}/fd`).map((fd) => readlinkSync(`/proc/${pid}/fd/${fd}`));
  expect(open.filter((target) => !/^(anon_inode:|socket:|\/proc\/|\/dev\/null$)|\.lock$/.test(target))).toEqual([]);
});

testIf(isNative && process.getuid() === 0, "inotify and root")(
  "it hangs up on another user, and a folder that others can enter is not used",
  async () => {
    world.box.repository("r");
    const spy = spyOnGit(world);
    await warm("r", spy);
    const socket = readdirSync(world.box.path(FOLDER)).find((name) => !name.endsWith(".lock"));
    world.box.sh(`chmod 755 . .cache .cache/subline ${FOLDER}; chmod 777 ${FOLDER}/${socket}`);
    const listen = `import socket; s = socket.socket(socket.AF_UNIX); s.settimeout(1); s.connect("${socket}"); print(s.recv(1))`;
    const as = (uid) =>
      world.box.exec(["setpriv", "--reuid", uid, "--clear-groups", "/usr/bin/python3", "-c", listen], { cwd: FOLDER });
    expect([as("65534").out, as("0").err]).toEqual(["b''\n", expect.stringContaining("timed out")]);
    const before = spy.calls().length;
    expect(world.show(SCRIPT, { cwd: "r", env: spy.env })).toBe("0 0 0 0 0 0");
    expect(spy.calls()).toHaveLength(before + 1);
  },
);

for (const signal of ["SIGKILL", "SIGSTOP"]) {
  test(`after ${signal}, helpers and one-shot runs ask git themselves`, async () => {
    world.box.repository("r");
    const { check, settle, env, watcher } = await follow(world, "r");
    await settle();
    const pid = watcher();
    process.kill(pid, signal);
    for (const command of ["echo x > a", "git add a"]) {
      const wanted = await check(command);
      expect(world.show(SCRIPT, { cwd: "r", env })).toBe(wanted);
    }
    if (signal === "SIGSTOP") process.kill(pid, "SIGCONT");
    await settle();
  });
}

test("a git that hangs in the watcher holds up neither its own repository nor another", async () => {
  world.box.repository("r");
  world.box.repository("other");
  const spy = spyOnGit(world);
  await warm("r", spy);
  await warm("other", spy);
  const hang = `case $PPID$PWD in ${watchers()[0]}*/r) sleep 50 ;; esac`;
  world.box.program("git", `${hang}; echo "$PPID" >> ~/log; exec ${Bun.which("git")} "$@"`, "spy");
  world.box.sh("echo x > r/a; echo x > other/a");
  expect(world.show(SCRIPT, { cwd: "r", env: spy.env })).toBe("0 1 0 0 0 0");
  const client = await Client.start(world.box, SCRIPT, spy.env);
  world.screens.push(client);
  expect([await client.exact("r"), await client.exact("other")]).toEqual(["0 1 0 0 0 0", "0 1 0 0 0 0"]);
  expect(spy.calls().filter((call) => call === String(watchers()[0]))).toHaveLength(1);
});

test("it ends after its last shell, and leaves no file", async () => {
  world.box.repository("r");
  const { settle } = await follow(world, "r");
  await settle();
  await Bun.sleep(1500);
  expect(watchers()).toHaveLength(1);
  await world.screens.pop().close();
  await until(() => watchers().length === 0);
  expect(readdirSync(world.box.path(FOLDER))).toEqual([]);
});

test("it outlasts a one-shot run, and ends when its folder is removed", async () => {
  world.box.repository("r");
  await warm("r", spyOnGit(world));
  await Bun.sleep(1500);
  expect(watchers()).toHaveLength(1);
  rmSync(world.box.path(FOLDER), { recursive: true });
  await until(() => watchers().length === 0);
});

test("the stand-ins ask it too", async () => {
  world.box.repository("r", "echo x > a");
  const spy = spyOnGit(world);
  await warm("r", spy);
  const before = spy.calls().length;
  expect(world.box.exec([world.box.link("gitprompt"), "-format", "%m"], { cwd: "r", env: spy.env }).out).toBe("1");
  expect(spy.calls()).toHaveLength(before);
});
