// What zsh does to a piece of text: slices, modifiers and lengths.

import { changed } from "../../evaluate/changes";
import { asValue, constant, eachPiece, fact, literal, runtimeValue, type Text } from "../../evaluate/text";
import { Untranslatable } from "../../translator";
import { call, type Expression } from "../../tree/build";
import { hasStyles } from "../../tree/outline";
import { MARKUP, quotedPattern, replaced } from "../patterns";
import { numberValue } from "./sums";

/** Positions count from 1, and from the end if they are negative. */
export function slicedItems<T>(items: readonly T[], from: number, to: number): T[] {
  return items.slice(from < 0 ? from : Math.max(0, from - 1), to === -1 ? undefined : to < 0 ? to + 1 : to);
}

export function sliced(whole: Text, first: Text, last: Text): Text {
  const [from, to] = [Number(constant(first)), Number(constant(last))];
  if (Number.isNaN(from + to))
    return runtimeValue(call("zsh-slice", asValue(whole), numberValue(first), numberValue(last)));
  const later = (value: Expression): Expression =>
    from >= 0 && from <= 1 && to >= 0
      ? call("take", value, to)
      : from < 0 && to === -1
        ? call("take-last", value, -from)
        : call("zsh-slice", value, from, to);
  return changed(whole, (content) => slicedItems([...content], from, to).join(""), later, MARKUP);
}

export function modified(whole: Text, modifier: string): Text {
  const letter = modifier[1];
  if (letter === "g" || letter === "s") {
    const [old, put] = modifier.slice(letter === "g" ? 4 : 3).split(modifier[letter === "g" ? 3 : 2]);
    return replaced(
      whole,
      letter === "g" ? "//" : "/",
      literal(quotedPattern(old)),
      literal(put.replace(/\\(.)|&/g, (_, char) => char ?? old)),
    );
  }
  if (letter === "l" || letter === "u")
    return eachPiece(
      whole,
      (content) => literal(letter === "l" ? content.toLowerCase() : content.toUpperCase()),
      (value) => fact(letter === "l" ? "lower" : "upper", value),
    );
  if (letter === "t")
    return changed(
      whole,
      (content) => /([^/]*)\/*$/.exec(content)?.[1] ?? "",
      (value) => call("zsh-tail", value),
      MARKUP,
    );
  if (letter === "h") return fact("zsh-head", asValue(whole));
  throw new Untranslatable(`the modifier ${modifier}`);
}

export function lengthOf(whole: Text): Text {
  const content = constant(whole);
  if (hasStyles(whole)) throw new Untranslatable("the length of text with colour codes");
  return content === undefined ? runtimeValue(call("length", asValue(whole))) : literal(String([...content].length));
}
