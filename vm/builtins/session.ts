// The builtins about the shell, the user and the machine.
import type { Host, Place } from "../host";
import { strftime } from "../strftime";
import { boolean, number, Trust, text, Value } from "../value";
import { type Builtin, fact } from "./declare";

export function withTilde(path: string, home: string): string {
  const atHome = home !== "" && (path === home || path.startsWith(`${home}/`));
  return atHome ? `~${path.slice(home.length)}` : path;
}

function directory({ logical, physical, home }: Place): Value {
  const spellings = physical === logical ? [logical] : [logical, physical];
  return new Value(withTilde(logical, home), Trust.Name, logical !== "", false, spellings);
}

function pipeStatus(host: Host): string {
  const codes = host.shell.pipeStatus;
  return codes.length > 1 && codes.some((code) => code !== 0) ? codes.join("|") : "";
}

export const SESSION: readonly Builtin[] = [
  fact("env", ["name"], "An environment variable, like `$NAME`. Empty when unset.", (host, args) =>
    text(host.env(args[0].text), Trust.Colours),
  ),
  fact("dir", [], "The working directory, with `~` for home and symlinks as typed.", (host) => directory(host.place())),
  fact("cwd", [], "The working directory, absolute.", (host) => text(host.place().logical)),
  fact("user", [], "The user's name.", (host) => text(host.user())),
  fact("host", [], "The machine's short name.", (host) => text(host.hostname().split(".")[0])),
  fact("hostname", [], "The machine's whole name.", (host) => text(host.hostname())),
  fact("os", [], "`linux` or `darwin`.", (host) => text(host.os())),
  fact("is-root", [], "Whether the user is root.", (host) => boolean(host.isRoot())),
  fact("in-ssh", [], "Whether this is an SSH session.", (host) =>
    boolean(host.env("SSH_CONNECTION") + host.env("SSH_CLIENT") + host.env("SSH_TTY") !== ""),
  ),
  fact("time", ["format"], "The local time, as in strftime, with English names.", (host, args) =>
    text(strftime(args[0].text, host.clock()), Trust.Lines),
  ),
  fact("exit-code", [], "The last command's exit code.", (host) => number(host.shell.exitCode)),
  fact("pipe-status", [], "The last pipeline's exit codes, as `0|1`. Empty unless one of several failed.", (host) =>
    text(pipeStatus(host)),
  ),
  fact("duration", [], "How long the last command took, in milliseconds.", (host) => number(host.shell.duration)),
  fact("jobs", [], "The number of background jobs.", (host) => number(host.shell.jobs)),
  fact("vi-mode", [], "`insert`, `normal`, `visual` or `replace`; empty without vi keys.", (host) =>
    text(host.shell.viMode),
  ),
  fact("columns", [], "The terminal's width.", (host) => number(host.columns())),
];
