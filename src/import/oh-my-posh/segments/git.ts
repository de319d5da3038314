// Oh-my-posh's segment for git.
import {
  all,
  any,
  call,
  concat,
  type Expression,
  eq,
  not,
  procedure,
  provided,
  type Test,
  withNamed,
} from "../../tree/build";
import { hasMarkup } from "../../tree/changes";
import { lower } from "../../tree/lower";
import type { Preamble } from "../../tree/script";
import { chosen, data, filledData, firstCase, joined, type Text, trimmed, typed } from "../../tree/text";
import type { Table } from "../config";
import { formatted } from "../template/functions";
import { type Context, rendered } from "../template/run";
import { counted, type Datum, fact } from "../template/values";
import { isInFolders, type Kind } from "./kind";

const ICONS = {
  branch: "\ue0a0",
  branch_identical: "≡",
  branch_ahead: "↑",
  branch_behind: "↓",
  branch_gone: "≢",
  commit: "\uf417",
  tag: "\uf412",
  rebase: "\ue728 ",
  cherry_pick: "\ue29b ",
  revert: "\uf0e2 ",
  merge: "\ue727 ",
  no_commits: "\uf594 ",
  git: "\ue5fb ",
  github: "\uf408",
  gitlab: "\uf296",
  bitbucket: "\uf171",
  azure_devops: "\uebe8",
  codecommit: "\uf270",
  codeberg: "\uf330",
};
const HOSTS = {
  github: "github",
  gitlab: "gitlab",
  bitbucket: "bitbucket",
  azure_devops: "dev\\.azure\\.com|visualstudio\\.com",
  codecommit: "codecommit",
  codeberg: "codeberg",
};
const SIGNS = { Untracked: "?", Added: "+", Modified: "~", Deleted: "-", Unmerged: "x" };

const iconIn =
  (options: Table) =>
  (name: keyof typeof ICONS): Text =>
    typed(options.text(`${name}_icon`, ICONS[name]));

function changesOf(side: "staged" | "unstaged", options: Table, isFetched: Test): Datum {
  const count = (letters: string): Expression => withNamed(call("git-count"), { [side]: letters });
  const isWorking = side === "unstaged";
  const counts: Record<string, Expression | 0> = {
    Untracked: isWorking && options.table("untracked_modes").text("*") !== "no" ? call("git-untracked") : 0,
    Added: isWorking ? call("posh-git-added") : count("A"),
    Modified: count("MRC"),
    Deleted: count("D"),
    Unmerged: call("git-conflicts"),
  };
  const formats = options.table("status_formats");
  const own = Object.entries(counts).flatMap(([name, n]) =>
    n === 0 ? [] : chosen(n, formatted(formats.text(name, ` ${SIGNS[name as keyof typeof SIGNS]}%d`), data(n))),
  );
  const usual = chosen(call(`posh-has-${side}`), filledData(call("posh-changes", ...Object.values(counts))));
  const isPlain = formats.keys().length === 0 && (counts.Untracked !== 0 || !isWorking);
  const zeros = ["Moved", "Conflicted", "Clean", "Missing", "Ignored"].map((name) => [name, { number: 0 }]);
  return {
    fields: {
      ...Object.fromEntries([
        ...zeros,
        ...Object.entries(counts).map(([name, n]) => [name, { number: isFetched === false ? 0 : n }]),
      ]),
      Changed: {
        test: all(
          isFetched,
          isPlain ? call(`posh-has-${side}`) : any(...Object.values(counts).map((n) => n !== 0 && n)),
        ),
      },
      String: chosen(isFetched, isPlain ? usual : trimmed(trimmed(own, /^ +/, data, true), / +$/)),
    },
  };
}

function branchName(name: Expression, options: Table, context: Context): Text {
  const cases = options
    .pairs("mapped_branches")
    .sort()
    .map(([key, own]): [Test, Text] => {
      const start = key.replace(/\*$/, "");
      return key === start
        ? [eq(name, key), typed(own)]
        : [
            start === "" || call("starts", name, start),
            [...typed(own), ...(start === "" ? [] : fact("strip-prefix", name, start))],
          ];
    });
  const mapped = firstCase([...cases, [true, data(name)]]);
  const fields = { Branch: mapped, Upstream: fact("git-upstream") };
  return options.text("branch_template") === ""
    ? mapped
    : rendered(options.text("branch_template"), { ...context, fields }, mapped);
}

function headOf(options: Table, context: Context, isFetched: Test, preamble: Preamble): Text {
  const named = (name: string, whole: Text): Text =>
    hasMarkup(whole) ? whole : filledData(preamble.addAnother(procedure(name, lower(whole))));
  const icon = iconIn(options);
  const branch = (name: Expression): Text => [...icon("branch"), ...branchName(name, options, context)];
  const commit = (name: Expression): Text => [...icon("commit"), ...fact("take", name, 7)];
  const detached = call("git-detached");
  const place = named(
    "head-name",
    chosen(
      detached,
      chosen(call("git-tag"), [...icon("tag"), ...fact("git-tag")], commit(call("git-hash"))),
      branch(call("git-branch")),
    ),
  );
  const here = named("head-place", [...chosen(detached, [...icon("branch"), ...typed("detached at ")]), ...place]);
  const [state, theirs, kind] = [call("git-state"), call("posh-git-merged"), call("posh-git-merged-kind")];
  const onto = chosen(call("posh-git-onto"), [...typed(" onto "), ...branch(call("posh-git-onto"))]);
  const steps = data(concat(" (", call("git-step"), "/", call("git-steps"), ") at "));
  const applying = (name: "cherry_pick" | "revert", file: string): Text => [
    ...icon(name),
    ...commit(call("posh-git-file", file)),
    ...typed(" onto "),
    ...here,
  ];
  const merged = firstCase([
    [eq(kind, "tag"), [...icon("tag"), ...data(theirs)]],
    [eq(kind, "commit"), commit(theirs)],
    [true, branch(theirs)],
  ]);
  const operation = firstCase([
    [call("git-steps"), [...icon("rebase"), ...branch(call("git-branch")), ...onto, ...steps, ...place]],
    [theirs, [...icon("merge"), ...merged, ...typed(" into "), ...here]],
    [eq(state, "cherry-pick"), applying("cherry_pick", "CHERRY_PICK_HEAD")],
    [eq(state, "revert"), applying("revert", "REVERT_HEAD")],
    [true, here],
  ]);
  return chosen(isFetched, chosen(state, operation, here), place);
}

export const git: Kind = (options, { theme, ...context }) => {
  const icon = iconIn(options);
  const isFetched = all(
    options.isOn("fetch_status"),
    not(isInFolders("git-root", options.texts("ignore_status"), context)),
  );
  const [ahead, behind, upstream, address] = ["git-ahead", "git-behind", "git-upstream", "posh-git-address"].map(
    (name) => call(name),
  );
  const position = joined(
    [
      chosen(ahead, [...icon("branch_ahead"), ...data(ahead)]),
      chosen(behind, [...icon("branch_behind"), ...data(behind)]),
    ],
    typed(" "),
  );
  const hosts = [
    ...options.pairs("upstream_icons").map(([part, own]) => [call("contains", address, part), typed(own)] as const),
    ...Object.entries(HOSTS).map(
      ([name, regex]) => [call("match", address, regex), icon(name as keyof typeof ICONS)] as const,
    ),
  ];
  const hasAddress = options.isOn("fetch_upstream_icon");
  if (options.isOn("fetch_push_status")) context.note("fetch_push_status is left out");
  if (options.table("untracked_modes").text("*") === "all")
    context.note("counting each file of an untracked folder is left out");
  const user = (key: string): Text => (options.isOn("fetch_user") ? fact("git-setting", `user.${key}`) : []);
  const during = (state: string): Datum => ({ test: all(isFetched, eq(call("git-state"), state)) });
  return {
    enabled: all(
      call("in-git-repo"),
      options.isOn("fetch_bare_info") || not(call("git-bare")),
      !options.isOn("disable_with_jj") || not(call("find-up", ".jj")),
    ),
    template: ` {{ .HEAD }}{{if .BranchStatus }} {{ .BranchStatus }}{{ end }}{{ if .Working.Changed }} \uf044 {{ .Working.String }}{{ end -}}
      {{ if and .Staging.Changed .Working.Changed }} |{{ end }}{{ if .Staging.Changed }} \uf046 {{ .Staging.String }}{{ end }} `,
    fields: {
      HEAD: headOf(options, context, isFetched, theme.preamble),
      Ref: data(provided(call("git-detached"), call("or", call("git-tag"), call("git-commit")), call("git-branch"))),
      Hash: fact("git-hash"),
      ShortHash: fact("git-commit"),
      Detached: { test: call("git-detached") },
      Working: changesOf("unstaged", options, isFetched),
      Staging: changesOf("staged", options, isFetched),
      Ahead: { number: isFetched === false ? 0 : ahead },
      Behind: { number: isFetched === false ? 0 : behind },
      PushAhead: { number: 0 },
      PushBehind: { number: 0 },
      BranchStatus: chosen(
        isFetched,
        chosen(any(ahead, behind), position, chosen(upstream, icon("branch_identical"), icon("branch_gone"))),
      ),
      Upstream: chosen(isFetched, data(upstream)),
      UpstreamGone: { test: all(isFetched, not(upstream)) },
      UpstreamIcon: hasAddress ? firstCase([...hosts, [true, icon("git")]]) : [],
      UpstreamURL: hasAddress ? fact("posh-git-link") : [],
      RawUpstreamURL: hasAddress ? data(address) : [],
      StashCount: counted("git-stashes"),
      WorktreeCount: { number: call("count", call("entries", concat(call("git-folder"), "/worktrees"), "*")) },
      IsWorkTree: { test: call("posh-git-main") },
      IsBare: { test: call("git-bare") },
      RepoName: fact("or", call("basename", call("posh-git-main")), call("git-name")),
      Dir: fact("path-from-home", call("git-root"), "~"),
      RelativeDir: fact("strip-prefix", call("git-dir"), "/"),
      User: { fields: { Name: user("name"), Email: user("email") } },
      Commit: { fields: { Subject: fact("git-subject"), Sha: fact("git-hash") } },
      Merge: during("merge"),
      CherryPick: during("cherry-pick"),
      Revert: during("revert"),
      Rebase: {
        present: all(isFetched, call("git-steps")),
        fields: {
          HEAD: [...icon("branch"), ...fact("git-branch")],
          Onto: fact("posh-git-onto"),
          Current: counted("git-step"),
          Total: counted("git-steps"),
        },
      },
    },
  };
};
