// Finds where two indexes differ, and cuts from an index the part that a status of a few paths needs.
import { bigEndian, compareBytes, encode } from "../../system/bytes";
import { HEADER, type IndexFile } from "./index-file";
import { recordedFolders, treeRecordOf } from "./index-trees";
import { isInScope } from "./status";

export const RULE_FILES = [".gitignore", ".gitattributes", ".gitmodules"];
/** Where an entry has the seconds of its file's last change. */
const MODIFIED = 8;

const wordsOf = ({ bytes }: IndexFile): Int32Array => new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);

const BLOCK_WORDS = 1024;

const blockAt = ({ buffer, byteOffset }: Int32Array, at: number): Uint8Array =>
  new Uint8Array(buffer, byteOffset + 4 * at, 4 * BLOCK_WORDS);

/** How many words two arrays of one length start with alike. Whole blocks are compared natively, which is far quicker. */
function commonLength(a: Int32Array, b: Int32Array): number {
  let same = 0;
  while (same + BLOCK_WORDS <= a.length && Buffer.compare(blockAt(a, same), blockAt(b, same)) === 0)
    same += BLOCK_WORDS;
  while (same < a.length && a[same] === b[same]) same++;
  return same;
}

/** The paths whose entries came, went or changed in any way; null if there are more than `limit`. */
export function differingPaths(before: IndexFile, after: IndexFile, limit: number): Set<string> | null {
  const paths = new Set<string>();
  const oldWords = wordsOf(before);
  const newWords = wordsOf(after);
  for (let i = 0, j = 0; i < before.count || j < after.count; ) {
    // Entries start and end on whole words, and most are the same: skip to the first word that differs.
    const from = before.offsets[i] >> 2;
    const to = after.offsets[j] >> 2;
    const maxWords = Math.min((before.offsets[before.count] >> 2) - from, (after.offsets[after.count] >> 2) - to);
    const sameWords = commonLength(oldWords.subarray(from, from + maxWords), newWords.subarray(to, to + maxWords));
    while (i < before.count && j < after.count && before.offsets[i + 1] >> 2 <= from + sameWords) {
      i++;
      j++;
    }
    if (i === before.count && j === after.count) break;
    let order: number;
    if (i === before.count) order = 1;
    else if (j === after.count) order = -1;
    else order = compareBytes(before.nameOf(i), after.nameOf(j));
    paths.add(order <= 0 ? before.pathOf(i) : after.pathOf(j));
    if (paths.size > limit) return null;
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  return paths;
}

/** The folders above these paths, each with a final slash, and the top as the empty string. */
function foldersAbove(scopes: Iterable<string>): Set<string> {
  const folders = new Set([""]);
  for (const scope of scopes) {
    for (let at = scope.indexOf("/"); at >= 0; at = scope.indexOf("/", at + 1)) folders.add(scope.slice(0, at + 1));
  }
  return folders;
}

/** A run of entries, as a start and an end. */
type Range = [number, number];

/** The entries below a folder. "0" is the character after the slash. */
const rangeBelow = (index: IndexFile, path: string): Range => [
  index.firstFrom(`${path}/`),
  index.firstFrom(`${path}0`),
];

/** The entries that an excerpt needs, in order and without overlaps. */
function rangesFor(
  index: IndexFile,
  scopes: Iterable<string>,
  above: ReadonlySet<string>,
  withIds: readonly string[],
): Range[] {
  const ranges: Range[] = [];
  const addPath = (path: string): void => {
    ranges.push([index.firstFrom(path), index.firstFrom(`${path}\0`)]);
  };
  for (const scope of scopes) {
    addPath(scope);
    ranges.push(rangeBelow(index, scope));
  }
  // One entry below a folder tells git that the folder is tracked.
  for (const folder of [...withIds, ...[...above].filter((path) => index.hasFolder(path.slice(0, -1)))]) {
    const first = index.firstFrom(folder);
    ranges.push([first, first + 1]);
  }
  // Git takes a rule file from the index where the work tree lacks it.
  for (const folder of above) for (const name of RULE_FILES) addPath(folder + name);
  const disjoint: Range[] = [];
  for (const [start, end] of ranges.sort((a, b) => a[0] - b[0])) {
    const from = Math.max(start, disjoint.at(-1)?.[1] ?? 0);
    if (from < end) disjoint.push([from, end]);
  }
  return disjoint;
}

/** How many entries of the ranges lie within `outer`. */
function countWithin(ranges: readonly Range[], outer: Range): number {
  let count = 0;
  for (const range of ranges) {
    if (range[0] >= outer[1]) break;
    if (range[1] > outer[0]) count += Math.min(range[1], outer[1]) - Math.max(range[0], outer[0]);
  }
  return count;
}

/**
 * An index on which a status of these paths gives the same as on the whole one. Git then neither reads the other
 * entries nor matches each against each path, which is most of its work in a large repository.
 */
export function excerptOf(index: IndexFile, scopes: ReadonlySet<string>): Uint8Array {
  const { bytes, offsets } = index;
  const above = foldersAbove(scopes);
  const folders = recordedFolders(index, (folder) => above.has(folder) || isInScope(folder.slice(0, -1), scopes));
  const withIds = folders.flatMap(({ path, id }) => (id === null ? [] : [path]));
  const ranges = rangesFor(index, scopes, above, withIds);
  const trees = treeRecordOf(folders, (folder) => countWithin(ranges, rangeBelow(index, folder.slice(0, -1))));
  const size = ranges.reduce((sum, [start, end]) => sum + offsets[end] - offsets[start], HEADER);
  // The checksum at the end stays zero, which git does not check.
  const excerpt = new Uint8Array(size + trees.length + index.idLength);
  excerpt.set(trees, size);
  const view = new DataView(excerpt.buffer);
  let at = HEADER;
  let count = 0;
  for (const [start, end] of ranges) {
    excerpt.set(bytes.subarray(offsets[start], offsets[end]), at);
    for (let entry = start; entry < end; entry++) {
      // Git distrusts the times of a file that is as new as the index. The excerpt is newer, so it must say so itself.
      const isRacy = bigEndian(bytes, offsets[entry] + MODIFIED, 4) >= Math.floor(index.modified / 1000);
      if (isRacy) view.setUint32(at + offsets[entry] - offsets[start] + MODIFIED, 0);
    }
    at += offsets[end] - offsets[start];
    count += end - start;
  }
  excerpt.set(encode("DIRC\0\0\0\x03"));
  view.setUint32(8, count);
  return excerpt;
}
