// The builtins that make lists for `for`, and pick from them.
import {
  EMPTY,
  integer,
  itemsOf,
  joinWith,
  list,
  listOf,
  listOfNames,
  number,
  numeral,
  readsAsNumber,
  slice,
  type Value,
} from "../value";
import { type Builtin, pure } from "./declare";
import { AN_ARGUMENT, LINES, LIST, LIST_OF_ARGUMENTS, NUMBER } from "./gives";

export function piecesOf(value: Value, separator: string): Value[] {
  const pieces: Value[] = [];
  let from = 0;
  while (separator !== "") {
    const at = value.text.indexOf(separator, from);
    if (at < 0) break;
    pieces.push(slice(value, from, at));
    from = at + separator.length;
  }
  return value.text === "" ? [] : [...pieces, slice(value, from)];
}

function ancestors(path: string): string[] {
  const folders = path.startsWith("/") && path.length < 4096 ? [path] : [];
  for (let folder = path; folders.length > 0 && folder.length > 1; ) {
    folder = folder.slice(0, folder.lastIndexOf("/")) || "/";
    folders.push(folder);
  }
  return folders;
}

function lookUp([key, ...pairs]: readonly Value[]): Value {
  for (let i = 0; i + 1 < pairs.length; i += 2) if (pairs[i].text === key.text) return pairs[i + 1];
  return pairs.length % 2 === 1 ? pairs[pairs.length - 1] : EMPTY;
}

export const LISTS: readonly Builtin[] = [
  pure(
    "pieces",
    ["text", "separator"],
    LIST_OF_ARGUMENTS,
    "The list of the text's pieces, empty ones included. It prints as the text.",
    (_, args) => list(piecesOf(args[0], args[1].text), args[0]),
  ),
  pure(
    "list",
    ["item", "more..."],
    LIST_OF_ARGUMENTS,
    "A list of these values. It prints with a space between them.",
    (_, args) => listOf(args),
  ),
  pure(
    "ancestors",
    ["path"],
    LIST,
    "The list of an absolute path and the folders above it, nearest first.",
    (_, args) => listOfNames(ancestors(args[0].spellings[0] ?? args[0].text)),
  ),
  pure(
    "numbers",
    ["from", "to"],
    LIST,
    "The list of the whole numbers from one to the other, at most 10,000 of them.",
    (_, [from, to]) =>
      listOf(
        Array.from({ length: Math.min(10_000, integer(to) - integer(from) + 1) }, (_, i) => number(integer(from) + i)),
      ),
  ),
  pure("count", ["list"], NUMBER, "The number of items in a list.", (_, args) => number(itemsOf(args[0]).length)),
  pure("first", ["list"], AN_ARGUMENT, "The first item of a list.", (_, args) => itemsOf(args[0])[0] ?? EMPTY),
  pure("last", ["list"], AN_ARGUMENT, "The last item of a list.", (_, args) => itemsOf(args[0]).at(-1) ?? EMPTY),
  pure(
    "item",
    ["list", "n"],
    AN_ARGUMENT,
    "The nth item of a list, counting from 1; from its end if n is negative.",
    (_, [items, n]) => (integer(n) === 0 ? EMPTY : (itemsOf(items).at(integer(n) - (integer(n) > 0 ? 1 : 0)) ?? EMPTY)),
  ),
  pure("join", ["list", "separator"], LINES, "The items of a list, with the separator between them.", (_, args) =>
    joinWith(itemsOf(args[0]), args[1]),
  ),
  pure(
    "pick",
    ["n", "choice", "more..."],
    AN_ARGUMENT,
    "The nth choice, starting again after the last: `pick(hash(host), red, green, blue)`.",
    (_, [n, ...choices]) =>
      readsAsNumber(numeral(n))
        ? (choices[(((integer(n) - 1) % choices.length) + choices.length) % choices.length] ?? EMPTY)
        : EMPTY,
  ),
  pure(
    "lookup",
    ["key", "pairs..."],
    AN_ARGUMENT,
    'The value that follows the key, as in `lookup(host, "db1", red, "web1", blue, green)`. An odd one at the end is for any other key.',
    (_, args) => lookUp(args),
  ),
];
