// Work that needs git several times, written once for both ways of running it: waiting, or in an event loop.
import { now, system } from "../../system";
import { NO_BYTES } from "../../system/bytes";
import type { Cancel, Command, Loop, Outcome } from "../../system/types";
import { GitFailure } from "../failure";

export interface Step extends Command {
  /** Work that need not wait for the command. */
  readonly meanwhile?: () => void;
}

/** A generator that yields each command, and gets its outcome back. It may throw `GitFailure`. */
export type Task<T> = Generator<Step, T, Outcome>;

const LATE: Outcome = { ending: "late", code: -1, output: NO_BYTES };

function advance<T>(task: Task<T>, outcome: Outcome): IteratorResult<Step, T | GitFailure> {
  try {
    return task.next(outcome);
  } catch (error) {
    if (error instanceof GitFailure) return { done: true, value: error };
    throw error;
  }
}

export function runTask<T>(task: Task<T>, deadline: number): T | GitFailure {
  for (let outcome = LATE; ; ) {
    const step = advance(task, outcome);
    if (step.done) return step.value;
    outcome = deadline > now() ? system.processes().run(step.value, deadline - now(), step.value.meanwhile) : LATE;
  }
}

/** The task's first step is taken at once, but `done` is never called before this returns. */
export function startTask<T>(
  loop: Loop,
  task: Task<T>,
  timeout: number,
  done: (result: T | GitFailure) => void,
): Cancel {
  const deadline = now() + timeout;
  let cancel: Cancel | null = null;
  const proceed = (outcome: Outcome): void => {
    const step = advance(task, outcome);
    if (!step.done) {
      cancel = loop.start(step.value, deadline - now(), proceed);
      step.value.meanwhile?.();
    } else if (cancel === null) cancel = loop.after(0, () => done(step.value));
    else done(step.value);
  };
  proceed(LATE);
  return () => {
    cancel?.();
    // This runs the task's `finally` blocks.
    task.return(undefined as T);
  };
}
