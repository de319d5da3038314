// Cuts down the index's record of tree ids to go with an excerpt.
//
// `git status` walks every folder of HEAD that the index does not record as unchanged, whichever paths it was asked
// about. So each folder that is left out keeps its id and one entry. That changes how long git takes, not its answer.
import { concatBytes, decode, encode } from "../system/bytes";
import type { IndexFile } from "./index-file";

const MAX_DEPTH = 256;
const [SPACE, NEWLINE, MINUS, ZERO] = [32, 10, 45, 48];

export interface TreeRecord {
  /** The extension as it is stored, with its header. */
  readonly bytes: Uint8Array;
  /** Each of these folders must have exactly one entry in the excerpt. They end in a slash. */
  readonly leftOut: readonly string[];
}

/** `isNeeded` takes a folder with a final slash. Null if the index has no such record, or a damaged one. */
export function treeRecordFor(index: IndexFile, isNeeded: (folder: string) => boolean): TreeRecord | null {
  const { trees, idLength } = index;
  const parts: Uint8Array[] = [];
  const leftOut: string[] = [];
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
    let folder = parent === null || depth === 0 ? parent : `${parent}${decode(trees.subarray(start, nameEnd))}/`;
    if (folder !== null) {
      parts.push(trees.subarray(start, nameEnd + 1));
      if (hasId && !isNeeded(folder) && index.hasFolder(folder.slice(0, -1))) {
        parts.push(encode("1 0\n"), trees.subarray(at - idLength, at));
        leftOut.push(folder);
        folder = null;
      } else parts.push(encode(`-1 ${children}\n`));
    }
    for (; children > 0; children--) if (!visit(folder, depth + 1)) return false;
    return true;
  };

  if (!visit("", 0)) return null;
  const bytes = concatBytes([encode("TREE\0\0\0\0"), ...parts]);
  new DataView(bytes.buffer, bytes.byteOffset).setUint32(4, bytes.length - 8);
  return { bytes, leftOut };
}
