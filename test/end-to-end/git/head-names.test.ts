// HEAD's short id, and the ref on it, are those that git gives.
import { expect, test } from "bun:test";
import { useWorld } from "../../support/world";

const world = useWorld();

/** Runs the commands in the repository, and gives what the fact and git agree on. */
function agreed(fact, words, commands, cwd = "r") {
  world.box.sh(`cd r; ${commands}`);
  const theirs = world.box.exec(["git", ...words.split(" "), "HEAD"], { cwd }).out.trim();
  expect([commands, world.show(fact, { cwd })]).toEqual([commands, theirs]);
  return theirs;
}

const digitsAfter = (commands, cwd) => agreed("git-short-hash", "rev-parse --short", commands, cwd).length;
const packBlobs = (contents) => {
  world.box.write("blobs", contents.map((content) => `blob\ndata ${content.length}\n${content}\n`).join(""));
  return "git -c fastimport.unpackLimit=0 fast-import --quiet < ../blobs";
};
const numbers = (count) => Array.from({ length: count }, (_, i) => String(i));

test("the short id follows core.abbrev", () => {
  world.box.repository("r");
  const settings = ["--global core.abbrev 12", "core.abbrev 9", "core.abbrev no", "core.abbrev auto"];
  expect([":", ...settings.map((words) => `git config ${words}`)].map((line) => digitsAfter(line))).toEqual([
    7, 12, 9, 40, 7,
  ]);
});

test("it grows with the packs, also those of an alternate", () => {
  world.box.repository("r");
  expect(digitsAfter(packBlobs(numbers(16_383)))).toBe(7);
  expect(digitsAfter("cd .git/objects/pack; for f in pack-*; do cp $f pack-0${f#pack-}; done")).toBe(8);
  expect(digitsAfter("git multi-pack-index write")).toBe(7);
  expect(digitsAfter(packBlobs(["one more"]))).toBe(8);
  expect(digitsAfter("git clone -qs . ../shared", "shared")).toBe(8);
});

test("it grows until no other id starts like it, loose or packed", () => {
  world.box.repository("r");
  const start = agreed("git-short-hash", "rev-parse --short", "git config core.abbrev 4");
  const idOf = (content) => new Bun.CryptoHasher("sha1").update(`blob ${content.length}\0${content}`).digest("hex");
  let twin = 0;
  while (!idOf(String(twin)).startsWith(start)) twin++;
  expect(digitsAfter(`printf ${twin} | git hash-object -w --stdin`)).toBeGreaterThan(start.length);
  expect(digitsAfter("git prune")).toBe(start.length);
  expect(digitsAfter(packBlobs([String(twin)]))).toBeGreaterThan(start.length);
});

test("the ref on HEAD is a tag, or else the first by name", () => {
  world.box.repository("r");
  const steps = {
    "git checkout -q --detach": "heads/main",
    "git commit -q --allow-empty -m next": "",
    "git update-ref refs/remotes/o/x HEAD": "remotes/o/x",
    "git pack-refs --all; git symbolic-ref refs/remotes/o/HEAD refs/remotes/o/x": "remotes/o/HEAD",
    "git update-ref refs/remotes/o/x main": "",
    "git update-ref refs/bisect/bad HEAD; git branch a/b": "bisect/bad",
    "git tag v1": "tags/v1",
    "git tag -m two v2": "tags/v2",
  };
  for (const [commands, name] of Object.entries(steps))
    expect(agreed("git-ref", "describe --all --exact-match", commands)).toBe(name);
});
