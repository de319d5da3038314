// Oh-my-posh's segment for git.
import {
  fact,
  filledValue,
  firstCase,
  ifElse,
  joinedWith,
  literal,
  runtimeValue,
  type Text,
  trimmed,
} from "../../evaluate/text";
import {
  all,
  any,
  call,
  concat,
  type Expression,
  firstOf,
  not,
  provided,
  sameText,
  type Test,
  withNamed,
} from "../../tree/build";
import { same } from "../../tree/keys";
import type { Table } from "../config";
import { formatted } from "../template/functions";
import { type Context, rendered } from "../template/run";
import { counted, type Datum } from "../template/values";
import { isInFolders, type Kind } from "./kind";
import { type Wording, worded } from "./wording";

const HOSTS = {
  github: "github",
  gitlab: "gitlab",
  bitbucket: "bitbucket",
  azure_devops: "dev\\.azure\\.com|visualstudio\\.com",
  codecommit: "codecommit",
  codeberg: "codeberg",
};
const SIGNS = { Untracked: "?", Added: "+", Modified: "~", Deleted: "-", Unmerged: "x" };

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
  const formattedCounts = Object.entries(counts).flatMap(([name, n]) =>
    n === 0 ? [] : ifElse(n, formatted(formats.text(name, ` ${SIGNS[name as keyof typeof SIGNS]}%d`), runtimeValue(n))),
  );
  const usual = ifElse(call(`posh-has-${side}`), filledValue(call(isWorking ? "posh-working" : "posh-staging")));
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
      String: ifElse(isFetched, isPlain ? usual : trimmed(trimmed(formattedCounts, /^ +/, true), / +$/)),
    },
  };
}

function branchName(name: Expression, options: Table, context: Context): Text {
  const cases = options
    .pairs("mapped_branches")
    .sort()
    .map(([key, shown]): [Test, Text] => {
      const start = key.replace(/\*$/, "");
      return key === start
        ? [sameText(name, key), literal(shown)]
        : [
            start === "" || call("starts", name, start),
            [...literal(shown), ...(start === "" ? [] : fact("strip-prefix", name, start))],
          ];
    });
  const mapped = firstCase([...cases, [true, runtimeValue(name)]]);
  const fields = { Branch: mapped, Upstream: fact("git-upstream") };
  return options.text("branch_template") === ""
    ? mapped
    : rendered(options.text("branch_template"), { ...context, fields }, mapped);
}

function headWith(glyph: (option: string) => Text, nameOf: (name: Expression) => Text, isFetched: Test): Text {
  const icon = (name: string): Text => glyph(`${name}_icon`);
  const branch = (name: Expression): Text => [...icon("branch"), ...nameOf(name)];
  const commit = (name: Expression): Text => [...icon("commit"), ...fact("take", name, 7)];
  const detached = call("git-detached");
  const place = ifElse(
    detached,
    ifElse(call("git-tag"), [...icon("tag"), ...fact("git-tag")], commit(call("git-hash"))),
    branch(call("git-branch")),
  );
  const [state, theirs, kind] = [call("git-state"), call("posh-git-merged"), call("posh-git-merged-kind")];
  const onto = ifElse(call("posh-git-onto"), [...literal(" onto "), ...branch(call("posh-git-onto"))]);
  const steps = runtimeValue(concat(" (", call("git-step"), "/", call("git-steps"), ") at "));
  const applying = (name: string, file: string): Text => [
    ...icon(name),
    ...commit(call("posh-git-file", file)),
    ...literal(" onto "),
  ];
  const merged = firstCase([
    [sameText(kind, "tag"), [...icon("tag"), ...runtimeValue(theirs)]],
    [sameText(kind, "commit"), commit(theirs)],
    [true, branch(theirs)],
  ]);
  const isRebasing = call("git-steps");
  const operation = firstCase([
    [isRebasing, [...icon("rebase"), ...branch(call("git-branch")), ...onto, ...steps]],
    [theirs, [...icon("merge"), ...merged, ...literal(" into ")]],
    [sameText(state, "cherry-pick"), applying("cherry_pick", "CHERRY_PICK_HEAD")],
    [sameText(state, "revert"), applying("revert", "REVERT_HEAD")],
  ]);
  return [
    ...ifElse(all(isFetched, state), operation),
    ...ifElse(all(isFetched, detached, not(isRebasing)), [...icon("branch"), ...literal("detached at ")]),
    ...place,
  ];
}

const iconsNamed = (icons: Readonly<Record<string, string>>): Record<string, string> =>
  Object.fromEntries(Object.entries(icons).map(([name, icon]) => [`${name}_icon`, icon]));

export const HEAD: Wording = {
  name: "posh-head",
  help: "The branch, tag or commit, after what is under way. A branch's name is cut to `most` characters. With `briefly`, it shows only the name.",
  icons: iconsNamed({
    branch: "\ue0a0",
    commit: "\uf417",
    tag: "\uf412",
    rebase: "\ue728 ",
    cherry_pick: "\ue29b ",
    revert: "\uf0e2 ",
    merge: "\ue727 ",
  }),
  others: { most: 0, briefly: false },
  text: (icon, { most, briefly }) =>
    headWith(
      icon,
      (name) =>
        most === 0 ? runtimeValue(name) : fact("take", name, typeof most === "number" ? most : firstOf(most, 1000)),
      not(briefly as Test),
    ),
};

export const POSITION: Wording = {
  name: "posh-position",
  help: "How the branch stands to its upstream.",
  icons: iconsNamed({ branch_identical: "≡", branch_ahead: "↑", branch_behind: "↓", branch_gone: "≢" }),
  text(icon) {
    const [ahead, behind] = ["ahead", "behind"].map((way) =>
      ifElse(call(`git-${way}`), [...icon(`branch_${way}_icon`), ...fact(`git-${way}`)]),
    );
    const level = ifElse(call("git-upstream"), icon("branch_identical_icon"), icon("branch_gone_icon"));
    return ifElse(any(call("git-ahead"), call("git-behind")), joinedWith([ahead, behind], literal(" ")), level);
  },
};

export const HOST_ICON: Wording = {
  name: "posh-host-icon",
  help: "An icon for the site that has the remote.",
  icons: iconsNamed({
    git: "\ue5fb ",
    github: "\uf408",
    gitlab: "\uf296",
    bitbucket: "\uf171",
    azure_devops: "\uebe8",
    codecommit: "\uf270",
    codeberg: "\uf330",
  }),
  text: (icon) =>
    firstCase([
      ...Object.entries(HOSTS).map(
        ([name, regex]) => [call("match", call("posh-git-address"), regex), icon(`${name}_icon`)] as const,
      ),
      [true, icon("git_icon")],
    ]),
};

function headOf(options: Table, context: Context, isFetched: Test): Text {
  const [name, nameOf] = [call("git-branch"), (each: Expression): Text => branchName(each, options, context)];
  const most = Number(
    /^\{\{-? *(?:trunc (\d+) \.Branch|\.Branch \| trunc (\d+)) *-?\}\}$/
      .exec(options.text("branch_template"))
      ?.slice(1)
      .join("") ?? 0,
  );
  if (same(nameOf(name), most === 0 ? runtimeValue(name) : fact("take", name, most)))
    return worded(HEAD, options, { most, briefly: not(isFetched) });
  return headWith((option) => literal(options.text(option, HEAD.icons[option])), nameOf, isFetched);
}

export const git: Kind = (options, context) => {
  const isFetched = all(
    options.isOn("fetch_status"),
    not(isInFolders("git-root", options.texts("ignore_status"), context)),
  );
  const [ahead, behind, upstream, address] = ["git-ahead", "git-behind", "git-upstream", "posh-git-address"].map(
    (name) => call(name),
  );
  const hosts = options
    .pairs("upstream_icons")
    .map(([part, icon]) => [call("contains", address, part), literal(icon)] as const);
  const hasAddress = options.isOn("fetch_upstream_icon");
  if (options.isOn("fetch_push_status")) context.note("fetch_push_status is left out");
  if (options.table("untracked_modes").text("*") === "all")
    context.note("counting each file of an untracked folder is left out");
  const user = (key: string): Text => (options.isOn("fetch_user") ? fact("git-setting", `user.${key}`) : []);
  const mayBeEmpty = ({ icons }: Wording): boolean =>
    Object.keys(icons).some((option) => options.text(option, "usual").trim() === "");
  const during = (state: string): Datum => ({ test: all(isFetched, sameText(call("git-state"), state)) });
  return {
    enabled: all(
      call(options.isOn("fetch_bare_info") ? "in-git-repo" : "posh-in-repository"),
      !options.isOn("disable_with_jj") || not(call("find-up", ".jj")),
    ),
    template: ` {{ .HEAD }}{{if .BranchStatus }} {{ .BranchStatus }}{{ end }}{{ if .Working.Changed }} \uf044 {{ .Working.String }}{{ end -}}
      {{ if and .Staging.Changed .Working.Changed }} |{{ end }}{{ if .Staging.Changed }} \uf046 {{ .Staging.String }}{{ end }} `,
    fields: {
      HEAD: headOf(options, context, isFetched),
      Ref: runtimeValue(
        provided(call("git-detached"), call("or", call("git-tag"), call("git-commit")), call("git-branch")),
      ),
      Hash: fact("git-hash"),
      ShortHash: fact("git-commit"),
      Detached: { test: call("git-detached") },
      Working: changesOf("unstaged", options, isFetched),
      Staging: changesOf("staged", options, isFetched),
      Ahead: { number: isFetched === false ? 0 : ahead },
      Behind: { number: isFetched === false ? 0 : behind },
      PushAhead: { number: 0 },
      PushBehind: { number: 0 },
      BranchStatus: ifElse(isFetched, worded(POSITION, options, {}, mayBeEmpty(POSITION) ? runtimeValue : filledValue)),
      Upstream: ifElse(isFetched, runtimeValue(upstream)),
      UpstreamGone: { test: all(isFetched, not(upstream)) },
      UpstreamIcon: hasAddress ? firstCase([...hosts, [true, worded(HOST_ICON, options, {}, runtimeValue)]]) : [],
      UpstreamURL: hasAddress ? fact("posh-git-link") : [],
      RawUpstreamURL: hasAddress ? runtimeValue(address) : [],
      StashCount: counted("git-stashes"),
      WorktreeCount: counted("posh-worktrees"),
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
          HEAD: [...literal(options.text("branch_icon", HEAD.icons.branch_icon)), ...fact("git-branch")],
          Onto: fact("posh-git-onto"),
          Current: counted("git-step"),
          Total: counted("git-steps"),
        },
      },
    },
  };
};
