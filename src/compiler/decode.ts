// Turns a script file's bytes into text, and back.
import { MAX_SCRIPT_BYTES } from "../../vm/limits";
import { Diagnostic, type Source } from "./diagnostic";

const SAVE_AS = "save it as UTF-8";

const startsWith = (bytes: Uint8Array, ...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);

function encodingOf(bytes: Uint8Array): string {
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  return startsWith(bytes, 0xfe, 0xff) ? "utf-16be" : "utf-8";
}

/** A script file's bytes as text with LF line ends, whichever way an editor saved it. */
export function decodeSource(name: string, bytes: Uint8Array): Source {
  const fail = (text: string, at: number, message: string): never => {
    throw new Diagnostic({ name, text }, at, message);
  };
  if (bytes.length > MAX_SCRIPT_BYTES) fail("", 0, "the script is larger than 1 MiB");
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff))
    fail("", 0, `the file is UTF-32; ${SAVE_AS}`);

  const encoding = encodingOf(bytes);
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

export function withUnixLineEnds(text: string): string {
  return text.includes("\n") ? text.replaceAll("\r\n", "\n") : text.replaceAll("\r", "\n");
}

export function withLineEndsOf(model: string, text: string): string {
  if (model.includes("\r\n")) return text.replaceAll("\n", "\r\n");
  return model.includes("\r") && !model.includes("\n") ? text.replaceAll("\n", "\r") : text;
}

/** The text in the model's encoding, with its line ends and its byte-order mark. */
export function encodeLike(model: Uint8Array, text: string): Uint8Array {
  const encoding = encodingOf(model);
  const mark = encoding !== "utf-8" || startsWith(model, 0xef, 0xbb, 0xbf) ? "\ufeff" : "";
  const content = mark + withLineEndsOf(new TextDecoder(encoding as "utf-8").decode(model), text);
  if (encoding === "utf-8") return new TextEncoder().encode(content);
  return encoding === "utf-16le" ? Buffer.from(content, "utf16le") : Buffer.from(content, "utf16le").swap16();
}
