// The functions that work on text. Go counts code points where a script counts visible characters.

import { byteSlice } from "../../../../vm/builtins/text";
import { literalText } from "../../../../vm/value";
import { changed, changedLater, hasMarkup } from "../../evaluate/changes";
import { asValue, constant, eachPiece, fact, holdsFor, literal, type Text } from "../../evaluate/text";
import { Untranslatable } from "../../translator";
import { call, type Expression, firstOf, type Test } from "../../tree/build";
import { type Action, type Datum, knownText, knownWhole, printed, TAG_SIGN, valueIn } from "./values";

const later = (value: Datum, change: (value: Expression) => Expression): Text =>
  changedLater(printed(value), change, TAG_SIGN);

/** The first code points, or for a negative count the last. */
export const leading = (subject: Text, count: number): Text =>
  changed(
    subject,
    (content) => (count < 0 ? [...content].slice(count) : [...content].slice(0, count)).join(""),
    (value) => call("posh-take", value, count),
    TAG_SIGN,
  );

/** Beyond ASCII, the library's rules for case are the only ones. */
function recased(subject: Text, name: string, inAscii: (content: string) => string): Text {
  return eachPiece(
    subject,
    (content) =>
      content.split(/([^\0-\x7f]+)/).flatMap((run, i) => {
        const hasCase = i % 2 === 1 && run.toUpperCase() !== run.toLowerCase();
        return hasCase ? fact(name, run) : literal(inAscii(run));
      }),
    (value) => fact(name, value),
  );
}

function title(value: Datum): Text {
  const known = constant(printed(value));
  if (known === undefined || /[^\0-\x7f]/.test(known)) return later(value, (words) => call("posh-title", words));
  return literal(known.replace(/\b[a-z]/g, (letter) => letter.toUpperCase()));
}

function replace(old: Datum, replacement: Datum, value: Datum): Text {
  const subject = printed(value);
  const knownOld = constant(printed(old));
  const knownNew = constant(printed(replacement));
  if (hasMarkup(printed(replacement), TAG_SIGN) && constant(subject) === undefined)
    throw new Untranslatable("putting tags into a name");
  const inScript = (whole: Expression): Expression =>
    call(knownOld ? "replace" : "posh-replace", whole, valueIn(old), valueIn(replacement));
  if (!knownOld || knownNew === undefined) return later(value, inScript);
  const now = (content: string): string => content.replaceAll(knownOld, () => knownNew);
  // Anything longer than a character may lie across two pieces.
  if ([...knownOld].length > 1) return changed(subject, now, inScript, TAG_SIGN);
  return eachPiece(
    subject,
    (content) => literal(now(content)),
    (piece) => fact("replace", piece, knownOld, knownNew),
  );
}

function substr(start: Datum, end: Datum, value: Datum): Text {
  const from = knownWhole(start);
  const to = knownWhole(end);
  return changed(
    printed(value),
    (content) => byteSlice(literalText(content), from, to < 0 ? Number.POSITIVE_INFINITY : to).text,
    (whole) => call("byte-slice", whole, from, to < 0 ? call("byte-length", whole) : to),
    TAG_SIGN,
  );
}

const stripping =
  (name: string, now: (content: string, part: string) => string): Action =>
  (part, subject) => {
    const known = knownText(part);
    return changed(
      printed(subject),
      (content) => now(content, known),
      (value) => call(name, value, known),
      TAG_SIGN,
    );
  };

const textTest =
  (name: string, now: (content: string, part: string) => boolean): Action =>
  (part, subject) => {
    const known = constant(printed(part));
    const atPrompt = (value: Expression): Test => call(name, value, valueIn(part));
    if (known === undefined) return { test: atPrompt(valueIn(subject)) };
    return { test: holdsFor(printed(subject), (content) => now(content, known), atPrompt) };
  };

export const TEXT_FUNCTIONS: Readonly<Record<string, Action>> = {
  upper: (value) => recased(printed(value), "posh-upper", (content) => content.toUpperCase()),
  lower: (value) => recased(printed(value), "posh-lower", (content) => content.toLowerCase()),
  title,
  trim(value) {
    const subject = printed(value);
    const known = constant(subject);
    if (known !== undefined) return literal(known.trim());
    if (!hasMarkup(subject, TAG_SIGN)) return fact("trim", asValue(subject));
    throw new Untranslatable("trimming text that holds both markup and facts");
  },
  trimPrefix: stripping("strip-prefix", (content, part) =>
    content.startsWith(part) ? content.slice(part.length) : content,
  ),
  trimSuffix: stripping("strip-suffix", (content, part) =>
    content.endsWith(part) ? content.slice(0, content.length - part.length) : content,
  ),
  trunc: (count, value) => leading(printed(value), knownWhole(count)),
  truncE: (count, value) => later(value, (whole) => call("posh-cut", whole, knownWhole(count))),
  abbrev: (count, value) => later(value, (whole) => call("posh-abbreviated", whole, valueIn(count))),
  substr,
  replace,
  repeat: (count, value) => later(value, (whole) => call("repeat", whole, valueIn(count))),
  base: (value) => later(value, (path) => firstOf(call("basename", path), ".")),
  contains: textTest("contains", (content, part) => content.includes(part)),
  hasPrefix: textTest("starts", (content, part) => content.startsWith(part)),
  hasSuffix: textTest("ends", (content, part) => content.endsWith(part)),
};
