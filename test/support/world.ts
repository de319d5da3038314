// A fresh HOME for each test, and what a test may need of the machine.
import { afterEach, beforeEach, test } from "bun:test";
import { existsSync } from "node:fs";
import { Sandbox } from "../../scripts/support/sandbox";
import { Screen } from "../../scripts/support/screen";
import { initLine } from "../../scripts/support/shells";

export { until } from "../../scripts/support/processes";

/** Stands in for `test`, and lists the test as skipped, with what it lacks. */
const skipFor = (need) => (name) => test.skip(`${name} (needs ${need})`, () => {});

/** `test` where the condition holds. Elsewhere the test is skipped by name, or in CI fails. */
export function testIf(condition, need) {
  if (condition) return test;
  if (!process.env.CI) return skipFor(need);
  return (name) =>
    test(name, () => {
      throw new Error(`this test needs ${need}`);
    });
}

/** `npm run test:quick` leaves out whatever needs a program besides git. */
const isQuick = process.env.TEST_QUICK !== undefined;

/** Like `testIf`, for a thing that no machine is expected to have: without it the test is skipped by name, even in CI. */
export function extraIf(condition, need) {
  if (!need) throw new Error("extraIf must be told what the test needs");
  if (isQuick) return skipFor(`the full run, and ${need}`);
  return condition ? test : skipFor(need);
}

const hasPrograms = (programs) => programs.every((program) => Bun.which(program));

/** For a test of programs that `npm test` installs on every machine. */
export const needs = (...programs) => (isQuick ? extraIf : testIf)(hasPrograms(programs), programs.join(" and "));

/** For a test of programs that a machine may lack. */
export const withReal = (...programs) => extraIf(hasPrograms(programs), programs.join(" and "));

/** The path of a program that a file's tests also compare with. Without it, null, and a skip says what went undone. */
export function peer(program) {
  const path = Bun.which(program);
  if (path === null) skipFor(program)(`these tests' comparisons with ${program} itself`);
  return path;
}

export const isNative = process.platform === "linux" && !process.env.SUBLINE_PORTABLE;

export const canMount =
  isNative && process.getuid() === 0 && Bun.spawnSync(["sh", "-c", "unshare -m true && test -w /dev/fuse"]).success;

export const withMounts = extraIf(canMount, "root and FUSE");

export const withGitMonitor = extraIf(
  Bun.spawnSync(["git", "version", "--build-options"]).stdout.includes("fsmonitor--daemon"),
  "a git with fsmonitor--daemon",
);

/** A fresh HOME for each test of the file that calls this. */
export function useWorld() {
  const world = {
    box: null,
    screens: [],

    /** What a script prints as plain text. Anything on standard error is a failure. */
    show(script, options = {}, ...args) {
      const { out, err, code } = world.box.run(["--shell", "plain", "-e", script, ...args], options);
      if (err !== "" || code !== 0) throw new Error(`exit ${code}: ${err}`);
      return out;
    },

    has: (path) => existsSync(world.box.path(path)),

    screen(shell, rc, options = {}) {
      world.screens.push(new Screen(world.box, shell, rc, options));
      return world.screens.at(-1);
    },

    /** A shell under `subline init`, at its first prompt. The script's prompt must end in `> `. */
    async start(shell, script, { before = "", after = "", flags = "", ...options } = {}) {
      world.box.write("p.subline", script);
      const screen = world.screen(shell, `${before}\n${initLine(shell, `-f ~/p.subline ${flags}`)}\n${after}`, options);
      await screen.sees(/> *\S*$/);
      return screen;
    },
  };
  beforeEach(() => {
    world.box = new Sandbox();
  });
  afterEach(async () => {
    for (const screen of world.screens.splice(0)) await screen.close();
    world.box.remove();
  });
  return world;
}

/** fast-check settings: seeded, with fewer rounds for `npm run test:quick` and more for `npm run fuzz`. */
export function runs(count) {
  const factor = Number(process.env.FUZZ_FACTOR ?? (isQuick ? 0.25 : 1));
  return { seed: Number(process.env.FUZZ_SEED ?? 20), numRuns: Math.ceil(count * factor) };
}
