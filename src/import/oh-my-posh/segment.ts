// From a segment's settings to what it shows: whether, its text and its colours.

import { constant, eachPiece, firstCase, ifElse, isFilled, literal, type Text } from "../evaluate/text";
import { Effect } from "../notes";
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
  /** What the names of its definitions in the script start with. */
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

/** The types of segment that ask the network or a music player. */
export const ASK_OTHERS =
  `spotify ytm lastfm wakatime strava withings owm ipify http nightscout brewfather carbonintensity nba todoist copilot
  ramadan orthodoxcal upgrade connection`.split(/\s+/);

export const contextOf = ({ preamble, globals, budget }: Theme, place: string, fields: Fields = {}): Context => ({
  fields,
  globals,
  budget,
  note: (message, effect = Effect.Omission) => preamble.notes.add(`${place}: ${message}`, effect),
});

/** Whether the text is more than spaces, where `assumed` holds. */
export const showsText = (text: Text, assumed: Test = true): Test =>
  simplifiedTest(isFilled(eachPiece(text, (content) => literal(content.replace(/ /g, "")))), [assumed]);

/** Each template's text, after the test of whether that is more than spaces. */
const casesOf = (templates: readonly string[], context: Context): [Test, Text][] =>
  templates.map((source) => rendered(source, context, [])).map((text) => [showsText(text), text]);

function findingsOf(theme: Theme, table: Table): Findings | null {
  const type = table.text("type");
  const context = contextOf(theme, table.place);
  if (Object.hasOwn(KINDS, type)) return KINDS[type](table.table("options"), { ...context, theme });
  context.note(
    `the segment ${type}${ASK_OTHERS.includes(type) ? ", which asks the network or a player," : ""} is left out`,
  );
  return null;
}

function segmentOf(theme: Theme, table: Table, findings: Findings, condition: Test): Segment {
  const context = contextOf(theme, table.place, findings.fields);
  const cases = casesOf(table.texts("templates"), context);
  const listed =
    table.text("templates_logic") === "first_match"
      ? firstCase(cases)
      : cases.flatMap(([test, text]) => ifElse(test, text));
  const hasListed = simplifiedTest(any(...cases.map(([test]) => test)));
  const usualText = ifElse(
    hasListed,
    listed,
    hasListed === true ? [] : rendered(table.text("template") || findings.template, context),
  );
  const hasFallback = table.text("fallback_template") !== "" && findings.enabled !== true;
  const fallback = hasFallback ? rendered(table.text("fallback_template"), context) : [];
  const text = hasFallback ? ifElse(findings.enabled, usualText, fallback) : usualText;
  const minWidth = table.number("min_width", 0);
  const maxWidth = table.number("max_width", 0);
  const enabled = all(
    condition,
    table.texts("include_folders").length === 0 || isInFolders(call("cwd"), table.texts("include_folders"), context),
    not(isInFolders(call("cwd"), table.texts("exclude_folders"), context)),
    minWidth <= 0 || atLeast(call("columns"), minWidth),
    maxWidth <= 0 || not(gt(call("columns"), maxWidth)),
    !table.isOn("toggled"),
    any(findings.enabled, showsText(fallback)),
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
  const findingsByTable = tables.flatMap((table) => {
    const findings = findingsOf(theme, table);
    return findings === null ? [] : [[table, findings] as const];
  });
  const records: Record<string, Datum> = {
    ...(theme.globals.Segments as { fields: Record<string, Datum> } | undefined)?.fields,
  };
  const nameOf = (table: Table): string =>
    table.text("alias") || table.text("type").replace(/^./, (letter) => letter.toUpperCase());
  for (const [table, { fields, enabled }] of findingsByTable) records[nameOf(table)] = { fields, present: enabled };
  records.Contains = {
    method: (name) => ({ test: (records[knownText(name)] as { present?: Test } | undefined)?.present ?? false }),
  };
  theme.globals.Segments = { fields: records };
  return findingsByTable
    .map(([table, findings]) => {
      const segment = segmentOf(theme, table, findings, conditionOf(table));
      // Later templates cannot read a segment that has nothing to show.
      records[nameOf(table)] = { fields: findings.fields, present: segment.shows };
      return segment;
    })
    .filter(({ shows, style }) => shows !== false || style === "accordion");
}

export function coloursOf({ palette }: Theme, name: string, table: Table, context: Context): Colours {
  const colourOf = (key: string, segmentColours: Colours, unset: string): string => {
    const word = firstCase([...casesOf(table.texts(`${key}_templates`), context), [true, literal(table.text(key))]]);
    return palette.ofText(`${name}-${key}`, word, segmentColours, unset);
  };
  const bg = colourOf("background", { bg: "", text: palette.read(table.text("foreground")) }, "");
  const foreground = colourOf("foreground", { bg, text: "" }, "white");
  return { bg, text: bg === "" && foreground === TRANSPARENT ? OFF : foreground };
}
