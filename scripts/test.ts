// `npm test`: installs the programs that the tests drive, builds the binary, and runs the tests.
import { join } from "node:path";
import { ROOT } from "./build";
import { installPrograms, run } from "./support/programs";

installPrograms();
const failed = run(process.execPath, join(ROOT, "scripts/build.ts"));
process.exit(failed || run(process.execPath, "test", "--timeout", "120000", ...process.argv.slice(2)));
