// Git's own reasons to refuse a repository: `safe.directory` and `safe.bareRepository`.
// Git skips both for a GIT_DIR that it is given, so subline has to apply them.
import { files, self } from "../../system";
import type { Environment } from "../../system/environment";
import { nameOf } from "../../system/paths";
import type { Location } from "../discover";
import { GitFailure } from "../failure";
import { lastValue, type Setting } from "../formats/config";
import { expandPath, readProtectedConfig } from "../settings";

function isOwnedByUser(path: string, environment: Environment): boolean {
  const owner = files.lstat(path)?.owner;
  return owner === self.uid() || (self.uid() === 0 && String(owner) === environment.get("SUDO_UID"));
}

function isListed(folder: string, settings: readonly Setting[], expand: (path: string) => string): boolean {
  let isSafe = false;
  for (const { key, value } of settings) {
    if (key !== "safe.directory") continue;
    if (value === "" || value === "*") isSafe = value === "*";
    const path = expand(value);
    if (!path.startsWith("/")) continue;
    const parent = path.endsWith("/*") ? files.realPath(path.slice(0, -1)) : null;
    if (parent === null) isSafe ||= files.realPath(path) === folder;
    else isSafe ||= folder.startsWith(parent === "/" ? "/" : `${parent}/`);
  }
  return isSafe;
}

/** Throws `GitFailure` where git would refuse. */
export function checkAccepted(
  { gitDir, top, isNamedByEnvironment }: Location,
  program: string,
  environment: Environment,
): void {
  if (isNamedByEnvironment) return;
  const isInDotGit =
    nameOf(gitDir) === ".git" || gitDir.includes("/.git/worktrees/") || gitDir.includes("/.git/modules/");
  const isBare = top === null && !isInDotGit;
  const paths = top === null ? [gitDir] : [top, `${top}/.git`, gitDir];
  const isOwned = paths.every((path) => isOwnedByUser(path, environment));
  if (isOwned && !isBare) return;
  const settings = readProtectedConfig(program, environment);
  if (isBare && lastValue(settings, "safe.barerepository") === "explicit") {
    throw new GitFailure("git refuses this bare repository, because safe.bareRepository is explicit");
  }
  if (!isOwned && !isListed(top ?? gitDir, settings, (path) => expandPath(path, program, environment))) {
    throw new GitFailure("the repository is someone else's, and safe.directory does not name it");
  }
}
