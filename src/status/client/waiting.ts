// The status for a one-shot run, which waits for it: from the watcher if that answers, else from git.
import type { GitCounts } from "../../../vm/host";
import { Store } from "../../cache/store";
import { GitFailure } from "../../git/failure";
import type { Status } from "../../git/formats/status";
import type { Task } from "../../git/sealed/task";
import type { WorkTree } from "../../git/work-tree";
import { now } from "../../system";
import type { Environment } from "../../system/environment";
import type { Answer } from "../answer";
import { loadStatus, type Speed, saveStatus, speedAfter, statusEntry, UNTIMED } from "../last-status";
import { launchWatcher, patienceFor, WatcherClient, whyUnwatched } from "./connection";

export interface Wait {
  readonly deadline: number;
  readonly timeout: number;
  readonly withLines: boolean;
  /** What git has told this run already, so that a later question for lines needs no second status. */
  readonly known: { status: Status | null };
  /** Has the status finished in the background; null in the background run itself. */
  readonly finishLater: ((entry: string) => void) | null;
}

/** Waiting out the deadline would gain nothing where git is known to need far longer. */
const isHopeless = (duration: number, { timeout }: Wait): boolean => duration > timeout * 1.25;

/** Null if the watcher has let this run down. */
function fromWatcher(client: WatcherClient, speed: Speed, wait: Wait): Answer | null {
  if (!client.waitUntil(now() + patienceFor(speed, null))) return null;
  const first = client.answer as Answer;
  if (first.isFinal || isHopeless(first.expectedWait, wait)) return first;
  const hasCome = client.waitUntil(Math.min(wait.deadline, now() + patienceFor(speed, first)));
  return hasCome || now() >= wait.deadline ? client.answer : null;
}

/** Loaded only here, so that an answer from the watcher costs none of it. */
function fromGit(tree: WorkTree, environment: Environment, { deadline, withLines, known }: Wait): Status | GitFailure {
  const { Git } = require("../../git/sealed/command") as typeof import("../../git/sealed/command");
  const { FULL_STATUS, readStatus } = require("../../git/read-status") as typeof import("../../git/read-status");
  const { runTask } = require("../../git/sealed/task") as typeof import("../../git/sealed/task");
  function* task(): Task<Status> {
    const git = new Git(tree, environment);
    known.status ??= yield* readStatus(git, FULL_STATUS);
    if (withLines)
      yield* (require("../../git/lines") as typeof import("../../git/lines")).countLines(git, known.status, null);
    return known.status;
  }
  return runTask(task(), deadline);
}

export function waitForStatus(tree: WorkTree, environment: Environment, wait: Wait): Answer {
  const store = new Store(environment);
  const entry = statusEntry(tree);
  const last = loadStatus(store, entry);
  let speed = last ?? UNTIMED;
  const needsOnlyLines = wait.known.status !== null;
  const isWanted = (): boolean =>
    !needsOnlyLines && wait.finishLater !== null && whyUnwatched(tree, environment, speed) === null;
  const client = isWanted() ? WatcherClient.connect(environment, true) : null;
  client?.ask(tree, environment, wait.withLines);
  const watched = client && fromWatcher(client, speed, wait);
  client?.connection.close();
  if (watched !== null) return watched;

  const started = now();
  const skips = !needsOnlyLines && wait.finishLater !== null && isHopeless(speed.duration, wait);
  const result = skips ? new GitFailure("", true) : fromGit(tree, environment, wait);
  const isLate = result instanceof GitFailure && result.isLate;
  const counts: GitCounts | null =
    result instanceof GitFailure ? (isLate ? (last?.counts ?? null) : null) : result.counts();
  if (!skips && !needsOnlyLines && (isLate || counts !== null))
    speed = speedAfter(speed, Math.max(now() - started, isLate ? speed.duration : 0));
  if (!isLate && counts !== null) saveStatus(store, entry, counts, speed);
  // A watcher that was reached and stayed silent holds its name, so a new one would not help.
  const isLaunched = (client === null || client.isGone) && isWanted() && launchWatcher(tree, environment, true);
  if (isLate && !isLaunched) wait.finishLater?.(entry);
  const reason = whyUnwatched(tree, environment, speed) ?? (isLaunched ? "it is only starting" : "it does not answer");
  const problem = result instanceof GitFailure ? result.message : result.doubt;
  return {
    isFinal: !isLate,
    counts,
    problem,
    expectedWait: 0,
    mode: needsOnlyLines ? "" : `not used, because ${reason}; git runs at each prompt`,
  };
}
