// Reports whatever may have changed a work tree's status. Where it cannot watch, that is everything, at each question.

import { GitFailure } from "../../git/failure";
import type { IndexFile } from "../../git/formats/index-file";
import { Git } from "../../git/sealed/command";
import type { WorkTree } from "../../git/work-tree";
import { files, now } from "../../system";
import type { Environment } from "../../system/environment";
import { settledStamp } from "../../system/io";
import type { EventSource, Loop } from "../../system/types";
import type { Following, Polled } from "../following";
import { EVERYTHING, type Report } from "./changes";
import type { GiveUpReason, WatchContext } from "./context";
import { Coverage } from "./coverage";

/** The watcher takes at most this share of the watches that the user may have. */
const SHARE = 0.25;
const RETRY_AFTER = 5 * 60_000;

function identityOf(path: string): string {
  const info = files.stat(path);
  return `${info?.device}:${info?.inode}`;
}

export class Monitor {
  private coverage: Coverage | null = null;
  private retryAt = 0;
  private reason: Polled = "no-instance";
  /** What no watch would report is looked at for each question: each path with its stamp, or its identity. */
  private readonly inputs = new Map<string, string>();
  private readonly anchors = new Map<string, string>();

  constructor(
    private readonly tree: WorkTree,
    private readonly loop: Loop,
    private readonly source: EventSource | null,
    private readonly report: Report,
    /** Drops the watches of other repositories; false if there were none to drop. */
    private readonly makeRoom: () => boolean,
  ) {}

  /** The index as of the last `prepare`; null where the tree is not watched. */
  get index(): IndexFile | null {
    return this.coverage?.index ?? null;
  }

  get following(): Following {
    return this.coverage === null ? this.reason : "watched";
  }

  /** Reports what no event does. The source must have caught up. */
  pollUnwatched(): void {
    for (const [path, identity] of this.anchors) if (identityOf(path) !== identity) this.stop();
    for (const [path, stamp] of this.inputs) if (settledStamp(path) !== stamp) this.stop();
    for (const change of this.coverage?.blindSpots() ?? [EVERYTHING]) this.report(change);
  }

  /** Gives the git to run now, and starts to close the gaps in the watch. Throws `GitFailure`. */
  prepare(environment: Environment): Git {
    if (this.coverage === null && this.source !== null && now() >= this.retryAt) this.begin(this.source, environment);
    try {
      this.coverage?.refresh(environment);
    } catch (error) {
      if (error instanceof GitFailure) this.giveUp("git");
      throw error;
    }
    this.coverage?.closeGaps();
    return this.coverage?.git ?? new Git(this.tree, environment);
  }

  private begin(source: EventSource, environment: Environment): void {
    const limit = Number.parseInt(environment.get("SUBLINE_WATCH_LIMIT"), 10);
    const context: WatchContext = {
      loop: this.loop,
      source,
      budget: limit >= 0 ? limit : Math.floor(source.userLimit * SHARE),
      addInput: (path) => {
        if (!this.inputs.has(path)) this.inputs.set(path, settledStamp(path));
      },
      addAnchor: (path) => {
        if (!this.anchors.has(path)) this.anchors.set(path, identityOf(path));
      },
      invalidateAll: () => this.report(EVERYTHING),
      giveUp: (reason) => this.giveUp(reason),
    };
    this.coverage = new Coverage(this.tree, context, this.report);
    this.report(EVERYTHING);
  }

  giveUp(reason: GiveUpReason): void {
    this.stop();
    const isTransient = ["gone", "git", "setting"].includes(reason) || (reason === "limit" && this.makeRoom());
    if (isTransient) this.retryAt = 0;
    else if (reason === "unreliable") this.retryAt = Number.POSITIVE_INFINITY;
    else this.retryAt = now() + RETRY_AFTER;
    this.reason = reason;
  }

  stop(): void {
    this.coverage?.stop();
    this.coverage = null;
    this.inputs.clear();
    this.anchors.clear();
  }
}
