// A script reads the variables of the user's shell, and calls its functions.
import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { cellsOf } from "../../support/cells";
import { needs, useWorld, withReal } from "../../support/world";

const world = useWorld();

const POSIX = {
  rc: `mood=calm; trio=(a "b c" d)
    greet() { echo called >> ~/calls; echo "hi $1"; echo; return 3; }
    last() { echo "was $?"; }
    again() { echo "still $?"; }
    unused() { touch ~/unused; }
    odd() { printf '%s' '$(touch ~/ran)\`touch ~/ran\`%~\\w'; printf '\\033]0;x\\007\\036\\001\\033[31m\\002red'; }`,
  change: "mood=wild",
  fails: "(exit 7)",
  sees: "was 7 still 7",
};
const SHELLS = {
  bash: { ...POSIX, rc: `set -u\n${POSIX.rc}` },
  zsh: POSIX,
  fish: {
    rc: `set mood calm; set trio a "b c" d
      function greet; echo called >> ~/calls; echo "hi $argv[1]"; echo; return 3; end
      function last; echo "was $status"; end
      function again; echo "still $status"; end
      function unused; touch ~/unused; end
      function odd; printf '%s' '$(touch ~/ran)\`touch ~/ran\`%~\\w'; printf '\\033]0;x\\007\\036\\001\\033[31m\\002red'; end`,
    change: "set mood wild",
    fails: "sh -c 'exit 7'",
    sees: "was 7 still 7",
  },
  powershell: {
    rc: `$mood = 'calm'; $trio = 'a', 'b c', 'd'
      function greet($name) { Add-Content ~/calls called; "hi $name"; ''; sh -c 'exit 3' }
      function last { "was $? $LASTEXITCODE" }
      function again { "still $? $LASTEXITCODE" }
      function unused { touch ~/unused }
      function odd { '$(touch ~/ran)\`touch ~/ran\`%~\\w' + "\`e]0;x\`a\`u{1e}\`u{1}\`e[31m\`u{2}red" }`,
    change: "$mood = 'wild'",
    fails: "sh -c 'exit 7'",
    sees: "was False 7 still False 7",
  },
};

describe.each(Object.keys(SHELLS))("%s", (shell) => {
  const { rc, change, fails, sees } = SHELLS[shell];
  const testHere = shell === "powershell" ? withReal("pwsh") : needs(shell);
  const start = (script, options) => world.start(shell, `${script} "> "`, { before: rc, ...options });
  const calls = () => readFileSync(world.box.path("calls"), "utf8").split("\n").length - 1;

  testHere("variables show as they change, and an array is a list", async () => {
    const script = `shell-var("mood") shell-var("none") for item in shell-var("trio") { "[\\(item)]" }
      if sees-shell && is-first-prompt "first"`;
    const screen = await start(script);
    await screen.sees(/calm\[a\]\[b c\]\[d\]first>/);
    expect(await screen.run(change)).toBe("wild[a][b c][d]>");
  });

  testHere("a function is called once for each prompt, and only where the script reaches it", async () => {
    const screen = await start(`let name = "a 'b' \\(shell-var("mood"))"
      shell-output("greet", name) _ shell-status("greet", name) _ shell-status("missing")
      if !shell-var("mood") shell-output("unused")`);
    await screen.sees(/hi a 'b' calm 3 127>/);
    expect(await screen.run(change)).toBe("hi a 'b' wild 3 127>");
    expect([calls(), world.has("unused")]).toEqual([2, false]);
  });

  testHere("each function sees how the last command ended", async () => {
    const screen = await start('shell-output("last") _ shell-output("again") _ exit-code');
    expect(await screen.run(fails)).toBe(`${sees} 7>`);
  });

  testHere("what a function prints stays text, and so does what it is given", async () => {
    world.box.folder("$(touch ran)';touch ran;'");
    const screen = await start('shell-output("odd") "\\n" shell-output("greet", basename(dir))', {
      cwd: "$(touch ran)';touch ran;'",
    });
    await screen.sees(/^\$\(touch ~\/ran\)`touch ~\/ran`%~\\w.*red\nhi \$\(touch ran\)';touch ran;'>/m);
    expect([world.has("ran"), world.has("$(touch ran)';touch ran;'/ran"), screen.raw.includes("\x1b]0;x")]).toEqual([
      false,
      false,
      false,
    ]);
  });

  testHere("it works without a helper, and calls a function once though its argument changes", async () => {
    const screen = await start(
      `shell-var("mood") if shell-var("mood") == "wild" { shell-output("last", read("/proc/sys/kernel/random/uuid")) }`,
    );
    for (let i = 0; i < 4; i++) {
      for (const pid of screen.helpers()) process.kill(pid, "SIGKILL");
      expect(await screen.run("cd .")).toBe("calm>");
    }
    expect(screen.helpers()).toEqual([]);
    expect(await screen.run(change)).toMatch(/^wildwas .*0>$/);
  });
});

needs("zsh")("zsh calls a function under the user's options, and reads what a later hook sets", async () => {
  const screen = await world.start("zsh", 'shell-output("words") _ shell-var("count") "> "', {
    before: 'setopt sh_word_split; words() { local text="é b c"; set -- $text; echo $# $#text }',
    after: "tick() { (( ++count )) }; precmd_functions+=(tick)",
  });
  await screen.sees(/3 5 1>/);
  expect(await screen.run(":")).toBe("3 5 2>");
});

describe("zsh-colours", () => {
  const drawn = (script, V) =>
    world.box.run(["--shell", "raw", "-e", script], { env: { V, COLORTERM: "truecolor" } }).out;
  const COLOURED = 'shell-var("V", zsh-colours=true)';

  needs("zsh")("gives the colours that zsh gives", async () => {
    for (const V of [
      "%F{red}a%K{4}b%fc%kd%F{208}e%F{#0a80ff}f%K{12}g%F{default}h%k%F{gr}i%F{none}j",
      "%Ba%Ub%Sc%bd%ue%sf 100%% %%F{red}g",
      "(%{%F{blue}%}⎈%{%f%}|%{\x1b[1;31m%}prod%{\x1b[0m%}%{%})",
    ]) {
      const theirs = world.box.exec(["zsh", "-fc", 'print -rnP -- "$V"'], { env: { V } }).out;
      expect((await cellsOf(drawn(COLOURED, V))).cells).toEqual((await cellsOf(theirs)).cells);
    }
  });

  test("reads nothing else, and nothing unless it is asked to", () => {
    const others =
      "%n %~ %(?.a.b) %5<<abcdefg %E %D{%Y} %{x%} %{\x1b]0;t\x07%} %{\x1b[2J\r%} %F{$(x)} %F{1;8} %F{red %";
    expect(drawn(COLOURED, others)).toBe(drawn('shell-var("V")', others));
    expect(drawn(COLOURED, others)).not.toMatch(/[\x00-\x1f]/);
    expect(drawn('shell-var("V") shell-var("V", zsh-colours=false)', "%Ba%%")).toBe("%Ba%%%Ba%%");
  });

  needs("zsh")("a branch's name in vcs_info's message cannot act", async () => {
    world.box.repository("r");
    const script = 'shell-var("vcs_info_msg_0_", zsh-colours=true) shell-output("say", "%Bx%b", zsh-colours=true) "> "';
    const screen = await world.start("zsh", script, {
      cwd: "r",
      before: `setopt prompt_subst prompt_bang; autoload -Uz vcs_info; precmd_functions+=(vcs_info)
        zstyle ':vcs_info:*' formats '%F{red}[%b]%f'; say() { print -r -- "$1$vcs_info_msg_0_" }`,
    });
    await screen.sees("[main]x[main]>");
    for (const name of ["$(touch${IFS}ran)", "`touch${IFS}ran`", "%n%1<<%(!.a.b)!", "%{$(>ran)%}", "%F{$(>ran)}"]) {
      world.box.exec(["git", "switch", "-qc", name], { cwd: "r" });
      expect(await screen.run(":")).toBe(`[${name}]x[${name}]>`);
    }
    expect(world.has("r/ran")).toBe(false);
  });
});

test("outside a shell's prompt, subline says what it cannot know", () => {
  const script = 'shell-var("A") shell-output("f") shell-status("f") if !sees-shell "!"';
  expect(world.show(script, { env: { A: "a" } })).toBe("a!");
  expect(world.box.run(["explain", "-e", script]).out).toMatch(/shell-output\("f"\) .* only your shell knows/);
  expect(world.box.run(["preview", "-e", script]).out).toMatch(/<A><f>0.*Only your shell knows/s);
});

test("what a script has read cannot choose the function", () => {
  expect(world.box.run(["check", "-e", "shell-output(git-branch)"]).err).toContain("a name that stands in the script");
});

needs("bash")("nor can it through a name of the script's own", async () => {
  const script = 'let name = $NAME shell-output(name) shell-var(name) shell-var("a[$(touch ran)]") "> "';
  await world.start("bash", script, { before: "export NAME=unused; unused() { touch ~/ran; }" });
  expect(world.has("ran")).toBe(false);
});

for (const [shell, rc] of Object.entries({
  bash: 'codes() { echo "${PIPESTATUS[*]}"; }',
  zsh: "codes() { echo $pipestatus }; zshexit() { touch ~/ended }",
  fish: "function codes; echo $pipestatus; end",
})) {
  needs(shell)(`in ${shell}, a function sees a pipeline's codes`, async () => {
    const screen = await world.start(shell, '"[" shell-output("codes") "]> "', { before: rc });
    screen.type("false | sh -c 'exit 3' | true\r");
    await screen.sees(/\[1 3 0\]> ?$/);
    expect(world.has("ended")).toBe(false);
  });
}

needs("bash")("a hook of bash's that was there first sees the command's codes and its last word", async () => {
  const before = 'note() { seen="$? ${PIPESTATUS[*]} $1"; }; PROMPT_COMMAND=\'note "$_"\'';
  const screen = await world.start("bash", '"[" shell-var("seen") "]> "', { before });
  screen.type(": one; false | (exit 3) | true\r");
  await screen.sees(/\[0 1 3 0 one\]> ?$/);
  screen.type("false two\r");
  await screen.sees(/\[1 1 two\]> ?$/);
});

for (const [shell, rc] of Object.entries({
  zsh: "n=1; tally() { echo $n }; bump() { (( ++n )); zle reset-prompt }; zle -N bump; bindkey '^T' bump",
  fish: "set n 1; function tally; echo $n; end; bind \\ct 'set n (math $n + 1); commandline -f repaint'",
})) {
  needs(shell)(`in ${shell}, a function is called again when the user's own key repaints`, async () => {
    const screen = await world.start(shell, '"[" shell-output("tally") "]> "', { before: rc });
    screen.type("\x14");
    await screen.sees(/\[2\]> ?$/);
  });
}
