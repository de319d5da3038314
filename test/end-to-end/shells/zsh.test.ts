// What is particular to zsh under `subline init`.
import { expect } from "bun:test";
import { childrenOf } from "../../../scripts/support/processes";
import { initLine } from "../../../scripts/support/shells";
import { needs, until, useWorld } from "../../support/world";

const world = useWorld();
const test = needs("zsh");

for (const options of [
  "prompt_subst prompt_bang",
  "ksh_arrays no_unset",
  "no_prompt_percent sh_word_split glob_subst",
  "err_return no_clobber warn_create_global",
]) {
  test(`works under ${options}`, async () => {
    const name = "$(touch x)`touch x`%~\\!";
    world.box.folder(`in/${name}`);
    const script = 'basename(dir) " " pipe-status vi-mode "> " transient { "% " }';
    const screen = await world.start("zsh", script, {
      before: `setopt ${options}`,
      after: initLine("zsh", "-f ~/p.subline"),
    });
    expect(await screen.run("cd in/*; false | true")).toBe(`${name} 1|0>`);
    expect(screen.text()).toStartWith("% cd in");
    expect(world.has(`in/${name}/x`)).toBe(false);
    expect(screen.helpers()).toHaveLength(1);
  });
}

test("other hooks see the command's own status", async () => {
  const screen = await world.start("zsh", '"> "', {
    after: 'mine() { print "saw $? $pipestatus" }; precmd_functions+=(mine)',
  });
  expect(await screen.run("true | false")).toBe("saw 1 0 1\n>");
});

test("the user's vi-mode widget runs once for each change", async () => {
  const widget = "bindkey -v; KEYTIMEOUT=1; zle-keymap-select() { seen+=$KEYMAP, }; zle -N zle-keymap-select";
  const screen = await world.start("zsh", 'vi-mode "> "', { after: widget });
  await screen.run(initLine("zsh", "-f ~/p.subline"));
  screen.type("\x1b");
  await screen.sees("normal>");
  screen.type("i");
  expect(await screen.run("echo $seen")).toBe("vicmd,main,\ninsert>");
});

async function withSlowFact(script, options = {}) {
  world.box.program("slow", "read line < ~/gate; echo $line");
  world.box.sh("mkfifo gate; mkdir -p d/one d/other");
  return await world.start("zsh", script, options);
}

/** The helper has answered once the command is gone; a key after that shows that zsh has read it. */
async function release(screen, line) {
  world.box.sh(`echo ${line} > gate`);
  const helper = await screen.helper();
  await until(() => childrenOf(helper).length === 0);
}

test("repaints only on change", async () => {
  const screen = await withSlowFact('"start" if eq(stdout("slow"), "never") "x" "> "');
  screen.raw = "";
  await release(screen, "a");
  screen.type("z");
  await screen.sees("> z");
  expect(screen.raw).not.toContain("start");
});

for (const [kind, setUp] of Object.entries({
  list: "",
  menu: "zmodload zsh/complist; zstyle ':completion:*' menu yes select",
})) {
  test(`a late fact does not wipe out a completion ${kind}`, async () => {
    const screen = await withSlowFact('stdout("slow") "> "', {
      before: `autoload -U compinit; compinit -uD; ${setUp}`,
    });
    screen.type("ls d/o\t");
    await screen.sees(/one\/ +other\//);
    screen.raw = "";
    await release(screen, "late");
    screen.type("\t");
    await screen.sees(kind === "menu" ? /ls d\/other\/\none\/ +other\/$/ : /ls d\/one\/\none\/ +other\/$/);
    if (kind === "list") expect(screen.text()).toStartWith("> ls");
  });
}

const WIDE = '"top" fill("-") "end\\n> " right { "R" }';

test("resizing leaves no debris, and takes no output", async () => {
  const screen = await world.start("zsh", WIDE, { columns: 60, after: "TRAPWINCH() { resized=yes }" });
  await screen.run("echo kept");
  screen.type("typed");
  for (const columns of [40, 70, 30]) {
    await screen.sees(/typed +R$/);
    screen.resize(columns);
    await screen.sees(new RegExp(`\nkept\ntop-{${columns - 6}}end\n> typed +R$`));
  }
  expect(await screen.run("\x15echo $resized")).toStartWith("yes\n");
});

const VI = "bindkey -v; KEYTIMEOUT=1";

test("a plugin that repaints on each change of mode erases no output", async () => {
  const plugin = `${VI}; repaint() { zle reset-prompt }; zle -N zle-keymap-select repaint`;
  const screen = await world.start("zsh", '"top\\n" vi-mode "> "', { before: plugin });
  await screen.run("seq 101 103");
  for (const [key, mode] of [
    ["\x1b", "normal"],
    ["i", "insert"],
    ["\x1b", "normal"],
  ]) {
    screen.type(key);
    await screen.sees(`101\n102\n103\ntop\n${mode}>`);
  }
});

test("shows the visual and replace modes, and no mode with emacs keys", async () => {
  const screen = await world.start("zsh", 'vi-mode "> "', { before: VI });
  for (const [keys, mode] of [
    ["abc\x1b", "normal"],
    ["v", "visual"],
    ["\x1b", "normal"],
    ["R", "replace"],
  ]) {
    screen.type(keys);
    await screen.sees(`${mode}> abc`);
  }
  const emacs = await world.start("zsh", '"[" vi-mode "]> "');
  emacs.type("\x18\x0fa");
  await emacs.sees("[]> a");
});

test("its hooks outlast a second reading of an rc file that defines them, or adds to them", async () => {
  for (const hooks of [
    "zle -N zle-line-finish mine; zle -N zle-keymap-select mine",
    "autoload -U add-zle-hook-widget; add-zle-hook-widget line-finish mine",
  ]) {
    const screen = await world.start("zsh", 'vi-mode "> " transient { "$ " }', {
      before: `${VI}; mine() { : }; ${hooks}`,
    });
    screen.type("source $RC\recho one\r");
    await screen.sees("$ echo one\none\ninsert>");
    screen.type("\x1b");
    await screen.sees("\nnormal>");
  }
});

for (const [how, widget] of Object.entries({
  repaints: "cd ..; zle reset-prompt",
  "does not repaint": "cd -q ..",
  "calls the hooks": "cd ..; for f in $precmd_functions; do $f; done; zle reset-prompt",
})) {
  test(`follows a key that changes the directory and ${how}`, async () => {
    const screen = await world.start("zsh", '"top\\n" dir exit-code "> "', {
      cwd: "bin",
      before: `climb() { ${widget} }; zle -N climb; bindkey '^G' climb`,
    });
    await screen.run("echo kept; false");
    screen.type("\x07");
    await screen.sees("kept\ntop\n~1>");
  });
}

test("without a UTF-8 locale, a list of completions leaves the line as it was", async () => {
  world.box.sh("mkdir pear1 pear2");
  const screen = await world.start("zsh", '"❯日> "', { env: { LANG: "C" } });
  screen.type("ls pear\t");
  await screen.sees(/pear2/);
  await until(
    () => screen.beforeCursor() === "❯日> ls pear",
    () => screen.beforeCursor(),
  );
});

test("bash's line works in zsh too, and zsh's line in bash says what to write", async () => {
  await world.screen("zsh", initLine("bash", `-e '"%mine> "'`)).sees(/^%mine>$/);
  await world.screen("bash", initLine("zsh", ""), { columns: 120 }).sees(/"subline init bash"/);
});

test("git's variables are sent once, so that the first prompt and the later ones share a status", async () => {
  const screen = await world.start(
    "zsh",
    'count(for line in pieces(stdout("env"), "\\n") starts(line, "GIT_X=")) "> "',
    { before: "export GIT_X=1" },
  );
  await screen.sees(/^1>$/);
});

needs("zsh")("with a transient prompt, Ctrl-C still gives up the line after a completion", async () => {
  const screen = await world.start("zsh", '"long> " transient { "> " }', {
    before: "autoload -Uz compinit; compinit -uD",
  });
  screen.type("ls bi\t");
  await screen.sees("bin/");
  await screen.interrupt();
  await screen.sees(/^> ls bin\/?\nlong>$/);
});
