// The readers of a repository's files, against real git.
import { expect, test } from "bun:test";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { parseConfig } from "../../src/git/formats/config";
import { IndexFile } from "../../src/git/formats/index-file";
import { GitRepository } from "../../src/git/repository";
import { Environment } from "../../src/system/environment";
import { expectProperty, waveThrough } from "../support/property";
import { spyOnGit } from "../support/status";
import { runs, useWorld } from "../support/world";

const world = useWorld();
const WITHOUT_GIT = { PATH: "/nonexistent" };
const show = (script, cwd = "r", env = {}) => world.show(script, { cwd, env: { ...WITHOUT_GIT, ...env } });
const commitOf = (cwd = "r") => world.box.sh("git rev-parse HEAD", { cwd }).slice(0, 7);
const DIVERGE =
  "git checkout -qb side; echo 1 > a; git commit -qam 1; echo 2 > a; git commit -qam 2; git checkout -q main; echo 3 > a; git commit -qam 3";

test("outside a repository everything is empty, false or 0", () => {
  expect(
    show('git-branch git-root git-commit git-stashes git-staged if or(in-git-repo, git-clean, git-stale) "!"', "."),
  ).toBe("00");
});

test("branch, place, commit and stashes come from the files, loose or packed", () => {
  world.box.repository("r", "git checkout -qb feature/deep/x; for i in 1 2; do echo $i > a; git stash -q; done");
  for (const step of ["true", "git pack-refs --all"]) {
    world.box.sh(step, { cwd: "r" });
    expect(show("git-branch _ git-name _ git-dir _ git-commit _ git-stashes", "r/src")).toBe(
      `feature/deep/x r /src ${commitOf()} 2`,
    );
  }
  world.box.sh("git checkout -q --detach", { cwd: "r" });
  expect(show('git-branch if git-detached "!"')).toBe(`${commitOf()}!`);
});

test("finds any one of many packed refs", () => {
  world.box.repository(
    "r",
    "for i in {1..3000}; do echo create refs/heads/b$i HEAD; done | git update-ref --stdin; git tag -am t t; git pack-refs --all",
  );
  const commit = commitOf();
  for (const name of ["b1", "b10", "b1500", "b3000", "b999", "main", "b0", "z"]) {
    world.box.write("r/.git/HEAD", `ref: refs/heads/${name}\n`);
    expect(show("git-commit")).toBe(["b0", "z"].includes(name) ? "" : commit);
  }
});

for (const [state, command] of Object.entries({
  "side rebase 1/2": "git rebase main side",
  "side rebase 1/2 ": "git rebase --apply main side",
  "main am 1/2": "git format-patch --stdout main..side | git am",
  "main merge 0/0": "git merge side",
  "main cherry-pick 0/0": "git cherry-pick side",
  "main revert 0/0": "git revert --no-edit side~1",
  "main bisect 0/0": "git bisect start",
})) {
  test(`during ${command}`, () => {
    world.box.repository("r", `${DIVERGE}; ${command} || true`);
    expect(show('git-branch _ git-state _ git-step "/" git-steps')).toBe(state.trim());
  });
}

test("worktrees, submodules, bare repositories, .git itself and SHA-256", () => {
  world.box.repository("lib");
  world.box.repository(
    "r",
    "git worktree add -q ../linked -b side; git -c protocol.file.allow=always submodule add -q ../lib sub; git clone -q --bare . ../bare.git",
  );
  world.box.sh("git init -q --object-format=sha256 long; git init -q unborn; git -C long commit -q --allow-empty -m 1");
  const places = ["linked/src", "r/sub", "bare.git", "r/.git/refs", "unborn"];
  expect(places.map((cwd) => show('git-name git-dir _ git-branch if in-work-tree "+"', cwd))).toEqual([
    "linked/src side+",
    "sub/ main+",
    "bare.git/ main",
    "r/.git/refs main",
    "unborn/ main+",
  ]);
  expect([show("git-commit", "long"), show("git-commit", "unborn")]).toEqual([commitOf("long"), ""]);
});

test("honours GIT_DIR, GIT_WORK_TREE and GIT_CEILING_DIRECTORIES", () => {
  const root = world.box.repository("r");
  expect(show("git-name git-dir", "bin", { GIT_DIR: `${root}/.git`, GIT_WORK_TREE: ".." })).toEndWith("/bin");
  expect(show("git-branch", "r/src", { GIT_CEILING_DIRECTORIES: root })).toBe("");
  expect(show("git-branch", "r", { GIT_CEILING_DIRECTORIES: root })).toBe("main");
});

const COUNTS =
  'git-staged git-modified git-untracked git-conflicts git-ahead git-behind _ git-upstream if git-clean "=" if git-stale "?"';

test("the counts come from one status, and only when asked for", () => {
  world.box.repository(
    "r",
    `${DIVERGE}; git branch -qu side; git merge side || true; git mv src/b src/c; echo x >> src/c; mkdir -p n/m; touch n/1 n/m/2 $'x\\n1 y'`,
  );
  world.box.program("git", `echo >> ~/calls; exec ${Bun.which("git")} "$@"`);
  expect(world.show("git-branch if false git-staged", { cwd: "r" })).toBe("main");
  expect(world.has("calls")).toBe(false);
  expect(world.show(COUNTS, { cwd: "r/src" })).toBe("112112 side");
  expect(readFileSync(world.box.path("calls"), "utf8")).toBe("\n");
});

test("reading lines after the counts starts no second status", () => {
  world.box.repository("r", "seq 2 >> a");
  const { env, calls } = spyOnGit(world);
  const shown = world.show("git-modified _ git-lines-added", { cwd: "r", env: { ...env, SUBLINE_WATCHER: "0" } });
  expect([shown, calls().map((call) => /status|diff-index/.exec(call)[0])]).toEqual(["1 2", ["status", "diff-index"]]);
});

test("a gone upstream, hidden untracked files, a sparse checkout, and no git", () => {
  world.box.repository(
    "r",
    "git branch side; git branch -qu side; git branch -qD side; touch new; git config status.showUntrackedFiles no; git sparse-checkout set --sparse-index none",
  );
  expect(world.show(COUNTS, { cwd: "r" })).toBe("000000 =");
  expect(show(COUNTS)).toBe("000000 ?");
});

test("config is parsed as git parses it", () => {
  const parts = [
    "[a]",
    '[a "B\\"c"]',
    "[A.b]",
    "\n",
    "\n",
    "\r\n",
    "k",
    "K-1",
    " = ",
    "=",
    "v",
    '"',
    "\\\n",
    "\\n",
    "#",
    ";",
    " ",
  ];
  const property = fc.property(fc.array(fc.constantFrom(...parts), { maxLength: 12 }), (picked) => {
    const text = `[s]\nk${picked.join("")}`;
    const { out, code } = world.box.exec(["git", "config", "-f", world.box.write("config", text), "-lz"]);
    if (code !== 0) return void expect(parseConfig(text)).toBeNull();
    const theirs = out
      .split("\0")
      .slice(0, -1)
      .map((entry) => (entry.includes("\n") ? entry : `${entry}\ntrue`));
    expect(parseConfig(text)?.map(({ key, value }) => `${key}\n${value}`)).toEqual(theirs);
  });
  expectProperty(property, runs(500));
});

test("the index gives its folders in each format", () => {
  world.box.repository(
    "r",
    "mkdir -p a.b/c src/x/y src-2; touch a.b/c/f src/x/y/f src/z src-2/f; git add .; echo i > src/x/i; git add -N .",
  );
  for (const version of [3, 4]) {
    world.box.sh(`git update-index --index-version ${version}`, { cwd: "r" });
    const index = IndexFile.read(world.box.path("r/.git/index"), 20);
    const paths = Array.from({ length: index.count }, (_, entry) => `${index.pathOf(entry)}\n`);
    expect(paths.join("")).toBe(world.box.sh("git ls-files", { cwd: "r" }));
    const folders = ["a", "a.b", "a.b/c", "sr", "src", "src-2", "src/x", "src/x/y", "src/z"];
    expect(folders.filter((path) => !index.hasFolder(path))).toEqual(["a", "sr", "src/z"]);
    expect(index.hasIntentToAdd).toBe(true);
  }
});

/** The tables were written by git itself; see the README beside them. */
function reftable(name) {
  world.box.sh(
    `mkdir -p r/.git/objects r/.git/refs; cd r/.git; cp -r ${import.meta.dir}/../fixtures/${name} reftable; echo 'ref: refs/heads/.invalid' > HEAD`,
  );
}

for (const name of ["reftable-sha1", "reftable-sha256"]) {
  test(`reads ${name}`, () => {
    reftable(name);
    expect(`${show("git-branch _ git-commit _ git-stashes _ git-state")}\n`).toBe(
      readFileSync(`${import.meta.dir}/../fixtures/${name}.expected`, "utf8"),
    );
  });
}

for (const kind of ["files", "reftable"]) {
  test(`the readers survive damaged ${kind}`, () => {
    if (kind === "reftable") reftable("reftable-sha1");
    else
      world.box.repository(
        "r",
        `rm -r .git/hooks; ${DIVERGE}; echo x > a; git stash -q; git pack-refs --all; git rebase main side || true`,
      );
    const paths = readdirSync(world.box.path("r/.git"), { recursive: true })
      .filter((name) => !name.startsWith("objects"))
      .map((name) => world.box.path(`r/.git/${name}`))
      .filter((path) => statSync(path).isFile());
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 8 });
    const property = fc.property(
      fc.constantFrom(...paths),
      damage,
      fc.option(fc.nat(), { freq: 2 }),
      (path, changes, cut) => {
        const original = readFileSync(path);
        const bytes = Buffer.from(original);
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
        writeFileSync(path, cut === null ? bytes : bytes.subarray(0, cut % bytes.length));
        const repository = GitRepository.find({ physical: world.box.path("r") }, new Environment(""));
        IndexFile.read(world.box.path("r/.git/index"), 20);
        if (repository === null) waveThrough("it is no repository any more");
        else {
          expect(repository.commit()).toMatch(/^([0-9a-f]{40}|[0-9a-f]{64}|)$/);
          expect([repository.root(), repository.head().branch, repository.operation().state]).toEqual(
            Array(3).fill(expect.any(String)),
          );
          expect(repository.stashes() + repository.operation().steps).toBeGreaterThanOrEqual(0);
        }
        writeFileSync(path, original);
      },
    );
    expectProperty(property, { ...runs(1500), mostWaved: 0.15 });
  });
}
