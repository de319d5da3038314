// Has the user's own zsh read their config, and say what it then knows.
import { Diagnostic } from "../../compiler/diagnostic";
import { system } from "../../system";
import { decode } from "../../system/bytes";
import type { Environment } from "../../system/environment";
import { childEnvironment, findProgram } from "../../system/io";
import listing from "./ask.zsh" with { type: "text" };

const MAX_OUTPUT = 32 * 1024 * 1024;
const MARK = "\0subline: the records follow\0";

export interface Session {
  /** An item of a map is named as `fg[red]`. */
  readonly variables: Map<string, string | readonly string[]>;
  readonly exported: Set<string>;
  readonly maps: Set<string>;
  readonly functions: Map<string, { readonly body: string; readonly file: string }>;
  /** The `zstyle` commands for vcs_info. */
  styles: string;
  /** Those that are on, as `promptsubst`. */
  options: ReadonlySet<string>;
  /** The paths that `hash -d` has named. */
  folders: ReadonlyMap<string, string>;
  aliases: ReadonlyMap<string, string>;
  /** The functions that keys call. */
  widgets: readonly string[];
  /** The first line that the config printed. */
  printed: string;
}

const pairsIn = (values: readonly string[]): [string, string][] =>
  values.flatMap((key, i): [string, string][] => (i % 2 === 0 ? [[key, values[i + 1]]] : []));

function sessionIn(fields: readonly string[], printed: string): Session | null {
  const session: Session = {
    variables: new Map(),
    exported: new Set(),
    maps: new Set(),
    functions: new Map(),
    styles: "",
    options: new Set(),
    folders: new Map(),
    aliases: new Map(),
    widgets: [],
    printed,
  };
  for (let at = 0; at + 2 < fields.length; at += 3 + (Number(fields[at + 2]) || 0)) {
    const [kind, name] = [fields[at], fields[at + 1]];
    const values = fields.slice(at + 3, at + 3 + Number(fields[at + 2]));
    if (kind === "end") return session;
    if (kind === "options") session.options = new Set(values);
    else if (kind === "folders" || kind === "aliases") session[kind] = new Map(pairsIn(values));
    else if (kind === "widgets") session.widgets = values;
    else if (kind === "styles") session.styles = values[0];
    else if (kind === "function") session.functions.set(name, { body: values[0], file: values[1] });
    else if (kind === "map")
      for (const [key, value] of pairsIn(values)) session.variables.set(`${name}[${key}]`, value);
    else session.variables.set(name, kind === "array" ? values : values[0]);
    if (kind === "exported" || kind === "map") session[kind === "map" ? "maps" : kind].add(name);
  }
  return null;
}

export interface Question {
  /** The file to name in a message. */
  readonly file: string;
  /** Whether zsh reads the user's rc files, and not only the code. */
  readonly isInteractive: boolean;
  /** It runs first, with the file as `$1`. */
  readonly code: string;
  readonly patience: number;
}

/** It runs in `/`, without a terminal. Throws `Diagnostic`. */
export function ask({ file, isInteractive, code, patience }: Question, environment: Environment): Session {
  const fail = (message: string): Diagnostic => new Diagnostic({ name: file, text: "" }, 0, message);
  const zsh = findProgram("zsh", environment);
  if (zsh === null) throw fail("zsh is needed to read this, and is not on PATH");
  // Without a terminal, a config would leave out its colours. Without UTF-8, zsh refuses `\u`.
  const isDumb = ["", "dumb"].includes(environment.get("TERM"));
  const isUtf8 = /utf-?8/i.test(environment.get("LC_ALL") || environment.get("LC_CTYPE") || environment.get("LANG"));
  const changes = { ...(isDumb && { TERM: "xterm-256color" }), ...(!isUtf8 && { LC_ALL: "C.UTF-8" }) };
  const { ending, output } = system.processes().run(
    {
      argv: [zsh, isInteractive ? "-ic" : "-fc", `${code}\n${listing}`, "zsh", file],
      cwd: "/",
      environment: childEnvironment(environment, "/", changes),
      limit: MAX_OUTPUT,
      withErrors: true,
    },
    patience,
  );
  if (ending === "late") throw fail(`zsh did not finish reading this within ${patience / 1000} s`);
  const [before, records = ""] = decode(output).split(MARK);
  const printed = before
    .replace(/\x1b\[[\d;?]*\w|\x1b\][^\x07]*\x07/g, "")
    .trim()
    .split("\n")[0]
    .slice(0, 200);
  const session = sessionIn(records.split("\0"), printed);
  if (session === null) throw fail(`zsh ended while it read this${printed && `: ${printed}`}`);
  return session;
}

/** Zsh gives 126 for a file that it cannot parse. A config's last command may fail, and do no harm. */
export const READ_FILE = 'builtin source "$1"; (( $? != 126 )) || exit';
