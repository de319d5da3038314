// Finds out about other processes: from /proc, from macOS's own library, or else from `ps`, which takes milliseconds.
import * as fs from "node:fs";
import { decode } from "../bytes";
import { bind } from "../native";
import { nameOf } from "../paths";
import { attempt } from "./files";

export const readProc = (path: string): string | null => attempt(() => decode(fs.readFileSync(path)), null);

/** Empty if the library has no `proc_name`, or that fails. */
export function nameFromLibrary(library: string, pid: number): string {
  const name = new Uint8Array(256);
  const length = bind(library, { proc_name: 3 })?.proc_name(pid, name, name.length) ?? 0;
  return decode(name.subarray(0, Math.max(0, length)));
}

export function nameFromPs(pid: number): string {
  const options = { stderr: "ignore", timeout: 500, cwd: "/", env: { PATH: "/bin:/usr/bin" } } as const;
  const output = attempt(() => Bun.spawnSync(["ps", "-o", "comm=", "-p", String(pid)], options).stdout, null);
  return output === null ? "" : nameOf(decode(output).trim());
}

export const nameOfProcess = (pid: number): string =>
  readProc(`/proc/${pid}/comm`)?.trim() ||
  (process.platform === "darwin" && nameFromLibrary("/usr/lib/libSystem.B.dylib", pid)) ||
  nameFromPs(pid);
