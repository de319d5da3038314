// `npm run release -- [TARGET …]`: binaries for Linux and macOS, on x64 and arm64, in dist/release with their checksums.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./build";
import { buildFor } from "./support/cross-build";

const TARGETS = ["linux-x64", "linux-arm64", "darwin-x64", "darwin-arm64"];
const OUT = join(ROOT, "dist/release");

const chosen = process.argv.slice(2);
if (!chosen.every((target) => TARGETS.includes(target))) {
  console.error(`The targets are: ${TARGETS.join(", ")}`);
  process.exit(2);
}
rmSync(OUT, { recursive: true, force: true });
mkdirSync(OUT, { recursive: true });
let sums = "";
for (const target of chosen.length > 0 ? chosen : TARGETS) {
  const name = `subline-${target}`;
  await buildFor(target, join(OUT, name));
  const bytes = readFileSync(join(OUT, name));
  sums += `${new Bun.CryptoHasher("sha256").update(bytes).digest("hex")}  ${name}\n`;
  console.log(`dist/release/${name} (${(bytes.length / 1e6).toFixed(1)} MB)`);
}
writeFileSync(join(OUT, "SHA256SUMS"), sums);
