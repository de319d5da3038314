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
  regex.replace(/\[:(\w+):\]/g, (whole, name) => CLASSES[name] ?? whole);

function hasOuterBar(tokens: readonly string[]): boolean {
  let depth = 0;
  return tokens.some((token) => {
    depth += token === "(" ? 1 : token === ")" ? -1 : 0;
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
  const whole = hasOuterBar(tokens) ? `(?:${regex.join("")})` : regex.join("");
  return validRegex(whole);
}

export function validRegex(regex: string): string {
  try {
    return new RegExp(regex) && regex;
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

/** A string if it is known now. What a fact gives matches only itself. */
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
export function acrossLines(whole: Text, regex: string): string {
  const hasLines = (piece: Piece): boolean =>
    piece.kind === "code" ? readsLines(statements(piece.code)) : piece.kind === "text" && piece.text.includes("\n");
  if (!holds(whole, hasLines)) return regex;
  return regex.replace(/\\.|\[(?:\\.|[^\]])*\]|[.^$]/gs, (token) => ACROSS_LINES[token] ?? token);
}

export function matchesRegex(whole: Text, regex: Value): Test {
  if (typeof regex !== "string") return call("match", asValue(whole), regex);
  const now = (content: string): boolean => new RegExp(regex).test(content);
  // `match` gives what it has found, which is false where that is empty.
  return holdsFor(whole, now, (value) => call(now("") ? "zsh-matches" : "match", value, regex));
}

export function matches(whole: Text, pattern: Text): Test {
  const [plain, known] = [plainText(pattern), constant(pattern)];
  if (known === "*") return true;
  if (plain === null)
    return matchesRegex(
      whole,
      regexFor(pattern, (regex) => acrossLines(whole, `^${regex}$`.replace(/^\^\.\*(?=[^$])|(?<!\\)\.\*\$$/g, ""))),
    );
  const [wanted, subject] = [constant(plain), constant(whole)];
  if (wanted === "") return opposite(isFilled(whole));
  if (wanted !== undefined)
    return holdsFor(
      whole,
      (content) => content === wanted,
      (value) => sameText(value, wanted),
    );
  return subject === undefined
    ? sameText(asValue(whole), asValue(plain))
    : matches(plain, literal(quotedPattern(subject)));
}

export function replacedByRegex(whole: Text, regex: Value, replacement: Text, isGlobal: boolean): Text {
  const later = (value: Expression): Expression =>
    withNamed(call("replace-matching", value, regex, asValue(replacement)), { most: isGlobal ? undefined : 1 });
  const known = constant(replacement);
  const isLate = typeof regex !== "string" || known === undefined;
  if (hasMarkup(replacement, MARKUP) && (isLate || constant(whole) === undefined))
    throw new Untranslatable("escapes that are put into a name");
  if (isLate) return changedLater(whole, later, MARKUP);
  const now = (content: string): string =>
    content.replace(
      new RegExp(regex, isGlobal ? "gs" : "s"),
      known.replace(/\$\{(\d)\}/g, "$$$1").replace(/\$0/g, "$$&"),
    );
  // A change of style is some characters to zsh. Only `*` can match those without knowing which.
  const isStyledText =
    holds(whole, ({ kind }) => kind === "restyle") &&
    !holds(whole, ({ kind }) => !["text", "restyle", "branch"].includes(kind));
  if (isStyledText && !/[.[](?!\*)/.test(regex)) return eachForm(whole, (form) => acrossStyles(form, now), ifElse);
  return changed(whole, now, later, MARKUP);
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
function withoutEnd(whole: Text, old: string, isAtStart: boolean, given: Text | null): Text {
  const put = given && formCount(given) > 2 && !hasMarkup(given, MARKUP) ? runtimeValue(asValue(given)) : given;
  const inForm = (pieces: Text): Text => {
    const form = decide(pieces);
    const end = constant([form.at(isAtStart ? 0 : -1) ?? text("")]) ?? "";
    const others = isAtStart ? form.slice(1) : form.slice(0, -1);
    if (isAtStart ? end.startsWith(old) : end.endsWith(old))
      return isAtStart
        ? [...(put ?? []), ...literal(end.slice(old.length)), ...others]
        : [...others, ...literal(end.slice(0, end.length - old.length))];
    if (put !== null)
      return replacedByRegex(
        form,
        quotedRegex(old),
        eachPiece(put, (content) => literal(content.replaceAll("$", "$$$$"))),
        false,
      );
    if (constant(form) !== undefined || !(isAtStart ? old.startsWith(end) : old.endsWith(end))) return form;
    return changedLater(form, (value) => call(isAtStart ? "strip-prefix" : "strip-suffix", value, old), MARKUP);
  };
  return eachForm(whole, inForm, ifElse);
}

/** A theme finds its own symbols, such as an arrow, this way. The same symbol in a name before those is left alone. */
function fromSymbol(symbol: string, whole: Text, change: (rest: Text) => Text): Text {
  const at = whole.findIndex((piece) => holds([piece], (inner) => constant([inner])?.includes(symbol) === true));
  if (at < 0) return whole;
  const [first, ...rest] = whole.slice(at);
  if (first.kind !== "branch" || rest.length > 0) return [...whole.slice(0, at), ...change([first, ...rest])];
  const [yes, no] = [first.yes, first.no].map((side) => fromSymbol(symbol, side, change));
  return [...whole.slice(0, at), ...ifElse(any(...first.test), yes, no)];
}

/** `${whole#pattern}`, `${whole//pattern/replacement}` and their kin. */
export function replaced(whole: Text, operator: string, pattern: Text, replacement: Text): Text {
  const [plain, put] = [plainText(pattern), constant(replacement)];
  const old = plain === null ? undefined : constant(plain);
  if (operator === "//" && old && put !== undefined) {
    // A fact's percent signs are never read as escapes, so they need no doubling.
    const now = (content: string): Text => literal(content.replaceAll(old, () => put));
    if (old === "%" && put === "%%") return eachPiece(whole, now);
    if (MARKUP.test(put) && constant(whole) === undefined) throw new Untranslatable("escapes that are put into a name");
    if (old.length === 1) return eachPiece(whole, now, (value) => fact("replace", value, old, put));
  }
  if (old && /^(?:[#%]+|\/)$/.test(operator))
    return withoutEnd(whole, old, operator[0] !== "%", operator === "/" ? replacement : null);
  const frame = (regex: string): string =>
    operator === "%"
      ? `^(.*)${regex}$`
      : operator.endsWith("%")
        ? `${regex}$`
        : operator.endsWith("#")
          ? `^${regex}`
          : regex;
  const template =
    operator === "%" ? literal("$1") : eachPiece(replacement, (content) => literal(content.replaceAll("$", "$$$$")));
  const change = (rest: Text): Text =>
    replacedByRegex(
      rest,
      regexFor(pattern, (regex) => acrossLines(rest, frame(regex)), operator === "#"),
      template,
      operator === "//",
    );
  const symbol = /^\p{S}(?<![\0-\x7f])/u.exec(constant(pattern) ?? "")?.[0];
  return symbol && operator === "/" && hasMarkup(whole, MARKUP) ? fromSymbol(symbol, whole, change) : change(whole);
}
