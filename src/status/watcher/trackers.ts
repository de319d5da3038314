// The trackers of the repositories that were visited lately: one for each work tree and set of git settings.
import { bearingVariables } from "../../git/understood";
import type { WorkTree } from "../../git/work-tree";
import { now } from "../../system";
import type { Environment } from "../../system/environment";
import { findProgram } from "../../system/io";
import type { Cancel } from "../../system/types";
import { Tracker, type TrackerContext } from "./tracker";

export const MAX_REPOSITORIES = 16;
const FORGET_AFTER = 30 * 60_000;
/** A repository keeps its watches for this long, even if another needs them. Else two could take turns at them. */
const IN_USE_FOR = 60_000;

const KEY_VARIABLES = ["HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "SUDO_UID", "SUBLINE_WATCH_LIMIT"];

const knownSettings = new WeakMap<Environment, string>();

/** What git's answer, or the way of watching, depends on besides files. */
function settingsOf(environment: Environment): string {
  let settings = knownSettings.get(environment);
  if (settings === undefined) {
    const values = KEY_VARIABLES.map((name) => environment.get(name));
    settings = [findProgram("git", environment), ...values, ...bearingVariables(environment).sort()].join("\0");
    knownSettings.set(environment, settings);
  }
  return settings;
}

export class Trackers {
  private readonly recent = new Map<string, { tracker: Tracker; visited: number }>();
  private cancelSweep: Cancel | null = null;

  constructor(private readonly context: TrackerContext) {}

  for(tree: WorkTree, environment: Environment): Tracker {
    const key = `${Object.values(tree).join("\0")}\0${settingsOf(environment)}`;
    const known = this.recent.get(key);
    if (known !== undefined) {
      known.visited = now();
      return known.tracker;
    }
    if (this.recent.size >= MAX_REPOSITORIES)
      this.dropVisitedUpTo(Math.min(...[...this.recent.values()].map(({ visited }) => visited)));
    const makeRoom = (): boolean =>
      this.dropVisitedUpTo(Math.min(now() - IN_USE_FOR, (this.recent.get(key)?.visited ?? 0) - 1));
    const tracker = new Tracker(tree, environment, this.context, makeRoom);
    this.recent.set(key, { tracker, visited: now() });
    this.sweepLater();
    return tracker;
  }

  stop(): void {
    this.dropVisitedUpTo(Number.POSITIVE_INFINITY);
  }

  private sweepLater(): void {
    this.cancelSweep ??= this.context.loop.after(FORGET_AFTER / 2, () => {
      this.cancelSweep = null;
      for (const known of this.recent.values()) if (this.context.isFollowed?.(known.tracker)) known.visited = now();
      this.dropVisitedUpTo(now() - FORGET_AFTER);
      if (this.recent.size > 0) this.sweepLater();
    });
  }

  private dropVisitedUpTo(time: number): boolean {
    const before = this.recent.size;
    for (const [key, { tracker, visited }] of this.recent) {
      if (visited > time) continue;
      tracker.stop();
      this.recent.delete(key);
    }
    return this.recent.size < before;
  }
}
