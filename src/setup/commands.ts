// Splits an rc file into its commands, as far as that can be done in any shell's language without running it.
import type { ShellName } from "../shells";
import { codeLines } from "./quoted";

export interface Command {
  readonly text: string;
  /** The line that holds the command, that line's number from 1, and where in it the command starts. */
  readonly line: string;
  readonly number: number;
  readonly at: number;
  /** The tests that it depends on: those before it on its line, and of the `if` and `case` around it. */
  readonly conditions: readonly string[];
  /** False if it goes on over several lines, so that nothing can take its place. */
  readonly isOneLine: boolean;
}

const SEPARATOR = /^(?:;+|&&|\|\||(?<=^|\s)[{}](?=\s|;|$))/;
const KEYWORD = /^(?:then|else|do|and|or|begin|[^\s()=]+\))(?:\s+|$)/;
const OPENS = /^(?:if|case|switch)\b/;
const CLOSES = /^(?:fi|esac|end|endif)$/;
/** In fish these blocks close with `end`, as `if` does. */
const OPENS_IN_FISH = /^(?:function|for|while|begin)\b/;

/** The pieces of a line, each with the separator before it. Quotes and brackets keep a piece together. */
function piecesOf(line: string): { at: number; text: string; separator: string; isOneLine: boolean }[] {
  const pieces: ReturnType<typeof piecesOf> = [];
  const closers: string[] = [];
  let start = 0;
  let lastSeparator = "";
  let at = 0;
  const endPiece = (): void => {
    const text = line.slice(start, at);
    const isOneLine = closers.length === 0 && !/(?:[\\|]|\s`)\s*$/.test(text);
    pieces.push({
      at: start + text.length - text.trimStart().length,
      text: text.trim(),
      separator: lastSeparator,
      isOneLine,
    });
  };
  for (; at < line.length; at++) {
    const char = line[at];
    const closer = closers.at(-1);
    const isAlone = !"{}".includes(char) || !/\S/.test(line[at - 1] ?? " ");
    const separator = closer === undefined && isAlone ? SEPARATOR.exec(line.slice(at, at + 3))?.[0] : undefined;
    if (separator !== undefined) {
      endPiece();
      start = at + separator.length;
      lastSeparator = separator;
      at = start - 1;
    } else if (char === closer) closers.pop();
    else if (closer === "'") continue;
    else if (char === "\\") at++;
    else if (char === "(" && (closer !== '"' || line[at - 1] === "$")) closers.push(")");
    else if (closer === '"') continue;
    else if (char === '"' || char === "'") closers.push(char);
    else if (line.startsWith("[[ ", at)) closers.push("]");
    else if (char === "#" && closer === undefined && !/\S/.test(line[at - 1] ?? " ")) break;
  }
  endPiece();
  return pieces;
}

export function commandsIn(rc: string, shell: ShellName): Command[] {
  const commands: Command[] = [];
  const enclosingTests: string[] = [];
  const closesWithEnd = /^\s*end\s*$/m.test(rc) && !/^\s*fi\b/m.test(rc);
  const lines = codeLines(rc, shell);
  for (const [i, line] of lines.entries()) {
    const isContinuation = /(?:\\|\|)\s*$/.test(lines[i - 1] ?? "") && !/^\s*#/.test(lines[i - 1]);
    let earlierTests: string[] = [];
    for (const piece of piecesOf(line.slice(0, 4000))) {
      const keyword = KEYWORD.exec(piece.text)?.[0] ?? "";
      const text = piece.text.slice(keyword.length);
      if (!/&&|\|\||\{/.test(piece.separator) && !/^(?:and|or)/.test(keyword)) earlierTests = [];
      if (CLOSES.test(text)) enclosingTests.pop();
      const conditions = [...enclosingTests, ...earlierTests].filter((test) => test !== "");
      const isOneLine = piece.isOneLine && !(isContinuation && piece.separator === "");
      if (text !== "")
        commands.push({ text, line, number: i + 1, at: piece.at + keyword.length, conditions, isOneLine });
      // PowerShell's `if` ends with a brace.
      if (piece.separator === "}" && /^if ?\(.*\)$/.test(enclosingTests.at(-1) ?? "") && !/^else/.test(piece.text))
        enclosingTests.pop();
      if (OPENS.test(text)) enclosingTests.push(text);
      else if (closesWithEnd && OPENS_IN_FISH.test(piece.text)) enclosingTests.push("");
      else earlierTests.push(text);
    }
  }
  return commands;
}

/** The line with other text in place of these of its commands. */
export function withReplaced(line: string, changes: readonly (readonly [Command, string])[]): string {
  return changes
    .toSorted(([a], [b]) => b.at - a.at)
    .reduce(
      (text, [old, replacement]) => text.slice(0, old.at) + replacement + text.slice(old.at + old.text.length),
      line,
    );
}
