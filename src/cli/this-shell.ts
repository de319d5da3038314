// Which shell a command means, and which script that shell shows.
import type { Choice } from "../load/choice";
import { sublineLineIn } from "../setup/rc-file";
import { canonicalName, INIT_NAMES, rcFileOf, type ShellName, standsFor } from "../shells";
import { usersShell } from "../shells/detect";
import { MAX_RC_BYTES } from "../shells/shell";
import { self } from "../system";
import { readText } from "../system/io";
import { choiceIn, choiceOf } from "./context";
import { type Arguments, oneOf } from "./options";

const environment = self.environment();

/** The shell that `--shell` names, or else the user's. */
export function targetShell(args: Arguments): ShellName {
  return args.has("--shell")
    ? standsFor(oneOf("shell", canonicalName(args.get("--shell")), INIT_NAMES))
    : usersShell(environment);
}

/** The script that `init` was given, or else the one that the rc file names. */
export function shellsChoice(named?: ShellName): Choice {
  const fromInit = environment.find("SUBLINE_INIT");
  if (fromInit !== undefined) return choiceIn(fromInit);
  const shell = named ?? usersShell(environment);
  const text = readText(rcFileOf(shell, environment), MAX_RC_BYTES);
  return choiceIn(sublineLineIn({ shell, text, environment })?.script ?? "");
}

/** The script that the arguments name, or else this shell's. */
export function namedOrShellsChoice(args: Arguments, readsInput = true): Choice {
  const choice = choiceOf(args, readsInput, args.words[0]);
  return choice.kind === "usual" ? shellsChoice() : choice;
}
