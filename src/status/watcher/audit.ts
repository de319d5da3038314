// Where events can be dropped unseen, compares the watcher's answer with a full status now and then.
import type { GitCounts } from "../../../vm/host";
import { GitFailure } from "../../git/failure";
import { FULL_STATUS, readStatus } from "../../git/read-status";
import type { Git } from "../../git/sealed/command";
import { startTask, type Task } from "../../git/sealed/task";
import { now } from "../../system";
import type { Cancel, EventSource, Loop } from "../../system/types";

export const AUDIT_INTERVAL = 30_000;
/** Git runs for audits at most a fiftieth of the time. */
const PAUSE_FACTOR = 50;
const TIMEOUT = 60_000;
const MAX_MISSES = 3;

export interface Audited {
  git(): Git;
  /** The counts, or null unless they are current. They are another object after each change. */
  current(): GitCounts | null;
  missed(isOnceTooOften: boolean): void;
}

const summary = (counts: GitCounts): string =>
  JSON.stringify([counts.staged, counts.modified, counts.untracked, counts.conflicts, counts.ahead, counts.behind]);

export class Audit {
  private due: number;
  private misses = 0;
  private cancel: Cancel | null = null;

  constructor(
    private readonly subject: Audited,
    private readonly loop: Loop,
    private readonly source: EventSource,
    private readonly interval: number,
  ) {
    this.due = now() + interval;
  }

  /** Starts an audit if one is due. Called at each question, so a repository that nobody looks at costs nothing. */
  startIfDue(): void {
    const believed = this.subject.current();
    const started = now();
    if (believed === null || this.cancel !== null || started < this.due) return;
    this.cancel = startTask(this.loop, this.task(), TIMEOUT, (found) => {
      this.cancel = null;
      this.due = now() + Math.max(this.interval, (PAUSE_FACTOR * (now() - started) * this.interval) / AUDIT_INTERVAL);
      if (found instanceof GitFailure || summary(found) === summary(believed)) return;
      // A change that came while git ran is no miss.
      this.source.catchUp(() => {
        if (this.subject.current() !== believed) return;
        this.misses++;
        this.subject.missed(this.misses >= MAX_MISSES);
      });
    });
  }

  private *task(): Task<GitCounts> {
    return (yield* readStatus(this.subject.git(), FULL_STATUS)).counts();
  }

  stop(): void {
    this.cancel?.();
    this.cancel = null;
  }
}
