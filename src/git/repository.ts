// The facts that come from a repository's files, without starting git.
import type { Head, Operation, Repository } from "../../vm/host";
import { Store } from "../cache/store";
import type { Environment } from "../system/environment";
import { isAtOrBelow, under } from "../system/paths";
import { discover, type Found, type Location } from "./discover";
import { branchName, Refs } from "./formats/refs";
import { readOperation } from "./operation";
import { type Layout, layoutOf, type WorkTree } from "./work-tree";

/** Each fact is read when first asked for, and kept. An instance serves one prompt. */
export class GitRepository implements Repository {
  private readonly location: Location;
  private readonly refs: Refs;
  private knownLayout: Layout | null = null;
  private knownCommit: string | null = null;
  private knownRemote: { name: string; branch: string } | null = null;
  private knownOperation: Operation | null = null;

  private constructor(
    { location, head }: Found,
    private readonly cwd: string,
    readonly environment: Environment,
  ) {
    this.location = location;
    this.refs = new Refs(location, head);
  }

  static find(cwd: string, environment: Environment): GitRepository | null {
    const found = discover(cwd, environment);
    return found && new GitRepository(found, cwd, environment);
  }

  private layout(): Layout {
    this.knownLayout ??= layoutOf(this.location, this.cwd, this.environment);
    return this.knownLayout;
  }

  /** Null in a bare repository. */
  workTree(): WorkTree | null {
    const { root } = this.layout();
    if (root === null) return null;
    const { gitDir, commonDir, top, isNamedByEnvironment } = this.location;
    const named = this.environment.get("GIT_INDEX_FILE");
    const index = named === "" ? `${gitDir}/index` : under(root, named);
    return { gitDir, commonDir, top, isNamedByEnvironment, root, index };
  }

  root(): string {
    return this.layout().root ?? this.location.top ?? this.location.gitDir;
  }

  inWorkTree(): boolean {
    const { root, isInGitFolder } = this.layout();
    return root !== null && !isInGitFolder && isAtOrBelow(this.cwd, root);
  }

  head(): Head {
    const target = this.refs.headTarget();
    return { branch: branchName(target), detached: target === "" };
  }

  commit(): string {
    this.knownCommit ??= this.refs.resolve("HEAD");
    return this.knownCommit;
  }

  operation(): Operation {
    this.knownOperation ??= readOperation(this.location.gitDir, this.refs);
    return this.knownOperation;
  }

  isBare(): boolean {
    return this.layout().root === null;
  }

  tag(): string {
    const { tagOn } = require("./tags") as typeof import("./tags");
    const commit = this.commit();
    return commit && tagOn(commit, this.location.commonDir, this.refs.isReftable, new Store(this.environment));
  }

  remote(): { name: string; branch: string } {
    const { followedBranch } = require("./remote") as typeof import("./remote");
    this.knownRemote ??= followedBranch(this.location, this.refs.headTarget(), this.environment);
    return this.knownRemote;
  }

  stashes(): number {
    return this.refs.stashCount();
  }
}
