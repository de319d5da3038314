// Keeps a watch on every folder of one work tree that bears on its status, and turns their events into changes.
//
// A folder that needs a watch and has none is a gap: one that is new, or whose rules or permissions have changed.
// Events only note gaps. `refresh` reads the repository again just before git runs, and `closeGaps` then starts a survey.
// Until that ends, `blindSpots` names the gap at each question; and at its end the gap is reported once more, for what
// happened in between. Each submodule has a coverage of its own, whose changes count as one change to its path.

import { GitFailure } from "../../git/failure";
import { IndexFile } from "../../git/formats/index-file";
import { RULE_FILES } from "../../git/formats/index-parts";
import { Git, submoduleEnvironment } from "../../git/sealed/command";
import { isScratch } from "../../git/sealed/folder";
import { MAX_NESTING, submoduleAt } from "../../git/submodules";
import type { WorkTree } from "../../git/work-tree";
import type { Environment } from "../../system/environment";
import type { Change } from "../../system/types";
import { changeAt, REPOSITORY, type Report, type TreeChange } from "./changes";
import type { WatchContext } from "./context";
import { Folders, pathIn } from "./folders";
import { type GitChange, GitFolderWatch } from "./git-folders";
import { HardLinks, mayHoldHardLinks } from "./hard-links";
import { Survey, type SurveyedTree } from "./survey";

const MAX_GAPS = 512;

export class Coverage implements SurveyedTree {
  readonly folders: Folders;
  /** The index as `refresh` last read it. */
  index: IndexFile | null = null;
  /** Git with its config as `refresh` last read it. */
  git: Git | null = null;
  private isIndexCurrent = false;
  private isGitCurrent = false;
  private isStopped = false;
  private gitlinks = new Set<string>();
  private readonly gitFolders: GitFolderWatch;
  private readonly submodules = new Map<string, Coverage>();
  private readonly hardLinks = new HardLinks();
  private readonly gaps = new Set<string>([""]);
  /** The gaps that are folders which had no watch before. */
  private readonly newFolders = new Set<string>();
  private survey: Survey | null = null;

  constructor(
    private readonly tree: WorkTree,
    private readonly context: WatchContext,
    private readonly report: Report,
    private readonly depth = 0,
  ) {
    this.folders = new Folders(tree.root, context.source, context.budget, (folder) => ({
      changed: (change) => this.changed(folder, change),
      lostTrack: () => this.reopen(),
    }));
    this.gitFolders = new GitFolderWatch(tree, context, (change) => this.repositoryChanged(change));
    context.addAnchor(tree.root);
  }

  /** Where a change could go unseen now. */
  blindSpots(): TreeChange[] {
    this.checkNewFolders(this.newFolders);
    const spots = [...this.gaps, ...(this.survey?.starts ?? [])].map(changeAt);
    if (this.gitFolders.state !== "complete") spots.push(REPOSITORY);
    for (const [path, submodule] of this.submodules) if (submodule.blindSpots().length > 0) spots.push(changeAt(path));
    return spots;
  }

  stop(): void {
    this.isStopped = true;
    this.survey?.cancel();
    this.folders.drop("");
    this.gitFolders.stop();
  }

  /** Reads the repository and surveys the tree anew, as anything about them may have changed. */
  reopen(): void {
    this.isIndexCurrent = false;
    this.isGitCurrent = false;
    this.openGap("");
  }

  private openGap(path: string): void {
    const gap = this.gaps.size >= MAX_GAPS || this.gaps.has("") ? "" : path;
    if (gap === "") {
      this.gaps.clear();
      this.newFolders.clear();
    }
    this.gaps.add(gap);
    this.report(changeAt(gap));
  }

  private repositoryChanged(change: GitChange): void {
    if (change === "rules") this.reopen();
    else if (change === "index") this.isIndexCurrent = false;
    else this.isGitCurrent = false;
    this.report(REPOSITORY);
  }

  private changed(folder: string, { name, isFolder, kind }: Change): void {
    // A folder's own changes also come from its parent, where it has one.
    if (name === "" && folder === "") this.reopen();
    const path = pathIn(folder, name);
    // Where the cache lies in the tree, each run of git would else cause the next.
    if (name === "" || isScratch(this.folders.absolute(path))) return;
    if (!isFolder && this.hardLinks.mayReachOthers(this.folders.absolute(path), kind)) this.context.invalidateAll();
    // The folder has become or ceased to be a repository.
    if (name === ".git") this.openGap(folder);
    else if (isFolder) {
      if (kind !== "touched" && (!this.folders.has(path) || this.gaps.has(path))) this.newFolders.add(path);
      this.openGap(path);
    } else if (name.toLowerCase() === ".gitignore") this.openGap(folder);
    else this.report(changeAt(RULE_FILES.includes(name.toLowerCase()) ? folder : path));
  }

  private checkNewFolders(paths: Iterable<string>): void {
    const isSuspect = (path: string): boolean =>
      this.newFolders.has(path) && mayHoldHardLinks(this.folders.absolute(path));
    if (this.newFolders.size > 0 && [...paths].some(isSuspect)) this.context.invalidateAll();
  }

  /** Reads what has changed of the repository's own files. This must come before git starts. Throws `GitFailure`. */
  refresh(environment: Environment): void {
    if (this.gitFolders.state !== "complete") {
      const failure = this.gitFolders.start();
      if (failure !== null) {
        this.context.giveUp(failure);
        return;
      }
      // A ref may have been written to a new folder before its watch stood.
      this.repositoryChanged("other");
    }
    if (this.git === null || !this.isGitCurrent || this.git.environment !== environment) this.readConfig(environment);
    if (!this.isIndexCurrent && !this.isStopped) this.readIndex();
  }

  private readConfig(environment: Environment): void {
    const git = new Git(this.tree, environment, this.depth > 0);
    if (this.git !== null && git.fingerprint() !== this.git.fingerprint()) this.reopen();
    this.git = git;
    this.isGitCurrent = true;
    // Git may then read files that no watch covers.
    if (git.unknown !== "" || git.refs.storage.commonDir !== this.tree.commonDir) {
      this.context.giveUp("setting");
      return;
    }
    const inputs: [GitChange, string[]][] = [
      ["other", [...git.configFiles(), `${this.tree.commonDir}/packed-refs`, `${this.tree.gitDir}/HEAD`]],
      ["rules", git.ruleFiles()],
      ["index", [this.tree.index]],
    ];
    for (const [kind, paths] of inputs) {
      for (const path of paths) if (path !== "" && !this.gitFolders.covers(path, kind)) this.context.addInput(path);
    }
  }

  /** A new index may track files in an ignored folder, and have other submodules. */
  private readIndex(): void {
    this.index = IndexFile.read(this.tree.index, (this.git as Git).idLength);
    if (this.index === null) {
      this.context.giveUp("index");
      return;
    }
    this.isIndexCurrent = true;
    const before = this.gitlinks;
    this.gitlinks = new Set(this.index.gitlinks.map(({ path }) => path));
    for (const path of before.symmetricDifference(this.gitlinks)) this.openGap(path);
    for (const path of this.folders.skipped) if (this.isTracked(path)) this.openGap(path);
  }

  /** Starts a survey of the gaps, here and in the submodules. */
  closeGaps(): void {
    if (this.isStopped || this.git === null) return;
    for (const [path, submodule] of this.submodules)
      if (!this.gaps.has(path) && !this.gaps.has("")) this.refreshSubmodule(submodule);
    if (this.isStopped || this.gaps.size === 0 || (this.survey !== null && !this.gaps.has(""))) return;
    this.survey?.cancel();
    const starts = [...this.gaps];
    this.gaps.clear();
    this.survey = new Survey(starts, this, this.git, this.context, () => {
      this.survey = null;
      this.checkNewFolders(starts);
      for (const path of starts) if (!this.gaps.has(path)) this.newFolders.delete(path);
      for (const path of starts) this.report(changeAt(path));
      if (this.submodules.size > 0) this.closeGaps();
    });
  }

  private refreshSubmodule(submodule: Coverage): void {
    try {
      if (!this.isStopped)
        submodule.refresh(submodule.git?.environment ?? submoduleEnvironment((this.git as Git).environment));
      submodule.closeGaps();
    } catch (error) {
      if (!(error instanceof GitFailure)) throw error;
      this.context.giveUp("git");
    }
  }

  isTracked(path: string): boolean {
    return path === "" || this.gitlinks.has(path) || (this.index?.hasFolder(path) ?? true);
  }

  private submoduleAt(path: string): WorkTree | null {
    try {
      return this.gitlinks.has(path) && this.depth < MAX_NESTING ? submoduleAt(this.git as Git, path) : null;
    } catch (error) {
      // The status will fail too, and no failure is kept.
      if (error instanceof GitFailure) return null;
      throw error;
    }
  }

  enterSubmodule(path: string): boolean {
    const tree = this.submoduleAt(path);
    if (tree === null) return false;
    const report: Report = (inner) => {
      const currentTree = inner.kind === "path" ? tree : this.submoduleAt(path);
      if (currentTree?.gitDir !== tree.gitDir || currentTree.root !== tree.root) this.openGap(path);
      this.report(changeAt(path));
    };
    const submodule = new Coverage(tree, this.context, report, this.depth + 1);
    this.folders.add(path, () => {
      submodule.stop();
      this.submodules.delete(path);
    });
    this.submodules.set(path, submodule);
    return true;
  }
}
