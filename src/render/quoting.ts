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
  /** What the prompt must start with. */
  readonly opening?: string;
  /** The shell reads the codes itself, and understands only colours and attributes. */
  readonly takesOnlyStyles?: boolean;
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

/** elvish and xonsh would print part of any other code. */
function onlyStyles(codes: string): string {
  return codes.match(/\x1b\[[\d;]*m/g)?.join("") ?? "";
}

const ELVISH: Quoting = { ...RAW, hidden: onlyStyles, takesOnlyStyles: true };

// xonsh reads braces twice: for fields such as {user}, and then for colours.
const XONSH: Quoting = { ...ELVISH, text: (text) => replaceEach(text, "{}", (char) => char.repeat(4)) };

function forTcsh(char: string): string {
  return char === "%" ? "%%" : char === "\n" ? "\\n" : char === "^" ? "\\136" : `\\${char}`;
}

// It is one line, as a command's output is split at line ends.
const TCSH: Quoting = {
  text: (text) => replaceEach(text, "%!^\\\n", forTcsh),
  hidden: (codes) => `%{${replaceEach(codes, "%!^\\\n", forTcsh)}%}`,
  afterNewline: "",
};

/** Ends a control string. Outside one, a terminal passes over it. */
const TERMINATOR = "\x1b\\";
/** Chooses the usual font. */
const NO_CHANGE = "\x1b[10m";

/**
 * For the sh family, where `PS1='$(subline)'` takes the text as it is and `PS1=$(subline)` expands it again. So a code
 * that does nothing parts each dollar from what follows it, and one that ends in a backslash protects each backtick.
 */
function posix(hide: (codes: string) => string, special: Readonly<Record<string, string>> = {}): Quoting {
  const spellings: Record<string, string> = { $: `$${hide(NO_CHANGE)}`, "`": `${TERMINATOR}\``, ...special };
  const chars = Object.keys(spellings).join("");
  return {
    text: (text) =>
      replaceEach(text, chars, (char, at) => (char === "$" && text[at + 1] === " " ? char : spellings[char])),
    hidden: (codes) => hide(replaceEach(codes.replaceAll(TERMINATOR, "\x07"), "$`\\!", () => "?")),
    afterNewline: hide(NO_CHANGE),
  };
}

const bare = (codes: string): string => codes;

// Its first two characters name the one that marks codes. Like readline, it counts a column for a "shift in".
// It prints the marked text of every line again when it redraws the last, so `ofWidth` would leave debris.
const mkshWidth = (text: string, width: number): string => `\x01${text}\x01${"\x0f".repeat(width)}`;
const MKSH: Quoting = {
  ...posix((codes) => mkshWidth(codes, 0), { $: "$\x01\x01", "`": mkshWidth(`${TERMINATOR}\``, 1) }),
  opening: "\x01\r",
};

/** By the names that `--shell` takes. */
export const QUOTINGS = {
  bash: BASH,
  readline: READLINE,
  zsh: ZSH,
  fish: RAW,
  nu: RAW,
  elvish: ELVISH,
  xonsh: XONSH,
  tcsh: TCSH,
  // ksh93 finds escape codes itself, and makes a history number of `!`.
  ksh: posix(bare, { "!": "!!" }),
  mksh: MKSH,
  dash: posix(bare),
  ash: posix((codes) => `\\[${codes}\\]`, { $: "$\\[\\]", "`": "\\`", "\\": "\\\\" }),
  tmux: RAW,
  raw: RAW,
  plain: RAW,
} satisfies Record<string, Quoting>;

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
