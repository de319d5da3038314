// The builtins that work on text.
import { graphemeEnd } from "../graphemes";
import { EMPTY, integer, join, slice, text, type Value } from "../value";
import { type Builtin, form, pure } from "./declare";

/** What is left of a literal is still computed, and so counts as data. */
const whole = (value: Value): Value => slice(value, 0);

function stripPrefix(value: Value, prefix: Value): Value {
  for (const wanted of [prefix.text, ...prefix.spellings]) {
    if (value.text.startsWith(wanted)) return slice(value, wanted.length);
    for (const spelling of value.spellings) if (spelling.startsWith(wanted)) return text(spelling.slice(wanted.length));
  }
  return whole(value);
}

function replace(value: Value, old: string, replacement: Value): Value {
  const pieces: Value[] = [];
  let from = 0;
  for (let at = old === "" ? -1 : value.text.indexOf(old); at >= 0; at = value.text.indexOf(old, from)) {
    pieces.push(slice(value, from, at), replacement);
    from = at + old.length;
  }
  pieces.push(slice(value, from));
  return join(pieces);
}

function lastComponents(path: Value, count: number): Value {
  let end = path.text.length;
  while (end > 1 && path.text[end - 1] === "/") end--;
  if (count < 1) return EMPTY;
  let slash = end;
  for (let left = count; left > 0 && slash > 0; left--) slash = path.text.lastIndexOf("/", slash - 1);
  const isWhole = slash < 0 || (slash === 0 && (count > 1 || end === 1));
  return slice(path, isWhole ? 0 : slash + 1, end);
}

function truncate(value: Value, limit: number): Value {
  if (limit < 1) return EMPTY;
  let end = 0;
  for (let kept = 1; kept < limit && end < value.text.length; kept++) end = graphemeEnd(value.text, end);
  return graphemeEnd(value.text, end) === value.text.length ? whole(value) : join([slice(value, 0, end), text("…")]);
}

function shorten(path: Value): Value {
  if (!path.text.startsWith("~/")) return whole(path);
  const pieces: Value[] = [];
  let start = 0;
  for (let slash = path.text.indexOf("/"); slash >= 0; slash = path.text.indexOf("/", start)) {
    const first = path.text[start] === "." ? start + 1 : start;
    pieces.push(slice(path, start, Math.min(graphemeEnd(path.text, first), slash)), slice(path, slash, slash + 1));
    start = slash + 1;
  }
  pieces.push(slice(path, start));
  return join(pieces);
}

/** Null if the pattern is malformed. */
export function compileRegex(pattern: string): RegExp | null {
  try {
    return new RegExp(pattern, "dm");
  } catch {
    return null;
  }
}

function match(value: Value, pattern: string): Value {
  const ranges = value.text === "" ? undefined : compileRegex(pattern)?.exec(value.text)?.indices;
  const range = ranges?.[ranges.length > 1 ? 1 : 0];
  return range === undefined ? EMPTY : slice(value, range[0], range[1]);
}

function split(value: Value, separator: string, position: number): Value {
  if (separator === "" || position < 1) return EMPTY;
  let start = 0;
  for (let skipped = 1; skipped < position; skipped++) {
    const at = value.text.indexOf(separator, start);
    if (at < 0) return EMPTY;
    start = at + separator.length;
  }
  const end = value.text.indexOf(separator, start);
  return slice(value, start, end < 0 ? value.text.length : end);
}

function readableDuration(ms: number): string {
  if (ms <= 0) return "";
  if (ms < 1000) return `${ms}ms`;
  if (ms < 10_000) return `${Math.floor(ms / 100) / 10}s`;
  const seconds = Math.floor(ms / 1000);
  const minutes = Math.floor(seconds / 60);
  const hours = Math.floor(minutes / 60);
  if (minutes === 0) return `${seconds}s`;
  if (hours === 0) return `${minutes}m ${seconds % 60}s`;
  return hours < 24 ? `${hours}h ${minutes % 60}m` : `${Math.floor(hours / 24)}d ${hours % 24}h`;
}

export const TEXT: readonly Builtin[] = [
  form("_", [], "A space. It is a literal."),
  pure("concat", ["value", "more..."], "The values joined.", (_, args) => join(args)),
  pure("strip-prefix", ["text", "prefix"], "The text without that prefix.", (_, args) => stripPrefix(args[0], args[1])),
  pure("strip-suffix", ["text", "suffix"], "The text without that suffix.", (_, args) =>
    args[0].text.endsWith(args[1].text) ? slice(args[0], 0, args[0].text.length - args[1].text.length) : whole(args[0]),
  ),
  pure("replace", ["text", "old", "new"], "The text with every old replaced by new.", (_, args) =>
    replace(args[0], args[1].text, args[2]),
  ),
  pure("split", ["text", "separator", "n"], "The nth piece of the text, counting from 1.", (_, args) =>
    split(args[0], args[1].text, integer(args[2])),
  ),
  pure(
    "match",
    ["text", "regex"],
    "The first group of a JavaScript regular expression, or its whole match. `^` and `$` match at each line.",
    (_, args) => match(args[0], args[1].text),
  ),
  pure("truncate", ["text", "n"], "At most n graphemes, the closing `…` included.", (_, args) =>
    truncate(args[0], integer(args[1])),
  ),
  pure("basename", ["path"], "The last component of the path.", (_, args) => lastComponents(args[0], 1)),
  pure("last-components", ["path", "n"], "The last n components of the path.", (_, args) =>
    lastComponents(args[0], integer(args[1])),
  ),
  pure("shorten", ["path"], "`~/docs/books/foo` as `~/d/b/foo`. A path outside `~` stays whole.", (_, args) =>
    shorten(args[0]),
  ),
  pure("readable-duration", ["ms"], "Milliseconds as `250ms`, `2.5s`, `3m 20s` or `1h 5m`. Empty for 0.", (_, args) =>
    text(readableDuration(integer(args[0]))),
  ),
];
