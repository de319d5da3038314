// Turns the description of a segment, and its settings, into statements.

import type { Call } from "../../compiler/syntax";
import { constant, eachPiece, firstCase, ifElse, isFilled, literal, pruned, type Text } from "../evaluate/text";
import {
  all,
  any,
  type Body,
  call,
  colour,
  type Expression,
  each,
  nameFrom,
  onOwnLine,
  procedure,
  type Statement,
  statements,
  type Test,
  when,
  withNamed,
  wrapped,
} from "../tree/build";
import { same, sizeOf } from "../tree/keys";
import { either, opposite, simplifiedTest, valueByCases } from "../tree/logic";
import { OFF } from "../tree/outline";
import { fitsOnLine } from "../tree/script";
import { ownColourOf } from "../tree/segment-colours";
import { inSegment, SEGMENT_STYLE } from "./colouring";
import type { Config, Scope } from "./config";
import { jointTakesTextColour, paddingAt, separatorsCall, separatorsFor } from "./joints";
import { withColoursAsArguments } from "./path-colours";
import type { Look, Segment, Side } from "./segment";
import { expansion, lowered, withEscapesRead } from "./text";

/** In nodes. A longer choice of colours gets a name. */
const MAX_INLINE_COLOUR_SIZE = 4;

/** Where a segment stands. `isJoined` holds where it runs on from the one before, with no separator. */
export interface Position {
  readonly name: string;
  readonly side: Side;
  readonly isJoined: Test;
}

/** A look with the config's settings applied. */
interface ConfiguredLook {
  readonly test: Test;
  readonly scope: Scope;
  readonly text: string;
  readonly bg: string;
  readonly icon: Text;
  readonly content: Text;
  readonly hasIconAndContent: Test;
  readonly shown: Test;
  /** It may show with nothing but spaces. */
  readonly mayBeBlank: boolean;
  /** Reads a setting that holds text for this look. */
  read(setting: string): Text;
}

/** The background that the config gives all segments, if it does. */
export function usualBackground(config: Config): Expression | undefined {
  const name = config.colour("BACKGROUND", [], "");
  return name === OFF ? undefined : colour(name);
}

function configured(config: Config, { name, side }: Position, segment: Segment, look: Look): ConfiguredLook {
  const scope = [name, look.state ?? ""];
  const { icon: iconSetting = "" } = look;
  const usualIcon =
    typeof iconSetting === "string" ? literal(iconSetting && config.icon(iconSetting, scope)) : iconSetting;
  const variables = { ...segment.variables, P9K_CONTENT: look.content, P9K_VISUAL_IDENTIFIER: usualIcon };
  const expanded = (setting: string, usual: Text): Text => {
    const source = config.get(setting, scope);
    const result = source === undefined ? null : expansion(config, `${setting} of ${name}`, source, variables);
    return withEscapesRead(config, result ?? usual, SEGMENT_STYLE, name);
  };
  const icon = expanded("VISUAL_IDENTIFIER_EXPANSION", usualIcon);
  const content = expanded("CONTENT_EXPANSION", look.content);

  const colourSetting = (setting: string): string | undefined =>
    config.get(setting, scope) === undefined ? undefined : config.colour(setting, scope, "");
  const colourOf = (setting: string, layer: "bg" | "text"): string =>
    colourSetting(setting) ?? look.runtimeColours?.[layer] ?? config.colour(setting, scope, look[layer]);
  const foreground = colourOf("FOREGROUND", "text");
  // A foreground that neither the content nor a joint has would be an argument that changes nothing.
  const text = jointTakesTextColour(config, side, scope) ? foreground : (ownColourOf(content) ?? foreground);
  const colours = { text, bg: colourOf("BACKGROUND", "bg") };

  const isAnyFilled = any(isFilled(icon), isFilled(content));
  const hasInk = any(...[icon, content].map((part) => isFilled(eachPiece(part, (chars) => literal(chars.trim())))));
  const isBlank = !same(isAnyFilled, hasInk) && all(isAnyFilled, opposite(hasInk));
  return {
    ...colours,
    test: look.test ?? true,
    scope,
    icon: inSegment(icon, colourSetting("VISUAL_IDENTIFIER_COLOR") ?? foreground, colours),
    content: inSegment(content, foreground, colours),
    hasIconAndContent: simplifiedTest(all(isFilled(icon), isFilled(content)), [segment.shown]),
    shown: !look.isOff && simplifiedTest(isAnyFilled, [segment.shown]),
    mayBeBlank: simplifiedTest(isBlank, [segment.shown]) !== false,
    read: (setting) => inSegment(withEscapesRead(config, literal(setting), SEGMENT_STYLE), foreground, colours),
  };
}

interface Inside {
  readonly content: Body;
  /** `separators` prints the spaces at its ends. */
  readonly isPadded: boolean;
}

/** What stands between the segment's braces. */
function insideOf(config: Config, { side, isJoined }: Position, looks: readonly ConfiguredLook[], shown: Test): Inside {
  const byLook = (get: (look: ConfiguredLook) => Text): Text =>
    pruned(firstCase(looks.map((look) => [look.test, get(look)])), [shown]);
  const prefix = byLook(({ read, scope }) => read(config.text("PREFIX", "", scope)));
  const suffix = byLook(({ read, scope }) => read(config.text("SUFFIX", "", scope)));
  const before = byLook(({ read, scope }) => read(paddingAt(config, side, "LEFT", scope)));
  const after = byLook(({ read, scope }) => read(paddingAt(config, side, "RIGHT", scope)));
  const between = byLook(({ read, scope }) => read(config.icon(`${side}_MIDDLE_WHITESPACE`, scope, " ")));
  const space = byLook((look) => ifElse(look.hasIconAndContent, between));

  const part = (pieces: Text): Body => lowered(config, pieces, SEGMENT_STYLE);
  const isGap = constant(space) === undefined && constant(between) === " " && prefix.length + suffix.length === 0;
  const middle = [
    part(byLook((look) => look.icon)),
    isGap ? call("gap") : part(space),
    part(byLook((look) => look.content)),
  ];
  const iconBefore = config.get("ICON_BEFORE_CONTENT", looks[0].scope);
  const isIconFirst = side === "LEFT" ? iconBefore !== "false" : iconBefore === "true";
  const unpadded = [part(prefix), isIconFirst ? middle : middle.toReversed(), part(suffix)];

  const hasSpaces = constant(before) === " " && constant(after) === " " && isJoined === false;
  const isPadded = hasSpaces && separatorsFor(config, side, []).padding !== undefined;
  return { isPadded, content: isPadded ? unpadded : [when(opposite(isJoined), part(before)), unpadded, part(after)] };
}

/** The call of `segment`. Its colours cannot have names where they depend on the item of a list. */
function headOf(config: Config, label: string, looks: readonly ConfiguredLook[], isInLoop: boolean): Call {
  const colourFor = (layer: "text" | "bg", name: string): Expression | undefined => {
    if (looks.every((look) => look[layer] === OFF)) return undefined;
    const value = valueByCases(looks.map((look) => [look.test, colour(look[layer])]));
    return sizeOf(value) > MAX_INLINE_COLOUR_SIZE && !isInLoop ? config.shell.preamble.named(name, value) : value;
  };
  const bg = colourFor("bg", `${label}-bg`);
  return withNamed(call("segment"), {
    bg: same(bg ?? false, usualBackground(config) ?? false) ? undefined : (bg ?? colour(OFF)),
    text: colourFor("text", `${label}-colour`),
    shows: looks.some((look) => look.mayBeBlank) ? "always" : undefined,
  });
}

export function statementsOf(config: Config, position: Position, segment: Segment): { shown: Test; body: Body } {
  const { name, side, isJoined } = position;
  const { preamble } = config.shell;
  const allLooks = segment.looks
    .filter(({ test }) => test !== false)
    .map((look) => configured(config, position, segment, look));
  const hasText = allLooks.reduceRight<Test>((rest, look) => either(look.test, look.shown, rest), false);
  const shown = all(segment.shown, simplifiedTest(hasText, [segment.shown]));
  // The last look that shows needs no test, as the whole segment has one.
  const looks = allLooks
    .filter((look) => look.shown !== false)
    .map((look, i, { length }) => (i === length - 1 ? { ...look, test: true } : look));
  if (shown === false || looks.length === 0) return { shown: false, body: [] };

  const label = nameFrom(name);
  const { content, isPadded } = insideOf(config, position, looks, shown);
  const head = headOf(config, label, looks, segment.list !== undefined);
  const ownSeparators = { ...separatorsFor(config, side, looks[0].scope), padding: isPadded ? " " : undefined };
  const noJoints = side === "LEFT" ? { left: "", "thin-left": "" } : { right: "", "thin-right": "" };
  const separators = statements([
    separatorsCall(ownSeparators, separatorsFor(config, side, [])),
    when(isJoined, withNamed(call("separators"), noJoints)),
  ]);
  const lineWith = (inside: Body): Statement[] => when(shown, wrapped(head, [inside]));
  const isLongPath = name === "dir" && !fitsOnLine(lineWith(content));
  const pathCall = isLongPath ? withColoursAsArguments("dir-text", content, preamble) : null;
  if (segment.list === undefined && separators.length === 0) {
    if (pathCall !== null) return { shown, body: lineWith(pathCall) };
    return { shown, body: preamble.oneLine(label, shown, (body) => wrapped(head, [body]), content) };
  }
  const single = [separators, lineWith(pathCall ?? content)];
  const body = segment.list === undefined ? single : each("each-item", segment.list, single);
  return { shown: segment.list ?? shown, body: onOwnLine(preamble.addAnother(procedure(`${label}-segment`, body))) };
}
