// The modules that a config defines for itself: `env_var` and `custom`.
import { Effect } from "../notes";
import { all, any, call, define, type Expression, env, provided, sameText, withNamed } from "../tree/build";
import type { Preamble } from "../tree/script";
import { detected, isSet } from "./common";
import type { Behaviour } from "./module";
import type { Options } from "./options";

export function variableModule(options: Options, name: string | undefined): Behaviour {
  const variable = options.optional("variable") ?? name;
  if (variable === undefined) return { when: false };
  const fallback = options.optional("default");
  return {
    when: fallback !== undefined || isSet(variable),
    variables: { env_value: provided(fallback === undefined || isSet(variable), env(variable), fallback) },
  };
}

/** The command is the config's own text, and nothing is pasted into it. */
function running(builtin: string, command: string, options: Options): Expression {
  const [shell, ...args] = options.list("shell");
  const name = shell?.slice(shell.lastIndexOf("/") + 1);
  const usual =
    args.length > 0 ? args : name === "nu" ? ["-c"] : name === "pwsh" ? ["-NoProfile", "-Command", "-"] : [];
  const isPiped = options.isSet("use_stdin") ? options.flag("use_stdin") : name !== "nu";
  const words = [shell ?? call("starship-command-shell"), ...(options.isSet("use_stdin") ? args : usual)];
  return isPiped ? withNamed(call(builtin, ...words), { input: command }) : call(builtin, ...words, command);
}

/** Its facts stand at the top level, so that a command runs once however often the module is looked at. */
export function customModule(options: Options, name: string, preamble: Preamble): Behaviour {
  const os = options.optional("os");
  const when = options.optional("when");
  const isThisSystem =
    os === undefined ||
    os === "unix" ||
    ((os === "linux" || os === "macos") && sameText(call("os"), os === "linux" ? os : "darwin"));
  preamble.notes.add(
    `${name.replace("-", ".")} stays a command: it runs in the folder, and is not sealed`,
    Effect.Command,
  );
  const output = preamble.addAnother(define(`${name}-output`, running("stdout", options.text("command"), options)));
  const applies =
    when === undefined
      ? options.flag("when")
      : preamble.addAnother(define(`${name}-applies`, running("succeeds", when, options)));
  return {
    when: all(isThisSystem, !options.flag("require_repo") || call("in-git-repo"), any(detected(options), applies)),
    variables: { output },
  };
}
