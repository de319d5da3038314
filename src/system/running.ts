// Keeps track of the commands that an event loop has started.
import type { Cancel, Outcome } from "./types";

/** Keeps a command's `Cancel` in the set for as long as the command runs. */
export function trackRunning(
  running: Set<Cancel>,
  start: (done: (outcome: Outcome) => void) => Cancel,
  done: (outcome: Outcome) => void,
): Cancel {
  const cancel = (): void => {
    running.delete(cancel);
    kill();
  };
  const kill = start((outcome) => {
    running.delete(cancel);
    done(outcome);
  });
  running.add(cancel);
  return cancel;
}
