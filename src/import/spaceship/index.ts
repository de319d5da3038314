// Translates the settings of spaceship, the zsh theme, into calls of the definitions in its library file.

import { files } from "../../system";
import { expandHome } from "../../system/io";
import { Refusal, type Settings, type Translator } from "../translator";
import { type Body, call, part, statements, when, wrapped } from "../tree/build";
import { Preamble } from "../tree/script";
import type { Session } from "../zsh/ask";
import { NATIVES } from "../zsh/oh-my-zsh";
import { wordsIn } from "../zsh/reach";
import { INTERPRETER } from "../zsh/run/commands";
import { Shell } from "../zsh/run/shell";
import { noteDetachedName } from "../zsh/run/vcs-info";
import { scriptFrom } from "../zsh/script";
import { noteReplaced, noteUnknown, readStyles, sessionFor, settingIn } from "../zsh/theme";
import { Config, variableFor } from "./config";
import { LIBRARY } from "./library";
import { isBeforeVersion4, isOwn, isSpaceships } from "./own-sections";
import { inOrder, placed } from "./section";
import { ROWS, sectionsNamed, settingsOfSections } from "./sections";
import { SECTIONS } from "./table";

/** What spaceship keeps for itself, and how it gets slow facts, for which subline has a way of its own. */
const NO_SETTING =
  /^SPACESHIP_(?:VERSION|ROOT|LIBS|CONFIG(?:_PATH)?|JOBS|CACHE\b.*|EXEC_TIME_[a-z]+|BIRD|HAMMER|HG_STATUD_MODIFIED|ASYNC_\w+|\w+_ASYNC)$/;
const DROPPED_SWITCHES = [
  ["aws", "show_identity"],
  ["rlang", "verbose"],
];

const isLoaded = ({ functions }: Session): boolean => functions.has("spaceship::section");

/** spaceship reads its config file as it loads. Where the rc file does not load it, zsh is asked to read that file. */
function sessionOf(settings: Settings): Session {
  const session = sessionFor(settings);
  if (settings.isNamed || isLoaded(session)) return session;
  const folder = settingIn(session, "XDG_CONFIG_HOME") || "~/.config";
  const usualFiles = [
    "~/.spaceshiprc",
    "~/.spaceshiprc.zsh",
    `${folder}/spaceship.zsh`,
    `${folder}/spaceship/spaceship.zsh`,
  ];
  const file = [settingIn(session, "SPACESHIP_CONFIG") || usualFiles]
    .flat()
    .map((path) => expandHome(path, settings.environment))
    .find((path) => !files.isMissing(path));
  return file === undefined ? session : sessionFor(settings, file);
}

function continuation(config: Config): Body {
  const content = config.text(config.text("➜ ", "char_symbol"), "char_symbol_secondary");
  const colour = config.text("yellow", "char_color_secondary");
  return placed(config, "char", { content, colour, prefix: [], symbol: [], suffix: [] }).draw(false);
}

function layoutOf(config: Config, leftOrder: readonly string[], rightOrder: readonly string[]): Body {
  const leftSections = sectionsNamed(config, leftOrder);
  const left = inOrder(config, leftSections, config.isOn(false, "prompt_first_prefix_show"));
  const right = inOrder(config, sectionsNamed(config, rightOrder), config.isOn(false, "rprompt_first_prefix_show"));
  const hasBlankLine = config.isOn(true, "prompt_add_newline");
  const lines: Body[] = [when(hasBlankLine, "\n"), ...left];
  const ending = part("continuation", continuation(config));
  const isRightOnLastLine = config.isOn(false, "rprompt_add_newline") || isBeforeVersion4(config.shell.session);
  if (isRightOnLastLine || statements(right).length === 0) return [lines, part("right", right), ending];

  // spaceship moves its right side one line up.
  const lastBreak = leftSections.findLastIndex(([name]) => name === "line_sep") + 1;
  if (lastBreak === 0 && !hasBlankLine) {
    config.shell.preamble.notes.add("the right side is on the prompt's line, and not on the line of output above it");
    return [lines, part("right", right), ending];
  }
  const margin = settingIn(config.shell.session, "ZLE_RPROMPT_INDENT") === "0" ? "" : " ";
  return [lines.toSpliced(lastBreak, 0, wrapped(call("optional", 1), [call("fill", " "), right, margin])), ending];
}

/** Names the variables that neither a section of spaceship's nor one of the user's reads. */
function noteUnknownSettings(config: Config): void {
  const { session } = config.shell;
  const ownFunctions = [...session.functions.keys()].filter((name) => isOwn(session, name.replace("spaceship_", "")));
  const ownWords = wordsIn(session, ownFunctions.join(" "));
  const known = new Set([...config.read, ...settingsOfSections(session), ...ownWords]);
  const leftOut = [...ROWS].flatMap(([name, row]) => (row.leftOut ? `${variableFor(name)}_` : []));
  const isUnknown = (name: string): boolean =>
    name.startsWith("SPACESHIP_") &&
    !NO_SETTING.test(name) &&
    !known.has(name) &&
    !leftOut.some((start) => name.startsWith(start));
  noteUnknown(config.shell, [...session.variables.keys()].filter(isUnknown));
}

function noteDropped(config: Config, order: readonly string[]): void {
  const { shell } = config;
  const { session, preamble } = shell;
  if (config.unusedSections.size > 0)
    preamble.notes.add(`sections for programs that you lack are left out: ${[...config.unusedSections].join(", ")}`);
  for (const [section, setting] of DROPPED_SWITCHES)
    if (config.isOn(false, section, setting) && order.includes(section)) shell.leaveOut(variableFor(section, setting));
  if (order.some((name) => name.startsWith("git"))) noteDetachedName(shell);
  if (isBeforeVersion4(session))
    preamble.notes.add(
      `the sections are those of spaceship 4, and you have ${session.variables.get("SPACESHIP_VERSION")}`,
    );
  noteReplaced(shell, /^spaceship::(?:section|prompt|rprompt|ps2|populate|core::)/, isSpaceships);
}

export const translate: Translator = (settings) => {
  const session = sessionOf(settings);
  if (session.functions.has("prompt_spaceship_precmd") && !isLoaded(session))
    throw new Refusal("this spaceship is not one whose settings subline knows");
  const config = new Config(new Shell(session, NATIVES, new Preamble(), INTERPRETER));
  readStyles(config.shell, "vcs_info");
  const left = config.list("prompt_order") ?? Object.keys(SECTIONS);
  const right = config.list("rprompt_order") ?? [];
  const layout = layoutOf(config, left, right);
  noteDropped(config, [...left, ...right]);
  noteUnknownSettings(config);
  return scriptFrom(config.shell, "spaceship's settings", layout, LIBRARY);
};
