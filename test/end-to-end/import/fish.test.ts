// tide and hydro: their settings as a real fish says them, and their prompts beside the real ones in $TIDE and $HYDRO.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { styleOf } from "../../../src/import/fish/colours";
import { compare, furnish, install } from "../../support/fish-prompts";
import { extraIf, needs, useWorld } from "../../support/world";

const world = useWorld();
const withFish = needs("fish");
const checkoutOf = (tool) => process.env[tool.toUpperCase()];
const withCheckout = (tool) =>
  extraIf(checkoutOf(tool) && Bun.which("fish"), `fish, and a checkout in $${tool.toUpperCase()}`);
const RC = ".config/fish/config.fish";
const read = (path) => readFileSync(world.box.path(path), "utf8");

function imported(format, rc) {
  world.box.folder(".local/share/fish/generated_completions");
  world.box.write(RC, rc);
  return world.box.run(["import", format]);
}

test.each([
  ["5FD700", { text: "#5fd700", attributes: [] }],
  ["brpurple -oi", { text: "bright-magenta", attributes: ["bold", "italic"] }],
  ["brblack 555", { text: "#555", attributes: [] }],
  ["white --bold --background=brblack", { text: "white", bg: "bright-black", attributes: ["bold"] }],
  ["-b red normal", { text: "default", bg: "red", attributes: [] }],
  ["teal", null],
  ["red --wavy", null],
  ["red -b", null],
])("set_color %s", (words, style) => {
  expect(styleOf(words.split(" "))).toEqual(style);
});

const TIDE = `set -g fish_key_bindings fish_default_key_bindings
set -U tide_left_prompt_items pwd git newline character
set -U tide_right_prompt_items status cmd_duration
set -g tide_left_prompt_frame_enabled true
set -g tide_left_prompt_separator_same_color '|'
set -g tide_prompt_icon_connection .
set -g tide_character_icon '>'
set -U tide_status_icon_failure x
set -g tide_cmd_duration_decimals 1
set -g tide_git_truncation_length 5
set -g tide_git_truncation_strategy l
set -g tide_pwd_markers .git
`;

withFish("tide's universal and global variables make the script", () => {
  const cwd = world.box.repository("projects/shop", "git checkout -qb feature; touch new");
  const { out } = imported("tide", TIDE);
  const show = (...args) => world.show(out, { cwd: `${cwd}/src` }, ...args);
  expect(show("--columns=52", "--exit-code=130", "--duration=65250")).toBe(
    "╭─~/projects/shop/src|…ture ?1..........x INT1m 5.3s\n╰─> ",
  );
  expect(show("--columns=26")).toBe("╭─~/p/shop/src|…ture ?1...\n╰─> ");
});

withFish("tide's items see only what a fish that is not interactive would", () => {
  const rc = `${TIDE}if status is-interactive; set -g tide_character_icon A; set -gx tide_status_icon_failure B; end`;
  const shown = world.show(imported("tide", rc).out, {}, "--columns=10", "--exit-code=2");
  expect(shown).toBe("╭─~....B 2\n╰─> ");
});

withFish("tide shows the normal mode where its items do not learn that the keys are the usual ones", () => {
  const rc = `${TIDE}set -g tide_character_vi_icon_default '<'; status is-interactive; or set -g fish_key_bindings`;
  const { out, err } = imported("tide", rc);
  expect([world.show(out).slice(-2), err]).toEqual(["< ", expect.stringContaining("normal mode")]);
});

withFish("what tide's import does not understand is named", () => {
  const { err } = imported(
    "tide",
    `${TIDE}set -a tide_right_prompt_items moon; set -g tide_moon_icon o; set -g tide_pwd_color_dirs teal
    set -g tide_cmd_duration_threshold soon`,
  );
  for (const name of ["the item moon", "tide_moon_icon", "tide_pwd_color_dirs", "tide_cmd_duration_threshold"])
    expect(err).toContain(name);
  expect(err).not.toContain("tide_pwd_markers");
});

const HYDRO = `set -g hydro_color_normal (set_color normal)
set -g hydro_symbol_prompt (set_color red)'>'
set -g hydro_symbol_start '\\n'
set -g hydro_symbol_git_dirty '*'
set -g hydro_multiline true
set -g hydro_ignored_git_paths ~/huge
set -g fish_prompt_pwd_dir_length 2
`;

withFish("hydro's variables make the script", () => {
  const cwd = world.box.repository("projects/shop", "touch new");
  const { out, err } = imported("hydro", `${HYDRO}set -g hydro_fetch true; set -g hydro_colour red`);
  expect(world.show(out, { cwd: `${cwd}/src` }, "--duration=3600500", "--pipe-status=1 0")).toBe(
    "\n~/pr/shop/src main* 1h 0.5s | 1 0 \n> ",
  );
  expect(world.show(out, { cwd: world.box.repository("huge") })).toBe("\n~/huge \n> ");
  expect(out).toContain("text(red)");
  expect(err).toMatch(/hydro_colour.*hydro_fetch/s);
});

withFish("hydro's path may stay whole, or be only its last folder", () => {
  const cwd = world.box.folder(".config/fish");
  const path = (length) =>
    world.show(imported("hydro", `${HYDRO}set fish_prompt_pwd_dir_length ${length}`).out, { cwd });
  expect([path(-1), path(0)]).toEqual(["\n~/.config/fish \n> ", "\n.fish \n> "]);
});

withFish("a hex colour is the one that fish shows", () => {
  const script = (isOn) => imported("hydro", `${HYDRO}set -g fish_term24bit ${isOn}; set hydro_color_pwd 3465A4`).out;
  expect([script(1), script(0)]).toEqual([expect.stringContaining("(#3465a4)"), expect.stringContaining("(61)")]);
});

withFish("a fish without the tool is refused, and so is following its settings", () => {
  for (const format of ["tide", "hydro"]) {
    const { code, err } = imported(format, "");
    expect([code === 0, err]).toEqual([false, expect.stringContaining(format)]);
    expect(world.box.run(["--from", format]).err).toContain(`subline import ${format} --write`);
  }
});

const WIZARD = "--show_time=No --prompt_connection=Dotted --prompt_connection_andor_frame_color=Dark";
const SET_UPS = {
  "tide lean": `tide configure --auto ${WIZARD} --style=Lean --prompt_colors='16 colors' --lean_prompt_height='One line' \
    --prompt_spacing=Compact --icons='Few icons' --transient=Yes`,
  "tide rainbow": `tide configure --auto ${WIZARD} --style=Rainbow --prompt_colors='True color' --icons='Many icons' \
    --rainbow_prompt_separators=Slanted --powerline_prompt_heads=Round --powerline_prompt_tails=Sharp --transient=No \
    --powerline_prompt_style='Two lines, frame' --powerline_right_prompt_frame=Yes --prompt_spacing=Sparse`,
  "hydro in colour": "set -U hydro_color_pwd --bold blue; set -U hydro_color_git 88aa00; set -U hydro_multiline true",
};

for (const [name, commands] of Object.entries(SET_UPS)) {
  const [tool] = name.split(" ");
  const setUp = () => {
    install(world.box, checkoutOf(tool));
    world.box.exec(["fish", "-c", commands]);
  };

  withCheckout(tool)(`${name} looks like the real one`, async () => {
    furnish(world.box);
    setUp();
    for (const { name, real, ours } of await compare(world.box, tool)) expect([name, ours]).toEqual([name, real]);
  });

  withCheckout(tool)(`setup keeps ${name} as a script, and changes none of its variables`, () => {
    setUp();
    world.box.write(RC, "# mine\n");
    const settings = () => read(".config/fish/fish_variables").match(/^SETUVAR (?:tide|hydro)_.*/gm);
    const before = settings();
    const { out, code } = world.box.run(["setup", "--yes"], { env: { SHELL: "/bin/fish", USER: "root" } });
    expect([code, out]).toEqual([0, expect.stringContaining("Done")]);
    expect(read(".config/subline/prompt.subline")).toContain(`Imported from ${tool}'s settings`);
    expect(read(RC).includes("_hydro_prompt")).toBe(tool === "hydro");
    expect(settings()).toEqual(before);
  });
}
