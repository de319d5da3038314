// What oh-my-posh draws at the two ends of a segment: its diamonds, and the joints whose colours it makes up.

import { constant, eachPiece, firstCase, ifElse, literal, type Text } from "../evaluate/text";
import { all, any, colour, not, sameText, type Test } from "../tree/build";
import type { Colours } from "./colours";
import type { Table } from "./config";
import { withoutTags } from "./markup";
import { isInverted, isPowerline, type Segment } from "./segment";
import { TAG_SIGN } from "./template/values";

export type End = "leading_diamond" | "trailing_diamond";

export const jointOf = ({ table }: Segment): string | undefined =>
  constant(withoutTags(literal(table.text("powerline_symbol"))));

const hasNoBackground = ({ table }: Segment): boolean =>
  table.text("background") === "" && table.texts("background_templates").length === 0;

const anyShows = (segments: readonly Segment[]): Test => any(...segments.map(({ shows }) => shows));

/**
 * A block's diamond takes the place of that of its outermost segment. Where it looks the same on each, it is just
 * text beside them, which this gives, and no segment need know its neighbours. Otherwise this is empty.
 */
export function detachedDiamond(block: Table, segments: readonly Segment[], end: End): string {
  const inwards = end === "leading_diamond" ? segments : segments.toReversed();
  const outermost = inwards.slice(0, inwards.findIndex(({ shows }) => shows === true) + 1 || undefined);
  const isBare = (segment: Segment): boolean =>
    segment.style === "diamond" && segment.table.text(end) === "" && hasNoBackground(segment);
  const hasFixedColour = /^(?:[^<]*|<(?:#\w+|p:[^<>,]+)>[^<]*<\/>)$/.test(block.text(end));
  return hasFixedColour && outermost.length > 0 && outermost.every(isBare) ? block.text(end) : "";
}

function diamondOf(block: Table, segments: readonly Segment[], at: number, end: End): Text {
  const { style, table } = segments[at];
  if (style !== "diamond") return [];
  if (block.text(end) === "" || detachedDiamond(block, segments, end) !== "") return literal(table.text(end));
  const outer = end === "leading_diamond" ? segments.slice(0, at) : segments.slice(at + 1);
  return ifElse(not(anyShows(outer)), literal(block.text(end)), literal(table.text(end)));
}

/** An inverted joint beside a segment with no background: oh-my-posh fills in a colour for the one that is missing. */
function filledJoint(segments: readonly Segment[], colours: readonly Colours[], at: number): Text {
  const isBare = (i: number): Test =>
    i >= 0 &&
    isPowerline(segments[i]) &&
    segments[i].table.text("background") === "" &&
    (colours[i].bg === "" || sameText(colour(colours[i].bg), "default"));
  const joint = jointOf(segments[at]);
  if (!isInverted(segments[at]) || !joint) return [];
  const drawn = (tag: string): Text => literal(`<${tag}>${joint}</>`);
  const follows = isBare(at) !== false && anyShows(segments.slice(0, at));
  return firstCase([
    [isBare(at), ifElse(follows, drawn("white,parentBackground"), drawn("white"))],
    [at > 0 && all(segments[at - 1].shows, isBare(at - 1)), drawn("background,background")],
  ]);
}

/** A diamond of a segment with no background is white. A cut-out one gets the background of the next segment that shows. */
function filledDiamond(glyph: Text, laterSegments: readonly Segment[]): Text {
  return eachPiece(glyph, (content) => {
    if (!TAG_SIGN.test(content)) return literal(content.trim() === "" ? content : `<white>${content}</>`);
    const onBackgroundOf = (next: Segment): Text =>
      literal(content.replace("<transparent,>", `<transparent,${next.table.text("background")}>`));
    return content.includes("<transparent,>")
      ? firstCase(laterSegments.map((next) => [next.shows, onBackgroundOf(next)]))
      : literal(content);
  });
}

const isFlatAndBare = (segment: Segment | undefined): boolean =>
  segment?.style === "diamond" && segment.table.text("trailing_diamond") + segment.table.text("background") === "";

/** What stands at the start and at the end of `segments[at]`, besides the usual joints. */
export function edgesOf(block: Table, segments: readonly Segment[], colours: readonly Colours[], at: number): Text[] {
  const previous = segments[at - 1];
  const leading = diamondOf(block, segments, at, "leading_diamond");
  // After a flat end with no background, oh-my-posh draws a diamond on its own colour, where it looks like a space.
  const start = ifElse(
    leading.length > 0 && isFlatAndBare(previous) && previous.shows,
    [...literal("<background,background>"), ...leading, ...literal("</>")],
    [...leading, ...filledJoint(segments, colours, at)],
  );
  // In a trailing diamond, `parentBackground` and `parentForeground` mean the diamond's own segment.
  const end = eachPiece(diamondOf(block, segments, at, "trailing_diamond"), (content) =>
    literal(content.replace(/parent([BF])/g, (_, letter) => letter.toLowerCase())),
  );
  const isBare = segments[at].style === "diamond" && colours[at].bg === "";
  return [start, end].map((glyph) => (isBare ? filledDiamond(glyph, segments.slice(at + 1)) : glyph));
}
