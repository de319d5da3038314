// Lays out powerlevel10k's lines: their segments on both sides, the frame and the gap.

import { literal } from "../evaluate/text";
import { Refusal } from "../translator";
import {
  all,
  any,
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
import { CLOUDS } from "./clouds";
import type { Config } from "./config";
import { DIRECTORY } from "./directory";
import { git } from "./git";
import { separatorsOfSide } from "./joints";
import { MACHINE } from "./machine";
import { ownSegments } from "./own-segments";
import { shrinksToFit } from "./path";
import { namesLike, workingFolderFits } from "./patterns";
import type { Maker, Side } from "./segment";
import { SESSION } from "./session";
import { statementsOf, usualBackground } from "./statements";
import { drawn, expansion } from "./text";
import { TOOLS } from "./tools";

export const MAKERS = new Map<string, Maker>(
  Object.entries({ vcs: git, ...DIRECTORY, ...SESSION, ...MACHINE, ...TOOLS, ...CLOUDS }),
);
const USUAL = {
  LEFT: ["context", "dir", "vcs"],
  RIGHT: ["status", "root_indicator", "background_jobs", "history", "time"],
};
const ASK_OTHERS = ["nordvpn", "public_ip", "vpn_ip", "wifi", "dropbox", "aws_eb_env"];
const MAX_ELEMENTS = 1000;
/** After every folder of a path. */
const RIGHT_RANK = 1000;

function linesOf(config: Config, side: Side): string[][] {
  const isOff = (name: string): boolean =>
    (config.get(`${name}_${side}_DISABLED`) ?? config.get(`${name}_DISABLED`)) === "true";
  const names = (config.list(`${side}_PROMPT_ELEMENTS`) ?? USUAL[side]).filter((name) => name !== "" && !isOff(name));
  if (names.length > MAX_ELEMENTS) throw new Refusal(`it has more than ${MAX_ELEMENTS} elements on one side`);
  const lines: string[][] = [[]];
  for (const name of names) name === "newline" ? lines.push([]) : lines[lines.length - 1].push(name);
  return side === "LEFT" && config.isOn("PROMPT_ON_NEWLINE") ? [...lines, []] : lines;
}

/** Whether this folder or one above it holds such a name. */
const isBelow = (config: Config, pattern: string): Test =>
  /^[\w.-]+$/.test(pattern) ? call("find-up", pattern) : call("p10k-upward", namesLike(config, pattern));

/** What every segment can be told about when to show. */
function conditionsOf(config: Config, name: string): Test {
  const [commands, names, folders] = [
    config.list(`${name.toUpperCase()}_SHOW_ON_COMMAND`),
    config.get("SHOW_ON_UPGLOB", [name]),
    config.get(`${name}_DISABLED_DIR_PATTERN`),
  ];
  const words = commands?.flatMap((pattern) => pattern.split("|")) ?? [];
  if (words.some((word) => /[*?[(]/.test(word)))
    config.shell.leaveOut(`a wildcard among the commands that show ${name}`);
  return all(
    commands === undefined || (words.length > 0 && call("typing", ...words)),
    !names || isBelow(config, names),
    !folders || not(workingFolderFits(config, folders)),
  );
}

function sideOf(config: Config, side: Side, elements: readonly string[]): { body: Body; shown: Test } {
  let [shown, inGroup]: Test[] = [false, false];
  const calls = elements.map((element): Body => {
    const name = element.replace(/_joined$/, "");
    const segments = ownSegments(config, name) ?? MAKERS.get(name)?.(config);
    if (segments === undefined)
      config.shell.leaveOut(
        `the segment ${name}${ASK_OTHERS.includes(name) ? ", which asks the network or a daemon," : ""}`,
      );
    if (name === element) inGroup = false;
    const made = [segments ?? []]
      .flat()
      .map((segment) =>
        statementsOf(
          config,
          { name, side, isJoined: inGroup },
          { ...segment, shown: all(conditionsOf(config, name), segment.shown) },
        ),
      );
    [shown, inGroup] = [shown, inGroup].map((before) => any(before, ...made.map((each) => each.shown)));
    return made.map(({ body }) => body);
  });
  return {
    body: side === "RIGHT" && statements(calls).length > 0 ? [separatorsOfSide(config, side), calls] : calls,
    shown,
  };
}

export const setting = (config: Config, name: string, source: string): Body =>
  drawn(config, expansion(config, name, source) ?? []);

function coloursOf(config: Config, scope: string): Expression[] {
  const layers = { text: config.colour("FOREGROUND", [scope], ""), bg: config.colour("BACKGROUND", [scope], "") };
  return Object.entries(layers).flatMap(([layer, name]) => (name === OFF ? [] : [call(layer, colour(name))]));
}

function roomToType(config: Config): Expression {
  const share = call("mul", call("columns"), config.number("DIR_MIN_COMMAND_COLUMNS_PCT", 50) / 100);
  return withNamed(
    call("reserve", call("add", call("max", config.number("DIR_MIN_COMMAND_COLUMNS", 40), call("round", share)), 2)),
    { right: true },
  );
}

export function promptOf(config: Config): { left: Body; right: Body } {
  const [lefts, rights] = [linesOf(config, "LEFT"), linesOf(config, "RIGHT")];
  while (lefts.length < rights.length) lefts.unshift([]);
  while (rights.length < lefts.length) rights[config.isOn("RPROMPT_ON_NEWLINE") ? "unshift" : "push"]([]);
  const [last, onNewline] = [lefts.length - 1, config.isOn("PROMPT_ON_NEWLINE")];
  const margin = config.shell.session.variables.get("ZLE_RPROMPT_INDENT") === "0" ? "" : " ";

  const line = (i: number): { left: Body; right: Body } => {
    const place = `MULTILINE_${i === 0 ? "FIRST" : i === last ? "LAST" : "NEWLINE"}_PROMPT`;
    const frame = (end: string): Body =>
      last > 0 && (onNewline || config.get(`${place}_${end}`) !== undefined)
        ? setting(config, place, config.icon(`${place}_${end}`))
        : [];
    const [left, right] = [
      sideOf(config, "LEFT", lefts[i]),
      sideOf(config, "RIGHT", config.isOn("DISABLE_RPROMPT") ? [] : rights[i]),
    ];
    const ifEmpty = (shown: Test, glyph: string): Body =>
      when(not(simplifiedTest(shown)), drawn(config, literal(glyph)));
    const start = [
      frame("PREFIX"),
      left.body,
      ifEmpty(
        left.shown,
        config.icon("LEFT_PROMPT_LAST_SEGMENT_END_SYMBOL", ["empty_line"], config.icon("LEFT_SEGMENT_SEPARATOR")),
      ),
      i === last - Number(onNewline)
        ? setting(config, "LEFT_SEGMENT_END_SEPARATOR", config.icon("LEFT_SEGMENT_END_SEPARATOR"))
        : [],
    ];
    const emptyRight = config.text("EMPTY_LINE_RIGHT_PROMPT_FIRST_SEGMENT_START_SYMBOL", "");
    const end = config.isOn("DISABLE_RPROMPT")
      ? []
      : statements([right.body, ifEmpty(right.shown, emptyRight), frame("SUFFIX")]);
    const hasPath = shrinksToFit(config) && lefts[i].some((name) => /^dir(?:_joined)?$/.test(name));
    if (i === last) return { left: [start, hasPath ? roomToType(config) : []], right: end };
    const glyph = config.icon(`${place}_GAP_CHAR`);
    const gap = styled(coloursOf(config, `${place}_GAP`), call("fill", [...glyph].length === 1 ? glyph : " "));
    const rest =
      end.length > 0 || emptyRight !== ""
        ? wrapped(call("optional", RIGHT_RANK), [call("reserve", 1), gap, end, margin])
        : hasPath
          ? call("reserve", 2)
          : [];
    return { left: [start, rest, "\n"], right: [] };
  };

  const blank = config.isOn("PROMPT_ADD_NEWLINE")
    ? Array(Math.max(0, Math.min(20, config.number("PROMPT_ADD_NEWLINE_COUNT", 1)))).fill(call("blank-line"))
    : [];
  const ruler = [styled(coloursOf(config, "RULER"), call("fill", config.icon("RULER_CHAR"))), margin, "\n"];
  const lines = lefts.map((_, i) => line(i));
  return {
    left: [
      onOwnLine(withNamed(call("every-segment"), { bg: usualBackground(config), shows: "text" })),
      separatorsOfSide(config, "LEFT"),
      blank,
      when(config.isOn("SHOW_RULER") && call("blank-line"), ruler),
      lines.map(({ left }) => left),
    ],
    right: lines[last].right,
  };
}
