// Draws the edges of segments and the joints between them, and settles the colours that depend on those.
import type { Span } from "./span";
import { BESIDE, type Colour, DEFAULT_COLOUR, Flag, PLAIN, type Segment, type Style, TRANSPARENT } from "./style";
import { Trust } from "./value";

const isReal = (colour: Colour): boolean => colour !== TRANSPARENT && colour !== BESIDE;

/** Replaces `transparent` and the like by the colours around the span. Null if nothing of it can be seen. */
function withRealColours(span: Span, outside: Colour, beside: Colour): Span | null {
  const { text, bg, separators } = span.style;
  if (isReal(text) && isReal(bg)) return span;
  const style = span.style.copy();
  const behind = bg === BESIDE ? beside : bg;
  style.bg = isReal(behind) ? behind : outside;
  if (isReal(text)) return { ...span, style };
  if (style.bg === outside) return null;
  style.text = outside === DEFAULT_COLOUR ? (separators.ground ?? outside) : outside;
  // The only way to write in the terminal's own background colour is to swap the two.
  if (style.text === DEFAULT_COLOUR) {
    style.text = style.bg;
    style.bg = DEFAULT_COLOUR;
    style.flags ^= Flag.Reverse;
  }
  return { ...span, style };
}

/** One side of the place where two segments meet. */
interface Side extends Segment {
  readonly style: Style;
  /** Its own edge on this side: a glyph, empty if it is flat, true if an `edge` block has drawn it, null if it has none. */
  readonly edge: string | true | null;
}

function sideOf(span: Span | null, which: "open" | "close"): Side | null {
  const segment = span?.style.segment ?? null;
  return segment && { ...segment, style: (span as Span).style, edge: span?.style.isEdge || segment.shape[which] };
}

class Joiner {
  readonly joined: Span[] = [];
  /** Whether joints point left here, unless a segment says otherwise. */
  private isOnRight: boolean;
  /** The spans of an `edge` block that wait to learn what they lie on. */
  private waiting: Span[] = [];
  /** What the edge that is being drawn lies on, if that is known already. */
  private beside: Colour | null = null;
  private previous: Span | null = null;

  constructor(private readonly isRightPrompt: boolean) {
    this.isOnRight = isRightPrompt;
  }

  add(span: Span): void {
    const { text, style, fill } = span;
    if (text !== "" || span.isMark) {
      if (style.segment !== (this.previous?.style.segment ?? null)) this.cross(span);
      if (!style.isEdge) this.beside = null;
      this.previous = span;
    }
    if (style.isEdge && this.beside === null) this.waiting.push(span);
    else {
      if (text !== "" && this.waiting.length > 0) this.release(TRANSPARENT);
      this.push(span, this.beside ?? TRANSPARENT);
    }
    if (fill !== "none") this.isOnRight = true;
    else if (text.includes("\n")) this.isOnRight = this.isRightPrompt;
  }

  private push(span: Span, beside: Colour, outside = span.style.segment?.outside ?? DEFAULT_COLOUR): void {
    const seen = withRealColours(span, isReal(outside) ? outside : DEFAULT_COLOUR, beside);
    if (seen !== null) this.joined.push(seen);
  }

  private release(beside: Colour): void {
    for (const span of this.waiting.splice(0)) this.push(span, beside);
  }

  private draw(glyph: string, text: Colour, bg: Colour, owner: Side, isEdge = true): void {
    if (glyph === "") return;
    const style = PLAIN.copy();
    style.text = text;
    style.bg = bg;
    style.isEdge = isEdge;
    style.separators = owner.style.separators;
    this.push({ text: glyph, trust: Trust.Lines, style, fill: "none", flexible: null, reserved: 0 }, bg, owner.outside);
  }

  /** Draws all that stands between the last span's segment and this one's. Either may be none. */
  cross(next: Span | null): void {
    const from = sideOf(this.previous, "close");
    const to = sideOf(next, "open");
    const directions = [from?.shape.points, to?.shape.points];
    const pointsLeft = directions.includes("left") || (this.isOnRight && !directions.includes("right"));
    const touch = from !== null && to !== null && !from.shape.isApart && !to.shape.isApart;
    // An edge is drawn on the neighbour's background if the neighbour's edge is flat.
    const afterFrom = touch && to.edge === "" ? to.bg : TRANSPARENT;
    const beforeTo = touch && from.edge === "" ? from.bg : TRANSPARENT;
    this.release(afterFrom);
    const pad = (side: Side | null): void => {
      if (side?.style.separators.padding) this.draw(side.style.separators.padding, side.text, side.bg, side, false);
    };
    pad(from);
    const length = this.joined.length;
    this.beside = beforeTo;
    const start = pointsLeft ? to?.style.separators.rightStart : to?.style.separators.open;
    if (touch && from.edge === null && !to.edge) this.join(from, to, pointsLeft, to.edge === null ? to : from);
    else if (touch && from.edge === "" && to.edge === null && !start) this.join(from, to, pointsLeft, to);
    else {
      if (from !== null) this.drawEnd(from, false, pointsLeft, afterFrom);
      if (to !== null) this.drawEnd(to, true, pointsLeft, beforeTo);
    }
    // Two of one colour with nothing between them share their padding.
    if (!touch || from.bg !== to.bg || this.joined.length > length) pad(to);
  }

  private join(from: Side, to: Side, pointsLeft: boolean, owner: Side): void {
    const glyphs = owner.style.separators;
    const joint = owner.shape.joint ?? (from.edge === null ? from.shape.joint : null);
    const point = pointsLeft ? to : from;
    const behind = pointsLeft ? from : to;
    if (joint !== null) this.draw(joint, point.bg === DEFAULT_COLOUR ? to.text : point.bg, behind.bg, owner);
    else if (from.bg !== to.bg) this.draw(pointsLeft ? glyphs.right : glyphs.left, point.bg, behind.bg, owner);
    else {
      const colour = glyphs.thinText ?? (glyphs.thinLeads ? to : from).text;
      this.draw(pointsLeft ? glyphs.thinRight : glyphs.thinLeft, colour, from.bg, owner);
    }
  }

  /** The segment's own edge, or else the end of a run of segments. A run has a pointed end, and a blunt one. */
  private drawEnd(side: Side, isStart: boolean, pointsLeft: boolean, beside: Colour): void {
    const { edge, shape, bg, outside } = side;
    if (typeof edge === "string") this.draw(edge, bg, beside, side);
    if (edge !== null || shape.isApart) return;
    const glyphs = side.style.separators;
    const joint = shape.joint ?? (pointsLeft ? glyphs.right : glyphs.left);
    const isPointed = isStart === pointsLeft;
    const pointed = pointsLeft ? glyphs.rightStart : glyphs.leftEnd;
    const blunt = isStart ? glyphs.open : glyphs.close;
    if (!isPointed && blunt === "" && glyphs.isNotched) this.draw(joint, TRANSPARENT, bg, side);
    else if (isPointed && pointed === undefined && shape.joint !== null)
      this.draw(joint, bg === DEFAULT_COLOUR ? side.text : bg, outside, side);
    // A segment without a colour of its own has no ends, unless the script has chosen one.
    else if (bg !== outside || pointed !== undefined)
      this.draw(isPointed ? (pointed ?? joint) : blunt, bg, outside, side);
  }
}

/** Joints point right on a left prompt, and left on a right prompt or after a `fill` on the same line. */
export function joinSegments(spans: readonly Span[], isRightPrompt: boolean): Span[] {
  const joiner = new Joiner(isRightPrompt);
  for (const span of spans) joiner.add(span);
  joiner.cross(null);
  return joiner.joined;
}
