// oh-my-posh's rc lines in real shells: through a link of that name, and taken over by `setup`.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { LAUNCHES } from "../../../scripts/support/shells";
import { configIn, configWordIn, withScript } from "../../../src/setup/rc-file";
import { needs, useWorld } from "../../support/world";

const world = useWorld();
const segments = [{ type: "text", style: "plain", template: "mine>" }];
const THEME = JSON.stringify({ blocks: [{ type: "prompt", alignment: "left", segments }] });

const LINES = {
  bash: [
    'eval "$(oh-my-posh init bash -ps -c ~/t.json)"',
    "eval $(oh-my-posh init bash --config=~/t.json --strict=false)",
    'eval "$(oh-my-posh --init --shell BASH --config "$HOME/it\'s a theme.json")"',
    'eval "$(oh-my-posh -i -s bash -ct.json)"',
    'oh-my-posh disable notice && eval "$(oh-my-posh -c ~/t.json init $(oh-my-posh get shell))"',
  ],
  zsh: ["eval $(oh-my-posh init $(oh-my-posh get shell) -c ~/t.json)", "source <(oh-my-posh init zsh -c ~/t.json)"],
  fish: ["oh-my-posh init fish --config ~/t.json | source", "eval (oh-my-posh init fish --config ~/t.json)"],
  nu: ["oh-my-posh init nu --config ~/t.json"],
  elvish: ["eval (oh-my-posh init elvish --config ~/t.json)", "eval (oh-my-posh init elvish -p -c ~/t.json | slurp)"],
  xonsh: ["execx($(oh-my-posh init xonsh --config ~/t.json))"],
  powershell: [
    "oh-my-posh init pwsh --config ~/t.json | Invoke-Expression",
    `oh-my-posh init powershell --eval --config "$HOME/it's a theme.json" | Invoke-Expression`,
  ],
  tcsh: ["eval `oh-my-posh init tcsh --config ~/t.json`"],
};

for (const [shell, lines] of Object.entries(LINES))
  for (const line of lines)
    needs(LAUNCHES[shell].program)(`the link takes ${line}`, async () => {
      world.box.write("t.json", THEME);
      world.box.write("it's a theme.json", THEME);
      world.box.link("oh-my-posh");
      const screen = world.screen(shell, line);
      await screen.sees(/mine>$/);
      // Elvish is started without its history daemon, and says so.
      expect(
        screen
          .text()
          .replace(/^.*Daemon.*work\./s, "")
          .trim(),
      ).toBe("mine>");
    });

test.each([
  ["~/t.json", "~/t.json"],
  ['"$HOME"/t.json', "~/t.json"],
  ["'/a $b/(c).json'", "/a $b/(c).json"],
  ["$HOMEBREW_PREFIX/t.json", null],
  ['"$(dirname "$(which oh-my-posh)")/a b.json"', null],
  ["`brew --prefix`/t.json", null],
  ["${THEMES:-/a b}/t.json", null],
  ["(brew --prefix oh-my-posh)/t.json", null],
  ['$"($env.HOME)/t.json"', null],
  ["~/my\\ theme.json", null],
])("the word %s is read whole", (word, path) => {
  const line = `eval "$(subline init zsh --from oh-my-posh --config ${word})"`;
  expect([configWordIn(line), configIn(line)]).toEqual([word, path]);
  expect(withScript(line, "--theme lean")).toBe('eval "$(subline init zsh --theme lean)"');
});

for (const word of ['"$(prefix)/t.json"', "~/themes/$POSH_THEME.json"])
  needs("zsh")(`setup leaves ${word} for the shell to expand`, async () => {
    const { box } = world;
    box.write("themes/t.json", THEME);
    const script = '_omp_precmd() { PROMPT="%F{white}mine>%f" }; precmd_functions+=(_omp_precmd)';
    const start = `export POSH_THEME=t; prefix() { echo ~/themes }; oh-my-posh() { echo '${script}' }`;
    box.write(".zshrc", `${start}\neval "$(oh-my-posh init zsh --config ${word})"\n`);
    expect(box.run(["setup", "--yes", "--instant", "--shell", "zsh"]).out).toContain("no instant prompt");
    const rc = readFileSync(box.path(".zshrc"), "utf8");
    expect(rc).toContain(`init zsh --from oh-my-posh --config ${word})"`);
    const screen = world.screen("zsh", rc);
    await screen.sees(/mine>$/);
    screen.type("subline check; echo $?$SUBLINE_SHOWN\r");
    await screen.sees(/\n01\nmine>$/);
  });
