// System calls on arm64, which numbers them differently and has only the newer form of many.
import type { Native, Word } from "../native";
import { AT_FDCWD, Call } from "./calls";

const AT_SYMLINK_NOFOLLOW = 0x100;
const AT_REMOVEDIR = 0x200;

/** The calls that take the same arguments as on x64. */
const NUMBERS: Partial<Record<Call, number>> = {
  [Call.Read]: 63,
  [Call.Write]: 64,
  [Call.Close]: 57,
  [Call.Fstat]: 80,
  [Call.Sigaction]: 134,
  [Call.Ioctl]: 29,
  [Call.Pread]: 67,
  [Call.Getpid]: 172,
  [Call.Socket]: 198,
  [Call.Connect]: 203,
  [Call.Bind]: 200,
  [Call.Listen]: 201,
  [Call.Getsockopt]: 209,
  [Call.Wait4]: 260,
  [Call.Kill]: 129,
  [Call.Uname]: 160,
  [Call.Fcntl]: 25,
  [Call.Flock]: 32,
  [Call.Truncate]: 45,
  [Call.Getcwd]: 17,
  [Call.Chdir]: 49,
  [Call.Fchdir]: 50,
  [Call.Geteuid]: 175,
  [Call.Getppid]: 173,
  [Call.Setsid]: 157,
  [Call.Statfs]: 43,
  [Call.Getdents]: 61,
  [Call.Exit]: 94,
  [Call.InotifyAdd]: 27,
  [Call.InotifyRemove]: 28,
  [Call.SetTimesAt]: 88,
  [Call.Accept]: 242,
  [Call.Pipe]: 59,
  [Call.InotifyInit]: 26,
  [Call.MemfdCreate]: 279,
  [Call.PidfdOpen]: 434,
};

/** Gives a function that takes the calls of x64. */
export function translating(syscall: Native): Native {
  const call = (number: number, a: Word = 0, b: Word = 0, c: Word = 0, d: Word = 0, e: Word = 0): number =>
    syscall(number, a, b, c, d, e);
  const timespec = (ms: number): Int32Array => new Int32Array([ms / 1000, 0, (ms % 1000) * 1e6, 0]);
  const others: Partial<Record<Call, Native>> = {
    [Call.Open]: (path, flags, mode) => call(56, AT_FDCWD, path, flags, mode),
    [Call.Access]: (path, mode) => call(48, AT_FDCWD, path, mode),
    [Call.Stat]: (path, into) => call(79, AT_FDCWD, path, into),
    [Call.Lstat]: (path, into) => call(79, AT_FDCWD, path, into, AT_SYMLINK_NOFOLLOW),
    [Call.Poll]: (fds, count, ms) => call(73, fds, count, timespec(ms as number)),
    [Call.Dup2]: (from, to) => (from === to ? (to as number) : call(24, from, to)),
    [Call.Alarm]: (seconds) => call(103, 0, new Int32Array([0, 0, 0, 0, seconds as number, 0, 0, 0])),
    [Call.Rename]: (from, to) => call(38, AT_FDCWD, from, AT_FDCWD, to),
    [Call.Mkdir]: (path, mode) => call(34, AT_FDCWD, path, mode),
    [Call.Rmdir]: (path) => call(35, AT_FDCWD, path, AT_REMOVEDIR),
    [Call.Unlink]: (path) => call(35, AT_FDCWD, path),
    [Call.Symlink]: (target, path) => call(36, target, AT_FDCWD, path),
    [Call.Readlink]: (path, into, size) => call(78, AT_FDCWD, path, into, size),
    [Call.Mknod]: (path, mode) => call(33, AT_FDCWD, path, mode),
  };
  return (name, a, b, c, d, e) => {
    const number = NUMBERS[name as Call];
    return number === undefined ? (others[name as Call] as Native)(a, b, c) : call(number, a, b, c, d, e);
  };
}
