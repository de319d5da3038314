// The builtins that work on paths as text.
import { graphemeEnd } from "../graphemes";
import { EMPTY, integer, join, slice, type Value } from "../value";
import { type Builtin, pure } from "./declare";
import { LINES } from "./gives";

function lastComponents(path: Value, count: number): Value {
  let end = path.text.length;
  while (end > 1 && path.text[end - 1] === "/") end--;
  if (count < 1) return EMPTY;
  let slash = end;
  for (let left = count; left > 0 && slash > 0; left--) slash = path.text.lastIndexOf("/", slash - 1);
  const isWhole = slash < 0 || (slash === 0 && (count > 1 || end === 1));
  return slice(path, isWhole ? 0 : slash + 1, end);
}

function shorten(path: Value): Value {
  if (!path.text.startsWith("~/")) return slice(path, 0);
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

function dirname(path: Value): Value {
  const slash = path.text.lastIndexOf("/", path.text.length - 2);
  return slash < 0 ? EMPTY : slice(path, 0, Math.max(1, slash));
}

export const PATHS: readonly Builtin[] = [
  pure("basename", ["path"], LINES, "The last component of the path.", (_, args) => lastComponents(args[0], 1)),
  pure("last-components", ["path", "n"], LINES, "The last n components of the path.", (_, args) =>
    lastComponents(args[0], integer(args[1])),
  ),
  pure("shorten", ["path"], LINES, "`~/docs/books/foo` as `~/d/b/foo`. A path outside `~` stays whole.", (_, args) =>
    shorten(args[0]),
  ),
  pure("dirname", ["path"], LINES, "The path without its last component. Empty if it has only one.", (_, args) =>
    dirname(args[0]),
  ),
];
