// What is known of a work tree's status at one moment.
import { type GitCounts, type GitStatus, NO_COUNTS } from "../../vm/host";

export interface Answer {
  /** False while git is at work on the question. The counts are then those from before. */
  readonly isFinal: boolean;
  /** Null if git has failed, or never answered. */
  readonly counts: GitCounts | null;
  /** Why a final answer is not exact; empty if it is. */
  readonly problem: string;
  /** Milliseconds until the final answer is likely to come. */
  readonly expectedWait: number;
  /** How the repository is followed, for `explain`. */
  readonly mode: string;
}

export function statusOf({ isFinal, counts, problem }: Answer): GitStatus {
  return { counts: counts ?? NO_COUNTS, stale: !isFinal || problem !== "" };
}

export const NO_WORK_TREE: Answer = {
  isFinal: true,
  counts: null,
  problem: "a bare repository has no status",
  expectedWait: 0,
  mode: "",
};
