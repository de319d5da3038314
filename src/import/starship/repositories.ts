// Maps the options and variables of starship's modules for version control to the library's definitions.
import type { Call } from "../../compiler/syntax";
import {
  all,
  any,
  call,
  concat,
  differing,
  type Expression,
  env,
  nameFrom,
  not,
  provided,
  sameText,
  type Test,
  when,
  withNamed,
} from "../tree/build";
import { truncated } from "./common";
import { parseFormat, tried } from "./format";
import { type Describe, described, type Module, type Modules, simple } from "./module";
import type { Options } from "./options";
import { among, firstOption, isEmpty, NOTHING, type Printed, type Scope, together } from "./writer";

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

/** A mark of git's as the library takes it, with `$count` for a number. Null if it has a style or another variable. */
function markText(key: string, options: Options): string | null {
  const counts = { diverged: ["ahead_count", "behind_count"], up_to_date: [] }[key] ?? ["count"];
  const texts = tried(() => parseFormat(options.text(key)))?.map((piece) => {
    if (piece.kind === "text") return /\$\w|\n/.test(piece.text) ? null : piece.text;
    return piece.kind === "variable" && counts.includes(piece.name) ? `$${piece.name}` : null;
  });
  return texts === undefined || texts.includes(null) ? null : texts.join("");
}

/** A call of the library's `def` for these marks, unless one of them must be spelled out. */
function libraryMarks(definition: Call, options: Options, spelledOut: Record<string, Mark>): Mark {
  const changedKeys = Object.keys(spelledOut).filter((key) => options.isChanged(key));
  const args = changedKeys.map((key) => [nameFrom(key), markText(key, options)]);
  if (args.some(([, text]) => text === null)) return marks(...Object.values(spelledOut));
  const use = withNamed(definition, Object.fromEntries(args));
  return () => ({ code: use, shows: use, isData: true });
}

const staged = (letters: string): Expression => withNamed(call("git-count"), { staged: letters });
const unstaged = (letters: string): Expression => withNamed(call("git-count"), { unstaged: letters });
const countedMarks = (counts: Record<string, Expression>): Record<string, Mark> =>
  Object.fromEntries(Object.entries(counts).map(([key, count]) => [key, mark(count, key, { count })]));

const gitStatus: Describe = (options) => {
  // With no symbol for renames, starship does not look for them, and sees a deleted file and a new one.
  const findsRenames = options.text("renamed") !== "";
  const renames = { "finds-renames": findsRenames ? undefined : false };
  const changes = countedMarks({
    conflicted: call("git-conflicts"),
    stashed: call("git-stashes"),
    deleted: withNamed(call("starship-git-deleted"), renames),
    renamed: call("git-renamed"),
    modified: unstaged("AM"),
    typechanged: unstaged("T"),
    staged: withNamed(call("starship-git-staged"), renames),
    untracked: call("git-untracked"),
  });
  const sides = countedMarks({
    worktree_added: unstaged("A"),
    worktree_deleted: unstaged("D"),
    worktree_modified: unstaged("M"),
    worktree_typechanged: unstaged("T"),
    index_added: staged(findsRenames ? "A" : "AR"),
    index_deleted: staged(findsRenames ? "D" : "DR"),
    index_modified: staged("M"),
    index_typechanged: staged("T"),
  });
  const ahead = call("git-ahead");
  const behind = call("git-behind");
  const positions = {
    diverged: mark(all(ahead, behind), "diverged", { ahead_count: ahead, behind_count: behind }),
    ahead: mark(all(ahead, not(behind)), "ahead", { count: ahead }),
    behind: mark(all(behind, not(ahead)), "behind", { count: behind }),
    up_to_date: mark(all(call("git-upstream"), not(any(ahead, behind))), "up_to_date"),
  };
  return {
    argument: (key) => markText(key, options),
    when: call("starship-in-repository"),
    opening: when(call("git-stale"), call("dim")),
    variables: {
      ...changes,
      ...sides,
      all_status: libraryMarks(withNamed(call("starship-git-marks"), renames), options, changes),
      ahead_behind: libraryMarks(call("starship-git-position"), options, positions),
    },
  };
};

const gitBranch: Describe = (options) => {
  const names = { branch: call("starship-git-branch-name"), remote: call("git-remote-branch") };
  const branch = truncated(names.branch, options);
  const remote = truncated(names.remote, options);
  const showsRemote = withNamed(call("starship-shows-remote"), differing({ branch, remote }, names));
  const isChoosy = ["only_attached", "ignore_bare_repo", "ignore_branches"].some((key) => options.isChanged(key));
  return {
    when: isChoosy ? call("starship-has-branch") : call("in-git-repo"),
    variables: {
      branch,
      remote_branch: provided(showsRemote, remote),
      remote_name: provided(showsRemote, truncated(call("git-remote"), options)),
    },
  };
};

const gitCommit: Describe = (options) => {
  if (options.number("tag_max_candidates") > 0)
    options.complain("tag_max_candidates", "subline shows only a tag on HEAD itself");
  const tag = call("git-tag");
  return {
    when: options.flag("only_detached") ? call("git-detached") : call("in-git-repo"),
    variables: {
      hash: call("take", call("git-hash"), options.number("commit_hash_length")),
      tag: provided(!options.flag("tag_disabled") && tag, concat(options.text("tag_symbol"), tag)),
    },
  };
};

function metrics(definition: Call, applies: Call, added: Expression, deleted: Expression): Module {
  // The number 0 makes no `( … )` show, and the text "0" does.
  const count = (lines: Expression) => (options: Options) =>
    options.flag("only_nonzero_diffs") ? provided(lines, lines) : concat(lines);
  return simple(definition, applies, { added: count(added), deleted: count(deleted) });
}

/** Each state has an option of nearly its own name. */
const labels = (state: Expression, states: string): Mark =>
  firstOption(...states.split(" ").map((name) => [sameText(state, name), name.replace("-", "_")] as const));

const jjStatus: Describe = () => {
  const isDescribed = call("starship-jj-is", "described");
  const each = {
    conflicted: mark(call("starship-jj-is", "conflict"), "conflicted"),
    description: marks(mark(isDescribed, "description_present"), mark(not(isDescribed), "description_empty")),
    hidden: mark(call("starship-jj-is", "hidden"), "hidden"),
    immutable: mark(call("starship-jj-is", "immutable"), "immutable"),
    added: mark(call("starship-jj-has", "added"), "added"),
    copied: mark(call("starship-jj-has", "copied"), "copied"),
    deleted: mark(call("starship-jj-has", "removed"), "deleted"),
    modified: mark(call("starship-jj-has", "modified"), "modified"),
    renamed: mark(call("starship-jj-has", "renamed"), "renamed"),
  };
  return { when: call("jj-change-id"), variables: { ...each, all: marks(...Object.values(each)) } };
};

const jjChange: Describe = (options, writer) => {
  const styledId =
    (id: Expression, prefix: Expression, lengthKey: string, hasOffset: Test): Mark =>
    (scope) => {
      const inStyle = (key: string, ...body: (string | Expression)[]): Printed["code"] =>
        writer.styled(writer.palette.style(options.text(key)), body, scope);
      const rest = call("starship-jj-rest", id, prefix, options.number(lengthKey));
      const offset = when(hasOffset, inStyle("change_offset_style", "/", call("starship-jj-offset")));
      return { code: [inStyle("prefix_style", prefix), inStyle("suffix_style", rest), offset], shows: true };
    };
  const isDivergent = call("starship-jj-is", "divergent");
  return {
    when: call("jj-change-id"),
    variables: {
      change: styledId(call("jj-change-id"), call("jj-change-prefix"), "change_hash_length", isDivergent),
      commit: styledId(call("jj-commit-id"), call("jj-commit-prefix"), "commit_hash_length", false),
    },
  };
};

const jjBookmark: Describe = (options) => {
  const bookmarks = call("starship-jj-bookmarks");
  const shown = call("first", bookmarks);
  const others = call("sub", call("count", bookmarks), 1);
  return {
    when: shown,
    variables: {
      bookmark: truncated(call("starship-bookmark-name", shown), options),
      remote: truncated(call("starship-bookmark-remote", shown), options),
      overflow_count: provided(others, others),
      diverged: firstOption([call("starship-bookmark-has-diverged", shown), "diverged_symbol"]),
    },
  };
};

const cut = (value: Expression) => (options: Options) => truncated(value, options);

export const REPOSITORIES: Modules = {
  git_status: described(call("starship-git-status"), gitStatus),
  git_branch: described(call("starship-git-branch"), gitBranch),
  git_commit: described(call("starship-git-commit"), gitCommit),
  git_state: simple(call("starship-git-state"), call("git-state"), {
    state: () => labels(call("git-state"), "merge revert cherry-pick bisect am rebase"),
    progress_current: provided(call("git-steps"), concat(call("git-step"))),
    progress_total: provided(call("git-steps"), call("git-steps")),
  }),
  git_metrics: metrics(
    call("starship-git-metrics"),
    call("starship-in-repository"),
    call("git-lines-added"),
    call("git-lines-removed"),
  ),
  fossil_metrics: metrics(
    call("starship-fossil-metrics"),
    call("fossil-lines"),
    call("fossil-lines-added"),
    call("fossil-lines-removed"),
  ),
  jj_metrics: metrics(call("starship-jj-metrics"), call("jj-lines"), call("jj-lines-added"), call("jj-lines-removed")),
  jj_status: described(call("starship-jj-status"), jjStatus),
  jj_change: described(call("starship-jj-change"), jjChange),
  jj_bookmark: described(call("starship-jj-bookmark"), jjBookmark),
  fossil_branch: simple(call("starship-fossil-branch"), call("fossil-name"), { branch: cut(call("fossil-name")) }),
  pijul_channel: simple(call("starship-pijul-channel"), call("pijul-name"), { channel: cut(call("pijul-name")) }),
  hg_branch: simple(call("starship-hg-branch"), call("hg-folder"), {
    branch: cut(call("hg-name")),
    topic: cut(call("hg-topic")),
  }),
  hg_state: simple(call("starship-hg-state"), call("hg-state"), {
    state: () => labels(call("hg-operation"), "merge rebase update bisect shelve graft transplant histedit"),
  }),
  vcsh: simple(call("starship-vcsh"), call("starship-vcsh-applies"), { repo: env("VCSH_REPO_NAME") }),
};

const PRESENCE = new Map([
  ["git", call("in-git-repo")],
  ["jj", call("jj-root")],
  ["hg", call("hg-folder")],
  ["pijul", call("pijul-root")],
  ["fossil", call("fossil-root")],
]);

/** For `vcs`: each system's test, and the option that lists its modules. */
export function systemsOf(options: Options): [Test, string][] {
  const names = options.list("order").map((name) => (name === "mercurial" ? "hg" : name));
  return names.filter((name) => PRESENCE.has(name)).map((name) => [PRESENCE.get(name) as Call, `${name}_modules`]);
}
