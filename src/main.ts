// The program's entry point.
import { run } from "./cli/run";
import { self } from "./system";

const code = run(self.argv());
// The helper, `setup` and the like give none: they go on in their event loop.
if (code !== null) self.exit(code);
