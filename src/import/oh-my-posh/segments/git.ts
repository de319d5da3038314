// Oh-my-posh's segment for git.

import { fact, filledValue, firstCase, ifElse, literal, runtimeValue, type Text, trimmed } from "../../evaluate/text";
import { all, any, call, type Expression, not, sameText, type Test, withNamed } from "../../tree/build";
import { same } from "../../tree/keys";
import type { Table } from "../config";
import { formatted } from "../template/printf";
import { type Context, rendered } from "../template/run";
import type { Datum } from "../template/values";
import { changedIcons, usualIcons, withIcons } from "./icons";
import { isInFolders, type Kind, textFields } from "./kind";

/** The work tree's side of the status, or the staged one. */
interface Side {
  /** By their fields, in the order in which they show. */
  readonly counts: Readonly<Record<string, Expression>>;
  /** What the library has for all of those counts together, unless one is left out. */
  readonly summary?: { readonly isChanged: Expression; readonly text: Expression };
}

const TRACKED: Side = {
  counts: {
    Added: call("posh-git-added"),
    Modified: call("posh-git-modified"),
    Deleted: call("posh-git-deleted"),
    Unmerged: call("git-conflicts"),
  },
};
const WORKING: Side = {
  counts: { Untracked: call("git-untracked"), ...TRACKED.counts },
  summary: { isChanged: call("posh-has-unstaged"), text: call("posh-working") },
};
const STAGING: Side = {
  counts: {
    Added: call("posh-git-staged-added"),
    Modified: call("posh-git-staged-modified"),
    Deleted: call("posh-git-staged-deleted"),
    Unmerged: call("git-conflicts"),
  },
  summary: { isChanged: call("posh-has-staged"), text: call("posh-staging") },
};
const SIGNS: Readonly<Record<string, string>> = {
  Untracked: "?",
  Added: "+",
  Modified: "~",
  Deleted: "-",
  Unmerged: "x",
};
const COUNT_FIELDS = [...Object.keys(SIGNS), "Moved", "Conflicted", "Clean", "Missing", "Ignored"];

function changesOf({ counts, summary }: Side, formats: Table, isFetched: Test): Datum {
  const formattedCounts = Object.entries(counts).flatMap(([name, count]) =>
    ifElse(count, formatted(formats.text(name, ` ${SIGNS[name]}%d`), { number: count })),
  );
  const isUsual = summary !== undefined && formats.keys().length === 0;
  const text = isUsual
    ? ifElse(summary.isChanged, filledValue(summary.text))
    : trimmed(trimmed(formattedCounts, /^ +/, true), / +$/);
  const numbers = COUNT_FIELDS.map((name) => [name, { number: isFetched === false ? 0 : (counts[name] ?? 0) }]);
  return {
    fields: {
      ...Object.fromEntries(numbers),
      Changed: { test: all(isFetched, summary?.isChanged ?? any(...Object.values(counts))) },
      String: ifElse(isFetched, text),
    },
  };
}

/** A branch's name as `mapped_branches` and `branch_template` make it. */
function branchName(name: Expression, options: Table, context: Context): Text {
  const cases = options
    .pairs("mapped_branches")
    .sort()
    .map(([pattern, shown]): [Test, Text] => {
      if (pattern === "*") return [true, literal(shown)];
      if (!pattern.endsWith("*")) return [sameText(name, pattern), literal(shown)];
      const prefix = pattern.slice(0, -1);
      return [call("starts", name, prefix), [...literal(shown), ...fact("strip-prefix", name, prefix)]];
    });
  const mapped = firstCase([...cases, [true, runtimeValue(name)]]);
  const template = options.text("branch_template");
  const fields = { Branch: mapped, Upstream: runtimeValue(call("git-upstream")) };
  return template === "" ? mapped : rendered(template, { ...context, fields }, mapped);
}

/** A `branch_template` that only cuts the name, for which `posh-head` has an argument. */
const CUTS_BRANCH = /^\{\{-? *(?:trunc (\d+) \.Branch|\.Branch \| trunc (\d+)) *-?\}\}$/;

function headOf(options: Table, context: Context, isFetched: Test): Text {
  const nameOf = (name: Expression): Text => branchName(name, options, context);
  const most = Number(CUTS_BRANCH.exec(options.text("branch_template"))?.slice(1).join("")) || undefined;
  const branch = call("git-branch");
  return withIcons(withNamed(call("posh-head"), { most }), options, {
    switches: { briefly: not(isFetched) },
    replacements: { "posh-branch": nameOf },
    mustInline: !same(nameOf(branch), runtimeValue(most === undefined ? branch : call("take", branch, most))),
  });
}

function positionOf(options: Table): Text {
  const icons = Object.values(changedIcons(call("posh-position"), options));
  return withIcons(call("posh-position"), options, { canBeEmpty: icons.some((icon) => icon.trim() === "") });
}

function hostIconOf(options: Table): Text {
  const cases = options
    .pairs("upstream_icons")
    .map(([part, icon]) => [call("contains", call("posh-git-address"), part), literal(icon)] as const);
  return firstCase([...cases, [true, withIcons(call("posh-host-icon"), options, { canBeEmpty: true })]]);
}

export const git: Kind = (options, context) => {
  const isIgnored = isInFolders(call("git-root"), options.texts("ignore_status"), context);
  const isFetched = all(options.isOn("fetch_status"), not(isIgnored));
  const hasAddress = options.isOn("fetch_upstream_icon");
  const hasPushCounts = isFetched !== false && options.isOn("fetch_push_status");
  const hasUser = options.isOn("fetch_user");
  const untracked = options.table("untracked_modes").text("*");
  const formats = options.table("status_formats");
  const branchIcon = options.text("branch_icon", usualIcons(call("posh-head"))["branch-icon"]);
  const isInState = (state: string): Datum => ({ test: all(isFetched, sameText(call("git-state"), state)) });
  if (untracked === "all") context.note("counting each file of an untracked folder is left out");
  return {
    enabled: all(
      options.isOn("fetch_bare_info") ? call("in-git-repo") : call("posh-in-repository"),
      !options.isOn("disable_with_jj") || not(call("posh-jj-folder")),
    ),
    template: ` {{ .HEAD }}{{if .BranchStatus }} {{ .BranchStatus }}{{ end }}{{ if .Working.Changed }} \uf044 {{ .Working.String }}{{ end -}}
      {{ if and .Staging.Changed .Working.Changed }} |{{ end }}{{ if .Staging.Changed }} \uf046 {{ .Staging.String }}{{ end }} `,
    fields: {
      HEAD: headOf(options, context, isFetched),
      Ref: runtimeValue(call("posh-git-ref")),
      Hash: runtimeValue(call("git-hash")),
      ShortHash: runtimeValue(call("git-commit")),
      Detached: { test: call("git-detached") },
      Working: changesOf(untracked === "no" ? TRACKED : WORKING, formats, isFetched),
      Staging: changesOf(STAGING, formats, isFetched),
      Ahead: { number: isFetched === false ? 0 : call("git-ahead") },
      Behind: { number: isFetched === false ? 0 : call("git-behind") },
      PushAhead: { number: hasPushCounts ? call("git-push-ahead") : 0 },
      PushBehind: { number: hasPushCounts ? call("git-push-behind") : 0 },
      BranchStatus: ifElse(isFetched, positionOf(options)),
      Upstream: ifElse(isFetched, runtimeValue(call("git-upstream"))),
      UpstreamGone: { test: all(isFetched, not(call("git-upstream"))) },
      UpstreamIcon: hasAddress ? hostIconOf(options) : [],
      UpstreamURL: ifElse(hasAddress, runtimeValue(call("posh-git-link"))),
      RawUpstreamURL: ifElse(hasAddress, runtimeValue(call("posh-git-address"))),
      StashCount: { number: call("git-stashes") },
      WorktreeCount: { number: call("posh-worktrees") },
      IsWorkTree: { test: call("posh-git-main") },
      MainWorktree: runtimeValue(call("posh-git-main")),
      IsBare: { test: call("git-bare") },
      RepoName: runtimeValue(call("posh-git-name")),
      Dir: runtimeValue(call("posh-git-root")),
      RelativeDir: runtimeValue(call("posh-git-subfolder")),
      User: {
        fields: textFields({
          Name: hasUser && call("git-setting", "user.name"),
          Email: hasUser && call("git-setting", "user.email"),
        }),
      },
      Commit: { fields: textFields({ Subject: call("git-subject"), Sha: call("git-hash") }) },
      Merge: isInState("merge"),
      CherryPick: isInState("cherry-pick"),
      Revert: isInState("revert"),
      Rebase: {
        present: all(isFetched, call("git-steps")),
        fields: {
          HEAD: [...literal(branchIcon), ...runtimeValue(call("git-branch"))],
          Onto: runtimeValue(call("posh-git-onto")),
          Current: { number: call("git-step") },
          Total: { number: call("git-steps") },
        },
      },
    },
  };
};
