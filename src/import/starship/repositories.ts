// Starship's modules for version control.

import {
  all,
  any,
  call,
  concat,
  define,
  type Expression,
  env,
  gathered,
  isOneOf,
  nameFrom,
  not,
  provided,
  sameText,
  type Test,
  when,
  withNamed,
} from "../tree/build";
import { truncated } from "./common";
import { DEFAULTS } from "./defaults";
import { parseFormat } from "./format";
import type { Describe } from "./module";
import type { Options } from "./options";
import { among, chosen, isEmpty, NOTHING, type Printed, type Scope, together, tried, type Variable } from "./writer";

type Mark = (scope: Scope) => Printed;

/** An option that is a format of its own, and shows if its test holds. One that is broken shows nothing. */
const mark =
  (test: Test, key: string, variables: Record<string, Expression> = {}): Mark =>
  (scope) => {
    const inner = { ...scope, variable: among(variables), styles: {}, inherited: scope.style };
    const code = tried(() => scope.writer.option(key, inner).code) ?? [];
    return isEmpty(code) ? NOTHING : { code: when(test, code), shows: test };
  };

const marks =
  (...each: Mark[]): Mark =>
  (scope) =>
    together(each.map((one) => one(scope)));

const staged = (letters: string): Expression => withNamed(call("git-count"), { staged: letters });
const unstaged = (letters: string): Expression => withNamed(call("git-count"), { unstaged: letters });
const [AHEAD, BEHIND] = [call("git-ahead"), call("git-behind")];
const HAS_WORK_TREE = call("starship-in-repository");

const COUNTS: Readonly<Record<string, Expression>> = {
  conflicted: call("git-conflicts"),
  stashed: call("git-stashes"),
  deleted: call("git-deleted"),
  renamed: call("git-renamed"),
  modified: unstaged("AM"),
  typechanged: unstaged("T"),
  staged: staged("AMT"),
  untracked: call("git-untracked"),
  ...Object.fromEntries(
    ["added", "deleted", "modified", "typechanged"].flatMap((kind) => [
      [`worktree_${kind}`, unstaged(kind[0].toUpperCase())],
      [`index_${kind}`, staged(kind[0].toUpperCase())],
    ]),
  ),
};

/** With no symbol for renames, starship does not look for them, and sees a deleted file and a new one. */
const WITHOUT_RENAMES: Readonly<Record<string, Expression>> = {
  deleted: call("add", COUNTS.deleted, COUNTS.renamed),
  staged: staged("AMTR"),
  index_added: staged("AR"),
  index_deleted: staged("DR"),
};

/** A call of the library's `def` for these marks. One that has a style, or another variable, needs them `spelledOut`. */
const fromLibrary =
  (name: string, keys: readonly string[], spelledOut: Mark): Mark =>
  (scope) => {
    const texts = keys.map((key) => {
      const counts = key === "diverged" ? ["ahead_count", "behind_count"] : key === "up_to_date" ? [] : ["count"];
      const pieces = tried(() => parseFormat(scope.options.text(key)))?.map((piece) =>
        piece.kind === "text" && !/[$\n]/.test(piece.text)
          ? piece.text
          : piece.kind === "variable" && counts.includes(piece.name)
            ? `$${piece.name}`
            : null,
      );
      return pieces?.includes(null) === false ? pieces.join("") : null;
    });
    if (texts.includes(null) || (keys.includes("renamed") && scope.options.text("renamed") === ""))
      return spelledOut(scope);
    const { parameters } = scope.writer;
    const usual = (key: string): string =>
      String(DEFAULTS.git_status[key]).replace(/\\|\$\{(\w+)\}/g, (_, count) => (count ? `$${count}` : ""));
    const values = keys.map((key, i) => [
      nameFrom(key),
      parameters?.value(key, texts[i] as string, usual(key)) ?? (texts[i] === usual(key) ? undefined : texts[i]),
    ]);
    const use = withNamed(call(name), Object.fromEntries(values));
    return { code: use, shows: use };
  };

const gitStatus: Describe = (options) => {
  const counts = options.text("renamed") === "" ? { ...COUNTS, ...WITHOUT_RENAMES } : COUNTS;
  const counted = Object.fromEntries(Object.entries(counts).map(([key, count]) => [key, mark(count, key, { count })]));
  const variables = {
    ...counted,
    all_status: fromLibrary(
      "starship-git-marks",
      Object.keys(counted).slice(0, 8),
      marks(...Object.values(counted).slice(0, 8)),
    ),
    ahead_behind: fromLibrary(
      "starship-git-position",
      ["diverged", "ahead", "behind", "up_to_date"],
      marks(
        mark(all(AHEAD, BEHIND), "diverged", { ahead_count: AHEAD, behind_count: BEHIND }),
        mark(all(AHEAD, not(BEHIND)), "ahead", { count: AHEAD }),
        mark(all(BEHIND, not(AHEAD)), "behind", { count: BEHIND }),
        mark(all(call("git-upstream"), not(any(AHEAD, BEHIND))), "up_to_date"),
      ),
    ),
  };
  return { when: HAS_WORK_TREE, variables, opening: when(call("git-stale"), call("dim")) };
};

const gitBranch: Describe = (options) => {
  const [name, branch, remote] = [call("name"), call("branch"), call("remote")];
  const showsRemote = all(
    not(isOneOf(call("git-remote"), options.list("ignore_remotes"))),
    options.flag("always_show_remote") || all(remote, not(sameText(remote, branch))),
  );
  return {
    when: all(
      call("in-git-repo"),
      not(options.flag("only_attached") && call("git-detached")),
      not(options.flag("ignore_bare_repo") && call("git-bare")),
      not(isOneOf(name, options.list("ignore_branches"))),
    ),
    local: [
      define("name", provided(call("git-detached"), "HEAD", call("git-branch"))),
      define("branch", truncated(name, options)),
      define("remote", truncated(call("git-remote-branch"), options)),
    ],
    variables: {
      branch,
      remote_branch: provided(showsRemote, remote),
      remote_name: provided(showsRemote, truncated(call("git-remote"), options)),
    },
  };
};

const metrics =
  (shows: Test, system: string): Describe =>
  (options) => {
    const count = (fact: Expression): Expression => provided(!options.flag("only_nonzero_diffs") || fact, concat(fact));
    return {
      when: shows,
      variables: { added: count(call(`${system}-lines-added`)), deleted: count(call(`${system}-lines-removed`)) },
    };
  };

/** Each state has an option of nearly its own name. */
const labels = (fact: string, states: string): Variable =>
  chosen(...states.split(" ").map((state) => [sameText(call(fact), state), state.replace("-", "_")] as const));

const jjIs = (word: string): Expression => call("contains", call("jj-flags"), word);

const jjStatus: Describe = () => {
  const changed = (key: string, letters: string): Mark => mark(call("contains", call("jj-letters"), letters), key);
  const each = {
    conflicted: mark(jjIs("conflict"), "conflicted"),
    description: marks(
      mark(jjIs("described"), "description_present"),
      mark(not(jjIs("described")), "description_empty"),
    ),
    hidden: mark(jjIs("hidden"), "hidden"),
    immutable: mark(jjIs("immutable"), "immutable"),
    added: changed("added", "add"),
    copied: changed("copied", "cop"),
    deleted: changed("deleted", "rem"),
    modified: changed("modified", "mod"),
    renamed: changed("renamed", "ren"),
  };
  return { when: call("jj-change-id"), variables: { ...each, all: marks(...Object.values(each)) } };
};

const jjChange: Describe = (options) => {
  const id =
    (kind: string, hasOffset: Test): Mark =>
    (scope) => {
      const prefix = call(`jj-${kind}-prefix`);
      const length = call("max", call("length", prefix), options.number(`${kind}_hash_length`));
      const rest = call("strip-prefix", call("take", call(`jj-${kind}-id`), length), prefix);
      const code = [
        scope.writer.styled(scope.writer.palette.style(options.text("prefix_style")), prefix, scope),
        scope.writer.styled(scope.writer.palette.style(options.text("suffix_style")), rest, scope),
        when(
          hasOffset,
          scope.writer.styled(
            scope.writer.palette.style(options.text("change_offset_style")),
            ["/", call("jj-log", "change_offset")],
            scope,
          ),
        ),
      ];
      return { code, shows: true };
    };
  return {
    when: call("jj-change-id"),
    variables: { change: id("change", jjIs("divergent")), commit: id("commit", false) },
  };
};

const jjBookmark: Describe = (options) => {
  const [each, shown] = [call("each"), call("shown")];
  const part = (bookmark: Expression, n: number): Expression =>
    call("split", call("strip-suffix", bookmark, "*"), "@", n);
  const isIgnored = any(
    isOneOf(part(each, 1), options.list("ignore_names")),
    isOneOf(part(each, 2), options.list("ignore_remotes")),
  );
  return {
    when: shown,
    local: [
      define("kept", gathered("each", call("pieces", call("jj-bookmarks"), " "), provided(not(isIgnored), each))),
      define("shown", call("first", call("kept"))),
      define("others", call("sub", call("count", call("kept")), 1)),
    ],
    variables: {
      bookmark: truncated(part(shown, 1), options),
      remote: truncated(part(shown, 2), options),
      overflow_count: provided(call("others"), call("others")),
      diverged: chosen([call("ends", shown, "*"), "diverged_symbol"]),
    },
  };
};

const named =
  (fact: string, variable: string): Describe =>
  (options) => ({ when: call(fact), variables: { [variable]: truncated(call(fact), options) } });

export const REPOSITORIES: Readonly<Record<string, Describe>> = {
  git_status: gitStatus,
  git_branch: gitBranch,
  git_commit: (options) => {
    if (options.number("tag_max_candidates") > 0)
      options.complain("tag_max_candidates", "subline shows only a tag on HEAD itself");
    return {
      when: call(options.flag("only_detached") ? "git-detached" : "in-git-repo"),
      variables: {
        hash: call("take", call("git-hash"), options.number("commit_hash_length")),
        tag: provided(
          !options.flag("tag_disabled") && call("git-tag"),
          concat(options.text("tag_symbol"), call("git-tag")),
        ),
      },
    };
  },
  git_state: () => ({
    when: call("git-state"),
    variables: {
      state: labels("git-state", "merge revert cherry-pick bisect am rebase"),
      progress_current: provided(call("git-steps"), concat(call("git-step"))),
      progress_total: provided(call("git-steps"), call("git-steps")),
    },
  }),
  git_metrics: metrics(HAS_WORK_TREE, "git"),
  fossil_metrics: metrics(call("fossil-lines"), "fossil"),
  jj_metrics: metrics(call("jj-lines"), "jj"),
  jj_status: jjStatus,
  jj_change: jjChange,
  jj_bookmark: jjBookmark,
  fossil_branch: named("fossil-name", "branch"),
  pijul_channel: named("pijul-name", "channel"),
  hg_branch: (options) => ({
    when: call("hg-folder"),
    variables: { branch: truncated(call("hg-name"), options), topic: truncated(call("hg-topic"), options) },
  }),
  hg_state: () => ({
    when: call("hg-state"),
    variables: { state: labels("hg-operation", "merge rebase update bisect shelve graft transplant histedit") },
  }),
  vcsh: () => ({ when: call("trim", env("VCSH_REPO_NAME")), variables: { repo: env("VCSH_REPO_NAME") } }),
};

const PRESENCE = new Map(
  Object.entries({ git: "in-git-repo", jj: "jj-root", hg: "hg-folder", pijul: "pijul-root", fossil: "fossil-root" }),
);

/** For `vcs`: each system's test, and the option that lists its modules. */
export function systemsOf(options: Options): [Test, string][] {
  const names = options.list("order").map((name) => (name === "mercurial" ? "hg" : name));
  return names
    .filter((name) => PRESENCE.has(name))
    .map((name) => [call(PRESENCE.get(name) as string), `${name}_modules`]);
}
