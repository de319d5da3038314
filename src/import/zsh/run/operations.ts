// What zsh does to a piece of text: slices, modifiers and lengths.
import type { Expression } from "../../tree/build";

import { call } from "../../tree/build";
import { changed } from "../../tree/changes";
import { asValue, constant, data, type Text, typed } from "../../tree/text";
import { quotedPattern, replaced } from "../patterns";
import { numberValue } from "./sums";

/** Positions count from 1, and from the end if they are negative. */
export function slicedItems<T>(items: readonly T[], from: number, to: number): T[] {
  return items.slice(from < 0 ? from : Math.max(0, from - 1), to === -1 ? undefined : to < 0 ? to + 1 : to);
}

export function sliced(whole: Text, first: Text, last: Text): Text {
  const [from, to] = [Number(constant(first)), Number(constant(last))];
  if (Number.isNaN(from + to)) return data(call("zsh-slice", asValue(whole), numberValue(first), numberValue(last)));
  const later = (value: Expression): Expression =>
    from >= 0 && from <= 1 && to >= 0
      ? call("take", value, to)
      : from < 0 && to === -1
        ? call("take-last", value, -from)
        : call("zsh-slice", value, from, to);
  return changed(whole, (content) => slicedItems([...content], from, to).join(""), later);
}

export function modified(whole: Text, modifier: string): Text {
  const letter = modifier[1];
  if (letter === "g" || letter === "s") {
    const [old, put] = modifier.slice(letter === "g" ? 4 : 3).split(modifier[letter === "g" ? 3 : 2]);
    return replaced(whole, letter === "g" ? "//" : "/", typed(quotedPattern(old)), typed(put.replace(/\\(.)/g, "$1")));
  }
  const by = (name: string, now: (content: string) => string): Text =>
    changed(whole, now, (value) => call(name, value));
  if (letter === "t") return by("basename", (content) => content.replace(/.*\/(?=.)/, ""));
  if (letter === "h") return by("dirname", (content) => content.replace(/\/[^/]*$/, ""));
  if (letter === "l") return by("lower", (content) => content.toLowerCase());
  if (letter === "u") return by("upper", (content) => content.toUpperCase());
  if (letter === "r" || letter === "e")
    return replaced(whole, letter === "r" ? "%" : "##", typed(letter === "r" ? ".*" : "*."), []);
  return letter === "A" || letter === "P" ? data(call("real-path", asValue(whole))) : whole;
}

export function lengthOf(whole: Text): Text {
  const content = constant(whole);
  return content === undefined ? data(call("length", asValue(whole))) : typed(String([...content].length));
}
