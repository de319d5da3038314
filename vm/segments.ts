// Draws the separators between segments.
import type { Span } from "./output";
import { type Colour, PLAIN, type Segment } from "./style";
import { Trust } from "./value";

/**
 * Adds the separators around the segments that printed. They point right on a left prompt,
 * and left on a right prompt or after a `fill` on the same line.
 */
export function joinSegments(spans: readonly Span[], isRightPrompt: boolean): Span[] {
  const joined: Span[] = [];
  let pointsLeft = isRightPrompt;
  let previous: Span | null = null;

  const draw = (glyph: string, text: Colour, bg: Colour): void => {
    if (glyph === "") return;
    const style = PLAIN.copy();
    style.text = text;
    style.bg = bg;
    joined.push({ text: glyph, trust: Trust.Lines, style, fill: "none", flexible: null, reserved: 0 });
  };
  const cross = (before: Span | null, after: Span | null): void => {
    const from = before?.style.segment ?? null;
    const to = after?.style.segment ?? null;
    if (from === to) return;
    const glyphs = ((to === null ? before : after) as Span).style.separators;
    // A segment without a colour of its own has no edge, unless the script has spelt its ends out.
    const drawEdge = (glyph: string, { bg, outside }: Segment): void => {
      if (bg !== outside || (pointsLeft ? glyphs.rightStart : glyphs.leftEnd) !== undefined) draw(glyph, bg, outside);
    };
    if (from === null) drawEdge(pointsLeft ? (glyphs.rightStart ?? glyphs.right) : glyphs.open, to as Segment);
    else if (to === null) drawEdge(pointsLeft ? glyphs.close : (glyphs.leftEnd ?? glyphs.left), from);
    else if (from.bg === to.bg)
      draw(
        pointsLeft ? glyphs.thinRight : glyphs.thinLeft,
        glyphs.thinText ?? (glyphs.thinLeads ? to : from).text,
        from.bg,
      );
    else if (pointsLeft) draw(glyphs.right, to.bg, from.bg);
    else draw(glyphs.left, from.bg, to.bg);
  };

  for (const span of spans) {
    if (span.text !== "") cross(previous, span);
    joined.push(span);
    if (span.text !== "") previous = span;
    if (span.fill !== "none") pointsLeft = true;
    else if (span.text.includes("\n")) pointsLeft = isRightPrompt;
  }
  cross(previous, null);
  return joined;
}
