// Tells when a write may have changed other paths too. A file with hard links is reported under one of its names only.
import { files } from "../../system";
import { parentOf } from "../../system/paths";
import type { Change } from "../../system/types";

const MAX_REMEMBERED = 4096;
const MAX_SEARCHED = 2000;

export class HardLinks {
  /** Files that had one name when they were last written, such as an editor's swap file. */
  private readonly singlyLinked = new Set<string>();

  /** Whether this change to the file may also be a change to one of another name. */
  mayReachOthers(path: string, kind: Change["kind"]): boolean {
    const info = kind === "lost" ? null : files.lstat(path);
    const isLinked = info !== null && info.kind !== "folder" && info.links > 1;
    if (isLinked || this.singlyLinked.size > MAX_REMEMBERED) this.singlyLinked.clear();
    if (kind === "placed") this.singlyLinked.delete(path);
    if (kind === "placed" || kind === "touched") return isLinked && kind === "touched";
    // A file that is gone no longer tells how many names it had.
    if (info === null) return !this.singlyLinked.has(path);
    if (!isLinked) this.singlyLinked.add(path);
    return isLinked;
  }
}

/**
 * Whether a file with another name may have been written in this new folder, before a watch stood on it: one is there,
 * or something has left, as the folder is newer than its own making and all that it holds.
 */
export function mayHoldHardLinks(folder: string): boolean {
  let entriesLeft = MAX_SEARCHED;
  const search = (path: string, made: number): boolean => {
    const info = files.lstat(path);
    const entries = files.list(path, MAX_SEARCHED);
    if (info === null || entries === null) return true;
    let newest = made;
    for (const { name, isFolder } of entries) {
      entriesLeft--;
      const entry = entriesLeft < 0 ? null : files.lstat(`${path}/${name}`);
      if (entry === null || (isFolder ? search(`${path}/${name}`, info.modified) : entry.links > 1)) return true;
      newest = Math.max(newest, entry.changed);
    }
    return info.modified > newest;
  };
  return search(folder, files.lstat(parentOf(folder))?.modified ?? 0);
}
