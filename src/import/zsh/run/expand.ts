// Expands zsh's words.

import { changed } from "../../evaluate/changes";
import {
  asValue,
  checked,
  constant,
  eachPiece,
  fact,
  known,
  literal,
  mayHaveLines,
  runtimeValue,
  type Text,
  trimmed,
} from "../../evaluate/text";
import { orElse, Untranslatable } from "../../translator";
import { call, type Expression, env } from "../../tree/build";
import { givenBy } from "../../tree/kinds";
import { holds, type Piece } from "../../tree/outline";
import { MARKUP, quotedPattern } from "../patterns";
import type { Part, Word } from "../syntax/tree";
import { keepCommand } from "./kept";
import { parameterValue } from "./parameters";
import { type Result, type Shell, scalar, textOf, type Variable } from "./shell";
import { sumOf } from "./sums";

/** Stands among the variables for the option, which is `on` or `off` once the code has set it. */
export const EXTENDED_GLOB = "option extendedglob";

function withoutLineEnds(value: Text): Text {
  if (!mayHaveLines(value)) return value;
  const tree = asValue(value);
  const isTrimmed = tree.kind === "call" && ["zsh-output", "zsh-trimmed"].includes(tree.name);
  return isTrimmed ? value : fact("zsh-trimmed", tree);
}

export function substituted(
  shell: Shell,
  { body, source }: Part & { kind: "command" },
  finish = (output: Text): Text => output,
): Result {
  const follow = (): Result => {
    const { output, ok } = shell.capture(() => shell.interpreter.run(shell, body), true);
    return { output: finish(trimmed(output, /\n+$/, false, withoutLineEnds)), ok };
  };
  return orElse(follow, (error) => keepCommand(shell, source, error));
}

export function sum(shell: Shell, word: Word): Text {
  const parts = word.map((part) => textOf(valueOfPart(shell, part)));
  return sumOf(parts, shell, (name, args) => shell.interpreter.call(shell, name, args));
}

export function valueOfPart(shell: Shell, part: Part): Variable {
  shell.budget.spend();
  if (part.kind === "parameter") return parameterValue(shell, part);
  if (part.kind !== "command") return scalar(part.kind === "text" ? literal(part.text) : sum(shell, part.word));
  const { output, ok } = substituted(shell, part);
  shell.substitutionOk = ok;
  return scalar(output);
}

export const expand = (shell: Shell, word: Word): Text =>
  checked(word.flatMap((part) => textOf(valueOfPart(shell, part))));

/** Expands the word as in an assignment or a test, where it may start with `~`. */
export function withHome(shell: Shell, word: Word): Text {
  const [first, ...rest] = word;
  if (first?.kind !== "text" || first.isQuoted || !first.text.startsWith("~")) return expand(shell, word);
  if (!/^~(?:\/|$)/.test(first.text)) throw new Untranslatable(`the path ${first.text}`);
  return [...runtimeValue(env("HOME")), ...expand(shell, [{ ...first, text: first.text.slice(1) }, ...rest])];
}

export interface Argument {
  readonly text: Text;
  /** It had no quotes, and so is no argument at a prompt where it is empty. */
  readonly mayVanish: boolean;
}

/** Without quotes, zsh splits a command's output at its white space. */
function isOneWord(output: Text): boolean {
  const isWord = (value: Expression): boolean => givenBy(value).extent === "word";
  const maySplit = (piece: Piece): boolean =>
    piece.kind === "text" ? /\s/.test(piece.text) : piece.kind === "code" && !isWord(asValue([piece]));
  return !holds(output, maySplit);
}

/** The arguments that words give: an array gives several, and a bare word that is empty none. */
export function expandAll(shell: Shell, words: readonly Word[]): Argument[] {
  const [head] = words[0] ?? [];
  const command = head?.kind === "text" ? head.text : "";
  return words.flatMap((word): Argument[] => {
    const parts = word.filter((part) => part.kind !== "text" || part.text !== "");
    const mayVanish = parts.length === word.length;
    const present = (items: readonly Text[]): Argument[] =>
      items.filter((text) => !mayVanish || text.length > 0).map((text) => ({ text, mayVanish }));
    const bare = parts.map((part) => (part.kind === "text" && !part.isQuoted ? part.text : "_")).join("");
    if (/[*?]|\[.*\]|\(.*\)|\{.*(?:,|\.\.).*\}|^=./.test(bare) && !bare.includes("@{"))
      throw new Untranslatable("a pattern for files");
    const [first] = parts;
    if (parts.some((part) => part.kind === "command" && !part.isQuoted)) {
      const split = (output: Text): Text => {
        if (isOneWord(output)) return output;
        if (!["echo", "print"].includes(command) || parts.length > 1)
          throw new Untranslatable("output that is split into words");
        return changed(
          output,
          (content) =>
            content
              .split(/[ \t\n]/)
              .filter(Boolean)
              .join(" "),
          (value) => call("zsh-words", value),
          MARKUP,
        );
      };
      return present([
        parts.flatMap((part) =>
          part.kind === "command" && !part.isQuoted ? split(expand(shell, [part])) : expand(shell, [part]),
        ),
      ]);
    }
    if (parts.length !== 1 || first.kind !== "parameter") return present([withHome(shell, word)]);
    const value = valueOfPart(shell, first);
    const spreads =
      mayVanish ||
      first.subject === "@" ||
      first.flags.includes("@") ||
      first.subscripts.some((subscript) => constant(expand(shell, subscript)) === "@");
    // An item that is empty at the prompt is one that the array lacks there.
    const mayLack = (item: Text): boolean => value.isArray && first.subject !== "@" && shell.mayBeEmpty(item);
    return present(spreads ? value.items : [textOf(value)]).map((item) =>
      spreads && mayLack(item.text) ? { ...item, mayVanish: true } : item,
    );
  });
}

/** Of the signs that `extended_glob` adds, only a `#` after brackets is translated. */
function checkSigns(shell: Shell, pattern: string): void {
  const signs = pattern.replace(/\\[\s\S]|\[[!^]?\]?(?:\[:\w+:\]|[^\]])*\]/g, (token) =>
    token[0] === "[" ? "]" : "_",
  );
  const isExtended = shell.variables.has(EXTENDED_GLOB)
    ? constant(shell.text(EXTENDED_GLOB)) === "on"
    : shell.session.options.has("extendedglob");
  const isDoubtful = /(?<![\])#])#|\^|~/.test(signs) || (signs.includes("#") && !isExtended);
  if (isDoubtful) throw new Untranslatable(`the pattern ${pattern}`);
}

/** The word as a pattern, with a backslash before each special character that is quoted. */
export function patternOf(shell: Shell, word: Word): Text {
  const pattern = word.flatMap((part) => {
    const expanded = textOf(valueOfPart(shell, part));
    const isWild = part.kind === "text" ? !part.isQuoted : part.kind === "parameter" && part.prefix.includes("~");
    return isWild
      ? literal(known(expanded, "a pattern"))
      : eachPiece(expanded, (content) => literal(quotedPattern(content)));
  });
  checkSigns(shell, pattern.map((piece) => constant([piece]) ?? "_").join(""));
  return pattern;
}
