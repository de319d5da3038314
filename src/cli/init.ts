// `subline init`: prints a shell's init script with its settings filled in.
import { type Choice, ScriptError } from "../load/choice";
import { loadScript } from "../load/load";
import { INIT_NAMES, kindOf } from "../shells/table";
import { files, self } from "../system";
import { findProgram, print } from "../system/io";
import { under } from "../system/paths";
import { choiceOf, placeFor } from "./context";
import { Arguments, NO_MARKS, oneOf, SCRIPT_OPTIONS, UsageError } from "./options";

const KEEPS_PS1 = "[[ ${PS1-} == *_subline_left* ]] || export SUBLINE_PS1=${SUBLINE_PS1-${PS1-}}\n";

/** The path as the user has it, links unresolved, because an upgrade may point the link elsewhere. */
export function binaryPath(): string {
  const name = self.argv()[0];
  const path = name.includes("/") ? under(placeFor(undefined).logical, name) : findProgram(name, self.environment());
  return path !== null && files.realPath(path) === self.executable() ? path : self.executable();
}

function scriptArguments(choice: Choice, args: Arguments): string[] {
  if (choice.kind === "file") return ["--file", under(placeFor(undefined).logical, choice.path)];
  return SCRIPT_OPTIONS.flatMap(({ name }) => (args.has(name) ? [name, args.get(name) as string] : []));
}

/** For a shell that must know the script's parts before its first prompt. */
function expectedFlags(choice: Choice): string {
  try {
    const { flagsOf } = require("../helper/compose") as typeof import("../helper/compose");
    return flagsOf(loadScript(choice, self.environment()).program);
  } catch (error) {
    if (error instanceof ScriptError) return "";
    throw error;
  }
}

export function init(argv: readonly string[]): number {
  const args = new Arguments(argv, [...SCRIPT_OPTIONS, NO_MARKS]).checked(1);
  const shell = oneOf("shell", args.words[0], INIT_NAMES);
  if (args.get("--file") === "-") throw new UsageError("init cannot follow a script on standard input; name a file");
  const choice = choiceOf(args, false);
  const chosen = scriptArguments(choice, args);
  if (shell === "tcsh" && /[\t\n]/.test(chosen.join("")))
    throw new UsageError("tcsh cannot pass on a tab or a line break; put the script in a file");
  const own = [...chosen, ...(args.has("--no-marks") ? ["--no-marks"] : [])];
  const { script, word } = kindOf(shell);
  const words: Record<string, readonly string[]> = {
    binary: [binaryPath()],
    options: ["--protocol", "2", "--shell", shell, ...own],
    own,
    script: [chosen.join("=")],
    // This loads the script, which bash, zsh and xonsh need not wait for.
    flags: script.includes("@flags@") ? [expectedFlags(choice)] : [],
  };
  const preparations = choice.kind === "foreign" && choice.format === "ps1" ? KEEPS_PS1 : "";
  // Python's lists need commas.
  const filled = (_: string, name: string): string => words[name].map(word).join(shell === "xonsh" ? ", " : " ");
  print(
    script.replace("# @preparations\n", () => preparations).replace(/@(binary|options|own|script|flags)@/g, filled),
  );
  return 0;
}
