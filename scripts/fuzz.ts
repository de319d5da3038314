// `npm run fuzz [FACTOR [SEED]]`: the property tests with a new seed and many more runs.
import { readdirSync, readFileSync } from "node:fs";

const [factor = "50", seed = String(Date.now() % 1_000_000)] = process.argv.slice(2);
const FILES = readdirSync("test", { recursive: true, encoding: "utf8" })
  .map((name) => `test/${name}`)
  .filter((path) => path.endsWith(".test.ts") && /\bruns\(\d|FUZZ_/.test(readFileSync(path, "utf8")));

console.log(`${factor} times the usual runs, with seed ${seed}`);
const { exitCode } = Bun.spawnSync([process.execPath, "scripts/test.ts", "--timeout", "86400000", ...FILES], {
  env: { ...process.env, FUZZ_FACTOR: factor, FUZZ_SEED: seed },
  stdio: ["ignore", "inherit", "inherit"],
});
process.exit(exitCode ?? 1);
