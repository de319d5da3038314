// The facts that come from a repository's files, without starting git.
import type { Head, Operation, Place, RelatedBranch, Repository } from "../../vm/host";
import { Store } from "../cache/store";
import type { Environment } from "../system/environment";
import { isAtOrBelow, nameOf, under } from "../system/paths";
import { discover, type Found, type Location } from "./discover";
import type { Setting } from "./formats/config";
import { refStorageOf } from "./formats/ref-storage";
import { branchName, Refs } from "./formats/refs";
import { readOperation } from "./operation";
import { type Layout, layoutOf, mainNameOf, type WorkTree } from "./work-tree";

const shownSettings = () => require("./shown-settings") as typeof import("./shown-settings");
const remotes = () => require("./remotes") as typeof import("./remotes");

/** Each fact is read when first asked for, and kept. An instance serves one prompt. */
export class GitRepository implements Repository {
  private readonly location: Location;
  private readonly refs: Refs;
  private knownLayout: Layout | null = null;
  private knownCommit: string | null = null;
  private knownSettings: readonly Setting[] | null = null;
  private knownUpstream: RelatedBranch | null = null;
  private knownPushBranch: RelatedBranch | null = null;
  private knownOperation: Operation | null = null;

  private constructor(
    { location, head }: Found,
    private readonly place: Place,
    readonly environment: Environment,
  ) {
    this.location = location;
    this.refs = new Refs(refStorageOf(location, head, environment));
  }

  static find(place: Place, environment: Environment): GitRepository | null {
    const found = discover(place.physical, environment);
    return found && new GitRepository(found, place, environment);
  }

  /** Git goes by the path as typed only while it need not change its folder. */
  private typedGitDir(): string {
    const { gitDir } = this.location;
    return gitDir === under(this.place.physical, ".git") ? under(this.place.logical, ".git") : gitDir;
  }

  private layout(): Layout {
    this.knownLayout ??= layoutOf(this.location, this.place.physical, this.environment);
    return this.knownLayout;
  }

  /** Null in a bare repository. */
  workTree(): WorkTree | null {
    const { root } = this.layout();
    if (root === null) return null;
    const { gitDir, commonDir, top, isNamedByEnvironment } = this.location;
    const indexVariable = this.environment.get("GIT_INDEX_FILE");
    const index = indexVariable === "" ? `${gitDir}/index` : under(root, indexVariable);
    return { gitDir, commonDir, top, isNamedByEnvironment, root, index, typedGitDir: this.typedGitDir() };
  }

  root(): string {
    return this.layout().root ?? this.location.top ?? this.location.gitDir;
  }

  gitFolder(): string {
    return this.location.gitDir;
  }

  inWorkTree(): boolean {
    const { root, isInGitFolder } = this.layout();
    return root !== null && !isInGitFolder && isAtOrBelow(this.place.physical, root);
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
    const objects = `${this.location.commonDir}/objects`;
    return commit && tagOn(commit, this.refs.storage, objects, new Store(this.environment));
  }

  refOnHead(): string {
    const { otherRefOn } = require("./tags") as typeof import("./tags");
    const tag = this.tag();
    return tag === "" ? this.commit() && otherRefOn(this.commit(), this.refs) : `tags/${tag}`;
  }

  shortCommit(): string {
    const { shortId } = require("./short-id") as typeof import("./short-id");
    const abbrev = this.settings().findLast(({ key }) => key === "core.abbrev")?.value ?? null;
    return shortId(this.commit(), abbrev, `${this.location.commonDir}/objects`);
  }

  lastCommit(): { subject: string; time: number } {
    const { commitFacts } = require("./commits") as typeof import("./commits");
    return commitFacts(this.commit(), `${this.location.commonDir}/objects`);
  }

  private settings(): readonly Setting[] {
    const subject = { ...this.location, typedGitDir: this.typedGitDir(), branch: this.refs.headTarget() };
    this.knownSettings ??= shownSettings().settingsOf(subject, this.environment);
    return this.knownSettings;
  }

  setting(key: string): string {
    return shownSettings().shownValue(this.settings(), key);
  }

  remote(): { name: string; branch: string } {
    const ref = this.refs.headTarget();
    return shownSettings().followedBranch(ref, ref === "" ? [] : this.settings());
  }

  worktreeName(): string {
    const { gitDir, commonDir } = this.location;
    return gitDir === commonDir ? "" : nameOf(gitDir);
  }

  mainName(): string {
    const isMain = this.worktreeName() === "" && !this.isBare();
    return isMain ? nameOf(this.root()) : mainNameOf(this.location.commonDir);
  }

  /** A ref that the config relates to the branch. Empty when detached, and before the first commit. */
  private relatedRef(kind: "upstreamRef" | "pushRef"): string {
    const ref = this.refs.headTarget();
    return ref && this.commit() && remotes()[kind](ref, this.settings());
  }

  private related(kind: "upstreamRef" | "pushRef"): RelatedBranch {
    const ref = this.relatedRef(kind);
    return { name: ref.replace(/^refs\/(?:remotes\/|heads\/)?/, ""), commit: ref && this.refs.resolve(ref) };
  }

  upstream(): RelatedBranch {
    this.knownUpstream ??= this.related("upstreamRef");
    return this.knownUpstream;
  }

  pushBranch(): RelatedBranch {
    this.knownPushBranch ??= this.related("pushRef");
    return this.knownPushBranch;
  }

  webAddress(): string {
    const { webAddress } = require("./web-address") as typeof import("./web-address");
    return webAddress(this.refs.headTarget(), this.settings());
  }

  stashes(): number {
    return this.refs.stashCount();
  }
}
