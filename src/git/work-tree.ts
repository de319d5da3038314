// Works out which folder a repository's files are checked out in.
import { files } from "../system";
import { Environment } from "../system/environment";
import { readText } from "../system/io";
import { nameOf, parentOf, under } from "../system/paths";
import { type Location, readLine } from "./discover";
import { isTrue, lastValue, MAX_CONFIG_BYTES, parseConfig, type Setting } from "./formats/config";

/** A repository that has a status. It is plain data, so that it can be sent to the watcher. */
export interface WorkTree extends Location {
  readonly root: string;
  readonly index: string;
  /** `gitDir` by way of the links in the working directory, which `includeIf` matches too. */
  readonly typedGitDir: string;
}

/** Git takes these from two files alone, without their includes. */
function layoutSettings({ gitDir, commonDir }: Location): Setting[] {
  const text = readText(`${commonDir}/config`, MAX_CONFIG_BYTES) ?? "";
  // Parsing is skipped for the usual config, which has no such setting.
  const lower = text.toLowerCase().replace("bare = false", "");
  if (!lower.includes("bare") && !lower.includes("worktree")) return [];
  const shared = parseConfig(text) ?? [];
  if (lastValue(shared, "core.repositoryformatversion") === undefined) return [];
  // Without this extension, the shared config describes only the main work tree.
  if (!isTrue(lastValue(shared, "extensions.worktreeconfig"))) return gitDir === commonDir ? shared : [];
  return [...shared, ...(parseConfig(readText(`${gitDir}/config.worktree`, MAX_CONFIG_BYTES) ?? "") ?? [])];
}

export interface Layout {
  /** Null in a bare repository. */
  readonly root: string | null;
  /** The working directory is inside the git folder, where git itself knows of no work tree. */
  readonly isInGitFolder: boolean;
}

export function layoutOf(location: Location, cwd: string, environment: Environment): Layout {
  const { gitDir, commonDir, top, isNamedByEnvironment } = location;
  const at = (root: string | null): Layout => ({ root, isInGitFolder: false });
  const workTreeVariable = environment.get("GIT_WORK_TREE");
  if (workTreeVariable !== "") return at(files.realPath(under(cwd, workTreeVariable)));
  const settings = layoutSettings(location);
  if (isTrue(lastValue(settings, "core.bare"))) return at(null);
  const configured = lastValue(settings, "core.worktree");
  if (configured !== undefined) return at(files.realPath(under(gitDir, configured)));
  if (top !== null || isNamedByEnvironment) return at(top ?? cwd);
  const dotGit = gitDir === commonDir ? gitDir : under(gitDir, readLine(`${gitDir}/gitdir`) ?? "");
  return { root: nameOf(dotGit) === ".git" ? parentOf(dotGit) : null, isInGitFolder: true };
}

/** The name of the main work tree's folder. A repository without one goes by its own folder. */
export function mainNameOf(commonDir: string): string {
  const main = { gitDir: commonDir, commonDir, top: null, isNamedByEnvironment: false };
  const { root } = layoutOf(main, commonDir, new Environment(""));
  if (root !== null) return nameOf(root);
  const name = nameOf(commonDir);
  // As in `shop/.bare`, with the worktrees beside it.
  return name.startsWith(".") ? nameOf(parentOf(commonDir)) : name.replace(/\.git$/, "");
}
