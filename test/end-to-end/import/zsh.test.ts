// A prompt imported from zsh looks as zsh itself draws it.
import { expect } from "bun:test";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { initLine } from "../../../scripts/support/shells";
import { cellsOf } from "../../support/cells";
import { expectProperty } from "../../support/property";
import { needs, runs, useWorld } from "../../support/world";

const world = useWorld();
const test = needs("zsh");
const RESET = "reset_color=$'\\e[0m'; typeset -A fg=(red $'\\e[31m' blue $'\\e[34m'); setopt prompt_subst";

function imported(rc) {
  world.box.write(".zshrc", `${RESET}\n${rc}\n`);
  const { out, err, code } = world.box.run(["import", "zsh"]);
  world.box.write("p.subline", out);
  return { script: out, err, code };
}

const ours = (cwd, code = 0, ...more) =>
  world.box.run(["--shell", "raw", "-f", world.box.path("p.subline"), "--exit-code", String(code), ...more], { cwd })
    .out;
const theirs = (cwd, code = 0) =>
  world.box.exec(
    [
      "zsh",
      "-fc",
      `. ~/.zshrc; for f in $precmd_functions; do (exit ${code}); $f; done; (exit ${code}); print -rnP -- "$PROMPT"`,
    ],
    { cwd },
  ).out;

async function expectAlike(places, codes = [0, 3]) {
  for (const cwd of places)
    for (const code of codes)
      expect([cwd, code, await cellsOf(ours(cwd, code))]).toEqual([cwd, code, await cellsOf(theirs(cwd, code))]);
}

function repositories() {
  world.box.repository("clean");
  world.box.repository("dirty", "echo x > a; echo y > src/b; git add src; touch new");
  world.box.repository("tagged", "git tag v1; git checkout -q --detach");
  return [".", "/usr/share", "clean/src", "dirty", "tagged"];
}

test("any mix of escapes", async () => {
  const plain = fc.constantFrom(
    ..."a %% %n %m %~ %2~ %-1~ %c %/ %C %? %# %j %B %b %U %u %S %s %F{red} %F{200} %3F %f %K{blue} %k %D{%Y}".split(
      " ",
    ),
    "%{$fg[red]%}",
    "%{$reset_color%}",
  );
  const run = fc.array(plain, { maxLength: 4 }).map((parts) => parts.join(""));
  const choice = fc
    .tuple(fc.constantFrom("?", "3?", "!", "2~", "3/", "1j"), run, run)
    .map(([ask, yes, no]) => `%(${ask}:${yes}:${no})`);
  const cut = fc.constantFrom("%6<..<%~%<<", "%5>~>%/%>>", "%9<…<%n@%m%<<");
  world.box.folder("one/two/three");
  const holds = async (parts) => {
    expect(imported(`PROMPT='${parts.map((part) => `${part}%b%u%s%f%k`).join("")}|'`).err).toBe("");
    await expectAlike(["one/two/three", "/"], [3]);
  };
  await expectProperty(
    fc.asyncProperty(fc.array(fc.oneof(run, choice, cut), { minLength: 3, maxLength: 6 }), holds),
    runs(25),
  );
});

test("expansions, functions and git's commands become facts", async () => {
  const { script, err } = imported(
    String.raw`
    sign() { if [[ $1 -ne 0 ]]; then echo -n "%F{red}$1"; else echo -n ok; fi }
    place() { case $PWD in /usr*) print system;; *) print -r -- $\{PWD/#$HOME/\~};; esac }
    head_() {
      local name marks=()
      name=$(git symbolic-ref --short HEAD 2>/dev/null) || name=$(git describe --tags --exact-match 2>/dev/null) || return
      (( $#name > 3 )) && name[3,-2]=…
      git diff --quiet || marks+=edited
      [ -n "$(git status --porcelain | grep '^??')" ] && marks+=new
      (( $#marks )) && name+=:
      echo -n a $marks $NOTHING b "$NOTHING" ''
      printf '(%s)%s' $\{name:u} "$\{(j:,:)marks}"
    }
    PROMPT='$(sign $?)%f $(place) $\{PWD:t} $\{NOTHING:-none}$\{HOME:+ home} $(head_) $((1 + 2 * 3))>'`.replaceAll(
      "$\\{",
      "${",
    ),
  );
  expect([err, script.includes("zsh-command")]).toEqual(["", false]);
  await expectAlike(repositories());
});

test("vcs_info, with a hook and a format that a hook chooses", async () => {
  const { err } = imported(`autoload -Uz vcs_info
    zstyle ':vcs_info:*' check-for-changes true; zstyle ':vcs_info:*' stagedstr '%F{green}+'; zstyle ':vcs_info:*' formats '%s'
    zstyle ':vcs_info:git*+set-message:*' hooks new
    +vi-new() { if git ls-files --others --exclude-standard | grep -q .; then hook_com[misc]='?'; fi }
    before() { zstyle ':vcs_info:git:*' formats '[%r:%S %b%u%c%m%f]'; vcs_info }
    precmd_functions=(before); PROMPT='\${vcs_info_msg_0_}>'`);
  expect(err).toContain(
    "$(git ls-files --others --exclude-standard | grep -q .), for this use of git, stays a command",
  );
  await expectAlike(repositories(), [0]);
});

test("vcs_info may be a hook itself", async () => {
  imported(
    "autoload -Uz vcs_info; zstyle ':vcs_info:*' enable git; precmd_functions=(vcs_info); PROMPT='$vcs_info_msg_0_>'",
  );
  await expectAlike(repositories(), [0]);
});

test("a folder that hash -d has named shows by that name", () => {
  world.box.folder("work/shop/src");
  imported("hash -d s=~/work/shop; PROMPT='%~>'");
  expect([ours("work/shop/src"), ours("work")]).toEqual(["~s/src>", "~/work>"]);
});

test("Oh My Zsh's functions for git come from subline's own facts", () => {
  repositories();
  world.box.write(
    "omz/lib/git.zsh",
    "git_prompt_info() { false }; git_prompt_status() { false }; parse_git_dirty() { false }",
  );
  const marks = "PREFIX='<' SUFFIX='>' DIRTY=! CLEAN== MODIFIED=M UNTRACKED=U".replace(
    /\w+=/g,
    "ZSH_THEME_GIT_PROMPT_$&",
  );
  imported(`. ~/omz/lib/git.zsh; ${marks}; PROMPT='$(git_prompt_info)$(git_prompt_status).'; RPROMPT=%?`);
  world.box.sh("git -C tagged config oh-my-zsh.hide-dirty 1; touch tagged/new");
  expect([".", "clean", "dirty", "tagged"].map((cwd) => ours(cwd))).toEqual([".", "<main=>.", "<main!>MU.", "<v1=>U."]);
  expect(ours(".", 4, "--part", "right")).toBe("4");
});

test("segments in agnoster's manner are joined by its arrows", async () => {
  imported(`CURRENT_BG=NONE SEGMENT_SEPARATOR='>'
    prompt_segment() {
      if [[ $CURRENT_BG != (NONE|$1) ]]; then print -n " %K{$1}%F{$CURRENT_BG}$SEGMENT_SEPARATOR"; fi
      print -n "%K{$1}%F{$2} $3"; CURRENT_BG=$1
    }
    prompt_end() { print -n " %k%F{$CURRENT_BG}$SEGMENT_SEPARATOR%f" }
    all() { local code=$?; (( code )) && prompt_segment black red x; prompt_segment black white %n; prompt_segment blue black %~; prompt_end }
    PROMPT='$(all) '`);
  await expectAlike(["."]);
});

test("an unset variable is 0 in a sum, and a count of 0 shows as a default", async () => {
  imported("PROMPT='$(( VIRTUAL_ENV + 1 )) $(( $VIRTUAL_ENV + 2 )) ${VIRTUAL_ENV:-$?} ${VIRTUAL_ENV:-%j}>'");
  await expectAlike(["."]);
});

test("a $? that zsh would take from an earlier command is named", () => {
  const isNamed = (rc) => imported(`f() { echo $? }; ${rc}`).err.includes("$? is the exit code");
  const prompts = ["PROMPT='$(false)$?'", "PROMPT='$(false)$(f)'", "PROMPT='$(f)$(false)%?' RPROMPT='$?'"];
  expect(prompts.map(isNamed)).toEqual([true, true, false]);
});

test("a pattern takes a command's lines as one text", async () => {
  const tests = "[[ $v == c* ]] && echo -n 1; [[ $v == a*d ]] && echo -n 2; [[ $v =~ b$ ]] && echo -n 3";
  imported(`f() { v=$(cat ~/lines); echo -n "\${v##*/} \${v%%/*} \${v%/*} "; ${tests} }; PROMPT='$(f)>'`);
  world.box.write("lines", "a/b\nc/d");
  expect(ours(".")).toBe("d a a/b\nc 2>");
  await expectAlike(["."], [0]);
});

test("names stay text, even where the theme expands them twice", () => {
  world.box.repository("%F{red}$(touch ran)", "git switch -qc '%n`touch${IFS}ran`'");
  imported(`set_() { PROMPT="$(git branch --show-current) \${PWD:t} \${(e)PWD:t}" }; precmd_functions=(set_)`);
  const cwd = "%F{red}$(touch ran)";
  expect([ours(cwd), world.has(`${cwd}/ran`)]).toEqual([`%n\`touch\${IFS}ran\` ${cwd} ${cwd}`, false]);
});

test("what cannot be followed stays a command, and the import says so", async () => {
  const { script, err } = imported(`MARK=+; dots() { repeat 3 print -n "%F{red}$MARK" }; PROMPT='$(dots)%f %_>'`);
  expect(err).toBe(
    "subline: $(dots), for a loop, stays a command: zsh runs it in the folder at each prompt, which is slow and not sealed. A style that it leaves on ends with it\n",
  );
  expect(script).toContain("# $(dots), for a loop, stays a command");
  await expectAlike(["."], [0]);
});

test("what a hook sets as a command starts is read from the running zsh", async () => {
  const rc = "preexec() { last=${1[1,4]} }; PROMPT='[$last]>'";
  expect(imported(rc).err).toContain("$last is set by preexec: it is read at each prompt");
  const screen = world.screen("zsh", `${rc}\n${initLine("zsh", "-f ~/p.subline")}`);
  await screen.sees("[]>");
  expect(await screen.run("true")).toBe("[true]>");
});

test("runaway code ends in a note or a message", () => {
  const doubling = `f() { x=a; for i in ${"1 ".repeat(60)}; do [[ -e $PWD/$i$x ]] && x=$x$x || x+=$PWD; done; echo $x }`;
  for (const rc of [
    `${doubling}; PROMPT='$(f)'`,
    "f() { f; f }; PROMPT='$(false && f; [[ -e x ]] && f)'",
    `PROMPT='${"%(?.".repeat(500)}'`,
    `PROMPT='${"${".repeat(500)}'`,
  ])
    expect(imported(rc)).toMatchObject({ code: 0, err: expect.stringMatching(/stays a command|is left out/) });
});

test("an rc file that ends the shell is reported, and one that prints is not part of the prompt", () => {
  expect(imported("echo bye; exit")).toMatchObject({
    code: 1,
    err: expect.stringContaining('.zshrc: zsh cannot be asked for its prompt: it ends the shell, after "bye"'),
  });
  expect(imported("echo hello; PROMPT=x").err).toBe("subline: what the config printed is left out: hello\n");
  expect(ours(".")).toBe("x");
});

test("setup saves the theme as a script, turns it off, and can be undone", () => {
  const rc = `ZSH_THEME=mine\n[[ -z $ZSH_THEME ]] || PROMPT='mine %~>'\n`;
  world.box.write(".zshrc", rc);
  expect(world.box.run(["setup", "--yes", "--shell", "zsh"]).out).toContain(
    "prompt.subline with your prompt, translated.",
  );
  expect([world.box.run(["--shell", "plain"]).out, readFileSync(world.box.path(".zshrc"), "utf8")]).toEqual([
    "mine ~>",
    expect.stringMatching(/^if ! command[^;]*; then ZSH_THEME=mine; fi\n.*init zsh\)"; fi\n$/s),
  ]);
  world.box.run(["setup", "--undo"]);
  expect([readFileSync(world.box.path(".zshrc"), "utf8"), world.has(".config/subline/prompt.subline")]).toEqual([
    rc,
    false,
  ]);
});

for (const shell of ["bash", "zsh"]) {
  needs("zsh", shell)(`the number in the history counts on in ${shell}`, async () => {
    imported("PROMPT='n%!>'");
    const screen = world.screen(shell, initLine(shell, "-f ~/p.subline"));
    await screen.sees("n1>");
    expect(await screen.run("true")).toBe("n2>");
  });
}
