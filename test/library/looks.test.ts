// Light and dark, and palettes and icons of one's own.

import { expect, test } from "bun:test";
import { SCENES } from "../../src/host/scenes";
import { THEMES } from "../../src/library";
import { LOOKS } from "../../src/library/looks";
import { appearanceQuestions } from "../../src/system/appearance";
import { channelsOf, RGB } from "../../vm/style";
import { errorOf, looks, runsOf, show } from "../support/scripts";
import { useWorld } from "../support/world";

const world = useWorld();
const LIGHT = { SUBLINE_BACKGROUND: "light" };
const SIDE = 'if is-light "light" else "dark"';

test("the variable decides, then the shell, then COLORFGBG", () => {
  const side = (env, background) => show(SIDE, { env, shell: { background } });
  expect([
    side({ ...LIGHT, COLORFGBG: "15;0" }, "dark"),
    side({ COLORFGBG: "15;0" }, "light"),
    side({ COLORFGBG: "0;15" }, "unknown"),
  ]).toEqual(["light", "light", "light"]);
  expect(
    ["0;default;7", "7;0", "7;8", "0;default", "15", "0;", "0;99"].map((COLORFGBG) => side({ COLORFGBG })).join(),
  ).toBe("light,dark,dark,dark,dark,dark,dark");
});

test("else the desktop is asked, but only in a terminal that follows it, not over SSH, and not for long", () => {
  const side = (answer, env) => {
    world.box.program(process.platform === "darwin" ? "defaults" : "gsettings", answer);
    return world.show(SIDE, { env: { TERM_PROGRAM: "Apple_Terminal", ...env } });
  };
  expect([
    side("echo \"'prefer-light'\" Light"),
    side("echo \"'prefer-dark'\" Dark"),
    side("echo prefer-light Light", { SSH_TTY: "x" }),
  ]).toEqual(["light", "dark", "dark"]);
  const inGnome = { TERM_PROGRAM: "", GNOME_TERMINAL_SCREEN: "1" };
  const terminals = [inGnome, { ...inGnome, KITTY_WINDOW_ID: "1" }, { TERM_PROGRAM: "ghostty" }, { TERM_PROGRAM: "" }];
  expect(terminals.map((env) => side("echo prefer-light Light", env))).toEqual(["light", "dark", "dark", "dark"]);
  expect(side("sleep 20", { SUBLINE_TIMEOUT: "50" })).toBe("dark");
});

test("macOS is light where it has no setting", () => {
  const [{ argv, light }] = appearanceQuestions("darwin", "");
  const isLight = (answer) => {
    world.box.program("defaults", answer);
    return light.test(world.box.exec(argv).out);
  };
  expect([isLight("exit 1"), isLight("echo Dark")]).toEqual([true, false]);
});

test("a palette that follows is the one side or the other", () => {
  const inPalette = (name, env) => looks(`${THEMES.get("rounded")} include "${name}"`, { in: "dirty", env });
  const following = [...LOOKS.keys()].filter((name) => name.endsWith("-auto"));
  expect(following).toContain("palettes/nord-auto");
  for (const name of following) {
    const family = name.replace("-auto", "");
    expect([inPalette(name, {}), inPalette(name, LIGHT)]).toEqual([
      inPalette(family, LIGHT),
      inPalette(`${family}-light`, {}),
    ]);
  }
});

function luminance(colour) {
  const channels = colour >= RGB ? [16, 8, 0].map((shift) => (colour >> shift) & 255) : channelsOf(colour);
  const linear = channels.map((value) => (value <= 10 ? value / 255 / 12.92 : ((value / 255 + 0.055) / 1.055) ** 2.4));
  return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2];
}

/** Each text whose contrast, as WCAG counts it, is below 3. The first 16 colours are the terminal's own affair. */
function faintIn(script) {
  const runs = SCENES.flatMap(({ title }) => runsOf(script, { in: title, columns: 160, env: LIGHT }));
  return runs.flatMap(({ text, style }) => {
    const colours = [style.text < 0 ? RGB : style.text, style.bg < 0 ? RGB | 0xffffff : style.bg];
    if (colours.some((colour) => colour < 16) || /^[\s\ue0b0-\ue0bf]*$/.test(text)) return [];
    const [low, high] = colours.map(luminance).sort((a, b) => a - b);
    return (high + 0.05) / (low + 0.05) < 3
      ? [colours.map((colour) => (colour >= RGB ? colour.toString(16).slice(1) : colour)).join(" on ")]
      : [];
  });
}

test("every theme is legible on white, in every palette that follows", () => {
  const palettes = [...LOOKS.keys()].filter((name) => name.endsWith("auto"));
  const scripts = [...THEMES].flatMap(([name, text]) =>
    text.includes("palettes/")
      ? palettes.map((palette) => [`${name} ${palette}`, `${text} include "${palette}"`])
      : [[name, text]],
  );
  expect(scripts.flatMap(([name, script]) => [...new Set(faintIn(script))].map((pair) => `${name}: ${pair}`))).toEqual(
    [],
  );
  expect(faintIn(`${THEMES.get("framed")} include "palettes/gruvbox"`)).not.toEqual([]);
});

test("a palette and icons of one's own reach the library, from anywhere, on top of a built-in one", () => {
  const own =
    'palette { let leaf = #010203 let green = if is-light leaf else orange } icons { let js-icon = "js " let node-icon = js-icon }';
  const script = `include "languages" include "shell" node prompt-sign clock(format="now") ${own} include "palettes/nord" include "icons/nerd"`;
  expect([looks(script), looks(script, { env: LIGHT })]).toEqual([
    "js 22.11.0<#d08770/->❯<-/->\uf017 now",
    "js 22.11.0<#010203/->❯<-/->\uf017 now",
  ]);
  world.box.write("mine.subline", "palette { let green = 99 }");
  expect(world.box.run(["--shell", "raw", "-e", 'include "shell" prompt-sign include "~/mine.subline"']).out).toContain(
    "38;5;99m❯",
  );
});

test("mistakes in them have a place, and a script may still use their words as names", () => {
  expect(
    ['palette { let red = "redd" }', "palette { dir }", "icons { let node = 1 }", "{ palette { } }"].map(errorOf),
  ).toEqual([
    expect.stringContaining('1:21: unknown colour "redd"'),
    expect.stringContaining('1:11: "palette" holds only'),
    expect.stringContaining('1:9: "icons" holds only'),
    expect.stringContaining("belongs at the top level"),
  ]);
  expect(show("let palette = 1 def icons { 2 } def part(input) { input } palette icons { part(3) }")).toBe("123");
});
