// Reads a library file, and shows a call to any segment through the built binary.
import { parseWithIncludes } from "../../src/compiler/includes";
import { SEGMENTS } from "../../src/library";
import { LIBRARY } from "../../src/load/compile";

/** The statements of a library file, without those of the files that it includes. */
export const topLevelOf = (text) =>
  parseWithIncludes({ name: "test", text }, { library: LIBRARY, open: () => "" }).statements;

export const INCLUDES = [...SEGMENTS.keys()].map((name) => `include "${name}"`).join(" ");

export const showIn =
  (world) =>
  (call, env = {}, cwd = "p", ...args) =>
    world.show(`${INCLUDES} ${call}`, { cwd: world.box.folder(cwd), env }, ...args);
