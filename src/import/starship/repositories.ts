// Starship's modules for the directory and for version control.
import { quote } from "../write";
import { all, any, branches, isOneOf, not, provided, regex, type Test, truncated } from "./code";
import type { Describe } from "./module";
import type { Options } from "./options";
import { among, chosen, NOTHING, type Printed, type Scope, type Variable } from "./writer";

function substituted(path: string, options: Options): string[] {
  const plain = options.pairs("substitutions").map(([from, to]) => ({ from, to, isRegex: false }));
  const rows = options
    .rows("substitutions")
    .map((row) => ({ from: row.text("from"), to: row.text("to"), isRegex: row.flag("regex") }));
  const steps = [...plain, ...rows];
  const name = (i: number): string => (i === steps.length ? "whole" : `step-${i + 1}`);
  const replaced = steps.map(({ from, to, isRegex }, i) => {
    const step = isRegex
      ? `replace-matching(${name(i)}, ${regex(from)}, ${quote(to)}, most=1)`
      : `replace(${name(i)}, ${quote(from)}, ${quote(to)})`;
    return `let ${name(i + 1)} = ${step}`;
  });
  return [`let ${name(0)} = ${path}`, ...replaced];
}

const directory: Describe = (options) => {
  const [length, initials] = [
    Math.max(0, options.number("truncation_length")),
    options.number("fish_style_pwd_dir_length"),
  ];
  const isFromRoot = options.flag("truncate_to_repo") && 'and(from-root, not(same-file(git-root, "~")))';
  const isDeep = length > 0 && `gt(count(pieces(strip-prefix(whole, "/"), "/")), ${length})`;
  const hasSubstitutions = options.pairs("substitutions").length + options.rows("substitutions").length > 0;
  const cut =
    initials > 0 && !hasSubstitutions
      ? `starship-initials(strip-suffix(from-home, path), ${initials})`
      : quote(options.text("truncation_symbol"));
  const rootStyle = options.optional("repo_root_style");
  const showsRoot =
    rootStyle !== undefined && all("from-root", length === 0 || `not(gt(count(pieces(from-root, "/")), ${length}))`);
  const atRoot = {
    before_root_path: "concat(cut, strip-suffix(path, from-root))",
    repo_root: 'split(from-root, "/", 1)',
    path: 'strip-prefix(from-root, split(from-root, "/", 1))',
  };
  return {
    local: [
      `let here = ${options.flag("use_logical_path") ? "cwd" : 'or(real-path("."), cwd)'}`,
      `let from-home = starship-from-home(here, ${quote(options.text("home_symbol"))})`,
      "let from-root = starship-from-root(here)",
      ...substituted(isFromRoot === false ? "from-home" : `if ${isFromRoot} from-root else from-home`, options),
      `let path = ${length > 0 ? `starship-last(whole, ${length})` : "whole"}`,
      `let cut = ${cut === '""' ? cut : provided(any(isFromRoot, isDeep), cut)}`,
    ],
    variables: {
      path: cut === '""' ? "path" : "concat(cut, path)",
      read_only: provided('is-read-only(".")', quote(options.text("read_only"))),
      symbol: undefined,
    },
    styles: {
      repo_root_style: rootStyle ?? options.text("style"),
      before_repo_root_style: options.optional("before_repo_root_style") ?? options.text("style"),
    },
    looks: [[showsRoot, { format: "repo_root_format", variables: atRoot }]],
  };
};

/** An option that is a format of its own, and shows if its test holds. One that is broken shows nothing. */
function mark(scope: Scope, test: Test, key: string, variables: Record<string, string> = {}): Printed {
  try {
    const { code } = scope.writer.option(key, {
      ...scope,
      variable: among(variables),
      styles: {},
      inherited: scope.style,
    });
    return code === "" ? NOTHING : { code: branches([[test, code]]), shows: test };
  } catch {
    return NOTHING;
  }
}

const together = (parts: readonly Printed[]): Printed => ({
  code: parts
    .map(({ code }) => code)
    .filter((code) => code !== "")
    .join("\n"),
  shows: any(...parts.map(({ shows }) => shows)),
});

const COUNTS: Readonly<Record<string, string>> = {
  conflicted: "git-conflicts",
  stashed: "git-stashes",
  deleted: "git-deleted",
  renamed: "git-renamed",
  modified: 'git-count(unstaged="AM")',
  typechanged: 'git-count(unstaged="T")',
  staged: 'git-count(staged="AMT")',
  untracked: "git-untracked",
  ...Object.fromEntries(
    ["added", "deleted", "modified", "typechanged"].flatMap((kind) => [
      [`worktree_${kind}`, `git-count(unstaged="${kind[0].toUpperCase()}")`],
      [`index_${kind}`, `git-count(staged="${kind[0].toUpperCase()}")`],
    ]),
  ),
};

/** With no symbol for renames, starship does not look for them, and sees a deleted file and a new one. */
const WITHOUT_RENAMES: Readonly<Record<string, string>> = {
  deleted: "add(git-deleted, git-renamed)",
  staged: 'git-count(staged="AMTR")',
  index_added: 'git-count(staged="AR")',
  index_deleted: 'git-count(staged="DR")',
};

const gitStatus: Describe = (options) => {
  const counts = options.text("renamed") === "" ? { ...COUNTS, ...WITHOUT_RENAMES } : COUNTS;
  const counted =
    (key: string) =>
    (scope: Scope): Printed =>
      mark(scope, counts[key], key, { count: counts[key] });
  const variables: Record<string, Variable> = {
    ...Object.fromEntries(Object.keys(COUNTS).map((key) => [key, counted(key)])),
    all_status: (scope) =>
      together(
        Object.keys(COUNTS)
          .slice(0, 8)
          .map((key) => counted(key)(scope)),
      ),
    ahead_behind: (scope) =>
      together([
        mark(scope, "and(git-ahead, git-behind)", "diverged", { ahead_count: "git-ahead", behind_count: "git-behind" }),
        mark(scope, "and(git-ahead, not(git-behind))", "ahead", { count: "git-ahead" }),
        mark(scope, "and(git-behind, not(git-ahead))", "behind", { count: "git-behind" }),
        mark(scope, "and(git-upstream, not(or(git-ahead, git-behind)))", "up_to_date"),
      ]),
  };
  return { when: "and(in-git-repo, not(git-bare))", variables, opening: "if git-stale dim" };
};

const metrics =
  (when: string, facts: string): Describe =>
  (options) => {
    const count = (fact: string): string => provided(!options.flag("only_nonzero_diffs") || fact, `concat(${fact})`);
    return { when, variables: { added: count(`${facts}-lines-added`), deleted: count(`${facts}-lines-removed`) } };
  };

const labels = (fact: string, keys: Readonly<Record<string, string>>): Variable =>
  chosen(...Object.entries(keys).map(([state, key]) => [`eq(${fact}, "${state}")`, key] as const));

const jjStatus: Describe = () => {
  const flag = (word: string): string => `contains(jj-flags, "${word}")`;
  const changed = (letters: string): string => `contains(jj-letters, "${letters}")`;
  const marked =
    (test: string, key: string) =>
    (scope: Scope): Printed =>
      mark(scope, test, key);
  const marks = {
    conflicted: marked("starship-jj-conflict", "conflicted"),
    description: (scope: Scope) =>
      together([
        mark(scope, flag("described"), "description_present"),
        mark(scope, `not(${flag("described")})`, "description_empty"),
      ]),
    hidden: marked(flag("hidden"), "hidden"),
    immutable: marked(flag("immutable"), "immutable"),
    added: marked(changed("add"), "added"),
    copied: marked(changed("cop"), "copied"),
    deleted: marked(changed("rem"), "deleted"),
    modified: marked(changed("mod"), "modified"),
    renamed: marked(changed("ren"), "renamed"),
  };
  return {
    when: "jj-change-id",
    variables: { ...marks, all: (scope) => together(Object.values(marks).map((each) => each(scope))) },
  };
};

const jjChange: Describe = (options) => {
  const id =
    (kind: string, suffix: (scope: Scope) => string) =>
    (scope: Scope): Printed => {
      const rest = `strip-prefix(take(jj-${kind}-id, max(length(jj-${kind}-prefix), ${options.number(`${kind}_hash_length`)})), jj-${kind}-prefix)`;
      const parts = [
        scope.writer.styled(options.text("prefix_style"), `jj-${kind}-prefix`, scope),
        scope.writer.styled(options.text("suffix_style"), rest, scope),
      ];
      return { code: [...parts, suffix(scope)].join("\n").trim(), shows: true };
    };
  const offset = (scope: Scope): string =>
    branches([
      [
        'contains(jj-flags, "divergent")',
        scope.writer.styled(options.text("change_offset_style"), '"/" jj-log("change_offset")', scope),
      ],
    ]);
  return { when: "jj-change-id", variables: { change: id("change", offset), commit: id("commit", () => "") } };
};

const jjBookmark: Describe = (options) => {
  const isIgnored = any(
    isOneOf('split(strip-suffix(each, "*"), "@", 1)', options.list("ignore_names")),
    isOneOf('split(strip-suffix(each, "*"), "@", 2)', options.list("ignore_remotes")),
  );
  const part = (n: number): string => truncated(`split(strip-suffix(first, "*"), "@", ${n})`, options);
  return {
    when: "first",
    local: [
      `def kept { for each in pieces(jj-bookmarks, _) { ${branches([[not(isIgnored), "each _"]])} } }`,
      "let first = split(kept, _, 1)",
      "let others = sub(count(pieces(kept, _)), 2)",
    ],
    variables: {
      bookmark: part(1),
      remote: part(2),
      overflow_count: provided("others", "concat(others)"),
      diverged: chosen(['ends(first, "*")', "diverged_symbol"]),
    },
  };
};

const PRESENCE = new Map(
  Object.entries({ git: "in-git-repo", jj: "jj-root", hg: "hg-folder", pijul: "pijul-root", fossil: "fossil-root" }),
);

export const REPOSITORIES: Readonly<Record<string, Describe>> = {
  directory,
  git_status: gitStatus,
  git_branch: (options) => {
    const isIgnored = isOneOf("git-remote", options.list("ignore_remotes"));
    const showsRemote = all(
      not(isIgnored),
      options.flag("always_show_remote") || "and(remote, not(eq(remote, branch)))",
    );
    return {
      when: all(
        "in-git-repo",
        not(options.flag("only_attached") && "git-detached"),
        not(options.flag("ignore_bare_repo") && "git-bare"),
        not(isOneOf("name", options.list("ignore_branches"))),
      ),
      local: [
        'let name = if git-detached "HEAD" else git-branch',
        `let branch = ${truncated("name", options)}`,
        `let remote = ${truncated("git-remote-branch", options)}`,
      ],
      variables: {
        branch: "branch",
        remote_branch: provided(showsRemote, "remote"),
        remote_name: provided(showsRemote, truncated("git-remote", options)),
      },
    };
  },
  git_commit: (options) => {
    if (options.number("tag_max_candidates") > 0)
      options.complain("tag_max_candidates", "subline shows only a tag on HEAD itself");
    return {
      when: options.flag("only_detached") ? "git-detached" : "in-git-repo",
      variables: {
        hash: `take(git-hash, ${options.number("commit_hash_length")})`,
        tag: provided(
          !options.flag("tag_disabled") && "git-tag",
          `concat(${quote(options.text("tag_symbol"))}, git-tag)`,
        ),
      },
    };
  },
  git_state: () => ({
    when: "git-state",
    variables: {
      state: labels("git-state", {
        merge: "merge",
        revert: "revert",
        "cherry-pick": "cherry_pick",
        bisect: "bisect",
        am: "am",
        rebase: "rebase",
      }),
      progress_current: provided("git-steps", "concat(git-step)"),
      progress_total: provided("git-steps", "concat(git-steps)"),
    },
  }),
  git_metrics: metrics("and(in-git-repo, not(git-bare))", "git"),
  fossil_metrics: metrics("fossil-lines", "fossil"),
  jj_metrics: metrics("jj-lines", "jj"),
  jj_status: jjStatus,
  jj_change: jjChange,
  jj_bookmark: jjBookmark,
  fossil_branch: (options) => ({ when: "fossil-name", variables: { branch: truncated("fossil-name", options) } }),
  pijul_channel: (options) => ({ when: "pijul-name", variables: { channel: truncated("pijul-name", options) } }),
  hg_branch: (options) => ({
    when: "hg-folder",
    variables: { branch: truncated("hg-name", options), topic: truncated("hg-topic", options) },
  }),
  hg_state: () => ({
    when: "and(hg-folder, hg-operation)",
    variables: {
      state: labels(
        "hg-operation",
        Object.fromEntries(
          ["merge", "rebase", "update", "bisect", "shelve", "graft", "transplant", "histedit"].map((key) => [key, key]),
        ),
      ),
    },
  }),
  vcsh: () => ({ when: "trim($VCSH_REPO_NAME)", variables: { repo: "$VCSH_REPO_NAME" } }),
};

/** For `vcs`: each system's test, and the option that lists its modules. */
export function systemsOf(options: Options): [Test, string][] {
  const names = options.list("order").map((name) => (name === "mercurial" ? "hg" : name));
  return names.flatMap((name) =>
    PRESENCE.has(name) ? [[PRESENCE.get(name) as string, `${name}_modules`] as [Test, string]] : [],
  );
}
