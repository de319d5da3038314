// Finds the parts of an rc file that are only text: strings and here-documents.
import { kindOf, type ShellName } from "../shells";

const HERE_DOCUMENT = /(?<!<)<<(-?)[ \t]*((?:[^\s;&|<>()'"]|'[^'\n]*'|"[^"\n]*")+)/y;
const SINGLE_QUOTED = /\$'(?:\\.|[^'\\])*'|'[^']*'/sy;
const COMMENT = /(?<=^|[\s;])#.*/y;
/** A quote that never closes is skipped, and the text is read again, at most this many times. */
const MAX_UNCLOSED = 20;

function matchAt(pattern: RegExp | undefined, text: string, at: number): RegExpExecArray | null {
  if (pattern === undefined) return null;
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The offset just past a here-document's closing line; -1 if there is none, as after `<<` in arithmetic. */
function endOfDocument(text: string, from: number, [, dash, word]: RegExpExecArray): number {
  const last = new RegExp(`\\n${dash && "\\t*"}${RegExp.escape(word.replace(/['"\\]/g, ""))}\\r?(?=\\n|$)`, "g");
  return matchAt(last, text, from) === null ? -1 : last.lastIndex;
}

/** For each character, 1 if it is in a string or a here-document. A substitution within a string is code again. */
export function quotedParts(text: string, shell: ShellName, unclosed: readonly number[] = []): Uint8Array {
  const quoted = new Uint8Array(text.length);
  const open: { closer: string; at: number }[] = [];
  let documents: RegExpExecArray[] = [];
  for (let at = 0; at < text.length; ) {
    const char = text[at];
    const closer = open.at(-1)?.closer;
    let end = at + 1;
    if (closer === '"') {
      if (char === '"') open.pop();
      else if (char === "`") open.push({ closer: "`", at });
      else if (text.startsWith("$(", at)) {
        open.push({ closer: ")", at: at + 1 });
        end = at + 2;
      } else if (char === "\\") {
        end = at + 2;
        quoted.fill(1, at, end);
      } else quoted[at] = 1;
    } else {
      const string = matchAt(kindOf(shell).literalSyntax, text, at) ?? matchAt(SINGLE_QUOTED, text, at);
      const skipped = string ?? matchAt(COMMENT, text, at);
      const document = matchAt(HERE_DOCUMENT, text, at);
      if (skipped !== null) end = at + skipped[0].length;
      if (string !== null) quoted.fill(1, at + 1, end - 1);
      else if (document !== null) documents.push(document);
      else if (char === "\\") end++;
      else if (char === closer) open.pop();
      else if (char === '"' && !unclosed.includes(at)) open.push({ closer: '"', at });
      else if (char === "(" && closer !== undefined) open.push({ closer: ")", at });
      else if (char === "\n" && documents.length > 0) {
        end = documents.reduce((from, pending) => Math.max(from, endOfDocument(text, from, pending)), at);
        quoted.fill(1, at, end);
        end = Math.max(end, at + 1);
        documents = [];
      }
    }
    at = end;
  }
  const isUnclosed = open.length > 0 && unclosed.length < MAX_UNCLOSED;
  return isUnclosed ? quotedParts(text, shell, [...unclosed, open[0].at]) : quoted;
}

/** The word that would end a here-document which is still open at the end of the file; null if none is. */
export function awaitedWord(text: string, shell: ShellName): string | null {
  for (const document of text.matchAll(new RegExp(HERE_DOCUMENT, "g"))) {
    const word = document[2].replace(/['"\\]/g, "");
    const isArithmetic = /\(\(|\$\[/.test(text.slice(text.lastIndexOf("\n", document.index) + 1, document.index));
    if (isArithmetic || endOfDocument(text, document.index, document) >= 0) continue;
    if (quotedParts(`${text}\n.\n${word}`, shell)[text.length + 1] === 1) return word;
  }
  return null;
}

/** The file's lines. Each that starts within a string or a here-document is empty. */
export function codeLines(text: string, shell: ShellName): string[] {
  const quoted = quotedParts(text, shell);
  let start = 0;
  return text.split("\n").map((line) => {
    const isText = quoted[start - 1] === 1;
    start += line.length + 1;
    return isText ? "" : line;
  });
}
