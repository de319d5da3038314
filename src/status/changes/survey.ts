// Walks folders and puts a watch on each that bears on the status, a millisecond at a time.

import { GitFailure } from "../../git/failure";
import type { Git } from "../../git/sealed/command";
import { isScratch } from "../../git/sealed/folder";
import { startTask } from "../../git/sealed/task";
import { files, now } from "../../system";
import { nameOf } from "../../system/paths";
import type { Cancel, WatchFailure } from "../../system/types";
import type { WatchContext } from "./context";
import { type Folders, parentIn, pathIn } from "./folders";

/** Milliseconds that a survey works before it yields to the clients' questions. */
const SLICE = 1;
const IGNORE_TIMEOUT = 10_000;

export interface SurveyedTree {
  readonly folders: Folders;
  isTracked(path: string): boolean;
  /** False unless a submodule is checked out there, which then watches itself. */
  enterSubmodule(path: string): boolean;
}

/** Tracked folders are entered at once. The others wait for git to say whether they are ignored. */
export class Survey {
  private queue: string[];
  private untracked: string[] = [];
  private notIgnored = new Set<string>();
  private cancelStep: Cancel;

  constructor(
    readonly starts: readonly string[],
    private readonly tree: SurveyedTree,
    private readonly git: Git,
    private readonly context: WatchContext,
    private readonly done: () => void,
  ) {
    this.queue = [...starts];
    for (const path of starts) tree.folders.drop(path);
    this.cancelStep = context.loop.after(0, () => this.step());
  }

  cancel(): void {
    this.cancelStep();
  }

  private step(): void {
    const { folders } = this.tree;
    for (const end = now() + SLICE; this.queue.length > 0 && now() < end; ) {
      const path = this.queue.pop() as string;
      if (path !== "" && (!folders.isWatched(parentIn(path)) || folders.isWatched(path))) continue;
      if (isScratch(folders.absolute(path))) continue;
      if (this.notIgnored.has(path) || nameOf(path) === ".git" || this.tree.isTracked(path)) {
        const failure = this.enter(path);
        if (failure !== null) {
          this.context.giveUp(failure);
          return;
        }
      } else if (files.isMissing(folders.absolute(path))) continue;
      else if (this.git.listsUntracked) this.untracked.push(path);
      else folders.skip(path);
    }
    if (this.queue.length > 0) this.cancelStep = this.context.loop.after(0, () => this.step());
    else if (this.untracked.length > 0) this.leaveOutIgnored();
    else this.done();
  }

  /** The watch comes before the listing, so a new folder shows in one or the other. */
  private enter(path: string): WatchFailure | null {
    const { folders } = this.tree;
    if (this.tree.enterSubmodule(path)) return null;
    const failure = folders.watch(path);
    if (failure === "denied" && !this.tree.isTracked(path)) folders.skip(path);
    else if (failure !== null) return failure === "gone" && path !== "" ? null : failure;
    // Of a nested repository's own folder, only the top matters: it decides whether git sees a repository there.
    if (failure !== null || nameOf(path) === ".git") return null;
    const names = files.subfolders(folders.absolute(path));
    if (names === null) return files.isMissing(folders.absolute(path)) ? null : "denied";
    for (const name of names) if (path !== "" || name !== ".git") this.queue.push(pathIn(path, name));
    return null;
  }

  private leaveOutIgnored(): void {
    const paths = this.untracked.splice(0);
    this.cancelStep = startTask(this.context.loop, this.git.ignored(paths), IGNORE_TIMEOUT, (answer) => {
      // Without an answer, nothing counts as ignored.
      const listed = answer instanceof GitFailure ? new Set() : answer;
      // The index may have changed meanwhile.
      const ignored = new Set(paths.filter((path) => listed.has(path) && !this.tree.isTracked(path)));
      for (const path of ignored) this.tree.folders.skip(path);
      this.queue = paths.filter((path) => !ignored.has(path));
      this.notIgnored = new Set(this.queue);
      this.step();
    });
  }
}
