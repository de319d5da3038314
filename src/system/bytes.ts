// Converts between bytes and text without loss.
// Names on disk need not be UTF-8. Each stray byte is kept as a lone surrogate from U+DC80 to U+DCFF,
// so a name survives the way back to the system. The renderer shows those as U+FFFD.

const STRAY = 0xdc00;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = new TextEncoder();

export function decode(bytes: Uint8Array): string {
  const text = decoder.decode(bytes);
  return text.includes("\ufffd") ? decodeWithStrays(bytes) : text;
}

function decodeWithStrays(bytes: Uint8Array): string {
  let text = "";
  let start = 0;
  for (let at = 0; at < bytes.length; ) {
    const length = sequenceLength(bytes, at);
    if (length === 0) {
      text += decoder.decode(bytes.subarray(start, at)) + String.fromCharCode(STRAY + bytes[at]);
      start = at + 1;
    }
    at += length || 1;
  }
  return text + decoder.decode(bytes.subarray(start));
}

/** The length of the valid UTF-8 sequence there, or 0. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  let length = 2;
  if (lead >= 0xe0) length = lead < 0xf0 ? 3 : 4;
  const second = bytes[at + 1];
  const isOverlong = (lead === 0xe0 && second < 0xa0) || (lead === 0xf0 && second < 0x90);
  const isSurrogate = lead === 0xed && second > 0x9f;
  const isPastUnicode = lead === 0xf4 && second > 0x8f;
  if (isOverlong || isSurrogate || isPastUnicode) return 0;
  for (let i = 1; i < length; i++) if (!(bytes[at + i] >= 0x80 && bytes[at + i] <= 0xbf)) return 0;
  return length;
}

export function encode(text: string): Uint8Array {
  if (text.isWellFormed()) return encoder.encode(text);
  const pieces: Uint8Array[] = [];
  for (const char of text) {
    const stray = char.charCodeAt(0) - STRAY;
    pieces.push(stray >= 0x80 && stray <= 0xff ? new Uint8Array([stray]) : encoder.encode(char));
  }
  return concatBytes(pieces);
}

export function concatBytes(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  let length = 0;
  for (const piece of pieces) length += piece.length;
  const result = new Uint8Array(length);
  let at = 0;
  for (const piece of pieces) {
    result.set(piece, at);
    at += piece.length;
  }
  return result;
}

export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

export function bigEndian(bytes: Uint8Array, at: number, length: number): number {
  let value = 0;
  for (let i = 0; i < length; i++) value = value * 256 + bytes[at + i];
  return value;
}

export const NO_BYTES = new Uint8Array(0);

/** The text of a file that may start with a byte order mark, as those from Windows tools do. */
export function decodeMarked(bytes: Uint8Array): string {
  const mark = bigEndian(bytes, 0, 2);
  if (mark !== 0xfffe && mark !== 0xfeff)
    return decode(bigEndian(bytes, 0, 3) === 0xefbbbf ? bytes.subarray(3) : bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let at = 2; at + 1 < bytes.length; at += 2) text += String.fromCharCode(view.getUint16(at, mark === 0xfffe));
  return text.toWellFormed();
}
