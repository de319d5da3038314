// The programs whose whole meaning subline's own facts give. Any other use is left to zsh.

import {
  asValue,
  constant,
  fact,
  ifElse,
  isFilled,
  known,
  literal,
  runtimeValue,
  type Text,
} from "../../evaluate/text";
import { Untranslatable } from "../../translator";
import { env, localTime } from "../../tree/build";
import { same } from "../../tree/keys";
import { decide } from "../../tree/simplify";
import { isTimeFormat } from "../escapes";
import { replaced } from "../patterns";
import { filtered } from "./filters";
import { git } from "./git";
import { capability, line, printing } from "./output";
import { isProgram, type Result, type Shell } from "./shell";

const COMMANDS: Readonly<Record<string, (shell: Shell) => Text>> = {
  whoami: () => fact("user"),
  "id -un": () => fact("user"),
  "id -u": (shell) => shell.text("UID"),
  hostname: () => fact("hostname"),
  "hostname -s": () => fact("host"),
  "uname -n": () => fact("hostname"),
};

/** Whether this is `pwd | sed "s|^$HOME|~|"`, which many themes use to put `~` in the path. */
const abbreviatesHome = (args: readonly Text[], input: Text): boolean =>
  same(input, line(fact("cwd"))) &&
  ["|", ",", "#", ":"].some((delimiter) =>
    ["", "g"].some((flag) =>
      same(decide(args.at(-1) ?? []), [
        ...literal(`s${delimiter}^`),
        ...runtimeValue(env("HOME")),
        ...literal(`${delimiter}~${delimiter}${flag}`),
      ]),
    ),
  );

function fromFacts(shell: Shell, name: string, args: readonly Text[], input: Text): Result | null {
  if (name === "sed" && args.length < 3 && abbreviatesHome(args, input))
    return printing(line(replaced(fact("cwd"), "/#", runtimeValue(env("HOME")), literal("~"))));
  if (name === "basename" && args.length === 1 && !constant(args[0])?.startsWith("-"))
    return printing(ifElse(isFilled(args[0]), line(fact("basename", asValue(args[0])))), isFilled(args[0]));
  const words = args.map((arg) => known(arg, `an argument of ${name}`));
  const command = [name, ...words].join(" ");
  if (Object.hasOwn(COMMANDS, command)) return printing(line(COMMANDS[command](shell)));
  if (name === "date" && words.length === 1 && words[0].startsWith("+") && isTimeFormat(words[0]))
    return printing(line(runtimeValue(localTime(words[0].slice(1)))));
  if (name === "git") return git(shell, words);
  if (name === "tput") return capability(shell, args);
  return filtered(shell, name, words, input);
}

const ZSH_BUILTIN =
  /^(?:\.|cd|pushd|popd|eval|let|exec|read|set|shift|source|break|continue|dirs|z[a-z]+|strftime|getopts|fc|history|trap|wait|where|alias|functions|bindkey|umask|ulimit|times|unfunction|vared)$/;

export function runProgram(shell: Shell, name: string, args: readonly Text[], input: Text): Result {
  if (!ZSH_BUILTIN.test(name) && !name.includes("/") && !isProgram(shell, name)) return printing([], false);
  const result = fromFacts(shell, name, args, input);
  if (result === null) throw new Untranslatable(`${ZSH_BUILTIN.test(name) ? "the command" : "this use of"} ${name}`);
  return result;
}

/** Whether the command cannot change the shell's state, and so can be run apart from the code around it. */
export const leavesShellAlone = ({ session }: Shell, name: string): boolean =>
  name !== "" && !ZSH_BUILTIN.test(name) && !session.functions.has(name);
