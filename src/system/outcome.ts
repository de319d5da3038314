// Judges how a command ended.
import type { Outcome } from "./types";

export const succeeded = (outcome: Outcome): boolean => outcome.ending === "exited" && outcome.code === 0;

/** Why a command gave nothing, for `explain`. */
export function describeFailure({ ending, code }: Outcome): string {
  if (ending === "late") return "it did not finish in time";
  if (ending === "flooded") return "it printed too much";
  return ending === "unstarted" ? "it could not be started" : `it exited with code ${code}`;
}
