// Text for a shell whose locale makes each byte a character, as when LANG is not set.
// The terminal still draws "❯" in one column, but the shell would count three and put the cursor in the wrong place.
import { graphemeEnd } from "../../vm/graphemes";
import type { Quoting } from "./quoting";

const LOOK_ALIKES = "❯>❮<›>‹<➜>→>←<↑^↓v⇡^⇣v✗x✘x×x✓v✔v•*·.….─-━-│|╭+╰+╮+╯+┌+└+▲^\ue0b0>\ue0b1>\ue0b2<\ue0b3<";

/** For a shell that cannot be told a character's width. */
export function asciiFor(glyph: string, width: number): string {
  const at = glyph.length === 1 ? LOOK_ALIKES.indexOf(glyph) : -1;
  return at >= 0 ? LOOK_ALIKES[at + 1] : "?".repeat(width);
}

/** The quoting, with each character outside ASCII written in its way for a known width. */
export function forSingleBytes(quoting: Quoting): Quoting {
  const quoteText = (text: string): string => {
    let result = "";
    let start = 0;
    for (let at = 0; at < text.length; ) {
      const end = text.charCodeAt(at) < 0x80 ? at + 1 : graphemeEnd(text, at);
      if (text.charCodeAt(at) >= 0x80) {
        const glyph = text.slice(at, end);
        result += quoting.text(text.slice(start, at)) + (quoting.ofWidth ?? asciiFor)(glyph, Bun.stringWidth(glyph));
        start = end;
      }
      at = end;
    }
    return result + quoting.text(text.slice(start));
  };
  return { ...quoting, text: quoteText };
}
