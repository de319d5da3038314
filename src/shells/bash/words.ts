// Writes any text as code for bash, and for zsh, which reads the same.
import { decode, encode } from "../../system/bytes";
import type { Fields } from "../shell";

const BANG = 0x21;
const QUOTE = 0x27;
const ZERO = 0x30;
const BACKSLASH = 0x5c;

/** A word for bash or zsh. It is all ASCII, so its length and meaning are the same in every locale. */
export function shellWord(text: string): string {
  if (text === "") return "''";
  const bytes = encode(text);
  const word = new Uint8Array(bytes.length * 4);
  let length = 0;
  for (const byte of bytes) {
    const isPlain = byte >= 0x20 && byte < 0x7f && byte !== QUOTE && byte !== BACKSLASH && byte !== BANG;
    word[length++] = isPlain ? byte : BACKSLASH;
    if (!isPlain) for (let shift = 6; shift >= 0; shift -= 3) word[length++] = ZERO + ((byte >> shift) & 7);
  }
  return `$'${decode(word.subarray(0, length))}'`;
}

export const shellWords = (texts: readonly string[]): string => texts.map(shellWord).join(" ");

/** One line, which gives each field to a variable such as `_subline_left`. */
export function assignments(fields: Fields, prefix = "_subline_"): string {
  const words = Object.keys(fields).map((name) => `${prefix}${name}=${shellWord(fields[name])}`);
  return `${words.join(" ")}\n`;
}

/** See `ShellKind.instant`. */
export function instantLine(shell: string, program: string, words: string): string {
  const isIntact = `-f $_subline_f && -O $_subline_f && $(<"$_subline_f") == '# subline'*'# end'`;
  const file = `\${XDG_CACHE_HOME:-~/.cache}/subline/instant/${shell}`;
  return `{ _subline_f=${file}; [[ ${isIntact} ]] && source "$_subline_f" || eval "$(${program} ${words})"; } 2>/dev/null`;
}

/** See `ShellKind.ifInstalled`. Every sh reads it. */
export function ifInstalled(program: string, then: string, otherwise: string): string {
  const test = `command -v ${program} >/dev/null`;
  return then === ""
    ? `if ! ${test}; then ${otherwise}; fi`
    : `if ${test}; then ${then}; ${otherwise && `else ${otherwise}; `}fi`;
}
