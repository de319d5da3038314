// Runs the commands of `stdout` and `tool-version` in the background, and keeps their last results.
import { now } from "../system";
import type { Cancel, Command, Loop, Outcome } from "../system/types";

const MAX_REMEMBERED = 128;
const MAX_RUNNING = 8;

export interface Job {
  /** Its last result: null for a failure, and undefined until there is one. */
  text: string | null | undefined;
  /** The prompt for which that run was started. */
  round: number;
  /** How long the last run took, or how long the present run has taken so far if that is longer. */
  duration: number;
  started: number;
  finished: number;
  cancel: Cancel | null;
}

/** The commands of `stdout` and `tool-version`. Each runs once at a time, and its last result is kept. */
export class Jobs {
  /** In the order of last use, the oldest first. */
  private readonly jobs = new Map<string, Job>();

  constructor(
    private readonly loop: Loop,
    private readonly onResult: () => void,
  ) {}

  job(key: string): Job {
    const job = this.jobs.get(key) ?? { text: undefined, round: 0, duration: 0, started: 0, finished: 0, cancel: null };
    this.jobs.delete(key);
    this.jobs.set(key, job);
    for (const [oldKey, old] of this.jobs) {
      if (this.jobs.size <= MAX_REMEMBERED) break;
      old.cancel?.();
      this.jobs.delete(oldKey);
    }
    return job;
  }

  /** Does nothing while the job runs. `wanted` are the jobs of the present prompt; others give way to them. */
  start(
    job: Job,
    round: number,
    wanted: ReadonlySet<Job>,
    command: Command,
    timeout: number,
    read: (outcome: Outcome) => string | null,
  ): void {
    if (job.cancel !== null) job.duration = Math.max(job.duration, now() - job.started);
    if (job.cancel !== null || !this.hasRoom(wanted)) return;
    job.started = now();
    const finish = (outcome: Outcome): void => {
      job.cancel = null;
      job.text = read(outcome);
      job.round = round;
      job.finished = now();
      job.duration = job.finished - job.started;
      this.onResult();
    };
    // After the answer to the shell, which must not wait for the command to start.
    job.cancel = this.loop.after(0, () => {
      job.cancel = this.loop.start(command, timeout, finish);
    });
  }

  private hasRoom(wanted: ReadonlySet<Job>): boolean {
    const running = [...this.jobs.values()].filter((job) => job.cancel !== null);
    if (running.length < MAX_RUNNING) return true;
    const spare = running.find((job) => !wanted.has(job));
    if (spare === undefined) return false;
    spare.cancel?.();
    spare.cancel = null;
    return true;
  }
}
