// Builds the binary for any of the systems that subline is released for.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, compile, ENTRY, INTERPRETED } from "../build";

/** Bun for another system, from the same registry and at the same version as the project's own. */
function runtimeFor(target: string, folder: string): string {
  const name = `@oven/bun-${target.replace("arm64", "aarch64")}@${Bun.version}`;
  const script = 'mkdir "$1" && cd "$1" && tar xzf "$(npm pack --silent "$2")"';
  const { success } = Bun.spawnSync(["sh", "-c", script, "sh", target, name], { cwd: folder, stderr: "inherit" });
  if (!success) throw new Error(`cannot get ${name}`);
  return join(folder, target, "package/bin/bun");
}

export function isThisSystem(target: string): boolean {
  const isMusl = process.platform === "linux" && readFileSync("/proc/self/maps", "utf8").includes("/ld-musl-");
  return target === `${process.platform}-${process.arch}${isMusl ? "-musl" : ""}`;
}

export async function buildFor(target: string, outfile: string): Promise<void> {
  // Bun compiles ahead of time only for the machine that it runs on.
  if (isThisSystem(target)) return build(outfile);
  const scratch = mkdtempSync(join(tmpdir(), "subline-release-"));
  try {
    await compile(ENTRY, outfile, {
      ...INTERPRETED,
      target: `bun-${target}`,
      executablePath: runtimeFor(target, scratch),
    });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
