// Checks a literal against what it is used as: a regular expression, a style, or one of a few words.
import type { Builtin } from "../../vm/builtins/declare";
import { OWN_CODE } from "../../vm/builtins/own-code";
import { compileRegex } from "../../vm/builtins/patterns";
import { WORDS } from "../../vm/builtins/segments";
import { STYLES } from "../../vm/builtins/styles";
import { parameterAt } from "./arguments";
import { COLOUR_NAMES, isColour, PALETTE_COLOURS } from "./colours";
import { quoted, suggestion } from "./diagnostic";
import { HABITS, REGEX_HABITS } from "./habits";
import type { Term } from "./tree";

/** What `styles` takes besides colours. */
export const STYLE_WORDS = [
  ...STYLES.filter(({ parameters }) => parameters.length === 0).map(({ name }) => name),
  "on",
];

function engineReason(pattern: string): string {
  try {
    new RegExp(pattern);
    return "it is malformed";
  } catch (error) {
    return (error as Error).message.replace(/^Invalid regular expression: /, "");
  }
}

export function notARegex(pattern: string): string | null {
  if (compileRegex(pattern) !== null) return null;
  const advice = REGEX_HABITS.find(([habit]) => habit.test(pattern))?.[1];
  return `${quoted(pattern)} is not a valid regular expression: ${engineReason(pattern)}${advice ? `; ${advice}` : ""}`;
}

/** For a parameter that takes one of a few words, such as `shows=`. */
export function notAWordOf(parameter: string, word: string): string | null {
  const words = WORDS[parameter];
  return words === undefined || words.includes(word) ? null : `${parameter} takes ${words.map(quoted).join(" or ")}`;
}

/** For one of the words that `styles` is given. */
export function notAStyle(word: string): string | null {
  if (word === "" || STYLE_WORDS.includes(word) || isColour(word)) return null;
  const start = `unknown style or colour ${quoted(word)}`;
  const [, layer, colour] = /^(fg|bg):(.+)/.exec(word) ?? [];
  if (layer !== undefined) return `${start}; write ${quoted(layer === "bg" ? `on ${colour}` : colour)}`;
  if (PALETTE_COLOURS.includes(word))
    return `${start}; a palette's colour is a name, so write \\(${word}) in the string`;
  const hint = suggestion(word, [...COLOUR_NAMES, ...STYLE_WORDS], HABITS);
  return start + (hint || '; a style is words with spaces between them, as in "bold red on #202020"');
}

/** The error in a builtin's argument, or null. Colours have `faultInColour`. */
export function faultInArgument(builtin: Builtin, position: number, term: Term): string | null {
  const isComputed = term.kind === "get" || term.kind === "chain" || term.kind === "capture";
  const parameter = parameterAt(builtin.parameters, position);
  if (isComputed && ["function", "variable"].includes(parameter) && OWN_CODE.includes(builtin))
    return `${quoted(builtin.name)} takes a name that stands in the script, in quotes`;
  if (term.kind !== "text") return null;
  return parameter === "regex" ? notARegex(term.text) : notAWordOf(parameter, term.text);
}
