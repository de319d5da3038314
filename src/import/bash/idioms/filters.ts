// The spellings of sed, grep, cut and their kin by which prompts pick the branch out of git's output, and dress it.

import { constant, eachPiece, fact, literal, type Text } from "../../evaluate/text";
import { Untranslatable } from "../../translator";
import { call, type Expression } from "../../tree/build";

/** Holds the place of text that is only known at the prompt, in a command that is matched as a string. */
const HOLE = "\0";

/** The words of a filter, with a tab between them, and the text for each `HOLE`. */
export interface Filter {
  readonly spelling: string;
  readonly holes: readonly Text[];
}

export function filterOf(words: readonly Text[]): Filter {
  const holes: Text[] = [];
  const spelled = (word: Text): string =>
    word
      .map((piece) => {
        if (piece.kind === "text") return piece.text;
        holes.push([piece]);
        return HOLE;
      })
      .join("");
  const spellings = words.map(spelled);
  if (spellings.some((word) => word.includes("\t"))) throw new Untranslatable("a tab in a filter");
  const isIdle = (word: string): boolean => spellings[0] === "grep" && /^--colou?r=(?:auto|never)$/.test(word);
  return { spelling: spellings.filter((word) => !isIdle(word)).join("\t"), holes };
}

/** What sed's replacement gives. `group` is null where the pattern has none. */
function replacementOf(
  source: string,
  holes: readonly Text[],
  delimiter: string,
  matched: Text,
  group: Text | null,
): Text {
  const refuse = (): never => {
    throw new Untranslatable("this replacement of sed's");
  };
  // sed would read a slash in a branch's name as the end of its command, so only typed text may be pasted in.
  const pasted = (content: string): Text =>
    /[\\&\n]/.test(content) || content.includes(delimiter) ? refuse() : literal(content);
  const remaining = [...holes];
  return (source.match(/\\?[\s\S]/gu) ?? []).flatMap((sign) => {
    if (sign === HOLE) return eachPiece(remaining.shift() as Text, pasted, refuse);
    if (sign === "&") return matched;
    if (sign === "\\1") return group ?? refuse();
    if (/^\\[ ()[\]{}&/|*.]$/.test(sign)) return literal(sign[1]);
    return sign.startsWith("\\") || sign === "\n" || sign === delimiter ? refuse() : literal(sign);
  });
}

/** `s/PATTERN/REPLACEMENT/`, after any options. */
const SUBSTITUTION = /^s([/|#,:@])((?:\\.|(?!\1)[^\\])*)\1(.*)\1([gp]?);?$/s;
/** The star and the space before the current branch. These match in no other line of `git branch`. */
const STAR = String.raw`\^?(?:\\?\*|\[\*\])(?:\\? )`;
const REST = String.raw`\\\(\.\*\\\)\$?`;
const KEEPS_CURRENT = /^(?:\/\^\[\^\*\]\/ ?d|\/\^?\\\*(?: )?\/ ?!d|\/\^\*\/ ?!d)(?:$|; *)/;
const GREPS_CURRENT = /^grep\t(?:(?:-e\t)?\^?\\?\* ?|-E\t\^?\\\* ?|-F\t\* ?)$/;
const AWK_FIELD = /\{ ?print \$2;? ?\}$/.source;

const isSpelled = (text: string, ...patterns: string[]): boolean =>
  new RegExp(`^(?:${patterns.join("|")})$`).test(text);

/** sed's commands, joined by `; `. Null for another program, or other options. */
function sedScript(spelling: string): { script: string; isQuiet: boolean } | null {
  const [, quiet, scripts] = /^sed\t(-n\t|-n(?=e\t))?((?:-?e\t[^\t]*\t)*(?:-?e\t)?[^\t]*)$/.exec(spelling) ?? [];
  if (scripts === undefined) return null;
  return { script: scripts.replace(/^-?e\t/, "").replaceAll("\t-e\t", "; "), isQuiet: quiet !== undefined };
}

/** What the command makes of the line `* name`. */
function substitutedCurrent(
  command: string,
  holes: readonly Text[],
  name: Text,
  isQuiet: boolean,
  isAlone: boolean,
): Text | null {
  const [, delimiter, pattern, replacement, flag] = SUBSTITUTION.exec(command) ?? [];
  if (pattern === undefined || pattern.includes(HOLE) || isQuiet !== (flag === "p") || !(isAlone || isQuiet))
    return null;
  const star = isAlone && flag !== "g" ? `(?:${STAR}|\\^?\\.\\.)` : STAR;
  const marker = literal("* ");
  if (isSpelled(pattern, star + REST)) return replacementOf(replacement, holes, delimiter, [...marker, ...name], name);
  return isSpelled(pattern, star) ? [...replacementOf(replacement, holes, delimiter, marker, null), ...name] : null;
}

/**
 * What the leading filters make of the output of `git branch`, where the current line is `* name`, and the filters
 * that are left. Throws `Untranslatable`.
 */
export function currentBranchThrough(filters: readonly Filter[], name: Expression): { line: Text; rest: Filter[] } {
  const isGrepped = GREPS_CURRENT.test(filters[0]?.spelling ?? "");
  const [filter, ...rest] = filters.slice(isGrepped ? 1 : 0);
  const wholeName: Text = [{ kind: "code", code: name, isNeverEmpty: true }];
  const firstWord: Text = [{ kind: "code", code: call("split", name, " ", 1), isNeverEmpty: true }];
  const lineFrom = ({ spelling, holes }: Filter): Text | null => {
    if (isSpelled(spelling, String.raw`awk\t/\^?\\\* ?/ ?${AWK_FIELD}`)) return firstWord;
    const sed = sedScript(spelling);
    if (sed !== null) {
      const command = sed.script.replace(KEEPS_CURRENT, "").replace(/^\/(\^?\\?\* )\/ ?s\/\//, "s/$1/");
      const isAlone = isGrepped || KEEPS_CURRENT.test(sed.script);
      return substitutedCurrent(command, holes, wholeName, sed.isQuiet, isAlone);
    }
    if (!isGrepped) return null;
    if (isSpelled(spelling, "colrm\t1\t2", "cut\t-[bc]\t?3-", "cut\t-d\t? \t-f\t?2-")) return wholeName;
    if (isSpelled(spelling, "cut\t-d\t? \t-f\t?2", "cut\t-f\t?2\t-d\t? ", `awk\t${AWK_FIELD}`)) return firstWord;
    return isSpelled(spelling, String.raw`tr\t-d\t(?:\* | \*)`) ? fact("replace", name, " ", "") : null;
  };
  if (filter === undefined && isGrepped) return { line: [...literal("* "), ...wholeName], rest };
  const line = filter === undefined ? null : lineFrom(filter);
  if (line === null) throw new Untranslatable("this filter of git branch");
  return { line, rest };
}

const HEADS = "refs/heads/";

/** What the filter makes of one line. Throws `Untranslatable`. */
export function lineThrough({ spelling, holes }: Filter, line: Text): Text {
  const sed = sedScript(spelling);
  const [, delimiter, pattern, replacement, flag] = (sed?.isQuiet === false && SUBSTITUTION.exec(sed.script)) || [];
  if (flag === "" && isSpelled(pattern, String.raw`\^?\.\*\$?`, `\\^?${REST}`))
    return replacementOf(replacement, holes, delimiter, line, pattern.includes("(") ? line : null);
  const dropsHeads =
    isSpelled(spelling, "cut\t-d\t?/\t-f\t?3-", "cut\t-[bc]\t?12-") ||
    (flag === "" && replacement === "" && isSpelled(pattern, String.raw`\^?refs\\?/heads\\?/`));
  if (dropsHeads && constant(line.slice(0, 1)) === HEADS) return line.slice(1);
  if (isSpelled(spelling, "(?:head|tail)\t-(?:n\t?)?1")) return line;
  throw new Untranslatable("this filter");
}
