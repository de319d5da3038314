// Short hashes, for the names and checksums of cache entries.
export const HASH_LENGTH = 13;

export function hashOf(content: string | Uint8Array): string {
  return Bun.hash(content).toString(36).padStart(HASH_LENGTH, "0");
}
