// Cuts down the index's record of tree ids to go with an excerpt.
//
// `git status` walks every folder of HEAD that the index does not record as unchanged, whichever paths it was asked
// about. So each folder keeps its id, with the number of entries that the excerpt has of it, which must be at least one.
// That changes how long git takes, not its answer.
import { concatBytes, decode, encode, NO_BYTES } from "../../system/bytes";
import type { IndexFile } from "./index-file";

const MAX_DEPTH = 256;
const SPACE = 32;
const NEWLINE = 10;
const MINUS = 45;
const ZERO = 48;

export interface RecordedFolder {
  /** Ends in a slash; the top is the empty string. */
  readonly path: string;
  /** As it is stored, with its final zero. */
  readonly name: Uint8Array;
  /** Null if the folder has changed since git last made a tree of it. */
  readonly id: Uint8Array | null;
  /** How many of the folders that follow lie directly in it. */
  readonly children: number;
}

/**
 * The recorded folders in their order, without those below a folder that has an id and is not needed.
 * None if the index has no such record, or a damaged one.
 */
export function recordedFolders(index: IndexFile, isNeeded: (folder: string) => boolean): RecordedFolder[] {
  const { trees, idLength } = index;
  const folders: RecordedFolder[] = [];
  let at = 0;

  /** A folder is its name, its number of entries or -1, its number of folders, its id unless -1, and those folders. */
  const visit = (parent: string | null, depth: number): boolean => {
    const start = at;
    while (at < trees.length && trees[at] !== 0) at++;
    const nameEnd = at++;
    const hasId = trees[at] !== MINUS;
    while (at < trees.length && trees[at] !== SPACE) at++;
    let children = 0;
    while (++at < trees.length && trees[at] !== NEWLINE) children = children * 10 + trees[at] - ZERO;
    at += hasId ? idLength + 1 : 1;
    if (at > trees.length || depth > MAX_DEPTH) return false;
    let path = parent === null || depth === 0 ? parent : `${parent}${decode(trees.subarray(start, nameEnd))}/`;
    if (path !== null) {
      const id = hasId && index.hasFolder(path.slice(0, -1)) ? trees.subarray(at - idLength, at) : null;
      const isPruned = id !== null && !isNeeded(path);
      folders.push({ path, name: trees.subarray(start, nameEnd + 1), id, children: isPruned ? 0 : children });
      if (isPruned) path = null;
    }
    for (; children > 0; children--) if (!visit(path, depth + 1)) return false;
    return true;
  };

  return visit("", 0) ? folders : [];
}

/** The id of the tree that the whole index amounts to; null if that is not recorded. */
export function recordedTree({ trees, idLength }: IndexFile): string | null {
  const start = trees.indexOf(NEWLINE) + 1;
  const isRecorded = trees[0] === 0 && trees[1] !== MINUS && start > 0 && start + idLength <= trees.length;
  return isRecorded ? trees.subarray(start, start + idLength).toHex() : null;
}

/** The extension as it is stored, with its header. */
export function treeRecordOf(folders: readonly RecordedFolder[], entriesIn: (folder: string) => number): Uint8Array {
  if (folders.length === 0) return NO_BYTES;
  const parts = folders.flatMap(({ path, name, id, children }) =>
    id === null ? [name, encode(`-1 ${children}\n`)] : [name, encode(`${entriesIn(path)} ${children}\n`), id],
  );
  const bytes = concatBytes([encode("TREE\0\0\0\0"), ...parts]);
  new DataView(bytes.buffer, bytes.byteOffset).setUint32(4, bytes.length - 8);
  return bytes;
}
