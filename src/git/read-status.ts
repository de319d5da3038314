// Gets a status from git. A sealed git stays out of submodules, so each of those gets a run of its own.
import { files } from "../system";
import { decode } from "../system/bytes";
import { readText } from "../system/io";
import { succeeded } from "../system/outcome";
import { under } from "../system/paths";
import { openDotGit } from "./discover";
import { GitFailure } from "./failure";
import { isTrue, lastValue, MAX_CONFIG_BYTES, parseConfig, type Setting, subsectionOf } from "./formats/config";
import { type Gitlink, IndexFile } from "./formats/index-file";
import { isInScope, Status } from "./formats/status";
import { Git, outputOf, type RunOptions, submoduleEnvironment } from "./sealed/command";
import type { Task } from "./sealed/task";
import { layoutOf, type WorkTree } from "./work-tree";

const MAX_NESTING = 16;

export interface Question {
  /** The paths to ask about; null for all. */
  readonly scopes: ReadonlySet<string> | null;
  readonly withBranch: boolean;
  readonly withRenames: boolean;
  readonly withUntracked: boolean;
  /** The index, if it has been read already; and a file that holds enough of it. */
  readonly index?: IndexFile;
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
  // No paths at all would mean every path, and no path can be named `.git`.
  return scopes === null
    ? args
    : [...args, "--", ...[...(scopes.size > 0 ? scopes : [".git"])].map((path) => `:(literal)${path}`)];
}

/** For an index that subline does not understand. */
function* listGitlinks(git: Git): Task<Gitlink[]> {
  const records = decode(outputOf(yield* git.run(["ls-files", "--stage", "-v", "-z"]))).split("\0");
  return records.flatMap((record) => {
    const [, tag, path] = /^(.) 160000 \w+ 0\t(.*)$/s.exec(record) ?? [];
    const mark = tag === "S" ? "skip-worktree" : tag === "H" ? null : "assume-unchanged";
    return path === undefined ? [] : [{ path, mark }];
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
  return { ...found.location, root, index: `${found.location.gitDir}/index` };
}

/** What git is told to ignore in the submodule: `none`, `untracked`, `dirty` or `all`. */
function ignoreMode(git: Git, modules: readonly Setting[], path: string, withUntracked: boolean): string {
  const entry = modules.findLast(({ key, value }) => key.endsWith(".path") && value === path);
  const name = entry === undefined ? null : subsectionOf(entry.key, "submodule");
  const own =
    name === null
      ? undefined
      : (git.setting(`submodule.${name}.ignore`) ?? lastValue(modules, `submodule.${name}.ignore`));
  const usual = git.setting("diff.ignoresubmodules") ?? "none";
  return own ?? (usual === "none" && !(withUntracked && git.listsUntracked) ? "untracked" : usual);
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
  const modules = parseConfig(readText(`${git.tree.root}/.gitmodules`, MAX_CONFIG_BYTES) ?? "") ?? [];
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
  if (needsFilter)
    status.doubt = 'a file needs a filter that may not run here; if you trust this repository, run "subline trust"';
  if (git.seal === null) return status;
  const gitlinks = (index?.gitlinks ?? (yield* listGitlinks(git))).filter(
    ({ path }) => scopes === null || isInScope(path, scopes),
  );
  if (gitlinks.length > 0) yield* addSubmodules(git, status, gitlinks, question.withUntracked, depth);
  return status;
}
