// `npm test`: installs the programs that the tests drive, builds the binary, runs the tests, and says which it skipped.
// With `--quick` it installs nothing, and leaves out test/end-to-end.
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./build";
import { installPrograms, run } from "./support/programs";
import { skipSummary } from "./support/skips";

let words = process.argv.slice(2);
if (words[0] === "--quick") {
  process.env.TEST_QUICK = "1";
  const quick = readdirSync(join(ROOT, "test")).filter((name) => !["end-to-end", "fixtures", "support"].includes(name));
  words = ["--parallel", ...words.slice(1), ...quick.map((name) => `./test/${name}`)];
} else installPrograms();
const buildStatus = run(process.execPath, join(ROOT, "scripts/build.ts"));
if (buildStatus !== 0) process.exit(buildStatus);

const report = join(ROOT, "dist/tests.xml");
rmSync(report, { force: true });
const reporting = ["--reporter=junit", `--reporter-outfile=${report}`];
const status = run(process.execPath, "test", "--timeout", "120000", ...reporting, ...words);
if (existsSync(report)) process.stdout.write(skipSummary(readFileSync(report, "utf8")));
process.exit(status);
