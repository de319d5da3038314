// The builtins that make segments, and choose their edges and joints. `../segments.ts` draws those.
import type { Output } from "../output";
import { BESIDE, type Shape } from "../style";
import { ABSENT, FALSE, SILENT_ZERO, type Value } from "../value";
import { colourOr } from "./colours";
import { action, type Builtin, wrapper } from "./declare";

/** The arguments that take one of a few words. The compiler checks literals against these. */
export const WORDS: Readonly<Record<string, readonly string[] | undefined>> = {
  "points=": ["left", "right"],
  "shows=": ["data", "text", "always"],
};

const SHAPE = ["bg=", "text=", "open=", "close=", "joint=", "points=", "shows=", "apart="];

const textOr = <T>(value: Value, ifAbsent: T): string | T => (value === ABSENT ? ifAbsent : value.text);
const truthOr = <T>(value: Value, ifAbsent: T): boolean | T => (value === ABSENT ? ifAbsent : value.truth);
/** `false` takes back what `every-segment` has given. */
const shapePart = (value: Value, usual: string | null): string | null =>
  value === FALSE || value === SILENT_ZERO ? null : textOr(value, usual);

function shapeOf(output: Output, [bg, text, open, close, joint, points, shows, apart]: readonly Value[]): Shape {
  const usual = output.style.shape;
  return {
    bg: colourOr(output, bg, usual.bg),
    text: colourOr(output, text, usual.text),
    open: shapePart(open, usual.open),
    close: shapePart(close, usual.close),
    joint: shapePart(joint, usual.joint),
    points: shapePart(points, usual.points),
    shows: shapePart(shows, usual.shows),
    isApart: truthOr(apart, usual.isApart),
  };
}

export const SEGMENTS: readonly Builtin[] = [
  wrapper(
    "segment",
    SHAPE,
    'A coloured group, with joints drawn to its neighbours. `open` and `close` are edges of its own; `joint` is its own joint, which `points` "left" or "right"; `apart` joins it to nothing. It `shows` if it holds "data", any "text", or "always".',
    "group",
    (output, args) => {
      const shape = shapeOf(output, args);
      const style = output.restyle();
      const outside = style.segment?.outside ?? style.bg;
      style.isEdge = false;
      style.bg = shape.bg ?? style.bg;
      style.text = shape.text ?? style.text;
      style.segment = { bg: style.bg, text: style.text, outside, shape };
    },
  ),
  action(
    "every-segment",
    SHAPE,
    "Gives the segments after it these arguments, unless they have their own.",
    (output, args) => {
      const shape = shapeOf(output, args);
      output.restyle().shape = shape;
    },
  ),
  wrapper(
    "edge",
    [],
    "First or last in a segment: an edge in styles of your choosing. It starts in the colours that `open` or `close` would have.",
    "block",
    (output) => {
      const style = output.restyle();
      if (style.segment === null) return;
      style.isEdge = true;
      style.text = style.segment.bg;
      style.bg = BESIDE;
    },
  ),
  action("no-joint", [], "Ends a run of segments, so that the next one starts a new run.", (output) => output.mark()),
  action(
    "separators",
    [
      "left=",
      "right=",
      "thin-left=",
      "thin-right=",
      "open=",
      "close=",
      "thin-text=",
      "left-end=",
      "right-start=",
      "thin-leads=",
      "notched=",
      "ground=",
      "padding=",
    ],
    "Chooses the usual joints, and how a run of segments starts and ends. Thin ones go between equal backgrounds. docs/powerline.md shows each.",
    (
      output,
      [
        left,
        right,
        thinLeft,
        thinRight,
        open,
        close,
        thinText,
        leftEnd,
        rightStart,
        thinLeads,
        notched,
        ground,
        padding,
      ],
    ) => {
      const old = output.style.separators;
      output.restyle().separators = {
        left: textOr(left, old.left),
        right: textOr(right, old.right),
        thinLeft: textOr(thinLeft, old.thinLeft),
        thinRight: textOr(thinRight, old.thinRight),
        open: textOr(open, old.open),
        close: textOr(close, old.close),
        leftEnd: textOr(leftEnd, old.leftEnd),
        rightStart: textOr(rightStart, old.rightStart),
        thinLeads: truthOr(thinLeads, old.thinLeads),
        thinText: colourOr(output, thinText, old.thinText),
        isNotched: truthOr(notched, old.isNotched),
        ground: colourOr(output, ground, old.ground),
        padding: textOr(padding, old.padding),
      };
    },
  ),
];
