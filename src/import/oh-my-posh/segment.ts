// From a segment's settings to what it shows: whether, its text and its colours.

import { constant, eachPiece, firstCase, ifElse, isFilled, literal, type Text } from "../evaluate/text";
import { all, any, atLeast, call, gt, nameFrom, not, type Test } from "../tree/build";
import { simplifiedTest } from "../tree/logic";
import { OFF } from "../tree/outline";
import { type Colours, TRANSPARENT } from "./colours";
import type { Table } from "./config";
import { KINDS } from "./segments";
import { type Findings, isInFolders, type Theme } from "./segments/kind";
import { type Context, rendered } from "./template/run";
import { type Datum, type Fields, knownText } from "./template/values";

export interface Segment {
  /** In the script. */
  readonly name: string;
  readonly table: Table;
  readonly context: Context;
  readonly style: string;
  readonly text: Text;
  /** It shows where it is enabled and has text. */
  readonly enabled: Test;
  readonly hasText: Test;
  readonly shows: Test;
}

export const isPowerline = ({ style }: Segment): boolean => style === "powerline" || style === "accordion";
export const isInverted = (segment: Segment): boolean => isPowerline(segment) && segment.table.isOn("invert_powerline");

export const ASK_OTHERS =
  `spotify ytm lastfm wakatime strava withings owm ipify http nightscout brewfather carbonintensity nba todoist copilot
  ramadan upgrade connection`.split(/\s+/);

export const contextOf = ({ preamble, globals, budget }: Theme, place: string, fields: Fields = {}): Context => ({
  fields,
  globals,
  budget,
  note: (message) => preamble.notes.add(`${place}: ${message}`),
});

/** Whether it is more than spaces. */
export const showsText = (whole: Text, given: Test = true): Test =>
  simplifiedTest(isFilled(eachPiece(whole, (content) => literal(content.replace(/ /g, "")))), [given]);

/** Those of the templates that give more than spaces. */
const filledOf = (templates: readonly string[], context: Context): [Test, Text][] =>
  templates.map((source) => rendered(source, context, [])).map((whole) => [showsText(whole), whole]);

function findingsOf(theme: Theme, table: Table): Findings | null {
  const [type, context] = [table.text("type"), contextOf(theme, table.place)];
  if (Object.hasOwn(KINDS, type)) return KINDS[type](table.table("options"), { ...context, theme });
  context.note(
    `the segment ${type}${ASK_OTHERS.includes(type) ? ", which asks the network or a player," : ""} is left out`,
  );
  return null;
}

function segmentOf(theme: Theme, table: Table, found: Findings, condition: Test): Segment {
  const context = contextOf(theme, table.place, found.fields);
  const several = filledOf(table.texts("templates"), context);
  const listed =
    table.text("templates_logic") === "first_match"
      ? firstCase(several)
      : several.flatMap(([test, whole]) => ifElse(test, whole));
  const hasListed = simplifiedTest(any(...several.map(([test]) => test)));
  const text = ifElse(
    hasListed,
    listed,
    hasListed === true ? [] : rendered(table.text("template") || found.template, context),
  );
  const [least, most] = [table.number("min_width", 0), table.number("max_width", 0)];
  const enabled = all(
    condition,
    table.texts("include_folders").length === 0 || isInFolders(call("cwd"), table.texts("include_folders"), context),
    not(isInFolders(call("cwd"), table.texts("exclude_folders"), context)),
    least <= 0 || atLeast(call("columns"), least),
    most <= 0 || not(gt(call("columns"), most)),
    !table.isOn("toggled"),
    found.enabled,
  );
  const name = nameFrom(table.text("alias") || table.text("type"))
    .toLowerCase()
    .replace(/^[\d_]/, "n$&");
  const style = constant(rendered(table.text("style"), context, []));
  if (style === undefined) context.note("a style that depends on a fact is left out");
  const hasText = showsText(text, enabled);
  return {
    name,
    table,
    context,
    style: style ?? "plain",
    text,
    enabled,
    hasText,
    shows: all(enabled, table.isOn("force") || hasText),
  };
}

/** All of a block's segments are found first, since a template may read any of them. */
export function segmentsOf(
  theme: Theme,
  tables: readonly Table[],
  conditionOf: (table: Table) => Test = () => true,
): Segment[] {
  const findings = tables.flatMap((table) =>
    [findingsOf(theme, table) ?? []].flat().map((found) => [table, found] as const),
  );
  const known: Record<string, Datum> = {
    ...(theme.globals.Segments as { fields: Record<string, Datum> } | undefined)?.fields,
  };
  const nameOf = (table: Table): string =>
    table.text("alias") || table.text("type").replace(/^./, (letter) => letter.toUpperCase());
  for (const [table, { fields, enabled }] of findings) known[nameOf(table)] = { fields, present: enabled };
  known.Contains = {
    method: (name) => ({ test: (known[knownText(name)] as { present?: Test } | undefined)?.present ?? false }),
  };
  theme.globals.Segments = { fields: known };
  return findings
    .map(([table, found]) => {
      const segment = segmentOf(theme, table, found, conditionOf(table));
      // One that has nothing to show is gone for those after it.
      known[nameOf(table)] = { fields: found.fields, present: segment.shows };
      return segment;
    })
    .filter(({ shows, style }) => shows !== false || style === "accordion");
}

export function coloursOf({ palette }: Theme, name: string, table: Table, context: Context): Colours {
  const layer = (key: string, other: Colours, unset: string): string => {
    const whole = firstCase([...filledOf(table.texts(`${key}_templates`), context), [true, literal(table.text(key))]]);
    return palette.ofText(`${name}-${key}`, whole, other, unset);
  };
  const bg = layer("background", { bg: "", text: palette.read(table.text("foreground")) }, "");
  const text = layer("foreground", { bg, text: "" }, "white");
  return { bg, text: bg === "" && text === TRANSPARENT ? OFF : text };
}
