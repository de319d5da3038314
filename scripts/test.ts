// `npm test`: installs the programs that the tests drive, builds the binary, and runs the tests.
// With `--quick` it installs nothing, and leaves out test/end-to-end.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./build";
import { installPrograms, run } from "./support/programs";

let words = process.argv.slice(2);
if (words[0] === "--quick") {
  process.env.TEST_QUICK = "1";
  const quick = readdirSync(join(ROOT, "test")).filter((name) => !["end-to-end", "fixtures", "support"].includes(name));
  words = ["--parallel", ...words.slice(1), ...quick.map((name) => `./test/${name}`)];
} else installPrograms();
const failed = run(process.execPath, join(ROOT, "scripts/build.ts"));
process.exit(failed || run(process.execPath, "test", "--timeout", "120000", ...words));
