// The status for a helper, which never waits long: from the watcher if that answers, else from a git of its own.
import type { WorkTree } from "../../git/work-tree";
import { now } from "../../system";
import type { Environment } from "../../system/environment";
import type { Cancel, Loop } from "../../system/types";
import type { Answer } from "../answer";
import type { Tracker } from "../watcher/tracker";
import { Trackers } from "../watcher/trackers";
import { LOOK_INTERVAL, launchWatcher, patienceFor, WatcherClient, whyUnwatched } from "./connection";

/** The watcher's first word takes a tenth of a millisecond, so the prompt waits for it instead of being drawn twice. */
const FIRST_WORD = 20;
/** When to look for a watcher that is starting. */
const RETRIES = [15, 30, 100, 300];

/** One prompt's question. */
export interface Inquiry {
  readonly tracker: Tracker;
  readonly withLines: boolean;
  /** The ticket of the helper's own git, once that is asked. */
  ticket: number | null;
  fromWatcher: Answer | null;
}

export class ResidentStatus {
  /** These do not watch: each question runs git. */
  private readonly trackers: Trackers;
  private watcher: { client: WatcherClient; stop: Cancel } | null = null;
  /** The question that the watcher has yet to answer. */
  private waiting: { inquiry: Inquiry; since: number; cancel: Cancel } | null = null;
  /** The work tree that the watcher was last asked about; and the same, if it has been asked again since. */
  private lastWatched: Tracker | null = null;
  private early: Tracker | null = null;
  private isStarting = false;
  /** Once the script has read the counts of lines, each question includes them. */
  private withLines = false;

  constructor(
    private readonly loop: Loop,
    private readonly onAnswer: () => void,
  ) {
    this.trackers = new Trackers({ loop, source: null, onAnswer: (tracker) => this.gitAnswered(tracker) });
  }

  /** Asks the watcher again about the last work tree, so that it works while the script runs. `ask` may then use that. */
  anticipate(isLikely: boolean): void {
    this.early = isLikely && this.waiting === null && this.watcher !== null ? this.lastWatched : null;
    if (this.early !== null) this.watcher?.client.ask(this.early.tree, this.early.environment, this.withLines);
  }

  ask(tree: WorkTree, environment: Environment, withLines: boolean): Inquiry {
    if (withLines && !this.withLines) this.early = null;
    this.withLines ||= withLines;
    const tracker = this.trackers.for(tree, environment);
    const inquiry: Inquiry = { tracker, withLines: this.withLines, ticket: null, fromWatcher: null };
    const isAsked = tracker === this.early && tracker.environment === environment && this.watcher !== null;
    tracker.environment = environment;
    // One that has not said a word about the last question is not waited for again.
    const isSilent = this.waiting !== null && this.waiting.inquiry.fromWatcher === null;
    const client =
      isAsked || whyUnwatched(tree, environment, tracker.speed) === null ? this.connected(environment) : null;
    this.waiting?.cancel();
    this.waiting = null;
    this.early = null;
    this.lastWatched = client && tracker;
    if (client === null) this.runGit(inquiry);
    else {
      if (!isAsked) client.ask(tree, environment, this.withLines);
      this.waiting = { inquiry, since: now(), cancel: () => {} };
      if (!isSilent && client.answer === null) client.waitUntil(now() + FIRST_WORD);
      this.followUp();
    }
    return inquiry;
  }

  answerTo({ tracker, ticket, fromWatcher }: Inquiry): Answer {
    if (fromWatcher !== null && (fromWatcher.isFinal || ticket === null)) return fromWatcher;
    return tracker.answerFor(ticket ?? Number.POSITIVE_INFINITY);
  }

  stop(): void {
    this.trackers.stop();
  }

  private runGit(inquiry: Inquiry): void {
    inquiry.ticket ??= inquiry.tracker.ask(inquiry.tracker.environment, inquiry.withLines);
  }

  private connected(environment: Environment): WatcherClient | null {
    const client = this.watcher?.client ?? WatcherClient.connect(environment, false);
    if (client === null || this.watcher !== null) return client;
    const stop = this.loop.whenReadable(client.connection, () => {
      client.receive(0);
      this.followUp();
      this.onAnswer();
    });
    this.watcher = { client, stop };
    return client;
  }

  /** Takes the watcher's latest word, and runs git itself if the watcher is gone, stopped or overdue. */
  private followUp(): void {
    const { waiting, watcher } = this;
    const client = watcher?.client;
    if (watcher !== null && client?.isGone) {
      watcher.stop();
      client.connection.close();
      this.watcher = null;
    }
    if (waiting === null || client === undefined) return;
    const { inquiry } = waiting;
    waiting.cancel();
    inquiry.fromWatcher = client.answer;
    if (client.answer?.isFinal) {
      if (inquiry.ticket !== null) inquiry.tracker.stop();
      inquiry.tracker.counts = client.answer.counts;
      this.waiting = null;
      return;
    }
    const isOverdue = now() > waiting.since + patienceFor(inquiry.tracker.speed, client.answer);
    if (client.isGone || isOverdue || client.connection.isPeerStopped()) this.runGit(inquiry);
    else waiting.cancel = this.loop.after(4 * LOOK_INTERVAL, () => this.followUp());
  }

  private gitAnswered({ tree, environment, speed }: Tracker): void {
    this.onAnswer();
    if (this.isStarting || whyUnwatched(tree, environment, speed) !== null || this.connected(environment) !== null)
      return;
    this.isStarting = launchWatcher(tree, environment, false);
    // The connection is what keeps the watcher alive.
    const connect = ([delay, ...later]: readonly number[]): void => {
      this.isStarting &&= delay !== undefined && this.connected(environment) === null;
      if (this.isStarting) this.loop.after(delay, () => connect(later));
    };
    connect(RETRIES);
  }
}
