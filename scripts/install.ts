// `npm run install-local`: builds the binary and puts it in ~/.local/bin, or in $PREFIX/bin. It needs no root.
import { mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { basename, join, resolve } from "node:path";
import { build, ROOT } from "./build";
import { copyOver } from "./support/copy-over";

const folder = resolve(process.env.PREFIX || join(homedir(), ".local"), "bin");
const binary = join(folder, "subline");
await build();
try {
  mkdirSync(folder, { recursive: true });
  copyOver(join(ROOT, "dist/subline"), binary);
} catch (error) {
  console.error(`Cannot write ${binary} (${(error as { code: string }).code}). Set PREFIX to a folder of your own.`);
  process.exit(1);
}

const isOnPath = (process.env.PATH ?? "")
  .split(":")
  .some((entry) => entry.startsWith("/") && resolve(entry) === folder);
console.log(`Installed ${binary}`);
if (!isOnPath) {
  const isFish = basename(process.env.SHELL ?? "") === "fish";
  const line = isFish ? `fish_add_path '${folder}'` : `export PATH="${folder}:$PATH"`;
  console.log(`\n${folder} is not on your PATH. The prompt works without that, but to type "subline",`);
  console.log(`add this line to your shell's rc file:\n  ${line}`);
}
console.log(`\nNext, run: ${isOnPath ? "subline" : binary} setup`);
