// A fresh HOME for each test, and what a test may need of the machine.
import { afterEach, beforeEach, test } from "bun:test";
import { existsSync } from "node:fs";
import { Sandbox } from "../../scripts/support/sandbox";
import { Screen } from "../../scripts/support/screen";
import { initLine } from "../../scripts/support/shells";

export { until } from "../../scripts/support/processes";

/** `test` where the condition holds. Elsewhere the test is skipped by name, or in CI fails. */
export function testIf(condition, need) {
  if (condition) return test;
  return (name) =>
    process.env.CI
      ? test(name, () => {
          throw new Error(`this test needs ${need}`);
        })
      : test.skip(`${name} (needs ${need})`, () => {});
}

/** `npm run test:quick` leaves out whatever needs a program besides git. */
const isQuick = process.env.TEST_QUICK !== undefined;

/** For extra checks against things that no machine is expected to have. */
export const extraIf = (condition) => (condition && !isQuick ? test : () => {});

export const needs = (...programs) =>
  isQuick
    ? extraIf(false)
    : testIf(
        programs.every((program) => Bun.which(program)),
        programs.join(" and "),
      );

export const isNative = process.platform === "linux" && !process.env.SUBLINE_PORTABLE;

export const canMount =
  isNative && process.getuid() === 0 && Bun.spawnSync(["sh", "-c", "unshare -m true && test -w /dev/fuse"]).success;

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
