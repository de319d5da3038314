// What bash's `echo` and `printf`, and `tput`, print.

import { constant, eachPiece, known, literal, type Text } from "../../evaluate/text";
import { Untranslatable } from "../../translator";

const TPUT = new Map(Object.entries({ sgr0: 0, bold: 1, dim: 2, sitm: 3, smul: 4, rev: 7, ritm: 23, rmul: 24 }));

/** The colour code that the command line prints, if it is such a use of `tput`. */
export function tputCode(command: string): string | undefined {
  const [, capability, number] = /^tput (\w+)(?: (\d{1,3}))?$/.exec(command) ?? [];
  if (TPUT.has(capability)) return `\x1b[${TPUT.get(capability)}m`;
  if (number === undefined || (capability !== "setaf" && capability !== "setab")) return undefined;
  return `\x1b[${capability === "setaf" ? 38 : 48};5;${number}m`;
}

/** The escapes that `echo -e` and `printf` read alike. */
const ESCAPES: readonly (readonly [RegExp, string])[] = [
  [/\\(?:[eE]|033(?![0-7])|x1[bB])/g, "\x1b"],
  [/\\(?:001(?![0-7])|x01)/g, "\x01"],
  [/\\(?:002(?![0-7])|x02)/g, "\x02"],
  [/\\n/g, "\n"],
];

function withoutBackslash(content: string): Text {
  if (content.includes("\\")) throw new Untranslatable("this backslash");
  return literal(content);
}

const unescaped = (content: string): Text =>
  withoutBackslash(ESCAPES.reduce((text, [sequence, char]) => text.replace(sequence, char), content));

export function echo(args: readonly Text[]): Text {
  const count = [...args, []].findIndex((arg) => !/^-[ne]+$/.test(constant(arg) ?? ""));
  const options = args.slice(0, count).map(constant).join("");
  const words = args.slice(count);
  if (/^-[neE]+$/.test(constant(words[0] ?? []) ?? "")) throw new Untranslatable("this option of echo");
  // Without -e, the option `xpg_echo` decides what a backslash means.
  const text = eachPiece(
    words.flatMap((word, i) => (i === 0 ? word : [...literal(" "), ...word])),
    options.includes("e") ? unescaped : withoutBackslash,
  );
  return options.includes("n") ? text : [...text, ...literal("\n")];
}

export function printf([first = [], ...values]: readonly Text[]): Text {
  const format = known(first, "a format");
  const remaining = [...values];
  const text = format.split(/(%.?)/s).flatMap((part, i) => {
    if (i % 2 === 0) return unescaped(part);
    if (part !== "%s" && part !== "%%") throw new Untranslatable("this format");
    return part === "%s" ? (remaining.shift() ?? []) : literal("%");
  });
  if (remaining.length > 0 || format.startsWith("-")) throw new Untranslatable("this format");
  return text;
}
