// Finds a repository's submodules, and what git is told to ignore in each.
import { files } from "../system";
import { decode } from "../system/bytes";
import { readText } from "../system/io";
import { succeeded } from "../system/outcome";
import { under } from "../system/paths";
import { openDotGit } from "./discover";
import { GitFailure } from "./failure";
import { lastValue, MAX_CONFIG_BYTES, parseConfig, type Setting, subsectionOf } from "./formats/config";
import type { Gitlink } from "./formats/index-file";
import { type Git, outputOf, submoduleEnvironment } from "./sealed/command";
import type { Task } from "./sealed/task";
import { layoutOf, type WorkTree } from "./work-tree";

export const MAX_NESTING = 16;
const IGNORE_MODES = ["none", "untracked", "dirty", "all"];
/** Git fails on any other value of these. */
const VALID = new Map([
  ["update", /^(?:checkout|rebase|merge|none)$/],
  ["fetchrecursesubmodules", /^(?:true|false|yes|no|on|off|-?\d*|on-demand)$/i],
]);

/** For an index that subline does not understand. */
export function* listGitlinks(git: Git): Task<Gitlink[]> {
  const records = decode(outputOf(yield* git.run(["ls-files", "--stage", "-v", "-z"]))).split("\0");
  return records.flatMap((record) => {
    const [, tag, path] = /^(.) 160000 \w+ 0\t(.*)$/s.exec(record) ?? [];
    const mark = tag === "S" ? "skip-worktree" : "assume-unchanged";
    if (path === undefined) return [];
    return [{ path, mark: tag === "H" ? null : mark }];
  });
}

/** The work tree of the submodule at that path; null if it is not checked out. Throws `GitFailure`. */
export function submoduleAt(git: Git, path: string): WorkTree | null {
  const folder = under(git.tree.root, path);
  // Git looks through no link on the way to a submodule.
  const found = files.realPath(folder) === folder ? openDotGit(folder) : null;
  if (found === null) return null;
  const root = found === "broken" ? null : layoutOf(found.location, folder, submoduleEnvironment(git.environment)).root;
  if (found === "broken" || root === null) throw new GitFailure(`the submodule ${path} is damaged`);
  const { gitDir } = found.location;
  return { ...found.location, root, index: `${gitDir}/index`, typedGitDir: gitDir };
}

/** Where the work tree has no such file, git takes the index's, and then HEAD's. */
function* modulesText(git: Git): Task<string | null> {
  const path = `${git.tree.root}/.gitmodules`;
  if (files.lstat(path) !== null) return readText(path, MAX_CONFIG_BYTES);
  for (const name of [":.gitmodules", "HEAD:.gitmodules"]) {
    const outcome = yield* git.run(["cat-file", "blob", name]);
    if (succeeded(outcome) || outcome.ending !== "exited") return decode(outputOf(outcome));
  }
  return "";
}

/** The settings of `.gitmodules`. Throws `GitFailure` where git would fail. */
export function* readModules(git: Git): Task<Setting[]> {
  const text = yield* modulesText(git);
  const settings = text === null ? null : parseConfig(text);
  const isInvalid = ({ key, value }: Setting): boolean =>
    subsectionOf(key, "submodule") !== null && VALID.get(key.slice(key.lastIndexOf(".") + 1))?.test(value) === false;
  if (settings !== null && !settings.some(isInvalid)) return settings;
  // Git passes over the file while it has a conflict.
  if (outputOf(yield* git.run(["ls-files", "--unmerged", "--", ".gitmodules"])).length > 0) return [];
  throw new GitFailure(".gitmodules cannot be read as git's config");
}

/** One of `IGNORE_MODES`. Throws `GitFailure`. */
export function ignoreMode(git: Git, modules: readonly Setting[], path: string, withUntracked: boolean): string {
  const entry = modules.findLast(({ key, value }) => key.endsWith(".path") && value === path);
  const key = entry && `submodule.${subsectionOf(entry.key, "submodule")}.ignore`;
  const valid = modules.filter(({ value }) => IGNORE_MODES.includes(value));
  const submoduleMode = key && (git.setting(key) ?? lastValue(valid, key));
  const defaultMode = git.setting("diff.ignoresubmodules") ?? "none";
  if (!IGNORE_MODES.includes(submoduleMode ?? defaultMode))
    throw new GitFailure(`git cannot ignore "${submoduleMode ?? defaultMode}" in a submodule`);
  return (
    submoduleMode ?? (defaultMode === "none" && !(withUntracked && git.listsUntracked) ? "untracked" : defaultMode)
  );
}
