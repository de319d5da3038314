// Decides which gaps show: those with something printed on both sides.
import type { Span } from "./span";

/** The spans that one `gap` has printed. */
export interface Gap {
  readonly start: number;
  readonly end: number;
}

export const isBlank = (text: string): boolean => text.trim() === "";

/** Empties the gaps among the spans from `start` on that do not show. Of several in a row, the last one shows. */
export function closeGaps(spans: Span[], start: number, gaps: readonly Gap[]): void {
  const shown = new Set<Gap>();
  let isBegun = false;
  let pending: Gap | null = null;
  for (let at = start, next = 0; at < spans.length; ) {
    if (gaps[next]?.start === at) {
      pending = isBegun ? gaps[next] : null;
      at = gaps[next++].end;
      continue;
    }
    const { text, style } = spans[at++];
    if (style.isEdge) continue;
    const lines = text.split("\n");
    if (pending !== null && !isBlank(lines[0])) shown.add(pending);
    if (lines.length > 1 || !isBlank(text)) {
      pending = null;
      isBegun = !isBlank(lines[lines.length - 1]);
    }
  }
  for (const gap of gaps)
    for (let at = gap.start; at < gap.end && !shown.has(gap); at++) spans[at] = { ...spans[at], text: "" };
}
