// The part of the real host that runs programs.
import type { Call, JujutsuQuery, Place, Printed } from "../../vm/host";
import { Store } from "../cache/store";
import { files } from "../system";
import { encode } from "../system/bytes";
import type { Environment } from "../system/environment";
import { childEnvironment, expandHome, findProgram, opensDialog } from "../system/io";
import { under } from "../system/paths";
import type { Command } from "../system/types";
import { currentResult, type Gate } from "./gate";
import { Kept } from "./kept";
import { MAX_TEXT_BYTES, type Note } from "./output";
import { managerOf, toolRun } from "./tools";

export class Programs {
  private readonly paths = new Map<string, string | null>();

  constructor(
    private readonly environment: Environment,
    private readonly place: Place,
    private readonly gate: Gate,
    private readonly note: Note,
  ) {}

  private locate(path: string): string {
    return under(this.place.physical, expandHome(path, this.environment));
  }

  private find(name: string): string | null {
    let path = this.paths.get(name);
    if (path === undefined) path = name.includes("/") ? this.locate(name) : findProgram(name, this.environment);
    if (path !== null && name.includes("/") && opensDialog(path, this.environment)) path = null;
    this.paths.set(name, path);
    if (path === null) this.note(`${name} is not on PATH`);
    return path;
  }

  private current(kept: Kept): string {
    return currentResult(this.gate, kept, this.note);
  }

  run({ argv: [name, ...args], every, folder, input }: Call): Printed {
    const program = this.find(name);
    if (program === null) return null;
    const { logical, physical } = this.place;
    // A deleted or closed folder cannot be entered.
    const here = (): string => (files.stat(`${physical}/.`) === null ? "/" : logical);
    const cwd = folder === null ? here() : this.locate(folder);
    const argv = [program, ...args];
    const command = (): Command => ({
      argv,
      cwd,
      environment: childEnvironment(this.environment, cwd),
      limit: MAX_TEXT_BYTES,
      input: input === null ? undefined : encode(input),
    });
    if (every === null) return this.gate.output(command(), this.note);
    const entry = Store.name("output", [cwd, input, ...argv].join("\0"));
    const kept = new Kept(
      { entry, state: "", life: every * 1000, lifeOfFailure: every * 1000 },
      this.environment,
      command,
    );
    const cached = kept.cached(this.note);
    return cached?.isFresh ? cached.text : this.gate.refresh(kept, cached, this.note);
  }

  toolOutput([name, ...args]: readonly string[]): string {
    const program = this.find(name);
    const info = program === null ? null : files.stat(program);
    return program === null || info === null ? "" : this.current(toolRun([program, ...args], info, this.environment));
  }

  versionManager(name: string): string {
    const program = this.find(name);
    return program === null ? "" : managerOf(program, this.environment);
  }

  jujutsu(root: string, query: JujutsuQuery): string {
    const program = this.find("jj");
    const { jujutsuRun } = require("./jujutsu") as typeof import("./jujutsu");
    return program === null ? "" : this.current(jujutsuRun(program, root, query, this.environment));
  }
}
