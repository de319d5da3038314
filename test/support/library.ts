// Shows a call to any segment of the library, through the built binary.
import { SEGMENTS } from "../../src/library";

export const INCLUDES = [...SEGMENTS.keys()].map((name) => `include "${name}"`).join(" ");

export const showIn =
  (world) =>
  (call, env = {}, cwd = "p", ...args) =>
    world.show(`${INCLUDES} ${call}`, { cwd: world.box.folder(cwd), env }, ...args);
