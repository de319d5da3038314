// The cache folder: small entries that are private, checksummed and bounded.
import { BUILD_ID } from "../build";
import { files, self } from "../system";
import { concatBytes, decode, encode } from "../system/bytes";
import type { Environment } from "../system/environment";
import { baseFolder, makeFolders, readBytes, replaceFile, writeNew } from "../system/io";
import { parentOf } from "../system/paths";
import type { FileInfo } from "../system/types";
import { HASH_LENGTH, hashOf } from "./hash";

export const MAX_ENTRIES = 256;
const MAX_ENTRY_BYTES = 4 * 1024 * 1024;
const MAX_TOTAL_BYTES = 8 * 1024 * 1024;
/** Sizes are added up only when an entry this large is written, or there are too many. */
const LARGE_ENTRY = 32 * 1024;

/** Bytecode can start programs, so an entry that someone else could have written is never used. */
const isPrivate = (info: FileInfo): boolean => info.owner === self.uid() && (info.mode & 0o022) === 0;

const checksum = (name: string, payload: Uint8Array): string => hashOf(name + hashOf(payload));

/** The cache folder. Whatever goes wrong with it, an entry is just missing. */
export class Store {
  /** Empty if the user has no cache folder. */
  readonly folder: string;

  constructor(environment: Environment) {
    const base = baseFolder(environment, "XDG_CACHE_HOME", ".cache");
    this.folder = base && `${base}/subline`;
  }

  /** The name of the entry for that key. Another build's entries have other names. */
  static name(kind: string, key: string): string {
    return `${kind}-${hashOf(`${BUILD_ID}\0${key}`)}`;
  }

  read(name: string): Uint8Array | null {
    const info = this.info(name);
    const bytes = info !== null && isPrivate(info) ? readBytes(`${this.folder}/${name}`, MAX_ENTRY_BYTES, info) : null;
    if (bytes === null) return null;
    const payload = bytes.subarray(HASH_LENGTH);
    return decode(bytes.subarray(0, HASH_LENGTH)) === checksum(name, payload) ? payload : null;
  }

  readText(name: string): string | null {
    const bytes = this.read(name);
    return bytes && decode(bytes);
  }

  info(name: string): FileInfo | null {
    return this.folder === "" ? null : files.lstat(`${this.folder}/${name}`);
  }

  /** Readers see the old entry or the new one, never a part. */
  write(name: string, content: Uint8Array | string): boolean {
    const payload = typeof content === "string" ? encode(content) : content;
    if (payload.length + HASH_LENGTH > MAX_ENTRY_BYTES || !this.prepare()) return false;
    const written = replaceFile(`${this.folder}/${name}`, concatBytes([encode(checksum(name, payload)), payload]));
    this.prune(payload.length > LARGE_ENTRY);
    return written;
  }

  /** Makes an empty entry, unless there is one: of several processes that try, one succeeds. */
  claim(name: string): boolean {
    return this.prepare() && writeNew(`${this.folder}/${name}`, new Uint8Array(0));
  }

  remove(name: string): void {
    if (this.folder !== "") files.remove(`${this.folder}/${name}`);
  }

  names(): string[] {
    return (this.folder === "" ? [] : (files.list(this.folder, 16 * MAX_ENTRIES) ?? [])).map((entry) => entry.name);
  }

  /** Makes the folder. Under sudo, HOME may be someone else's, and root must leave nothing there. */
  prepare(): boolean {
    if (this.folder === "") return false;
    let nearestExisting = this.folder;
    while (nearestExisting !== "/" && files.stat(nearestExisting) === null) nearestExisting = parentOf(nearestExisting);
    const info = files.stat(nearestExisting);
    if (info === null || info.kind !== "folder") return false;
    if (nearestExisting === this.folder) return info.owner === self.uid();
    return (info.owner === self.uid() || self.uid() !== 0) && makeFolders(this.folder);
  }

  private prune(checkSize: boolean): void {
    const names = this.names();
    if (!checkSize && names.length <= MAX_ENTRIES) return;
    const entries = names.map((name) => ({ name, info: this.info(name) }));
    entries.sort((a, b) => (b.info?.modified ?? 0) - (a.info?.modified ?? 0));
    let total = 0;
    entries.forEach(({ name, info }, rank) => {
      total += info?.size ?? 0;
      if (rank >= MAX_ENTRIES * 0.75 || total > MAX_TOTAL_BYTES) this.remove(name);
    });
  }
}
