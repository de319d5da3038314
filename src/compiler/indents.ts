// Guesses from the indents where a statement ends, for source that cannot be parsed.

const lineBefore = (text: string, at: number): string => text.slice(text.lastIndexOf("\n", at - 1) + 1, at);

export const startsLine = (text: string, at: number): boolean => lineBefore(text, at).trim() === "";

/** Of the line that holds that offset. */
export function indentAt(text: string, at: number): number {
  const line = lineBefore(text, at);
  return line.length - line.trimStart().length;
}

/** The first token of a line, from that offset on, that is no part of a statement with that indent. Else the text's end. */
export function nextStatementStart(text: string, from: number, indent: number): number {
  const lineOpening = /^[ \t]*(?=[^\s#]|#\w)/gm;
  lineOpening.lastIndex = from - lineBefore(text, from).length;
  for (const { 0: spaces, index } of text.matchAll(lineOpening)) {
    const at = index + spaces.length;
    if (at < from || spaces.length > indent) continue;
    const carriesOn = /^(?:[})\]]|else\b)/.test(text.slice(at, at + "else ".length));
    if (spaces.length < indent || !carriesOn) return at;
  }
  return text.length;
}
