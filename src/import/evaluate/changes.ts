// Changes text that is only partly known, as by a pattern.

import { Untranslatable } from "../translator";
import type { Expression } from "../tree/build";
import { holds } from "../tree/outline";
import { asValue, constant, eachForm, formCount, ifElse, literal, runtimeValue, type Text } from "./text";

/** Whether the text holds a change of style, or typed text in which `markupStart` matches. */
export const hasMarkup = (subject: Text, markupStart: RegExp): boolean =>
  holds(subject, (piece) => (piece.kind === "text" ? markupStart.test(piece.text) : piece.kind === "restyle"));

/** Leaves the change to the script. The result is plain text, so a subject with markup is `Untranslatable`. */
export function changedLater(subject: Text, later: (value: Expression) => Expression, markupStart: RegExp): Text {
  if (hasMarkup(subject, markupStart)) throw new Untranslatable("a change to text that holds both markup and facts");
  return runtimeValue(later(asValue(subject)));
}

/** Changes known text now, and has the script change the rest. */
export function changed(
  subject: Text,
  now: (content: string) => string,
  later: (value: Expression) => Expression,
  markupStart: RegExp,
): Text {
  if (formCount(subject) > 4 && !hasMarkup(subject, markupStart)) return changedLater(subject, later, markupStart);
  const change = (form: Text): Text => {
    const content = constant(form);
    return content === undefined ? changedLater(form, later, markupStart) : literal(now(content));
  };
  return eachForm(subject, change, ifElse);
}
