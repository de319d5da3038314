// What the stand-ins for commands share: their options, and what they print.
import { constant, fact, known, literal, type Text } from "../../evaluate/text";
import { Untranslatable } from "../../translator";

import type { Test } from "../../tree/build";
import type { Result, Shell } from "./shell";

export const printing = (output: Text, ok: Test = true): Result => ({ output, ok });

export const line = (content: Text): Text => [...content, ...literal("\n")];

/** The letters of the leading options, and the other arguments. */
export function optionsIn(args: readonly Text[], pattern = /^-[a-zA-Z]+$/, endMark = /^--?$/): [string, Text[]] {
  const count = [...args, []].findIndex((arg) => !pattern.test(constant(arg) ?? ""));
  const rest = args.slice(count);
  const options = args.slice(0, count).map(constant).join("");
  const hasEndMark = endMark.test(constant(rest[0] ?? []) ?? "");
  return [options, hasEndMark ? rest.slice(1) : rest];
}

const MOVES: Readonly<Record<string, string | undefined>> = {
  UP: "A",
  DO: "B",
  RI: "C",
  LE: "D",
  cuu: "A",
  cud: "B",
  cuf: "C",
  cub: "D",
};

/** `tput`, `echoti` and `echotc`, for a terminal like xterm. */
export function capability(_: Shell, args: readonly Text[]): Result {
  const [name, n] = args.map((arg) => known(arg, "a colour"));
  const styleCode = {
    bold: "1",
    sgr0: "0",
    smul: "4",
    rmul: "24",
    smso: "7",
    rmso: "27",
    rev: "7",
    dim: "2",
    setaf: `38;5;${n}`,
    setab: `48;5;${n}`,
  }[name];
  if (styleCode !== undefined) return printing(literal(`\x1b[${styleCode}m`));
  if (MOVES[name] !== undefined) return printing(literal(`\x1b[${n}${MOVES[name]}`));
  if (name === "cols") return printing(line(fact("columns")));
  throw new Untranslatable(`the terminal's ${name}`);
}
