// The first of bash's two rounds over a prompt: its backslash escapes.

import { call, type Expression, localTime } from "../tree/build";
import { branch, code, type Piece, text } from "../tree/outline";
import { shellCall } from "./commands";
import type { Context } from "./context";

/** One character for the second round, or something that it must not look into. */
export interface Atom {
  /** Empty if there are pieces. */
  readonly char: string;
  readonly pieces: readonly Piece[];
  /** Where it stands in the source. */
  readonly at: number;
  readonly end: number;
  /** It is an escape that another format adds to PS1, such as generate-prompt's `\pR`. */
  readonly isInstruction: boolean;
}

/** Recognises the escapes that another format adds to PS1. */
export type Instructions = (source: string, at: number) => { length: number; pieces: readonly Piece[] } | null;

const CHARACTERS = new Map(
  Object.entries({ a: "\x07", e: "\x1b", n: "\n", r: "\r", "\\": "\\", "[": "\x01", "]": "\x02" }),
);
const FACTS = new Map(
  Object.entries({
    u: call("user"),
    h: call("host"),
    H: call("hostname"),
    w: call("dir"),
    W: call("basename", call("dir")),
    j: call("jobs"),
    "!": call("history-number"),
    d: localTime("%a %b %d"),
    t: localTime("%H:%M:%S"),
    T: localTime("%I:%M:%S"),
    "@": localTime("%I:%M %p"),
    A: localTime("%H:%M"),
    v: call("match", call("tool-version", "bash"), "^[0-9]+[.][0-9]+"),
    V: call("tool-version", "bash"),
  }),
);

export const PROMPT_SIGN = branch(call("is-root"), [text("#")], [text("$")]);

export function decodeEscapes(source: string, context: Context, instructions: Instructions): Atom[] {
  const atoms: Atom[] = [];
  const isLeftToBash = (letter: string): boolean =>
    letter === "l" || (letter === "w" && Number(context.setting("PROMPT_DIRTRIM")) > 0);
  let at = 0;
  const add = (length: number, content: string | readonly Piece[], isInstruction = false): void => {
    const char = typeof content === "string" ? content : "";
    const pieces = typeof content === "string" ? [] : content;
    atoms.push({ char, pieces, at, end: at + length, isInstruction });
    at += length;
  };
  while (at < source.length) {
    const instruction = instructions(source, at);
    const letter = source[at] === "\\" && instructions(source, at + 1) === null ? source.charAt(at + 1) : "";
    const octal = letter === "" ? "" : source.slice(at + 1, at + 4);
    if (instruction !== null) add(instruction.length, instruction.pieces, true);
    else if (CHARACTERS.has(letter)) add(2, CHARACTERS.get(letter) as string);
    // Outside a prompt, bash counts one command less.
    else if (letter === "#") add(2, [shellCall(`p='\\#'; printf %s "$((\${p@P} + 1))"`, context, "\\#")]);
    else if (isLeftToBash(letter)) add(2, [shellCall(`p='\\${letter}'; printf %s "\${p@P}"`, context, `\\${letter}`)]);
    else if (FACTS.has(letter)) add(2, [code(FACTS.get(letter) as Expression)]);
    else if (letter === "$") add(2, [PROMPT_SIGN]);
    else if (letter === "s") add(2, [text("bash")]);
    else if (/^[0-7]+$/.test(octal)) add(1 + octal.length, byteAsCharacter(Number.parseInt(octal, 8) & 255));
    else if (letter === "D" && source[at + 2] === "{") {
      const closeAt = source.indexOf("}", at);
      const format = source.slice(at + 3, closeAt < 0 ? source.length : closeAt);
      add(format.length + 4, [code(localTime(format || "%X"))]);
    } else add(1, source[at]);
  }
  return atoms;
}

/** A byte of a UTF-8 sequence is kept as `system/bytes` keeps it, until its neighbours join it. */
function byteAsCharacter(byte: number): string | Piece[] {
  return byte === 0 ? [] : String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte);
}
