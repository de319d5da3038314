// What only `setup` and `lsp` need of the system: single keys, input as it comes, and rewriting a user's file.
import { readSync, writeFileSync } from "node:fs";

/** Waits for input. Empty at its end. */
export function readInput(): Uint8Array {
  const buffer = new Uint8Array(65536);
  for (;;) {
    try {
      return buffer.subarray(0, readSync(0, buffer));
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

/** In place, so that the file keeps its links, owner and mode. Gives the reason if it fails. */
export function rewrite(path: string, bytes: Uint8Array): string | null {
  try {
    writeFileSync(path, bytes);
    return null;
  } catch (error) {
    return (error as { code?: string }).code ?? String(error);
  }
}
