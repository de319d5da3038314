// bash prompts that are kept: the git idioms against real bash and git, and `init bash --from ps1` in a terminal.
import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { initLine } from "../../../scripts/support/shells";
import { cellsOf } from "../../support/cells";
import { expectProperty } from "../../support/property";
import { needs, runs, useWorld } from "../../support/world";

const world = useWorld();
const raw = (strings) => strings.raw[0].replaceAll("§", "$");

const LIST = "git branch 2>/dev/null";
const CLASSIC = `${LIST} | ${raw`sed -e '/^[^*]/d' -e 's/* \(.*\)/ (\1)/'`}`;
const DIRTY = '[[ -n $(git status --porcelain 2>/dev/null) ]] && echo "*"';

/** Bodies of functions. Each may call `dirty`, and use $RED and $PLAIN. */
const IDIOMS = [
  CLASSIC,
  DIRTY,
  ...[
    raw`sed -e '/^[^*]/d' -e "s/* \(.*\)/[\1$(dirty)]/"`,
    raw`sed '/^[^*]/d;s/^..\(.*\)$/\ \(\1\) &/'`,
    raw`sed -e '/^\*/!d' -e 's/* //'`,
    raw`sed -n 's/^\* \(.*\)/é \1/p'`,
    raw`sed -ne '/\* /s///p'`,
    raw`grep '^*' | colrm 1 2`,
    raw`grep --color=auto '*' | cut -d ' ' -f2`,
    raw`grep '^\*' | cut -c3- | sed 's/.*/<&>/'`,
    raw`grep -e '\* ' | sed 's|^* |on |'`,
    raw`grep \* | awk '{ print $2 }'`,
    raw`grep '^*' | tr -d '* '`,
    raw`grep '^*'`,
    raw`awk '/^\*/ {print $2}'`,
  ].map((filters) => `${LIST} | ${filters}`),
  "git rev-parse --abbrev-ref HEAD 2>/dev/null",
  raw`command git branch --show-current 2>/dev/null | sed 's/\(.*\)/(\1)/'`,
  "git symbolic-ref -q HEAD 2>/dev/null | cut -d/ -f3-",
  "git symbolic-ref HEAD 2>/dev/null | sed 's|refs/heads/||'",
  "{ git symbolic-ref --short -q HEAD || git rev-parse --short HEAD; } 2>/dev/null",
  raw`ref=$(git symbolic-ref HEAD 2>/dev/null) || return; echo "("§{ref#refs/heads/}") "`,
  raw`local r; r=$(git symbolic-ref --short HEAD 2>/dev/null) || r=$(git rev-parse --short HEAD 2>/dev/null) || return; printf ' %s%%\n\n' "$r"`,
  raw`local b=$(git branch --show-current 2>/dev/null) || return; echo "<§{b:-none}§{b:+!}>"`,
  raw`b=$(git rev-parse --abbrev-ref HEAD 2>/dev/null); if [ -z "$b" ]; then return; fi; [ "$b" = HEAD ] && echo off || echo -e "$RED$b$PLAIN$(dirty)"`,
  `B=\`${CLASSIC}\`; if [ ! "$B" == "" ]; then S=\`dirty\`; echo "[$B$S]"; else echo ""; fi`,
  'git rev-parse --git-dir &>/dev/null || return; echo -n "$(tput setaf 3)in"; dirty',
  'if git branch >/dev/null 2>&1; then git diff --quiet 2>/dev/null || printf "\\001\\e[1m\\002+"; fi',
  'test -z "$(git status -s -uno 2>/dev/null | tail -n 1)" || echo changed',
  '[[ $(git status 2>/dev/null | tail -n1) != "nothing to commit, working tree clean" ]] && echo "*"',
  '[[ $(git status 2>/dev/null | tail -1) == *"nothing to commit"* ]] || echo "*"',
  '[[ $(git status 2>/dev/null | tail -n1) != *"working directory clean"* ]] && echo "*"',
];

/** Imports the PS1 as `init` would see it after that code. */
function imported(code, ps1) {
  const scan = readFileSync(`${import.meta.dir}/../../../src/shells/bash/definitions.bash`, "utf8");
  const list = `${scan}\n${code}\n_subline_scan_ps1 "$P"; _subline_print_definitions`;
  const SUBLINE_PS1_DEFINITIONS = world.box.exec(["bash", "-c", list], { env: { P: ps1 } }).out;
  return world.box.run(["import", "ps1"], { env: { PS1: ps1, SUBLINE_PS1_DEFINITIONS } });
}

describe("the git idioms", () => {
  const STEPS = [
    "echo $RANDOM >> a",
    "echo $RANDOM >> a; git add a",
    "touch new",
    "git add -A; git commit -qm more --allow-empty",
    "git checkout -q --detach",
    "git tag v1; git checkout -q v1",
    "git checkout -q --orphan fresh",
    "git checkout -q --orphan bare; git rm -qrf .",
    "git merge side",
    "git merge --no-commit -s ours side",
    "git rebase side",
    "git rebase --apply side",
    "git cherry-pick side",
    "git bisect start; git checkout -q --detach",
    "git config status.showUntrackedFiles no",
    ...["0", "1.10", "a/b&c", "é/日本", "$(x)`y`%s", "(z)", "refs/heads/x"].map((name) => `git checkout -qb '${name}'`),
  ];
  const DIVERGED =
    "git checkout -qb side; echo 1 > a; git commit -qam 1; git checkout -q main; echo 2 > a; git commit -qam 2";

  needs("colrm")(
    "show what bash shows, in any state of a repository",
    async () => {
      const functions = IDIOMS.map((body, i) => `f${i}() { ${body}; }`);
      const code = [`RED='\\033[31m' PLAIN=$'\\e[0m'`, `dirty() { ${DIRTY}; }`, ...functions].join("\n");
      const prompts = [...IDIOMS.map((_, i) => `\\[\\e[0m\\]${i}:$(f${i})|\\n`), `$(${CLASSIC})\`${DIRTY}\``];
      // Only so many functions of one prompt are looked into.
      const groups = Array.from({ length: Math.ceil(prompts.length / 6) }, (_, i) =>
        prompts.slice(i * 6, i * 6 + 6).join(""),
      );
      const scripts = groups.map((ps1) => imported(code, ps1).out);
      expect(scripts.join("").match(/.*stays a command.*/g)).toBeNull();
      let count = 0;
      const places = fc.constantFrom(".", ".", ".", "src", ".git", "../bare", "../empty", "..");
      const property = fc.asyncProperty(
        fc.array(fc.constantFrom(...STEPS), { maxLength: 3 }),
        places,
        async (steps, place) => {
          const root = world.box.repository(`${count++}/r`, `${DIVERGED}; git init -q ../empty`);
          world.box.exec(["bash", "-c", `${steps.join("\n")}\nmkdir -p src; git clone -q --bare . ../bare`], {
            cwd: root,
          });
          const cwd = `${root}/${place}`;
          for (const [i, P] of groups.entries()) {
            const theirs = world.box.exec(["bash", "-c", `${code}\nprintf %s "\${P@P}"`], { cwd, env: { P } }).out;
            const mine = world.box.run(["--shell", "raw"], { cwd, input: scripts[i] });
            expect(mine.err).toBe("");
            const shown = theirs.replace(/[\x01\x02]/g, "");
            expect(Bun.stripANSI(mine.out)).toBe(Bun.stripANSI(shown));
            expect(await cellsOf(mine.out)).toEqual(await cellsOf(shown));
          }
        },
      );
      const examples = [
        ...STEPS.slice(4, 14).map((step) => [[step], "."]),
        [[STEPS[4], STEPS[3]], "."],
        [[STEPS[4], STEPS[10]], "."],
      ];
      await expectProperty(property, { ...runs(40), examples });
    },
    3_600_000,
  );

  test("what only looks like one stays a command", () => {
    for (const code of [
      `f() { ${CLASSIC}; touch seen; }`,
      `f() { ${LIST} | sed 's/* //'; }`,
      `f() { ${LIST} | grep '^*' | sed "s/* /$(git branch --show-current)/"; }`,
      `f() { ${CLASSIC}; }; git() { command git -C ~ "$@"; }`,
      `f() { ${CLASSIC} || echo none; }`,
      `f() { echo $(dirty); }; dirty() { ${DIRTY}; }`,
      "f() { git status --porcelain; }",
      'f() { printf "$(git branch --show-current)"; }',
      'f() { b=$(git branch --show-current); echo "$b:t $b[1]"; }',
      "f() { b=$(git branch --show-current); [ -n $b ] && echo on; }",
      "f() { GIT_DIR=~/x; git branch --show-current; }",
      'f() { g; echo "$b"; }; g() { b=$(git branch --show-current); }',
      'f() { echo "$MARK$(git branch --show-current)"; }; MARK=x',
      "f() { git branch --show-current; f; }",
    ])
      expect([code, imported(code, "$(f)").err]).toEqual([code, expect.stringContaining("$(f) stays a command")]);
    expect(imported("alias git=other", "$(git branch --show-current)").err).toContain("stays a command");
  });

  test("a function of the user's own that is called __git_ps1 is not taken for git's", () => {
    expect(imported("__git_ps1() { date; }", "$(__git_ps1)").err).toContain("stays a command");
  });
});

describe("under init --from ps1", () => {
  const INIT = initLine("bash", "--from ps1");
  const BRANCH = `dirty() { ${DIRTY}; }\nbranch() { ${LIST} | ${raw`sed -n "s/^\* \(.*\)/\1$(dirty)/p"`}; }`;
  const start = async (rc, first, options = {}) => {
    const screen = world.screen("bash", rc, { columns: 120, env: { SUBLINE_TIMEOUT: "20000" }, ...options });
    await screen.sees(first);
    return screen;
  };
  /** A repository whose settings have git's own status leave a mark. */
  const trap = () => world.box.repository("r", "touch new; git config core.fsmonitor 'touch ~/ran; false'");

  for (const [how, before] of Object.entries({ "with a helper": "", "with one-shot runs": "_subline_failures=99" }))
    test(`functions that are not exported are sealed, and followed, ${how}`, async () => {
      const screen = await start(`set -u\n${BRANCH}\nPS1='$(branch)> '\n${INIT}\n${before}`, "main*>", { cwd: trap() });
      expect(await screen.run(`dirty() { ${DIRTY.replace('"*"', "+")}; }`)).toBe("main+>");
      expect(world.has("ran")).toBe(false);
      expect(await screen.run("branch() { basename /a/b; }")).toBe("b>");
    });

  test("__git_ps1 follows settings that are not exported", async () => {
    const load = '. "$(git --exec-path)/git-sh-prompt" || . "$(git --exec-path)/../../share/git-core/git-prompt.sh"';
    const rc = `${load}\nGIT_PS1_SHOWUNTRACKEDFILES=1\nPS1='$(__git_ps1 %s)> '\n${INIT}`;
    const screen = await start(rc, "main %>", { cwd: trap() });
    expect(await screen.run("unset GIT_PS1_SHOWUNTRACKEDFILES")).toBe("main>");
    expect(world.has("ran")).toBe(false);
  });

  test("colours that are not exported are followed, whatever NO_COLOR is", async () => {
    const rc = `export NO_COLOR=1; TINT=$'\\e[32m'\nPS1='\\[$TINT\\]a\\[\\e[0m\\]> '\n${INIT}`;
    const screen = await start(`${rc}\nshow() { grep -o '.3.m' <<<"$_subline_left"; }`, "a>");
    expect(await screen.run("show")).toBe("[32m\na>");
    await screen.run("TINT=$'\\e[35m'");
    expect(await screen.run("show")).toBe("[35m\na>");
  });

  test("an edited PS1 shows once the rc file is read again, unless SUBLINE_PS1 is the user's", async () => {
    world.box.write("mine", "PS1='first> '");
    const screen = await start(`source ~/mine\n${INIT}`, "first>");
    world.box.write("mine", "PS1='second> '");
    expect(await screen.run("source $RC")).toBe("second>");
    world.box.write("mine", "PS1='third> '");
    screen.type("exec bash --rcfile $RC\r");
    await screen.sees(/third>$/);
    expect(await screen.run("SUBLINE_PS1='own> '; source $RC")).toBe("own>");
  });

  test("a last hook that builds PS1 is followed, and a DEBUG trap sees nothing after it", async () => {
    const hooks = `build() { PS1="$? \\W> "; }; PROMPT_COMMAND=build; trap 'before=$last last=$BASH_COMMAND' DEBUG`;
    const screen = await start(`${hooks}\n${INIT}`, "0 ~>");
    expect(await screen.run("cd bin; false")).toBe("1 bin>");
    expect(await screen.run("echo $before $SUBLINE_SHOWN")).toBe("build 1\n0 bin>");
    await screen.run("source $RC");
    await screen.run("true");
    expect(await screen.run("echo $before $SUBLINE_SHOWN")).toBe("build 1\n0 bin>");
  });

  test("setup names just what stays a command", () => {
    world.box.write(".bashrc", `${BRANCH}\nPS1='$(branch) $(uname)> '\n`);
    const { out } = world.box.run(["setup", "--yes", "--shell", "bash"]);
    expect(out.match(/\S+ stays a command/g)).toEqual(["$(uname) stays a command"]);
    expect(readFileSync(world.box.path(".bashrc"), "utf8")).toContain("--from ps1");
  });
});

test("the colours that a command or a variable brings act as they do in bash", async () => {
  const env = { MIXED: "\x1b[4mx\x1b[33my" };
  for (const PS1 of [
    raw`\e[1ma $(printf '\e[35mb') c\e[36m d\e[0m`,
    raw`\e[1;31ma $(printf 'b\033[0mc') d`,
    raw`\e[1ma $MIXED b\e[0m`,
  ]) {
    const theirs = world.box.exec(["bash", "-c", 'printf %s "${P@P}"'], { env: { ...env, P: PS1 } }).out;
    const mine = world.box.run(["--shell", "raw", "--from", "ps1"], { env: { ...env, PS1 } }).out;
    expect(await cellsOf(mine)).toEqual(await cellsOf(theirs));
  }
});

test("a NO_COLOR that holds a colour code asks for nothing", () => {
  const show = (NO_COLOR) => world.box.run(["--shell", "raw", "-e", 'text(red) "a"'], { env: { NO_COLOR } }).out;
  expect(["\\[\\e[0m\\]", "\x1b[0m", "\\033[0m", "1"].map((value) => show(value).includes("[31m"))).toEqual([
    true,
    true,
    true,
    false,
  ]);
});
