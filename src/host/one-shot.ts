// The host of a one-shot run.
import type { GitStatus, Printed } from "../../vm/host";
import type { GitRepository } from "../git/repository";
import type { Command } from "../system/types";
import type { Gate } from "./gate";
import { type Situation, SystemHost } from "./host";
import type { Kept, KeptResult } from "./kept";
import type { Note } from "./output";

export const DEFAULT_TIMEOUT = 500;

/** Loads the code that starts processes only for a script that needs it. */
class LazyGate implements Gate {
  private loaded: Gate | null = null;

  constructor(
    private readonly situation: Situation,
    private readonly timeout: number,
  ) {}

  private get gate(): Gate {
    const { WaitingGate } = require("./waiting-gate") as typeof import("./waiting-gate");
    this.loaded ??= new WaitingGate(this.timeout, this.situation.place.logical, this.situation.environment);
    return this.loaded;
  }

  status(repository: GitRepository, withLines: boolean, note: Note): GitStatus {
    return this.gate.status(repository, withLines, note);
  }

  output(command: Command, note: Note): Printed {
    return this.gate.output(command, note);
  }

  fetch(kept: Kept, note: Note): Printed {
    return this.gate.fetch(kept, note);
  }

  refresh(kept: Kept, old: KeptResult | null, note: Note): Printed {
    return this.gate.refresh(kept, old, note);
  }
}

export function oneShotHost(situation: Situation, timeout: number, note?: Note): SystemHost {
  return new SystemHost(situation, new LazyGate(situation, timeout), note);
}
