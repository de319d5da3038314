// Turns zsh's patterns into regular expressions, and applies them to text that may be known only at the prompt.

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
  runtimeValue,
  type Text,
} from "../evaluate/text";
import { Untranslatable } from "../translator";
import {
  any,
  call,
  concat,
  type Expression,
  sameText,
  statements,
  type Test,
  type Value,
  withNamed,
} from "../tree/build";
import { readsLines } from "../tree/kinds";
import { opposite } from "../tree/logic";
import { holds, type Piece, text } from "../tree/outline";
import { decide } from "../tree/simplify";

const CLASSES: Readonly<Record<string, string>> = {
  alnum: "A-Za-z\\d",
  alpha: "A-Za-z",
  digit: "\\d",
  space: "\\s",
  blank: " \\t",
  upper: "A-Z",
  lower: "a-z",
  xdigit: "\\da-fA-F",
};

/** What starts an escape or a colour code. */
export const MARKUP = /[%\x1b]/;

export const quotedPattern = (content: string): string => content.replace(/[\\*?[\]()|#<>^~]/g, "\\$&");
export const quotedRegex = (content: string): string => content.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
export const withClasses = (regex: string): string =>
  regex.replace(/\[:(\w+):\]/g, (match, name) => CLASSES[name] ?? match);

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
    if (token.length > 1 && token[0] === "[") return withClasses(token.replace(/^\[!/, "[^"));
    if (token.length > 3 && token[0] === "<") throw new Untranslatable(`the pattern ${token}`);
    if (token === "<->") return "\\d+";
    return (
      { "*": isLazy ? ".*?" : ".*", "?": ".", "(": "(?:", ")": ")", "|": "|" }[token] ??
      quotedRegex(token.replace(/^\\/, ""))
    );
  });
  return validRegex(hasOuterBar(tokens) ? `(?:${regex.join("")})` : regex.join(""));
}

export function validRegex(regex: string): string {
  try {
    new RegExp(regex);
    return regex;
  } catch {
    throw new Untranslatable(`the pattern ${regex}`);
  }
}

/** The text that a pattern without wildcards stands for. */
function plainText(pattern: Text): Text | null {
  const isWild = (content: string): boolean => /[*?[(|<]/.test(content.replace(/\\[\s\S]/g, ""));
  if (pattern.some((piece) => piece.kind === "text" && isWild(piece.text))) return null;
  return eachPiece(pattern, (content) => literal(content.replace(/\\([\s\S])/g, "$1")));
}

/** A character that no font has. While a pattern is translated, it holds the place of a fact. */
const STAND_IN = "\ufdd0";

/** The pattern as a regular expression, which is a string if it is known now. A fact in it matches only itself. */
export function regexFor(pattern: Text, frame: (regex: string) => string, isLazy = false): Value {
  const facts = pattern.filter((piece) => piece.kind !== "text");
  const parts = frame(regexOf(pattern.map((piece) => constant([piece]) ?? STAND_IN).join(""), isLazy)).split(STAND_IN);
  if (facts.length === 0) return parts[0];
  return concat(
    ...parts.flatMap((part, i) => (i < facts.length ? [part, call("regex-for", asValue([facts[i]]))] : [part])),
  );
}

const ACROSS_LINES: Readonly<Record<string, string | undefined>> = { ".": "[^]", "^": "(?<![^])", $: "(?![^])" };

/** A script's `.`, `^` and `$` go by lines, and the shell's do not. That matters only for text that may have several. */
export function acrossLines(subject: Text, regex: string): string {
  const hasLines = (piece: Piece): boolean =>
    piece.kind === "code" ? readsLines(statements(piece.code)) : piece.kind === "text" && piece.text.includes("\n");
  if (!holds(subject, hasLines)) return regex;
  return regex.replace(/\\.|\[(?:\\.|[^\]])*\]|[.^$]/gs, (token) => ACROSS_LINES[token] ?? token);
}

export function matchesRegex(subject: Text, regex: Value): Test {
  if (typeof regex !== "string") return call("match", asValue(subject), regex);
  const now = (content: string): boolean => new RegExp(regex).test(content);
  // `match` gives what it has found, which is false where that is empty.
  return holdsFor(subject, now, (value) => call(now("") ? "zsh-matches" : "match", value, regex));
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
    withNamed(call("replace-matching", value, regex, asValue(replacement)), { most: isGlobal ? undefined : 1 });
  const knownReplacement = constant(replacement);
  const isLate = typeof regex !== "string" || knownReplacement === undefined;
  if (hasMarkup(replacement, MARKUP) && (isLate || constant(subject) === undefined))
    throw new Untranslatable("escapes that are put into a name");
  if (isLate) return changedLater(subject, later, MARKUP);
  const now = (content: string): string =>
    content.replace(
      new RegExp(regex, isGlobal ? "gs" : "s"),
      knownReplacement.replace(/\$\{(\d)\}/g, "$$$1").replace(/\$0/g, "$$&"),
    );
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

  const template =
    operator === "%" ? literal("$1") : eachPiece(replacement, (content) => literal(content.replaceAll("$", "$$$$")));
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
