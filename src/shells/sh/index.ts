// ksh93, mksh, dash and BusyBox's ash, which share one init script.
import { type Quoting, replaceEach } from "../../render/quoting";
import { ifInstalled } from "../bash/words";
import type { ShellKind } from "../shell";
import script from "./init.sh" with { type: "text" };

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

// The first two characters of mksh's prompt name the one that marks codes. Like readline, mksh counts a column for a
// "shift in". It prints every line's marked text again when it redraws the last, so `ofWidth` would leave debris.
const mkshWidth = (text: string, width: number): string => `\x01${text}\x01${"\x0f".repeat(width)}`;
const MKSH: Quoting = {
  ...posix((codes) => mkshWidth(codes, 0), { $: "$\x01\x01", "`": mkshWidth(`${TERMINATOR}\``, 1) }),
  opening: "\x01\r",
};

export const dash: ShellKind = {
  features: ["jobs", "continuation", "title"],
  programs: ["dash", "sh"],
  use: "scripts",
  quoting: posix(bare),
  script,
  words: (texts) => texts.map((text) => `'${text.replaceAll("'", "'\\''")}'`).join(" "),
  handsOverTo: ["ksh", "mksh", "dash", "ash", "bash", "zsh"],
  channel: "none",
  reply: ({ left }) => left,
  takesOnlyPrompts: true,
  patience: 500,
  promptLine: /^\s*(?:export )?PS1=/m,
  takesMarks: true,
  needsFreshLine: true,
  loads: (command) => `eval "$(${command})"`,
  ifInstalled,
  rcFile: ".profile",
  otherRcFile: (_, environment) => (environment.get("ENV").startsWith("/") ? environment.get("ENV") : null),
};

export const ash: ShellKind = {
  ...dash,
  programs: ["ash", "busybox"],
  quoting: posix((codes) => `\\[${codes}\\]`, { $: "$\\[\\]", "`": "\\`", "\\": "\\\\" }),
};

export const ksh: ShellKind = {
  ...dash,
  features: ["duration", ...dash.features],
  programs: ["ksh"],
  use: "rare",
  // ksh finds escape codes itself, and makes a history number of `!`.
  quoting: posix(bare, { "!": "!!" }),
  rcFile: ".kshrc",
};

export const mksh: ShellKind = { ...dash, programs: ["mksh"], use: "rare", quoting: MKSH, rcFile: ".mkshrc" };
