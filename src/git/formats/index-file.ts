// Reads git's index: which paths are tracked, and how. Judging the files is left to git.
import { files } from "../../system";
import { bigEndian, compareBytes, decode, encode, NO_BYTES } from "../../system/bytes";
import { readBytes, stampOf } from "../../system/io";

const MAX_INDEX_BYTES = 1024 * 1024 * 1024;
export const HEADER = 12;
/** The fields before an entry's object id: its times, inode, mode, owner and size. */
const STAT_FIELDS = 40;
/** The byte of an entry's mode whose upper half is its type. */
const TYPE_AT = 26;
const LONG_NAME = 0xfff;
/** Types of entry. */
const GITLINK = 0o16;
const FOLDER = 0o04;
/** Bits of the first byte of an entry's flags. */
const ASSUME_VALID = 0x80;
const EXTENDED = 0x40;
const STAGE = 0x30;
/** Bits of the first byte of an entry's extended flags. */
const SKIP_WORKTREE = 0x40;
const INTENT_TO_ADD = 0x20;

export interface Gitlink {
  readonly path: string;
  /** It is marked as unchanged, or as left out of a sparse checkout. */
  readonly mark: "assume-unchanged" | "skip-worktree" | null;
}

/** Index version 4 leaves out the prefix that a name shares with the one before. This rewrites it as version 3. */
function withFullNames(bytes: Uint8Array, idLength: number): Uint8Array | null {
  let out = new Uint8Array(bytes.length * 2);
  out.set(bytes.subarray(0, HEADER));
  let from = HEADER;
  let to = HEADER;
  let lastName = 0;
  let lastLength = 0;
  for (let remaining = bigEndian(bytes, 8, 4); remaining > 0; remaining--) {
    const fixed = STAT_FIELDS + idLength + ((bytes[from + STAT_FIELDS + idLength] & EXTENDED) === 0 ? 2 : 4);
    let at = from + fixed;
    let dropped = bytes[at] & 0x7f;
    while (bytes[at++] >= 0x80) dropped = (dropped + 1) * 128 + (bytes[at] & 0x7f);
    const kept = lastLength - dropped;
    const end = bytes.indexOf(0, at);
    if (!(kept >= 0 && end >= 0) || kept + end - at >= LONG_NAME || to > MAX_INDEX_BYTES) return null;
    if (to + 2 * LONG_NAME > out.length) out = new Uint8Array(out.buffer.transfer(2 * out.length + 2 * LONG_NAME));
    for (let i = 0; i < fixed; i++) out[to + i] = bytes[from + i];
    out.copyWithin(to + fixed, lastName, lastName + kept);
    lastName = to + fixed;
    for (lastLength = kept; at < end; ) out[lastName + lastLength++] = bytes[at++];
    to += (fixed + lastLength + 8) & ~7;
    from = end + 1;
  }
  out = new Uint8Array(out.buffer.transfer(to + bytes.length - from));
  out.set(bytes.subarray(from), to);
  return out;
}

function markOf(flags: number, extendedFlags: number): Gitlink["mark"] {
  if ((flags & ASSUME_VALID) !== 0) return "assume-unchanged";
  return (extendedFlags & SKIP_WORKTREE) !== 0 ? "skip-worktree" : null;
}

/** An index as it was at one moment. Its entries are sorted by path, and named by their position. */
export class IndexFile {
  readonly gitlinks: Gitlink[] = [];
  /** It lists some folders as one entry each. */
  isSparse = false;
  /** After `git add -N`, git pairs up paths in the work tree, so none can be judged alone. */
  hasIntentToAdd = false;
  /** Where each entry starts, and then where the last one ends. */
  readonly offsets: Uint32Array;
  /** The extension that records the ids of folders; empty if there is none. */
  trees: Uint8Array = NO_BYTES;
  private readonly flagsAt: number;

  private constructor(
    readonly bytes: Uint8Array,
    readonly count: number,
    readonly idLength: number,
    /** The file's stamp, and when it was written. */
    readonly stamp: string,
    readonly modified: number,
  ) {
    this.offsets = new Uint32Array(count + 1);
    this.flagsAt = STAT_FIELDS + idLength;
  }

  /** Null if the index is unreadable, damaged or split in two, and so not understood. */
  static read(path: string, idLength: number): IndexFile | null {
    const info = files.stat(path);
    if (info === null) return files.isMissing(path) ? new IndexFile(NO_BYTES, 0, idLength, "", 0) : null;
    const stored = readBytes(path, MAX_INDEX_BYTES, info);
    if (stored === null || decode(stored.subarray(0, 4)) !== "DIRC") return null;
    const version = bigEndian(stored, 4, 4);
    const count = bigEndian(stored, 8, 4);
    if (!(version >= 2 && version <= 4 && count * STAT_FIELDS < stored.length)) return null;
    const bytes = version === 4 ? withFullNames(stored, idLength) : stored;
    const index = bytes && new IndexFile(bytes, count, idLength, stampOf(info), info.modified);
    return index?.scan() ? index : null;
  }

  private scan(): boolean {
    const { bytes, offsets, count, flagsAt } = this;
    let at = HEADER;
    for (let i = 0; i < count; i++) {
      offsets[i] = at;
      const flags = bytes[at + flagsAt];
      const extendedFlags = (flags & EXTENDED) === 0 ? 0 : bytes[at + flagsAt + 2];
      const length = (flags & 0xf) * 256 + bytes[at + flagsAt + 1];
      const size = flagsAt + ((flags & EXTENDED) === 0 ? 2 : 4) + length;
      if (length === LONG_NAME || bytes[at + size] !== 0) return false;
      const type = bytes[at + TYPE_AT] >> 4;
      if (type === GITLINK && (flags & STAGE) === 0) {
        this.gitlinks.push({ path: this.pathOf(i), mark: markOf(flags, extendedFlags) });
      }
      if (type === FOLDER) this.isSparse = true;
      if ((extendedFlags & INTENT_TO_ADD) !== 0) this.hasIntentToAdd = true;
      at += (size + 8) & ~7;
    }
    offsets[count] = at;
    const end = bytes.length - this.idLength;
    for (; at + 8 <= end; at += 8 + bigEndian(bytes, at + 4, 4)) {
      const name = decode(bytes.subarray(at, at + 4));
      if (name === "link") return false;
      if (name === "TREE") this.trees = bytes.subarray(at + 8, at + 8 + bigEndian(bytes, at + 4, 4));
    }
    return at === end;
  }

  nameOf(entry: number): Uint8Array {
    const at = this.offsets[entry] + this.flagsAt;
    const start = at + ((this.bytes[at] & EXTENDED) === 0 ? 2 : 4);
    return this.bytes.subarray(start, start + (this.bytes[at] & 0xf) * 256 + this.bytes[at + 1]);
  }

  pathOf(entry: number): string {
    return decode(this.nameOf(entry));
  }

  /** The first entry whose path is not before this one. */
  firstFrom(path: string): number {
    const wanted = encode(path);
    let low = 0;
    let high = this.count;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (compareBytes(this.nameOf(middle), wanted) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Whether the path is tracked, as a file or a link. */
  hasFile(path: string): boolean {
    const entry = this.firstFrom(path);
    return (
      entry < this.count && this.pathOf(entry) === path && this.bytes[this.offsets[entry] + TYPE_AT] >> 4 !== GITLINK
    );
  }

  /** Whether a tracked path lies below this folder. */
  hasFolder(path: string): boolean {
    const entry = this.firstFrom(`${path}/`);
    return entry < this.count && this.pathOf(entry).startsWith(`${path}/`);
  }
}
