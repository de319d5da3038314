// Finding the repository, and reading its config, agree with git.
import { expect, test } from "bun:test";
import fc from "fast-check";
import { wildmatch } from "../../src/git/formats/wildmatch";
import { readConfig } from "../../src/git/settings";
import { Environment } from "../../src/system/environment";
import { expectProperty } from "../support/property";
import { runs, useWorld } from "../support/world";

const world = useWorld();

const LAYOUTS = `mkdir -p plain/deep; git clone -q --bare r bare.git; git -C r worktree add -q ../linked -b side
  mkdir proj; git clone -q --bare r proj/.bare; echo 'gitdir: ./.bare' > proj/.git
  git -C proj worktree add -q main; git -C proj/main sparse-checkout set src
  git clone -q r moved; mkdir elsewhere; git -C moved config core.worktree ../../elsewhere
  git clone -q r aliased; git -C aliased symbolic-ref refs/heads/old refs/heads/main; git -C aliased symbolic-ref HEAD refs/heads/old
  git clone -q r linked-head; ln -sf refs/heads/main linked-head/.git/HEAD
  mkdir -p r/broken r/hollow/.git r/headless/.git/{refs,objects}; echo nonsense > r/broken/.git; echo 'ref: nowhere' > r/headless/.git/HEAD
  echo "gitdir: $HOME/r/.git" > pointer; mkdir own; echo 'ref: refs/heads/main' > own/HEAD; ln -s r alias`;
const PLACES =
  `plain/deep r r/src r/.git r/.git/refs r/.git/worktrees/linked bare.git bare.git/refs linked/src proj proj/main moved elsewhere
  aliased linked-head/src r/broken r/hollow r/headless`.split(/\s+/);
const SETTINGS = [
  {},
  { GIT_DIR: "~/r/.git" },
  { GIT_DIR: "~/pointer" },
  { GIT_DIR: "~/bare.git" },
  { GIT_DIR: "" },
  { GIT_DIR: "~/bare.git", GIT_WORK_TREE: "~/r" },
  { GIT_DIR: "~/own", GIT_COMMON_DIR: "~/r/.git" },
  { GIT_WORK_TREE: "~/plain" },
  { GIT_CEILING_DIRECTORIES: "~/alias" },
  { GIT_CEILING_DIRECTORIES: ":~/alias" },
];

test("the repository, its work tree and its branch are those that git finds", () => {
  world.box.repository("r");
  world.box.sh(LAYOUTS);
  const script = 'if in-git-repo { git-branch "\\n" if in-work-tree { "true\\n" git-root "\\n" } else "false\\n" }';
  const ask =
    "git branch --show-current; inside=$(git rev-parse --is-inside-work-tree) && echo $inside && $inside && git rev-parse --show-toplevel";
  for (const setting of SETTINGS) {
    const env = Object.fromEntries(
      Object.entries(setting).map(([name, value]) => [name, value.replace("~", world.box.home)]),
    );
    for (const cwd of PLACES) {
      const wanted = world.box.exec(["bash", "-c", ask], { cwd, env }).out;
      expect([cwd, setting, world.show(script, { cwd, env })]).toEqual([cwd, setting, wanted]);
    }
  }
});

test("outside the work tree that a variable names, the directory shows as itself", () => {
  const root = world.box.repository("r");
  const env = { GIT_DIR: `${root}/.git`, GIT_WORK_TREE: root };
  expect(world.show('include "directory" project-directory', { cwd: "bin", env })).toBe("~/bin");
});

test("wildcards match as git's do", () => {
  world.box.repository("r");
  const pattern = fc.array(fc.constantFrom("a", "b", "/", "*", "**", "?", "[ab]", "[!a]", "[[:alpha:]]", "\\a", "["), {
    minLength: 1,
    maxLength: 5,
  });
  const property = fc.property(pattern, fc.constantFrom("a", "ab", "a/b", "b/a/ab", "a/b/a/b"), (parts, url) => {
    const key = `includeIf.hasconfig:remote.*.url:${parts.join("")}.path`;
    const { out } = world.box.exec(
      ["git", "-c", `remote.o.url=${url}`, "-c", `${key}=${world.box.write("yes", "[a]\nb")}`, "config", "a.b"],
      { cwd: "r" },
    );
    expect(wildmatch(parts.join(""), url)).toBe(out !== "");
  });
  expectProperty(property, runs(400));
});

test("config is read as git reads it, with includes, conditions and variables", () => {
  const root = world.box.repository(
    "Work/r",
    "git remote add origin https://example.invalid/team/r; git checkout -qb fix/a",
  );
  const conditions = [
    "gitdir:~/Work/",
    "gitdir:~/work/",
    "gitdir/i:~/work/",
    "gitdir:r/.git",
    "gitdir:./Work/**",
    "gitdir:r",
    "onbranch:fix/",
    "onbranch:fix",
    "hasconfig:remote.*.url:https://*/team/**",
    "hasconfig:remote.*.url:git@*:*/**",
    "unknown:x",
  ];
  for (const [i, condition] of conditions.entries()) {
    world.box.write(`${i}.inc`, `[x]\ny = ${condition}\n[include]\npath = missing`);
    world.box.sh(`git config --global 'includeIf.${condition}.path' ${i}.inc`);
  }
  world.box.write(".config/git/config", "[x]\ny = xdg");
  world.box.sh("git config extensions.worktreeConfig true; git config --worktree x.y worktree; git config x.y local", {
    cwd: root,
  });
  const env = {
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: "X.Y",
    GIT_CONFIG_VALUE_0: "counted",
    GIT_CONFIG_PARAMETERS: `'x.y=old' 'x.y'='it'\\''s'`,
  };
  const subject = {
    gitDir: `${root}/.git`,
    commonDir: `${root}/.git`,
    typedGitDir: `${root}/.git`,
    branch: "refs/heads/fix/a",
  };
  const { all } = readConfig(subject, "/usr/bin/git", Environment.of({ ...world.box.env, ...env }));
  const mine = all.filter(({ key }) => key === "x.y").map(({ value }) => `${value}\n`);
  expect(mine.join("")).toBe(world.box.sh("git config --get-all x.y", { cwd: root, env }));
  expect(mine).toHaveLength(12);
});
