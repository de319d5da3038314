// Files and folders, through node:fs.
import * as fs from "node:fs";
import { decode, encode } from "../bytes";
import type { Entry, FileInfo, FileKind, Files } from "../types";

export function attempt<T, F>(action: () => T, failure: F): T | F {
  try {
    return action();
  } catch {
    return failure;
  }
}

const succeeds = (action: () => void): boolean => attempt(() => action() ?? true, false);
export const native = (path: string): string | Buffer => (path.isWellFormed() ? path : Buffer.from(encode(path)));

function kindOf(stats: fs.Stats): FileKind {
  if (stats.isFile()) return "file";
  if (stats.isDirectory()) return "folder";
  if (stats.isSymbolicLink()) return "link";
  if (stats.isFIFO()) return "pipe";
  return stats.isSocket() ? "socket" : "other";
}

function info(get: () => fs.Stats | undefined): FileInfo | null {
  const stats = attempt(get, undefined);
  if (stats === undefined) return null;
  const { size, mode, uid, dev, ino, nlink, atimeMs, mtimeMs, ctimeMs } = stats;
  return {
    kind: kindOf(stats),
    size,
    mode,
    owner: uid,
    device: dev,
    inode: ino,
    links: nlink,
    accessed: atimeMs,
    modified: mtimeMs,
    changed: ctimeMs,
  };
}

function isMissing(path: string): boolean {
  try {
    fs.statSync(native(path));
    return false;
  } catch (error) {
    return ["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "");
  }
}

/** Waits at most `patience` in all for room in a non-blocking descriptor. */
export function writeAll(fd: number, bytes: Uint8Array, patience: number): boolean {
  const deadline = Date.now() + patience;
  for (let at = 0; at < bytes.length; ) {
    try {
      at += fs.writeSync(fd, bytes, at);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN" || Date.now() > deadline) return false;
      Bun.sleepSync(1);
    }
  }
  return true;
}

/** node:fs has no read with a time limit, but a child process can be given one. */
function readStream(fd: number, limit: number, timeout: number): Uint8Array | null {
  const options = { stdin: fd, stderr: "ignore", timeout, maxBuffer: limit, killSignal: "SIGKILL" } as const;
  const result = attempt(() => Bun.spawnSync(["/bin/sh", "-c", "command -p cat"], options), null);
  return result === null || result.exitedDueToTimeout ? null : result.stdout.subarray(0, limit + 1);
}

function list(path: string, limit: number): Entry[] {
  const entries = fs.readdirSync(native(path), { withFileTypes: true }).slice(0, limit);
  if (!entries.some(({ name }) => name.includes("\ufffd")))
    return entries.map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
  // Bun gives a name's own bytes only without its kind.
  const names = fs.readdirSync(native(path), "buffer").slice(0, limit).map(decode);
  return names.map((name) => ({ name, isFolder: portableFiles.lstat(`${path}/${name}`)?.kind === "folder" }));
}

function setTimes(path: string, accessed: number | null, modified: number | null): void {
  const { atimeMs, mtimeMs } = fs.statSync(native(path));
  const seconds = (time: number | null, present: number): number =>
    time === null ? present / 1000 : Math.floor(time / 1000);
  fs.utimesSync(native(path), seconds(accessed, atimeMs), seconds(modified, mtimeMs));
}

const { O_RDONLY, O_NONBLOCK, O_NOCTTY } = fs.constants;

export const portableFiles: Files = {
  stat: (path) => info(() => fs.statSync(native(path), { throwIfNoEntry: false })),
  lstat: (path) => info(() => fs.lstatSync(native(path), { throwIfNoEntry: false })),
  fstat: (fd) => info(() => fs.fstatSync(fd)),
  isMissing,
  isWritable: (path) => succeeds(() => fs.accessSync(native(path), fs.constants.W_OK)),
  open: (path) => attempt(() => fs.openSync(native(path), O_RDONLY | O_NONBLOCK | O_NOCTTY), -1),
  create: (path) => attempt(() => fs.openSync(native(path), "wx", 0o600), -1),
  readAt: (fd, buffer, position) => attempt(() => fs.readSync(fd, buffer, 0, buffer.length, position), -1),
  readStream,
  write: (fd, bytes) => writeAll(fd, bytes, 5000),
  close: (fd) => void succeeds(() => fs.closeSync(fd)),
  truncate: (path) => succeeds(() => fs.truncateSync(native(path))),
  setTimes: (path, accessed, modified) => succeeds(() => setTimes(path, accessed, modified)),
  list: (path, limit) => attempt(() => list(path, limit), null),
  subfolders: (path) =>
    attempt(() => list(path, Number.POSITIVE_INFINITY), null)?.flatMap((entry) =>
      entry.isFolder ? [entry.name] : [],
    ) ?? null,
  readLink: (path) => attempt(() => decode(fs.readlinkSync(native(path), "buffer")), null),
  realPath: (path) => attempt(() => decode(fs.realpathSync.native(native(path), "buffer")), null),
  makeFolder: (path) => succeeds(() => void fs.mkdirSync(native(path), 0o700)),
  makeLink: (target, path) => succeeds(() => fs.symlinkSync(native(target), native(path))),
  removeFolder: (path) => succeeds(() => fs.rmdirSync(native(path))),
  rename: (from, to) => succeeds(() => fs.renameSync(native(from), native(to))),
  remove: (path) => succeeds(() => fs.unlinkSync(native(path))),
};
