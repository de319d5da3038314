// Gets a status from git. A sealed git stays out of submodules, so each of those gets a run of its own.
import { files } from "../system";
import { succeeded } from "../system/outcome";
import { isAtOrBelow, nameOf, parentOf } from "../system/paths";
import { GitFailure } from "./failure";
import { isTrue } from "./formats/config";
import { type Gitlink, IndexFile } from "./formats/index-file";
import { isInScope, Status } from "./formats/status";
import { Git, outputOf, type RunOptions, submoduleEnvironment } from "./sealed/command";
import type { Task } from "./sealed/task";
import { ignoreMode, listGitlinks, MAX_NESTING, readModules, submoduleAt } from "./submodules";

const MAX_ENTRIES = 1000;

export interface Question {
  /** The paths to ask about; null for all. */
  readonly scopes: ReadonlySet<string> | null;
  readonly withBranch: boolean;
  readonly withRenames: boolean;
  readonly withUntracked: boolean;
  /** The index, if it has been read already. */
  readonly index?: IndexFile;
  /** The path of a file that holds enough of the index for `scopes`. */
  readonly excerpt?: string;
}

export const FULL_STATUS: Question = { scopes: null, withBranch: true, withRenames: true, withUntracked: true };

function argumentsFor(git: Git, { scopes, withBranch, withRenames, withUntracked }: Question): string[] {
  const args = ["status", "--porcelain=v2", "-z"];
  if (git.seal !== null) args.push("--ignore-submodules=dirty");
  if (!withUntracked) args.push("--untracked-files=no");
  else if (git.setting("status.showuntrackedfiles") === "all") args.push("--untracked-files=normal");
  if (!withRenames) args.push("--no-renames");
  if (withBranch) args.push("--branch");
  if (scopes === null) return args;
  // No paths at all would mean every path, and no path can be named `.git`.
  const paths = scopes.size > 0 ? [...scopes] : [".git"];
  return [...args, "--", ...paths.map((path) => `:(literal)${path}`)];
}

/** Git has compared each submodule's commit. This adds the changes inside them, and takes away what is to be ignored. */
function* addSubmodules(
  git: Git,
  status: Status,
  gitlinks: readonly Gitlink[],
  withUntracked: boolean,
  depth: number,
): Task<void> {
  if (depth >= MAX_NESTING) throw new GitFailure("submodules are nested too deeply, or form a cycle");
  const modules = yield* readModules(git);
  for (const { path, mark } of gitlinks) {
    // In a sparse checkout, git drops the mark of what is there after all.
    if (mark === "assume-unchanged" || (mark !== null && !isTrue(git.setting("core.sparsecheckout")))) continue;
    const mode = ignoreMode(git, modules, path, withUntracked);
    if (mode === "all") status.modified.delete(path);
    const tree = mode === "all" || mode === "dirty" || status.modified.has(path) ? null : submoduleAt(git, path);
    if (tree === null) continue;
    const question = { scopes: null, withBranch: false, withRenames: false, withUntracked: mode !== "untracked" };
    const inner = yield* readStatus(new Git(tree, submoduleEnvironment(git.environment), true), question, depth + 1);
    if (!inner.isClean) status.modified.set(path, "M");
    status.doubt ||= inner.doubt;
  }
}

/**
 * Where the work tree reaches above the folder that holds `.git`, a sealed git takes that folder for another repository,
 * and so for untracked whatever it holds.
 */
function* judgeDotGitParent(git: Git, status: Status, options: RunOptions): Task<void> {
  const { root, top, gitDir } = git.tree;
  const folder = top ?? (nameOf(gitDir) === ".git" ? parentOf(gitDir) : root);
  if (folder === root || !isAtOrBelow(folder, root)) return;
  const path = folder.slice(root === "/" ? 1 : root.length + 1);
  const listed = [...status.untracked].find((untracked) => isAtOrBelow(path, untracked));
  if (listed === undefined) return;
  const entries = (files.list(folder, MAX_ENTRIES) ?? []).filter(({ name }) => name !== ".git");
  const ignored = yield* git.ignored(entries.map(({ name }) => `${path}/${name}`));
  const others = entries.filter(({ name }) => !ignored.has(`${path}/${name}`));
  if (others.some(({ isFolder }) => !isFolder)) return;
  if (others.length > 0) {
    status.doubt ||= `the folders in ${path} cannot be looked into from outside`;
    return;
  }
  const args = ["ls-files", "--others", "--exclude-standard", "--", `:(literal)${listed}`, `:(exclude,literal)${path}`];
  if (listed === path || outputOf(yield* git.run(args, options)).length === 0) status.untracked.delete(listed);
}

export function* readStatus(git: Git, question: Question, depth = 0): Task<Status> {
  const { scopes } = question;
  let index: IndexFile | null | undefined = question.index;
  const readIndex = (): void => {
    if (git.seal !== null && index === undefined) index = IndexFile.read(git.tree.index, git.idLength);
  };
  const options: RunOptions = { index: question.excerpt, meanwhile: readIndex };
  const args = argumentsFor(git, question);
  const first = yield* git.run(args, options);
  const needsFilter = first.ending === "exited" && !succeeded(first) && (git.seal?.missingFilters.length ?? 0) > 0;
  const status = Status.parse(outputOf(needsFilter ? yield* git.run(args, { ...options, skipsFilters: true }) : first));
  if (git.seal === null) return status;
  if (needsFilter) status.doubt = "a file needs a filter that may not run here";
  else if (git.unknown !== "") status.doubt = `${git.unknown} is set, which subline does not understand`;
  yield* judgeDotGitParent(git, status, { index: question.excerpt });
  const gitlinks = (index?.gitlinks ?? (yield* listGitlinks(git))).filter(
    ({ path }) => scopes === null || isInScope(path, scopes),
  );
  if (gitlinks.length > 0) yield* addSubmodules(git, status, gitlinks, question.withUntracked, depth);
  return status;
}
