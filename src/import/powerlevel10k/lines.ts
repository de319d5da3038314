// Lays out powerlevel10k's lines: their two sides, the frame and the gap.

import { literal } from "../evaluate/text";
import {
  type Body,
  call,
  colour,
  type Expression,
  not,
  onOwnLine,
  statements,
  styled,
  type Test,
  when,
  withNamed,
  wrapped,
} from "../tree/build";
import { simplifiedTest } from "../tree/logic";
import { OFF } from "../tree/outline";
import type { Config } from "./config";
import { elementsByLine, sideOf } from "./elements";
import { separatorsOfSide } from "./joints";
import { shrinksToFit } from "./path";
import { usualBackground } from "./statements";
import { drawn, drawnSetting } from "./text";

/** After every folder of a path. */
const RIGHT_RANK = 1000;
const MAX_BLANK_LINES = 20;

interface Sides {
  readonly left: Body;
  readonly right: Body;
}

const rightMargin = (config: Config): string =>
  config.shell.session.variables.get("ZLE_RPROMPT_INDENT") === "0" ? "" : " ";

/** Fills the line with the glyph, in the colours of that scope. */
function filler(config: Config, scope: string, glyph: string): Body {
  const layers = { text: config.colour("FOREGROUND", [scope], ""), bg: config.colour("BACKGROUND", [scope], "") };
  const styles = Object.entries(layers).flatMap(([layer, name]) => (name === OFF ? [] : [call(layer, colour(name))]));
  return styled(styles, call("fill", glyph));
}

function roomToType(config: Config): Expression {
  const share = call("round", call("mul", call("columns"), config.number("DIR_MIN_COMMAND_COLUMNS_PCT", 50) / 100));
  const columns = call("max", config.number("DIR_MIN_COMMAND_COLUMNS", 40), share);
  return withNamed(call("reserve", call("add", columns, 2)), { right: true });
}

/** Only the last line has a `right`. The others hold their right side after a fill. */
function lineOf(config: Config, lefts: readonly string[][], rights: readonly string[][], index: number): Sides {
  const lastIndex = lefts.length - 1;
  const isOnNewline = config.isOn("PROMPT_ON_NEWLINE");
  const laterPlace = index === lastIndex ? "LAST" : "NEWLINE";
  const place = `MULTILINE_${index === 0 ? "FIRST" : laterPlace}_PROMPT`;
  const frame = (setting: string): Body =>
    lastIndex > 0 && (isOnNewline || config.get(setting) !== undefined) ? drawnSetting(config, setting, place) : [];
  const unless = (shown: Test, glyph: string): Body => when(not(simplifiedTest(shown)), drawn(config, literal(glyph)));

  const hasRight = !config.isOn("DISABLE_RPROMPT");
  const left = sideOf(config, "LEFT", lefts[index]);
  const right = sideOf(config, "RIGHT", hasRight ? rights[index] : []);
  const emptyLeft = config.icon(
    "LEFT_PROMPT_LAST_SEGMENT_END_SYMBOL",
    ["empty_line"],
    config.icon("LEFT_SEGMENT_SEPARATOR"),
  );
  const emptyRight = config.text("EMPTY_LINE_RIGHT_PROMPT_FIRST_SEGMENT_START_SYMBOL", "");
  const start = [frame(`${place}_PREFIX`), left.body, unless(left.shown, emptyLeft)];
  if (index === lastIndex - Number(isOnNewline)) start.push(drawnSetting(config, "LEFT_SEGMENT_END_SEPARATOR"));
  const end = hasRight ? statements([right.body, unless(right.shown, emptyRight), frame(`${place}_SUFFIX`)]) : [];

  const hasShrinkingPath = shrinksToFit(config) && lefts[index].some((name) => /^dir(?:_joined)?$/.test(name));
  if (index === lastIndex) return { left: [start, hasShrinkingPath ? roomToType(config) : []], right: end };
  if (end.length === 0 && emptyRight === "")
    return { left: [start, hasShrinkingPath ? call("reserve", 2) : [], "\n"], right: [] };
  const glyph = config.icon(`${place}_GAP_CHAR`);
  const gap = filler(config, `${place}_GAP`, [...glyph].length === 1 ? glyph : " ");
  const rightSide = wrapped(call("optional", RIGHT_RANK), [call("reserve", 1), gap, end, rightMargin(config)]);
  return { left: [start, rightSide, "\n"], right: [] };
}

export function promptOf(config: Config): Sides {
  const lefts = elementsByLine(config, "LEFT");
  const rights = elementsByLine(config, "RIGHT");
  while (lefts.length < rights.length) lefts.unshift([]);
  while (rights.length < lefts.length) rights.splice(config.isOn("RPROMPT_ON_NEWLINE") ? 0 : rights.length, 0, []);
  const lines = lefts.map((_, index) => lineOf(config, lefts, rights, index));

  const blankLines = config.isOn("PROMPT_ADD_NEWLINE") ? config.number("PROMPT_ADD_NEWLINE_COUNT", 1) : 0;
  const ruler = [filler(config, "RULER", config.icon("RULER_CHAR")), rightMargin(config), "\n"];
  const left = [
    onOwnLine(withNamed(call("every-segment"), { bg: usualBackground(config), shows: "text" })),
    separatorsOfSide(config, "LEFT"),
    Array.from({ length: Math.min(MAX_BLANK_LINES, blankLines) }, () => call("blank-line")),
    when(config.isOn("SHOW_RULER") && call("blank-line"), ruler),
    lines.map((line) => line.left),
  ];
  return { left, right: lines[lines.length - 1].right };
}
