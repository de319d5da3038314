// The status for a helper, which never waits long: from the watcher if that answers, else from a git of its own.
import type { WorkTree } from "../../git/work-tree";
import { now } from "../../system";
import type { Environment } from "../../system/environment";
import type { Cancel, Loop } from "../../system/types";
import type { Answer } from "../answer";
import type { Tracker } from "../watcher/tracker";
import { Trackers } from "../watcher/trackers";
import { launchWatcher, POLL_INTERVAL, patienceFor, WatcherClient, whyUnwatched } from "./connection";

/**
 * The watcher's first reply takes a tenth of a millisecond, so the prompt waits for it instead of being drawn twice.
 */
const FIRST_REPLY_TIMEOUT = 20;
/** When to look for a watcher that is starting. */
const RETRIES = [15, 30, 100, 300];

/** One prompt's question. */
export interface Inquiry {
  readonly tracker: Tracker;
  readonly withLines: boolean;
  /** The ticket of the helper's own git, once that is asked. */
  ticket: number | null;
  fromWatcher: Answer | null;
  /** The watcher will say when the tree has changed since its answer. */
  isFollowed: boolean;
}

type Link =
  | { readonly state: "none" | "starting" }
  | { readonly state: "connected"; readonly client: WatcherClient; readonly stop: Cancel };

/** The state of the last question to the watcher. `early` is one that was sent before the script asked it. */
type Exchange =
  | { readonly state: "none" }
  | { readonly state: "answered" | "early"; readonly tracker: Tracker }
  | { readonly state: "waiting"; readonly inquiry: Inquiry; readonly since: number };

export class ResidentStatus {
  /** These do not watch: each question runs git. */
  private readonly trackers: Trackers;
  private link: Link = { state: "none" };
  private exchange: Exchange = { state: "none" };
  private cancelPoll: Cancel | null = null;
  /** Once the script has read the counts of lines, each question includes them. */
  private withLines = false;
  /** The last prompt has followed its repository. Then the watcher serves even one where git is quick. */
  isLive = false;

  /** `onNews` is called when the followed tree has changed, or the watcher has come within reach. */
  constructor(
    private readonly loop: Loop,
    private readonly onAnswer: () => void,
    private readonly onNews: () => void,
  ) {
    this.trackers = new Trackers({ loop, source: null, onAnswer: (tracker) => this.gitAnswered(tracker) });
  }

  /** Asks the watcher again about the last work tree, so that it works while the script runs. `ask` may then use that. */
  anticipate(isLikely: boolean): void {
    const { link, exchange } = this;
    if (exchange.state !== "answered" && exchange.state !== "early") return;
    const asks = isLikely && link.state === "connected";
    if (asks)
      link.client.ask(exchange.tracker.tree, exchange.tracker.environment, this.withLines, { follows: this.isLive });
    this.exchange = { state: asks ? "early" : "answered", tracker: exchange.tracker };
  }

  ask(tree: WorkTree, environment: Environment, withLines: boolean, isRenewal = false): Inquiry {
    const { exchange } = this;
    const tracker = this.trackers.for(tree, environment);
    const isSame = tracker.environment === environment && (this.withLines || !withLines);
    const isAsked =
      exchange.state === "early" && exchange.tracker === tracker && isSame && this.link.state === "connected";
    tracker.environment = environment;
    this.withLines ||= withLines;
    const inquiry: Inquiry = { tracker, withLines: this.withLines, ticket: null, fromWatcher: null, isFollowed: false };
    const isWatched = isAsked || this.isWatched(tracker);
    const client = isWatched ? this.connected(environment) : null;
    this.exchange = client === null ? { state: "none" } : { state: "waiting", inquiry, since: now() };
    if (client === null) {
      this.runGit(inquiry);
      return inquiry;
    }
    inquiry.isFollowed = this.isLive;
    if (!isAsked) client.ask(tree, environment, this.withLines, { follows: this.isLive, isRenewal });
    // A watcher that has not replied at all to the last question is not waited for again.
    const isSilent = exchange.state === "waiting" && exchange.inquiry.fromWatcher === null;
    if (!isSilent && client.answer === null) client.waitUntil(now() + FIRST_REPLY_TIMEOUT);
    this.followUp(client);
    return inquiry;
  }

  /** Has the watcher ready for a question that is yet to come, where git is known to be slow. */
  warmUp(tree: WorkTree, environment: Environment): void {
    this.ensureWatcher(this.trackers.for(tree, environment));
  }

  /** Whether the watcher can be asked about that tree now. If it has to be started, `onNews` follows. */
  reach(tree: WorkTree, environment: Environment): boolean {
    const tracker = this.trackers.for(tree, environment);
    this.ensureWatcher(tracker);
    return this.link.state === "connected" && this.isWatched(tracker);
  }

  private isWatched({ tree, environment, speed }: Tracker): boolean {
    return whyUnwatched(tree, environment, this.isLive ? { ...speed, isSlow: true } : speed) === null;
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
    if (this.link.state === "connected") return this.link.client;
    const client = WatcherClient.connect(environment, false);
    if (client === null) return null;
    const stop = this.loop.whenReadable(client.connection, () => {
      client.receive(0);
      this.followUp(client);
      this.onAnswer();
    });
    this.link = { state: "connected", client, stop };
    return client;
  }

  /** Takes the watcher's latest reply, and runs git itself if the watcher is gone, stopped or overdue. */
  private followUp(client: WatcherClient): void {
    this.cancelPoll?.();
    if (client.isGone && this.link.state === "connected") {
      this.link.stop();
      client.connection.close();
      this.link = { state: "none" };
    }
    if (client.hasNews) {
      client.hasNews = false;
      // Once the answer that came with it has been taken.
      this.loop.after(0, this.onNews);
    }
    if (this.exchange.state !== "waiting") return;
    const { inquiry, since } = this.exchange;
    inquiry.fromWatcher = client.answer;
    if (client.answer?.isFinal) {
      if (inquiry.ticket !== null) inquiry.tracker.stop();
      inquiry.tracker.counts = client.answer.counts;
      this.exchange = { state: "answered", tracker: inquiry.tracker };
      return;
    }
    const isOverdue = now() > since + patienceFor(inquiry.tracker.speed, client.answer);
    if (client.isGone || isOverdue || client.connection.isPeerStopped()) this.runGit(inquiry);
    else this.cancelPoll = this.loop.after(4 * POLL_INTERVAL, () => this.followUp(client));
  }

  private gitAnswered(tracker: Tracker): void {
    this.onAnswer();
    this.ensureWatcher(tracker);
  }

  private ensureWatcher(tracker: Tracker): void {
    const { tree, environment } = tracker;
    if (this.link.state !== "none" || !this.isWatched(tracker)) return;
    if (this.connected(environment) !== null || !launchWatcher(tree, environment, false)) return;
    // The connection is what keeps the watcher alive.
    const connect = ([delay, ...later]: readonly number[]): void => {
      if (this.connected(environment) !== null) {
        if (this.isLive) this.loop.after(0, this.onNews);
        return;
      }
      this.link = { state: delay === undefined ? "none" : "starting" };
      if (delay !== undefined) this.loop.after(delay, () => connect(later));
    };
    connect(RETRIES);
  }
}
