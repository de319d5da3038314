// The builtins about git.
import { type GitCounts, type GitStatus, type Host, NO_COUNTS, type Repository } from "../host";
import { boolean, EMPTY, FALSE, number, Trust, text, type Value } from "../value";
import { type Builtin, fact } from "./declare";

const ZERO = number(0);
const SHORT_ID = 7;

function fromFiles(name: string, help: string, outside: Value, get: (repo: Repository, host: Host) => Value): Builtin {
  return fact(name, [], help, (host) => {
    const repository = host.repository();
    return repository === null ? outside : get(repository, host);
  });
}

function count(name: string, help: string, get: (counts: GitCounts) => number, withLines = false): Builtin {
  return fact(name, [], help, (host) => number(get(host.gitStatus(withLines)?.counts ?? NO_COUNTS)));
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
  fromFiles("in-git-repo", "True in a work tree, a bare repository and inside `.git`.", FALSE, () => boolean(true)),
  fromFiles("in-work-tree", "True in a work tree; false in a bare repository and inside `.git`.", FALSE, (repo) =>
    boolean(repo.inWorkTree()),
  ),
  fromFiles("git-branch", "The branch, also while it is rebased; 7 hex digits when detached.", EMPTY, (repo) =>
    text(branch(repo)),
  ),
  fromFiles("git-root", "The top of the work tree, or a bare repository's folder.", EMPTY, (repo) => text(repo.root())),
  fromFiles("git-name", "The last component of `git-root`.", EMPTY, (repo) =>
    text(repo.root().slice(repo.root().lastIndexOf("/") + 1)),
  ),
  fromFiles(
    "git-dir",
    "The path below the root: `/` at the root, `/src/lib` below. Empty outside it, as with `GIT_DIR`.",
    EMPTY,
    (repo, host) => text(below(repo.root(), host.place().physical)),
  ),
  fromFiles(
    "git-folder",
    "The folder of git's own files for this work tree: usually `.git` at its top.",
    EMPTY,
    (repo) => text(repo.gitFolder()),
  ),
  fromFiles("git-commit", "HEAD as 7 hex digits; empty before the first commit.", EMPTY, (repo) =>
    text(repo.commit().slice(0, SHORT_ID)),
  ),
  fromFiles("git-hash", "HEAD's whole id.", EMPTY, (repo) => text(repo.commit())),
  fromFiles("git-subject", "The first line of HEAD's message.", EMPTY, (repo) => text(repo.lastCommit().subject)),
  fromFiles("git-time", "When HEAD was written, in seconds since 1970.", ZERO, (repo) =>
    number(repo.lastCommit().time),
  ),
  fact(
    "git-setting",
    ["key"],
    "A value of git's config here, such as `user.email`. An address loses its password.",
    (host, [key]) => text(host.repository()?.setting(key.text) ?? ""),
  ),
  fromFiles("git-tag", "A tag on HEAD: the newest annotated one, or else the first by name.", EMPTY, (repo) =>
    text(repo.tag()),
  ),
  fromFiles("git-remote", "The remote that the branch follows, such as `origin`.", EMPTY, (repo) =>
    text(repo.remote().name),
  ),
  fromFiles("git-remote-branch", "The name that the followed branch has there.", EMPTY, (repo) =>
    text(repo.remote().branch),
  ),
  fromFiles("git-bare", "Whether the repository has no work tree.", FALSE, (repo) => boolean(repo.isBare())),
  fromFiles("git-detached", "Whether HEAD is on no branch, as during a rebase.", FALSE, (repo) =>
    boolean(repo.head().detached),
  ),
  fromFiles("git-state", "`rebase`, `am`, `merge`, `cherry-pick`, `revert`, `bisect` or empty.", EMPTY, (repo) =>
    text(repo.operation().state),
  ),
  fromFiles("git-step", "The current step of a rebase or am.", ZERO, (repo) => number(repo.operation().step)),
  fromFiles("git-steps", "The number of steps of a rebase or am.", ZERO, (repo) => number(repo.operation().steps)),
  fromFiles("git-stashes", "The number of stashes.", ZERO, (repo) => number(repo.stashes())),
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
    'Status: the number of changes with these of git\'s letters A, C, D, M, R and T, as in `git-count(staged="AM")`.',
    (host, args) => number(ofKinds(host.gitStatus(false)?.counts ?? NO_COUNTS, args[0].text, args[1].text)),
  ),
  fact(
    "git-letters",
    [],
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
  fact("git-upstream", [], "Status: the upstream branch; empty if there is none or it is gone.", (host) =>
    text(host.gitStatus(false)?.counts.upstream ?? ""),
  ),
  fact("git-clean", [], "Status: nothing is staged, modified, untracked or in conflict. False while stale.", (host) =>
    boolean(isClean(host.gitStatus(false))),
  ),
  fact("git-dirty", [], "Status: something is staged, modified, untracked or in conflict.", (host) =>
    boolean(isDirty(host.gitStatus(false))),
  ),
  fact("git-stale", [], "Status: it is not known to be current. Git was too slow, is missing or failed.", (host) =>
    boolean(host.gitStatus(false)?.stale ?? false),
  ),
];
