// `setup --undo` loses nothing, whatever has happened since.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { BINARY } from "../../scripts/support/sandbox";
import { applied, reverted } from "../../src/setup/edits";
import { loginRcFile } from "../../src/shells/bash";
import { expectProperty } from "../support/property";
import { runs, useWorld } from "../support/world";

const world = useWorld();
const read = (path) => readFileSync(world.box.path(path), "utf8");

const [RIVAL, ATTACH] = ['eval "$(starship init bash)"', "ble-attach"];
const INIT = "subline init";
function editsFor(rc, isBeforeLast) {
  const lines = rc.trimEnd().split("\n");
  return [
    { at: 0, old: null, lines: ["# Early", "early", ""] },
    ...lines.flatMap((old, at) => (old === RIVAL ? [{ at, old, lines: [`# Replaced: ${RIVAL}`] }] : [])),
    isBeforeLast
      ? { at: lines.length - 1, old: null, lines: ["# The prompt", INIT] }
      : { at: lines.length, old: null, lines: ["", "# The prompt", INIT] },
  ];
}

test("after any edits around and between subline's lines, each of the user's is whole and in order", () => {
  const line = fc.constantFrom("", "a=1", "  b", "# note", "init x", "early bird", "$& \\", RIVAL);
  const insertion = fc.tuple(fc.nat(), line);
  const property = fc.property(
    fc.array(line),
    fc.boolean(),
    fc.boolean(),
    fc.array(insertion),
    (own, isEnded, isBeforeLast, insertions) => {
      const rc = [RIVAL, ...own, ATTACH].join("\n") + (isEnded ? "\n" : "");
      const edits = editsFor(rc, isBeforeLast);
      const lines = applied(rc, edits).split("\n");
      for (const [at, text] of insertions) lines.splice(at % (lines.length + 1), 0, text);
      const theirs = lines.filter((text) => !["# Early", "early", "# The prompt", INIT, ""].includes(text));
      const { text, ...problems } = reverted(rc, edits, lines.join("\n"));
      const left = text.split("\n");
      expect(problems).toEqual({ changed: [], lost: [], isAnyGone: false });
      expect(left.filter((text) => text !== "")).toEqual(theirs.map((text) => text.replace("# Replaced: ", "")));
      const blanks = (all) => all.filter((text) => text === "").length;
      expect(blanks(lines) - blanks(left)).toBeLessThanOrEqual(2);
      expect(reverted(rc, edits, text)).toMatchObject({ text, changed: [], lost: [] });
    },
  );
  expectProperty(property, runs(500));
});

test("of two lines with the same text, only the one that was written goes", () => {
  const rc = `cat <<END\n${INIT}\nEND\n`;
  const edits = [{ at: 3, old: null, lines: [INIT] }];
  expect(reverted(rc, edits, `first\n${applied(rc, edits)}last\n`).text).toBe(`first\n${rc}last\n`);
});

test.each([
  ["if x; then", "fi"],
  ["if x; then y; else # why", "fi"],
  ["start() {", "}"],
])("a block that the user has put around the line is not left empty: %s", (open, close) => {
  const edits = [{ at: 0, old: null, lines: ["# The prompt", INIT] }];
  const undone = (...lines) => reverted("", edits, [open, "# The prompt", ...lines, close].join("\n")).text;
  expect(undone(`  ${INIT}`)).toBe(`${open}\n  true\n${close}`);
  expect(undone(INIT, "z")).toBe(`${open}\nz\n${close}`);
});

test("a line that has moved to another file is not said to be restored", () => {
  world.box.run(["setup", "--yes", "--shell", "bash", "--theme", "pure"]);
  world.box.sh("mv .bashrc .common; echo '. ~/.common' >.bashrc");
  expect(world.box.run(["setup", "--undo"]).out).toContain("If you have moved it to another file");
});

test("nothing is written into a here-document that never ends", () => {
  const setUp = (rc) => {
    world.box.write(".bashrc", rc);
    return world.box.run(["setup", "--yes", "--shell", "bash", "--theme", "pure"]);
  };
  expect(setUp("cat >~/notes <<END\nhello\n").err).toContain('end that with a line "END"');
  expect(read("notes")).toBe("hello\n");
  expect(setUp("x=$((1 << n)) # <<END\ny='<<END'\n").code).toBe(0);
});

test("a line that the user has changed is named, and the record stays until it is mended", () => {
  const rc = `${RIVAL}\n`;
  world.box.write(".bashrc", rc);
  world.box.run(["setup", "--yes", "--shell", "bash", "--theme", "pure"]);
  world.box.write(".bashrc", read(".bashrc").replace("subline init bash", "subline init bash --no-marks"));
  for (const _ of ["once", "again"])
    expect(world.box.run(["setup", "--undo"])).toMatchObject({
      out: expect.stringMatching(/Line \d of .*--no-marks/),
      code: 1,
    });
  world.box.write(".bashrc", read(".bashrc").replace(/\n*.*--no-marks.*/, ""));
  expect([world.box.run(["setup", "--undo"]).code, read(".bashrc")]).toEqual([0, rc]);
  expect(world.box.run(["setup", "--undo"]).err).toContain("no set-up to undo");
});

test("a file that cannot grow stays as it was", () => {
  const path = world.box.write("rc", "old\n");
  const script = `import { rewrite } from "${import.meta.dir}/../../src/system/interactive"; console.log(rewrite("${path}", new Uint8Array(9999)))`;
  expect(world.box.sh(`trap '' XFSZ; ulimit -f 4; ${process.execPath} -e '${script}'`)).toBe("EFBIG\n");
  expect(read("rc")).toBe("old\n");
});

test("a set-up with no room for its backup changes nothing, and an earlier one can still be undone", () => {
  const long = "#\n".repeat(8180);
  world.box.write(".zshrc", "x=1\n");
  world.box.write(".bashrc", long);
  world.box.run(["setup", "--yes", "--shell", "zsh", "--theme", "pure"]);
  const limited = `trap '' XFSZ; ulimit -f 4; exec ${BINARY} setup --yes --shell bash --theme pure`;
  expect(world.box.exec(["bash", "-c", limited]).code).toBe(1);
  expect(read(".bashrc")).toBe(long);
  // An earlier release left such a folder behind.
  world.box.folder(".local/state/subline/setup/7");
  world.box.run(["setup", "--undo"]);
  expect(read(".zshrc")).toBe("x=1\n");
});

test("a login shell's file counts as loading .bashrc only where a command does", () => {
  const loads = (text) => {
    world.box.write(".bash_profile", text);
    return loginRcFile(world.box.home) === null;
  };
  world.box.write(".profile", '[ -f "$HOME/.bashrc" ] && . "$HOME/.bashrc"');
  expect(
    ["# source ~/.bashrc", "x=1 # see .bashrc", "alias e='vim ~/.bashrc'", ". ~/.bashrc.local"].filter(loads),
  ).toEqual([]);
  expect(["source ~/.bashrc", "test -r ~/.bashrc && . ~/.bashrc # mine", ". ~/.profile"].map(loads)).toEqual([
    true,
    true,
    true,
  ]);
});
