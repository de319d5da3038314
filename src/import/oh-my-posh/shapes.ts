// Makes subline's segments of oh-my-posh's, with their diamonds and powerline symbols.

import { hasMarkup } from "../evaluate/changes";
import { asValue, constant, eachPiece, firstCase, ifElse, literal, type Text } from "../evaluate/text";
import {
  all,
  any,
  type Body,
  call,
  colour,
  differing,
  type Named,
  not,
  onOwnLine,
  procedure,
  type Statement,
  sameText,
  type Test,
  type Value,
  withNamed,
  wrapped,
} from "../tree/build";
import { same } from "../tree/keys";
import type { Colours } from "./colours";
import type { Table } from "./config";
import { marked, withoutTags } from "./markup";
import { coloursOf, type Segment, showsText } from "./segment";
import type { Theme } from "./segments/kind";
import { TAG_SIGN } from "./template/values";

const OWN: Colours = { bg: "segment-bg", text: "segment-text" };
/** An edge starts in colours that have no name. */
const OF_EDGE: Colours = { bg: "edge-bg", text: OWN.bg };

const isPowerline = ({ style }: Segment): boolean => style === "powerline" || style === "accordion";
const isFlatAndBare = (segment: Segment | undefined): boolean =>
  segment?.style === "diamond" && segment.table.text("trailing_diamond") + segment.table.text("background") === "";
const plainOr = (glyph: string): string => (TAG_SIGN.test(glyph) ? "" : glyph);

/** Arguments that make no difference to that segment are undefined. */
function shapeOf(segment: Segment): Named {
  const { table, style } = segment;
  const [open, close] = ["leading_diamond", "trailing_diamond"].map(
    (key) => style === "diamond" && plainOr(table.text(key)),
  );
  const joint = constant(withoutTags(literal(table.text("powerline_symbol"))));
  return {
    open,
    close,
    joint: isPowerline(segment) ? joint : undefined,
    points: isPowerline(segment) && table.isOn("invert_powerline") ? "left" : undefined,
    apart: !isPowerline(segment) && style !== "diamond",
  };
}

/** The value of each argument that most segments have. */
export function usualShape(segments: readonly Segment[]): Named {
  const shapes = segments.map(shapeOf);
  const usual = (key: string): Value | undefined => {
    const groups = Map.groupBy(
      shapes.flatMap((shape) => shape[key] ?? []),
      (value) => value,
    );
    return [...groups.values()].sort((a, b) => b.length - a.length)[0]?.[0];
  };
  return differing(Object.fromEntries(["open", "close", "joint", "apart"].map((key) => [key, usual(key)])), {});
}

/** Joints point right there too, unless they are inverted. */
export const pointingRight = (segments: readonly Segment[]): Body =>
  segments.some(isPowerline) ? withNamed(call("every-segment"), { points: "right" }) : [];

export const hasJoints = (segments: readonly Segment[]): boolean => segments.some(isPowerline);

/** A block's own diamond takes the place of that of its first or last segment that shows. */
function diamondOf(segment: Segment, key: string, block: Table, outer: readonly Segment[]): Text {
  if (segment.style !== "diamond") return [];
  const isOutermost = block.text(key) !== "" && not(any(...outer.map(({ shows }) => shows)));
  return ifElse(isOutermost, literal(block.text(key)), literal(segment.table.text(key)));
}

/** An inverted joint beside a segment with no background: oh-my-posh fills in a colour for the one that is missing. */
function filledJoint(segments: readonly Segment[], colours: readonly Colours[], at: number): Text {
  const isBare = (i: number): Test =>
    i >= 0 &&
    isPowerline(segments[i]) &&
    segments[i].table.text("background") === "" &&
    (colours[i].bg === "" || sameText(colour(colours[i].bg), "default"));
  const { points, joint } = shapeOf(segments[at]);
  if (points !== "left" || !joint) return [];
  const drawn = (tag: string): Text => literal(`<${tag}>${joint}</>`);
  const follows = isBare(at) !== false && any(...segments.slice(0, at).map(({ shows }) => shows));
  return firstCase([
    [isBare(at), ifElse(follows, drawn("white,parentBackground"), drawn("white"))],
    [at > 0 && all(segments[at - 1].shows, isBare(at - 1)), drawn("background,background")],
  ]);
}

/** The same for the diamonds of such a segment: white, and behind a cut-out the background of the next one that shows. */
function filledDiamond(glyph: Text, later: readonly Segment[]): Text {
  return eachPiece(glyph, (content) => {
    if (!TAG_SIGN.test(content)) return literal(content.trim() === "" ? content : `<white>${content}</>`);
    const before = (next: Segment): Text =>
      literal(content.replace("<transparent,>", `<transparent,${next.table.text("background")}>`));
    return content.includes("<transparent,>")
      ? firstCase(later.map((next) => [next.shows, before(next)]))
      : literal(content);
  });
}

export function segmentsIn(theme: Theme, block: Table, segments: readonly Segment[], usual: Named): Statement[] {
  const { palette, preamble } = theme;
  const allColours = segments.map(({ name, table, context }) => coloursOf(theme, name, table, context));
  return segments.flatMap((segment, i) => {
    const { name, table, context, text, style } = segment;
    const colours = allColours[i];
    const around = { palette, context, base: OWN, segment: OWN };
    const leading = diamondOf(
      segment,
      "leading_diamond",
      block,
      block.text("leading_diamond") ? segments.slice(0, i) : [],
    );
    const filled = filledJoint(segments, allColours, i);
    const diamonds = [
      // After a flat end with no background, oh-my-posh draws it on its own colour, where it looks like a space.
      ifElse(
        leading.length > 0 && isFlatAndBare(segments[i - 1]) && segments[i - 1].shows,
        [...literal("<background,background>"), ...leading, ...literal("</>")],
        [...leading, ...filled],
      ),
      // To a trailing diamond, its own segment is the one before.
      eachPiece(
        diamondOf(segment, "trailing_diamond", block, block.text("trailing_diamond") ? segments.slice(i + 1) : []),
        (content) => literal(content.replace(/parent([BF])/g, (_, letter) => letter.toLowerCase())),
      ),
    ].map((glyph) => (style === "diamond" && colours.bg === "" ? filledDiamond(glyph, segments.slice(i + 1)) : glyph));
    const [open, close] = diamonds.map(
      (glyph) => style === "diamond" && (hasMarkup(glyph, TAG_SIGN) ? "" : asValue(glyph)),
    );
    const [first, last] = diamonds.map((glyph) =>
      hasMarkup(glyph, TAG_SIGN) ? wrapped("edge", [marked(glyph, { ...around, base: OF_EDGE })]) : [],
    );
    if (isPowerline(segment) && TAG_SIGN.test(table.text("powerline_symbol")))
      context.note("the colours in powerline_symbol are left out");

    // The machine shows a segment that has text, and so does oh-my-posh, though it counts a tag as text.
    const isPlainRule =
      style !== "accordion" &&
      !table.isOn("force") &&
      same(segment.hasText, showsText(withoutTags(text), segment.enabled));
    const isKnown = ["plain", "powerline", "diamond", "accordion", ""].includes(style);
    const shape = Object.entries({ ...shapeOf(segment), open, close }).filter(([, value]) => value !== undefined);
    const head = withNamed(call("segment"), {
      bg: colours.bg === "" ? undefined : colour(colours.bg),
      text: colour(colours.text),
      ...differing(Object.fromEntries(shape), usual),
      shows: isPlainRule && isKnown ? undefined : "always",
    });
    const content = [first, marked(ifElse(isKnown && (style !== "accordion" || segment.shows), text), around), last];
    const whole = preamble.oneLine(
      name,
      style === "accordion" || (isPlainRule ? segment.enabled : segment.shows),
      (body) => wrapped(head, [body]),
      content,
    );
    const start = isPowerline(segment) ? plainOr(table.text("leading_powerline_symbol")) : "";
    if (start === "") return whole;
    return [
      onOwnLine(
        preamble.addAnother(
          procedure(`${name}-with-start`, [
            withNamed(call("separators"), { open: start, "right-start": start }),
            whole,
          ]),
        ),
      ),
    ];
  });
}
