// Expands zsh's words.

import { env } from "../../tree/build";
import { checkSize, constant, data, eachPiece, type Text, trimmed, typed, Untranslatable } from "../../tree/text";
import { quotedPattern } from "../patterns";
import type { Part, Word } from "../syntax/tree";
import { runByZsh } from "./fallback";
import { parameterValue } from "./parameters";
import { type Result, type Shell, scalar, type Variable, wholeOf } from "./shell";
import { sumOf } from "./sums";

function substituted(shell: Shell, { body, source }: Part & { kind: "command" }): Result {
  try {
    const { output, ok } = shell.capture(() => shell.interpreter.run(shell, body), true);
    return { output: trimmed(output, /\n+$/), ok };
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    return runByZsh(shell, source, error);
  }
}

export function sum(shell: Shell, word: Word): Text {
  const parts = word.map((part) => wholeOf(valueOfPart(shell, part)));
  return sumOf(parts, shell, (name, args) => shell.interpreter.call(shell, name, args));
}

export function valueOfPart(shell: Shell, part: Part): Variable {
  shell.step();
  if (part.kind === "parameter") return parameterValue(shell, part);
  if (part.kind !== "command") return scalar(part.kind === "text" ? typed(part.text) : sum(shell, part.word));
  const { output, ok } = substituted(shell, part);
  shell.substitutionOk = ok;
  return scalar(output);
}

export function expand(shell: Shell, word: Word): Text {
  const whole = word.flatMap((part) => wholeOf(valueOfPart(shell, part)));
  checkSize(whole);
  return whole;
}

const bareArguments = new WeakSet<Text>();

/** Whether the argument had no quotes, and so is none at a prompt where it is empty. */
export const isBareArgument = (argument: Text): boolean => bareArguments.has(argument);

/** The arguments that words give: an array gives several, and a bare word that is empty none. */
export function expandAll(shell: Shell, words: readonly Word[]): Text[] {
  return words.flatMap((word) => {
    const parts = word.filter((part) => part.kind !== "text" || part.text !== "");
    const [first] = parts;
    const isBare = parts.length === word.length;
    if (first?.kind === "text" && !first.isQuoted && /^~(?:\/|$)/.test(first.text))
      return [[...data(env("HOME")), ...expand(shell, [{ ...first, text: first.text.slice(1) }, ...parts.slice(1)])]];
    const present = (items: readonly Text[]): readonly Text[] => {
      if (!isBare) return items;
      const own = items.filter((item) => item.length > 0).map((item) => [...item]);
      for (const item of own) bareArguments.add(item);
      return own;
    };
    if (parts.length !== 1 || first.kind !== "parameter") return present([expand(shell, word)]);
    const value = valueOfPart(shell, first);
    const spreads =
      isBare ||
      first.subject === "@" ||
      first.flags.includes("@") ||
      first.subscripts.some((own) => constant(expand(shell, own)) === "@");
    return present(spreads ? value.items : [wholeOf(value)]);
  });
}

/** With a backslash before each character that stands for itself. */
export function patternOf(shell: Shell, word: Word): Text {
  return word.flatMap((part) => {
    const whole = wholeOf(valueOfPart(shell, part));
    const isWild = part.kind === "text" ? !part.isQuoted : part.kind === "parameter" && part.prefix.includes("~");
    return isWild ? whole : eachPiece(whole, (content) => typed(quotedPattern(content)));
  });
}
