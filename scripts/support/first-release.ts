// Builds the first release from the project's history, for the tests of upgrading and as the benchmark's yardstick.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../build";
import { copyOver } from "./copy-over";

export const FIRST_RELEASE = "298f65b";

/** False in a shallow clone, and in an unpacked archive. */
export const hasFirstRelease = (): boolean =>
  Bun.spawnSync(["git", "cat-file", "-e", FIRST_RELEASE], { cwd: ROOT }).success;

const BINARY = join(ROOT, `dist/subline-${FIRST_RELEASE}`);
let isFresh = false;

function build(): void {
  const script = `work=$(mktemp -d); trap 'rm -rf "$work"' EXIT; git archive "$1" | tar xf - -C "$work"
    ln -s "$PWD/node_modules" "$work"; cd "$work"; "$2" scripts/build.ts; cp dist/subline "$3.new"; mv "$3.new" "$3"`;
  const { success, stderr } = Bun.spawnSync(["sh", "-ec", script, "sh", FIRST_RELEASE, process.execPath, BINARY], {
    cwd: ROOT,
  });
  if (!success) throw new Error(`cannot build ${FIRST_RELEASE}: ${stderr}`);
}

export function firstReleaseBinary(): string {
  if (!existsSync(BINARY)) build();
  // A file that was just copied starts sooner than one read back from the disk, and `compile` has just copied today's.
  if (!isFresh) {
    copyOver(BINARY, BINARY);
    isFresh = true;
  }
  return BINARY;
}
