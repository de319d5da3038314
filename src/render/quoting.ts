// The form of a rule for making text and escape codes safe in a prompt. Each shell has its own in `shells/`.
export interface Quoting {
  /** Text that must show as it is. */
  text(text: string): string;
  /** Escape codes that take no room. */
  hidden(codes: string): string;
  /** A character outside ASCII, so that the shell takes it to be that wide. Missing where there is no way. */
  readonly ofWidth?: (glyph: string, width: number) => string;
  /** Keeps a final newline from being dropped by `$(…)`. */
  readonly afterNewline: string;
  /** What the prompt must start with. */
  readonly opening?: string;
  /** The shell reads the codes itself, and understands only colours and attributes. */
  readonly takesOnlyStyles?: boolean;
  /** The shell adds up the parts of a joined emoji, where a terminal may draw one picture. */
  readonly countsParts?: boolean;
}

export function replaceEach(text: string, special: string, replace: (char: string, at: number) => string): string {
  let result = "";
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    if (!special.includes(text[at])) continue;
    result += text.slice(start, at) + replace(text[at], at);
    start = at + 1;
  }
  return start === 0 ? text : result + text.slice(start);
}

export const RAW: Quoting = { text: (text) => text, hidden: (codes) => codes, afterNewline: "" };

/** For a shell that would print part of any other code. */
export const ONLY_STYLES: Quoting = {
  ...RAW,
  hidden: (codes) => codes.match(/\x1b\[[\d;]*m/g)?.join("") ?? "",
  takesOnlyStyles: true,
};
