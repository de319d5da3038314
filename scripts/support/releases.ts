// Builds earlier releases from the project's history, for the tests of upgrading and as the benchmark's yardstick.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../build";
import { copyOver } from "./copy-over";

/** One commit for each version of the stored formats, the oldest first. */
export const RELEASES = ["298f65b", "b8d1553", "36c7bdb", "153eac8"] as const;
export type Release = (typeof RELEASES)[number];
export const LAST_RELEASE: Release = RELEASES[RELEASES.length - 1];

/** False in a shallow clone, and in an unpacked archive. */
export const hasReleases = (): boolean => Bun.spawnSync(["git", "cat-file", "-e", RELEASES[0]], { cwd: ROOT }).success;

const fresh = new Set<Release>();

function build(release: Release, binary: string): void {
  const script = `work=$(mktemp -d); trap 'rm -rf "$work"' EXIT; git archive "$1" | tar xf - -C "$work"
    ln -s "$PWD/node_modules" "$work"; cd "$work"; "$2" scripts/build.ts; cp dist/subline "$3.$$"; mv "$3.$$" "$3"`;
  const { success, stderr } = Bun.spawnSync(["sh", "-ec", script, "sh", release, process.execPath, binary], {
    cwd: ROOT,
  });
  if (!success) throw new Error(`cannot build ${release}: ${stderr}`);
}

export function binaryOf(release: Release): string {
  const binary = join(ROOT, `dist/subline-${release}`);
  if (!existsSync(binary)) build(release, binary);
  // A file that was just copied starts sooner than one read back from the disk, and `compile` has just copied today's.
  if (!fresh.has(release)) copyOver(binary, binary);
  fresh.add(release);
  return binary;
}
