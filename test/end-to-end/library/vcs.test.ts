// Jujutsu, Mercurial and Fossil through their real programs, and the one segment for all of them.
import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { showIn } from "../../support/library";
import { needs, useWorld, withReal } from "../../support/world";

const world = useWorld();
const show = showIn(world);

const JJ = { JJ_USER: "Test", JJ_EMAIL: "test@example.invalid" };
const jj = (script) => world.box.sh(script, { cwd: world.box.folder("p"), env: JJ });

withReal("jj")("Jujutsu agrees with jj, and wins over the git repository beside it", () => {
  jj("jj git init --colocate; seq 3 > a; seq 9 > b; jj commit -m one; jj bookmark create trunk -r @-");
  jj("echo x > a; rm b; echo y > c; jj status");
  const change = jj("jj log --no-graph -r @ -T 'change_id.short(8)'");
  expect(["jj-change", "jj-bookmark", "jj-state", "jj-changes", "jj-metrics", "vcs"].map((call) => show(call))).toEqual(
    [change, "trunk", "", "+1 !1 -1", "+2 -12", ` ${change} trunk +1 !1 -1`],
  );
  jj("jj bookmark create left; jj new trunk; echo z > a; jj new @ left");
  expect(show("vcs-operation")).toBe("conflict");
});

withReal("jj")("a prompt takes no snapshot, and reads none of the repository's config", () => {
  jj(`jj git init; jj config set --repo template-aliases.change_id '"theirs"'; touch new`);
  const operations = () => readdirSync(world.box.path("p/.jj/repo/op_heads/heads"));
  const before = operations();
  expect([show("jj-change"), show("jj-changes")]).toEqual([expect.stringMatching(/^[k-z]{8}$/), ""]);
  expect(operations()).toEqual(before);
});

test("without jj, a shared folder shows git", () => {
  world.box.repository("p", "mkdir .jj; touch .jj/x");
  world.box.program("jj", "exit 1");
  expect([show("vcs-kind"), show("vcs-head"), show("vcs-changes"), show("vcs-kind", {}, "q")]).toEqual([
    "git",
    "main",
    "?1",
    "",
  ]);
});

needs("hg")("Mercurial agrees with hg, inside a git repository too", () => {
  world.box.repository(".");
  const hg = (script) => world.box.sh(script, { cwd: world.box.folder("p"), env: { HGUSER: "test" } });
  hg("hg init; touch a; hg commit -Am a");
  expect([show("hg-branch"), show("hg-state")]).toEqual(["default", ""]);
  hg("hg branch side; touch b; hg commit -Am b; hg update default; touch c; hg commit -Am c; hg merge side");
  expect(show("vcs")).toBe(" default merge");
  hg("hg commit -m merged; hg bookmark mark");
  expect(show("vcs")).toBe(" mark");
});

withReal("fossil")("Fossil agrees with fossil, once the folder is trusted", () => {
  const script = "fossil init ../f; fossil open ../f; seq 3 > a; fossil add a; fossil commit -m a; echo x > a";
  world.box.sh(script, { cwd: world.box.folder("p"), env: { USER: "test" } });
  expect(show("fossil-branch")).toBe("");
  world.box.run(["trust", "p"]);
  expect([show("fossil-branch"), show("fossil-metrics")]).toEqual(["trunk", "+1 -3"]);
});

test("Pijul runs only once the folder is trusted", () => {
  world.box.program("pijul", "printf '  main\\n* work\\n'");
  world.box.folder("p/.pijul");
  expect(show("pijul-channel")).toBe("");
  world.box.run(["trust", "p"]);
  expect(show("pijul-channel")).toBe("work");
});

withReal("jj")("the user's config counts from every place, with its conditions; the repository's, once trusted", () => {
  jj("jj git init");
  const alias = (word) => `[template-aliases]\nword = '"${word}"'\n`;
  const word = (env) => show('jj-log("word")', env);
  world.box.write(".config/jj/conf.d/a.toml", alias("a"));
  expect(word()).toBe("a");
  world.box.write(".config/jj/conf.d/b.toml", `--when.repositories = ["~/p"]\n${alias("b")}`);
  world.box.write(".config/jj/conf.d/c.toml", `--when.workspaces = ["~/q", "~/.cache"]\n${alias("c")}`);
  world.box.write(".config/jj/conf.d/d.toml", `--when.environments = ["D=1"]\n${alias("d")}`);
  expect([word(), word({ D: "1" }), word({ JJ_CONFIG: world.box.write("e", alias("e")) })]).toEqual(["b", "d", "e"]);
  jj(`jj config set --repo template-aliases.word "'\\"own\\"'"`);
  expect(word()).toBe("b");
  jj("subline trust");
  expect(word()).toBe("own");
});
