// Unpacks a zlib stream. A stream can grow a thousandfold, so the caller bounds its size.
/** Null if it is damaged. Bytes after the stream's end are ignored. */
export function inflate(stream: Uint8Array): Uint8Array | null {
  try {
    return Bun.inflateSync(stream.slice(2));
  } catch {
    return null;
  }
}
