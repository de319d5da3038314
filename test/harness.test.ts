// No test can pass unseen: a skip has a name, and a property that checks too little fails.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { ROOT } from "../scripts/build";
import { skipSummary } from "../scripts/support/skips";
import { expectProperty, waveThrough } from "./support/property";
import { useWorld } from "./support/world";

const world = useWorld();

test("a test that lacks something is skipped by name, and the summary counts it", () => {
  const file = world.box.write(
    "a.test.ts",
    `import { extraIf, needs, peer, withReal } from "${ROOT}/test/support/world";
    extraIf(true, "nothing")("runs", () => {});
    extraIf(false, "a moon's rock")("one", () => {});
    withReal("no-such-tool")("two", () => {});
    needs("no-such-tool")("three", () => {});
    peer("no-such-tool");`,
  );
  const { err } = world.box.exec([process.execPath, "test", "--reporter=junit", "--reporter-outfile=report", file]);
  expect(err).toMatch(/1 pass\n 4 skip\n 0 fail/);
  const report = readFileSync(world.box.path("report"), "utf8");
  expect(skipSummary(report)).toBe("\nSkipped, for want of:\n    1  a moon's rock\n    3  no-such-tool\n");
});

test("a property fails if it waves through more cases than it says", async () => {
  const settings = { numRuns: 10, examples: [[1], [3], [5]] };
  const wavesOdd = (n) => void (n % 2 === 1 && waveThrough("it is odd"));
  const property = fc.property(fc.constant(2), wavesOdd);
  expectProperty(property, { ...settings, mostWaved: 0.3 });
  expect(() => expectProperty(property, settings)).toThrow(
    "of 10 cases, more than 0% were waved through: 3 as it is odd",
  );
  const later = fc.asyncProperty(fc.constant(2), async (n) => wavesOdd(n));
  await expect(expectProperty(later, { ...settings, mostWaved: 0.2 })).rejects.toThrow("3 as it is odd");
});

test("no test skips, or runs a property, except through test/support", () => {
  const bypass =
    /\bfc\.(?:assert|check|pre)\(|\b(?:test|describe)\.(?:skip|skipIf|if|todo|only)\b|: \(\) => \{\}\)?;$/m;
  const paths = [...new Bun.Glob("test/**/*.test.ts").scanSync({ cwd: ROOT })];
  expect(paths.length).toBeGreaterThan(50);
  expect(paths.filter((path) => bypass.test(readFileSync(`${ROOT}/${path}`, "utf8")))).toEqual([]);
});
