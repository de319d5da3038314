// Follows edits to the user's script, and keeps the last one that worked.
import type { Program } from "../../vm/program";
import { dependencyPath, loadProgram, variableHash } from "../cache/programs";
import { Store } from "../cache/store";
import { foreignChoice } from "../import";
import { type Choice, type Script, ScriptError } from "../load/choice";
import { fileOf, loadScript, withinLimits } from "../load/load";
import type { Environment } from "../system/environment";
import { settledStamp } from "../system/io";

/** The user's script as it is now; while that is broken, the last one that worked. */
export class LiveScript {
  private script: Script | null = null;
  private stamp = "";
  private lastGood: Program | null = null;

  constructor(private readonly choice: Choice) {}

  /** Gives what `use` makes of the best program there is, and the error that the script itself has. */
  run<T>(environment: Environment, use: (program: Program) => T): { result: T; error: string } {
    const choice = this.choice.kind === "foreign" ? foreignChoice(this.choice.format, environment) : this.choice;
    const file = fileOf(choice, environment);
    try {
      const script = this.current(choice, file, environment);
      const result = withinLimits(script, environment, () => use(script.program));
      const key = choice.kind === "foreign" ? `--from ${choice.format}` : file;
      if (this.lastGood !== script.program && key !== "") remember(script, key, new Store(environment));
      this.lastGood = script.program;
      return { result, error: "" };
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      return { result: this.fallBack(file, environment, use), error: `subline: ${error.message}` };
    }
  }

  /** The program before the rc file has run. That may name another tool's config, so then it is the one last used. */
  early(environment: Environment): Program | null {
    if (this.choice.kind === "foreign") return remembered(`--from ${this.choice.format}`, new Store(environment));
    return this.run(environment, (program) => program).result;
  }

  private current(choice: Choice, file: string, environment: Environment): Script {
    const own =
      choice.kind === "foreign"
        ? `=${choice.text}${choice.isInFile && choice.origin + settledStamp(choice.origin)}`
        : file && file + settledStamp(file);
    const stampOf = ({ dependencies, folder }: Script): string =>
      dependencies.reduce(
        (stamp, { name }) =>
          `${stamp}\0${name.startsWith("$") ? variableHash(name.slice(1), environment) : settledStamp(dependencyPath(name, folder, environment))}`,
        own,
      );
    if (this.script !== null && stampOf(this.script) === this.stamp) return this.script;
    this.script = null;
    const script = loadScript(choice, environment);
    this.script = script;
    this.stamp = stampOf(script);
    return script;
  }

  private fallBack<T>(file: string, environment: Environment, use: (program: Program) => T): T {
    if (file !== "") this.lastGood ??= remembered(file, new Store(environment));
    try {
      if (this.lastGood !== null) return use(this.lastGood);
    } catch {
      // It runs into a limit here too.
    }
    return use(loadScript({ kind: "theme", name: "default" }, environment).program);
  }
}

/** For the next helper, and for one-shot runs. */
function remember(script: Script, file: string, store: Store): void {
  const name = Store.name("good", file);
  if (store.readText(name) !== script.entry) store.write(name, script.entry);
}

function remembered(file: string, store: Store): Program | null {
  const entry = store.readText(Store.name("good", file));
  return entry === null ? null : (loadProgram(store, entry)?.program ?? null);
}
