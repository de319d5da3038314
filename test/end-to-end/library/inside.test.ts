// The segments that tell which program or environment a shell is in, each inside the real one.
import { expect } from "bun:test";
import { readFileSync } from "node:fs";
import { INCLUDES, showIn } from "../../support/library";
import { needs, until, useWorld, withReal } from "../../support/world";

const world = useWorld();
const show = showIn(world);

/** Puts `probe` on PATH, which saves what the segment shows where it is run. */
function probeFor(segment) {
  const script = world.box.write("probe.subline", `${INCLUDES} ${segment}`);
  return world.box.program("probe", `subline --shell plain -f ${script} > $HOME/part; mv $HOME/part $HOME/shown`);
}
const shown = () => readFileSync(world.box.path("shown"), "utf8");

/** The program, the name that it shows, and the keys that start a shell in it. */
for (const [testWith, program, name, keys] of [
  [needs, "ranger", "ranger", "S"],
  [needs, "nnn", "nnn", "!"],
  [needs, "lf -single", "lf", "w"],
  [needs, "mc -u", "mc", "probe\r"],
  [needs, "nvim", "vim", ":terminal\r"],
  [withReal, "vim", "vim", ":shell\r"],
  [withReal, "xplr", "xplr", ":!"],
]) {
  testWith(program.split(" ")[0])(`a shell of ${program}`, async () => {
    const probe = probeFor("nested-shells");
    world.box.write("p/a-file", "");
    // mc types its commands at a real shell.
    const shell = name === "mc" ? "/bin/sh" : probe;
    const screen = world.screen("bash", "PS1='> '");
    await screen.sees(">");
    screen.type(`cd ~/p; SHELL=${shell} ${program}${name === "vim" ? " a-file" : ""}\r`);
    await screen.sees(name === "vim" ? /^~$/m : /a-file/);
    // xplr drops a key that comes while it handles another.
    for (const key of keys) {
      screen.type(key);
      await Bun.sleep(program === "xplr" ? 500 : 0);
    }
    await until(
      () => world.has("shown"),
      () => `${program} started no shell. It shows:\n${screen.text()}`,
    );
    expect([shown(), show("nested-shells")]).toEqual([` ${name}`, ""]);
  });
}

const MESON = `echo "project('shop')" > meson.build; meson setup build; meson devenv -C build probe`;
const PIXI = `printf '[workspace]\\nname="shop"\\nchannels=[]\\nplatforms=["linux-64","linux-aarch64","osx-64","osx-arm64"]\\n[environments]\\ntest=[]' > pixi.toml`;
const VENV = "python3 -m venv --without-pip";
const CONDA = 'eval "$(conda shell.bash hook)"';

/** The program, the segment, commands that end by running `probe` inside, and what it shows there. */
for (const [testWith, program, segment, commands, wanted] of [
  [needs, "python3", "virtualenv", `${VENV} .venv; . .venv/bin/activate; probe`, "p"],
  [needs, "python3", "virtualenv", `${VENV} tools; . tools/bin/activate; probe`, "tools"],
  [needs, "python3", "virtualenv", `${VENV} --prompt 'my (own)' .venv; . .venv/bin/activate; probe`, "my (own)"],
  [needs, "meson", "meson", MESON, "meson shop"],
  [needs, "vcsh", "vcsh", "vcsh init dots; SHELL=probe vcsh enter dots", "vcsh dots"],
  [needs, "bash", "shell-level", "SHLVL=0 bash -c 'bash -c \"probe; :\"; :'", "lvl 2"],
  [withReal, "chezmoi", "chezmoi-shell", "SHELL=probe chezmoi cd", "chezmoi"],
  [withReal, "pixi", "pixi", `${PIXI}; pixi run probe`, "pixi shop"],
  [withReal, "pixi", "pixi", `${PIXI}; pixi run -e test probe`, "pixi shop:test"],
  [withReal, "conda", "conda", `${CONDA}; conda create -qy --offline -p ./ml; conda activate ./ml; probe`, "ml"],
  [withReal, "conda", "conda", `${CONDA}; conda activate base; probe`, ""],
]) {
  testWith(program)(`${segment} shows "${wanted}" inside ${program}`, () => {
    probeFor(segment);
    world.box.sh(commands, { cwd: world.box.folder("p") });
    expect(shown()).toBe(wanted);
  });
}

for (const [config, wanted] of [
  ["", "healthy"],
  ["[tools", "unhealthy"],
]) {
  withReal("mise")(`mise is ${wanted} where its doctor says so`, () => {
    const cwd = world.box.folder("p");
    world.box.write("p/mise.toml", config);
    world.box.run(["trust", cwd]);
    const PATH = `${world.box.folder(".local/share/mise/shims")}:${world.box.env.PATH}`;
    const env = { PATH, MISE_OFFLINE: "1", MISE_TRUSTED_CONFIG_PATHS: cwd };
    const isHealthy = world.box.exec(["mise", "doctor"], { cwd, env }).code === 0;
    expect([show("mise", env), isHealthy]).toEqual([`mise ${wanted}`, wanted === "healthy"]);
  });
}
