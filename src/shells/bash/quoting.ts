// Makes text and escape codes safe in a prompt of bash.
import { type Quoting, replaceEach } from "../../render/quoting";

const NOTHING = "\x01\x02";

// bash decodes PS1 and then expands it, so a backslash is needed for each round. A third before a backtick
// would escape the second, and the backtick would run. `!` expands in posix mode.
function forBash(char: string): string {
  if (char === "\\") return "\\\\\\\\";
  if (char === "!") return "\\041";
  return char === "$" ? "\\\\$" : "\\\\`";
}

/** Readline counts a column for each "shift in" code, which a terminal passes over. */
const readlineWidth = (glyph: string, width: number): string => `\x01${glyph}\x02${"\x0f".repeat(width)}`;

export const BASH: Quoting = {
  ofWidth: readlineWidth,
  // An empty pair of markers makes a dollar inert whether or not the prompt is expanded.
  text: (text) =>
    replaceEach(text, "\\`!$", (char, at) => {
      if (char !== "$") return forBash(char);
      return text[at + 1] === " " ? "$" : `$${NOTHING}`;
    }),
  hidden: (codes) => `\x01${replaceEach(codes, "\\`!$", forBash)}\x02`,
  afterNewline: NOTHING,
};

export const READLINE: Quoting = {
  ofWidth: readlineWidth,
  text: (text) => text,
  hidden: (codes) => `\x01${codes}\x02`,
  afterNewline: NOTHING,
};

/**
 * For data between pieces of the user's own PS1 text. A bracket or backslash at its start
 * could complete a `$` or `\` before it.
 */
export function forBashPattern(data: string): string {
  const quoted = replaceEach(BASH.text(data), "({[", (char) => NOTHING + char);
  return "\\$".includes(quoted[0]) ? NOTHING + quoted : quoted;
}

/** No spelling of a backtick is right both when it is expanded and when it is not, so a look-alike stands in. */
export const defuse = (data: string): string =>
  replaceEach(data, "`$\\", (char) => (char === "`" ? "ˋ" : char + NOTHING));
