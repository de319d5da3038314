// Zsh's vcs_info, for git.

import { FILLED_WORD, WORD } from "../../../../vm/builtins/gives";
import { hasMarkup } from "../../evaluate/changes";
import {
  constant,
  eachPiece,
  fact,
  filledValue,
  holdsFor,
  ifElse,
  isFilled,
  literal,
  runtimeValue,
  type Text,
} from "../../evaluate/text";
import { Effect } from "../../notes";
import { Untranslatable } from "../../translator";
import { all, any, call, type Test } from "../../tree/build";
import { giving } from "../../tree/kinds";
import { either } from "../../tree/logic";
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
  Q: "quilt",
};

const OTHER_STYLES = /^zstyle (?:disable-patterns|use-quilt|quilt-standalone) /;
/** A style whose context names a repository. */
const FOR_ONE_REPOSITORY = /^zstyle \S+ :vcs_info:.*:.*:(?!\*$|-all-$)/;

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

export function styleIn(shell: Shell, context: string, name: string): readonly Text[] | undefined {
  const start = `zstyle ${name} `;
  const patterns = [...shell.variables.keys()]
    .filter((key) => key.startsWith(start))
    .map((key) => key.slice(start.length));
  const [best] = patterns
    .filter((pattern) => new RegExp(`^${regexOf(pattern)}$`).test(context))
    .sort((a, b) => weightOf(b) - weightOf(a));
  return shell.get(start + best)?.items;
}

/** A hook that fails is the last to run. */
function runHooks(shell: Shell, [name, ...rest]: readonly string[], args: readonly Text[]): void {
  if (name === undefined) return;
  shell.local("ret", undefined);
  shell.interpreter.call(shell, name, args);
  if (!["", "0"].includes(constant(shell.text("ret")) as string))
    throw new Untranslatable(`the message that ${name} writes`);
  if (rest.length > 0) shell.either(shell.ok, () => runHooks(shell, rest, args));
}

export const noteDetachedName = ({ preamble }: Shell): void =>
  preamble.notes.add(
    "a detached HEAD with no branch or tag on it shows as its id, where vcs_info counts back, as in main~2",
    Effect.DetachedName,
  );

function messagesInRepository(shell: Shell, userContext: string, count: number): void {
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
  const action = giving(WORD, call("zsh-vcs-action"));
  const conflicts = call("git-conflicts");
  const formats = [...style("formats"), ...style("actionformats")];
  if (formats.some((format) => hasMarkup(format, /%(?:\.\d+)?b/))) noteDetachedName(shell);
  if (style("actionformats").some((format) => hasMarkup(format, /%(?:\.\d+)?m/)))
    shell.leaveOut("the patch that vcs_info's %m names during a rebase or merge");
  const mark = (name: "stagedstr" | "unstagedstr"): Text =>
    ifElse(isFilled(style(name)[0]), style(name)[0], literal(DEFAULT_STYLES[name]));
  const values: Record<string, Text> = {
    s: literal("git"),
    b: filledValue(giving(FILLED_WORD, call("zsh-vcs-branch"))),
    a: runtimeValue(action),
    i: ifElse(isOn("get-revision"), fact("git-hash")),
    c: ifElse(
      all(any(isOn("check-for-changes"), isOn("check-for-staged-changes")), any(call("git-staged"), conflicts)),
      mark("stagedstr"),
    ),
    u: ifElse(all(isOn("check-for-changes"), any(call("git-modified"), conflicts)), mark("unstagedstr")),
    R: fact("git-root"),
    r: fact("git-name"),
    S: runtimeValue(call("or", call("strip-prefix", call("git-dir"), "/"), ".")),
  };
  for (const [letter, name] of Object.entries(FIELDS))
    for (const key of [name, `${name}_orig`]) shell.set(`hook_com[${key}]`, scalar(values[letter] ?? []));
  const hooks = (styleIn(shell, `:vcs_info:git+set-message:${userContext}:-all-`, "hooks") ?? [])
    .map((hook) => `+vi-${constant(hook)}`)
    .filter((name) => shell.session.functions.has(name));
  const field = (spec: string): Text => {
    const [, minWidth, maxWidth, letter] = /^%(-?\d*)(?:\.(\d+))?(.)$/.exec(spec) ?? [];
    const name = FIELDS[letter as keyof typeof FIELDS];
    if (letter === "(" || (name !== undefined && minWidth !== ""))
      throw new Untranslatable(`the field ${spec} of vcs_info`);
    if (name === undefined) return literal(spec === "%%" ? "%" : spec);
    const value = shell.text(`hook_com[${name}]`);
    return maxWidth === undefined ? value : sliced(value, literal("1"), literal(maxWidth));
  };
  const message = (name: string, i: number): Text =>
    eachPiece(style(name)[i] ?? [], (content) =>
      content.split(/(%-?\d*(?:\.\d+)?.)/).flatMap((part, n) => (n % 2 === 0 ? literal(part) : field(part))),
    );
  for (let i = 0; i < count; i++) {
    const isUsed = either(action, i < style("actionformats").length, i < style("formats").length);
    const format = ifElse(action, style("actionformats")[i] ?? [], style("formats")[i] ?? []);
    shell.capture(() => shell.either(isUsed, () => runHooks(shell, hooks, [literal(String(i)), format])), false);
    shell.set(`vcs_info_msg_${i}_`, scalar(ifElse(action, message("actionformats", i), message("formats", i))));
  }
}

export function vcsInfo(shell: Shell, [context = []]: readonly Text[]): Result {
  const userContext = constant(context) || "default";
  const systems = styleIn(shell, `:vcs_info:-init-:${userContext}:-all-`, "enable")?.map(constant) ?? ["ALL"];
  const disabled = systems.includes("ALL")
    ? (styleIn(shell, `:vcs_info:-init-:${userContext}:-all-`, "disable")?.map(constant) ?? [])
    : [];
  const others = ["hg", "svn", "bzr", "fossil"].filter((name) => systems.includes("ALL") || systems.includes(name));
  const isUnknown = (key: string): boolean =>
    (key.startsWith("zstyle hooks ") && !key.includes("set-message")) ||
    OTHER_STYLES.test(key) ||
    FOR_ONE_REPOSITORY.test(key);
  const isGitOn = systems.some((name) => name === "git" || name === "ALL") && !disabled.includes("git");
  if (!isGitOn || [...shell.variables.keys()].some(isUnknown)) throw new Untranslatable("these settings of vcs_info");
  const installed = others.filter((name) => !disabled.includes(name) && isInstalled(shell, name));
  if (installed.length > 0) shell.leaveOut(`what vcs_info shows for ${installed.join(" and ")}`, Effect.Remark);
  const [most = []] = styleIn(shell, `:vcs_info:-init-:${userContext}:-all-`, "max-exports") ?? [];
  const count = /^[1-9]$/.test(constant(most) ?? "") ? Number(constant(most)) : 2;
  const outside = (): void => {
    const formats = styleIn(shell, `:vcs_info:-init-:${userContext}:-all-`, "nvcsformats") ?? [];
    for (let i = 0; i < count; i++) shell.set(`vcs_info_msg_${i}_`, scalar(formats[i] ?? []));
  };
  shell.either(call("in-git-repo"), () => messagesInRepository(shell, userContext, count), outside);
  return { output: [], ok: true };
}
