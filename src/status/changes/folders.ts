// The watches on a tree of folders.
import { under } from "../../system/paths";
import type { Cancel, EventSource, FolderListener, WatchFailure } from "../../system/types";

interface Folder {
  /** Null if the folder is known but not watched. */
  readonly stop: Cancel | null;
  readonly children: Set<string>;
}

export const parentIn = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf("/")));
export const pathIn = (folder: string, name: string): string => (folder === "" ? name : `${folder}/${name}`);

/** The watches on a tree of folders, by their paths below its root. The root itself is "". */
export class Folders {
  private readonly known = new Map<string, Folder>();
  /** The folders that are left unwatched on purpose. */
  readonly skipped = new Set<string>();

  constructor(
    private readonly root: string,
    private readonly source: EventSource,
    private readonly budget: number,
    private readonly listenerFor: (folder: string) => FolderListener,
  ) {}

  absolute(path: string): string {
    return path === "" ? this.root : under(this.root, path);
  }

  has(path: string): boolean {
    return this.known.has(path);
  }

  isWatched(path: string): boolean {
    return (this.known.get(path)?.stop ?? null) !== null;
  }

  watch(path: string): WatchFailure | null {
    const stop = this.source.watch(this.absolute(path), this.budget, this.listenerFor(path));
    if (typeof stop === "string") return stop;
    this.add(path, stop);
    return null;
  }

  skip(path: string): void {
    this.add(path, null);
    this.skipped.add(path);
  }

  /** `stop` is called when the folder is dropped. */
  add(path: string, stop: Cancel | null): void {
    this.drop(path);
    this.known.set(path, { stop, children: new Set() });
    if (path !== "") this.known.get(parentIn(path))?.children.add(path);
  }

  /** Forgets the folder and all below it. */
  drop(path: string): void {
    const folder = this.known.get(path);
    if (folder === undefined) return;
    for (const child of folder.children) this.drop(child);
    folder.stop?.();
    this.known.delete(path);
    this.skipped.delete(path);
    this.known.get(parentIn(path))?.children.delete(path);
  }
}
