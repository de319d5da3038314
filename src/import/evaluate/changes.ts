// Changes text that is only partly known, as by a pattern.

import { Untranslatable } from "../translator";
import type { Expression } from "../tree/build";
import { holds } from "../tree/outline";
import { asValue, constant, eachForm, formCount, ifElse, literal, runtimeValue, type Text } from "./text";

/** `signs` finds the start of the format's markup. */
export const hasMarkup = (whole: Text, signs: RegExp): boolean =>
  holds(whole, (piece) => (piece.kind === "text" ? signs.test(piece.text) : piece.kind === "restyle"));

/** Has the script change the text. What it gives is plain text, so markup would be lost. */
export function changedLater(whole: Text, later: (value: Expression) => Expression, signs: RegExp): Text {
  if (hasMarkup(whole, signs)) throw new Untranslatable("a change to text that holds both markup and facts");
  return runtimeValue(later(asValue(whole)));
}

/** Changes known text now, and has the script change the rest. */
export function changed(
  whole: Text,
  now: (content: string) => string,
  later: (value: Expression) => Expression,
  signs: RegExp,
): Text {
  if (formCount(whole) > 4 && !hasMarkup(whole, signs)) return changedLater(whole, later, signs);
  const change = (form: Text): Text => {
    const content = constant(form);
    return content === undefined ? changedLater(form, later, signs) : literal(now(content));
  };
  return eachForm(whole, change, ifElse);
}
