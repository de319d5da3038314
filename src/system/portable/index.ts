// For macOS and every other system: only node:fs and Bun's own facilities.
import type { System } from "../types";
import { portableFiles } from "./files";
import { PortableLoop } from "./loop";
import { portableProcesses } from "./processes";
import { portableSelf } from "./self";

export const portable: System = {
  name: "portable",
  files: portableFiles,
  self: portableSelf,
  processes: () => portableProcesses,
  createLoop: () => new PortableLoop(),
  watching: () => (require("./watching") as typeof import("./watching")).portableWatching,
};
