// A one-shot run's way with slow facts: wait for each, up to one deadline for them all.
import type { GitStatus } from "../../vm/host";
import { Store } from "../cache/store";
import type { GitRepository } from "../git/repository";
import { type Answer, NO_WORK_TREE, statusOf } from "../status/answer";
import { now, system } from "../system";
import { NO_BYTES } from "../system/bytes";
import type { Environment } from "../system/environment";
import type { Command, Outcome } from "../system/types";
import { finishLater, isBeingFinished } from "./detached";
import type { Gate } from "./gate";
import type { Note } from "./output";
import { outputText } from "./output";
import type { Tool } from "./tools";

export class WaitingGate implements Gate {
  private readonly deadline: number;
  private readonly store: Store;

  constructor(
    private readonly timeout: number,
    private readonly cwd: string,
    private readonly environment: Environment,
    /** True in the detached run itself, which must not start another. */
    private readonly isLastResort: boolean = false,
  ) {
    this.deadline = now() + timeout;
    this.store = new Store(environment);
  }

  private run(command: Command): Outcome {
    const left = this.deadline - now();
    return left > 0 ? system.processes().run(command, left) : { ending: "late", code: -1, output: NO_BYTES };
  }

  output(command: Command, note: Note): string {
    return outputText(this.run(command), note);
  }

  version(tool: Tool, note: Note): string {
    const outcome = !this.isLastResort && isBeingFinished(this.store, tool.entry) ? null : this.run(tool.command());
    if (outcome !== null && (outcome.ending !== "late" || this.isLastResort)) return tool.remember(outcome, note);
    finishLater(this.store, tool.entry, ["version", ...tool.argv], this.environment);
    note("it did not finish in time, and goes on in the background");
    return "";
  }

  status(repository: GitRepository, note: Note): GitStatus {
    const answer = this.answerFor(repository);
    if (!answer.isFinal) note("git status takes longer than SUBLINE_TIMEOUT, and goes on in the background");
    else if (answer.problem !== "") note(answer.problem);
    if (answer.mode !== "") note(answer.mode, "watcher");
    return statusOf(answer);
  }

  private answerFor(repository: GitRepository): Answer {
    const { waitForStatus } = require("../status/waiting") as typeof import("../status/waiting");
    const { deadline, timeout, store, environment } = this;
    const later = (entry: string): void => finishLater(store, entry, ["status", this.cwd], environment);
    const tree = repository.workTree();
    if (tree === null) return NO_WORK_TREE;
    return waitForStatus(tree, environment, { deadline, timeout, finishLater: this.isLastResort ? null : later });
  }
}
