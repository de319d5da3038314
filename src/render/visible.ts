// Makes control characters harmless and visible.
function standIn(text: string, at: number): string | null {
  const unit = text.charCodeAt(at);
  if (unit < 0x20) return String.fromCharCode(0x2400 + unit);
  if (unit === 0x7f) return "\u2421";
  const isControl = (unit >= 0x80 && unit < 0xa0) || unit === 0x2028 || unit === 0x2029;
  const isBidi =
    unit === 0x61c ||
    unit === 0x200e ||
    unit === 0x200f ||
    (unit >= 0x202a && unit <= 0x202e) ||
    (unit >= 0x2066 && unit <= 0x2069);
  return isControl || isBidi ? "\ufffd" : null;
}

/** The text with a visible stand-in for each control character, bidirectional override and stray byte. */
export function visible(text: string, keepLines = false): string {
  let shown = "";
  let start = 0;
  let isAscii = true;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if ((unit >= 0x20 && unit < 0x7f) || (keepLines && (unit === 9 || unit === 10))) continue;
    isAscii = false;
    const replacement = standIn(text, at);
    if (replacement === null) continue;
    shown += text.slice(start, at) + replacement;
    start = at + 1;
  }
  return isAscii ? text : (shown + text.slice(start)).toWellFormed();
}
