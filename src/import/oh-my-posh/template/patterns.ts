// The functions that take one of Go's regular expressions. Only what means the same in a script is translated.

import { UNICODE } from "../../../../vm/builtins/patterns";
import { changed, hasMarkup } from "../../evaluate/changes";
import { constant, holdsFor, literal } from "../../evaluate/text";
import { Untranslatable } from "../../translator";
import { call, type Expression, firstOf } from "../../tree/build";
import { type Action, knownText, knownWhole, printed, TAG_SIGN } from "./values";

const TOKEN =
  /\\[pP]\{\w+\}|\\x\{\w+\}|\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]|\(\?(?:P?<\w+>|i?:|i\))?|\{\d+(?:,\d*)?\}|./gsu;
const SPACES = "\\t\\n\\f\\r ";
/** A script's `.`, `^` and `$` go by lines, and its `\s` takes more spaces. */
const SPELLINGS: Readonly<Record<string, string | undefined>> = {
  ".": "[^\\n]",
  "^": "(?<![^])",
  $: "(?![^])",
  "\\A": "(?<![^])",
  "\\z": "(?![^])",
  "\\s": `[${SPACES}]`,
  "\\S": `[^${SPACES}]`,
  "\\b": "\\b",
  "]": "\\]",
  "{": "\\{",
  "}": "\\}",
};
const ASSERTIONS = /\(\?<?!\[\^\]\)|\\b/g;

/** An escape, as it is spelt both in a class and outside one. Undefined if it is not translated. */
function escapeFrom(token: string): string | undefined {
  if (/^\\(?:[dDwWfnrtv]|[pP]\{[LMNPSZ][a-z]?\}|[$()*+./?[\\\]^{|}])$/.test(token)) return token;
  if (token.startsWith("\\x{")) return `\\u${token.slice(2)}`;
  return /^\\[ !-/:-@_`~]$/.test(token) ? `\\x${token.charCodeAt(1).toString(16)}` : undefined;
}

function classFrom(token: string): string | undefined {
  if (/^\[\^?\]|\[:/.test(token)) return undefined;
  const members = (token.match(/\\[pPx]\{\w+\}|\\.|./gsu) as string[]).map((member) => {
    if (member === "\\s") return SPACES;
    return member.startsWith("\\") ? escapeFrom(member) : member;
  });
  // After `\s`, a dash would make a range from its last member.
  return members.includes(undefined) || /\\s-[^\]]|[^[]-\\s/.test(token) ? undefined : members.join("");
}

function spellingOf(token: string): string | undefined {
  if (Object.hasOwn(SPELLINGS, token)) return SPELLINGS[token];
  if (token.startsWith("\\")) return escapeFrom(token);
  if (token.startsWith("[")) return classFrom(token);
  return token.startsWith("(?") ? undefined : token;
}

/** It may also hold for a pattern whose anchors never let it match nothing. */
const canMatchNothing = (body: string): boolean =>
  new RegExp(`^(?:${body.replace(ASSERTIONS, "(?:)")})$`, "u").test("");

interface Group {
  readonly opening: string;
  body: string;
  ignoresCase: boolean;
  holdsCapture: boolean;
}

/**
 * Null if it is not translated. `keeps` says which groups capture, by number. Without it, all that matters is whether
 * the pattern matches.
 */
function bodyFrom(source: string, keeps?: (group: number) => boolean): string | null {
  const groupAfter = (opening: string): Group => ({ opening, body: "", ignoresCase: false, holdsCapture: false });
  const bodyOf = ({ body, ignoresCase }: Group): string => (ignoresCase ? `(?i:${body})` : body);
  const open = [groupAfter("")];
  const tokens = source.match(TOKEN) ?? [];
  let groups = 0;
  for (const [at, token] of tokens.entries()) {
    const group = open[open.length - 1];
    if (token === "(?i)" && group.body === "") group.ignoresCase = true;
    else if (token === "(?:" || token === "(?i:") open.push(groupAfter(token));
    else if (token === "(" || /^\(\?P?</.test(token))
      open.push(groupAfter(keeps?.(++groups) ? token.replace("P<", "<") : "(?:"));
    else if (token === ")" && open.length > 1) {
      // Go and JavaScript part ways over a round that matches nothing, and over what an earlier round has captured.
      const next = tokens[at + 1] ?? "";
      const isRepeated = /^(?:[*+]|\{\d)/.test(next);
      if (keeps && (isRepeated || next === "?") && canMatchNothing(group.body)) return null;
      if (isRepeated && group.holdsCapture) return null;
      open.pop();
      const outer = open[open.length - 1];
      outer.body += `${group.opening}${bodyOf(group)})`;
      outer.holdsCapture ||= group.holdsCapture || !group.opening.endsWith(":");
    } else {
      const spelling = spellingOf(token);
      if (spelling === undefined) return null;
      group.body += spelling;
    }
  }
  return open.length === 1 ? bodyOf(open[0]) : null;
}

function compiled(source: string, keeps?: (group: number) => boolean): { body: string; regex: RegExp } {
  try {
    const body = bodyFrom(source, keeps);
    if (body !== null) return { body, regex: new RegExp(body, "u") };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  throw new Untranslatable(`the pattern ${source}`);
}

/** A pattern of Go's, as a script writes it. */
export const regexFrom = (source: string, keepsGroups = false): string =>
  UNICODE + compiled(source, keepsGroups ? () => true : undefined).body;

const matching: Action = (pattern, subject) => {
  const { body, regex } = compiled(knownText(pattern));
  // `match` gives what it has found, which is false where that is empty.
  const name = canMatchNothing(body) ? "posh-matches" : "match";
  return {
    test: holdsFor(
      printed(subject),
      (content) => regex.test(content),
      (value) => call(name, value, UNICODE + body),
    ),
  };
};

/** As in Go, a group's name runs on as far as it can: `$1x` is the group `1x`, which is empty. */
const GROUP_MARK = /\$(?:\$|([\p{L}\p{Nd}_]+)|\{([\p{L}\p{Nd}_]+)\})/gu;
const isGroupName = (name: string): boolean => /^(?:0|[1-9]\d*|[A-Za-z_]\w*)$/.test(name);

const replacing: Action = (pattern, subject, replacement) => {
  const source = knownText(pattern);
  const { body, regex } = compiled(source, () => true);
  // Only Go passes over an empty match that follows another match.
  if (canMatchNothing(body) && !/^\^[^|]*$/.test(source))
    throw new Untranslatable(`replacing ${source}, which can match nothing,`);
  const template = knownText(replacement);
  if (hasMarkup(literal(template), TAG_SIGN) && constant(printed(subject)) === undefined)
    throw new Untranslatable("putting tags into a name");
  const filledIn = (groupNamed: (name: string) => string, dollar: string): string =>
    template.replace(GROUP_MARK, (mark, bare, braced) => {
      if (mark === "$$") return dollar;
      return isGroupName(bare ?? braced) ? groupNamed(bare ?? braced) : "";
    });
  const now = (content: string): string => {
    let result = "";
    let from = 0;
    for (const found of content.matchAll(new RegExp(regex, "gu"))) {
      result += content.slice(from, found.index);
      result += filledIn((name) => found[Number(name)] ?? found.groups?.[name] ?? "", "$");
      from = found.index + found[0].length;
    }
    return result + content.slice(from);
  };
  const scriptTemplate = filledIn((name) => `\${${name}}`, "$$");
  return changed(
    printed(subject),
    now,
    (value) => call("replace-matching", value, UNICODE + body, scriptTemplate),
    TAG_SIGN,
  );
};

/** The text of that group, or of the whole match for 0. Where it is empty, `findP` gives the whole subject. */
const finding =
  (group: number, fallsBack: boolean): Action =>
  (pattern, subject) => {
    const { body, regex } = compiled(knownText(pattern), (number) => number === group);
    const hasGroup = group === 0 || new RegExp(`${body}|`, "u").exec("")?.length === 2;
    if (!hasGroup) return printed(subject);
    const now = (content: string): string => regex.exec(content)?.[Math.min(1, group)] || (fallsBack ? content : "");
    const later = (value: Expression): Expression =>
      firstOf(call("match", value, UNICODE + body), fallsBack ? value : "");
    return changed(printed(subject), now, later, TAG_SIGN);
  };

export const PATTERN_FUNCTIONS: Readonly<Record<string, Action>> = {
  matchP: matching,
  regexMatch: matching,
  replaceP: replacing,
  regexReplaceAll: replacing,
  regexFind: finding(0, false),
  findP: (pattern, subject, group) => finding(knownWhole(group), true)(pattern, subject),
};
