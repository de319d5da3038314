// The builtins that use regular expressions.
import { ABSENT, checkLength, EMPTY, integer, join, slice, type Value } from "../value";
import { type Builtin, pure } from "./declare";
import { LINES } from "./gives";

const MAX_COMPILED = 256;
const compiled = new Map<string, RegExp | null>();

/** A pattern that starts so goes by code points, and knows `\p{…}`. */
export const UNICODE = "(?u)";

/** Null if the pattern is malformed. */
export function compileRegex(pattern: string): RegExp | null {
  let regex = compiled.get(pattern);
  if (regex !== undefined) return regex;
  try {
    regex = pattern.startsWith(UNICODE) ? new RegExp(pattern.slice(UNICODE.length), "dmu") : new RegExp(pattern, "dm");
  } catch {
    regex = null;
  }
  if (compiled.size >= MAX_COMPILED) compiled.clear();
  compiled.set(pattern, regex);
  return regex;
}

function match(value: Value, pattern: string): Value {
  const ranges = value.text === "" ? undefined : compileRegex(pattern)?.exec(value.text)?.indices;
  const range = ranges?.[ranges.length > 1 ? 1 : 0];
  return range === undefined ? EMPTY : slice(value, range[0], range[1]);
}

/** Each piece keeps its origin: the groups are the text's, and the rest is the replacement's. */
function filledIn(template: Value, value: Value, found: RegExpExecArray): Value[] {
  const pieces: Value[] = [];
  let from = 0;
  for (const mark of template.text.matchAll(/\$(?:\$|(\d+|[A-Za-z_]\w*)|\{(\w+)\})/g)) {
    const name = mark[1] ?? mark[2];
    const range = name === undefined ? undefined : (found.indices?.[Number(name)] ?? found.indices?.groups?.[name]);
    pieces.push(slice(template, from, mark.index + (name === undefined ? 1 : 0)));
    if (range !== undefined) pieces.push(slice(value, range[0], range[1]));
    from = mark.index + mark[0].length;
  }
  return [...pieces, slice(template, from)];
}

function replaceMatches(value: Value, pattern: string, template: Value, most: number): Value {
  const regex = compileRegex(pattern);
  if (regex === null) return EMPTY;
  const pieces: Value[] = [];
  let from = 0;
  let count = 0;
  let length = 0;
  for (const found of value.text.matchAll(new RegExp(regex.source, `${regex.flags}g`))) {
    if (++count > most) break;
    const replacement = join(filledIn(template, value, found));
    length += replacement.text.length + template.text.length;
    checkLength(length);
    pieces.push(slice(value, from, found.index), replacement);
    from = found.index + found[0].length;
  }
  return join([...pieces, slice(value, from)]);
}

export const PATTERNS: readonly Builtin[] = [
  pure(
    "match",
    ["text", "regex"],
    LINES,
    "The first group of a JavaScript regular expression, or its whole match. `^` and `$` match at each line. A leading `(?u)` is the flag `u`.",
    (_, args) => match(args[0], args[1].text),
  ),
  pure(
    "replace-matching",
    ["text", "regex", "new", "most="],
    LINES,
    "The text with every match replaced, or the first `most`. In new, `$1` and `${name}` are groups, and `$$` is a dollar.",
    (_, [value, regex, template, most]) =>
      replaceMatches(value, regex.text, template, most === ABSENT ? Number.POSITIVE_INFINITY : integer(most)),
  ),
];
