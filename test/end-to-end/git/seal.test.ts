// Git is sealed off from an untrusted repository: it reads none of its config, runs none of its programs, and is still right.
import { expect, test } from "bun:test";
import { appendFileSync, readFileSync, readlinkSync } from "node:fs";
import fc from "fast-check";
import { configText } from "../../../src/git/sealed/config";
import { expectProperty } from "../../support/property";
import { SCRIPT, truth } from "../../support/status";
import { isNative, needs, runs, testIf, useWorld } from "../../support/world";

const world = useWorld();
const STATUS = 'git-modified if git-stale "?"';
const RUN = "touch $HOME/ran; cat";
// The same size and a new time, so that git must look at the content.
const EDIT = "echo 'a filter=f' > .git/info/attributes; echo z > a; touch -d 2001-01-01 a";
const LAYERS = [{}, { SUBLINE_PORTABLE: "1" }];

for (const [what, [setUp, shown]] of Object.entries({
  "core.fsmonitor": ["git config core.fsmonitor 'touch $HOME/ran; false'", "1"],
  "a clean filter": [`git config filter.f.clean '${RUN}'; git config filter.f.required true`, "1?"],
  "a process filter": ["git config filter.f.process 'touch $HOME/ran'", "1?"],
  "a filter behind includes": [
    `git config includeIf.onbranch:main.path more; git config -f .git/more include.path ../deep; git config -f deep filter.f.clean '${RUN}'`,
    "1?",
  ],
  "a filter in the worktree's config": [
    `git config extensions.worktreeConfig true; git config --worktree filter.f.clean '${RUN}'`,
    "1?",
  ],
  "a filter in the old syntax": [`printf '[FILTER.f] CLEAN = "touch \\\\\n$HOME/ran; cat"' >> .git/config`, "1?"],
  "a filter whose name is not UTF-8": [
    `printf '[filter "\\xff"]\\nclean = "${RUN}"' >> .git/config; printf 'b filter=\\xff' > src/.gitattributes; touch -d 2001-01-01 src/b`,
    "1?",
  ],
  "the user's own filter": [`git config --global filter.f.clean '${RUN}'`, "1?"],
})) {
  test(`${what} does not run, until the repository is trusted`, () => {
    world.box.repository("r", `${setUp}; ${EDIT}`);
    for (const env of LAYERS) expect(world.show(STATUS, { cwd: "r", env })).toBe(shown);
    expect(world.has("ran")).toBe(false);
    world.box.sh("subline trust r/src");
    world.show(STATUS, { cwd: "r" });
    expect(world.has("ran")).toBe(true);
  });
}

test("a file that needs its filter makes the status stale, and explain names the cure", () => {
  world.box.repository(
    "r",
    `git config filter.f.clean 'tr a-z n-za-m'; echo 'note filter=f' > .gitattributes; echo words > note
    touch -d 2001-01-01 note; git add .; git commit -qm note; echo longer > a`,
  );
  expect(world.show(STATUS, { cwd: "r" })).toBe("1");
  world.box.sh("touch -d 2002-01-01 r/note");
  expect(world.show(STATUS, { cwd: "r" })).toEndWith("?");
  expect(world.box.run(["explain", "-e", STATUS], { cwd: "r" }).out).toContain('"subline trust"');
  world.box.sh("subline trust", { cwd: "r" });
  expect(world.show(STATUS, { cwd: "r" })).toBe("1");
  world.box.sh("subline trust --remove r");
  expect(world.show(STATUS, { cwd: "r" })).toEndWith("?");
});

test("trust keeps the list's other lines and its link, and explains what it refuses", () => {
  const root = world.box.repository("r");
  world.box.sh(
    "mkdir -p .config/subline; printf '# mine\\r\\n~/gone' > list; ln -s ~/list .config/subline/trusted; subline trust r; subline trust r",
  );
  expect(readFileSync(world.box.path("list"), "utf8")).toBe(`# mine\r\n~/gone\n${root}\n`);
  world.box.sh("subline trust --remove gone; subline trust --remove r/src");
  expect([
    readFileSync(world.box.path("list"), "utf8"),
    readlinkSync(world.box.path(".config/subline/trusted")),
  ]).toEqual(["# mine\r\n", world.box.path("list")]);
  expect(world.box.run(["trust", "bin"])).toMatchObject({
    code: 1,
    err: expect.stringContaining("not in a git work tree"),
  });
  expect(world.box.run(["trust", "r/missing"]).code).toBe(1);
  expect(world.box.run(["trust", "--remove", "r"])).toMatchObject({
    code: 1,
    err: expect.stringContaining("is not trusted"),
  });
});

test("a repository gains no trust by naming a trusted folder as its work tree", () => {
  world.box.repository("mine", "subline trust");
  world.box.repository("r", "git config core.worktree ~/mine; git config core.fsmonitor 'touch $HOME/ran; false'");
  world.show(STATUS, { cwd: "r" });
  expect(world.has("ran")).toBe(false);
  expect(world.box.run(["trust", "r"]).err).toContain("does not lead back");
});

test("git is given the repository that was found, whoever owns its work tree", () => {
  world.box.sh(`git init -q pkg; git init -q pkg/data; mkdir pkg/data/w; ln -s /proc/1 pkg/data/w/.git
    git -C pkg config core.worktree ../data/w; git -C pkg/data config core.fsmonitor 'touch $HOME/ran; false'`);
  expect(world.show(STATUS, { cwd: "pkg" })).toBe("0");
  expect(world.has("ran")).toBe(false);
});

test("a partial clone fetches nothing, even with a git that does not know GIT_NO_LAZY_FETCH", () => {
  world.box.repository(
    "r",
    `tree=$(git rev-parse HEAD^{tree}); git rm -q --cached a; rm .git/objects/\${tree:0:2}/\${tree:2}
    git config remote.origin.url none::x; git config remote.origin.promisor true; git config alias.remote-none '!touch $HOME/ran; :'`,
  );
  world.box.program("git", `unset GIT_NO_LAZY_FETCH; exec ${Bun.which("git")} "$@"`);
  for (const step of ["true", "subline trust"]) {
    world.box.sh(step, { cwd: "r" });
    expect(world.show(STATUS, { cwd: "r" })).toBe("0?");
  }
  expect(world.has("ran")).toBe(false);
  world.box.sh("git status || true", { cwd: "r" });
  expect(world.has("ran")).toBe(true);
});

const LFS = `git lfs install --skip-repo; echo '*.bin filter=lfs' > .gitattributes; echo one > a.bin; git add .; git commit -qm lfs; rm -r .git/hooks`;

needs("git-lfs")("the user's git-lfs stays exact, and leaves nothing behind", () => {
  world.box.env.SUBLINE_WATCHER = "0";
  world.box.repository("r", LFS);
  const listing = () =>
    world.box.sh("find r/.git -type f -exec cksum {} + | sort; find .cache -name 'run-*' 2>/dev/null || true");
  const before = listing();
  for (const step of ["true", "subline trust"]) {
    world.box.sh(`${step}; echo one > a.bin; touch -d 2001-01-01 a.bin`, { cwd: "r" });
    expect(world.show(STATUS, { cwd: "r" })).toBe("0");
    world.box.write("r/a.bin", "two\n");
    expect(world.show(STATUS, { cwd: "r" })).toBe("1");
  }
  expect(listing()).toBe(before);
});

for (const [kind, step] of Object.entries({ sealed: "true", trusted: "subline trust" })) {
  needs("git-lfs")(`what a killed run left goes after an hour, in a ${kind} repository`, () => {
    world.box.repository("r", `${LFS}; ${step}`);
    // A watcher would have scratch files of its own there.
    expect(world.show(STATUS, { cwd: "r", env: { SUBLINE_WATCHER: "0" } })).toBe("0");
    const cwd = ".cache/subline/sealed";
    world.box.sh("mkdir -p run-folder/objects; touch run-young; touch -t 200101010000 run-file run-folder", { cwd });
    expect(world.show(STATUS, { cwd: "r", env: { SUBLINE_WATCHER: "0" } })).toBe("0");
    expect(world.box.sh("echo run-*", { cwd })).toBe("run-young\n");
  });
}

needs("git-lfs")("an extension of git-lfs does not run, wherever it is set", () => {
  const extension = (file) =>
    `git config -f ${file} lfs.extension.x.clean "touch $HOME/ran"; git config -f ${file} lfs.extension.x.priority 0`;
  for (const file of [".lfsconfig", ".git/config"]) {
    world.box.repository(`r${file}`, `${LFS}; ${extension(file)}; touch -d 2001-01-01 a.bin`);
    world.show(STATUS, { cwd: `r${file}` });
  }
  expect(world.has("ran")).toBe(false);
  world.box.sh("git status || true", { cwd: "r.git/config" });
  expect(world.has("ran")).toBe(true);
});

test("safe.bareRepository=explicit refuses a repository that lies in a clone's files", () => {
  world.box.repository("r", "cp -r .git ../docs; git config -f ../docs/config core.worktree .");
  expect(world.show(STATUS, { cwd: "docs" })).toBe("2");
  world.box.sh("git config --global safe.bareRepository explicit; git config -f docs/config safe.bareRepository all");
  expect([world.show(STATUS, { cwd: "docs" }), world.show(STATUS, { cwd: "r/.git" })]).toEqual(["0?", "0"]);
  expect(world.show(STATUS, { cwd: "docs", env: { GIT_DIR: "." } })).toBe("2");
});

testIf(process.getuid() === 0, "root")("safe.directory means what it means to git", () => {
  const root = world.box.repository("r", "echo x > a; git config safe.directory '*'; chown -R 65534 .");
  const counted = { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "safe.directory", GIT_CONFIG_VALUE_0: root };
  for (const [values, env] of [
    [[]],
    [[root]],
    [["~/r"]],
    [["*"]],
    [["*", ""]],
    [[`${root}/src`]],
    [[], { SUDO_UID: "65534" }],
    [[], { GIT_DIR: `${root}/.git` }],
    [[], counted],
  ]) {
    world.box.write(".config/git/config", `[safe]\n${values.map((value) => `directory = ${value}\n`).join("")}`);
    expect([values, env, world.show(SCRIPT, { cwd: "r", env })]).toEqual([values, env, truth(world, "r", env)]);
  }
});

test("each submodule gets a sealed run, and counts as git's settings say", () => {
  world.box.repository("lib");
  const add = "git -c protocol.file.allow=always submodule add -q ~/lib";
  world.box.repository("r", `${add} sub; (cd sub; ${add} inner; git commit -qm inner); git commit -qam sub`);
  const changes = [
    "true",
    "touch sub/new",
    "touch sub/inner/new",
    "echo x > sub/inner/a",
    "git -C sub commit -q --allow-empty -m on",
    "git -C sub commit -q --allow-empty -m on; git add sub",
    "rm -rf sub",
    "rm -rf sub; touch sub",
  ];
  const settings = [
    ...["none", "untracked", "dirty", "all"].flatMap((mode) => [
      `git config diff.ignoreSubmodules ${mode}`,
      `git config submodule.sub.ignore ${mode}`,
    ]),
    "git config -f .gitmodules submodule.sub.ignore dirty",
    "git config status.showUntrackedFiles no",
    "git -C sub config status.showUntrackedFiles no",
    "git update-index --split-index",
    "git update-index --assume-unchanged sub",
    "git sparse-checkout set --sparse-index --skip-checks sub; mkdir -p src; touch src/x",
  ];
  for (const change of changes) {
    for (const setting of settings) {
      world.box.sh(
        `rm -rf copy; cp -a r copy; cd copy; git update-index -q --refresh || true; ${setting}; ${change} || true`,
      );
      expect([change, setting, world.show(SCRIPT, { cwd: "copy" })]).toEqual([change, setting, truth(world, "copy")]);
    }
  }
});

test("a submodule's filter does not run, even if .gitmodules does not name it", () => {
  world.box.repository("r");
  world.box.repository(
    "r/sub",
    `git -C .. add sub; git -C .. commit -qm sub; git config filter.f.clean '${RUN}'; ${EDIT}`,
  );
  expect(world.show(STATUS, { cwd: "r" })).toBe("1?");
  expect(world.has("ran")).toBe(false);
  world.box.sh("git status", { cwd: "r" });
  expect(world.has("ran")).toBe(true);
});

test("the status is git's own in every layout, also without a cache", () => {
  const dirty = "echo x > a; touch new; git mv src/b src/c";
  world.box.repository(
    "r",
    "echo 2 > a; git commit -qam 2; git worktree add -q ../linked -b side; git branch -qu main side; git commit -q --allow-empty -m 3",
  );
  world.box.sh(`git clone -q --depth 1 file://$HOME/r shallow; git clone -q --shared r shared; git clone -q r split; git -C split update-index --split-index
    git init -q --object-format=sha256 long; cp -r r/a r/src long; git -C long add .; git -C long commit -qm 1`);
  for (const cwd of ["r", "linked", "shallow", "shared", "split", "long"]) {
    world.box.sh(dirty, { cwd });
    for (const env of [...LAYERS, { XDG_CACHE_HOME: "/proc/none" }])
      expect([cwd, world.show(SCRIPT, { cwd, env })]).toEqual([cwd, truth(world, cwd)]);
  }
});

test("a sealed folder that has been damaged is made again", () => {
  world.box.repository("r", "touch new; git config status.showUntrackedFiles no");
  for (const damage of ["true", ": > config", "rm HEAD", "rm refs"]) {
    expect(world.show(SCRIPT, { cwd: "r" })).toBe("0 0 0 0 0 0");
    world.box.sh(`cd .cache/subline/sealed/*; ${damage}`);
  }
  expect(world.show(SCRIPT, { cwd: "r" })).toBe("0 0 0 0 0 0");
});

test("no name or value can add a setting to the sealed config", () => {
  const text = fc
    .array(fc.constantFrom('"', "\\", "\n", "\r", "]", "[core]", "a", " ", "#", ";", "=", "\t"), { maxLength: 8 })
    .map((parts) => parts.join(""));
  const property = fc.property(text, text, (name, value) => {
    const file = world.box.write("config", configText([{ key: `branch.${name}.merge`, value }]));
    const { out } = world.box.exec(["git", "config", "-f", file, "-lz"]);
    expect(out).toBe(name.includes("\n") ? "" : `branch.${name}.merge\n${value}\0`);
  });
  expectProperty(property, runs(150));
});

const EVIL = "touch $HOME/ran; cat";
const PROGRAM_KEYS =
  `core.fsmonitor core.pager core.editor core.sshCommand core.askPass core.gitProxy core.alternateRefsCommand core.hooksPath
  pager.status diff.external diff.d.command diff.d.textconv merge.d.driver filter.f.clean filter.f.process filter.f.smudge filter.lfs.clean
  filter.lfs.process lfs.extension.x.clean lfs.customtransfer.x.path credential.helper gpg.program remote.origin.uploadpack alias.status
  alias.lfs alias.remote-x hook.x.command submodule.sub.update trace2.eventTarget future.program`.split(/\s+/);
const OTHER_SETTINGS = [
  "remote.origin.promisor=true",
  "remote.origin.url=x::y",
  "status.submoduleSummary=true",
  "submodule.recurse=true",
  "core.untrackedCache=true",
  "hook.x.event=post-index-change",
  "lfs.extension.x.priority=0",
  "core.worktree=..",
  "status.renames=copies",
];
const setting = fc.oneof(
  fc.constantFrom(...PROGRAM_KEYS).map((key) => `${key}=${EVIL}`),
  fc.constantFrom(...OTHER_SETTINGS),
);
const CONFIG_FILES = [
  ".git/config",
  ".git/config.worktree",
  ".git/more",
  "deep",
  ".lfsconfig",
  ".gitmodules",
  "sub/.git/config",
];
const hostile = fc.record({
  settings: fc.array(fc.tuple(fc.constantFrom(...CONFIG_FILES), setting), { minLength: 4, maxLength: 14 }),
  attributes: fc.array(
    fc.tuple(
      fc.constantFrom(".gitattributes", ".git/info/attributes", "sub/.gitattributes"),
      fc.constantFrom("filter=f", "filter=lfs", "diff=d", "merge=d"),
    ),
    { maxLength: 3 },
  ),
  index: fc.subarray([
    "git add sub",
    "git update-index --index-version 4",
    "git update-index --split-index",
    "git mv src/b src/c",
    "touch n; git add -N n",
  ]),
});

testIf(isNative && Bun.which("strace") && Bun.which("git-lfs"), "strace and git-lfs")(
  "whatever a repository holds, git reads none of its config and starts no program but git-lfs",
  () => {
    world.box.sh("git lfs install --skip-repo");
    world.box.repository(
      "base",
      "git config extensions.worktreeConfig true; git config include.path more; git config -f .git/more includeIf.onbranch:main.path ../deep",
    );
    world.box.repository("base/sub");
    for (const name of ["post-index-change", "fsmonitor-watchman"]) world.box.program(name, EVIL, "base/.git/hooks");
    // Only git and its children are traced, and subline itself is not.
    world.box.program(
      "git",
      `exec ${Bun.which("strace")} -fyqq -A -o ~/trace -e trace=openat,execve -e status=successful env PATH=${process.env.PATH} git "$@"`,
      "spy",
    );
    const env = { PATH: `${world.box.home}/spy:${world.box.env.PATH}`, SUBLINE_WATCHER: "0" };
    const property = fc.property(hostile, ({ settings, attributes, index }) => {
      world.box.sh(`rm -rf r trace; cp -a base r; cd r; ${index.join(";")}\n touch -d 2001-01-01 a sub/a; rm -f ~/ran`);
      for (const [file, attribute] of attributes) appendFileSync(world.box.path(`r/${file}`), `* ${attribute}\n`);
      for (const [file, entry] of settings) {
        const [key, value] = entry.split(/=(.*)/);
        appendFileSync(world.box.path(`r/${file}`), configText([{ key, value }]));
      }
      world.show(SCRIPT, { cwd: "r", env });
      const trace = readFileSync(world.box.path("trace"), "utf8");
      expect(world.has("ran")).toBe(false);
      expect(trace.match(/<[^>]*\/r\/(\.git\/(config|config\.worktree|more)|deep)>/g)).toBeNull();
      const started = [...trace.matchAll(/execve\("[^"]*", \[(.*?)\]/g)].map(([, argv]) => argv);
      expect(
        started.filter(
          (argv) => !/^"[^"]*\b(env|git|git-lfs|uname)"|^"[^"]*sh", "-c", "git-lfs filter-process"/.test(argv),
        ),
      ).toEqual([]);
    });
    expectProperty(property, { ...runs(40), includeErrorInReport: true });
  },
  3_600_000,
);
