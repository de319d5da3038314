// Watches folders with inotify.
import { parentOf } from "../paths";
import type { Cancel, Change, EventSource, FolderListener, WatchFailure } from "../types";
import { isLocal, nameAt, openPath, readProc } from "./files";
import { Call, cPath, Errno, errnoOf, Open, sys, waitFor } from "./libc";
import type { Poller } from "./poller";

export enum Event {
  Modify = 0x2,
  Attribute = 0x4,
  CloseWrite = 0x8,
  CloseRead = 0x10,
  MovedFrom = 0x40,
  MovedTo = 0x80,
  Removed = 0x200,
  Deleted = 0x400,
  /** Created, deleted, moved from or moved to. */
  Structure = 0x3c0,
  /** The watched thing was deleted, moved or unmounted, or the kernel dropped the watch. */
  Itself = 0xac00,
  Overflow = 0x4000,
  OnlyFolder = 0x1000000,
  NoFollow = 0x2000000,
  NotUnlinked = 0x4000000,
  IsFolder = 0x40000000,
}

const FOLDER_EVENTS =
  Event.Modify |
  Event.Attribute |
  // Writes through a memory map show only at close.
  Event.CloseWrite |
  Event.Structure |
  (Event.Itself & 0xfff) |
  Event.OnlyFolder |
  Event.NoFollow |
  Event.NotUnlinked;

/** During a burst of changes, reading this rarely keeps the watcher out of the way. */
const BURST_PAUSE = 5;

const POLLPRI = 2;

interface Notice {
  readonly id: number;
  readonly mask: number;
  /** Ties the two halves of a rename together. */
  readonly cookie: number;
  readonly name: string;
  kind: Change["kind"];
}

const MOUNTS = "/proc/self/mountinfo";
const OVERFLOW: Notice = { id: -1, mask: Event.Overflow, cookie: 0, name: "", kind: "placed" };

type Listener = (notice: Notice) => void;

/** Says what became of each written file, by going through the notices from the last to the first. */
function classify(notices: readonly Notice[]): void {
  const later = new Map<string, Change["kind"]>();
  const arrivals = new Set<number>();
  for (let i = notices.length - 1; i >= 0; i--) {
    const notice = notices[i];
    const { id, mask, cookie, name } = notice;
    const key = `${id}/${name}`;
    if ((mask & (Event.Modify | Event.MovedTo)) !== 0) notice.kind = later.get(key) ?? "written";
    else notice.kind = (mask & (Event.Structure | Event.Itself)) !== 0 ? "placed" : "touched";
    if ((mask & Event.MovedTo) !== 0) arrivals.add(cookie);
    // A file that moves within sight counts as written under its new name.
    if ((mask & Event.MovedFrom) !== 0) later.set(key, arrivals.has(cookie) ? "placed" : "lost");
    else if ((mask & (Event.Removed | Event.MovedTo)) !== 0) later.set(key, "lost");
  }
}

export function shortage(): "no-instance" | "limit" | null {
  const fd = sys(Call.InotifyInit, Open.CloseOnExec);
  if (fd < 0) return "no-instance";
  const errno = errnoOf(() => sys(Call.InotifyAdd, fd, cPath("/"), Event.Deleted));
  sys(Call.Close, fd);
  return errno === Errno.NoSpace ? "limit" : null;
}

/** One inotify instance for the whole process, since a user may only have 128 by default. */
export class Inotify implements EventSource {
  readonly isReliable = true;
  readonly userLimit = Number(readProc("/proc/sys/fs/inotify/max_user_watches") ?? 8192);
  private readonly listeners = new Map<number, readonly Listener[]>();
  private readonly buffer = new Uint8Array(16384);
  private readonly words = new Int32Array(this.buffer.buffer);
  /** Polls as urgent once after each mount or unmount. -1 until a folder is watched. */
  private mounts = -1;
  private mountList = "";
  private readonly folders = new Map<Listener, string>();
  private folderEvents = 0;

  private constructor(
    private readonly fd: number,
    private readonly poller: Poller,
  ) {
    this.listen();
  }

  static open(poller: Poller): Inotify | null {
    const fd = sys(Call.InotifyInit, Open.NonBlocking | Open.CloseOnExec);
    return fd < 0 ? null : new Inotify(fd, poller);
  }

  private listen(): void {
    const stop = this.poller.whenReadable(this.fd, () => {
      this.folderEvents = 0;
      this.drain();
      if (this.folderEvents < 2) return;
      stop();
      this.poller.after(BURST_PAUSE, () => this.listen());
    });
  }

  add(path: string, mask: number, listener: Listener): Cancel | null {
    const id = sys(Call.InotifyAdd, this.fd, cPath(path), mask);
    if (id < 0) return null;
    // Two paths to one folder get the same id.
    this.listeners.set(id, [...(this.listeners.get(id) ?? []), listener]);
    return () => {
      const rest = (this.listeners.get(id) ?? []).filter((other) => other !== listener);
      if (rest.length > 0) this.listeners.set(id, rest);
      else if (this.listeners.delete(id)) sys(Call.InotifyRemove, this.fd, id);
    };
  }

  watch(folder: string, budget: number, listener: FolderListener): Cancel | WatchFailure {
    if (this.listeners.size >= budget) return "limit";
    if (!isLocal(folder)) return "remote";
    if (this.mounts < 0) {
      this.mounts = openPath(MOUNTS, 0);
      this.mountList = readProc(MOUNTS) ?? "";
    }
    const deliver: Listener = ({ mask, name, kind }) => {
      this.folderEvents++;
      const isFolder = (mask & (Event.IsFolder | Event.Itself)) !== 0;
      if ((mask & Event.Overflow) !== 0) listener.lostTrack();
      else listener.changed({ name, isFolder, kind });
    };
    const cancel = this.add(folder, FOLDER_EVENTS, deliver);
    if (cancel !== null) {
      this.folders.set(deliver, folder);
      return () => {
        this.folders.delete(deliver);
        cancel();
      };
    }
    const errno = errnoOf(() => sys(Call.InotifyAdd, this.fd, cPath(folder), FOLDER_EVENTS));
    if (errno === Errno.NoSpace || errno === Errno.NoMemory) return "limit";
    return errno === Errno.NoEntry || errno === Errno.NotFolder || errno === 0 ? "gone" : "denied";
  }

  /** The kernel queues each event before the call that caused it returns. */
  catchUp(done: () => void): void {
    this.drain();
    done();
  }

  private drain(): void {
    // Delivered afterwards, because a listener may drain in turn.
    const notices: Notice[] = [];
    // A writer that never rests must not hold up the answer. The kernel's queue is shorter than this.
    for (let reads = 0; reads < 4096; reads++) {
      const bytesRead = sys(Call.Read, this.fd, this.buffer, this.buffer.length);
      if (bytesRead <= 0) break;
      for (let at = 0; at < bytesRead; at += 16 + this.words[at / 4 + 3]) {
        const name = this.words[at / 4 + 3] === 0 ? "" : nameAt(this.buffer, at + 16);
        const id = this.words[at / 4];
        const mask = this.words[at / 4 + 1];
        const cookie = this.words[at / 4 + 2];
        notices.push({ id, mask, cookie, name, kind: "placed" });
      }
      if (bytesRead < this.buffer.length / 2) break;
    }
    if (notices.length > 0) classify(notices);
    for (const notice of notices) {
      const isOverflow = (notice.mask & Event.Overflow) !== 0;
      for (const listener of isOverflow ? [...this.listeners.values()].flat() : (this.listeners.get(notice.id) ?? [])) {
        listener(notice);
      }
    }
    if (this.mounts >= 0 && waitFor(this.mounts, POLLPRI, 0)) this.reportMounts();
  }

  /** A mount sends no event, so each watch on or just above a mount point that came or went gets an overflow. */
  private reportMounts(): void {
    const before = new Set(this.mountList.split("\n"));
    this.mountList = readProc(MOUNTS) ?? "";
    const points = [...before.symmetricDifference(new Set(this.mountList.split("\n")))].map((line) =>
      (line.split(" ")[4] ?? "").replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(Number.parseInt(octal, 8))),
    );
    for (const [listener, folder] of [...this.folders]) {
      if (points.some((point) => point === folder || parentOf(point) === folder)) listener(OVERFLOW);
    }
  }
}
