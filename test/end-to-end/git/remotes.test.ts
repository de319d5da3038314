// Worktrees, upstreams, push branches and web addresses are those that git has.
import { expect, test } from "bun:test";
import { initLine } from "../../../scripts/support/shells";
import { needs, useWorld } from "../../support/world";

const world = useWorld();
const COMMIT = "git commit -q --allow-empty -m";
const git = (words, cwd = "r") => world.box.exec(["git", ...words.split(" ")], { cwd }).out.trim();
const show = (script, cwd = "r", env = {}) => world.show(script, { cwd, env });
const PUSH = "git-push-branch _ git-push-ahead _ git-push-behind";

/** On `mend`, which follows `origin/main`. Each remote branch is at another distance. */
function forked() {
  world.box.repository("origin");
  world.box.sh(`git clone -q --bare origin fork.git; git clone -q origin r; cd r; git remote add fork ../fork.git
    git checkout -qb mend --track origin/main
    for to in "origin HEAD:mend" "fork HEAD:mend" "fork HEAD:refs/heads/mine/mend"; do ${COMMIT} next; git push -q $to; done
    git reset -q HEAD~; ${COMMIT} other; ${COMMIT} last; cp .git/config ../config`);
}

const configure = (settings) =>
  world.box.sh(`cd r; cp ../config .git/config; ${settings.map((words) => `git config ${words}`).join(";")}`);
const distanceFrom = (branch) =>
  `${branch} ${git(`rev-list --left-right --count HEAD...${branch}`).replace("\t", " ")}`;

test("the push branch and its counts are those of @{push}", () => {
  forked();
  const cases = [
    ["", "push.default simple"],
    ["", "push.default nothing"],
    ["origin/main", "push.default upstream"],
    ["origin/mend", "push.default current"],
    ["origin/mend", "push.default matching"],
    ["origin/mend", "branch.mend.merge refs/heads/mend"],
    ["origin/mend", "push.default current", "--remove-section branch.mend"],
    ["", "--remove-section branch.mend"],
    ["fork/mend", "push.default current", "remote.pushDefault fork"],
    ["fork/mend", "push.default current", "remote.pushDefault origin", "branch.mend.pushRemote fork"],
    ["fork/mend", "remote.pushDefault fork", "remote.fork.mirror true"],
    ["fork/mine/mend", "remote.pushDefault fork", "remote.fork.push '+refs/heads/*:refs/heads/mine/*'"],
    ["", "remote.pushDefault fork", "remote.fork.push refs/heads/main:refs/heads/main"],
    ["", "remote.origin.push 'refs/heads/*:refs/for/*'"],
    ["main", "push.default upstream", "branch.mend.remote ."],
  ];
  for (const [branch, ...settings] of cases) {
    configure(settings);
    expect([settings, git("rev-parse -q --verify --abbrev-ref @{push}")]).toEqual([settings, branch]);
    expect([settings, show(PUSH)]).toEqual([settings, branch ? distanceFrom(branch) : " 0 0"]);
  }
});

test("where @{push} gives up, they follow git push itself", () => {
  forked();
  const cases = [
    ["fork", "remote.pushDefault fork"],
    ["origin", "remote.origin.push HEAD"],
    ["fork", "remote.pushDefault fork", "remote.fork.push mend:mine/mend"],
    ["origin", "push.autoSetupRemote true", "--remove-section branch.mend"],
  ];
  for (const [remote, ...settings] of cases) {
    configure(settings);
    const shown = show(PUSH);
    const [, branch] = /:refs\/heads\/(\S+)/.exec(git("push --dry-run --force --porcelain"));
    expect([settings, shown]).toEqual([settings, distanceFrom(`${remote}/${branch}`)]);
  }
});

test("git counts once for a pair of commits, and not at all for equal ones", () => {
  forked();
  configure(["remote.pushDefault fork"]);
  const withoutGit = () => show(PUSH, "r", { PATH: "/nowhere" });
  expect([withoutGit(), show(PUSH), withoutGit()]).toEqual(["fork/mend 0 0", "fork/mend 2 0", "fork/mend 2 0"]);
  world.box.sh(`cd r; ${COMMIT} more; git pack-refs --all; git worktree add -qf ../linked mend`);
  expect([show(PUSH), show(PUSH, "linked")]).toEqual(["fork/mend 3 0", "fork/mend 3 0"]);
  world.box.sh("cd r; git push -q");
  expect(withoutGit()).toBe("fork/mend 0 0");
  world.box.sh("cd r; git checkout -q --detach");
  expect(show(PUSH)).toBe(" 0 0");
});

needs("zsh")("a shell's push count follows each commit and push", async () => {
  forked();
  configure(["remote.pushDefault fork"]);
  const script = world.box.write("p.subline", `"<" ${PUSH} "> "`);
  const screen = world.screen("zsh", initLine("zsh", `-f ${script}`));
  await screen.sees("< 0 0>");
  const steps = { "cd r": 2, [`${COMMIT} more`]: 3, "git push -q": 0 };
  for (const [line, ahead] of Object.entries(steps)) {
    await screen.run(line);
    await screen.sees(`<fork/mend ${ahead} 0>`);
  }
});

test("counting runs none of the repository's programs, and changes none of its files", () => {
  forked();
  const program = `'touch ${world.box.path("ran")}'`;
  configure(["remote.pushDefault fork", `core.fsmonitor ${program}`, `pager.rev-list ${program}`]);
  const listing = () => world.box.sh("ls -A; find r -type f -exec cksum {} +").replace(/^\..*\n/gm, "");
  const before = listing();
  expect(show(PUSH)).toBe("fork/mend 2 0");
  expect(listing()).toBe(before);
});

test("the themes tell these states apart, but for those that copy another prompt", () => {
  forked();
  const themed = (name, cwd = "r") =>
    world.box.run(["--theme", name, "--shell", "plain", "--columns", "160"], { cwd }).out;
  const expectSign = (sign, cwd) => {
    for (const name of ["default", "lean", "framed", "powerline", "rainbow", "rounded", "slanted", "ascii"])
      expect(themed(name, cwd)).toMatch(sign);
    for (const name of ["pure", "hydro", "robbyrussell", "agnoster", "spaceship", "tide"])
      expect(themed(name, cwd)).not.toMatch(sign);
  };
  configure(["push.default upstream"]);
  expect(themed("default")).toContain("mend ↑4 ❯");
  configure(["remote.pushDefault fork"]);
  expectSign(/[↑>]4 push[↑>]2/);
  world.box.sh("cd r; git update-ref -d refs/remotes/origin/main");
  expectSign(/ gone push[↑>]2/);
  configure(["push.default simple"]);
  expectSign(/ gone/);
  world.box.sh("cd r; git tag v1; git worktree add -q --detach ../linked");
  expectSign(/[\da-f]{7} #v1 in r\b/, "linked");
  expect(themed("default")).not.toContain("v1");
});

test("oh-my-posh's push counts need fetch_push_status", () => {
  forked();
  configure(["remote.pushDefault fork", "remote.fork.push mend:mine/mend"]);
  const imported = (fetch_push_status) => {
    const options = { fetch_status: true, fetch_push_status };
    const segments = [{ type: "git", style: "plain", template: "{{ .PushAhead }}/{{ .PushBehind }}", options }];
    const file = world.box.write(
      "theme.json",
      JSON.stringify({ blocks: [{ type: "prompt", alignment: "left", segments }] }),
    );
    return world.box.run(["--from", "oh-my-posh", "--config", file, "--shell", "plain"], { cwd: "r" }).out;
  };
  expect([imported(true), imported(false)]).toEqual(["2/1", "0/0"]);
});

test("an upstream is gone when git says so", () => {
  forked();
  const steps = {
    "git branch -qu origin/mend; git pack-refs --all": "",
    "git -C ../origin branch -qD mend; git fetch -qp": "[gone]",
    "git branch -q --unset-upstream": "",
    "git branch base; git branch -qu base": "",
    "git branch -qD base": "[gone]",
    "git config branch.mend.remote no-such-remote": "",
  };
  for (const [commands, sign] of Object.entries(steps)) {
    world.box.sh(`cd r; ${commands}`);
    const theirs = git("for-each-ref --format=%(upstream:track) refs/heads/mend").replace(/\[ahead.*/, "");
    expect([commands, theirs, show('if git-upstream-gone "[gone]"')]).toEqual([commands, sign, sign]);
  }
});

test("a worktree knows its repository, also a bare one or a submodule", () => {
  world.box.repository("shop");
  world.box.sh(`git clone -q --bare shop bare.git; git clone -q --bare shop hidden/.bare
    git -C shop -c protocol.file.allow=always submodule -q add --name other "$PWD/bare.git" lib
    n=0; for main in shop bare.git hidden/.bare shop/lib; do n=$((n+1)); git -C $main worktree add -q "$PWD/w$n"; done`);
  const names = {
    shop: "shop/",
    "shop/.git": "shop/",
    "shop/lib": "lib/",
    "bare.git": "bare/",
    w1: "shop/w1",
    w2: "bare/w2",
    w3: "hidden/w3",
    w4: "lib/w4",
  };
  for (const [cwd, name] of Object.entries(names)) expect(show('git-main-name "/" git-worktree', cwd)).toBe(name);
});

test("the web address has no credentials, and no port of SSH's", () => {
  world.box.repository("r");
  world.box.sh(
    `cd r; git config url.git@example.org:.insteadOf ex:; git config url.git@example.com:team/.insteadOf ex:t/`,
  );
  const page = "https://example.com/team/shop";
  const pages = {
    "git@example.com:team/shop.git": page,
    "example.com:/team/shop/": page,
    "ssh://git@example.com:2222/team/shop.git": page,
    "git://example.com/team/shop.git/": page,
    "https://name:se@cret@example.com/team/shop?token=secret": page,
    "ex:t/shop": page,
    "ex:shop": "https://example.org/shop",
    "http://token@example.com:3000/shop.git": "http://example.com:3000/shop",
    "ssh://git@ssh.github.com:443/team/shop": "https://github.com/team/shop",
    "git@ssh.dev.azure.com:v3/team/web/shop": "https://dev.azure.com/team/web/_git/shop",
    "https://name:12/secret@example.com/shop": "",
    "name:secret@example.com:shop": "",
    "../a:b": "",
    "file:///srv/shop": "",
    "helper::secret": "",
  };
  for (const [address, shown] of Object.entries(pages)) {
    git(`config remote.only.url ${address}`);
    expect([address, show("git-web-address")]).toEqual([address, shown]);
  }
});
