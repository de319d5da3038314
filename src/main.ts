// The program's entry point.
import { run } from "./cli/run";
import { self } from "./system";

const code = run(self.argv());
// The helper and `preview --watch` give none: they go on in their event loop.
if (code !== null) self.exit(code);
