// What an import does not understand in a config, it names.
import { expect, test } from "bun:test";
import { needs, useWorld } from "../support/world";

const world = useWorld();
const notesOf = (format, env = {}) => world.box.run(["import", format], { env }).err;

test.each([
  ["[git_brunch]\nsymbol = 'a'", ':1:2: starship has no option "git_brunch"'],
  ["format = '$git_brunch'", ':1:10: format: there is no module "git_brunch"; did you mean "git_branch"?'],
  ["right_format = '${custom.none}'", 'there is no module "custom.none"'],
  ["[git_branch]\nformat = '$brunch'", ':2:10: git_branch.format: there is no variable "brunch"'],
  ["[directory]\nstyle = 'bold bg:mauve'", ':2:18: "mauve" is no style'],
  ["format = '[a](blod red)'", '"blod" is no style'],
  ["palette = 'p'\n[palettes.p]\nmauve = '#abc'", ':3:9: the palette\'s mauve is "#abc"'],
])("starship: %s", (config, note) => {
  world.box.write(".config/starship.toml", config);
  expect(notesOf("starship")).toContain(note);
});

test("starship: what is right has no note", () => {
  const config = `format = '[$all](bg:none p)\${env_var.A}\${custom.a}'\npalette = 'p'\npalettes.p.p = 'red'
    custom.a.format = '$symbol$output'\ndirectory.style = 'none'`;
  world.box.write(".config/starship.toml", config);
  expect(notesOf("starship")).not.toMatch(/there is no|is no style/);
});

needs("zsh")("powerlevel10k: a setting is named if it would change a segment that shows", () => {
  const settings = `LEFT_PROMPT_ELEMENTS=(dir vcs) RIGHT_PROMPT_ELEMENTS=() VCS_RECURSE_UNTRACKED_DIRS=true DIR_SELF_JOINED=true
    VCS_MAX_INDEX_SIZE_DIRTY=-1 BATTERY_LEVEL_BACKGROUND=(red green)`;
  world.box.write(".p10k.zsh", settings.replace(/\w+=/g, "POWERLEVEL9K_$&"));
  expect(notesOf("powerlevel10k").match(/POWERLEVEL9K_\w+/g)).toEqual([
    "POWERLEVEL9K_VCS_RECURSE_UNTRACKED_DIRS",
    "POWERLEVEL9K_DIR_SELF_JOINED",
  ]);
});

test("gitprompt, roadrunner and generate-prompt", () => {
  expect(notesOf("gitprompt", { GITPROMPT_FORMAT: "%h %x #z # 100%" }).match(/\S+(?= is no token)/g)).toEqual([
    "%x",
    "#z",
  ]);
  expect(notesOf("roadrunner", { ROADRUNNER_PROMPT: "?git:#{hed}" })).toContain('unknown variable "hed"');
  expect(notesOf("generate-prompt", { GP_GIT_PROMPT: "\\pl \\pz" }).match(/\S+(?= is no instruction)/g)).toEqual([
    "\\pz",
  ]);
  expect(notesOf("generate-prompt", { GP_MODIFED: "", GP_OTHER_TOOL: "" }).match(/GP_\w+/g)).toEqual([
    "GP_MODIFED",
    "GP_MODIFIED",
  ]);
});
