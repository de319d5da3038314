// The list of repositories whose own programs git may run: a text file with one path to a line.
import { files } from "../../system";
import type { Environment } from "../../system/environment";
import { configFolder, expandHome, readText } from "../../system/io";
import { openDotGit } from "../discover";
import type { WorkTree } from "../work-tree";

export const MAX_LIST_BYTES = 1024 * 1024;

/** Empty if there is no config folder. */
export function trustedList(environment: Environment): string {
  const folder = configFolder(environment);
  return folder && `${folder}/trusted`;
}

export function namesFolder(line: string, folder: string, environment: Environment): boolean {
  const path = expandHome(line.trim(), environment);
  return path.startsWith("/") && (files.realPath(path) ?? path) === folder;
}

export function isListed(folder: string, environment: Environment): boolean {
  const lines = readText(trustedList(environment), MAX_LIST_BYTES) ?? "";
  return lines.split("\n").some((line) => namesFolder(line, folder, environment));
}

/** Any repository can name a trusted folder as its work tree, so the folder must also lead back to the repository. */
export function ownsItsRoot({ root, gitDir, top, isNamedByEnvironment }: WorkTree): boolean {
  if (top === root || isNamedByEnvironment) return true;
  const found = openDotGit(root);
  return found !== null && found !== "broken" && found.location.gitDir === gitDir;
}

export function isTrusted(tree: WorkTree, environment: Environment): boolean {
  return isListed(tree.root, environment) && ownsItsRoot(tree);
}
