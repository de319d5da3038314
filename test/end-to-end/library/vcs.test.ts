// Jujutsu, Mercurial and Fossil through their real programs, and the one segment for all of them.
import { expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { THEMES } from "../../../src/library";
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
    [change, "trunk", "", "+1 !1 -1", "+2 -12", ` ${change} trunk+1 +1 !1 -1`],
  );
  jj("jj bookmark create left; jj new trunk; echo z > a; jj new @ left");
  expect(show("vcs-operation")).toBe("conflict");
});

withReal("jj")("the nearest bookmark, and the distance that jj counts from it", () => {
  const distanceFrom = (name) => jj(`jj log --no-graph -r '${name}..@' -T '"x"'`).length;
  const expectNearest = (name) => expect(show("jj-nearest-bookmark")).toBe(`${name}+${distanceFrom(name)}`);
  jj("jj git init; jj commit -m one; jj commit -m two");
  expect([show("jj-nearest-bookmark"), show("jj-distance")]).toEqual(["", ""]);
  jj("jj bookmark create trunk");
  expect([show("jj-nearest-bookmark"), show("jj-distance")]).toEqual(["trunk", "0"]);
  jj("jj new; jj new; jj new");
  expect([show("jj-nearest-bookmark"), show("jj-bookmark")]).toEqual(["trunk+3", ""]);
  jj("jj bookmark create topic -r @--");
  expectNearest("topic");
  // The other parent is older than the bookmark, so jj lists it after that.
  jj(`jj new 'root()' -m side; jj new topic -m late; jj bookmark create late; jj new @ 'subject(exact:side)'`);
  expect(distanceFrom("late")).toBe(2);
  expectNearest("late");
  jj("jj new trunk; jj new");
  expectNearest("trunk");
});

withReal("jj")("a remote's bookmark counts, and a long way from it is not counted to its end", () => {
  const commit = "commit refs/heads/far\\ncommitter a <a@example.invalid> 1 +0000\\ndata 0\\n";
  world.box.repository("p", "git update-ref refs/remotes/origin/base HEAD; git remote add origin ../none");
  jj("git switch -q --detach; git branch -D main; jj git init --colocate");
  expect(show("jj-nearest-bookmark")).toBe("base@origin+1");
  jj(`{ printf '${commit}from %s\\n' $(git rev-parse HEAD); for n in $(seq 1100); do printf '${commit}'; done; } |
    git fast-import --quiet; jj new far; jj bookmark forget far`);
  expect(show("jj-nearest-bookmark")).toBe("base@origin+999+");
});

withReal("jj")("a description is its first line, as text, even if the user's log wraps", () => {
  world.box.write(".config/jj/config.toml", "ui.log-word-wrap = true");
  jj(`jj git init; jj bookmark create trunk; jj new -m "$(printf 'a|b \\033[31m $(c)\\nmore')"`);
  expect(show("jj-description _ jj-nearest-bookmark")).toBe('"a|b ␛[31m $(c)" trunk+1');
  jj(`jj describe -m '${"word ".repeat(40)}'`);
  expect(show("jj-description(length=7) _ jj-nearest-bookmark")).toBe('"word w…" trunk+1');
});

withReal("jj")("the themes show the bookmark, distance and description, from two runs of jj in all", () => {
  jj("jj git init; jj bookmark create trunk; jj new; jj new -m 'Mend the totals'");
  world.box.program("jj", `echo >> ${world.box.path("runs")}; exec ${Bun.which("jj")} "$@"`);
  const themed = (name, columns) => world.show(THEMES.get(name), { cwd: "p" }, "--columns", columns);
  const silent = [...THEMES.keys()].filter((name) => !themed(name, "200").includes('trunk+2 "Mend the totals"'));
  expect(silent).toEqual(["minimal"]);
  expect(readFileSync(world.box.path("runs"), "utf8")).toBe("\n\n");
  expect(themed("default", "32")).toMatch(/trunk\+2(?! "Mend)/);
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

withReal("jj")("several prompts at once all get Jujutsu's answer", async () => {
  jj("jj git init --colocate");
  const env = { ...world.box.env, SUBLINE_TIMEOUT: "20000" };
  const argv = [
    "subline",
    "--shell",
    "plain",
    "--cwd",
    world.box.path("p"),
    "-e",
    'jj-log("description.first_line()")',
  ];
  for (let round = 0; round < 12; round++) {
    jj(`jj describe -m step-${round}`);
    const prompts = Array.from({ length: 4 }, () => Bun.spawn(argv, { env, cwd: "/", stdin: "ignore" }).stdout.text());
    expect(await Promise.all(prompts)).toEqual(Array(4).fill(`step-${round}`));
  }
});
