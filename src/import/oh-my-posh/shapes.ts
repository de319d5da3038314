// Makes subline's segments of oh-my-posh's: a line for each, which has only what sets it apart from its block.

import { hasMarkup } from "../evaluate/changes";
import { asValue, ifElse, isFilled, literal, type Text } from "../evaluate/text";
import {
  type Body,
  call,
  colour,
  differing,
  group,
  type Named,
  onOwnLine,
  procedure,
  type Statement,
  withNamed,
  wrapped,
} from "../tree/build";
import { keyOf, same } from "../tree/keys";
import { holds, OFF, type Piece, type Restyle } from "../tree/outline";
import { ownColourOf, SEGMENT_BG, SEGMENT_TEXT } from "../tree/segment-colours";
import { type Colours, TRANSPARENT } from "./colours";
import type { Table } from "./config";
import { detachedDiamond, type End, edgesOf, jointOf } from "./edges";
import { statementsOf, withoutTags, withTagsRead } from "./markup";
import { coloursOf, contextOf, isInverted, isPowerline, type Segment, showsText } from "./segment";
import type { Theme } from "./segments/kind";
import { TAG_SIGN } from "./template/values";

const SEGMENT_COLOURS: Colours = { bg: SEGMENT_BG, text: SEGMENT_TEXT };
/** An edge starts in colours that have no name. */
const EDGE_COLOURS: Colours = { bg: "edge-bg", text: SEGMENT_COLOURS.bg };
const STYLES = ["plain", "powerline", "diamond", "accordion", ""];

export interface ShapedSegment extends Segment {
  readonly colours: Colours;
  /** At its start and at its end. */
  readonly edges: readonly Text[];
  /** The arguments of `segment` that make a difference to it, besides its colours. */
  readonly shape: Named;
}

/** Where tags colour all of a segment's text, its foreground shows nowhere. Then this is the first tag's colour. */
function colourOfTags(theme: Theme, { text, context }: Segment, edges: readonly Text[]): string | undefined {
  if (!hasMarkup(text, TAG_SIGN)) return undefined;
  const around = { palette: theme.palette, context, base: SEGMENT_COLOURS, segment: SEGMENT_COLOURS };
  const contents = withTagsRead(text, around);
  const first = ownColourOf(contents);
  if (first === undefined || [OFF, TRANSPARENT, SEGMENT_BG].includes(first) || first.startsWith("last-segment-"))
    return undefined;
  const isForeground = (piece: Piece): piece is Restyle => piece.kind === "restyle" && piece.value === SEGMENT_TEXT;
  const showsElsewhere =
    holds(contents, (piece) => isForeground(piece) && piece.attribute === "bg") ||
    edges.some((glyph) => holds(withTagsRead(glyph, { ...around, base: EDGE_COLOURS }), isForeground)) ||
    theme.table.mentions("parentForeground");
  return showsElsewhere ? undefined : first;
}

export function shapedSegments(theme: Theme, block: Table, segments: readonly Segment[]): ShapedSegment[] {
  const colours = segments.map(({ name, table, context }) => coloursOf(theme, name, table, context));
  return segments.map((segment, at) => {
    const edges = edgesOf(block, segments, colours, at);
    const isDiamond = segment.style === "diamond";
    // An edge with tags is an `edge` block among the contents.
    const [open, close] = edges.map((glyph) => isDiamond && (hasMarkup(glyph, TAG_SIGN) ? "" : asValue(glyph)));
    const points = isInverted(segment) ? "left" : "right";
    const joints = isPowerline(segment) ? { joint: jointOf(segment), points } : {};
    const shape = { open, close, ...joints, apart: !isPowerline(segment) && !isDiamond };
    const text = colourOfTags(theme, segment, edges) ?? colours[at].text;
    return { ...segment, colours: { ...colours[at], text }, edges, shape };
  });
}

const commonest = (shapes: readonly Named[]): Named | undefined =>
  [...Map.groupBy(shapes, keyOf).values()].sort((a, b) => b.length - a.length)[0]?.[0];

/** The shape for a segment that is added to the block: that of most of its own, the two at its ends aside. */
export function usualShape(segments: readonly ShapedSegment[]): Named {
  const inner = segments.length > 2 ? segments.slice(1, -1) : segments;
  const usual = commonest(inner.map(({ shape }) => shape)) ?? {};
  if (!segments.some(isPowerline)) return usual;
  // One joint that points left turns its neighbour's too, so that is the usual way only if all agree.
  return { ...usual, points: segments.filter(isPowerline).every(isInverted) ? "left" : "right" };
}

/** The call that gives later segments this shape. Nothing if they inherit it already. */
export function everySegment(shape: Named, inherited: Named): Body {
  const changes = differing(shape, inherited);
  return Object.keys(changes).length === 0 ? [] : onOwnLine(withNamed(call("every-segment"), changes));
}

function contentsOf({ palette }: Theme, segment: ShapedSegment): Body {
  const { context, colours, style, shows, text } = segment;
  const around = { palette, context, base: SEGMENT_COLOURS, segment: SEGMENT_COLOURS, actual: colours };
  const [start, end] = segment.edges.map((glyph) =>
    hasMarkup(glyph, TAG_SIGN) ? wrapped("edge", [statementsOf(glyph, { ...around, base: EDGE_COLOURS })]) : [],
  );
  return [start, statementsOf(ifElse(STYLES.includes(style) && (style !== "accordion" || shows), text), around), end];
}

/** A segment's line. `usual` is the shape that `every-segment` has given. */
function lineOf(theme: Theme, segment: ShapedSegment, usual: Named): Statement[] {
  const { name, table, context, colours, style, enabled } = segment;
  if (isPowerline(segment) && TAG_SIGN.test(table.text("powerline_symbol")))
    context.note("the colours in powerline_symbol are left out");
  // The machine shows a segment that has text, and so does oh-my-posh, though it counts a tag as text.
  const showsByText =
    style !== "accordion" &&
    !table.isOn("force") &&
    same(segment.hasText, showsText(withoutTags(segment.text), enabled));
  // An `edge` block that always prints takes the place of `open` or `close`.
  const [hasStart, hasEnd] = segment.edges.map(
    (glyph) => hasMarkup(glyph, TAG_SIGN) && isFilled(withoutTags(glyph)) === true,
  );
  const head = withNamed(call("segment"), {
    bg: colours.bg === "" ? undefined : colour(colours.bg),
    text: colour(colours.text),
    ...differing(segment.shape, usual),
    ...(hasStart && { open: undefined }),
    ...(hasEnd && { close: undefined }),
    shows: showsByText && STYLES.includes(style) ? undefined : "always",
  });
  const test = style === "accordion" || (showsByText ? enabled : segment.shows);
  const line = theme.preamble.oneLine(name, test, (body) => wrapped(head, [body]), contentsOf(theme, segment));
  const start = table.text("leading_powerline_symbol");
  if (!isPowerline(segment) || start === "" || TAG_SIGN.test(start)) return line;
  const separators = withNamed(call("separators"), { open: start, "right-start": start });
  return [onOwnLine(theme.preamble.addAnother(procedure(`${name}-with-start`, [separators, line])))];
}

/** The lines of a block's segments, with any diamonds of the block's that stand by themselves. */
export function linesOf(theme: Theme, block: Table, segments: readonly ShapedSegment[], usual: Named): Statement[] {
  const diamond = (end: End): Statement[] => {
    const glyph = detachedDiamond(block, segments, end);
    const plain = { bg: OFF, text: OFF };
    const around = { palette: theme.palette, context: contextOf(theme, block.place), base: plain, segment: plain };
    return statementsOf(literal(TAG_SIGN.test(glyph) ? glyph : `<white>${glyph}</>`), around);
  };
  const start = diamond("leading_diamond");
  const end = diamond("trailing_diamond");
  const lines = segments.flatMap((segment) => lineOf(theme, segment, usual));
  const mayBeAlone = start.length + end.length > 0 && !segments.some(({ shows }) => shows === true);
  return mayBeAlone ? [group(start, lines, end)] : [...start, ...lines, ...end];
}
