// Watches folders with fs.watch, which on macOS is FSEvents.
//
// There, Bun keeps one stream for all watches, and starts it anew for each that comes or goes, losing what falls between.
// So a whole tree has one recursive watch, which stays for a while after its last use. Events are merged, may be 50 ms
// late, and may be dropped without a word. So an event only names a path, and the file itself says what it is now.
import * as fs from "node:fs";
import { decode } from "../bytes";
import { isAtOrBelow, nameOf, parentOf, under } from "../paths";
import type { Cancel, EventSource, FolderListener, WatchFailure } from "../types";
import { attempt, portableFiles as files, native } from "./files";

const LINGER = 30_000;
/** Milliseconds after which a marker that has not come back is written again. */
const MARKER_PATIENCE = 100;
const MARKER_TRIES = 10;

/** Calls back with a path below the folder, or null if it cannot say which. Throws if it cannot watch. */
export type RawWatch = (folder: string, recursive: boolean, onEvent: (path: string | null) => void) => Cancel;

export const watchWithBun: RawWatch = (folder, recursive, onEvent) => {
  const watcher = fs.watch(native(folder), { recursive, encoding: "buffer" }, (_, path) =>
    onEvent(path?.length ? decode(path) : null),
  );
  watcher.on("error", () => onEvent(null));
  return () => watcher.close();
};

interface Tree {
  readonly inode: number;
  readonly stop: Cancel;
}

export class FolderEvents implements EventSource {
  readonly isReliable = false;
  readonly userLimit = Number.POSITIVE_INFINITY;
  private readonly trees = new Map<string, Tree>();
  private readonly listeners = new Map<string, readonly FolderListener[]>();
  /** Those who wait for a marker, with the number of the first that was written for each. */
  private waiting: { readonly first: number; readonly done: () => void }[] = [];
  private readonly renewals = new Set<string>();
  private written = 0;
  private retry: Timer | undefined;
  private sweep: Timer | undefined;

  /** Throws if the folder for the markers cannot be watched. */
  constructor(
    private readonly markers: string,
    private readonly raw: RawWatch = watchWithBun,
  ) {
    raw(markers, false, (name) => this.markerSeen(name ?? ""));
  }

  watch(folder: string, budget: number, listener: FolderListener): Cancel | WatchFailure {
    const info = files.lstat(folder);
    if (info?.kind !== "folder") return "gone";
    if (this.listeners.size >= budget) return "limit";
    if (!attempt(() => fs.accessSync(native(folder), fs.constants.R_OK) ?? true, false)) return "denied";
    const isCovered = [...this.trees].some(
      ([root, { inode }]) => isAtOrBelow(folder, root) && files.lstat(root)?.inode === inode,
    );
    if (!isCovered && !this.addTree(folder, info.inode)) return "limit";
    this.listeners.set(folder, [...(this.listeners.get(folder) ?? []), listener]);
    return () => {
      const rest = (this.listeners.get(folder) ?? []).filter((other) => other !== listener);
      if (rest.length > 0) this.listeners.set(folder, rest);
      else this.listeners.delete(folder);
      this.sweep ??= setTimeout(() => this.dropUnused(), LINGER);
    };
  }

  catchUp(done: () => void): void {
    this.waiting.push({ first: this.written + 1, done });
    this.writeMarker(MARKER_TRIES);
  }

  private addTree(root: string, inode: number): boolean {
    this.dropTrees((other) => isAtOrBelow(other, root));
    const stop = attempt(() => this.raw(root, true, (path) => this.changed(root, path)), null);
    if (stop !== null) this.trees.set(root, { inode, stop });
    this.restarted();
    return stop !== null;
  }

  /** On Linux, Bun watches a new folder when it sees that come. So after lost events, only a new watch covers them all. */
  private renewLater(root: string): void {
    this.renewals.add(root);
    setTimeout(() => this.renew(), 0);
  }

  private renew(): void {
    for (const root of this.renewals) {
      this.renewals.delete(root);
      const tree = this.trees.get(root);
      if (tree !== undefined) this.addTree(root, tree.inode);
    }
  }

  private dropUnused(): void {
    this.sweep = undefined;
    const used = [...this.listeners.keys()];
    if (this.dropTrees((root) => !used.some((folder) => isAtOrBelow(folder, root)))) this.restarted();
  }

  private dropTrees(isUnwanted: (root: string) => boolean): boolean {
    const unwanted = [...this.trees].filter(([root]) => isUnwanted(root));
    for (const [root, { stop }] of unwanted) {
      stop();
      this.trees.delete(root);
    }
    return unwanted.length > 0;
  }

  /** Once a marker shows that the stream runs again, all that it may have missed is given up for lost. */
  private restarted(): void {
    this.catchUp(() => this.lostTrack("/"));
  }

  private lostTrack(top: string): void {
    const affected = [...this.listeners].filter(([folder]) => isAtOrBelow(folder, top));
    for (const [, listeners] of affected) for (const listener of listeners) listener.lostTrack();
  }

  private changed(root: string, below: string | null): void {
    if (below === null) {
      this.lostTrack(root);
      this.renewLater(root);
      return;
    }
    const path = under(root, below);
    const listeners = this.listeners.get(parentOf(path));
    const info = listeners && files.lstat(path);
    const isFolder = info?.kind === "folder" || this.listeners.has(path);
    const change = { name: nameOf(path), isFolder, kind: isFolder || !info ? "placed" : "written" } as const;
    for (const listener of listeners ?? []) listener.changed(change);
    // An event for a folder may stand for any number within it.
    for (const listener of this.listeners.get(path) ?? []) listener.changed({ ...change, name: "" });
  }

  private writeMarker(triesLeft: number): void {
    clearTimeout(this.retry);
    if (triesLeft === 0) {
      this.lostTrack("/");
      this.release(this.written);
      return;
    }
    this.written++;
    const path = `${this.markers}/marker-${process.pid}-${this.written}`;
    files.close(files.create(path));
    files.remove(path);
    this.retry = setTimeout(() => this.writeMarker(triesLeft - 1), MARKER_PATIENCE);
  }

  private markerSeen(name: string): void {
    const [word, pid, number] = name.split("-");
    if (word !== "marker" || Number(pid) !== process.pid || !this.waiting.some(({ first }) => first <= Number(number)))
      return;
    // Bun hands over a batch of events one watch at a time. Taking its lock, and a pause, let the rest of the batch arrive.
    attempt(() => this.raw(this.markers, false, () => {})(), null);
    setTimeout(() => this.release(Number(number)), 1);
  }

  private release(seen: number): void {
    const served = this.waiting.filter(({ first }) => first <= seen);
    this.waiting = this.waiting.slice(served.length);
    if (this.waiting.length === 0) clearTimeout(this.retry);
    for (const { done } of served) done();
  }
}
