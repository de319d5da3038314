// The git commands whose whole meaning subline's own facts give. Any other is left to zsh.

import { WORD } from "../../../../vm/builtins/gives";
import { fact, ifElse, literal, opaque, runtimeValue, type Text, unknowable } from "../../evaluate/text";
import { all, any, call, type Expression, not, type Test } from "../../tree/build";
import { giving } from "../../tree/kinds";
import { simplifiedTest } from "../../tree/logic";
import { listed } from "./listings";
import { line } from "./output";
import type { Result, Shell } from "./shell";

const inRepository = call("in-git-repo");
const inWorkTree = call("in-work-tree");
const commit = call("git-commit");
const shortCommit = call("git-short-hash");
const upstream = call("git-upstream");
const branch = giving(WORD, call("zsh-branch"));

const gives = (ok: Test, output: Text): Result => ({ ok, output: ifElse(ok, line(output)) });
const filled = (value: Expression): Result => gives(value, runtimeValue(value));
const counted = (ok: Test, what: string, count: Expression): Result => ({
  ok,
  output: listed(count, what, { count }),
});

/** Each key is a subcommand, and then its arguments in alphabetical order. */
const COMMANDS: Readonly<Record<string, Result | undefined>> = {
  "rev-parse --git-dir": gives(inRepository, fact("zsh-git-dir")),
  "rev-parse --is-inside-work-tree": gives(inRepository, ifElse(inWorkTree, literal("true"), literal("false"))),
  "rev-parse --show-toplevel": gives(inWorkTree, fact("git-root")),
  "rev-parse --show-prefix": gives(inRepository, fact("zsh-git-prefix")),
  "rev-parse --short HEAD": filled(shortCommit),
  "rev-parse --short --verify HEAD": filled(shortCommit),
  "rev-parse --verify HEAD": filled(call("git-hash")),
  // Before the first commit it prints its argument, and fails.
  "rev-parse --abbrev-ref HEAD": {
    ok: commit,
    output: gives(inRepository, ifElse(all(commit, branch), runtimeValue(branch), literal("HEAD"))).output,
  },
  "rev-parse --verify refs/stash": gives(call("git-stashes"), opaque("a stash's id")),
  "symbolic-ref HEAD": gives(branch, [...literal("refs/heads/"), ...runtimeValue(branch)]),
  "symbolic-ref --short HEAD": filled(branch),
  branch: { ok: inRepository, output: ifElse(inRepository, unknowable("the list of branches")) },
  "branch --show-current": { ...filled(branch), ok: inRepository },
  "describe --exact-match --tags": filled(call("git-tag")),
  "describe --exact-match --tags HEAD": filled(call("git-tag")),
  "stash list": counted(inWorkTree, "the list of stashes", call("git-stashes")),
  ...Object.fromEntries(
    ["--format=", "--pretty=", "--pretty=tformat:"].map((option) => [
      `log ${option}%at -1`,
      gives(commit, fact("git-time")),
    ]),
  ),
  ...Object.fromEntries(
    Object.entries({
      "@{u}..HEAD": "git-ahead",
      "@{u}..": "git-ahead",
      "HEAD..@{u}": "git-behind",
      "..@{u}": "git-behind",
    }).flatMap(([range, name]) => [
      [`rev-list --count ${range}`, gives(upstream, fact(name))],
      ...["rev-list", "log --oneline"].map((words) => [
        `${words} ${range}`,
        counted(upstream, "a list of commits", call(name)),
      ]),
    ]),
  ),
};

function shortStatus(flags: readonly string[]): Result | null {
  const has = (...names: string[]): boolean => flags.some((flag) => names.includes(flag));
  const isKnown = flags.every((flag) =>
    /^(?:-s?b?|--(?:porcelain(?:=v1)?|short|branch)|-uno|--untracked-files=no)$/.test(flag),
  );
  if (!isKnown || !has("-s", "-sb", "--short", "--porcelain", "--porcelain=v1")) return null;
  const hidesUntracked = has("-uno", "--untracked-files=no");
  const letters = hidesUntracked ? call("zsh-git-lines", call("git-letters"), "[^?]") : call("git-letters");
  const hasMore = hidesUntracked ? letters : call("git-dirty");
  const count = call("count", call("pieces", letters, "\n"));
  const heading = has("-b", "-sb", "--branch") ? { line: call("zsh-git-heading"), hasMore } : undefined;
  return {
    ok: inWorkTree,
    output: listed(heading ? inWorkTree : hasMore, "the list of changed files", { letters, count, heading }),
  };
}

function differences(flags: readonly string[]): Result | null {
  const stagedFirst = flags
    .filter((flag) => flag !== "--no-ext-diff")
    .sort((a, b) => Number(/cached|staged/.test(b)) - Number(/cached|staged/.test(a)));
  const [, stagedFlag, outputFlag] =
    /^(?:(--cached|--staged) )?(--quiet|--name-only|--name-status)$/.exec(stagedFirst.join(" ")) ?? [];
  // A conflict differs on either side.
  const differs = any(call(stagedFlag === undefined ? "git-modified" : "git-staged"), call("git-conflicts"));
  if (outputFlag === undefined) return null;
  return outputFlag === "--quiet"
    ? { ok: all(inWorkTree, not(differs)), output: [] }
    : { ok: inWorkTree, output: listed(differs, "the list of changed files") };
}

export function git(shell: Pick<Shell, "path">, words: readonly string[]): Result | null {
  const isInRepository = [inRepository, inWorkTree, commit, shortCommit, branch].some(
    (test) => simplifiedTest(test, shell.path) === true,
  );
  const [name, ...rest] = words.filter((word, i) => i > 0 || !["--no-optional-locks", "--no-pager"].includes(word));
  const flags = rest.map((word) => word.replace("@{upstream}", "@{u}"));
  if (name === "status") return shortStatus(flags);
  if (name === "diff") return differences(flags);
  const key = /^(?:--get )?(\w[\w-]*\.[\w./-]+)$/.exec(flags.join(" "))?.[1];
  if (name === "config") {
    if (key === undefined) return null;
    // Outside a repository git still has the user's global settings, and subline does not.
    return isInRepository || key.startsWith("oh-my-zsh.") ? filled(call("git-setting", key)) : null;
  }
  const isQuiet = (flag: string): boolean =>
    ["rev-parse", "symbolic-ref"].includes(name) && /^(?:-q|--quiet)$/.test(flag);
  return COMMANDS[[name, ...flags.filter((flag) => !isQuiet(flag)).sort()].join(" ")] ?? null;
}
