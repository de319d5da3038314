// Turns zsh's patterns into regular expressions, and applies them to text that may be known only at the prompt.

import { UNICODE } from "../../../vm/builtins/patterns";
import { changed, changedLater, hasMarkup } from "../evaluate/changes";
import {
  asValue,
  constant,
  eachForm,
  eachPiece,
  fact,
  formCount,
  holdsFor,
  ifElse,
  isFilled,
  literal,
  mayHaveLines,
  runtimeValue,
  type Text,
} from "../evaluate/text";
import { Untranslatable } from "../translator";
import { any, call, concat, type Expression, sameText, type Test, type Value, withNamed } from "../tree/build";
import { opposite } from "../tree/logic";
import { holds, text } from "../tree/outline";
import { decide } from "../tree/simplify";

const BLANK = String.raw` \t\u1680\u2000-\u2006\u2008-\u200a\u205f\u3000`;
const CLASSES: Readonly<Record<string, string | undefined>> = {
  alnum: "\\p{Alpha}\\p{Nd}",
  alpha: "\\p{Alpha}",
  digit: "\\d",
  space: `${BLANK}\\n-\\r\\u2028\\u2029`,
  blank: BLANK,
  upper: "\\p{Upper}",
  lower: "\\p{Lower}",
  xdigit: "\\da-fA-F",
};

/** What starts an escape or a colour code. */
export const MARKUP = /[%\x1b]/;

export const quotedPattern = (content: string): string => content.replace(/[\\*?[\]()|#<>^~]/g, "\\$&");
export const quotedRegex = (content: string): string => content.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
export const withClasses = (regex: string): string =>
  regex.replace(/\[:(\w+):\]/g, (found, name) => {
    if (!Object.hasOwn(CLASSES, name)) throw new Untranslatable(`the class ${found}`);
    return CLASSES[name] as string;
  });

/** Whether it matters that a character can be two UTF-16 units, or a letter beyond ASCII. */
const needsUnicode = (regex: string): boolean =>
  /\\p\{|[\u{10000}-\u{10ffff}]/u.test(regex) ||
  /(?:\.|\[\^[^\]]*\])(?![*+])/.test(regex.replace(/\\.|\(\?<?!\[\^\]\)/g, "_"));
export const forScript = (regex: string): string => (needsUnicode(regex) ? UNICODE + regex : regex);

/** In zsh's brackets a backslash only quotes, and a `]` that comes first is itself. */
function bracketsOf(token: string): string {
  const plain = token.replace(/\\([\s\S])/g, (pair, char) => ("\\[]^-".includes(char) ? pair : char));
  return withClasses(plain.replace(/^\[!/, "[^").replace(/^(\[\^?)\]/, "$1\\]"));
}

function hasOuterBar(tokens: readonly string[]): boolean {
  let depth = 0;
  return tokens.some((token) => {
    if (token === "(") depth++;
    else if (token === ")") depth--;
    return token === "|" && depth === 0;
  });
}

/** A pattern as a regular expression, without anchors. A lazy one matches as little as it can. */
export function regexOf(pattern: string, isLazy = false): string {
  const tokens =
    pattern.match(/\\[\s\S]|\[[!^]?\]?(?:\[:\w+:\]|\\[\s\S]|[^\]])*\]|<\d*-\d*>|\(#\w*\)|##?|[\s\S]/g) ?? [];
  const regex = tokens.map((token, i) => {
    if (token.startsWith("(#")) throw new Untranslatable(`the pattern flag ${token}`);
    if (token[0] === "#" && /[\])]$/.test(tokens[i - 1] ?? "")) return token === "#" ? "*" : "+";
    if (token.length > 1 && token[0] === "[") return bracketsOf(token);
    if (token.length > 3 && token[0] === "<") throw new Untranslatable(`the pattern ${token}`);
    if (token === "<->") return "\\d+";
    return (
      { "*": isLazy ? ".*?" : ".*", "?": ".", "(": "(?:", ")": ")", "|": "|" }[token] ??
      quotedRegex(token.replace(/^\\/, ""))
    );
  });
  return validRegex(hasOuterBar(tokens) ? `(?:${regex.join("")})` : regex.join(""));
}

/** A regular expression from POSIX's spelling of it, as for grep and sed. Its groups capture only with `keepsGroups`. */
export function regexFrom(source: string, isExtended: boolean, keepsGroups: boolean): string {
  const extended = isExtended
    ? source
    : source.replace(/\\?[(){}|+?]/g, (sign) => (sign.length === 2 ? sign[1] : `\\${sign}`));
  const signs = extended.replace(/\\.|\[[^\]]*\]/g, "_");
  // POSIX takes the longest of several choices, and reads these signs in ways of its own.
  const isAmbiguous =
    /\\[\w<>'`]|\[[^\]]*\\|\[\^?\]|\[[.=].*[.=]\]/.test(extended) ||
    /\(\?|[*+?}]\?/.test(signs) ||
    (keepsGroups && /\||\)[*+?{]/.test(signs)) ||
    (!isExtended && /[^(|]\^|\$[^)|]/.test(signs));
  if (isAmbiguous) throw new Untranslatable(`the pattern ${source}`);
  const unescaped = extended.replace(/\\(.)/g, (_, char) => quotedRegex(char));
  return validRegex(
    withClasses(unescaped).replace(/\\.|\[[^\]]*\]|\(/g, (sign) => (sign === "(" && !keepsGroups ? "(?:" : sign)),
  );
}

function validRegex(regex: string): string {
  try {
    new RegExp(regex, "u");
    return regex;
  } catch {
    throw new Untranslatable(`the pattern ${regex}`);
  }
}

const unquoted = (pattern: Text): Text =>
  eachPiece(pattern, (content) => literal(content.replace(/\\([\s\S])/g, "$1")));

/** The text that a pattern without wildcards stands for. */
function plainText(pattern: Text): Text | null {
  const isWild = (content: string): boolean => /[*?[(|<]/.test(content.replace(/\\[\s\S]/g, ""));
  if (pattern.some((piece) => piece.kind === "text" && isWild(piece.text))) return null;
  return unquoted(pattern);
}

/** A character that no font has. While a pattern is translated, it holds the place of a fact. */
const STAND_IN = "\ufdd0";

/** The pattern as a regular expression, which is a string if it is known now. A fact in it matches only itself. */
export function regexFor(pattern: Text, frame: (regex: string) => string, isLazy = false): Value {
  const facts = pattern.filter((piece) => piece.kind !== "text");
  const regex = frame(regexOf(pattern.map((piece) => constant([piece]) ?? STAND_IN).join(""), isLazy));
  if (facts.length === 0) return regex;
  if (/\[(?:\\.|[^\]])*\ufdd0/.test(regex.replace(/\\\[/g, "")))
    throw new Untranslatable("a value within a pattern's brackets");
  const quotedFacts = facts.map((piece) => call("zsh-regex-for", asValue(unquoted([piece]))));
  const parts = forScript(regex).split(STAND_IN);
  return concat(...parts.flatMap((part, i) => (i < facts.length ? [part, quotedFacts[i]] : [part])));
}

const ACROSS_LINES: Readonly<Record<string, string | undefined>> = { ".": "[^]", "^": "(?<![^])", $: "(?![^])" };

/** A script's `.`, `^` and `$` go by lines, and the shell's do not. That matters only for text that may have several. */
export function acrossLines(subject: Text, regex: string): string {
  if (!mayHaveLines(subject)) return regex;
  return regex.replace(/\\.|\[(?:\\.|[^\]])*\]|[.^$]/gs, (token) => ACROSS_LINES[token] ?? token);
}

export function matchesRegex(subject: Text, regex: Value): Test {
  if (typeof regex !== "string") return call("zsh-matches", asValue(subject), regex);
  const now = (content: string): boolean => new RegExp(regex, "u").test(content);
  // `match` gives what it has found, which is false where that is empty.
  return holdsFor(subject, now, (value) => call(now("") ? "zsh-matches" : "match", value, forScript(regex)));
}

export function matches(subject: Text, pattern: Text): Test {
  const plain = plainText(pattern);
  if (constant(pattern) === "*") return true;
  if (plain === null)
    return matchesRegex(
      subject,
      regexFor(pattern, (regex) => acrossLines(subject, `^${regex}$`.replace(/^\^\.\*(?=[^$])|(?<!\\)\.\*\$$/g, ""))),
    );
  const wanted = constant(plain);
  const knownSubject = constant(subject);
  if (wanted === "") return opposite(isFilled(subject));
  if (wanted !== undefined)
    return holdsFor(
      subject,
      (content) => content === wanted,
      (value) => sameText(value, wanted),
    );
  return knownSubject === undefined
    ? sameText(asValue(subject), asValue(plain))
    : matches(plain, literal(quotedPattern(knownSubject)));
}

export function replacedByRegex(subject: Text, regex: Value, replacement: Text, isGlobal: boolean): Text {
  const later = (value: Expression): Expression =>
    withNamed(
      call("replace-matching", value, typeof regex === "string" ? forScript(regex) : regex, asValue(replacement)),
      { most: isGlobal ? undefined : 1 },
    );
  const knownReplacement = constant(replacement);
  const isLate = typeof regex !== "string" || knownReplacement === undefined;
  if (hasMarkup(replacement, MARKUP) && (isLate || constant(subject) === undefined))
    throw new Untranslatable("escapes that are put into a name");
  if (isLate) return changedLater(subject, later, MARKUP);
  // After each match JavaScript finds an empty one too, and neither zsh nor sed does.
  if (isGlobal && new RegExp(regex, "u").test("")) throw new Untranslatable("replacing what may be empty");
  const filledIn = (...groups: (string | undefined)[]): string =>
    knownReplacement.replace(/\$\$|\$\{(\d)\}/g, (_, n) => (n === undefined ? "$" : (groups[n] ?? "")));
  const now = (content: string): string => content.replace(new RegExp(regex, isGlobal ? "gsu" : "su"), filledIn);
  // A change of style is some characters to zsh. Only `*` can match those without knowing which.
  const isStyledText =
    holds(subject, ({ kind }) => kind === "restyle") &&
    !holds(subject, ({ kind }) => !["text", "restyle", "branch"].includes(kind));
  if (isStyledText && !/[.[](?!\*)/.test(regex)) return eachForm(subject, (form) => acrossStyles(form, now), ifElse);
  return changed(subject, now, later, MARKUP);
}

/** Changes typed text, in which a character that no font has holds the place of each change of style. */
function acrossStyles(form: Text, change: (content: string) => string): Text {
  const first = 0x100000;
  const content = form.map((piece, i) => constant([piece]) ?? String.fromCodePoint(first + i)).join("");
  return change(content)
    .split(/([\u{100000}-\u{10fffd}])/u)
    .flatMap((part, i) => (i % 2 === 0 ? literal(part) : [form[(part.codePointAt(0) as number) - first]]));
}

/** For `#`, `%` and `/` with plain text. Where the typed piece at that end decides, the facts need no change. */
function withoutEnd(subject: Text, old: string, isAtStart: boolean, replacement: Text | null): Text {
  const inserted =
    replacement && formCount(replacement) > 2 && !hasMarkup(replacement, MARKUP)
      ? runtimeValue(asValue(replacement))
      : replacement;
  const inForm = (pieces: Text): Text => {
    const form = decide(pieces);
    const end = constant([form.at(isAtStart ? 0 : -1) ?? text("")]) ?? "";
    const others = isAtStart ? form.slice(1) : form.slice(0, -1);
    if (isAtStart ? end.startsWith(old) : end.endsWith(old))
      return isAtStart
        ? [...(inserted ?? []), ...literal(end.slice(old.length)), ...others]
        : [...others, ...literal(end.slice(0, end.length - old.length))];
    if (inserted !== null)
      return replacedByRegex(
        form,
        quotedRegex(old),
        eachPiece(inserted, (content) => literal(content.replaceAll("$", "$$$$"))),
        false,
      );
    if (constant(form) !== undefined || !(isAtStart ? old.startsWith(end) : old.endsWith(end))) return form;
    return changedLater(form, (value) => call(isAtStart ? "strip-prefix" : "strip-suffix", value, old), MARKUP);
  };
  return eachForm(subject, inForm, ifElse);
}

/** Changes the text from the first typed `symbol` on, such as a theme's arrow. One in a name before that stays. */
function fromSymbol(symbol: string, subject: Text, change: (rest: Text) => Text): Text {
  const at = subject.findIndex((piece) => holds([piece], (inner) => constant([inner])?.includes(symbol) === true));
  if (at < 0) return subject;
  const [first, ...rest] = subject.slice(at);
  if (first.kind !== "branch" || rest.length > 0) return [...subject.slice(0, at), ...change([first, ...rest])];
  const yes = fromSymbol(symbol, first.yes, change);
  const no = fromSymbol(symbol, first.no, change);
  return [...subject.slice(0, at), ...ifElse(any(...first.test), yes, no)];
}

/** The regular expression, anchored as the operator asks. For `%`, group 1 is the text that stays. */
function anchored(regex: string, operator: string): string {
  if (operator === "%") return `^(.*)${regex}$`;
  if (operator.endsWith("%")) return `${regex}$`;
  return operator.endsWith("#") ? `^${regex}` : regex;
}

/** `${subject#pattern}`, `${subject//pattern/replacement}` and their kin. */
export function replaced(subject: Text, operator: string, pattern: Text, replacement: Text): Text {
  const plain = plainText(pattern);
  const knownReplacement = constant(replacement);
  const old = plain === null ? undefined : constant(plain);
  if (operator === "//" && old && knownReplacement !== undefined) {
    // A fact's percent signs are never read as escapes, so they need no doubling.
    const now = (content: string): Text => literal(content.replaceAll(old, () => knownReplacement));
    if (old === "%" && knownReplacement === "%%") return eachPiece(subject, now);
    if (MARKUP.test(knownReplacement) && constant(subject) === undefined)
      throw new Untranslatable("escapes that are put into a name");
    if (old.length === 1) return eachPiece(subject, now, (value) => fact("replace", value, old, knownReplacement));
  }
  if (old && /^(?:[#%]+|\/)$/.test(operator))
    return withoutEnd(subject, old, operator[0] !== "%", operator === "/" ? replacement : null);

  const signs = pattern
    .map((piece) => constant([piece]) ?? "_")
    .join("")
    .replace(/\\[\s\S]|\[[^\]]*\]/g, (token) => (token[0] === "[" ? "]" : "_"));
  // Zsh takes the longest match, or for `#` the shortest. A regular expression takes the first that it finds.
  if ((operator === "#" && /[\])]#|<->|\|/.test(signs)) || (!operator.endsWith("%") && signs.includes("|")))
    throw new Untranslatable("a pattern that can match in several lengths");
  if (
    operator === "//" &&
    constant(pattern) === undefined &&
    isFilled(eachPiece(pattern, (content) => literal(content.replaceAll("*", "")))) !== true
  )
    throw new Untranslatable("replacing what may be empty");
  const template =
    operator === "%" ? literal("${1}") : eachPiece(replacement, (content) => literal(content.replaceAll("$", "$$$$")));
  const change = (rest: Text): Text =>
    replacedByRegex(
      rest,
      regexFor(pattern, (regex) => acrossLines(rest, anchored(regex, operator)), operator === "#"),
      template,
      operator === "//",
    );
  const symbol = /^\p{S}(?<![\0-\x7f])/u.exec(constant(pattern) ?? "")?.[0];
  return symbol && operator === "/" && hasMarkup(subject, MARKUP)
    ? fromSymbol(symbol, subject, change)
    : change(subject);
}
