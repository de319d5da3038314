// The library's `def` for each of starship's modules shows what its format shows, and heeds each of its parameters.
import { expect, test } from "bun:test";
import { translate } from "../../src/import/starship";
import { parametersOf } from "../../src/import/starship/definitions";
import { DEFAULTS, MODULES } from "../../src/import/starship/modules";
import { drawer } from "../support/starship";

const NAMES = Object.keys(MODULES);
const SEEDS = Array.from({ length: 150 }, (_, i) => i);
/** Between two modules, and before the text of one that is to be spelled out. */
const BAR = "¦";
const MARK = "¤";

const imported = (text) => translate({ origin: "c.toml", text }).script;

/** `optionsOf` gives a module's lines of TOML. */
function configOfAll(optionsOf, palette = "") {
  const tables = NAMES.map((name) => `[${name}]\ndisabled = false\n${optionsOf(name).join("\n")}\n`);
  const format = NAMES.map((name) => `$${name}${BAR}`).join("");
  return `add_newline = false\nformat = "${format}"\npalette = "p"\n${tables.join("")}[palettes.p]\n${palette}`;
}

/** For each module, what it shows with each seed. */
function shownBy(script, names = NAMES) {
  const draw = drawer(script);
  const prompts = SEEDS.map((seed) => draw(seed).replaceAll(MARK, "").split(BAR));
  return Object.fromEntries(names.map((name, i) => [name, prompts.map((pieces) => pieces[i]).join("\n")]));
}

function otherValue(key, usual) {
  if (typeof usual === "boolean") return !usual;
  if (typeof usual === "number") return usual + 2;
  if (key.includes("style")) return "italic fg:13 bg:#405060";
  return usual.startsWith("[") ? `[${key}](underline 14)` : key;
}

/** Every `step`th of the options that the library has a parameter for. */
function changedOptions(name, step) {
  const keys = parametersOf(MODULES[name].definition).map((parameter) => parameter.replaceAll("-", "_"));
  return keys
    .filter((key, i) => Object.hasOwn(DEFAULTS[name], key) && i % step === 0)
    .map((key) => `${key} = ${JSON.stringify(otherValue(key, DEFAULTS[name][key]))}`);
}

const COLOURS = "red green yellow blue purple cyan white bright-cyan bright-blue bright-yellow".split(" ");
const PALETTE = COLOURS.map((name, i) => `${name} = "${100 + i}"`).join("\n");

for (const [title, optionsOf, palette] of [
  ["as it is by default", () => []],
  ["under a palette", () => [], PALETTE],
  ["with all its options changed", (name) => changedOptions(name, 1), PALETTE],
  ["with some of its options changed", (name) => changedOptions(name, 2), PALETTE],
]) {
  test(`each module ${title} is a call of the library, and shows as its format does`, () => {
    const called = imported(configOfAll(optionsOf, palette));
    const markedFormat = (name) => `format = ${JSON.stringify(MARK + DEFAULTS[name].format)}`;
    const spelledOut = imported(configOfAll((name) => [...optionsOf(name), markedFormat(name)], palette));
    const calledIn = (script) =>
      NAMES.filter((name) => RegExp(`${MODULES[name].definition.name}\\b(?!-)`).test(script));
    expect([calledIn(called), calledIn(spelledOut)]).toEqual([NAMES, []]);
    const shown = shownBy(called);
    expect(NAMES.filter((name) => shown[name].trim() === "")).toEqual([]);
    expect(shown).toEqual(shownBy(spelledOut));
  });
}

/** These count only beside another argument. */
const NEEDS = {
  status: "map-symbol=true",
  nix_shell: "heuristic=true",
  git_branch: "truncation-length=6",
};

test("no parameter of a module is dead", () => {
  const cases = NAMES.flatMap((name) => {
    const { definition } = MODULES[name];
    return parametersOf(definition).flatMap((parameter) => {
      const usual = DEFAULTS[name][parameter.replaceAll("-", "_")];
      const value = typeof usual === "string" || usual === undefined ? '"201"' : otherValue(parameter, usual) * 1;
      const others = NEEDS[name]?.startsWith(`${parameter}=`) === false ? [NEEDS[name]] : [];
      const changed = `${parameter}=${typeof usual === "boolean" ? !usual : typeof usual === "number" ? (usual > 100 ? 1 : value * 2) : value}`;
      return [others, [...others, changed]].map((args) => `${definition.name}(${args.join(", ")})`);
    });
  });
  const shown = shownBy(cases.map((each) => `${each} "${BAR}"`).join("\n"), cases);
  expect(cases.length).toBeGreaterThan(600);
  expect(cases.filter((each, i) => i % 2 === 1 && shown[each] === shown[cases[i - 1]])).toEqual([]);
});

test("an option that changes nothing, or a colour that no style names, is no argument", () => {
  const line = (module, options) =>
    imported(
      `format = "$${module}"\npalette = "p"\n[palettes.p]\nred = "1"\n[${module}]\ndisabled = false\n${options}`,
    ).match(/^starship-.*/m)[0];
  expect([
    line("status", 'not_found_symbol = "?"'),
    line("status", 'not_found_symbol = "?"\nmap_symbol = true\nstyle = "blue"'),
    line("git_branch", 'truncation_symbol = "~"\nstyle = "purple bold"'),
    line("directory", 'truncation_symbol = "~"\nfish_style_pwd_dir_length = 1\nread_only = ""'),
    line("nix_shell", 'unknown_msg = "?"'),
    line("git_status", "ahead = '⇡${count}'\nstyle = 'bg:red'"),
  ]).toEqual([
    "starship-status(red=palette-red)",
    'starship-status(not-found-symbol="?", map-symbol=true, style="blue")',
    "starship-git-branch",
    'starship-directory(fish-style-pwd-dir-length=1, read-only="")',
    "starship-nix-shell",
    'starship-git-status(ahead="⇡$count", style="on \\(palette-red)")',
  ]);
});
