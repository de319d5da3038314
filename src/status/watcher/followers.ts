// Tells the waiting prompts of one work tree that it has changed, as often as a small share of one core allows.
//
// A follower hears once, and must ask again to hear more. So one that cannot repaint costs nothing further.
import { now } from "../../system";
import type { Cancel, Loop } from "../../system/types";
import type { Tracker } from "./tracker";

/** Milliseconds without a change that end a burst, such as an editor's save. A longer burst is told of all the same. */
const QUIET = 10;
const LONGEST_BURST = 500;
/** The share of the time that may go to the work which news causes, and how many milliseconds of it can be saved up. */
const SHARE = 0.015;
const MOST_SAVED = 100;
/** Milliseconds that a helper and its shell take to draw again. */
const REDRAW_COST = 2;
/** After this many quiet milliseconds a build is taken to have ended, and the news goes out whatever it costs. */
const BUILD_ENDED = 400;

export class Followers {
  /** The number of changes as of the last news. All who ask because of it share one run of git. */
  private ticket = 0;
  /** How to tell each follower. */
  private readonly waiting = new Set<() => void>();
  private cancelNews: Cancel | null = null;
  private burstStart = 0;
  /** Up to this time, the work so far has used up its share. */
  private spentUntil = Number.NEGATIVE_INFINITY;
  /** When git was asked because of the last news, while its answer is yet to come. */
  private askedAt: number | null = null;

  constructor(
    private readonly tracker: Tracker,
    private readonly loop: Loop,
  ) {}

  get isEmpty(): boolean {
    return this.waiting.size === 0;
  }

  /** `ticket` is that of the answer which the follower has. */
  add(ticket: number, tell: () => void): Cancel {
    this.waiting.add(tell);
    if (this.tracker.changes > ticket) this.changed();
    return () => void this.waiting.delete(tell);
  }

  /** Git has answered. */
  answered(): void {
    if (this.askedAt !== null) this.spend(now() - this.askedAt);
    this.askedAt = null;
  }

  changed(): void {
    if (this.cancelNews !== null || this.isEmpty) return;
    this.burstStart = now();
    this.tellWhenDue();
  }

  private spend(milliseconds: number): void {
    this.spentUntil = Math.max(this.spentUntil, now() - MOST_SAVED / SHARE) + milliseconds / SHARE;
  }

  private dueTime(): number {
    const { lastChange } = this.tracker;
    const burstEnd = Math.min(lastChange + QUIET, this.burstStart + LONGEST_BURST);
    return Math.max(burstEnd, Math.min(this.spentUntil, lastChange + BUILD_ENDED));
  }

  private tellWhenDue(): void {
    this.cancelNews = this.loop.after(Math.max(1, Math.ceil(this.dueTime() - now())), () => {
      this.cancelNews = null;
      if (this.isEmpty) return;
      if (now() < this.dueTime()) this.tellWhenDue();
      else if (this.tracker.isLocked() && now() < this.tracker.lastChange + BUILD_ENDED)
        this.cancelNews = this.loop.after(QUIET, () => this.tellWhenDue());
      else this.tell();
    });
  }

  private tell(): void {
    this.ticket = this.tracker.changes;
    this.spend(REDRAW_COST * this.waiting.size);
    const told = [...this.waiting];
    this.waiting.clear();
    for (const tell of told) tell();
  }

  /** Has the status fetched for a follower that has heard the news, and gives its ticket. */
  renew(): number {
    if (!this.tracker.answerFor(this.ticket).isFinal) this.askedAt ??= now();
    this.tracker.renew(this.ticket);
    return this.ticket;
  }
}
