// Splits an rc file into its commands, as far as that can be done in any shell's language without running it.
import type { ShellName } from "../shells";
import { codeLines } from "./quoted";

export interface Command {
  readonly text: string;
  /** Its whole line, that line's number from 1, and where in it the command starts. */
  readonly line: string;
  readonly number: number;
  readonly at: number;
  /** The tests that it depends on: those before it on its line, and of the `if` and `case` around it. */
  readonly conditions: readonly string[];
  /** False if it goes on over several lines, so that nothing can take its place. */
  readonly isWhole: boolean;
}

const SEPARATOR = /^(?:;+|&&|\|\||(?<=^|\s)[{}](?=\s|;|$))/;
const KEYWORD = /^(?:then|else|do|and|or|begin|[^\s()=]+\))(?:\s+|$)/;
const OPENS = /^(?:if|case|switch)\b/;
const CLOSES = /^(?:fi|esac|end|endif)$/;
/** In fish these end with `end` too. */
const OPENS_IN_FISH = /^(?:function|for|while|begin)\b/;

/** The pieces of a line, each with the separator before it. Quotes and brackets keep a piece together. */
function piecesOf(line: string): { at: number; text: string; after: string; isWhole: boolean }[] {
  const pieces: ReturnType<typeof piecesOf> = [];
  const open: string[] = [];
  let [start, after, at] = [0, "", 0];
  const end = (): void => {
    const text = line.slice(start, at);
    const isWhole = open.length === 0 && !/(?:[\\|]|\s`)\s*$/.test(text);
    pieces.push({ at: start + text.length - text.trimStart().length, text: text.trim(), after, isWhole });
  };
  for (; at < line.length; at++) {
    const [char, inner] = [line[at], open.at(-1)];
    const isAlone = !"{}".includes(char) || !/\S/.test(line[at - 1] ?? " ");
    const separator = inner === undefined && isAlone ? SEPARATOR.exec(line.slice(at, at + 3))?.[0] : undefined;
    if (separator !== undefined) {
      end();
      [start, after] = [at + separator.length, separator];
      at = start - 1;
    } else if (char === inner) open.pop();
    else if (inner === "'") continue;
    else if (char === "\\") at++;
    else if (char === "(" && (inner !== '"' || line[at - 1] === "$")) open.push(")");
    else if (inner === '"') continue;
    else if (char === '"' || char === "'") open.push(char);
    else if (line.startsWith("[[ ", at)) open.push("]");
    else if (char === "#" && inner === undefined && !/\S/.test(line[at - 1] ?? " ")) break;
  }
  end();
  return pieces;
}

export function commandsIn(rc: string, shell: ShellName): Command[] {
  const commands: Command[] = [];
  const around: string[] = [];
  const endsAlike = /^\s*end\s*$/m.test(rc) && !/^\s*fi\b/m.test(rc);
  const lines = codeLines(rc, shell);
  for (const [i, line] of lines.entries()) {
    const goesOn = /(?:\\|\|)\s*$/.test(lines[i - 1] ?? "") && !/^\s*#/.test(lines[i - 1]);
    let before: string[] = [];
    for (const piece of piecesOf(line.slice(0, 4000))) {
      const keyword = KEYWORD.exec(piece.text)?.[0] ?? "";
      const text = piece.text.slice(keyword.length);
      if (!/&&|\|\||\{/.test(piece.after) && !/^(?:and|or)/.test(keyword)) before = [];
      if (CLOSES.test(text)) around.pop();
      const conditions = [...around, ...before].filter((test) => test !== "");
      const isWhole = piece.isWhole && !(goesOn && piece.after === "");
      if (text !== "") commands.push({ text, line, number: i + 1, at: piece.at + keyword.length, conditions, isWhole });
      // PowerShell's `if` ends with a brace.
      if (piece.after === "}" && /^if ?\(.*\)$/.test(around.at(-1) ?? "") && !/^else/.test(piece.text)) around.pop();
      if (OPENS.test(text)) around.push(text);
      else if (endsAlike && OPENS_IN_FISH.test(piece.text)) around.push("");
      else before.push(text);
    }
  }
  return commands;
}

/** The line with other text in place of these of its commands. */
export function withReplaced(line: string, changes: readonly (readonly [Command, string])[]): string {
  return changes
    .toSorted(([a], [b]) => b.at - a.at)
    .reduce((text, [old, now]) => text.slice(0, old.at) + now + text.slice(old.at + old.text.length), line);
}
