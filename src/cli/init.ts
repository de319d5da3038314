// `subline init`: prints a shell's init script with its settings filled in.
import type { Needs } from "../helper/needs";
import { PROTOCOL } from "../helper/request";
import { type Choice, ScriptError } from "../load/choice";
import { loadScript } from "../load/load";
import { INIT_NAMES, type InitName, kindOf, usualName } from "../shells";
import { type Fillings, filled } from "../shells/fillings";
import { files, self } from "../system";
import { findProgram, print } from "../system/io";
import { under } from "../system/paths";
import { choiceOf, placeFor } from "./context";
import { Arguments, NO_MARKS, oneOf, SCRIPT_OPTIONS, UsageError } from "./options";

/** The path as the user has it, links unresolved, because an upgrade may point the link elsewhere. */
export function binaryPath(): string {
  const name = self.argv()[0];
  const path = name.includes("/") ? under(placeFor(undefined).logical, name) : findProgram(name, self.environment());
  return path !== null && files.realPath(path) === self.executable() ? path : self.executable();
}

function scriptArguments(choice: Choice, args: Arguments): string[] {
  if (choice.kind === "file") return ["--file", under(placeFor(undefined).logical, choice.path)];
  if (choice.kind === "foreign" && choice.isNamed) return ["--from", `${choice.format}:${choice.origin}`];
  return SCRIPT_OPTIONS.flatMap(({ name }) => (args.has(name) ? [name, args.get(name) as string] : []));
}

/** For a shell that must know what the script uses before its first prompt. */
function expectedNeeds(choice: Choice): Needs {
  try {
    const { needsOf } = require("../helper/needs") as typeof import("../helper/needs");
    return needsOf(loadScript(choice, self.environment()).program);
  } catch (error) {
    if (error instanceof ScriptError) return { uses: [], switches: [], prefixVariables: [] };
    throw error;
  }
}

export interface Settings {
  readonly shell: InitName;
  readonly choice: Choice;
  readonly fillings: Fillings;
}

/** `binary` is the path that the shell is to start subline by. */
export function settingsOf(args: Arguments, shell: InitName, binary: string): Settings {
  if (args.get("--file") === "-") throw new UsageError("init cannot follow a script on standard input; name a file");
  const choice = choiceOf(args, false);
  const chosen = scriptArguments(choice, args);
  const fault = kindOf(shell).objection?.(chosen.join(""));
  if (fault) throw new UsageError(fault);
  const own = [...chosen, ...(args.has("--no-marks") ? ["--no-marks"] : [])];
  const options = ["--protocol", PROTOCOL, "--shell", shell, ...own];
  return { shell, choice, fillings: { binary: [binary], options, own, script: [chosen.join("=")] } };
}

/** From the words after `init` or `instant`. */
export function settingsIn(argv: readonly string[]): Settings {
  const args = new Arguments(argv, [...SCRIPT_OPTIONS, NO_MARKS]).checked(1);
  return settingsOf(args, oneOf("shell", usualName(args.words[0]), INIT_NAMES), binaryPath());
}

export function init(argv: readonly string[]): number {
  const { shell, choice, fillings } = settingsIn(argv);
  const { script } = kindOf(shell);
  // This loads the script, which not every shell need wait for.
  const needs = script.includes("@uses@") ? expectedNeeds(choice) : null;
  print(
    filled(script, shell, {
      ...fillings,
      uses: [needs?.uses.join(" ") ?? ""],
      switches: [needs?.switches.join(" ") ?? ""],
    }),
  );
  return 0;
}
