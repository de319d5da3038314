// `subline init`: prints a shell's init script with its settings filled in.

import { HELPER_SHELLS, type HelperShell } from "../helper/reply";
import { type Choice, ScriptError } from "../load/choice";
import { loadScript } from "../load/load";
import bash from "../shells/init.bash" with { type: "text" };
import fish from "../shells/init.fish" with { type: "text" };
import zsh from "../shells/init.zsh" with { type: "text" };
import { fishWord, shellWord } from "../shells/words";
import { files, self } from "../system";
import { findProgram, print } from "../system/io";
import { under } from "../system/paths";
import { choiceOf, placeFor } from "./context";
import { Arguments, NO_MARKS, oneOf, SCRIPT_OPTIONS, UsageError } from "./options";

/** The path as the user has it, links unresolved, because an upgrade may point the link elsewhere. */
function binaryPath(): string {
  const name = self.argv()[0];
  const path = name.includes("/") ? under(placeFor(undefined).logical, name) : findProgram(name, self.environment());
  return path !== null && files.realPath(path) === self.executable() ? path : self.executable();
}

function scriptArguments(choice: Choice, args: Arguments): string[] {
  if (choice.kind === "file") return ["--file", under(placeFor(undefined).logical, choice.path)];
  return SCRIPT_OPTIONS.flatMap(({ name }) => (args.has(name) ? [name, args.get(name) as string] : []));
}

/** Lines that must run before the first prompt. */
function preparations(shell: HelperShell, choice: Choice): string {
  if (shell === "bash" && choice.kind === "foreign" && choice.format === "ps1") {
    return "[[ ${PS1-} == *_subline_left* ]] || export SUBLINE_PS1=${SUBLINE_PS1-${PS1-}}\n";
  }
  if (shell !== "fish") return "";
  // fish draws its mode before the prompt, and its `activate` wraps the prompt function for good.
  try {
    const { flagsOf } = require("../helper/compose") as typeof import("../helper/compose");
    return `set -l _subline_expected '${flagsOf(loadScript(choice, self.environment()).program)}'\n`;
  } catch (error) {
    if (error instanceof ScriptError) return "";
    throw error;
  }
}

export function init(argv: readonly string[]): number {
  const args = new Arguments(argv, [...SCRIPT_OPTIONS, NO_MARKS]).checked(1);
  const shell = oneOf("shell", args.words[0], HELPER_SHELLS);
  if (args.get("--file") === "-") throw new UsageError("init cannot follow a script on standard input; name a file");
  const choice = choiceOf(args, false);
  const words = [binaryPath(), "--protocol", "2", "--shell", shell, ...scriptArguments(choice, args)];
  if (args.has("--no-marks")) words.push("--no-marks");
  const [binary, ...options] = words.map(shell === "fish" ? fishWord : shellWord);
  const [head, tail] = { bash, zsh, fish }[shell].split("# @settings\n");
  const settings =
    shell === "fish"
      ? `set -g _subline_binary ${binary}\nset -g _subline_options ${options.join(" ")}\n`
      : `_subline_binary=${binary}\n_subline_options=(${options.join(" ")})\n`;
  print(head + settings + preparations(shell, choice) + tail);
  return 0;
}
