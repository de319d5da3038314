// Starship's config: translated, imported and followed. Where starship is installed, it must show the same.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { SHELLS } from "../../scripts/support/shells";
import { Diagnostic } from "../../src/compiler/diagnostic";
import { translate } from "../../src/import/starship";
import { DEFAULTS } from "../../src/import/starship/modules";
import { compileMaterial } from "../../src/load/compile";
import { Environment } from "../../src/system/environment";
import { cellsOf } from "../support/cells";
import { expectProperty, waveThrough } from "../support/property";
import { needs, peer, runs, useWorld } from "../support/world";

const world = useWorld();
const CONFIG = ".config/starship.toml";
const REAL = peer("starship");
const plain = (args = [], options = {}) => world.box.run(["--from", "starship", "--shell", "plain", ...args], options);

const BUSY = "git tag v1; echo x >> a; git mv src/b src/c; touch new; mkdir -p src/d/e/f";

/** A config, the text that it shows in ~/code/shop/src, and the variables that it needs. */
const CASES = [
  ['format = "$directory$git_branch$git_status$character"', "shop/src on \ue0a0 main [»!?] ❯ "],
  ['format = "$git_status"\n[git_status]\nrenamed = ""\nmodified = "m$count"', "[✘m1+?] "],
  [
    'format = "$directory"\n[directory]\ntruncate_to_repo = false\ntruncation_length = 2\ntruncation_symbol = "…/"',
    "…/shop/src ",
  ],
  ['format = "$directory"\n[directory]\nfish_style_pwd_dir_length = 1', "~/c/shop/src "],
  ['format = "$directory"\n[directory.substitutions]\nsrc = "S"', "shop/S "],
  ['format = "$directory"\n[directory]\ntruncate_to_repo = false\nsubstitutions = { code = "" }', "/shop/src "],
  ['format = "$git_metrics"\n[git_metrics]\ndisabled = false', "+1 "],
  ['format = "(a$nodejs)(b${env_var.N})"\n[env_var.N]\nformat = "$env_value"', "b0", { N: "0" }],
  ['format = "[a[b](blue)c](bold red)[d](nocolour bold)[e](red bg:nocolour)"', "abcde"],
  ['palette = "p"\nformat = "[a](red)[b](sky)"\n[palettes.p]\nred = "#102030"\nsky = "33"', "ab"],
  ['format = "[a](bg:red)[b](fg:prev_bg bg:blue)"', "ab"],
  ['format = "$character"\n[character]\nvimcmd_symbol = "[vi] :"\nsuccess_symbol = "ok"', "ok "],
  ['format = "a$character"\n[character]\nsuccess_symbol = "[oops"', "a"],
  ['format = "$directory"\n[directory]\nrepo_root_format = "["', "shop/src "],
  [
    'format = "[<](red)$os"\n[os]\ndisabled = false\nformat = "$symbol"\nsymbols = { Debian = "[J](bg:prev_fg)", Ubuntu = "[J](bg:prev_fg)", Macos = "[J](bg:prev_fg)" }',
    "<J",
  ],
  ['format = "a${fill}b"\n[fill]\nsymbol = "-"', `a${"-".repeat(18)}b`],
  ['format = "$shlvl"\n[shlvl]\ndisabled = false\nsymbol = ""\nthreshold = -9223372036854775807', "3 ", { SHLVL: "3" }],
  [
    'format = "$custom"\n[custom.a]\ncommand = "echo $N"\nwhen = "test -d d"\nshell = ["sh"]\n[custom.b]\ncommand = "echo b"\nwhen = "false"',
    "$(id) ",
    { N: "$(id)" },
  ],
  ['format = "${custom.a}"\n[custom.a]\ncommand = "cat c"\nfiles = ["c"]\nsymbol = "> "\nshell = ["sh"]', "> b "],
];

for (const [config, wanted, env] of CASES) {
  test(config.replaceAll("\n", "; "), async () => {
    world.box.repository("code/shop", BUSY);
    world.box.write(CONFIG, `add_newline = false\n${config}`);
    const options = { cwd: "code/shop/src", env };
    expect(plain(["--columns", "20"], options)).toEqual({ out: wanted, err: "", code: 0 });
    const raw = (...script) => world.box.run([...script, "--shell", "raw", "--columns", "20"], options).out;
    expect(raw("-f", world.box.write("imported", world.box.run(["import", "starship"]).out))).toBe(
      raw("--from", "starship"),
    );
    if (REAL !== null)
      expect(await cellsOf(raw("--from", "starship"))).toEqual(
        await cellsOf(world.box.exec([REAL, "prompt", "-w", "20"], options).out),
      );
  });
}

test("a nested style replaces the outer one, an unknown colour drops what starship drops, and a palette wins", () => {
  const format = "[a[b](blue)](bold red)[c](nocolour bold)[d](green bg:nocolour)[e](yellow)";
  world.box.write(CONFIG, `add_newline = false\nformat = "${format}"\npalette = "p"\n[palettes.p]\nyellow = "200"`);
  expect(world.box.run(["--from", "starship", "--shell", "raw"]).out.replaceAll("\x1b", "")).toBe(
    "[1;31ma[0;34mb[0mc[32md[38;5;200me[0m",
  );
});

test("with no config it is starship's default prompt, and STARSHIP_CONFIG names another", () => {
  world.box.repository("shop");
  expect(plain(["--duration", "3000"], { cwd: "shop" }).out).toMatch(/^\n.*shop on \ue0a0 main took 3s \n.*❯ $/);
  const STARSHIP_CONFIG = world.box.write("other", 'right_format = "r"\ncontinuation_prompt = "c"');
  expect(["right", "continuation"].map((part) => plain(["--part", part], { env: { STARSHIP_CONFIG } }).out)).toEqual([
    "r",
    "c",
  ]);
});

test("an old option name works, and %r has no leading zero", () => {
  world.box.write(
    CONFIG,
    'format = "$character$time"\n[character]\nvicmd_symbol = "V"\n[time]\ndisabled = false\nuse_12hr = true',
  );
  expect(plain(["--vi-mode", "normal", "--shell", "zsh"], { env: { NO_COLOR: "1" } }).out).toMatch(
    /V at .*?[1-9]\d?:\d\d:\d\d/,
  );
  expect(world.box.run(["import", "starship"]).out).toContain("%-I:%M:%S %p");
});

test("what starship warns of is named with its line and column, also at the top of the script", () => {
  const path = world.box.write(CONFIG, '[directory]\ntruncation_lenght = 2\n[git_branch]\nformat = "[oops"');
  const { out, err, code } = world.box.run(["import", "starship"]);
  for (const text of [out.split("include")[0], err, world.box.run(["check", "--from", "starship"]).err])
    for (const place of [":2:1: ", ":4:10: "]) expect(text).toContain(path + place);
  expect(code).toBe(0);
  world.box.write(CONFIG, "a = [");
  expect(plain()).toEqual({
    out: expect.stringMatching(/[$#] $/),
    err: expect.stringContaining(`${path}:1:`),
    code: 1,
  });
});

test("a short config gives a short script, which --write saves and never overwrites", () => {
  world.box.write(
    CONFIG,
    'palette = "p"\n[palettes.p]\nsky = "#89dceb"\n[directory]\nstyle = "sky"\n[aws]\ndisabled = true',
  );
  expect(world.box.run(["import", "starship", "--write"]).code).toBe(0);
  const script = readFileSync(world.box.path(".config/subline/prompt.subline"), "utf8");
  expect([script.split("\n").length < 60, script]).toEqual([
    true,
    expect.stringContaining("let palette-sky = #89dceb"),
  ]);
  expect(world.box.run(["import", "starship", "--write"]).err).toContain("exists already");
  expect(world.box.run(["help", "starship"]).out).toContain("def starship-directory");
});

test("a link named starship answers prompt and module", () => {
  world.box.link("starship");
  world.box.write(CONFIG, 'add_newline = false\nformat = "$status$jobs"\n[status]\ndisabled = false\nsymbol = "E"');
  const text = (...args) => Bun.stripANSI(world.box.exec(["starship", ...args]).out);
  expect([text("prompt", "--status=3", "-j", "2"), text("module", "directory")]).toEqual(["E3 ✦2 ", "~ "]);
});

for (const shell of SHELLS) {
  needs(shell)(`in ${shell}, starship's rc line works unchanged, and follows edits`, async () => {
    world.box.link("starship");
    world.box.write(CONFIG, 'format = "one> "');
    const screen = world.screen(
      shell,
      shell === "fish" ? "starship init fish | source" : `eval "$(starship init ${shell})"`,
    );
    await screen.sees("one>");
    world.box.write(CONFIG, 'format = "$directory> "');
    expect(await screen.run("cd /usr")).toContain("/usr >");
  });
}

test("any TOML gives a script that compiles, or a positioned message", () => {
  const words =
    String.raw`[ ] ( ) $ ${"${"} } \ \[ " $all $symbol $style $version $fill $count $custom red bg: none # é % 1`.split(
      " ",
    );
  const text = fc
    .array(fc.constantFrom(...words, " ", "\n", "[a](red)"), { maxLength: 6 })
    .map((each) => JSON.stringify(each.join("")));
  const value = fc.oneof(
    { arbitrary: text, weight: 6 },
    fc.constantFrom("true", "false", "-1", "0", "99999999999", "1.5", "[]", "{}", "[1]", "1979-05-27", "oops"),
    text.map((each) => `[${each}]`),
    text.map((each) => `{ ${each} = ${each} }`),
  );
  const table = fc.constantFrom(...Object.keys(DEFAULTS)).chain((module) => {
    const pairs = fc.dictionary(fc.constantFrom(...Object.keys(DEFAULTS[module]), "format", "unknown"), value, {
      maxKeys: 4,
    });
    const heading =
      module === "" ? "" : ["custom", "env_var"].includes(module) ? `[${module}."a b"]\n` : `[${module}]\n`;
    return pairs.map(
      (each) =>
        heading +
        Object.entries({ disabled: false, ...each })
          .map((pair) => `${pair.join(" = ")}\n`)
          .join(""),
    );
  });
  const property = fc.property(fc.array(table, { maxLength: 3 }), (tables) => {
    const material = { kind: "foreign", format: "starship", origin: "c.toml", text: tables.join(""), verbatim: false };
    try {
      translate(material);
    } catch (error) {
      if (!(error instanceof Diagnostic)) throw error;
      expect(error.describe()).toMatch(/^c\.toml:\d+:\d+: /);
      return waveThrough("the config is refused");
    }
    compileMaterial(material, "/", new Environment(""));
  });
  expectProperty(property, { ...runs(80), mostWaved: 0.1 });
});
