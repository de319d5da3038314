// Beside the scripts of terminals and other tools, both sides work: subline's prompt, and their record of each command.
// TEST_NEIGHBOURS may name a folder of more scripts to source, each with its shell as its extension.
import { expect } from "bun:test";
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { needs, testIf, useWorld, withReal } from "../../support/world";

const world = useWorld();
const SCRIPT = 'exit-code if gt(duration, 150) " slow" " ours> "';
const KITTY = "/usr/lib/kitty/shell-integration";
const VTE = "/etc/profile.d/vte-2.91.sh";
const editor = Bun.which("code-server") && `${dirname(realpathSync(Bun.which("code-server")))}/../share`;
const [VS_CODE] = editor
  ? new Bun.Glob("**/terminal/common/scripts/shellIntegration.fish").scanSync({ cwd: editor, absolute: true })
  : [];
const vsCode = (name) => `${dirname(VS_CODE ?? "")}/shellIntegration${name}`;

/** It takes the first command after its own hook for the user's, as bash-preexec, iTerm2 and WezTerm do. */
const BY_TRAP = String.raw`
  finished() { local code=$?; printf '\e]633;D;%s\a' $code; return $code; }
  starting() { [[ $ready && $BASH_COMMAND != finished ]] || return 0; ready=; printf '\e]633;E;%s\a' "$BASH_COMMAND"; }
  waiting() { ready=1; }
  PROMPT_COMMAND=finished$'\n'$PROMPT_COMMAND$'\n'waiting
  trap starting DEBUG`;
/** It puts marks around PS1 after all other hooks, and takes them off as a command starts, as Ghostty does. */
const BY_WRAPPING = String.raw`
  wrap() { [[ $PS1 == *633* ]] || { plain=$PS1; PS1='\[\e]633;A\a\]'$PS1'\[\e]633;B\a\]'; }; }
  PS0=$PS0'\e]633;C\a'
  if [[ $PROMPT_COMMAND ]]; then PROMPT_COMMAND+=(wrap); else PROMPT_COMMAND=wrap; fi`;

const NEIGHBOURS = [
  ["a DEBUG trap", "bash", BY_TRAP],
  ["a wrapper of PS1", "bash", BY_WRAPPING],
  ["kitty", "bash", `export KITTY_SHELL_INTEGRATION=enabled; source ${KITTY}/bash/kitty.bash`, KITTY],
  [
    "kitty",
    "zsh",
    `export KITTY_SHELL_INTEGRATION=enabled; autoload -Uz ${KITTY}/zsh/kitty-integration; kitty-integration`,
    KITTY,
  ],
  ["kitty", "fish", `set -g KITTY_SHELL_INTEGRATION enabled; source ${KITTY}/fish/vendor_conf.d/*.fish`, KITTY],
  ...["bash", "zsh"].map((shell) => ["VTE", shell, `VTE_VERSION=7000; source ${VTE}`, VTE]),
  ...(VS_CODE === undefined
    ? []
    : Object.entries({ bash: "-bash.sh", zsh: "-rc.zsh", fish: ".fish" }).map(([shell, name]) => [
        "VS Code",
        shell,
        `export TERM_PROGRAM=vscode; source ${vsCode(name)}`,
      ])),
  ...(process.env.TEST_NEIGHBOURS ? readdirSync(process.env.TEST_NEIGHBOURS) : []).map((name) => [
    name,
    name.split(".").at(-1),
    `source ${process.env.TEST_NEIGHBOURS}/${name}`,
  ]),
];

/** The marks for the start and end of commands, and the folder, from one failing command to the prompt after it. */
async function recordOf(screen) {
  await screen.run("true");
  await Bun.sleep(100);
  screen.raw = "";
  const shown = await screen.run("sleep 0.2; false");
  await Bun.sleep(100);
  const marks = [...screen.raw.matchAll(/\x1b\]((?:133|633);[CDE][^\x07\x1b]*|7;)/g)];
  return { shown, marks: marks.map(([, mark]) => mark.replace(/;aid=\d+|;$/, "")) };
}

for (const [name, shell, line, needed] of NEIGHBOURS) {
  testIf(Bun.which(shell) && existsSync(needed ?? "/"), `${shell} and ${name}'s script`)(
    `${name} in ${shell}, before and after init`,
    async () => {
      const own = shell === "fish" ? "function fish_prompt; echo '> '; end" : "PS1='> '";
      const alone = world.screen(shell, `${own}\n${line}`, { env: { SUBLINE_MARKS: "0" } });
      await alone.sees(/> *$/);
      const { marks } = await recordOf(alone);
      expect(marks).not.toEqual([]);
      // Where the neighbour sends no marks for commands, subline does. Both may report the folder.
      const theirs = (all) =>
        all.filter((mark) => marks.some((each) => each.slice(0, 3) === mark.slice(0, 3)) && mark !== "7");
      for (const place of ["before", "after"]) {
        const together = await recordOf(await world.start(shell, SCRIPT, { [place]: line }));
        expect([place, together.shown, theirs(together.marks)]).toEqual([place, "1 slow ours>", theirs(marks)]);
      }
    },
  );
}

needs("zsh")("zsh's warnings about variables stay quiet", async () => {
  const screen = await world.start("zsh", 'vi-mode "> " right { "r" } transient { "> " }', {
    before: "setopt warn_nested_var warn_create_global no_unset",
  });
  await screen.run("false");
  expect(screen.text()).not.toMatch(/_subline|parameter/);
});

for (const shell of ["bash", "zsh", "fish"]) {
  const activate = (tool) => (shell === "fish" ? `${tool} fish | source` : `eval "$(${tool} ${shell})"`);
  const test = withReal(shell, "micromamba");
  test(`micromamba's name shows once in ${shell}`, async () => {
    world.box.folder("mamba/envs/lab/conda-meta");
    const options = {
      before: activate("micromamba shell hook -s"),
      env: { MAMBA_ROOT_PREFIX: world.box.path("mamba") },
    };
    const showing = await world.start(shell, 'include "environments" conda "> "', options);
    expect(await showing.run("micromamba activate lab")).toBe("lab>");
  });

  needs(shell)(`in ${shell}, doctor says whose prompt it is`, async () => {
    const doctor = "subline doctor | grep -A1 ' prompt ' | grep -v -e PATH -e trial";
    const screen = await world.start(shell, '"> "', { columns: 200 });
    expect(await screen.run(doctor)).toBe("ok    prompt   this shell's last prompt came from subline\n>");
    const rival = {
      bash: "theirs() { PS1='theirs> '; }; PROMPT_COMMAND+=(theirs)",
      zsh: "theirs() { PROMPT='theirs> ' }; precmd_functions+=(theirs)",
      fish: "function fish_prompt; echo 'theirs> '; end",
    }[shell];
    await screen.run(rival);
    await screen.run("true");
    expect(await screen.run(doctor)).toMatch(
      /^fail {2}prompt .* did not come from subline: it is replaced by (theirs|fish_prompt.*)\n +cure: /,
    );
  });
}

needs("fish")("fish's Enter leaves vi's normal mode", async () => {
  const screen = await world.start("fish", 'vi-mode "> " transient { "$ " }', {
    before: "fish_vi_key_bindings; set fish_escape_delay_ms 10",
  });
  screen.type("true\x1b");
  await screen.sees("normal> true");
  screen.type("\r");
  await screen.sees("$ true\ninsert>");
});

needs("xonsh")("xonsh counts only jobs that still run", async () => {
  const screen = await world.start("xonsh", 'jobs "> "');
  expect(await screen.run("sleep 0.1")).toBe("0>");
});
