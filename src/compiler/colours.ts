// Checks the colours that are known when a script is compiled.
import { PALETTE, parseColour, RELATIVE_COLOURS } from "../../vm/style";
import { LOOKS } from "../library/looks";
import { quoted, suggestion } from "./diagnostic";
import { HABITS } from "./habits";
import type { Term } from "./tree";

export const COLOUR_NAMES = ["default", ...PALETTE, ...RELATIVE_COLOURS];
export const COLOUR_PARAMETERS = ["colour", "colours...", "bg=", "text=", "ground="];

/** The names that a built-in palette adds to the terminal's. */
export const PALETTE_COLOURS = [...(LOOKS.get("palettes/auto") as string).matchAll(/^let (\S+)/gm)].map(
  ([, name]) => name,
);
export const PALETTE_INCLUDE = 'include "palettes/auto"';

export const isColour = (word: string): boolean => parseColour(word) !== null || COLOUR_NAMES.includes(word);

/** The message for a word that is no colour, or null. `names` are those in scope, for a hint; a string has none. */
export function notAColour(word: string, names: readonly string[] | null = null): string | null {
  if (isColour(word)) return null;
  const start = `unknown colour ${quoted(word)}`;
  if (PALETTE_COLOURS.includes(word))
    return `${start}; it comes with a palette, so ${names === null ? "write it without quotes, and " : ""}add ${PALETTE_INCLUDE}`;
  const hint = suggestion(word, [...COLOUR_NAMES, ...(names ?? [])], HABITS);
  return start + (hint || '; use a name, #rrggbb or a number from 0 to 255; "subline help colours" lists the names');
}

/**
 * The message for the first literal that the term can give and that is no colour, or null.
 * It follows `let`s. A parameter that it reaches is marked, so that its arguments are checked in turn.
 */
export function faultInColour(term: Term): string | null {
  let inner = term;
  while (inner.kind === "load" && !inner.variable.isColour) {
    inner.variable.isColour = true;
    if (inner.variable.isParameter) return null;
    inner = inner.variable.value as Term;
  }
  // Other calls of the same `def` may want no colour, so its parameters are left unmarked.
  if (inner.kind === "apply") return firstFault(inner.procedure.value as Term, faultInLiteral);
  return inner.kind === "choice" ? firstFault(inner, faultInColour) : faultInLiteral(inner);
}

const faultInLiteral = (term: Term): string | null =>
  term.kind === "text" || term.kind === "number" ? notAColour(term.text) : null;

/** Of a choice's values, or else of the term itself. An empty last value stands for a missing `else`. */
function firstFault(term: Term, faultIn: (term: Term) => string | null): string | null {
  if (term.kind !== "choice") return faultIn(term);
  const { branches, otherwise } = term;
  const values = [
    ...branches.map(({ value }) => value),
    ...(otherwise.kind === "text" && !otherwise.text ? [] : [otherwise]),
  ];
  return values.map(faultIn).find((fault) => fault !== null) ?? null;
}
