// Zsh's vcs_info, for git.

import { hasMarkup } from "../../evaluate/changes";
import { constant, eachPiece, fact, holdsFor, ifElse, literal, runtimeValue, type Text } from "../../evaluate/text";
import { Effect } from "../../notes";
import { Untranslatable } from "../../translator";
import { all, any, call, type Test } from "../../tree/build";
import { regexOf } from "../patterns";
import { sliced } from "./operations";
import { isInstalled, type Result, type Shell, scalar, type Variable } from "./shell";

const DEFAULT_STYLES = {
  formats: " (%s)-[%b]%u%c-",
  actionformats: " (%s)-[%b|%a]%u%c-",
  stagedstr: "S",
  unstagedstr: "U",
};
/** The letter for each entry of `hook_com`. */
const FIELDS = {
  s: "vcs",
  b: "branch",
  a: "action",
  i: "revision",
  c: "staged",
  u: "unstaged",
  R: "base",
  r: "base-name",
  S: "subdir",
  m: "misc",
};

/** Styles are kept as variables, so that they too can depend on a fact. */
export function setStyle(shell: Shell, pattern: string, name: string, value: Variable): void {
  shell.set(`zstyle ${name} ${pattern}`, value);
}

/** Zsh prefers the pattern with more parts, and then the one with fewer wildcards. */
function weightOf(pattern: string): number {
  const partWeight = (part: string): number => {
    if (part === "*") return 0;
    return /[*?(]/.test(part) ? 1 : 2;
  };
  return pattern.split(":").reduce((sum, part) => sum + 100 + partWeight(part), 0);
}

function styleIn(shell: Shell, context: string, name: string): readonly Text[] | undefined {
  const start = `zstyle ${name} `;
  const patterns = [...shell.variables.keys()]
    .filter((key) => key.startsWith(start))
    .map((key) => key.slice(start.length));
  const [best] = patterns
    .filter((pattern) => new RegExp(`^${regexOf(pattern)}$`).test(context))
    .sort((a, b) => weightOf(b) - weightOf(a));
  return shell.get(start + best)?.items;
}

function messagesInRepository(shell: Shell, userContext: string): void {
  const style = (name: string): readonly Text[] =>
    styleIn(shell, `:vcs_info:git:${userContext}:-all-`, name) ?? [
      literal(DEFAULT_STYLES[name as keyof typeof DEFAULT_STYLES] ?? ""),
    ];
  const isOn = (name: string): Test =>
    holdsFor(
      style(name)[0],
      (word) => /^(?:true|yes|on|1)$/.test(word),
      () => false,
    );
  const action = call("zsh-git-action");
  const conflicts = call("git-conflicts");
  if ([...style("formats"), ...style("actionformats")].some((format) => hasMarkup(format, /%(?:\.\d+)?b/)))
    shell.preamble.notes.add(
      "vcs_info names a detached HEAD by its tag or commit, and not by a branch near it",
      Effect.DetachedName,
    );
  const values: Record<string, Text> = {
    s: literal("git"),
    b: ifElse(
      any(call("zsh-branch"), call("git-step")),
      fact("git-branch"),
      ifElse(call("git-tag"), [...literal("tags/"), ...fact("git-tag")], fact("git-commit")),
    ),
    a: runtimeValue(action),
    i: ifElse(isOn("get-revision"), fact("git-hash")),
    c: ifElse(
      all(any(isOn("check-for-changes"), isOn("check-for-staged-changes")), any(call("git-staged"), conflicts)),
      style("stagedstr")[0],
    ),
    u: ifElse(all(isOn("check-for-changes"), any(call("git-modified"), conflicts)), style("unstagedstr")[0]),
    R: fact("git-root"),
    r: fact("git-name"),
    S: runtimeValue(call("or", call("strip-prefix", call("git-dir"), "/"), ".")),
  };
  for (const [letter, name] of Object.entries(FIELDS)) shell.set(`hook_com[${name}]`, scalar(values[letter] ?? []));
  for (const hook of styleIn(shell, `:vcs_info:git+set-message:${userContext}:-all-`, "hooks") ?? [])
    if (shell.session.functions.has(`+vi-${constant(hook)}`))
      shell.capture(() => shell.interpreter.call(shell, `+vi-${constant(hook)}`, [literal("0")]), false);
  const field = (spec: string): Text => {
    const [, minWidth, maxWidth, letter] = /^%(\d*)(?:\.(\d+))?(.)$/.exec(spec) ?? [];
    const name = FIELDS[letter as keyof typeof FIELDS];
    if (name === undefined) return literal(spec === "%%" ? "%" : spec);
    if (minWidth !== "") throw new Untranslatable(`the field ${spec} of vcs_info`);
    const value = shell.text(`hook_com[${name}]`);
    return maxWidth === undefined ? value : sliced(value, literal("1"), literal(maxWidth));
  };
  const message = (name: string, i: number): Text =>
    eachPiece(style(name)[i] ?? [], (content) =>
      content.split(/(%\d*(?:\.\d+)?.)/).flatMap((part, n) => (n % 2 === 0 ? literal(part) : field(part))),
    );
  for (const i of [0, 1, 2])
    shell.set(`vcs_info_msg_${i}_`, scalar(ifElse(action, message("actionformats", i), message("formats", i))));
}

export function vcsInfo(shell: Shell, [context = []]: readonly Text[]): Result {
  const userContext = constant(context) || "default";
  const systems = styleIn(shell, `:vcs_info:-init-:${userContext}:-all-`, "enable")?.map(constant) ?? ["ALL"];
  const others = ["hg", "svn", "bzr", "fossil"].filter((name) => systems.includes("ALL") || systems.includes(name));
  const hooks = [...shell.variables.keys()].filter(
    (key) => key.startsWith("zstyle hooks ") && !key.includes("set-message"),
  );
  if (hooks.length > 0 || !systems.some((name) => name === "git" || name === "ALL"))
    throw new Untranslatable("these settings of vcs_info");
  const installed = others.filter((name) => isInstalled(shell, name));
  if (installed.length > 0) shell.leaveOut(`what vcs_info shows for ${installed.join(" and ")}`, Effect.Remark);
  const outside = (): void => {
    const formats = styleIn(shell, `:vcs_info:-init-:${userContext}:-all-`, "nvcsformats") ?? [];
    for (const i of [0, 1, 2]) shell.set(`vcs_info_msg_${i}_`, scalar(formats[i] ?? []));
  };
  shell.either(call("in-git-repo"), () => messagesInRepository(shell, userContext), outside);
  return { output: [], ok: true };
}
