// grep, sed and their kin, on a listing or on one line. Any other use is left to zsh.

import { self } from "../../../system";
import { changed } from "../../evaluate/changes";
import {
  asValue,
  eachForm,
  ifElse,
  isFilled,
  literal,
  mayHaveLines,
  opaque,
  runtimeValue,
  type Text,
  unknowable,
} from "../../evaluate/text";
import { Untranslatable } from "../../translator";
import { call, type Test } from "../../tree/build";
import { isNumber } from "../../tree/kinds";
import { holds } from "../../tree/outline";
import { decide } from "../../tree/simplify";
import { MARKUP, matchesRegex, quotedRegex, regexFrom, replacedByRegex } from "../patterns";
import { afterHeading, linesStarting, listingIn } from "./listings";
import { line, printing } from "./output";
import type { Result, Shell } from "./shell";

const isCounted = (lines: Text): boolean => lines.length === 1 && lines[0].kind === "code" && isNumber(asValue(lines));

function countOf(form: Text): Text {
  const listing = listingIn(form);
  if (listing === null && holds(form, ({ kind }) => kind === "opaque"))
    throw new Untranslatable("a count of such lines");
  if (listing === null) return literal("1");
  if (listing.count === undefined) throw new Untranslatable(listing.what);
  return runtimeValue(listing.heading === undefined ? listing.count : call("add", listing.count, 1));
}

/** Calls `use` with each form of the input: its lines without the last line break, or null if there are none. */
function eachInput<T>(input: Text, use: (lines: Text | null) => T, join: (test: Test, yes: T, no: T) => T): T {
  const useForm = (pieces: Text): T => {
    const form = decide(pieces);
    const last = form.at(-1);
    if (last === undefined) return use(null);
    const lines =
      last.kind === "text" && last.text.endsWith("\n")
        ? [...form.slice(0, -1), ...literal(last.text.slice(0, -1))]
        : null;
    if (lines === null) throw new Untranslatable("a filter on such input");
    if (mayHaveLines(lines)) throw new Untranslatable("a filter on text that may have several lines");
    return use(lines);
  };
  return eachForm(input, useForm, join);
}

const lineCount = (output: Text): Text =>
  line(eachInput(output, (lines) => (lines === null ? literal("0") : countOf(lines)), ifElse));

function matching(shell: Shell, lines: Text, regex: string): Text {
  const listing = listingIn(lines);
  if (listing === null) return ifElse(matchesRegex(lines, regex), line(lines));
  if (regex === "." || regex === ".*") return line(lines);
  if (listing.heading !== undefined && regex.startsWith("^## "))
    return matching(shell, runtimeValue(listing.heading.line), regex);
  if (!regex.startsWith("^")) throw new Untranslatable(listing.what);
  return linesStarting(shell, listing, regex.slice(1));
}

/** Takes a program's arguments, and gives what it does to input that is not empty. Null for unknown arguments. */
type Filter = (words: readonly string[]) => ((lines: Text) => Text) | null;

function firstLine(lines: Text): Text {
  const listing = listingIn(lines);
  if (listing === null) return line(lines);
  return line(listing.heading ? runtimeValue(listing.heading.line) : opaque(listing.what));
}

const FILTERS: Readonly<Record<string, Filter | undefined>> = {
  cat: (words) => (words.length === 0 ? line : null),
  sed(words) {
    const options = words.slice(0, -1).join(" ");
    const script = words.at(-1) ?? "";
    const [, , pattern, replacement, flags] =
      /^s([/|#,:@])((?:\\.|(?!\1).)+)\1((?:\\[\d/&]|(?!\1)[^\\])*)\1(g?)$/.exec(script) ?? [];
    if (pattern === undefined || !/^(?:-[Er])? ?(?:-e)?$/.test(options)) return null;
    // A quoted delimiter is read in more than one way.
    if (script[1] === "|" && pattern.includes("\\|")) return null;
    const regex = regexFrom(pattern, /[Er]/.test(options), true);
    const template = replacement.replace(/\\(\d)|\\(.)|[&$]/g, (sign, group, char) =>
      group ? `\${${group}}` : (char ?? (sign === "&" ? "${0}" : "$$")),
    );
    if (flags === "g" && new RegExp(regex, "u").test("")) return null;
    return (lines) => line(replacedByRegex(lines, regex, literal(template), flags === "g"));
  },
  cut(words) {
    const [, delimiter, n] = /^-d ?([\t -~]) -f ?([1-9]\d*)$/.exec(words.join(" ")) ?? [];
    const now = (content: string): string =>
      content.includes(delimiter) ? (content.split(delimiter)[Number(n) - 1] ?? "") : content;
    return delimiter === undefined
      ? null
      : (lines) => line(changed(lines, now, (value) => call("zsh-field", value, delimiter, Number(n)), MARKUP));
  },
  tr: ([option, chars, ...rest]) =>
    option === "-d" && /^[\w ./*]+$/.test(chars ?? "") && rest.length === 0
      ? (lines) => line(isCounted(lines) && chars === " " ? lines : replacedByRegex(lines, `[${chars}]`, [], true))
      : null,
  head: (words) => (/^-(?:n ?)?1$/.test(words.join(" ")) ? firstLine : null),
  tail(words) {
    if (/^-(?:n ?)?1$/.test(words.join(" ")))
      return (lines) => line(listingIn(lines) === null ? lines : opaque("a line of a list"));
    const rest = (lines: Text): Text => {
      const listing = listingIn(lines);
      if (listing === null) return [];
      return listing.heading ? afterHeading(listing) : unknowable(listing.what);
    };
    return /^-n ?\+2$/.test(words.join(" ")) ? rest : null;
  },
};

function grep(shell: Shell, words: readonly string[], input: Text): Result | null {
  const args = words.filter((word) => !/^--(?:colou?r=(?:auto|never)|exclude-dir=.*)$/.test(word));
  const options = args.slice(0, -1).join("");
  const pattern = args.at(-1) ?? "-";
  if (!/^(?:-[qEFc]*e?)*$/.test(options) || pattern.startsWith("-") || pattern.includes("\n")) return null;
  const regex = options.includes("F") ? quotedRegex(pattern) : regexFrom(pattern, options.includes("E"), false);
  const found = eachInput(input, (lines) => (lines === null ? [] : matching(shell, lines, regex)), ifElse);
  if (options.includes("q")) return printing([], isFilled(found));
  return printing(options.includes("c") ? lineCount(found) : found, isFilled(found));
}

/** Null for a program or a use that it does not know. */
export function filtered(shell: Shell, name: string, words: readonly string[], input: Text): Result | null {
  if (name === "grep") return grep(shell, words, input);
  // On macOS it pads the number.
  if (name === "wc") return words.join() === "-l" && self.os === "linux" ? printing(lineCount(input)) : null;
  const filter = Object.hasOwn(FILTERS, name) ? FILTERS[name]?.(words) : null;
  return filter ? printing(eachInput(input, (lines) => (lines === null ? [] : filter(lines)), ifElse)) : null;
}
