// Turns a script file's bytes into text.
import { MAX_SCRIPT_BYTES } from "../../vm/limits";
import { Diagnostic, type Source } from "./diagnostic";

const SAVE_AS = "save it as UTF-8";

/** A script file's bytes as text with LF line ends, whichever way an editor saved it. */
export function decodeSource(name: string, bytes: Uint8Array): Source {
  const fail = (text: string, at: number, message: string): never => {
    throw new Diagnostic({ name, text }, at, message);
  };
  const startsWith = (...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);
  if (bytes.length > MAX_SCRIPT_BYTES) fail("", 0, "the script is larger than 1 MiB");
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) fail("", 0, `the file is UTF-32; ${SAVE_AS}`);

  const encoding = startsWith(0xff, 0xfe) ? "utf-16le" : startsWith(0xfe, 0xff) ? "utf-16be" : "utf-8";
  const decode = (fatal: boolean): string => new TextDecoder(encoding as "utf-8", { fatal }).decode(bytes);
  const text = withUnixLineEnds(decode(false));

  const nul = text.indexOf("\0");
  if (nul >= 0) fail(text, nul, `a NUL byte: the file is UTF-16 without a byte-order mark, or no text; ${SAVE_AS}`);
  const damage = text.indexOf("\ufffd");
  if (damage >= 0) {
    try {
      decode(true);
    } catch {
      fail(text, damage, `this is not valid ${encoding.toUpperCase()}: the file is in another encoding; ${SAVE_AS}`);
    }
  }
  return { name, text };
}

function withUnixLineEnds(text: string): string {
  return text.includes("\n") ? text.replaceAll("\r\n", "\n") : text.replaceAll("\r", "\n");
}
