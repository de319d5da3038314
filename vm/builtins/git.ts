// The builtins about git.
import { type GitCounts, type GitStatus, type Host, NO_COUNTS, type Repository } from "../host";
import { boolean, EMPTY, FALSE, Kind, number, Trust, text, type Value } from "../value";
import { type Builtin, fact, Lasts } from "./declare";
import { type Gives, LINE, LINES, NUMBER, TRUTH, WORD } from "./gives";

const SHORT_ID = 7;

/** What a fact is outside a repository. */
function nothing({ kind }: Gives): Value {
  if (kind === Kind.Truth) return FALSE;
  return kind === Kind.Number ? number(0) : EMPTY;
}

type Reader = (repository: Repository, host: Host) => Value;

function fromFiles(name: string, gives: Gives, lasts: Lasts, help: string, read: Reader): Builtin {
  return fact(name, [], gives, lasts, help, (host) => {
    const repository = host.repository();
    return repository === null ? nothing(gives) : read(repository, host);
  });
}

function count(name: string, help: string, get: (counts: GitCounts) => number, withLines = false): Builtin {
  return fact(name, [], NUMBER, Lasts.Repository, help, (host) =>
    number(get(host.gitStatus(withLines)?.counts ?? NO_COUNTS)),
  );
}

function branch(repository: Repository): string {
  const head = repository.head();
  return head.detached ? repository.operation().branch || repository.commit().slice(0, SHORT_ID) : head.branch;
}

function below(root: string, path: string): string {
  const prefix = root === "/" ? "" : root;
  return path === root ? "/" : path.startsWith(`${prefix}/`) ? path.slice(prefix.length) : "";
}

function isDirty(status: GitStatus | null): boolean {
  const { staged, modified, untracked, conflicts } = status?.counts ?? NO_COUNTS;
  return staged + modified + untracked + conflicts > 0;
}

const isClean = (status: GitStatus | null): boolean => status !== null && !status.stale && !isDirty(status);

/** The files whose change has one of these letters, on each side. */
function ofKinds({ stagedKinds, modifiedKinds }: GitCounts, staged: string, modified: string): number {
  const total = (kinds: Readonly<Record<string, number>>, letters: string): number =>
    [..."ACDMRT"].reduce((sum, letter) => sum + (letters.includes(letter) ? (kinds[letter] ?? 0) : 0), 0);
  return total(stagedKinds, staged) + total(modifiedKinds, modified);
}

const lettersOf = ({ pairs, conflicts, untracked }: GitCounts): string =>
  Object.entries({ ...pairs, UU: conflicts, "??": untracked })
    .map(([pair, files]) => `${pair}\n`.repeat(Math.min(files, 1000)))
    .join("")
    .slice(0, -1);

export const GIT: readonly Builtin[] = [
  fromFiles("in-git-repo", TRUTH, Lasts.Paths, "True in a work tree, a bare repository and inside `.git`.", () =>
    boolean(true),
  ),
  fromFiles(
    "in-work-tree",
    TRUTH,
    Lasts.Paths,
    "True in a work tree; false in a bare repository and inside `.git`.",
    (repo) => boolean(repo.inWorkTree()),
  ),
  fromFiles(
    "git-branch",
    WORD,
    Lasts.Checkout,
    "The branch, also while it is rebased; 7 hex digits when detached.",
    (repo) => text(branch(repo)),
  ),
  fromFiles("git-root", LINE, Lasts.Paths, "The top of the work tree, or a bare repository's folder.", (repo) =>
    text(repo.root()),
  ),
  fromFiles("git-name", LINE, Lasts.Paths, "The last component of `git-root`.", (repo) =>
    text(repo.root().slice(repo.root().lastIndexOf("/") + 1)),
  ),
  fromFiles(
    "git-worktree",
    LINE,
    Lasts.Paths,
    "The name that git has for this linked worktree, after the folder that it was made in. Empty in the main one.",
    (repo) => text(repo.worktreeName()),
  ),
  fromFiles(
    "git-main-name",
    LINE,
    Lasts.Paths,
    "The repository's name, the same in all its worktrees: the main one's folder, or a bare repository's without `.git`.",
    (repo) => text(repo.mainName()),
  ),
  fromFiles(
    "git-dir",
    LINE,
    Lasts.Paths,
    "The path below the root: `/` at the root, `/src/lib` below. Empty outside it, as with `GIT_DIR`.",
    (repo, host) => text(below(repo.root(), host.place().physical)),
  ),
  fromFiles(
    "git-folder",
    LINE,
    Lasts.Paths,
    "The folder of git's own files for this work tree: usually `.git` at its top.",
    (repo) => text(repo.gitFolder()),
  ),
  fromFiles("git-commit", WORD, Lasts.Commit, "HEAD as 7 hex digits; empty before the first commit.", (repo) =>
    text(repo.commit().slice(0, SHORT_ID)),
  ),
  fromFiles(
    "git-short-hash",
    WORD,
    Lasts.Repository,
    "HEAD as `git rev-parse --short` gives it: longer than 7 digits under `core.abbrev`, in a large repository, or where another id starts alike.",
    (repo) => text(repo.shortCommit()),
  ),
  fromFiles("git-hash", WORD, Lasts.Commit, "HEAD's whole id.", (repo) => text(repo.commit())),
  fromFiles("git-subject", LINE, Lasts.Repository, "The first line of HEAD's message.", (repo) =>
    text(repo.lastCommit().subject),
  ),
  fromFiles("git-time", NUMBER, Lasts.Repository, "When HEAD was written, in seconds since 1970.", (repo) =>
    number(repo.lastCommit().time),
  ),
  fact(
    "git-setting",
    ["key"],
    LINES,
    Lasts.Repository,
    "A value of git's config here, such as `user.email`. An address loses its password.",
    (host, [key]) => text(host.repository()?.setting(key.text) ?? ""),
  ),
  fromFiles(
    "git-tag",
    WORD,
    Lasts.Repository,
    "A tag on HEAD: the newest annotated one, or else the first by name.",
    (repo) => text(repo.tag()),
  ),
  fromFiles(
    "git-ref",
    WORD,
    Lasts.Repository,
    "A ref on HEAD, as `git describe --all --exact-match` gives it: `tags/v1`, or else the first by name, such as `heads/main`.",
    (repo) => text(repo.refOnHead()),
  ),
  fromFiles("git-remote", WORD, Lasts.Repository, "The remote that the branch follows, such as `origin`.", (repo) =>
    text(repo.remote().name),
  ),
  fromFiles("git-remote-branch", WORD, Lasts.Repository, "The name that the followed branch has there.", (repo) =>
    text(repo.remote().branch),
  ),
  fromFiles(
    "git-upstream-gone",
    TRUTH,
    Lasts.Repository,
    "Whether the followed branch has been deleted, as of the last `git fetch --prune`.",
    (repo) => boolean(repo.upstream().name !== "" && repo.upstream().commit === ""),
  ),
  fromFiles(
    "git-push-branch",
    WORD,
    Lasts.Repository,
    "Where `git push` would go, such as `fork/mend`. Empty if it would refuse, or that branch does not exist yet.",
    (repo) => text(repo.pushBranch().commit && repo.pushBranch().name),
  ),
  fromFiles(
    "git-push-ahead",
    NUMBER,
    Lasts.Repository,
    "Commits that `git-push-branch` lacks. For the upstream this reads the status; else git counts once for each pair of commits.",
    (_, host) => number(host.pushDistance().ahead),
  ),
  fromFiles("git-push-behind", NUMBER, Lasts.Repository, "Commits that only `git-push-branch` has.", (_, host) =>
    number(host.pushDistance().behind),
  ),
  fromFiles(
    "git-web-address",
    LINE,
    Lasts.Repository,
    "The web page of the branch's remote, or else of `origin`, without credentials. Empty for a folder. SSH's host aliases are not looked up.",
    (repo) => text(repo.webAddress()),
  ),
  fromFiles("git-bare", TRUTH, Lasts.Paths, "Whether the repository has no work tree.", (repo) =>
    boolean(repo.isBare()),
  ),
  fromFiles("git-detached", TRUTH, Lasts.Checkout, "Whether HEAD is on no branch, as during a rebase.", (repo) =>
    boolean(repo.head().detached),
  ),
  fromFiles(
    "git-state",
    { ...WORD, words: ["rebase", "am", "merge", "cherry-pick", "revert", "bisect"] },
    Lasts.Repository,
    "`rebase`, `am`, `merge`, `cherry-pick`, `revert`, `bisect` or empty.",
    (repo) => text(repo.operation().state),
  ),
  fromFiles("git-step", NUMBER, Lasts.Repository, "The current step of a rebase or am.", (repo) =>
    number(repo.operation().step),
  ),
  fromFiles("git-steps", NUMBER, Lasts.Repository, "The number of steps of a rebase or am.", (repo) =>
    number(repo.operation().steps),
  ),
  fromFiles("git-stashes", NUMBER, Lasts.Repository, "The number of stashes.", (repo) => number(repo.stashes())),
  count("git-staged", "Status: the number of staged files.", (counts) => counts.staged),
  count("git-modified", "Status: the number of files with unstaged changes.", (counts) => counts.modified),
  count("git-untracked", "Status: the number of untracked files. A folder counts once.", (counts) => counts.untracked),
  count("git-conflicts", "Status: the number of files in conflict.", (counts) => counts.conflicts),
  count("git-added", "Status: the number of new files that are staged.", (counts) => ofKinds(counts, "AC", "")),
  count("git-deleted", "Status: the number of deleted files, staged or not.", (counts) => ofKinds(counts, "D", "D")),
  count("git-renamed", "Status: the number of renamed files.", (counts) => ofKinds(counts, "R", "R")),
  fact(
    "git-count",
    ["staged=", "unstaged="],
    NUMBER,
    Lasts.Repository,
    'Status: the number of changes with these of git\'s letters A, C, D, M, R and T, as in `git-count(staged="AM")`.',
    (host, args) => number(ofKinds(host.gitStatus(false)?.counts ?? NO_COUNTS, args[0].text, args[1].text)),
  ),
  fact(
    "git-letters",
    [],
    LINES,
    Lasts.Repository,
    "Status: a line for each changed file, with its two letters from `git status --short`; at most 1,000 of a kind. Any conflict is `UU`.",
    (host) => text(lettersOf(host.gitStatus(false)?.counts ?? NO_COUNTS), Trust.Lines),
  ),
  count(
    "git-lines-added",
    "Status: lines added to tracked files since HEAD, less those in conflict. Git counts lines only if this is read.",
    (counts) => counts.lines?.added ?? 0,
    true,
  ),
  count(
    "git-lines-removed",
    "Status: lines removed from tracked files since HEAD.",
    (counts) => counts.lines?.removed ?? 0,
    true,
  ),
  count("git-ahead", "Status: commits that the upstream branch lacks.", (counts) => counts.ahead),
  count("git-behind", "Status: commits that only the upstream branch has.", (counts) => counts.behind),
  fact(
    "git-upstream",
    [],
    WORD,
    Lasts.Repository,
    "Status: the upstream branch; empty if there is none or it is gone.",
    (host) => text(host.gitStatus(false)?.counts.upstream ?? ""),
  ),
  fact(
    "git-clean",
    [],
    TRUTH,
    Lasts.Repository,
    "Status: nothing is staged, modified, untracked or in conflict. False while stale.",
    (host) => boolean(isClean(host.gitStatus(false))),
  ),
  fact(
    "git-dirty",
    [],
    TRUTH,
    Lasts.Repository,
    "Status: something is staged, modified, untracked or in conflict.",
    (host) => boolean(isDirty(host.gitStatus(false))),
  ),
  fact(
    "git-stale",
    [],
    TRUTH,
    Lasts.Repository,
    "Status: it is not known to be current. Git was too slow, is missing or failed.",
    (host) => boolean(host.gitStatus(false)?.stale ?? false),
  ),
];
