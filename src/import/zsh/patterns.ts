// Turns zsh's patterns into regular expressions, and applies them to text that may be known only at the prompt.
import { any, call, concat, type Expression, eq, type Test, type Value, withNamed } from "../tree/build";
import { changed, hasMarkup, spelt, unspelt } from "../tree/changes";
import { opposite } from "../tree/logic";
import {
  asked,
  asValue,
  chosen,
  constant,
  data,
  eachPiece,
  isFilled,
  type Text,
  typed,
  Untranslatable,
} from "../tree/text";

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
    if (token.length > 1 && token[0] === "<") return "\\d+";
    return (
      { "*": isLazy ? ".*?" : ".*", "?": ".", "(": "(?:", ")": ")", "|": "|" }[token] ??
      quotedRegex(token.replace(/^\\/, ""))
    );
  });
  const whole = hasOuterBar(tokens) ? `(?:${regex.join("")})` : regex.join("");
  return checked(whole);
}

export function checked(regex: string): string {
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
  return eachPiece(pattern, (content) => typed(content.replace(/\\([\s\S])/g, "$1")));
}

/** A string if it is known now. What a fact gives matches only itself. */
export function regexFor(pattern: Text, frame: (regex: string) => string, isLazy = false): Value {
  const pieces = unspelt(frame(regexOf(spelt(pattern), isLazy)), pattern);
  return (
    constant(pieces) ??
    concat(...pieces.map((piece) => (piece.kind === "text" ? piece.text : call("regex-for", asValue([piece])))))
  );
}

export function matchesRegex(whole: Text, regex: Value): Test {
  if (typeof regex !== "string") return call("match", asValue(whole), regex);
  const now = (content: string): boolean => new RegExp(regex, "m").test(content);
  return any(
    asked(whole, now, (value) => call("match", value, regex)),
    now("") && opposite(isFilled(whole)),
  );
}

export function matches(whole: Text, pattern: Text): Test {
  const [plain, known] = [plainText(pattern), constant(pattern)];
  if (known === "*") return true;
  if (plain === null)
    return matchesRegex(
      whole,
      regexFor(pattern, (regex) => `^${regex}$`.replace(/^\^\.\*(?=[^$])|(?<!\\)\.\*\$$/g, "")),
    );
  const [wanted, own] = [constant(plain), constant(whole)];
  if (wanted === "") return opposite(isFilled(whole));
  if (wanted !== undefined)
    return asked(
      whole,
      (content) => content === wanted,
      (value) => eq(value, wanted),
    );
  return own === undefined ? eq(asValue(whole), asValue(plain)) : matches(plain, typed(quotedPattern(own)));
}

export function replacedByRegex(whole: Text, regex: Value, replacement: Text, isGlobal: boolean): Text {
  const later = (value: Expression): Expression =>
    withNamed(call("replace-matching", value, regex, asValue(replacement)), { most: isGlobal ? undefined : 1 });
  const known = constant(replacement);
  if (typeof regex !== "string" || known === undefined) return data(later(asValue(whole)));
  return changed(
    whole,
    (content) => content.replace(new RegExp(regex, isGlobal ? "gm" : "m"), known.replace(/\$\{(\d)\}/g, "$$$1")),
    later,
  );
}

/** Leaves alone what comes before the first piece that holds the mark, so that a long text need not be taken apart. */
function from(mark: string, whole: Text, change: (rest: Text) => Text): Text {
  const at = whole.findIndex((piece) => JSON.stringify(piece).includes(mark));
  if (at < 0) return whole;
  const [first, ...rest] = whole.slice(at);
  const isLastChoice = first.kind === "branch" && rest.length === 0;
  const tail = isLastChoice
    ? chosen(any(...first.test), from(mark, first.yes, change), from(mark, first.no, change))
    : change([first, ...rest]);
  return [...whole.slice(0, at), ...tail];
}

/** `${whole#pattern}`, `${whole//pattern/replacement}` and their kin. */
export function replaced(whole: Text, operator: string, pattern: Text, replacement: Text): Text {
  const [plain, put] = [plainText(pattern), constant(replacement)];
  const old = plain === null ? undefined : constant(plain);
  if (operator === "//" && old && put !== undefined) {
    // A fact's percent signs are never read as escapes, so they need no doubling.
    const onData = (value: Expression): Text =>
      data(old === "%" && put === "%%" ? value : call("replace", value, old, put));
    return eachPiece(whole, (content) => typed(content.replaceAll(old, () => put)), onData);
  }
  if (old !== undefined && /^[#%]/.test(operator)) {
    const regex = new RegExp(operator[0] === "#" ? `^${quotedRegex(old)}` : `${quotedRegex(old)}$`);
    const strip = (value: Expression): Expression =>
      call(operator[0] === "#" ? "strip-prefix" : "strip-suffix", value, old);
    return changed(whole, (content) => content.replace(regex, ""), strip);
  }
  const frame = (regex: string): string =>
    operator === "%"
      ? `^(.*)${regex}$`
      : operator.endsWith("%")
        ? `${regex}$`
        : operator.endsWith("#")
          ? `^${regex}`
          : regex;
  const template =
    operator === "%" ? typed("$1") : eachPiece(replacement, (content) => typed(content.replaceAll("$", "$$$$")));
  const change = (rest: Text): Text =>
    replacedByRegex(rest, regexFor(pattern, frame, operator === "#"), template, operator === "//");
  const mark = /^[^\0-\x7f]/u.exec(constant(pattern) ?? "")?.[0];
  return mark !== undefined && operator === "/" && hasMarkup(whole) ? from(mark, whole, change) : change(whole);
}
