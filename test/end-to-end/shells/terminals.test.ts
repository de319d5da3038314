// What the prompt keeps of the one before it, and how it suits odd terminals.
import { expect, test } from "bun:test";
import { initLine } from "../../../scripts/support/shells";
import { THEMES } from "../../../src/library";
import { needs, until, useWorld } from "../../support/world";

const world = useWorld();

test("on a dumb terminal, every theme ends in a dollar", () => {
  for (const cwd of [".", world.box.repository("r", "touch new")])
    for (const theme of THEMES.keys())
      for (const shell of ["raw", "dash"]) {
        const { out } = world.box.run(["--shell", shell, "--theme", theme], { cwd, env: { TERM: "dumb" } });
        expect([theme, out.slice(-2)]).toEqual([theme, "$ "]);
      }
});

const TITLES = { bash: "PS1='\\[\\e]0;\\w\\a\\]$ '", zsh: "PS1=$'%{\\e]2;%~\\a%}$ '" };

for (const [shell, before] of Object.entries(TITLES)) {
  needs(shell)(`in ${shell}, a prefix from the rc file stays, unless it repeats the script's environment`, async () => {
    const after = 'export VIRTUAL_ENV=/a/snake; PS1="(prod) (snake) $PS1"';
    const screen = await world.start(shell, 'basename($VIRTUAL_ENV) "> "', { after });
    expect([screen.text(), await screen.run("cd .")]).toEqual(["(prod) snake>", "(prod) snake>"]);
  });

  needs(shell)(`in ${shell}, an rc file that is read again does not double its prefix`, async () => {
    world.box.write("again", `${initLine(shell, "-f ~/p.subline")}; PS1="(box) $PS1"`);
    const screen = await world.start(shell, '"> "', { after: 'PS1="(box) $PS1"' });
    expect(await screen.run(". ~/again")).toBe("(box) >");
  });

  needs(shell)(`in ${shell}, a title that named the folder by its variable goes on too`, async () => {
    const screen = await world.start(shell, '"> "', { before: before.replace(/\\w|%~/, "$PWD") });
    await screen.run("cd bin");
    await until(() => screen.title.endsWith("~/bin"));
  });

  needs(shell)(`in ${shell}, a title that followed the folder goes on doing so, and no other is set`, async () => {
    const screen = await world.start(shell, '"> "', { before });
    await screen.run("cd bin");
    await until(() => /^\w+@.*: ~\/bin$/.test(screen.title));
    const plain = await world.start(shell, '"> "', { before: "PS1='$ '" });
    await plain.run("cd bin");
    expect(plain.title).toBe("");
  });
}

needs("bash")("posix mode prints no error, and nor does a bash that inherits PROMPT_COMMAND", async () => {
  const screen = await world.start("bash", '"> "', { before: "set -o posix", after: "export PROMPT_COMMAND" });
  expect(screen.text()).toBe(">");
  expect(await screen.run("PS1='inner> ' bash --norc")).toBe("inner>");
});

needs("bash")("bash's right prompt stays whole in a narrower window", async () => {
  const screen = await world.start("bash", '"> " right { "EAST" }');
  screen.resize(40);
  screen.type("\x0c");
  await screen.sees(/^> {34}EAST$/m);
});

test("in GNU screen, colours come from the palette, and the code that ends one shows no sign", () => {
  const env = { TERM: "screen", STY: "1.pts", COLORTERM: "truecolor", A: "\x1b[31ma\x1b[m\x0f" };
  expect(world.box.run(["--shell", "raw", "-e", '[text(#ff8800)] { "a" }'], { env }).out).toContain("38;5;208");
  expect(world.show("$A", { env })).toBe("a");
});
