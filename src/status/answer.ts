// What is known of a work tree's status at one moment.
import { type GitCounts, type GitStatus, NO_COUNTS } from "../../vm/host";
import type { Following } from "./following";

export interface Answer {
  /** False while git is at work on the question. The counts are then those from before. */
  readonly isFinal: boolean;
  /** Null if git has failed, or never answered. */
  readonly counts: GitCounts | null;
  /** Why a final answer is not exact; empty if it is. */
  readonly problem: string;
  /** Milliseconds until the final answer is likely to come. */
  readonly expectedWait: number;
  /** Null where the watcher does not come into it. */
  readonly following: Following | null;
}

export function statusOf({ isFinal, counts, problem }: Answer): GitStatus {
  return { counts: counts ?? NO_COUNTS, stale: !isFinal || problem !== "" };
}

/** Git has answered, though only as far as it can while it is sealed off. */
export const needsTrust = ({ counts, problem, isFinal }: Answer): boolean =>
  isFinal && counts !== null && problem !== "";

export const PENDING: Answer = { isFinal: false, counts: null, problem: "", expectedWait: 0, following: null };
export const NO_WORK_TREE: Answer = { ...PENDING, isFinal: true, problem: "a bare repository has no status" };
