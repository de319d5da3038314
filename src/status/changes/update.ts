// Brings a status up to date by asking git as little as possible: about a few paths, or else everything.
//
// A path's status depends on its file, its index entry and its entry in HEAD. The watches name the files that changed,
// a comparison of the old and the new index names the entries, and `git diff-tree` does the same for HEAD.

import { commitFacts } from "../../git/commits";
import { isTrue } from "../../git/formats/config";
import type { IndexFile } from "../../git/formats/index-file";
import { differingPaths, RULE_FILES } from "../../git/formats/index-parts";
import { recordedTree } from "../../git/formats/index-trees";
import { isInScope, type Status } from "../../git/formats/status";
import { FULL_STATUS, type Question, readStatus } from "../../git/read-status";
import { type Git, outputOf } from "../../git/sealed/command";
import { writeExcerpt } from "../../git/sealed/excerpt-file";
import type { Task } from "../../git/sealed/task";
import { files } from "../../system";
import { decode } from "../../system/bytes";
import { stampOf } from "../../system/io";
import { nameOf, under } from "../../system/paths";
import { type Changes, MAX_PATHS } from "./changes";
import { parentIn } from "./folders";
import { hasOtherSpelling } from "./spelling";

/** Without an excerpt, git matches every entry of the index against every path. */
const MAX_PATHS_WITHOUT_EXCERPT = 32;
/** Listing the folders of fewer files than this is quicker than a second run of git. */
const MIN_PATHS_UNLISTED = 8;
/** A folder with this many entries is left to git. */
const MAX_LISTED = 100;

/** A status, and what it was taken against. */
export interface Snapshot {
  readonly status: Status;
  /** Null if that is not known. */
  readonly index: IndexFile | null;
  /** What `git replace` has put in place of HEAD's commit; usually empty. */
  readonly replacement: string;
  readonly wasFull: boolean;
}

/** The path to ask git about: an untracked folder counts as one entry, and so does a submodule. */
export function scopeOf(path: string, index: IndexFile): string {
  for (let slash = path.indexOf("/"); slash >= 0; slash = path.indexOf("/", slash + 1)) {
    if (!index.hasFolder(path.slice(0, slash))) return path.slice(0, slash);
  }
  return path;
}

/** The index that git has just read is the one that subline read before only if the file has stayed the same. */
const ifUnchanged = (git: Git, index: IndexFile | null): IndexFile | null =>
  stampOf(files.stat(git.tree.index)) === index?.stamp ? index : null;

const replacementOf = (git: Git): string => git.refs.resolve(`refs/replace/${git.refs.resolve("HEAD")}`);

/** Whether a path can be judged apart from the others, by the name that its event gave. */
function allowsPartialStatus(git: Git, index: IndexFile): boolean {
  const hasOtherAttributes = (git.setting("attr.tree") ?? git.environment.find("GIT_ATTR_SOURCE")) !== undefined;
  return !index.hasIntentToAdd && !hasOtherAttributes;
}

/** The paths that a move of HEAD may have staged; null if git cannot tell. */
function* movedPaths(git: Git, index: IndexFile, oldHead: string, head: string): Task<string[] | null> {
  // Either covers them, but after a switch or a commit the index's tree is HEAD's own.
  const from = recordedTree(index) ?? oldHead;
  if (from === commitFacts(head, `${git.tree.commonDir}/objects`).tree) return [];
  const args = ["diff-tree", "-r", "-z", "--name-only", "--no-renames", "--ignore-submodules=none", from, head];
  // It would read the index, and has no use for it.
  const outcome = yield* git.run(args, { index: "/nonexistent/index" });
  // The old commit, or that tree, may have been pruned.
  if (outcome.ending !== "late" && outcome.code !== 0) return null;
  return decode(outputOf(outcome)).split("\0").slice(0, -1);
}

/** The paths whose staged state may differ from before, or that are staged and so may pair up as renames. */
function* restagedPaths(
  git: Git,
  status: Status,
  before: IndexFile,
  index: IndexFile,
  head: string,
): Task<string[] | null> {
  const entries = index === before ? [] : differingPaths(before, index, MAX_PATHS);
  if (entries === null || (head !== status.head && (head === "" || status.head === ""))) return null;
  const moved = head === status.head ? [] : yield* movedPaths(git, index, status.head, head);
  if (moved === null) return null;
  // Git takes a rule file from the index where the work tree lacks it.
  const ruled = [...entries, ...moved].map((path) => (RULE_FILES.includes(nameOf(path)) ? parentIn(path) : path));
  return [...ruled, ...status.staged.keys(), ...status.renameSources];
}

function* statusOfExcerpt(git: Git, index: IndexFile, question: Question): Task<Status | null> {
  const excerpt = writeExcerpt(git, index, question.scopes ?? new Set());
  if (excerpt === undefined) return null;
  try {
    const status = yield* readStatus(git, { ...question, excerpt });
    // Git takes a missing index for an empty one.
    return files.lstat(excerpt) === null ? null : status;
  } finally {
    files.remove(excerpt);
  }
}

/** As a small folder that a switch has just made does. */
function holdsOnlyTrackedFiles(git: Git, index: IndexFile, folder: string): boolean {
  const entries = index.hasFolder(folder) ? files.list(under(git.tree.root, folder), MAX_LISTED) : null;
  if (entries === null || entries.length >= MAX_LISTED) return false;
  return entries.every(({ name, isFolder }) => !isFolder && index.hasFile(`${folder}/${name}`));
}

/** A tracked file, a folder of those, or a path where nothing is, can hold nothing untracked. */
function mayHoldUntracked(git: Git, index: IndexFile, path: string): boolean {
  const absolute = under(git.tree.root, path);
  const kind = files.lstat(absolute)?.kind;
  if (kind === undefined) return !files.isMissing(absolute);
  return kind === "folder" ? !holdsOnlyTrackedFiles(git, index, path) : !index.hasFile(path);
}

/** To find untracked files, git lists every folder above each path. So it looks only where there may be some. */
function* statusOfPaths(
  git: Git,
  index: IndexFile,
  question: Question,
  scopes: ReadonlySet<string>,
): Task<Status | null> {
  const mayBeUntracked = new Set([...scopes].filter((path) => mayHoldUntracked(git, index, path)));
  if (mayBeUntracked.size > 0 && scopes.size - mayBeUntracked.size < MIN_PATHS_UNLISTED)
    return yield* statusOfExcerpt(git, index, question);
  const status = yield* statusOfExcerpt(git, index, { ...question, withUntracked: false });
  if (status === null || mayBeUntracked.size === 0) return status;
  const rest = yield* statusOfExcerpt(git, index, {
    ...question,
    scopes: mayBeUntracked,
    withBranch: false,
    withRenames: false,
  });
  if (rest === null) return null;
  status.mergeWorkTree(rest, mayBeUntracked);
  return status;
}

/** Null if only a full status will do. */
function* updateInPart(git: Git, known: Snapshot, index: IndexFile, changes: Changes): Task<Snapshot | null> {
  const { status, index: before, replacement } = known;
  if (before === null || status.doubt !== "" || !allowsPartialStatus(git, before) || !allowsPartialStatus(git, index))
    return null;
  const head = changes.inRepository ? git.refs.resolve("HEAD") : status.head;
  if (changes.inRepository && replacement + replacementOf(git) !== "") return null;
  const isRestaged = index !== before || head !== status.head;
  const isSparse = before.isSparse || index.isSparse || isTrue(git.setting("index.sparse"));
  if (isRestaged && isSparse) return null;
  const restaged = isRestaged ? yield* restagedPaths(git, status, before, index, head) : [];
  if (restaged === null || restaged.includes("") || restaged.length > 4 * MAX_PATHS) return null;

  const widest = new Set([...changes.paths, ...restaged].map((path) => scopeOf(scopeOf(path, before), index)));
  const scopes = new Set([...widest].filter((path) => !isInScope(parentIn(path), widest)));
  if (scopes.size > (isSparse ? MAX_PATHS_WITHOUT_EXCERPT : MAX_PATHS)) return null;
  if (hasOtherSpelling(git, [before, index], scopes)) return null;
  const withBranch = changes.inRepository || isRestaged;
  const question = { scopes, withBranch, withRenames: isRestaged, withUntracked: true, index };
  const newer = yield* isSparse ? readStatus(git, question) : statusOfPaths(git, index, question, scopes);
  if (newer === null || (isRestaged && newer.head !== head)) return null;

  status.mergeWorkTree(newer, scopes);
  if (isRestaged) status.takeStaged(newer);
  if (withBranch) status.takeBranch(newer);
  return { status, index: isSparse ? ifUnchanged(git, index) : index, replacement, wasFull: false };
}

/** `index` is the index as it is now, or null where the tree is not watched. `known.status` may be changed in place. */
export function* update(git: Git, known: Snapshot | null, index: IndexFile | null, changes: Changes): Task<Snapshot> {
  const partial =
    known === null || index === null || changes.isEverything ? null : yield* updateInPart(git, known, index, changes);
  if (partial !== null) return partial;
  const replacement = index === null ? "" : replacementOf(git);
  const status = yield* readStatus(git, { ...FULL_STATUS, index: index ?? undefined });
  return { status, index: ifUnchanged(git, index), replacement, wasFull: true };
}
