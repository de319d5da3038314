// What `git status --porcelain=v2 -z` said, kept by path so that a later status of a few paths can be merged in.
import type { GitCounts } from "../../../vm/host";
import { decode } from "../../system/bytes";

/** Whether the path is one of the scopes, or lies below one. */
export function isInScope(path: string, scopes: ReadonlySet<string>): boolean {
  for (let slash = path.indexOf("/"); slash >= 0; slash = path.indexOf("/", slash + 1)) {
    if (scopes.has(path.slice(0, slash))) return true;
  }
  return scopes.has(path);
}

function afterFields(record: string, count: number): string {
  let at = 0;
  for (let i = 0; i < count; i++) at = record.indexOf(" ", at) + 1;
  return record.slice(at);
}

function tally(letters: Iterable<string>): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const letter of letters) counts[letter] = (counts[letter] ?? 0) + 1;
  return counts;
}

export class Status {
  /** These two give each path git's letter for its change: A, C, D, M, R or T. */
  staged = new Map<string, string>();
  readonly modified = new Map<string, string>();
  /** The paths that staged renames came from. */
  renameSources: string[] = [];
  readonly conflicts = new Set<string>();
  readonly untracked = new Set<string>();
  /** The commit that the staged changes are against; empty before the first. */
  head = "";
  ahead = 0;
  behind = 0;
  upstream = "";
  /** Why a sealed git's counts may not be git's own; empty if they are. */
  doubt = "";
  lines: GitCounts["lines"] = null;

  static parse(output: Uint8Array): Status {
    const status = new Status();
    const records = decode(output).split("\0");
    let upstream = "";
    for (let i = 0; i < records.length; i++) {
      const record = records[i];
      const kind = record[0];
      if (kind === "1" || kind === "2") {
        const path = afterFields(record, kind === "1" ? 8 : 9);
        if (record[2] !== ".") status.staged.set(path, record[2]);
        if (record[3] !== ".") status.modified.set(path, record[3]);
        if (kind === "2") status.renameSources.push(records[++i]);
      } else if (kind === "u") status.conflicts.add(afterFields(record, 10));
      else if (kind === "?") status.untracked.add(record.slice(2, record.endsWith("/") ? -1 : undefined));
      else if (record.startsWith("# branch.oid ")) status.head = record.endsWith(")") ? "" : afterFields(record, 2);
      else if (record.startsWith("# branch.upstream ")) upstream = afterFields(record, 2);
      else if (record.startsWith("# branch.ab ")) {
        // This line is missing when the upstream branch is gone.
        const [ahead, behind] = afterFields(record, 2).split(" ");
        status.ahead = Math.abs(Number(ahead)) || 0;
        status.behind = Math.abs(Number(behind)) || 0;
        status.upstream = upstream;
      }
    }
    return status;
  }

  get isClean(): boolean {
    return this.staged.size + this.modified.size + this.conflicts.size + this.untracked.size === 0;
  }

  /** Takes the work tree's side of `newer` for these paths and all below them. */
  mergeWorkTree(newer: Status, scopes: ReadonlySet<string>): void {
    for (const paths of [this.modified, this.conflicts, this.untracked]) {
      for (const path of paths.keys()) if (isInScope(path, scopes)) paths.delete(path);
    }
    for (const [path, letter] of newer.modified) this.modified.set(path, letter);
    for (const path of newer.conflicts) this.conflicts.add(path);
    for (const path of newer.untracked) this.untracked.add(path);
    this.doubt ||= newer.doubt;
  }

  /** `newer` must have covered every path that is or was staged. */
  takeStaged(newer: Status): void {
    this.staged = newer.staged;
    this.renameSources = newer.renameSources;
    this.head = newer.head;
  }

  takeBranch(newer: Status): void {
    this.ahead = newer.ahead;
    this.behind = newer.behind;
    this.upstream = newer.upstream;
  }

  counts(): GitCounts {
    const { ahead, behind, upstream } = this;
    const staged = this.staged.size;
    const modified = this.modified.size;
    const paths = new Set([...this.staged.keys(), ...this.modified.keys()]);
    return {
      staged,
      modified,
      untracked: this.untracked.size,
      conflicts: this.conflicts.size,
      ahead,
      behind,
      upstream,
      stagedKinds: tally(this.staged.values()),
      modifiedKinds: tally(this.modified.values()),
      pairs: tally([...paths].map((path) => (this.staged.get(path) ?? " ") + (this.modified.get(path) ?? " "))),
      lines: this.lines,
    };
  }
}
