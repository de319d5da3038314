// Looks a ref up in the packed-refs file.
import { compareBytes, decode, encode } from "../../system/bytes";
import { type OpenFile, withFile } from "../../system/io";
import { isObjectId } from "../discover";

const WINDOW = 4096;
const MAX_SCAN = 64 * 1024 * 1024;
const NEWLINE = 10;
const SPACE = 32;
const CARET = 94;

/** The name in the first whole record that starts after that position, or null. */
function nameAfter(file: OpenFile, position: number): Uint8Array | null {
  const bytes = file.read(position, WINDOW);
  let start = bytes.indexOf(NEWLINE) + 1;
  if (start > 0 && bytes[start] === CARET) start = bytes.indexOf(NEWLINE, start) + 1;
  const end = start === 0 ? -1 : bytes.indexOf(NEWLINE, start);
  return end < 0 ? null : bytes.subarray(bytes.indexOf(SPACE, start) + 1, end);
}

/** Halves a sorted file until little is left to read, so the time barely grows with its size. */
export function findPackedRef(path: string, name: string): string | null {
  return withFile(path, (file) => {
    let low = 0;
    let high = file.size;
    if (high > WINDOW && decode(file.read(0, 256)).split("\n")[0].includes(" sorted ")) {
      const wanted = encode(name);
      while (high - low > WINDOW) {
        const middle = Math.floor((low + high) / 2);
        const found = nameAfter(file, middle);
        if (found !== null && compareBytes(found, wanted) <= 0) low = middle;
        else high = middle;
      }
    }
    const text = decode(file.read(low, Math.min(high - low + WINDOW, MAX_SCAN)));
    const end = text.indexOf(` ${name}\n`);
    const id = end < 0 ? "" : text.slice(text.lastIndexOf("\n", end) + 1, end);
    return isObjectId(id) ? id : null;
  });
}
