// A prompt that `setup` keeps is whole, and what it says of the gain is so.
import { expect } from "bun:test";
import { readFileSync } from "node:fs";
import { kindOf } from "../../src/shells";
import { setUpIn } from "../support/set-up";
import { needs, useWorld } from "../support/world";

const world = useWorld();
const read = (path) => readFileSync(world.box.path(path), "utf8");
const SAME = /The prompt is the same at home.*Done\./s;
const SEALED = /It is sealed/;

const setUp = setUpIn(world);

const SEES_ALL = {
  bash: `note() { codes="\${PIPESTATUS[*]}"; }; PROMPT_COMMAND=note; PS1='[$codes|\\j|$?]> '`,
  zsh: `bindkey -v; setopt prompt_subst; codes() { print -rn -- $pipestatus }
    zle-keymap-select() { zle reset-prompt }; zle -N zle-keymap-select; PROMPT='[$(codes)|%j|%?|\${\${KEYMAP:-main}/viins/main}]> '`,
  fish: `fish_vi_key_bindings; function fish_mode_prompt; end
    function fish_prompt; set -l codes $pipestatus; echo -n "[$codes|"(count (jobs -p))"|$fish_bind_mode]> "; end`,
};

for (const [shell, rc] of Object.entries(SEES_ALL)) {
  needs(shell)(`in ${shell}, a kept prompt sees the pipeline, the job and the mode`, () => {
    const mode = shell === "bash" ? "" : ", in vi's normal mode";
    expect(setUp(shell, rc)).toContain(`with a background job, after a failed pipeline${mode} and after a failure.`);
  });
}

/** Each shows a word in one scene alone, and only until subline's line has been written. */
const ONLY_BEFORE = {
  "with a background job": ["zsh", "(( $#jobstates ))"],
  "after a failed pipeline": ["zsh", "[[ $codes == '1 0' ]]"],
  "on a detached HEAD": ["zsh", "[[ $PWD == */attic ]]"],
  "in vi's normal mode": ["fish", "test $fish_bind_mode = default"],
  "after a failure": ["fish", "test $code = 1"],
};

for (const [scene, [shell, test]] of Object.entries(ONLY_BEFORE)) {
  needs(shell)(`a prompt that differs ${scene} is taken back`, () => {
    const rc =
      shell === "zsh"
        ? `setopt prompt_subst; precmd() { codes=$pipestatus; word=; ${test} && (( ! $+SUBLINE_PID )) && word=mine }; PROMPT='a b c $word> '`
        : `fish_vi_key_bindings; function fish_mode_prompt; end
           function fish_prompt; set -l code $status; ${test}; and not set -q SUBLINE_PID; and echo -n mine; echo -n '> '; end`;
    expect(setUp(shell, rc)).toContain(`cannot be kept as it is: ${scene}, the text differs. Nothing was changed.`);
    expect([read(kindOf(shell).rcFile), world.has(".config/subline/prompt.subline")]).toEqual([`${rc}\n`, false]);
  });
}

const VCS_INFO = `autoload -Uz vcs_info; zstyle ':vcs_info:*' enable git; zstyle ':vcs_info:*' check-for-changes true
  zstyle ':vcs_info:*' formats '%b%u%c'; setopt prompt_subst; PROMPT='%1~ \${vcs_info_msg_0_}> '`;

for (const [what, hook, idle] of [
  ["vcs_info as a hook", "precmd_functions+=(vcs_info)", "vcs_info"],
  ["a hook that also sets the title", String.raw`precmd() { vcs_info; print -Pn '\e]0;%~\a' }`, "vcs_info"],
  ["a hook that prints a line", 'precmd() { vcs_info; print -rP "%n $vcs_info_msg_0_" }', "vcs_info precmd"],
  [
    "a hook that runs git",
    "precmd() { vcs_info; dirty=; [[ -z $(git status --porcelain 2>/dev/null) ]] || dirty=! }; RPROMPT='$dirty'",
    "vcs_info precmd",
  ],
]) {
  needs("zsh")(`${what} is replaced, and the prompt is sealed`, () => {
    const said = setUp("zsh", `${VCS_INFO}\n${hook}`);
    expect(said).toMatch(SAME);
    expect(said).toMatch(SEALED);
    expect(said).toMatch(/a prompt took [\d.]+ ms and now takes [\d.]+ ms: it is/);
    expect(read(".zshrc")).toContain(`then function ${idle} { : }; eval`);
  });
}

for (const [what, rest, reason] of [
  [
    "a title",
    String.raw`precmd() { vcs_info; print -n "\e]0;$vcs_info_msg_0_\a" }`,
    "it does more than build the prompt",
  ],
  ["a key", "precmd() { vcs_info }; bindkey -s '^G' 'echo $vcs_info_msg_0_'", "a key reads what it sets"],
  [
    "an alias, by way of its own hook,",
    "precmd() { vcs_info }; zstyle ':vcs_info:git*+set-message:*' hooks top; +vi-top() { TOP=$hook_com[base] }; alias up='cd $TOP'",
    "an alias reads what it sets",
  ],
  ["a function", "precmd() { vcs_info }; branch() { echo $vcs_info_msg_0_ }", "branch reads what it sets"],
]) {
  needs("zsh")(`vcs_info stays on where ${what} reads it, and setup says so`, () => {
    const said = setUp("zsh", `${VCS_INFO}\n${rest}`);
    expect(said).toMatch(new RegExp(`precmd still runs at each prompt, as ${reason}.*It is not sealed.*Done`, "s"));
    expect(read(".zshrc")).not.toContain("{ : }");
  });
}

needs("zsh")("a theme is not called sealed while an old hook still runs git", () => {
  expect(setUp("zsh", "precmd() { git status &>/dev/null }", "--theme", "lean")).toContain(
    "not sealed: something else",
  );
});

needs("zsh")("an import after a hook was turned off is refused, as it would lack that hook's work", () => {
  setUp("zsh", `setopt prompt_subst; precmd() { on=$(git branch --show-current 2>/dev/null) }; PROMPT='$on> '`);
  expect(world.box.run(["import", "zsh"]).err).toContain("has turned precmd off");
});

needs("zsh")("an autoloaded hook is read, with its styles and its empty map", () => {
  world.box.write(
    "functions/look",
    `local sign; zstyle -s ':mine:git' sign sign; repo=()
     git symbolic-ref -q HEAD &>/dev/null && repo[text]="$sign$(git branch --show-current)"`,
  );
  const rc = `fpath+=(~/functions); autoload -Uz look; typeset -gA repo; precmd_functions+=(look)
    zstyle ':mine:git' sign '@'; setopt prompt_subst; PROMPT='%1~\${repo[text]}> '`;
  expect(setUp("zsh", rc)).toMatch(SAME);
  world.box.repository("shop");
  expect(world.box.run(["--shell", "plain"], { cwd: "shop" }).out).toBe("shop@main> ");
});

needs("zsh")("a style that a hook sets is followed", () => {
  world.box.repository("shop");
  world.box.write(
    ".zshrc",
    `autoload -Uz vcs_info; chpwd() { zstyle ':vcs_info:git:*' formats '[%b]' }; precmd() { vcs_info }
     setopt prompt_subst; PROMPT='\${vcs_info_msg_0_}>'`,
  );
  const script = world.box.write("p.subline", world.box.run(["import", "zsh"]).out);
  expect(world.box.run(["--shell", "plain", "-f", script], { cwd: "shop" }).out).toBe("[main]>");
});

needs("zsh")("a hook that builds the prompt is not run twice, so its timer shows", async () => {
  const rc = `preexec() { began=yes }; precmd() { if [[ -n $began ]]; then RPROMPT="after-$began"; unset began; else RPROMPT=; fi }
    chpwd() { ls }; PROMPT='%1~> '`;
  expect(setUp("zsh", rc)).toMatch(SAME);
  const screen = await world.start("zsh", read(".config/subline/prompt.subline"), { before: rc });
  screen.type("true\r");
  await screen.sees(/after-yes/);
});

needs("zsh")("a prompt that the rc file chooses by the terminal, or that a function switches, gets a note", () => {
  const rc = `if [[ -n $SSH_CONNECTION ]]; then at='%m '; fi\nPROMPT="$at%1~> "\nshort() { PROMPT='> ' }`;
  expect(setUp("zsh", rc)).toMatch(
    /call of short no longer.*line 1 of ~\/.zshrc makes the prompt depend on \$SSH_CONNECTION/s,
  );
});

needs("nu")("a prompt of a shell that cannot be read is not replaced without a word", () => {
  expect(setUp("nu", '$env.PROMPT_COMMAND = {|| "mine" }')).toContain("cannot read a prompt that is written in nu");
});

needs("bash")("a prompt that colours what is typed is taken back", () => {
  expect(setUp("bash", String.raw`PS1='\[\e[32m\]\W> \[\e[93m\]'`)).toContain(
    "what you type has another colour. Nothing was",
  );
});

for (const [what, rc] of Object.entries({
  "a hook that lists each new folder": "chpwd() { ls -l }; PROMPT='%1~> '",
  "a hook that sets the prompt by its name": `append() { typeset -g "$1=\${(P)1}$2" }
    precmd() { clear_it PS1; append PS1 '%1~'; append PS1 '> ' }; clear_it() { typeset -g "$1=" }`,
  "jobs in a prompt that stays a command": `precmd() { zstyle -s :mine sign sign; PROMPT='%(1j.busy.idle) %2(j.many.few) %j %%j> ' }`,
  "jobs in a function that stays a command": `busy() { zstyle -s :mine sign sign; print -n '%(1j.%j.idle)' }
    setopt prompt_subst; PROMPT='$(busy)> '`,
})) {
  needs("zsh")(`${what} is kept`, () => expect(setUp("zsh", rc)).toMatch(SAME));
}

function setUpTheme(theme) {
  world.box.write("themes/prompt_mine_setup", `prompt_opts=(percent subst)\n${theme}`);
  return setUp("zsh", "fpath+=(~/themes); autoload -Uz promptinit; promptinit\nprompt mine");
}

for (const [why, theme] of Object.entries({
  "it gives a key to look-around": `look-around() { if [[ -n $BUFFER ]]; then zle accept-line; else ls; zle redisplay; fi }
    zle -N look-around; bindkey '^M' look-around; PROMPT='%1~> '`,
  "the prompt reads what arrive sets": `arrive() { zstyle -s :mine sign sign; place=$PWD:t }; chpwd_functions+=(arrive)
    shown() { zstyle -s :mine sign sign; print -rn -- $place }; PROMPT='$(shown)> '`,
})) {
  needs("zsh")(`a theme stays loaded where ${why}`, () => {
    const said = setUpTheme(theme);
    expect(said).toMatch(SAME);
    expect(said).toContain(`your theme is still loaded, as ${why}.`);
    expect(read(".zshrc")).toContain("\nprompt mine\n");
  });
}

needs("zsh")("a function that the prompt runs by eval outlasts its theme", () => {
  const theme = `folder() { print -rn -- %B$PWD:t%b }; piece=folder; PROMPT='$(eval "$piece")> '`;
  expect(setUpTheme(theme)).toMatch(SAME);
  expect(read(".zshrc")).not.toContain("\nprompt mine\n");
});

needs("zsh")("a hook that is still defined, but no longer runs, is run by the script", () => {
  const rc = `autoload -Uz promptinit; promptinit; prompt_themes+=(mine)
    prompt_mine_precmd() { zstyle -s :mine sign sign; PROMPT='%1~> ' }
    prompt_mine_setup() { precmd_functions+=(prompt_mine_precmd) }\nprompt mine`;
  expect(setUp("zsh", rc)).toMatch(SAME);
});
