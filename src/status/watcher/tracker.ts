// Keeps one work tree's status current, and decides when git runs.
//
// Every change that the monitor reports is counted. A question comes once the events have caught up, and takes the
// count as its ticket. A run of git notes the count at which it starts, and its result answers every ticket up to that count.
// One run is under way at a time. It starts at once for a question; without one, when the tree has been quiet for a
// while, so that the next question usually finds its answer ready.
import type { GitCounts } from "../../../vm/host";
import { Store } from "../../cache/store";
import { GitFailure } from "../../git/failure";
import { countLines } from "../../git/lines";
import { Git } from "../../git/sealed/command";
import { startTask, type Task } from "../../git/sealed/task";
import type { WorkTree } from "../../git/work-tree";
import { files, now } from "../../system";
import type { Environment } from "../../system/environment";
import type { Cancel, EventSource, Loop } from "../../system/types";
import type { Answer } from "../answer";
import { Changes, changeAt, EVERYTHING, type TreeChange } from "../changes/changes";
import { Monitor } from "../changes/monitor";
import { type Snapshot, scopeOf, update } from "../changes/update";
import { loadStatus, type Speed, saveStatus, speedAfter, statusEntry, UNTIMED } from "../last-status";
import { AUDIT_INTERVAL, Audit, type Audited } from "./audit";

const GIT_TIMEOUT = 60_000;
const PATIENCE = 2000;
/** How long the tree must be quiet before git runs unasked. It doubles while no prompt comes, as during a build. */
const SETTLE = 20;
const MAX_SETTLE = 30_000;

interface Run {
  /** The number of changes that it will have seen. */
  readonly covers: number;
  readonly isFull: boolean;
  readonly started: number;
  readonly cancel: Cancel;
}

export interface TrackerContext {
  readonly loop: Loop;
  /** Null in a process that does not watch. */
  readonly source: EventSource | null;
  readonly auditInterval?: number;
  onAnswer(tracker: Tracker): void;
  onChange?(tracker: Tracker): void;
  /** Whether a waiting prompt follows that tree. */
  isFollowed?(tracker: Tracker): boolean;
}

export class Tracker {
  speed: Speed;
  /** The last that git said; null if it failed or has not been asked. */
  counts: GitCounts | null;
  private problem = "";
  private snapshot: Snapshot | null = null;
  private readonly monitor: Monitor;
  private readonly audit: Audit | null;
  private readonly entry: string;
  /** What has changed since the last run started. */
  private pending = new Changes();
  lastChange = 0;
  /** The number of changes so far. */
  changes = 1;
  /** The highest ticket that was asked for. */
  private wanted = 0;
  /** The highest ticket that has its answer. */
  private answered = 0;
  private run: Run | null = null;
  private partialDuration = 0;
  private countsLines = false;
  private patience = PATIENCE;
  private settle = SETTLE;
  private cancelSettle: Cancel | null = null;
  private cancelSoon: Cancel | null = null;

  constructor(
    readonly tree: WorkTree,
    public environment: Environment,
    private readonly context: TrackerContext,
    makeRoom: () => boolean,
  ) {
    this.entry = statusEntry(tree);
    const last = loadStatus(new Store(environment), this.entry);
    this.counts = last?.counts ?? null;
    this.speed = last ?? UNTIMED;
    this.monitor = new Monitor(tree, context.loop, context.source, (change) => this.note(change), makeRoom);
    const { loop, source, auditInterval = AUDIT_INTERVAL } = context;
    this.audit = source === null || source.isReliable ? null : new Audit(this.asAudited(), loop, source, auditInterval);
  }

  private asAudited(): Audited {
    return {
      git: () => new Git(this.tree, this.environment),
      current: () => (this.answered === this.changes && this.monitor.following === "watched" ? this.counts : null),
      missed: (isOnceTooOften) => {
        if (isOnceTooOften) this.monitor.giveUp("unreliable");
        else this.monitor.stop();
        this.note(EVERYTHING);
        this.startSoon();
      },
    };
  }

  /** Gives the ticket for a question that is asked now. */
  ask(environment: Environment, withLines: boolean): number {
    if (withLines && !this.countsLines) this.note(EVERYTHING);
    this.countsLines ||= withLines;
    this.environment = environment;
    this.settle = SETTLE;
    this.monitor.pollUnwatched();
    if (this.snapshot === null && this.run === null) this.note(EVERYTHING);
    this.cancelSettle?.();
    this.cancelSettle = null;
    this.audit?.startIfDue();
    if (this.answered === this.changes) return this.changes;
    if (this.run !== null && this.run.covers < this.changes) this.replaceIfFutile(this.run);
    this.wanted = this.changes;
    this.startSoon();
    return this.changes;
  }

  /** Has the answer to that ticket fetched, for no new prompt. So it looks for nothing that the events have not told. */
  renew(ticket: number): void {
    this.wanted = Math.max(this.wanted, ticket);
    if (this.answered < ticket) this.startSoon();
  }

  /** A git that holds the lock is at work, and will change the index when it ends. */
  isLocked(): boolean {
    return files.lstat(`${this.tree.index}.lock`) !== null;
  }

  /** A run that was asked for ends first, or holding Enter would starve it. But it may hang on a file that has gone. */
  private replaceIfFutile({ started }: Run): void {
    const isUnwanted = this.pending.isEverything && this.wanted <= this.answered;
    const isOverdue = now() - started > Math.max(this.patience, 4 * this.speed.duration);
    // A git that is only slow gets its time in the end.
    if (isOverdue) this.patience *= 2;
    if (isUnwanted || isOverdue) this.cancelRun();
  }

  /** Sets up the watches for a question that is yet to come. Git runs once they stand. */
  warmUp(): void {
    try {
      this.monitor.prepare(this.environment);
    } catch (error) {
      if (!(error instanceof GitFailure)) throw error;
    }
    this.cancelSettle?.();
    this.cancelSettle = null;
    if (this.monitor.index === null) this.startSoon();
  }

  answerFor(ticket: number): Answer {
    const isFinal = this.answered >= ticket;
    const expectedWait = isFinal ? 0 : this.expectedWait(ticket);
    return { isFinal, counts: this.counts, problem: this.problem, expectedWait, following: this.monitor.following };
  }

  private expectedWait(ticket: number): number {
    const { run } = this;
    const durationOf = (isFull: boolean): number => (isFull ? this.speed.duration : this.partialDuration);
    // A run that is overdue is taken to need as long again.
    const running = run === null ? 0 : Math.abs(run.started + durationOf(run.isFull) - now());
    return run !== null && run.covers >= ticket ? running : running + durationOf(this.pending.isEverything);
  }

  /** Ends all work. A later question starts afresh. */
  stop(): void {
    this.monitor.stop();
    this.audit?.stop();
    this.cancelRun();
    this.cancelSettle?.();
    this.cancelSoon?.();
    this.cancelSettle = null;
    this.cancelSoon = null;
  }

  private note(change: TreeChange): void {
    this.changes++;
    this.lastChange = now();
    const { index } = this.monitor;
    if (!this.pending.isEverything)
      this.pending.add(change.kind === "path" && index !== null ? changeAt(scopeOf(change.path, index)) : change);
    this.startWhenQuiet();
    this.context.onChange?.(this);
  }

  /** After the first answer, which must not wait for git to start. */
  private startSoon(): void {
    this.cancelSoon ??= this.context.loop.after(0, () => {
      this.cancelSoon = null;
      this.start();
    });
  }

  private startWhenQuiet(): void {
    this.cancelSettle ??= this.context.loop.after(this.lastChange + this.settle - now(), () => {
      this.cancelSettle = null;
      if (now() < this.lastChange + this.settle - 1) return this.startWhenQuiet();
      if (this.run !== null || this.answered === this.changes || this.isLocked()) return;
      this.settle = Math.min(MAX_SETTLE, this.settle * 2);
      this.start();
    });
  }

  private cancelRun(): void {
    this.run?.cancel();
    this.run = null;
    this.pending.add(EVERYTHING);
  }

  private start(): void {
    if (this.run !== null || this.answered === this.changes) return;
    const { pending } = this;
    const started = now();
    const cancel = startTask(this.context.loop, this.task(), GIT_TIMEOUT, (result) => this.finish(result));
    this.run = { cancel, covers: this.changes, isFull: pending.isEverything, started };
  }

  private *task(): Task<Snapshot> {
    const git = this.monitor.prepare(this.environment);
    const { pending } = this;
    this.pending = new Changes();
    const snapshot = yield* update(git, this.snapshot, this.monitor.index, pending);
    if (this.countsLines) yield* countLines(git, snapshot.status, snapshot.index);
    return snapshot;
  }

  private finish(result: Snapshot | GitFailure): void {
    const { covers, started } = this.run as Run;
    this.run = null;
    this.snapshot = result instanceof GitFailure ? null : result;
    this.counts = this.snapshot?.status.counts() ?? null;
    this.problem = result instanceof GitFailure ? result.message : result.status.doubt;
    this.answered = covers;
    this.patience = PATIENCE;
    if (this.snapshot === null) this.pending.add(EVERYTHING);
    else if (this.snapshot.wasFull) this.speed = speedAfter(this.speed, now() - started);
    else this.partialDuration = now() - started;
    this.context.onAnswer(this);
    if (this.counts !== null) saveStatus(new Store(this.environment), this.entry, this.counts, this.speed);
    if (this.wanted > covers) this.startSoon();
    else if (this.changes > covers) this.startWhenQuiet();
  }
}
