// The builtins that run programs.
import type { Call } from "../host";
import { ABSENT, boolean, readsAsNumber, Trust, text, type Value } from "../value";
import { absolute, type Builtin, fact, Lasts } from "./declare";
import { LINES, TRUTH, WORD } from "./gives";

const CALL = ["program", "args...", "every=", "in=", "input="];

function callOf([every, folder, input, ...argv]: readonly Value[]): Call {
  return {
    argv: argv.map(absolute),
    every: readsAsNumber(every.text) ? Math.max(0, Number(every.text)) : null,
    folder: folder === ABSENT ? null : absolute(folder),
    input: input === ABSENT ? null : input.text,
  };
}

/** The first dotted number; Java quotes its version, which may have no dot, after echoing its options. */
function versionIn(output: string): string {
  if (output === "") return "";
  const quoted = output.includes('version "') ? /version "(\d[\w.+-]{0,40})"/.exec(output) : null;
  return (
    quoted?.[1] ?? /\d{1,9}(?:\.\d{1,9}){1,4}(?:-?(?:alpha|beta|rc|dev|nightly)[.\d]{0,9})?/.exec(output)?.[0] ?? ""
  );
}

const toolCall = (args: readonly Value[]): string[] =>
  args.length > 1 ? args.map(absolute) : [args[0].text, "--version"];

export const PROGRAMS: readonly Builtin[] = [
  fact(
    "stdout",
    CALL,
    LINES,
    Lasts.Prompt,
    "The program's trimmed output. No shell reads the arguments. Empty on failure or past the deadline. With `every`, it is kept for that many seconds and refreshed in the background. It runs in the working directory, or `in` another.",
    (host, args) => text(host.run(callOf(args)) ?? "", Trust.Colours),
  ),
  fact(
    "succeeds",
    CALL,
    TRUTH,
    Lasts.Prompt,
    "Whether the program exits with 0. It runs as for `stdout`.",
    (host, args) => boolean(typeof host.run(callOf(args)) === "string"),
  ),
  fact(
    "fails",
    CALL,
    TRUTH,
    Lasts.Prompt,
    "Whether the program has failed. While it has not answered, neither this nor `succeeds` holds.",
    (host, args) => boolean(host.run(callOf(args)) === null),
  ),
  fact(
    "tool-version",
    ["program", "args..."],
    WORD,
    Lasts.Prompt,
    "The version number that the program prints, by default for `--version`. It runs in `/`, once per executable.",
    (host, args) => text(versionIn(host.toolOutput(toolCall(args)))),
  ),
  fact(
    "tool-output",
    ["program", "args..."],
    LINES,
    Lasts.Prompt,
    "All that the program prints, run and kept as for `tool-version`.",
    (host, args) => text(host.toolOutput(toolCall(args)), Trust.Lines),
  ),
  fact("is-installed", ["program"], TRUTH, Lasts.Prompt, "Whether the program is on PATH.", (host, args) =>
    boolean(host.isInstalled(args[0].text)),
  ),
  fact(
    "is-shim",
    ["program"],
    TRUTH,
    Lasts.Prompt,
    "Whether the program on PATH is a version manager's stand-in.",
    (host, args) => boolean(host.versionManager(args[0].text) !== ""),
  ),
  fact(
    "version-manager",
    ["program"],
    WORD,
    Lasts.Prompt,
    "Whose stand-in the program is: `asdf`, `mise`, `pyenv`, `rustup`, `volta` and the like, or `unknown`. Empty if it is none.",
    (host, args) => text(host.versionManager(args[0].text)),
  ),
  fact(
    "jj-log",
    ["template", "revisions="],
    LINES,
    Lasts.Prompt,
    "What Jujutsu prints for this template of the working-copy commit, or of each commit in the revset `revisions`, as of the last `jj` command. It takes no snapshot, and reads none of the repository's config.",
    (host, [template, revisions]) =>
      text(host.jujutsu({ template: template.text, revisions: revisions.text || "@" }), Trust.Lines),
  ),
];
