// `setup --undo` loses nothing, whatever has happened since.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { BINARY } from "../../scripts/support/sandbox";
import { applied, reverted } from "../../src/setup/edits";
import { loginRcFile } from "../../src/shells/bash";
import { runs, useWorld } from "../support/world";

const world = useWorld();
const read = (path) => readFileSync(world.box.path(path), "utf8");

const [RIVAL, ATTACH] = ['eval "$(starship init bash)"', "ble-attach"];
const editsFor = (rc, isBeforeLast) => [
  { before: RIVAL, after: `# Replaced: ${RIVAL}` },
  { before: "", after: "# Early\nearly\n\n", isAtTop: true },
  isBeforeLast
    ? { before: ATTACH, after: `# The prompt\ninit\n${ATTACH}` }
    : { before: "", after: `${rc.endsWith("\n") ? "\n" : "\n\n"}# The prompt\ninit\n` },
];

test("after any edits around and between subline's lines, each of the user's is whole and in order", () => {
  const line = fc.constantFrom("", "a=1", "  b", "# note", "init x", "early bird", "$& \\");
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
      const theirs = lines.filter((text) => !["# Early", "early", "# The prompt", "init", ""].includes(text));
      const left = reverted(lines.join("\n"), edits).split("\n");
      expect(left.filter((text) => text !== "")).toEqual(theirs.map((text) => text.replace("# Replaced: ", "")));
      const blanks = (all) => all.filter((text) => text === "").length;
      expect(blanks(lines) - blanks(left)).toBeLessThanOrEqual(2);
    },
  );
  fc.assert(property, runs(500));
});

test("a line of subline's that the user has changed is not guessed at", () => {
  const edits = editsFor("\n", false);
  expect(reverted(applied(`${RIVAL}\n`, edits).replace("init\n", "init --mine\n"), edits)).toBeUndefined();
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
