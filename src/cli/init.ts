// `subline init` and `subline instant`: print a shell's scripts with their settings filled in.
import type { Needs } from "../helper/needs";
import { CURRENT, PROTOCOL } from "../helper/request";
import { type Choice, ScriptError } from "../load/choice";
import { loadScript } from "../load/load";
import { INIT_NAMES, type InitName, kindOf, standsFor, usualName } from "../shells";
import { files, self } from "../system";
import { findProgram, print } from "../system/io";
import { under } from "../system/paths";
import type { ExitCode } from "./commands";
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

type Fillings = Record<string, readonly string[]>;

function settingsIn(argv: readonly string[]): { shell: InitName; choice: Choice; marks: boolean; fillings: Fillings } {
  const args = new Arguments(argv, [...SCRIPT_OPTIONS, NO_MARKS]).checked(1);
  const shell = oneOf("shell", usualName(args.words[0]), INIT_NAMES);
  if (args.get("--file") === "-") throw new UsageError("init cannot follow a script on standard input; name a file");
  const choice = choiceOf(args, false);
  const chosen = scriptArguments(choice, args);
  const fault = kindOf(shell).objection?.(chosen.join(""));
  if (fault) throw new UsageError(fault);
  const marks = !args.has("--no-marks");
  const own = [...chosen, ...(marks ? [] : ["--no-marks"])];
  const options = ["--protocol", PROTOCOL, "--shell", shell, ...own];
  return { shell, choice, marks, fillings: { binary: [binaryPath()], options, own, script: [chosen.join("=")] } };
}

const filled = (script: string, shell: InitName, fillings: Fillings): string =>
  script.replace(/@([a-z]+)@/g, (whole, name: string) =>
    Object.hasOwn(fillings, name) ? kindOf(shell).words(fillings[name]) : whole,
  );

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

/** It goes on as the shell's helper. With no terminal, it prints nothing. */
export function instant(argv: readonly string[]): ExitCode {
  const { shell, choice, marks, fillings } = settingsIn(argv);
  const own = kindOf(shell).instant;
  if (own === undefined) throw new UsageError(`${shell} has no instant prompt`);
  if (self.isTerminal(1))
    throw new UsageError(`this is for the top of the rc file: ${own.line(`subline instant ${shell}`)}`);
  if (self.environment().get("TERM") === "dumb") return 0;
  const { Helper } = require("../helper/helper") as typeof import("../helper/helper");
  const helper = new Helper({
    shell: standsFor(shell),
    marks,
    protocol: CURRENT,
    choice,
    binary: fillings.binary[0],
    cwd: self.cwd(),
    shellPid: 0,
    mailbox: "",
  });
  helper.serveEarly((relay, address) => filled(own.script, shell, { ...fillings, relay: [relay], address: [address] }));
  return null;
}
