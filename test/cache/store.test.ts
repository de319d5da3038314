// The cache: private, checked, bounded, and never needed.
import { expect, test } from "bun:test";
import { chmodSync, readdirSync, readFileSync, statSync } from "node:fs";
import { saveProgram } from "../../src/cache/programs";
import { MAX_ENTRIES, Store } from "../../src/cache/store";
import { Environment } from "../../src/system/environment";
import { compileText } from "../support/scripts";
import { useWorld } from "../support/world";

const world = useWorld();
const entries = () => readdirSync(world.box.path(".cache/subline"));
const entryPath = () => world.box.path(`.cache/subline/${entries()[0]}`);
const store = () => new Store(Environment.of(world.box.env));

/** Leaves other bytecode under the script's entry, so that the output tells whether the cache was used. */
function plant() {
  world.show('"compiled"');
  saveProgram(store(), entries()[0], { program: compileText('"cached"'), dependencies: [] });
}

test("a warm run takes its bytecode from the cache, which is private", () => {
  plant();
  expect(world.show('"compiled"')).toBe("cached");
  expect(statSync(world.box.path(".cache/subline")).mode & 0o777).toBe(0o700);
  expect(statSync(entryPath()).mode & 0o777).toBe(0o600);
});

test("an entry that is damaged anywhere, or that others can write, is ignored", () => {
  plant();
  const bytes = readFileSync(entryPath());
  for (const damaged of [
    ...[...bytes.keys()].map((i) => bytes.map((byte, j) => (i === j ? byte ^ 1 : byte))),
    bytes.subarray(0, 20),
    "",
  ]) {
    world.box.write(entryPath(), damaged);
    expect(world.show('"compiled"')).toBe("compiled");
  }
  plant();
  chmodSync(entryPath(), 0o666);
  expect(world.show('"compiled"')).toBe("compiled");
});

test("a cache that is missing, blocked or full changes nothing", () => {
  world.show("1");
  world.box.sh(`rm ${entryPath()}; mkfifo ${entryPath()}`);
  expect(world.show("1")).toBe("1");
  for (const XDG_CACHE_HOME of ["/proc/none", world.box.write("file", ""), "relative"])
    expect(world.show("2", { env: { XDG_CACHE_HOME } })).toBe("2");
  expect(world.has("relative")).toBe(false);
  const before = entries();
  expect(world.box.sh("trap '' XFSZ; ulimit -f 0; subline --shell plain -e 3 | cat")).toBe("3");
  expect(entries()).toEqual(before);
});

test("it stays bounded, in entries and in bytes", () => {
  for (let i = 0; i < 2 * MAX_ENTRIES; i++) store().write(`small-${i}`, "x");
  expect(entries().length).toBeLessThanOrEqual(MAX_ENTRIES);
  for (let i = 0; i < 12; i++) store().write(`large-${i}`, new Uint8Array(1024 * 1024));
  expect(entries().filter((name) => name.startsWith("large")).length).toBeLessThanOrEqual(8);
});

test("many first runs at once all succeed", () => {
  expect(world.box.sh("for i in {1..20}; do subline --shell plain -e 7 & done; wait")).toBe("7".repeat(20));
  expect(entries()).toHaveLength(1);
});
