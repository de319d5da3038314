// Reaches the watcher, or starts it. Helpers and one-shot runs share this.
import { Store } from "../../cache/store";
import type { WorkTree } from "../../git/work-tree";
import { files, now, self, system } from "../../system";
import { Environment } from "../../system/environment";
import { isPrivateFolder } from "../../system/io";
import type { Connection } from "../../system/types";
import type { Answer } from "../answer";
import type { Unused } from "../following";
import type { Speed } from "../last-status";
import { lineOf, MessageReader, type Question, type Reply, socketFolder, socketName } from "../protocol";

/** Milliseconds of silence after which a client checks whether the watcher is stopped. */
export const POLL_INTERVAL = 5;

/** Null if the watcher is used here. */
export function whyUnwatched(tree: WorkTree, environment: Environment, speed: Speed): Unused | null {
  const setting = environment.get("SUBLINE_WATCHER");
  if (setting === "0") return "turned-off";
  if (environment.get("SUBLINE_WATCH_LIMIT") === "0") return "no-budget";
  if (!speed.isSlow && setting !== "1") return "quick";
  const watching = system.watching();
  // The watcher serves every repository, so it stays away from mounts that may hang.
  return watching.isLocal(tree.root) && watching.isLocal(tree.commonDir) ? null : "not-local";
}

/** How long to wait for the watcher's first reply, or after it for the final one, before running git oneself. */
export function patienceFor({ duration }: Speed, first: Answer | null): number {
  return first === null
    ? system.watching().latency + Math.min(500, Math.max(50, duration / 4))
    : 2 * Math.max(duration, first.expectedWait) + 250;
}

/** Starts a watcher, which begins with this work tree. If one runs already, the new one ends at once. */
export function launchWatcher(tree: WorkTree, environment: Environment, isOneShot: boolean): boolean {
  const folder = socketFolder(environment);
  const store = new Store(environment);
  if (folder === "" || (folder === `${store.folder}/watcher` && !store.prepare())) return false;
  files.makeFolder(folder);
  if (!isPrivateFolder(folder)) return false;
  const input = lineOf({ id: 0, tree, variables: environment.text, isOneShot });
  const argv = [self.executable(), "--watcher", folder];
  // The watcher serves many shells, so it takes nothing from this one but the choice of system layer.
  const watcherEnvironment = Environment.of({ SUBLINE_PORTABLE: system.name === "portable" ? "1" : undefined });
  return system.processes().launch({ argv, cwd: "/", environment: watcherEnvironment, limit: 0, input }) > 0;
}

type Manner = Pick<Question, "follows" | "isRenewal">;

export class WatcherClient {
  private readonly reader = new MessageReader<Reply>();
  private sent: Environment | null = null;
  private id = 0;
  /** The latest that the watcher has said about the last question. */
  answer: Answer | null = null;
  /** The tree has changed since that answer, which was final. */
  hasNews = false;
  isGone = false;

  private constructor(
    readonly connection: Connection,
    private readonly isOneShot: boolean,
  ) {}

  static connect(environment: Environment, isOneShot: boolean): WatcherClient | null {
    const watching = system.watching();
    const folder = socketFolder(environment);
    const connection = isPrivateFolder(folder) ? watching.connect(folder, socketName(watching)) : null;
    return connection && new WatcherClient(connection, isOneShot);
  }

  ask(tree: WorkTree, environment: Environment, withLines: boolean, manner: Manner = {}): void {
    const variables = environment === this.sent ? undefined : environment.text;
    this.sent = environment;
    this.answer = null;
    this.hasNews = false;
    this.id++;
    const question = { id: this.id, tree, variables, withLines, isOneShot: this.isOneShot, ...manner };
    this.isGone ||= !this.connection.send(lineOf(question));
  }

  /** Takes in what arrives within that time. */
  receive(timeout: number): void {
    const bytes = this.connection.receive(timeout);
    const replies = bytes && this.reader.add(bytes);
    this.isGone ||= replies === null;
    for (const { id, answer } of replies ?? []) {
      if (id !== this.id) continue;
      if (answer === "changed") this.hasNews = true;
      else this.answer = answer;
    }
  }

  /** Waits for the next answer. False if none came by the deadline, or none will come. */
  waitUntil(deadline: number): boolean {
    const before = this.answer;
    while (!this.isGone) {
      this.receive(Math.min(POLL_INTERVAL, deadline - now()));
      if (this.answer !== before) return true;
      if (now() >= deadline || this.connection.isPeerStopped()) break;
    }
    return false;
  }
}
