// Quotes any text as one word of a shell's own language.
import { decode, encode } from "../system/bytes";

const [BANG, QUOTE, ZERO, BACKSLASH] = [0x21, 0x27, 0x30, 0x5c];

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

export const fishWord = (text: string): string => `'${text.replaceAll("\\", "\\\\").replaceAll("'", "\\'")}'`;
export const posixWord = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
export const elvishWord = (text: string): string => `'${text.replaceAll("'", "''")}'`;
export const nuWord = (text: string): string => `"${text.replaceAll("\\", "\\\\").replaceAll('"', '\\"')}"`;
export const pythonWord = (text: string): string => JSON.stringify(text);

/** It survives being split at spaces and joined again, as `eval` does to a command's output. A line break would not. */
export const tcshWord = (text: string): string => text.replace(/[^\w/.=+,:\-\u0080-\uffff]/g, "\\$&") || "''";
