// The translators of other tools' formats, and the stand-ins.
import { describe, expect, test } from "bun:test";
import fc from "fast-check";
import { Diagnostic } from "../../src/compiler/diagnostic";
import { FORMATS } from "../../src/import";
import { Environment } from "../../src/system/environment";
import { cellsOf } from "../support/cells";
import { expectProperty, waveThrough } from "../support/property";
import { compileText, looks, show } from "../support/scripts";
import { extraIf, needs, runs, useWorld } from "../support/world";

const world = useWorld();

function translate(format, text, env = {}, verbatim = false) {
  const [origin] = FORMATS[format].variables.slice(-1);
  return FORMATS[format].translator()({
    origin,
    text,
    verbatim,
    environment: Environment.of(env),
    setting: (name) => ({ ...env, [origin]: text })[name],
    codesIn: (name) => env?.[name],
  });
}
const body = (...args) => translate(...args).script.replace(/^(#.*\n)+\n?/, "");

function faultOf(format, text, env) {
  try {
    translate(format, text, env);
  } catch (error) {
    return error.describe().split("\n")[0];
  }
}

describe("each format shows what its tool shows", () => {
  for (const [format, text, scene, wanted, env] of [
    ["gitprompt", "%h[ +%s][ x%c]%c", "dirty", "main +20"],
    ["gitprompt", "#r@ba[#gb]c\\%h%z#", "clean", "<red/- bold>a<green/->b<-/->c%h%z#"],
    ["gitprompt", "#ra[%s]b", "clean", "<red/->ab"],
    ["gitprompt", "#ra[%s]b", "dirty", "<red/->a<-/->2b"],
    ["gitprompt", "%h", "rebasing", "3f2a9c1"],
    ["gitprompt", "a", "outside a repository", ""],
    [
      "roadrunner",
      "#{username()}@#{hostname()};?git: #{head}{ +#{tr(index)}}{!#{tr(clean)}};?rbenv:x",
      "dirty",
      "you@laptop main +2",
    ],
    ["roadrunner", "?git:{#{fg(red)}{#{tr(wt)}}}x", "dirty", "<red/->3x"],
    ["roadrunner", "?git:{#{fg(red)}{#{tr(wt)}}}x#{head}", "rebasing", "x(detached)"],
    ["generate-prompt", undefined, "dirty", "[<yellow/->shop<-/->/<yellow/->main<-/->/<yellow/->shop<-/->]\n$ "],
    [
      "generate-prompt",
      "\\pl\\pk\\pi\\pd",
      "rebasing",
      "HEAD<1%>(interactive rebase)",
      { GP_CONFLICT_STYLE: "<%d%%>" },
    ],
    [
      "generate-prompt",
      "\\pL \\pd \\pc",
      "dirty",
      "M:main; (1,-0) :",
      { GP_MODIFIED: "M:", GP_RESET: ";", GP_WD_STYLE: "gitrelpath_exclusive" },
    ],
    ["generate-prompt", "x", "outside a repository", "notes $ "],
  ]) {
    test(`${format}: ${text}, ${scene}`, () =>
      expect(looks(translate(format, text, env).script, { in: scene })).toBe(wanted));
  }
});

test("an import is indented, and has no dead branches or styles", () => {
  expect(body("gitprompt", "#B([@b#R%h][#y +%s]#g#B) ")).toBe(`if in-work-tree {
    [text(bright-blue)] { "(" }
    [bold text(bright-red)] { if git-detached git-commit else git-branch }
    if git-staged [text(yellow)] { " +\\(git-staged)" }
    [text(bright-blue)] { ") " }
}
`);
  expect(body("roadrunner", '{never#{fg(red)}}{"\\\n#{tr(red)}}#{fg(blue)}')).toBe('"\\"\\\\\\n"\n"red"\n');
  expect(body("ps1", "\\[\\e[1;32m\\]\\u@\\h\\[\\e[0m\\]:\\w")).toBe(
    '[bold text(green)] { "\\(user)@\\(host)" } ":\\(dir)"\n',
  );
});

test("a malformed format names its variable and the position", () => {
  expect(faultOf("gitprompt", "a]")).toStartWith('GITPROMPT_FORMAT:1:2: this "]"');
  expect(faultOf("gitprompt", "a\n[[b]")).toStartWith('GITPROMPT_FORMAT:2:1: this "[" is never closed');
  expect(faultOf("gitprompt", "[".repeat(100_000))).toContain("levels of nesting");
  expect(faultOf("roadrunner", "#{head}")).toBe(
    'ROADRUNNER_PROMPT:1:3: unknown variable "head"; it belongs in a ?git: section',
  );
  expect(faultOf("roadrunner", "x{a;}")).toStartWith("ROADRUNNER_PROMPT:1:2:");
  expect(faultOf("generate-prompt", "\\pL", { GP_RESET: "ab$(" })).toBe('GP_RESET:1:3: this "$(" is never closed');
  expect(faultOf("ps1", "${A@P}", { A: "${A@P}${A@P}" })).toMatch(/^A:1:\d+: more than/);
});

test("a failed import leaves a script that fails with the reason, not an empty one", () => {
  const { out, err, code } = world.box.run(["import", "gitprompt"], { env: { GITPROMPT_FORMAT: "a]" } });
  expect([code, err]).toEqual([1, expect.stringContaining("GITPROMPT_FORMAT:1:2")]);
  expect(world.box.run(["check"], { input: out })).toMatchObject({
    code: 1,
    err: expect.stringContaining("GITPROMPT_FORMAT:1:2"),
  });
});

extraIf(process.platform === "linux", "Linux")("an import that cannot be written fails", () => {
  expect(world.box.exec(["sh", "-c", "subline import gitprompt > /dev/full"]).code).toBe(1);
});

const SOUP = {
  gitprompt: "[ ] % # @ \\ h s r b _ %m #G @i",
  roadrunner: "; ?git: ?rbenv: { } #{ ( ) tr fg red head wt #{tr(wt)} #{fg(red)} #{tr(clean)} #{version}",
  "generate-prompt": "\\pR \\pL \\pk \\pd \\pC \\p \\ $ ( ) ${ } ` A :+ \\e[ 31 m %d \\[ \\]",
  ps1: "\\ $ ( ) $( ${ } [ ] ` ' A :+ - @P ? \\e[ 38;5 ; 1 m \\w \\D{ \\342 \\! __git_ps1 case",
};

for (const [format, words] of Object.entries(SOUP)) {
  test(`any ${format} text gives a script that compiles, or a positioned diagnostic`, () => {
    const text = fc
      .array(
        fc.oneof(
          { weight: 9, arbitrary: fc.constantFrom(...words.split(" "), '"', "\n", " ") },
          fc.string({ unit: "binary", maxLength: 2 }),
        ),
      )
      .map((parts) => parts.join(""));
    const property = fc.property(text, text, fc.boolean(), (main, other, verbatim) => {
      let script = "";
      try {
        script = translate(format, main, { A: other, GP_MODIFIED: other, GP_CONFLICT_STYLE: other }, verbatim).script;
      } catch (error) {
        if (!(error instanceof Diagnostic)) throw error;
        expect(error.describe()).toMatch(/^\w+:\d+:\d+: /);
        return waveThrough("the text is refused");
      }
      expect(compileText(script).routines.length).toBeGreaterThan(0);
    });
    // Roadrunner's braces and brackets must pair up, which a soup's seldom do.
    expectProperty(property, { ...runs(600), mostWaved: format === "roadrunner" ? 0.8 : 0.45 });
  });
}

test("moving styles out of branches never changes the look", async () => {
  const { format } = fc.letrec((tie) => ({
    format: fc.array(
      fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom("a", " ", "%s", "%c", "%m", "#r", "#g", "#_", "@b", "@B"),
        tie("format"),
      ),
      { maxLength: 5 },
    ),
  }));
  const flat = (items) => items.map((item) => (Array.isArray(item) ? `[${flat(item)}]` : item)).join("");
  const [COUNTS, CODES] = [
    { "%s": 2, "%m": 3, "%c": 0 },
    { "#r": 31, "#g": 32, "#_": 39, "@b": 1, "@B": 22 },
  ];
  const direct = (items) =>
    items
      .map((item) => {
        if (!Array.isArray(item)) return item in CODES ? `\x1b[${CODES[item]}m` : (COUNTS[item] ?? item);
        const data = item.filter((inner) => typeof inner === "string" && inner in COUNTS);
        return data.length === 0 || data.some((token) => COUNTS[token]) ? `\x1b[0m${direct(item)}\x1b[0m` : "";
      })
      .join("");
  const property = fc.asyncProperty(format, async (items) => {
    const output = show(translate("gitprompt", `.${flat(items)}`).script, { in: "dirty", for: "raw" });
    expect(await cellsOf(output)).toEqual(await cellsOf(`.${direct(items)}`));
  });
  await expectProperty(property, runs(300));
});

describe("PS1", () => {
  const ENV = { A: "a b", EMPTY: "", RED: "\x1b[31m" };

  async function expectSameAsBash(ps1, { cwd = "bin", before = "", env = {} } = {}) {
    const options = { cwd, env: { ...ENV, ...env, P: ps1 } };
    const theirs = world.box.exec(["bash", "-c", `${before}\nprintf %s "\${P@P}"`], options).out;
    const script = world.box.run(["import", "ps1"], { cwd, env: { ...options.env, PS1: ps1 } }).out;
    const mine = world.box.run(["--shell", "raw"], { ...options, input: script });
    expect(mine.err).toBe("");
    expect(await cellsOf(mine.out)).toEqual(await cellsOf(theirs));
  }

  test("an imported PS1 shows what bash shows", async () => {
    const simple = fc.constantFrom(
      ..."\\u \\h \\H \\w \\W \\$ \\j \\s \\v \\d \\n \\\\. \\q \\101 \\342\\234\\223 \\D{%Y} é : % ! [ ] ( )".split(
        " ",
      ),
      ...[" ", "$ ", "$A.", "${A}", "$NONE.", "${RED}", "$?", "$PWD.", "${PWD##*/}", "\\\\$A.", "$((1+2))", "${#A}"],
      ...["$(echo ' a)')", "`echo b`", "$(basename '\\w')", "$(case a in a) echo c;; esac)", "\\[$(tput bold)\\]"],
      ...["0", "", "1", "01;34", "4", "22", "24", "7", "39", "92;41", "38;5;208", "48;2;1;2;3"].map(
        (code) => `\\[\\e[${code}m\\]`,
      ),
    );
    const inner = fc.array(simple, { maxLength: 3 }).map((parts) => parts.join(""));
    const choice = fc
      .tuple(fc.constantFrom("A", "EMPTY", "NONE"), fc.constantFrom(":+", ":-"), inner)
      .map((parts) => `\${${parts.join("")}}`);
    const ps1 = fc.array(
      fc.oneof({ weight: 6, arbitrary: simple }, choice, fc.constantFrom('"', "'", "}", "\\[\\e]0;\\u \\w\\a\\]")),
    );
    await expectProperty(
      fc.asyncProperty(ps1, (parts) => expectSameAsBash(parts.join(""))),
      runs(120),
    );
  }, 3_600_000);

  test("a count of 0 shows as a default", () => expectSameAsBash("${EMPTY:-\\j} ${NONE:-$?}"));

  test("a $? that bash would take from an earlier command is named", () => {
    const isNamed = (PS1) => world.box.run(["import", "ps1"], { env: { PS1 } }).err.includes("$? is the exit code");
    const prompts = ["$(false) $?", "`false` $(echo $?)", "$? $(false)", "$(__git_ps1) $?", "$(a) $(b; echo $?)"];
    expect(prompts.map(isNamed)).toEqual([true, true, false, false, false]);
  });

  const DEBIAN = String.raw`${"$"}{debian_chroot:+($debian_chroot)}\[\033[01;32m\]\u@\h\[\033[00m\]:\[\033[01;34m\]\w\[\033[00m\]`;
  const TITLE = String.raw`\[\e]0;${"$"}{debian_chroot:+($debian_chroot)}\u@\h: \w\a\]`;

  test("the stock prompts of Debian, Ubuntu, Fedora and macOS", async () => {
    for (const ps1 of [`${TITLE}${DEBIAN}\\$ `, "[\\u@\\h \\W]\\$ ", "\\h:\\W \\u\\$ ", "\\s-\\v\\$ "]) {
      await expectSameAsBash(ps1);
      await expectSameAsBash(ps1, { cwd: "/", env: { debian_chroot: "sid" } });
    }
    const colour = "\\[\\e[${PROMPT_DIR_COLOR-${PROMPT_COLOR}}${PROMPT_HIGHLIGHT:+;$PROMPT_HIGHLIGHT}m\\]";
    const fedora = `\${PROMPT_START@P}${colour}\${PROMPT_USERHOST@P}\\[\\e[0m\\]\${PROMPT_SEPARATOR@P}\${PROMPT_DIRECTORY@P}\\$ `;
    await expectSameAsBash(fedora, {
      before: "PROMPT_COLOR=32 PROMPT_USERHOST='\\u@\\h' PROMPT_SEPARATOR=: PROMPT_DIRECTORY='\\w'",
    });
  });

  test("Debian's prompt with __git_ps1", async () => {
    const before = '. "$(git --exec-path)/git-sh-prompt" || . "$(git --exec-path)/../../share/git-core/git-prompt.sh"';
    const marks = {
      GIT_PS1_SHOWDIRTYSTATE: "1",
      GIT_PS1_SHOWUNTRACKEDFILES: "1",
      GIT_PS1_SHOWSTASHSTATE: "1",
      GIT_PS1_SHOWUPSTREAM: "auto",
    };
    world.box.repository(
      "r",
      "git checkout -qb side; echo 1 > a; git commit -qam 1; git checkout -q main; echo 2 > a; git commit -qam 2",
    );
    for (const step of [
      "true",
      "git branch -qu side; echo 3 > a; git stash -q; touch new",
      "git merge side",
      "git merge --abort; git rebase side",
      "git rebase --abort; git checkout -q --detach",
    ]) {
      world.box.exec(["bash", "-c", step], { cwd: "r" });
      for (const cwd of ["bin", "r"]) await expectSameAsBash(`${DEBIAN}$(__git_ps1)\\$ `, { cwd, before });
      await expectSameAsBash('$(__git_ps1 "[%s]")', { cwd: "r", before, env: marks });
    }
    await expectSameAsBash("$(__git_ps1 %s)", { cwd: "r/.git", before, env: {} });
  });

  test("what cannot be carried over is named", () => {
    const { out, err, code } = world.box.run(["import", "ps1"], { env: { PS1: "\\! $LOCAL" } });
    for (const text of [out, err])
      expect(text).toContain("$LOCAL is not exported, so only the shell that has it can show it");
    expect(out).toEndWith('history-number _ bash-shown(shell-var("LOCAL"))\n');
    expect(code).toBe(0);
  });

  test("a folder's name inside a command stays data", () => {
    const cwd = world.box.folder("'\"; touch x; $(touch x)");
    expect(
      world.box.run(["--shell", "plain", "--from", "ps1"], {
        cwd,
        env: { PS1: '$(echo "\\W")' },
      }).out,
    ).toBe("'\"; touch x; $(touch x)");
    expect(world.has(`${cwd}/x`)).toBe(false);
  });
});

test("--from follows every setting through the cache, and starts no git without status tokens", () => {
  world.box.repository("r");
  world.box.program("git", "touch ~/ran");
  const from = (format, env) => world.box.run(["--shell", "plain", "--from", format], { cwd: "r/src", env }).out;
  const styles = ["cwd", "gitrelpath_inclusive", "cwd", undefined];
  expect(styles.map((GP_WD_STYLE) => from("generate-prompt", { GP_GIT_PROMPT: "\\pc", GP_WD_STYLE }))).toEqual([
    "~/r/src",
    "r/src",
    "~/r/src",
    "src",
  ]);
  expect(
    from("gitprompt", { GITPROMPT_FORMAT: "%h" }) + from("roadrunner", { ROADRUNNER_PROMPT: "?git:#{head}" }),
  ).toBe("mainmain");
  expect(world.has("ran")).toBe(false);
});

describe("standing in", () => {
  const as = (name) => {
    const link = world.box.link(name);
    return (args, options) => world.box.exec([link, ...args], { cwd: "r", ...options });
  };

  test("for gitprompt, which waits for a slow git", () => {
    world.box.repository("r", "echo x > a");
    const gitprompt = as("gitprompt");
    expect(gitprompt(["-format=#r%h %m", "-zsh"]).out).toBe("\x1b[31mmain 1\x1b[0m%6G");
    expect(gitprompt(["--format", "%h"], { env: { GITPROMPT_FORMAT: "no" } }).out).toBe("main");
    expect(gitprompt(["-zsh"], { cwd: "." })).toEqual({ out: "", err: "", code: 0 });
    expect([["-version"], ["-h"], ["-x"], ["-format"], ["-format", "]"]].map((args) => gitprompt(args).code)).toEqual([
      0, 0, 2, 2, 1,
    ]);
    world.box.program("git", `sleep 0.7; exec ${Bun.which("git")} "$@"`);
    expect(gitprompt(["-format=%m"]).out).toBe("1");
  });

  test("for roadrunner", () => {
    world.box.repository("r", "echo 3.3.1 > .ruby-version");
    const roadrunner = as("roadrunner");
    expect(roadrunner([])).toEqual({ out: "", err: "", code: 0 });
    for (const args of [["-v", "MINE"], ["--variable=MINE"]])
      expect(roadrunner(args, { env: { MINE: "?rbenv:%#{version}$x" } }).out).toBe("%3.3.1$x\n");
  });

  test("for generate-prompt", () => {
    world.box.repository("r");
    world.box.sh("git init -q unborn");
    const generate = as("generate-prompt");
    expect(generate([], { env: { GP_GIT_PROMPT: "\\u $A \\pL" } })).toEqual({
      out: "\\u $A \\[\x1b[0;32m\\]main\\[\x1b[0m\\]",
      err: "",
      code: 0,
    });
    expect([".", "unborn"].map((cwd) => generate([], { cwd }))).toEqual(
      [1, 2].map((code) => ({ out: "\\W $ ", err: "", code })),
    );
    expect([generate(["-h"]).code, generate(["-x"]).code, generate(["-H"]).out]).toEqual([
      0,
      1,
      expect.stringContaining("GP_WD_STYLE"),
    ]);
  });

  for (const [shell, tool, rc] of [
    [
      "bash",
      "generate-prompt",
      `export GP_GIT_PROMPT='$\\pl \\\\\\pr $(: \\pl)> '; PROMPT_COMMAND='PS1="$(generate-prompt)"'`,
    ],
    ["bash", "gitprompt", `PROMPT_COMMAND='PS1="$(gitprompt -format=%h)> "'`],
    ["bash", "gitprompt", `PS1='$(gitprompt -format=%h)> '`],
    [
      "zsh",
      "roadrunner",
      `setopt prompt_subst; export ROADRUNNER_PROMPT='?git:#{head}> '; precmd() { PROMPT=$(roadrunner) }`,
    ],
  ]) {
    needs(shell)(`names stay text under ${rc}`, async () => {
      world.box.link(tool);
      world.box.repository("$(touch x)");
      const screen = world.screen(shell, rc, { cwd: "$(touch x)" });
      await screen.sees(">");
      for (const name of ["$(touch${IFS}x)", "(touch${IFS}x)", "`touch${IFS}x`", "%F{red}"]) {
        world.box.sh('git checkout -qb "$B"', { cwd: "$(touch x)", env: { B: name } });
        expect((await screen.run("true")).replaceAll("ˋ", "`")).toContain(name);
        expect(world.has("$(touch x)/x")).toBe(false);
      }
    });
  }
});

test("the minimal theme", () => {
  const minimal = (cwd, env) => world.box.run(["--theme", "minimal", "--shell", "raw"], { cwd, env }).out;
  world.box.repository("code/r");
  expect(minimal("code/r")).toBe("\n\x1b[36m~/c/r \x1b[0m(main \x1b[32m•\x1b[0m)\n▲ ");
  expect(minimal("code/r", { PATH: "/none" })).toContain("(main ?)");
  world.box.write("code/r/new", "");
  expect(minimal("code/r")).toContain("\x1b[31m×");
});
