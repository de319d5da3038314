// Runs one step of a trial while the user waits: it shows progress, and Ctrl-C ends it.
import type { ShellName } from "../../shells";
import { now, self } from "../../system";
import type { Environment } from "../../system/environment";
import { interruptibly } from "../../system/interactive";
import { print } from "../../system/io";
import { Cancelled } from "../menu";
import { type Setting, Unchecked } from "./shell";
import type { Stage } from "./stage";

const SPINNER = "|/-\\";

/** Gives what `step` gives, or else why the shell could not be seen. */
export async function withProgress<T>(
  label: string,
  { shell, stage, environment }: { shell: ShellName; stage: Stage; environment: Environment },
  step: (setting: Setting) => Promise<T>,
): Promise<T | Unchecked> {
  const started = now();
  const showsProgress = self.isTerminal(1);
  const columns = Math.max(60, Math.min(200, self.columns() || 100));
  let frame = -1;
  try {
    return await interruptibly(async (isInterrupted) => {
      const tick = (): void => {
        if (isInterrupted()) throw new Cancelled();
        const next = Math.floor((now() - started) / 100);
        if (showsProgress && next !== frame) print(`\r${SPINNER[next % SPINNER.length]} ${label}\x1b[K`);
        frame = next;
      };
      return await step({ shell, stage, environment, columns, tick });
    });
  } catch (error) {
    if (error instanceof Unchecked) return error;
    throw error;
  } finally {
    if (frame >= 0 && showsProgress) print("\r\x1b[K");
  }
}
