// The status for a one-shot run, which waits for it: from the watcher if that answers, else from git.
import { Store } from "../../cache/store";
import { GitFailure } from "../../git/failure";
import type { Status } from "../../git/formats/status";
import type { Task } from "../../git/sealed/task";
import type { WorkTree } from "../../git/work-tree";
import { now } from "../../system";
import type { Environment } from "../../system/environment";
import { type Answer, PENDING } from "../answer";
import { type LastStatus, loadStatus, type Speed, saveStatus, speedAfter, statusEntry, UNTIMED } from "../last-status";
import { launchWatcher, patienceFor, WatcherClient, whyUnwatched } from "./connection";

export interface Wait {
  readonly deadline: number;
  readonly timeout: number;
  readonly withLines: boolean;
  /** What git has told this run already, so that a later question for lines needs no second status. */
  readonly known: { status: Status | null };
}

/** Waiting out the deadline would gain nothing where git is known to need far longer. */
const isHopeless = (duration: number, { timeout }: Wait): boolean => duration > timeout * 1.25;

/** A watcher that is `silent` still holds its name, so starting another would not help. */
function fromWatcher(tree: WorkTree, environment: Environment, speed: Speed, wait: Wait): Answer | "absent" | "silent" {
  const client = WatcherClient.connect(environment, true);
  if (client === null) return "absent";
  client.ask(tree, environment, wait.withLines);
  const answer = awaitAnswer(client, speed, wait);
  client.connection.close();
  return answer ?? (client.isGone ? "absent" : "silent");
}

function awaitAnswer(client: WatcherClient, speed: Speed, wait: Wait): Answer | null {
  if (!client.waitUntil(now() + patienceFor(speed, null))) return null;
  const first = client.answer as Answer;
  if (first.isFinal || isHopeless(first.expectedWait, wait)) return first;
  const hasCome = client.waitUntil(Math.min(wait.deadline, now() + patienceFor(speed, first)));
  return hasCome || now() >= wait.deadline ? client.answer : null;
}

/** Loaded only here, so that an answer from the watcher costs none of it. */
function fromGit(tree: WorkTree, environment: Environment, { deadline, withLines, known }: Wait): Answer {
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
  const result = runTask(task(), deadline);
  if (result instanceof GitFailure) return { ...PENDING, isFinal: !result.isLate, problem: result.message };
  return { ...PENDING, isFinal: true, counts: result.counts(), problem: result.doubt };
}

/** One work tree's status, with what the cache remembers of it. */
export class WaitedStatus {
  /** Its name in the cache. */
  readonly entry: string;
  private readonly store: Store;
  private readonly last: LastStatus | null;
  private speed: Speed;

  constructor(
    private readonly tree: WorkTree,
    private readonly environment: Environment,
    private readonly wait: Wait,
  ) {
    this.store = new Store(environment);
    this.entry = statusEntry(tree);
    this.last = loadStatus(this.store, this.entry);
    this.speed = this.last ?? UNTIMED;
  }

  /** `finishLater` has the status finished in the background. */
  forPrompt(finishLater: () => void): Answer {
    const { tree, environment, wait } = this;
    if (wait.known.status !== null) {
      const withLines = this.remembered(fromGit(tree, environment, wait));
      if (!withLines.isFinal) finishLater();
      return withLines;
    }
    const watcher = whyUnwatched(tree, environment, this.speed)
      ? "absent"
      : fromWatcher(tree, environment, this.speed, wait);
    if (typeof watcher !== "string") return watcher;

    const answer = isHopeless(this.speed.duration, wait) ? this.remembered(PENDING) : this.byGit();
    // This run may have shown that git is slow here.
    const unused = whyUnwatched(tree, environment, this.speed);
    const isLaunched = unused === null && watcher === "absent" && launchWatcher(tree, environment, true);
    if (!answer.isFinal && !isLaunched) finishLater();
    return { ...answer, following: unused ?? (isLaunched ? "starting" : "silent") };
  }

  byGit(): Answer {
    const started = now();
    const answer = fromGit(this.tree, this.environment, this.wait);
    const duration = Math.max(now() - started, answer.isFinal ? 0 : this.speed.duration);
    if (!answer.isFinal || answer.counts !== null) this.speed = speedAfter(this.speed, duration);
    return this.remembered(answer);
  }

  /** Keeps a final answer's counts, and gives the last ones to an answer that is not. */
  private remembered(answer: Answer): Answer {
    if (!answer.isFinal) return { ...answer, counts: this.last?.counts ?? null };
    if (answer.counts !== null) saveStatus(this.store, this.entry, answer.counts, this.speed);
    return answer;
  }
}
