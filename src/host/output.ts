// Turns a command's outcome into the text that a script sees.
import { decode } from "../system/bytes";
import { describeFailure, succeeded } from "../system/outcome";
import type { Outcome } from "../system/types";

/** Says why a fact came out empty or stale, or what the watcher does here. `explain` shows it. */
export type Note = (reason: string, about?: "watcher" | "late") => void;

export const MAX_TEXT_BYTES = 64 * 1024;

export const tidy = (text: string): string => text.trim().replaceAll("\r\n", "\n");

export function outputText(outcome: Outcome, note: Note): string | null {
  if (succeeded(outcome)) return tidy(decode(outcome.output));
  note(describeFailure(outcome), outcome.ending === "late" ? "late" : undefined);
  return null;
}
