// What oh-my-posh has gained after 29.9, and the keys that are named. No build of 30 is at hand to compare with.
import { expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Notes } from "../../src/import/notes";
import { translate } from "../../src/import/oh-my-posh";
import { readTheme } from "../../src/import/oh-my-posh/config";
import { noteUnknownKeys } from "../../src/import/oh-my-posh/keys";
import { POSH_THEMES } from "../support/oh-my-posh";
import { looks, show } from "../support/scripts";
import { extraIf, useWorld } from "../support/world";

const world = useWorld();

const text = (template, more = {}) => ({ type: "text", style: "plain", template, ...more });
const themeOf = (segments, more = {}) => ({ blocks: [{ type: "prompt", alignment: "left", segments }], ...more });
const imported = (theme) => translate({ origin: "t.json", text: JSON.stringify(theme), setting: () => "" });
const notesOn = (theme) => imported(theme).notes.map((note) => note.text.replace(/^t\.json(:1)?: /, ""));
const drawn = (theme, ...args) => {
  const file = world.box.write("theme.json", JSON.stringify(theme));
  return (cwd = ".") =>
    world.box.run(["--from", "oh-my-posh", "--config", file, "--shell", "plain", ...args], { cwd }).out;
};
const coloursOf = (theme, options) => looks(imported(theme).script, options);

const palette = {
  sea: "#3465a4",
  fire: "linear-gradient(#f00, p:blue)",
  blue: "#00f",
  mood: "{{ if .Code }} p:sea {{ else }}darken(p:sea, 20){{ end }}",
  loop: "{{ if .Code }}p:loop{{ else }}p:loop{{ end }}",
};

test.each([
  ["linear-gradient(#000, #fff)", "a本b", "<#000000/->a<#4e4e4e/->本<#ffffff/->b"],
  ["linear-gradient(#000, red, #fff)", "abcde", "<#ffffff/->abcde"],
  ["linear-gradient(red, blue)", "abcd", "<blue/->abcd"],
  ["p:fire", "abc", "<#0000ff/->abc"],
  ["dark-gradient(p:sea)", "abc", "<#3465a4/->a<#2e619f/->b<#295d9b/->c"],
  ["light-gradient(#3465a4)", "abc", "<#3465a4/->a<#3b6baa/->b<#4270b1/->c"],
  ["lighten(p:sea, 20)", "a", "<#5782c4/->a"],
  ["p:mood", "a", "<#13518d/->a"],
  ["p:loop", "a", "<white/->a"],
  ["green", "a<p:fire>bcde</>", "<green/->a<#ff0000/->bcde"],
])("the colour %s", (foreground, template, wanted) => {
  expect(coloursOf(themeOf([text(template, { foreground })], { palette }))).toBe(wanted);
});

test("a palette's template follows the facts, and the segments", () => {
  const theme = themeOf([text("a", { foreground: "p:mood" })], { palette });
  expect(coloursOf(theme, { shell: { exitCode: 1 } })).toBe("<#3465a4/->a");
  const byRoot = themeOf([text("a", { foreground: "p:x" }), text("{{ if .Code }}b{{ end }}", { alias: "B" })], {
    palette: { x: '{{ if .Segments.Contains "B" }}red{{ else }}blue{{ end }}' },
  });
  expect([0, 1].map((exitCode) => coloursOf(byRoot, { shell: { exitCode } }))).toEqual([
    "<blue/->a",
    "<red/->a<white/->b",
  ]);
});

test("diamonds and the next segment meet a gradient at its ends", () => {
  const diamond = { style: "diamond", leading_diamond: "(", trailing_diamond: ")", foreground: "red" };
  const theme = themeOf([
    text("a本b", { ...diamond, background: "linear-gradient(#000, #fff)" }),
    text("c本d", { ...diamond, background: "linear-gradient(parentBackground, #000)" }),
  ]);
  expect(coloursOf(theme)).toBe(
    "<#000000/->(<red/#000000>a<red/#4e4e4e>本<red/#ffffff>b<#ffffff/->)(<red/#ffffff>c<red/#a2a2a2>本<red/#000000>d<#000000/->)",
  );
});

test("a colour that cannot be mixed is named", () => {
  const colours = [
    "darken(red, 10)",
    "lighten(#fff, 101)",
    "radial-gradient(#000, #fff)",
    "dark-gradient({{ .Env.C }})",
  ];
  expect(notesOn(themeOf(colours.map((colour) => text("a", { background_templates: [colour] }))))).toEqual([
    "darken(red, 10) is no colour",
    "lighten(#fff, 101) is no colour",
    "radial-gradient(#000, #fff) is no colour",
    "a gradient or a shade that is made of a field's text is left out",
  ]);
});

test("fallback_template shows where a segment finds nothing, but not where it is turned off", () => {
  world.box.repository("r");
  const git = { type: "git", template: "in", fallback_template: "out" };
  const at = drawn(themeOf([git, { ...git, min_width: 5000 }, { ...git, fallback_template: " ", force: true }]));
  expect([at("r"), at()]).toEqual(["inin", "out"]);
});

test("the transient prompt has a right side, and a gradient however narrow it is", () => {
  const transient_prompt = { template: "ab", right_template: "r", foreground: "linear-gradient(#f00, #00f)" };
  const theme = themeOf([text("a")], { transient_prompt });
  expect(coloursOf(theme, { part: "transient" })).toBe("<#ff0000/->a<#0000ff/->b");
  expect(coloursOf(theme, { part: "transient-right" })).toBe("<#ff0000/->r");
  const filled = themeOf([text("a")], { transient_prompt: { ...transient_prompt, filler: "." } });
  expect(drawn(filled, "--part", "transient", "--columns", "6")()).toBe("ab...r");
});

test("the cursor and the segment vimode follow the line editor", () => {
  const cursor_style = '{{ if eq .Env.POSH_VI_MODE "vicmd" }}steady_block{{ else }}blinking_bar{{ end }}';
  const { script } = imported(themeOf([text(">"), { type: "vimode" }], { cursor_style }));
  const inMode = (name, viMode) => show(script, { for: "raw", abilities: "monochrome", shell: { name, viMode } });
  expect([inMode("zsh", "normal"), inMode("fish", ""), inMode("bash", "")]).toEqual([
    "> normal \x1b[2 q",
    "> insert \x1b[5 q",
    ">\x1b[5 q",
  ]);
});

test("a mapped location's pattern is replaced where it matches", () => {
  world.box.write("jobs/alpha/src/file", "");
  const shown = (mapped_locations, mapped_locations_regex_expand) => {
    const options = { style: "full", mapped_locations, mapped_locations_regex_expand };
    return drawn(themeOf([{ type: "path", template: "{{ .Path }}", options }]))("jobs/alpha/src");
  };
  expect(shown({ "re:^.*/(jobs)/(?P<name>[a-z]+)": "${name}/at-$1" }, true)).toBe("alpha/at-jobs/src");
  expect(shown({ "re:^(.*/jobs)": "$1" }, false)).toBe("$1/alpha/src");
  expect(shown({ "re:/(jobs)/": "J" }, false)).toBe(`${world.box.home}/J/alpha/src`);
});

test("each theme finds the one that it extends beside itself, and a circle ends", () => {
  world.box.write("bases/middle.json", JSON.stringify({ extends: "last.json", final_space: true }));
  world.box.write(
    "bases/last.json",
    JSON.stringify(themeOf([text("", { templates: ["a"] })], { extends: "last.json" })),
  );
  expect(drawn({ extends: "bases/middle.json" })()).toBe("a ");
});

test("every key that is not understood is named", () => {
  const go = { type: "go", colour: "red", timeout: 5, properties: { parse_mod_file: true, parse_go_work_file: false } };
  const theme = {
    version: 4,
    final_spaces: true,
    transient_prompt: { templte: "a" },
    blocks: [
      { type: "prompt", alignment: "left", restart_cycle: true, segments: [go, { type: "uno", options: { a: 1 } }] },
    ],
  };
  expect(notesOn(theme).map((note) => note.replace(" is not understood, and has no effect", ""))).toEqual([
    "the key final_spaces of the theme",
    "the key templte of transient_prompt",
    "the key restart_cycle=true of block 1",
    "the key colour of the segment go",
    "the option parse_mod_file=true of the segment go",
    "the segment uno is left out",
  ]);
});

extraIf(POSH_THEMES, "oh-my-posh, with its themes")(
  "its own themes' keys are known, but for three without effect",
  () => {
    const notes = new Notes();
    for (const origin of readdirSync(POSH_THEMES).filter((name) => name.includes(".omp.")))
      noteUnknownKeys(readTheme({ origin, text: readFileSync(join(POSH_THEMES, origin), "utf8") }, notes), notes);
    const named = notes.all().flatMap((note) => /: the (.*) is not understood/.exec(note.text)?.slice(1) ?? []);
    // Oh-my-posh itself reads only the first.
    expect([...new Set(named)].sort()).toEqual([
      "option source=pwsh of the segment az",
      "option style of the segment root",
      "option text of the segment python",
    ]);
  },
);
