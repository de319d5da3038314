// Puts an excerpt of the index in a scratch file, where git can read it.
import { writeNew } from "../../system/io";
import type { IndexFile } from "../formats/index-file";
import { excerptOf } from "../formats/index-parts";
import type { Git } from "./command";
import { scratchPath } from "./folder";

/** Gives the file's path, if it could be written. The caller removes it. Throws `GitFailure`. */
export function writeExcerpt(git: Git, index: IndexFile, scopes: ReadonlySet<string>): string | undefined {
  const path = scratchPath(git.environment);
  return writeNew(path, excerptOf(index, scopes)) ? path : undefined;
}
