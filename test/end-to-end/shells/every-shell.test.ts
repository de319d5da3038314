// What every shell in the table must do, each in a real terminal.
import { describe, expect } from "bun:test";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import fc from "fast-check";
import { BINARY } from "../../../scripts/support/sandbox";
import { initLine, LAUNCHES, OTHER_SHELLS } from "../../../scripts/support/shells";
import { kindOf, SHELL_NAMES } from "../../../src/shells";
import { expectProperty } from "../../support/property";
import { extraIf, needs, runs, until, useWorld } from "../../support/world";

const world = useWorld();
const POSIX = ["ksh", "mksh", "dash", "ash"];

/** Each shell's way to start a job, and to read a file of its own code. */
const JOB = { nu: "job spawn { sleep 5sec } | ignore", powershell: "$null = Start-ThreadJob { sleep 5 }" };
const SOURCE = {
  powershell: "gc ~/saved -Raw | iex",
  elvish: "eval (slurp < ~/saved)",
  ...Object.fromEntries(POSIX.map((name) => [name, ". ~/saved"])),
};
const VI = {
  zsh: "bindkey -v; KEYTIMEOUT=1",
  fish: "set -g fish_escape_delay_ms 10; fish_vi_key_bindings",
  nu: "$env.config.edit_mode = 'vi'",
  xonsh: "$VI_MODE = True",
  powershell: "Set-PSReadLineOption -EditMode Vi",
};
const UNFINISHED = { tcsh: "foreach a (1)", nu: "[", xonsh: "if 1:", powershell: "if (1) {" };

/** Waits for the cursor to stand right after this. */
const cursorAfter = (screen, text) =>
  until(
    () => screen.beforeCursor().endsWith(text),
    () => `the cursor is not after ${JSON.stringify(text)}:\n${screen.beforeCursor()}|`,
  );

const TRICKS = String.raw`%n %~ %{ {user} {RED} {{ } ! !! \! \w \[ \\ \ ^G $X $ $( $(touch${"${IFS}"}ran) ' " * é 日 ;`
  .split(" ")
  .concat("`touch ran`", "\\`touch ran\\`", "`", "${X}", "$((1+1))");

for (const shell of SHELL_NAMES) {
  const test = needs(LAUNCHES[shell].program);
  const testWith = (feature) =>
    kindOf(shell).features.includes(feature) ? test : extraIf(false, `a shell with ${feature}`);
  const start = async (script, first, options = {}) => {
    world.box.write("my  p.subline", script);
    const rc = options.rc ?? initLine(shell, `-f '${world.box.home}/my  p.subline'`);
    const screen = world.screen(shell, `${options.before ?? ""}\n${rc}`, options);
    await cursorAfter(screen, first);
    return screen;
  };
  const enter = async (screen, line, prompt) => {
    screen.type(`${line}\r`);
    await cursorAfter(screen, prompt);
  };

  describe(shell, () => {
    test("the facts arrive", async () => {
      const script =
        'shell-name _ basename(dir) " e" exit-code " j" jobs _ columns if is-first-prompt " first" $X "> "';
      const screen = await start(script, `${shell} ~ e0 j0 70 first> `, { columns: 70 });
      await enter(screen, "sh -c 'exit 3'", "~ e3 j0 70> ");
      await enter(screen, "cd /usr", "usr e0 j0 70> ");
      await enter(screen, LAUNCHES[shell].exports("X", "x"), "usr e0 j0 70x> ");
      // These cannot count their jobs, so subline does, from /proc.
      if (process.platform === "linux" || !["tcsh", "dash", "ash"].includes(shell))
        await enter(screen, JOB[shell] ?? "sleep 5 &", "j1 70x> ");
    });

    testWith("duration")(
      "a slow command has its duration, and an empty line or a quick command after it does not",
      async () => {
        const screen = await start('if gt(duration, 250) "slow" else "quick" "> "', "quick> ");
        for (const quick of ["", "cd /usr"]) {
          await enter(screen, "sh -c 'sleep 0.3'", "slow> ");
          await enter(screen, quick, "quick> ");
        }
      },
    );

    test("the first command's duration is its own", async () => {
      const screen = await start('exit-code if gt(duration, 400) " slow" "> "', "0> ");
      await Bun.sleep(500);
      await enter(screen, "sh -c 'exit 1'", "1> ");
    });

    test("git status is exact", async () => {
      world.box.repository("r", "touch new");
      const screen = await start('git-branch if not(git-stale) { " ?" git-untracked } "> "', "main ?1> ", {
        cwd: "r",
        env: { SUBLINE_TIMEOUT: "900" },
      });
      await enter(screen, "touch other", "main ?2> ");
    });

    test("any text comes back as itself, and nothing runs", async () => {
      const screen = await start('[text(red)] { "<" read("~/text") ">" } " > "', "<> > ", { columns: 400 });
      const text = fc.array(fc.constantFrom(...TRICKS), { minLength: 10, maxLength: 20, size: "max" });
      const property = fc.asyncProperty(text, async (pieces) => {
        world.box.write("text", pieces.join(""));
        await enter(screen, "", `<${pieces.join("")}> > `);
      });
      await expectProperty(property, {
        ...runs(10),
        examples: [[TRICKS]],
        endOnFailure: true,
        includeErrorInReport: true,
      });
      expect(world.has("ran")).toBe(false);
    });

    for (const LANG of ["C.UTF-8", "C"]) {
      test(`a long line wraps in the right column under a coloured prompt, with LANG=${LANG}`, async () => {
        const script =
          '[bold text(red)] { "top" } "\\n" link("https://x/") { [text(#102030) bg(green)] { $X } } " ❯ > "';
        const screen = await start(script, " > ", { columns: 40, env: { LANG, X: "a$b`c!" } });
        const cell = (x) => screen.terminal.buffer.active.getLine(screen.rows().length - 1).getCell(x);
        expect([cell(0).getBgColor(), cell(5).getBgColor(), cell(8).isBgDefault()]).toEqual([2, 2, true]);
        const line = "0123456789".repeat(4);
        screen.type(line);
        // mksh scrolls the line sideways, and marks that two columns from the edge.
        if (shell === "mksh")
          return until(
            () => screen.rows().at(-1).indexOf("<") === 38,
            () => screen.text(),
          );
        await cursorAfter(screen, ` > ${line}`);
        if (shell === "dash") return;
        screen.type("\x7f".repeat(15));
        await cursorAfter(screen, ` > ${line.slice(0, 25)}`);
        screen.type(shell === "elvish" ? "\x1b[H" : "\x01");
        await until(
          () => screen.terminal.buffer.active.cursorX === 11,
          () => `${screen.beforeCursor()}|`,
        );
      });
    }

    test("a deleted folder, a broken script and a missing binary each leave a prompt", async () => {
      world.box.sh(`rm bin/subline; cp ${BINARY} bin/subline; mkdir gone`);
      const screen = await start('basename(dir) exit-code "> "', "gone0> ", { cwd: "gone" });
      rmSync(world.box.path("gone"), { recursive: true });
      await enter(screen, "", "\ngone0> ");
      await enter(screen, "cd /usr", "usr0> ");
      world.box.write("my  p.subline", "oops");
      await enter(screen, "sh -c 'exit 1'", "usr1> ");
      await enter(screen, "sh -c 'exit 2'", "usr2> ");
      expect(screen.text().match(/unknown name "oops"/g)).toHaveLength(1);
      rmSync(world.box.path("bin/subline"));
      screen.type("sh -c 'echo al$0' ive\r");
      await until(
        () => /alive\n.*[>$#] $/s.test(screen.beforeCursor()),
        () => screen.text(),
      );
    });

    test("the output also works from a file, and twice", async () => {
      world.box.write("p", 'exit-code "> "');
      world.box.sh(`subline init ${POSIX.includes(shell) ? "sh" : shell} -f p > saved`);
      const source = SOURCE[shell] ?? "source ~/saved";
      const screen = await start("", "0> ", { rc: `${source}\n${source}` });
      await enter(screen, "sh -c 'exit 4'", "4> ");
      await enter(screen, "sh -c 'env > ~/env'", "0> ");
      expect(readFileSync(world.box.path("env"), "utf8")).not.toMatch(/^(?:_subline\w*|PROMPT_COMMAND|PS1)=/m);
    });

    testWith("right")("the right prompt", async () => {
      const screen = await start('"> " right { "{R}" }', "> ");
      await screen.sees(/> {70,}\{R\}$/);
    });

    testWith("title")("the title", async () => {
      const screen = await start('"> " title { "{user} %n" }', "> ");
      await until(
        () => screen.title === "{user} %n",
        () => screen.title,
      );
    });

    testWith("continuation")("the continuation prompt", async () => {
      const screen = await start('"prompt> " continuation { "...... " }', "> ");
      screen.type(`${UNFINISHED[shell] ?? "if true"}\r`);
      await screen.sees(/\n\.{6}/);
    });

    testWith("transient")("a finished prompt collapses", async () => {
      const screen = await start('"top\\nlong> " transient { "short> " }', "long> ");
      screen.type("printf 'o%s\\n' ut\r");
      await screen.sees(/^short> printf.*\nout\ntop\nlong>$/m);
    });

    // nu makes its transient prompt before it reads the line.
    testWith(shell === "nu" ? "" : "transient")("a clock in a finished prompt tells the time of Enter", async () => {
      const screen = await start('let now = time("%s") now "> " transient { "at" now "> " }', "> ");
      await Bun.sleep(1100);
      const entered = Math.floor(Date.now() / 1000);
      screen.type("printf 'o%s\\n' ut\r");
      expect(Number(/^at(\d+)/m.exec(await screen.sees(/\nout\n/))[1])).toBeGreaterThanOrEqual(entered);
    });

    testWith("vi-mode")("the vi mode", async () => {
      const screen = await start('"top\\n" vi-mode "> "', "insert> ", { before: VI[shell] });
      screen.type("\x1b");
      await cursorAfter(screen, "top\nnormal> ");
    });

    testWith("pipeline")("a pipeline's codes", async () => {
      await enter(await start('pipe-status "> "', "> "), "sh -c 'exit 3' | sh -c 'exit 4'", "3|4> ");
    });

    testWith("repainting")("a slow fact repaints the prompt", async () => {
      world.box.program("slow", "sleep 0.3; cat ~/fact");
      world.box.write("fact", "old");
      const screen = await start('stdout("slow") "> "', "old> ");
      world.box.write("fact", "new");
      screen.type("\r");
      await cursorAfter(screen, "new> ");
      screen.type("typed");
      await cursorAfter(screen, "new> typed");
    });
  });
}

describe("--shell, without init", () => {
  const ONE_SHOT = {
    nu: ["$env.PROMPT_INDICATOR = ''; $env.PROMPT_COMMAND = {|| subline --shell nu -f ~/p }"],
    elvish: ["set edit:prompt = { subline --shell elvish -f ~/p }"],
    xonsh: ["$PROMPT = lambda: $(subline --shell xonsh -f ~/p)"],
    powershell: ["function prompt { subline --shell powershell -f ~/p }"],
    tcsh: ["alias precmd 'set prompt = \"`subline --shell tcsh -f ~/p`\"'"],
  };
  for (const shell of OTHER_SHELLS) {
    const test = needs(LAUNCHES[shell].program);
    const start = (rc) => {
      world.box.write("p", '[bold] { "<" $X ">" } " > "');
      return world.screen(shell, rc, { columns: 400, env: { X: TRICKS.join("") } });
    };
    test(`${shell} shows any text as it is`, async () => {
      await cursorAfter(start(ONE_SHOT[shell] ?? "PS1='$(subline --shell sh -f ~/p)'"), `<${TRICKS.join("")}> > `);
      expect(world.has("ran")).toBe(false);
    });
    if (!POSIX.includes(shell)) continue;
    test(`${shell} runs nothing when it expands the prompt again`, async () => {
      await cursorAfter(start("PS1=$(subline --shell sh -f ~/p)"), "> > ");
      expect(world.has("ran")).toBe(false);
    });
  }
});

needs("tcsh", "direnv")("in tcsh, direnv's change shows at once", async () => {
  world.box.write("d/.envrc", "export X=inside");
  world.box.sh("direnv allow d");
  const screen = world.screen("tcsh", `eval \`direnv hook tcsh\`\n${initLine("tcsh", "-e 'env(X) host'")}`);
  await screen.sees(/\w$/);
  screen.type("cd d\r");
  await screen.sees(/^inside.*$/m);
});

needs("tcsh")("tcsh keeps the user's own hooks", async () => {
  const screen = world.screen("tcsh", `alias precmd 'echo be\\fore'\n${initLine("tcsh", '-e "exit-code"')}`);
  await screen.sees("before\n0");
  screen.type("false\r");
  await screen.sees("before\n1");
});

needs("xonsh")("xonsh outlives its helper, and works with readline", async () => {
  world.box.write("p", '[bold] { exit-code "{user}" } "> "');
  const screen = world.screen("xonsh", initLine("xonsh", "-f ~/p"), { program: ["xonsh", "--shell-type", "readline"] });
  await cursorAfter(screen, "0{user}> ");
  expect(screen.helpers()).toHaveLength(1);
  process.kill(screen.helpers()[0], "SIGKILL");
  screen.type("sh -c 'exit 5'\r");
  await cursorAfter(screen, "5{user}> ");
});

for (const [shell, env] of ["nu", "elvish"].flatMap((name) => [
  [name, {}],
  [name, { SUBLINE_PORTABLE: "1" }],
])) {
  needs(shell)(
    `${shell}'s helper is replaced if it dies or hangs, and ends with it${env.SUBLINE_PORTABLE ? ", portably" : ""}`,
    async () => {
      const screen = await world.start(shell, 'exit-code $X "> "', { env });
      await cursorAfter(screen, "0> ");
      for (const [code, signal] of ["SIGKILL", "SIGSTOP"].entries()) {
        const [old] = await until(
          () => screen.helpers().length === 1 && screen.helpers(),
          () => `${screen.helpers()} for\n${screen.text()}`,
        );
        process.kill(old, signal);
        screen.type(`${LAUNCHES[shell].exports("X", signal)}; sh -c 'exit ${code + 1}'\r`);
        await cursorAfter(screen, `${code + 1}${signal}> `);
        screen.type("cd /usr\r");
        await cursorAfter(screen, `0${signal}> `);
        expect(screen.helpers()).not.toContain(old);
      }
      screen.type("exit\r");
      await until(
        () =>
          screen.helpers().length === 0 &&
          readdirSync(world.box.path(".tmp")).every((name) => !name.startsWith("subline")),
      );
    },
  );
}
