// A command whose result is kept in the cache: a tool's version, `stdout(…, every=…)`, or what Jujutsu says.
import { Store } from "../cache/store";
import { decode, encode } from "../system/bytes";
import type { Environment } from "../system/environment";
import { describeFailure, succeeded } from "../system/outcome";
import type { Command, Outcome } from "../system/types";
import { type Note, tidy } from "./output";

/** A shim's answer, or a failure, can change while the executable does not. */
export const SHORT_LIFE = 3_600_000;
export const FOR_GOOD = Number.MAX_SAFE_INTEGER;

export interface KeptResult {
  /** Null if the command failed. */
  readonly text: string | null;
  readonly isFresh: boolean;
}

export interface Keeping {
  readonly entry: string;
  /** A result counts only for the state that it was taken in. A new state takes the old one's place in the cache. */
  readonly state: string;
  /** Milliseconds for which a result is fresh. */
  readonly life: number;
  /** Milliseconds for which a failure is fresh. */
  readonly lifeOfFailure: number;
}

export class Kept {
  constructor(
    readonly keeping: Keeping,
    private readonly environment: Environment,
    /** Only called when the command has to run. */
    readonly command: () => Command,
  ) {}

  /** Makes a `Kept` from the text that `describe` gave. */
  static described(description: string, environment: Environment): Kept {
    const { keeping, command, input } = JSON.parse(description);
    return new Kept(keeping, environment, () => ({
      ...command,
      environment,
      input: input === undefined ? undefined : encode(input),
    }));
  }

  /** For a detached run, which is started with the command's environment. */
  describe({ argv, cwd, limit, withErrors, input }: Command): string {
    return JSON.stringify({
      keeping: this.keeping,
      command: { argv, cwd, limit, withErrors },
      input: input && decode(input),
    });
  }

  cached(note: Note): KeptResult | null {
    const [state, takenAt, failure, ...text] =
      new Store(this.environment).readText(this.keeping.entry)?.split("\0") ?? [];
    if (state !== this.keeping.state) return null;
    if (failure !== "") note(failure);
    const age = Date.now() - Number(takenAt);
    const isFresh = age >= 0 && age < (failure === "" ? this.keeping.life : this.keeping.lifeOfFailure);
    return { text: failure === "" ? text.join("\0") : null, isFresh };
  }

  remember(outcome: Outcome, note: Note): string | null {
    const text = succeeded(outcome) ? tidy(decode(outcome.output)) : null;
    const failure = text === null ? describeFailure(outcome) : "";
    new Store(this.environment).write(
      this.keeping.entry,
      [this.keeping.state, Date.now(), failure, text ?? ""].join("\0"),
    );
    if (text === null) note(failure);
    return text;
  }
}
