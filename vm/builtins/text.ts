// The builtins that work on text.

import { graphemeEnd } from "../graphemes";
import { percentEncode } from "../percent-encode";
import {
  ABSENT,
  boolean,
  checkLength,
  EMPTY,
  integer,
  join,
  joinWith,
  literalText,
  number,
  slice,
  Trust,
  text,
  type Value,
  WithJoints,
} from "../value";
import { compareVersions, isInRange } from "../versions";
import { type Builtin, form, pure } from "./declare";
import { FILLED_LINE, FILLED_WORD, LINE, LINES, NUMBER, NUMBER_OR_EMPTY, TRUTH } from "./gives";
import { piecesOf } from "./lists";

/** A literal that a builtin leaves as it was is still computed, and so counts as data. */
const asData = (value: Value): Value => slice(value, 0);

function stripPrefix(value: Value, prefix: Value): Value {
  for (const wanted of [prefix.text, ...prefix.spellings]) {
    if (value.text.startsWith(wanted)) return slice(value, wanted.length);
    for (const spelling of value.spellings) if (spelling.startsWith(wanted)) return text(spelling.slice(wanted.length));
  }
  return asData(value);
}

function replacePairs(value: Value, pairs: readonly Value[]): Value {
  let result = value;
  for (let at = 0; at < pairs.length; at += 2)
    result = joinWith(piecesOf(result, pairs[at].text), pairs[at + 1] ?? EMPTY);
  return result;
}

function truncate(value: Value, limit: number): Value {
  if (limit < 1) return EMPTY;
  let end = 0;
  for (let kept = 1; kept < limit && end < value.text.length; kept++) end = graphemeEnd(value.text, end);
  return graphemeEnd(value.text, end) === value.text.length ? asData(value) : join([slice(value, 0, end), text("…")]);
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

/** Where each visible character starts, and then the end. */
function boundaries(content: string): number[] {
  const starts = [0];
  for (let at = 0; at < content.length; ) {
    at = graphemeEnd(content, at);
    starts.push(at);
  }
  return starts;
}

function take(value: Value, count: number, fromEnd: boolean): Value {
  const starts = boundaries(value.text);
  const kept = Math.max(0, Math.min(count, starts.length - 1));
  return fromEnd ? slice(value, starts[starts.length - 1 - kept]) : slice(value, 0, starts[kept]);
}

function repeat(value: Value, count: number): Value {
  const times = value.text === "" ? 0 : Math.max(0, count);
  checkLength(value.text.length * times);
  const isMixed = value.trust.length > 1 && times > 0;
  return text(value.text.repeat(times), isMixed ? value.trust.repeat(times) : value.trust[0]);
}

function padding(value: Value, columns: Value, filler: Value): Value {
  const glyph = filler === ABSENT ? literalText(" ") : filler;
  const width = Bun.stringWidth(glyph.text);
  return width === 0 ? EMPTY : repeat(glyph, Math.floor((integer(columns) - Bun.stringWidth(value.text)) / width));
}

/** A change of case may change the length, so text of mixed origin all counts as a name. */
const recased = (value: Value, content: string): Value =>
  text(content, value.trust.length === 1 ? value.trust : Trust.Name);

/** FNV-1a, stirred. It must never change: people's colours rest on it. */
function hash(content: string): number {
  let state = 0x811c9dc5;
  for (let at = 0; at < content.length; at++) state = Math.imul(state ^ content.charCodeAt(at), 0x01000193);
  return (state ^ (state >>> 15)) >>> 0;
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

const bytesIn = (content: string): number => new TextEncoder().encode(content).length;

export function byteSlice(value: Value, from: number, to: number): Value {
  let offset = 0;
  let at = 0;
  const pieces = [...value.text].map((char) => {
    const size = bytesIn(char);
    const taken = Math.min(to, offset + size) - Math.max(from, offset);
    offset += size;
    at += char.length;
    return taken === size ? slice(value, at - char.length, at) : text("\ufffd".repeat(Math.max(0, taken)));
  });
  return join(pieces);
}

export const TEXT: readonly Builtin[] = [
  form("_", [], FILLED_LINE, "A space. It is a literal."),
  pure("concat", ["value", "more..."], LINES, "The values joined.", (_, args) => join(args)),
  pure("strip-prefix", ["text", "prefix"], LINES, "The text without that prefix.", (_, args) =>
    stripPrefix(args[0], args[1]),
  ),
  pure("strip-suffix", ["text", "suffix"], LINES, "The text without that suffix.", (_, args) =>
    args[0].text.endsWith(args[1].text)
      ? slice(args[0], 0, args[0].text.length - args[1].text.length)
      : asData(args[0]),
  ),
  pure(
    "replace",
    ["text", "old", "new", "more..."],
    LINES,
    "The text with every old replaced by new, and then the same for each further pair.",
    (_, [value, ...pairs]) => replacePairs(value, pairs),
  ),
  pure("split", ["text", "separator", "n"], LINES, "The nth piece of the text, counting from 1.", (_, args) =>
    split(args[0], args[1].text, integer(args[2])),
  ),
  pure("truncate", ["text", "n"], LINES, "At most n graphemes, the closing `…` included.", (_, args) =>
    truncate(args[0], integer(args[1])),
  ),
  pure(
    "split-last",
    ["text", "separator", "n"],
    LINES,
    "The nth piece of the text, counting from its end.",
    (_, args) =>
      integer(args[2]) < 1 || args[1].text === ""
        ? EMPTY
        : (piecesOf(args[0], args[1].text).at(-integer(args[2])) ?? EMPTY),
  ),
  pure("length", ["text"], NUMBER, "The number of visible characters.", (_, args) =>
    number(boundaries(args[0].text).length - 1),
  ),
  pure(
    "width",
    ["text"],
    NUMBER,
    "The number of columns that the text takes, with the joints of any segments.",
    (_, [value]) => number(Bun.stringWidth(value instanceof WithJoints ? value.drawn() : value.text)),
  ),
  pure("take", ["text", "n"], LINES, "The first n visible characters.", (_, args) =>
    take(args[0], integer(args[1]), false),
  ),
  pure("take-last", ["text", "n"], LINES, "The last n visible characters.", (_, args) =>
    take(args[0], integer(args[1]), true),
  ),
  pure("upper", ["text"], LINES, "The text in upper case.", (_, args) => recased(args[0], args[0].text.toUpperCase())),
  pure("lower", ["text"], LINES, "The text in lower case.", (_, args) => recased(args[0], args[0].text.toLowerCase())),
  pure("trim", ["text"], LINES, "The text without white space at its ends.", (_, [value]) =>
    slice(value, value.text.length - value.text.trimStart().length, value.text.trimEnd().length),
  ),
  pure(
    "pad-left",
    ["text", "columns", "with="],
    LINES,
    "The text with spaces before it, up to that width.",
    (_, args) => join([padding(args[0], args[1], args[2]), args[0]]),
  ),
  pure(
    "pad-right",
    ["text", "columns", "with="],
    LINES,
    "The text with spaces after it, up to that width.",
    (_, args) => join([args[0], padding(args[0], args[1], args[2])]),
  ),
  pure("repeat", ["text", "n"], LINES, "The text n times.", (_, args) => repeat(args[0], integer(args[1]))),
  pure("hash", ["text"], NUMBER, "A number that is always the same for this text, to `pick` a colour by.", (_, args) =>
    number(hash(args[0].text)),
  ),
  pure("sha1", ["text"], FILLED_WORD, "The text's SHA-1 in hex, by which some tools name their files.", (_, args) =>
    text(new Bun.CryptoHasher("sha1").update(args[0].text).digest("hex")),
  ),
  pure(
    "url-encode",
    ["text"],
    LINE,
    "The text as one part of an address, for `link`: `a/b c` is `a%2Fb%20c`. Only ASCII letters, digits and `-._~` stay.",
    (_, [value]) => text(percentEncode(new TextEncoder().encode(value.text), "-._~")),
  ),
  pure(
    "compare-versions",
    ["a", "b"],
    NUMBER_OR_EMPTY,
    "-1, 0 or 1, as version a is older, the same or newer. Empty if one is no version.",
    (_, args) => {
      const order = compareVersions(args[0].text, args[1].text);
      return order === null ? EMPTY : number(order);
    },
  ),
  pure(
    "outside-range",
    ["version", "range"],
    TRUTH,
    "Whether the version is known to miss a range such as `>=18, <22` or `^1.2`.",
    (_, args) => boolean(isInRange(args[0].text, args[1].text) === false),
  ),
  pure("byte-length", ["text"], NUMBER, "The number of its bytes in UTF-8.", (_, [value]) =>
    number(bytesIn(value.text)),
  ),
  pure(
    "byte-slice",
    ["text", "from", "to"],
    LINES,
    "Its bytes between two offsets, which count from 0. Each byte of a character that is cut shows as �.",
    (_, [value, from, to]) => byteSlice(value, integer(from), integer(to)),
  ),
  pure(
    "readable-duration",
    ["ms"],
    LINE,
    "Milliseconds as `250ms`, `2.5s`, `3m 20s` or `1h 5m`. Empty for 0.",
    (_, args) => text(readableDuration(integer(args[0]))),
  ),
];
