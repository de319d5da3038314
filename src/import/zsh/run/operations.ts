// What zsh does to a piece of text: slices, modifiers and lengths.

import { NUMBER } from "../../../../vm/builtins/gives";
import { changed } from "../../evaluate/changes";
import { asValue, constant, eachPiece, fact, literal, runtimeValue, type Text } from "../../evaluate/text";
import { Untranslatable } from "../../translator";
import { call, type Expression } from "../../tree/build";
import { giving } from "../../tree/kinds";
import { hasStyles } from "../../tree/outline";
import { MARKUP, quotedPattern, replaced } from "../patterns";
import { numberValue } from "./sums";

/** Positions count from 1, and from the end if they are negative. */
export function slicedItems<T>(items: readonly T[], from: number, to: number): T[] {
  const start = from < 0 ? from : Math.max(0, from - 1);
  if (to === -1) return items.slice(start);
  return items.slice(start, to < 0 ? to + 1 : to);
}

export function sliced(subject: Text, first: Text, last: Text): Text {
  const from = Number(constant(first));
  const to = Number(constant(last));
  if (Number.isNaN(from + to))
    return runtimeValue(call("zsh-slice", asValue(subject), numberValue(first), numberValue(last)));
  const later = (value: Expression): Expression => call("zsh-slice", value, from, to);
  return changed(subject, (content) => slicedItems([...content], from, to).join(""), later, MARKUP);
}

/** Zsh changes each character by itself, and always into one. */
const lowerCase = (char: string): string => [...char.toLowerCase()][0];
const upperCase = (char: string): string => ([...char.toUpperCase()].length === 1 ? char.toUpperCase() : char);

export function modified(subject: Text, modifier: string): Text {
  const letter = modifier[1];
  if (letter === "g" || letter === "s") {
    const isGlobal = letter === "g";
    const delimiterAt = isGlobal ? 3 : 2;
    const [old, template] = modifier.slice(delimiterAt + 1).split(modifier[delimiterAt]);
    if (old === "" || template === undefined || old.includes("\\") || template.endsWith("\\"))
      throw new Untranslatable(`the modifier ${modifier}`);
    const replacement = template.replace(/\\(.)|&/g, (_, char) => char ?? old);
    return replaced(subject, isGlobal ? "//" : "/", literal(quotedPattern(old)), literal(replacement));
  }
  if (letter === "l" || letter === "u")
    return eachPiece(
      subject,
      (content) => literal([...content].map(letter === "l" ? lowerCase : upperCase).join("")),
      (value) => fact(letter === "l" ? "zsh-lower" : "zsh-upper", value),
    );
  if (letter === "t")
    return changed(
      subject,
      (content) => /([^/]*)\/*$/.exec(content)?.[1] ?? "",
      (value) => call("zsh-tail", value),
      MARKUP,
    );
  if (letter === "h") return fact("zsh-head", asValue(subject));
  throw new Untranslatable(`the modifier ${modifier}`);
}

export function lengthOf(subject: Text): Text {
  const content = constant(subject);
  if (hasStyles(subject)) throw new Untranslatable("the length of text with colour codes");
  return content === undefined
    ? runtimeValue(giving(NUMBER, call("zsh-length", asValue(subject))))
    : literal(String([...content].length));
}
