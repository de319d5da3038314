// What only `setup` and `lsp` need of the system: single keys, input as it comes, and rewriting a user's file.
import * as fs from "node:fs";

/** Waits for input. Empty at its end. */
export function readInput(): Uint8Array {
  const buffer = new Uint8Array(65536);
  for (;;) {
    try {
      return buffer.subarray(0, fs.readSync(0, buffer));
    } catch (error) {
      // An editor may hand over a pipe that does not block.
      if (!["EAGAIN", "EINTR"].includes((error as { code: string }).code)) return buffer.subarray(0, 0);
      Bun.sleepSync(10);
    }
  }
}

function stty(...settings: string[]): string | null {
  const argv = ["/bin/sh", "-c", 'command -p stty "$@"', "sh", ...settings];
  const { success, stdout } = Bun.spawnSync(argv, { stdin: "inherit", stderr: "ignore", cwd: "/" });
  return success ? stdout.toString().trim() : null;
}

/** While `use` runs, each key arrives by itself and unseen, Ctrl-C among them. */
export function withSingleKeys<T>(use: () => T): T {
  const before = stty("-g");
  stty("-icanon", "-echo", "-isig", "min", "1", "time", "0");
  try {
    return use();
  } finally {
    if (before !== null) stty(before);
  }
}

function writeAt(fd: number, bytes: Uint8Array, from: number, to: number): void {
  for (let at = from; at < to; ) at += fs.writeSync(fd, bytes, at, to - at, at);
}

/**
 * In place, so that the file keeps its links, owner and mode. It grows first, so a full disk leaves it as it was.
 * Gives the reason if it fails.
 */
export function rewrite(path: string, bytes: Uint8Array): string | null {
  let fd = -1;
  try {
    fd = fs.openSync(path, fs.constants.O_WRONLY | fs.constants.O_CREAT, 0o666);
    const { size } = fs.fstatSync(fd);
    try {
      writeAt(fd, bytes, size, bytes.length);
    } catch (error) {
      fs.ftruncateSync(fd, size);
      throw error;
    }
    writeAt(fd, bytes, 0, Math.min(size, bytes.length));
    fs.ftruncateSync(fd, bytes.length);
    return null;
  } catch (error) {
    return (error as { code?: string }).code ?? String(error);
  } finally {
    if (fd >= 0) fs.closeSync(fd);
  }
}
