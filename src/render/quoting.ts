// Each shell's rule for making text and escape codes safe in its prompt.
export interface Quoting {
  /** Text that must show as it is. */
  text(text: string): string;
  /** Escape codes that take no room. */
  hidden(codes: string): string;
  /** A character outside ASCII, so that the shell takes it to be that wide. Missing where there is no way. */
  readonly ofWidth?: (glyph: string, width: number) => string;
  /** Keeps a final newline from being dropped by `$(…)`. */
  readonly afterNewline: string;
}

function replaceEach(text: string, special: string, replace: (char: string, at: number) => string): string {
  let result = "";
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    if (!special.includes(text[at])) continue;
    result += text.slice(start, at) + replace(text[at], at);
    start = at + 1;
  }
  return start === 0 ? text : result + text.slice(start);
}

const NOTHING = "\x01\x02";

// bash decodes PS1 and then expands it, so a backslash is needed for each round. A third before a backtick
// would escape the second, and the backtick would run. `!` expands in posix mode.
function forBash(char: string): string {
  return char === "\\" ? "\\\\\\\\" : char === "!" ? "\\041" : char === "$" ? "\\\\$" : "\\\\`";
}

/** Readline counts a column for each "shift in" code, which a terminal passes over. */
const readlineWidth = (glyph: string, width: number): string => `\x01${glyph}\x02${"\x0f".repeat(width)}`;

export const BASH: Quoting = {
  ofWidth: readlineWidth,
  // An empty pair of markers makes a dollar inert whether or not the prompt is expanded.
  text: (text) =>
    replaceEach(text, "\\`!$", (char, at) =>
      char !== "$" ? forBash(char) : text[at + 1] === " " ? "$" : `$${NOTHING}`,
    ),
  hidden: (codes) => `\x01${replaceEach(codes, "\\`!$", forBash)}\x02`,
  afterNewline: NOTHING,
};

export const READLINE: Quoting = {
  ofWidth: readlineWidth,
  text: (text) => text,
  hidden: (codes) => `\x01${codes}\x02`,
  afterNewline: NOTHING,
};

// With prompt_subst or prompt_bang the first of the two characters is an escape; without, it is cut off.
function forZsh(char: string): string {
  return char === "%" ? "%%" : `%1<<${char === "!" ? "!" : "\\"}${char}%<<`;
}

export const ZSH: Quoting = {
  ofWidth: (glyph, width) => (width === 0 ? `%{${glyph}%}` : `%{${glyph}%${width}G%}`),
  text: (text) => replaceEach(text, "%$`\\!", forZsh),
  // Nothing is cut off where there is no width, so these characters need another way.
  hidden(codes) {
    const withBell = codes.startsWith("\x1b]") ? codes.replaceAll("\x1b\\", "\x07") : codes;
    const inert = replaceEach(withBell, "%$`\\!", (char, at) => {
      if (char === "`") return "ˋ";
      if (char === "\\" && withBell[at - 1] !== "\x1b") return "⧵";
      return char === "%" ? "%%" : char === "!" ? "ǃ" : `${char}%{%}`;
    });
    return `%{${inert}%}`;
  },
  afterNewline: "%{%}",
};

export const RAW: Quoting = { text: (text) => text, hidden: (codes) => codes, afterNewline: "" };

/**
 * For data between pieces of the user's own PS1 text. A bracket or backslash at its start
 * could complete a `$` or `\` before it.
 */
export function forBashPattern(data: string): string {
  const quoted = replaceEach(BASH.text(data), "({[", (char) => NOTHING + char);
  return "\\$".includes(quoted[0]) ? NOTHING + quoted : quoted;
}

/**
 * For data in output that the shell may take either way, as `PS1=$(tool)` or as `PS1='$(tool)'`.
 * No spelling of a backtick is right in both, so a look-alike stands in.
 */
export function defuse(data: string, shell: "bash" | "zsh"): string {
  const nothing = shell === "bash" ? NOTHING : "%{%}";
  return replaceEach(data, shell === "bash" ? "`$\\" : "`$\\%", (char) =>
    char === "`" ? "ˋ" : char === "%" ? "%%" : char + nothing,
  );
}
