// Files and folders, by direct system calls.
import { concatBytes, decode, NO_BYTES } from "../bytes";
import type { Entry, FileInfo, FileKind, Files } from "../types";
import { AT_FDCWD } from "./calls";
import {
  Call,
  cPath,
  cString,
  Errno,
  errnoOf,
  IS_ARM,
  OPEN_FOLDER,
  Open,
  READABLE,
  readInt64,
  sys,
  WRITABLE,
  waitFor,
  writeInt64,
} from "./libc";

const statWords = new Int32Array(36);
/** The fields of `struct stat` whose places differ. */
const MODE = IS_ARM ? 4 : 6;
const LINKS = IS_ARM ? 5 : 4;
const OWNER = IS_ARM ? 6 : 7;
const DT_UNKNOWN = 0;
const DT_DIR = 4;

function kindOf(mode: number): FileKind {
  const type = mode >> 12;
  if (type === 0o10) return "file";
  if (type === 0o04) return "folder";
  if (type === 0o12) return "link";
  if (type === 0o01) return "pipe";
  return type === 0o14 ? "socket" : "other";
}

function stat(call: Call, target: Uint8Array | number): FileInfo | null {
  if (sys(call, target, statWords) < 0) return null;
  return {
    kind: kindOf(statWords[MODE]),
    size: readInt64(statWords, 12),
    mode: statWords[MODE],
    owner: statWords[OWNER] >>> 0,
    device: readInt64(statWords, 0),
    inode: readInt64(statWords, 2),
    links: statWords[LINKS],
    accessed: readInt64(statWords, 18) * 1000 + statWords[20] / 1e6,
    modified: readInt64(statWords, 22) * 1000 + statWords[24] / 1e6,
    changed: readInt64(statWords, 26) * 1000 + statWords[28] / 1e6,
  };
}

const W_OK = 2;

function isMissing(path: string): boolean {
  const errno = errnoOf(() => sys(Call.Stat, cPath(path), statWords));
  return errno === Errno.NoEntry || errno === Errno.NotFolder;
}

export function openPath(path: string, flags: number): number {
  return sys(Call.Open, cPath(path), flags | Open.CloseOnExec | Open.NoTerminal, 0o600);
}

/** Waits at most `patience` at a time for room in a non-blocking descriptor. */
export function writeAll(fd: number, bytes: Uint8Array, patience: number): boolean {
  for (let rest = bytes; rest.length > 0; ) {
    let written = sys(Call.Write, fd, rest, rest.length);
    if (written < 0 && waitFor(fd, WRITABLE, patience)) written = sys(Call.Write, fd, rest, rest.length);
    if (written < 0) return false;
    rest = rest.subarray(written);
  }
  return true;
}

function readStream(fd: number, limit: number, timeout: number): Uint8Array | null {
  const deadline = Date.now() + timeout;
  const pieces: Uint8Array[] = [NO_BYTES];
  for (let total = 0; total <= limit; ) {
    if (!waitFor(fd, READABLE, deadline - Date.now())) return null;
    const buffer = new Uint8Array(Math.min(16384, limit + 1 - total));
    const bytesRead = sys(Call.Read, fd, buffer, buffer.length);
    if (bytesRead === 0) break;
    // A failed read is not the end of the script. If it keeps failing, the deadline ends the wait.
    if (bytesRead < 0 && Date.now() > deadline) return null;
    if (bytesRead < 0) continue;
    pieces.push(buffer.slice(0, bytesRead));
    total += bytesRead;
  }
  return concatBytes(pieces);
}

let listBuffer: Uint8Array | null = null;

function list(path: string, limit: number, onlyFolders = false): Entry[] | null {
  const fd = openPath(path, OPEN_FOLDER | Open.NonBlocking);
  if (fd < 0) return null;
  listBuffer ??= new Uint8Array(8192);
  const buffer = listBuffer;
  const entries: Entry[] = [];
  let bytesRead = 0;
  while (entries.length < limit) {
    bytesRead = sys(Call.Getdents, fd, buffer, buffer.length);
    if (bytesRead <= 0) break;
    // A record is an inode, an offset, its own length at 16, a type at 18 and a name from 19.
    for (let at = 0; at < bytesRead; at += buffer[at + 16] + buffer[at + 17] * 256) {
      const type = buffer[at + 18];
      if (onlyFolders && type !== DT_DIR && type !== DT_UNKNOWN) continue;
      const name = nameAt(buffer, at + 19);
      if (name === "." || name === "..") continue;
      const isFolder = type === DT_UNKNOWN ? linuxFiles.lstat(`${path}/${name}`)?.kind === "folder" : type === DT_DIR;
      entries.push({ name, isFolder });
    }
  }
  sys(Call.Close, fd);
  return bytesRead < 0 ? null : entries;
}

/** The NUL-terminated text there. */
export function nameAt(buffer: Uint8Array, start: number): string {
  return decode(buffer.subarray(start, buffer.indexOf(0, start)));
}

let linkBuffer: Uint8Array | null = null;

function readLink(path: string): string | null {
  linkBuffer ??= new Uint8Array(4096);
  const length = sys(Call.Readlink, cPath(path), linkBuffer, linkBuffer.length);
  return length < 0 ? null : decode(linkBuffer.subarray(0, length));
}

function realPath(path: string): string | null {
  const fd = openPath(path, Open.Path);
  if (fd < 0) return null;
  const real = readLink(`/proc/self/fd/${fd}`);
  sys(Call.Close, fd);
  return real;
}

/** In place of a time's nanoseconds, this leaves the time as it is. */
const UTIME_OMIT = 2 ** 30 - 2;

function setTimes(path: string, ...times: (number | null)[]): boolean {
  const words = new Int32Array(8);
  for (const [i, time] of times.entries()) {
    if (time === null) words[i * 4 + 2] = UTIME_OMIT;
    else writeInt64(words, i * 4, Math.floor(time / 1000));
  }
  return sys(Call.SetTimesAt, AT_FDCWD, cPath(path), words) === 0;
}

export const linuxFiles: Files = {
  stat: (path) => stat(Call.Stat, cPath(path)),
  lstat: (path) => stat(Call.Lstat, cPath(path)),
  fstat: (fd) => stat(Call.Fstat, fd),
  isMissing,
  isWritable: (path) => sys(Call.Access, cPath(path), W_OK) === 0,
  open: (path) => openPath(path, Open.NonBlocking),
  create: (path) => openPath(path, Open.Write | Open.Create | Open.Exclusive),
  readAt: (fd, buffer, position) => sys(Call.Pread, fd, buffer, buffer.length, position),
  readStream,
  write: (fd, bytes) => writeAll(fd, bytes, 5000),
  close: (fd) => void sys(Call.Close, fd),
  truncate: (path) => sys(Call.Truncate, cPath(path), 0) === 0,
  setTimes,
  list,
  subfolders: (path) =>
    list(path, Number.POSITIVE_INFINITY, true)?.flatMap((entry) => (entry.isFolder ? [entry.name] : [])) ?? null,
  readLink,
  realPath,
  makeFolder: (path) => sys(Call.Mkdir, cPath(path), 0o700) === 0,
  makeLink: (target, path) => sys(Call.Symlink, cPath(target), cString(path)) === 0,
  removeFolder: (path) => sys(Call.Rmdir, cPath(path)) === 0,
  rename: (from, to) => sys(Call.Rename, cPath(from), cString(to)) === 0,
  remove: (path) => sys(Call.Unlink, cPath(path)) === 0,
};

/** ext2 to 4, btrfs, XFS, tmpfs, F2FS, ZFS, overlayfs and bcachefs. Others can change without this kernel knowing. */
const LOCAL_FILE_SYSTEMS = [0xef53, 0x9123683e, 0x58465342, 0x01021994, 0xf2f52010, 0x2fc12fc1, 0x794c7630, 0xca451a4e];

/** True also for a path that cannot be looked at: watching it then fails with the reason. */
export function isLocal(path: string): boolean {
  return sys(Call.Statfs, cPath(path), statWords) < 0 || LOCAL_FILE_SYSTEMS.includes(statWords[0] >>> 0);
}

/** A file in /proc, whole. */
export function readProc(path: string): string | null {
  const fd = openPath(path, 0);
  if (fd < 0) return null;
  const pieces: Uint8Array[] = [];
  for (let isFull = true; isFull; ) {
    const buffer = new Uint8Array(4096);
    const bytesRead = Math.max(0, sys(Call.Read, fd, buffer, buffer.length));
    pieces.push(buffer.subarray(0, bytesRead));
    isFull = bytesRead === buffer.length;
  }
  sys(Call.Close, fd);
  return decode(concatBytes(pieces));
}
