// Encodes bytes for use in an address.

/** Percent-encodes all but letters, digits and the given characters. */
export function percentEncode(bytes: Uint8Array, kept: string): string {
  let encoded = "";
  for (const byte of bytes) {
    const char = String.fromCharCode(byte);
    const isPlain = (byte >= 48 && byte <= 57) || ((byte | 32) >= 97 && (byte | 32) <= 122) || kept.includes(char);
    encoded += isPlain ? char : `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  }
  return encoded;
}
