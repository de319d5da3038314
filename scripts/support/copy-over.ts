// Replaces a file with a copy in one step, as a running shell may be using the old one.
import { copyFileSync, renameSync } from "node:fs";

export function copyOver(source: string, target: string): void {
  copyFileSync(source, `${target}.new`);
  renameSync(`${target}.new`, target);
}
