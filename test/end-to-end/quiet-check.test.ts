// `check` says nothing of any theme, any example of the manual, or any script that `import` has just written.
import { expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT } from "../../scripts/build";
import { examine } from "../../src/compiler/examine";
import { THEMES } from "../../src/library";
import { LIBRARY } from "../../src/load/compile";
import { POSH_THEMES } from "../support/oh-my-posh";
import { extraIf, useWorld, withReal } from "../support/world";

const world = useWorld();
const { POWERLEVEL10K, OH_MY_ZSH } = process.env;
/** Any file of the user's that an example includes is empty. */
const FILES = { library: LIBRARY, open: (path) => ({ path, identity: path, bytes: new Uint8Array() }) };

/** `scripts` are pairs of a name and a text. `fewest` keeps an empty or shrunken folder from passing. */
function expectQuiet(scripts, fewest) {
  const findings = scripts.flatMap(([name, text]) => {
    const { errors, warnings } = examine({ name, text }, FILES);
    return [...errors, ...warnings].map((finding) => finding.describe());
  });
  expect(findings).toEqual([]);
  expect(scripts.length).toBeGreaterThanOrEqual(fewest);
}

const filesIn = (folder, pattern) =>
  readdirSync(folder)
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));

function imported(format, config) {
  const { out, code } = world.box.run(["import", format, "--config", config]);
  expect([config, code]).toEqual([config, 0]);
  return [basename(config), out];
}

test("the themes", () => expectQuiet([...THEMES], 15));

test("the recipes, and the manual's other examples", () => {
  const examples = [join(ROOT, "README.md"), ...filesIn(join(ROOT, "docs"), /\.md$/)].flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/^```subline\n(.*?)^```/gms)].map(([, text]) => [basename(page), text]),
  );
  expectQuiet(examples, 30);
});

withReal("starship")("starship's presets", () => {
  const presets = world.box.sh("starship preset --list").trim().split("\n");
  const configs = presets.map((name) => world.box.write(`${name}.toml`, world.box.sh(`starship preset ${name}`)));
  expectQuiet(
    configs.map((config) => imported("starship", config)),
    10,
  );
});

extraIf(POSH_THEMES, "oh-my-posh, with its themes")("oh-my-posh's themes", () =>
  expectQuiet(
    filesIn(POSH_THEMES, /\.omp\./).map((theme) => imported("oh-my-posh", theme)),
    100,
  ),
);

extraIf(POWERLEVEL10K && Bun.which("zsh"), "zsh, and a checkout in $POWERLEVEL10K")("powerlevel10k's configs", () =>
  expectQuiet(
    filesIn(join(POWERLEVEL10K, "config"), /\.zsh$/).map((config) => imported("powerlevel10k", config)),
    6,
  ),
);

extraIf(OH_MY_ZSH && Bun.which("zsh"), "zsh, and a checkout in $OH_MY_ZSH")("Oh My Zsh's themes", () => {
  const scripts = filesIn(join(OH_MY_ZSH, "themes"), /\.zsh-theme$/).flatMap((path) => {
    const theme = basename(path, ".zsh-theme");
    // This one loads any of the others.
    if (theme === "random") return [];
    world.box.write(
      ".zshrc",
      `ZSH=${OH_MY_ZSH} ZSH_CACHE_DIR=~/.cache/zsh ZSH_THEME=${theme} ZSH_DISABLE_COMPFIX=true
      zstyle :omz:update mode disabled
      source $ZSH/oh-my-zsh.sh`,
    );
    // A theme that is refused leaves no script to check.
    const { out, code } = world.box.run(["import", "zsh"]);
    return code === 0 ? [[theme, out]] : [];
  });
  expectQuiet(scripts, 130);
});
