// Where the themes that come with oh-my-posh are.
import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";

const program = Bun.which("oh-my-posh");
const folder = program && join(dirname(realpathSync(program)), "../themes");

/** Null if oh-my-posh is not installed, or was installed without them. */
export const POSH_THEMES = folder && existsSync(folder) ? folder : null;
