// Draws a block's segments, with the diamonds and powerline symbols between those that show.
import { any, type Body, procedure, statements, type Test, when } from "../tree/build";
import { shortened } from "../tree/logic";
import { lower } from "../tree/lower";
import { chosen, firstCase, type Text, typed } from "../tree/text";
import { type Colour, type Colours, fixed, TRANSPARENT } from "./colours";
import type { Table } from "./config";
import { type Surroundings, written } from "./markup";
import { coloursOf, type Segment } from "./segment";
import type { Theme } from "./segments/kind";

export const NO_PARENT: Colours = { bg: fixed(TRANSPARENT), text: fixed(TRANSPARENT) };

/** What the joint between two segments depends on. */
interface Shape {
  readonly isDiamond: boolean;
  readonly isPowerline: boolean;
  readonly isInverted: boolean;
  readonly symbol: string;
  readonly firstSymbol: string;
  readonly leading: string;
  readonly trailing: string;
}

const shapeOf = ({ table, style }: Segment): Shape => ({
  isDiamond: style === "diamond",
  isPowerline: style === "powerline" || style === "accordion",
  isInverted: table.isOn("invert_powerline"),
  symbol: table.text("powerline_symbol"),
  firstSymbol: table.text("leading_powerline_symbol"),
  leading: table.text("leading_diamond"),
  trailing: table.text("trailing_diamond"),
});

/** `before` is the background of the segment before; where that has none, it stands for `orElse`. */
function withBefore(around: Surroundings, orElse: "bg" | "text"): Record<string, Colour> {
  const { bg } = around.parent;
  return {
    before: around.palette.choose("joint", [
      [bg.isEmpty, around.own[orElse]],
      [true, { ...bg, isEmpty: false }],
    ]),
  };
}

function powerline(last: Shape | null, own: Shape, isFinal: boolean, around: Surroundings): Text {
  if (own.isPowerline && own.firstSymbol !== "" && !last?.isPowerline)
    return written(TRANSPARENT, "background", typed(own.firstSymbol), around);
  const symbol = typed(own.isPowerline ? own.symbol : last?.isPowerline ? last.symbol : "");
  const isOpen = own.isDiamond && own.leading === "";
  const after = (own.isPowerline && !isFinal) || isOpen ? "background" : TRANSPARENT;
  const before =
    last !== null && (last.isPowerline || isOpen || (last.isDiamond && last.trailing === "")) ? "before" : TRANSPARENT;
  return own.isInverted || last?.isInverted
    ? written(before, after, symbol, around, withBefore(around, "bg"))
    : written(after, before, symbol, around, withBefore(around, "text"));
}

/** All that stands between the last segment's text and this one's. */
function joint(last: Shape | null, own: Shape, around: Surroundings): Text {
  // A trailing diamond is drawn with the next segment, but names its own colours.
  const trailing = typed(
    !last?.isDiamond
      ? ""
      : last.trailing.replace(/^<[^<>]*>/, (tag) =>
          tag.replace("background", "parentBackground").replace("foreground", "parentForeground"),
        ),
  );
  if (last?.isDiamond && own.isDiamond && own.leading === "")
    return written("background", "parentBackground", trailing, around);
  const ground = last?.isDiamond && last.trailing === "" ? "before" : TRANSPARENT;
  return [
    ...written(TRANSPARENT, "parentBackground", trailing, around),
    ...powerline(last, own, false, around),
    ...written(ground, "background", typed(own.isDiamond ? own.leading : ""), around, withBefore(around, "bg")),
  ];
}

/** One of the segments so far, with a test that holds if it is the last of them to show. They are tried in order. */
interface Candidate {
  readonly test: Test;
  readonly shape: Shape;
}

export interface Drawn {
  readonly body: Body;
  readonly shows: Test;
  /** The colours of the last segment that shows, which the next block's first one takes for its parent's. */
  readonly parent: Colours;
}

export function drawBlock(
  theme: Theme,
  block: Table,
  segments: readonly Segment[],
  entry: Colours,
  ground: string,
): Drawn {
  const { palette, preamble } = theme;
  let [parent, candidates] = [entry, [] as Candidate[]];
  const byLast = (draw: (last: Shape | null) => Text): Text =>
    firstCase([
      ...candidates.map(({ test, shape }) => [test, draw(shape)] as const),
      ...(candidates.at(-1)?.test === true ? [] : [[true, draw(null)] as const]),
    ]);
  const aroundOf = (own: Colours, note: Surroundings["note"]): Surroundings => ({ palette, own, parent, ground, note });

  const calls = segments.map((segment): Body => {
    const { name, table, context, text } = segment;
    const own = coloursOf(theme, name, table, context, parent);
    const [shape, around] = [shapeOf(segment), aroundOf(own, context.note)];
    const shows = segment.style === "accordion" || segment.shows;
    const start = byLast((last) =>
      joint(
        last,
        last === null ? { ...shape, leading: block.text("leading_diamond") || shape.leading } : shape,
        around,
      ),
    );
    const isKnown = ["plain", "powerline", "diamond", "accordion", ""].includes(segment.style);
    const body = when(
      shows,
      lower([
        ...start,
        ...chosen(
          isKnown && (shows === segment.shows || segment.shows),
          written("background", "foreground", text, around),
        ),
      ]),
    );
    const layer = (key: keyof Colours) =>
      palette.choose(`${key}-after-${name}`, [
        [shows, own[key]],
        [true, parent[key]],
      ]);
    parent = { bg: layer("bg"), text: layer("text") };
    candidates = [{ test: shows, shape }, ...(shows === true ? [] : candidates)];
    return body.length === 0 ? [] : preamble.addAnother(procedure(`${name}-segment`, body));
  });

  const end = byLast((last) => {
    const around = aroundOf(parent, () => {});
    if (last?.isDiamond)
      return written(TRANSPARENT, "background", typed(block.text("trailing_diamond") || last.trailing), around);
    return last === null ? [] : powerline(last, last, true, around);
  });
  return {
    body: statements([calls, lower(end)]),
    shows: shortened(any(...candidates.map(({ test }) => test))),
    parent,
  };
}
