// The modules that a config defines for itself: `env_var` and `custom`.
import { quote } from "../write";
import { all, any, call, detected } from "./code";
import type { Module } from "./module";
import type { Options } from "./options";

export function variableModule(options: Options, name: string | undefined): Module {
  const variable = options.optional("variable") ?? name;
  if (variable === undefined) return { when: false };
  const [fallback, isSet, value] = [options.optional("default"), call("is-set", variable), call("env", variable)];
  return {
    when: fallback !== undefined || isSet,
    variables: { env_value: fallback === undefined ? value : `if ${isSet} ${value} else ${quote(fallback)}` },
  };
}

/** The command is the config's own text, and nothing is pasted into it. */
function running(builtin: string, command: string, options: Options): string {
  const [shell, ...args] = options.list("shell");
  const name = shell?.slice(shell.lastIndexOf("/") + 1);
  const usual =
    args.length > 0 ? args : name === "nu" ? ["-c"] : name === "pwsh" ? ["-NoProfile", "-Command", "-"] : [];
  const isPiped = options.isSet("use_stdin") ? options.flag("use_stdin") : name !== "nu";
  const words = [
    shell === undefined ? "starship-command-shell" : quote(shell),
    ...(options.isSet("use_stdin") ? args : usual).map(quote),
  ];
  return `${builtin}(${words.join(", ")}, ${isPiped ? "input=" : ""}${quote(command)})`;
}

/** Its facts stand at the top level, so that a command runs once however often the module is looked at. */
export function customModule(options: Options, name: string): { module: Module; facts: string[] } {
  const [os, when] = [options.optional("os"), options.optional("when")];
  const isThisSystem =
    os === undefined ||
    os === "unix" ||
    (os === "linux" || os === "macos" ? `eq(os, "${os === "linux" ? os : "darwin"}")` : false);
  const facts = [`let ${name}-output = ${running("stdout", options.text("command"), options)}`];
  if (when !== undefined) facts.push(`let ${name}-applies = ${running("succeeds", when, options)}`);
  const applies = any(detected(options), when === undefined ? options.flag("when") : `${name}-applies`);
  return {
    module: {
      when: all(isThisSystem, !options.flag("require_repo") || "in-git-repo", applies),
      variables: { output: `${name}-output` },
    },
    facts,
  };
}
