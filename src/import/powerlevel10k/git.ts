// Powerlevel10k's segment for git.

import { constant, fact, firstCase, ifElse, literal, runtimeValue, type Text } from "../evaluate/text";
import { all, any, call, gt, not, sameText, type Test, withNamed } from "../tree/build";
import { restyle } from "../tree/outline";
import type { Config, Scope } from "./config";
import { fits, pathFits } from "./directory";
import { libraryIcon, SITE_ICONS } from "./icon-tables";
import type { Look, Maker } from "./segment";

const COUNTS = {
  STAGED: call("add", call("git-staged"), call("git-renamed")),
  UNSTAGED: call("git-modified"),
  UNTRACKED: call("git-untracked"),
  CONFLICTED: call("git-conflicts"),
  COMMITS_AHEAD: call("git-ahead"),
  COMMITS_BEHIND: call("git-behind"),
};
type Counted = keyof typeof COUNTS;

const limitOf = (config: Config, name: Counted): number =>
  config.number(`VCS_${name}_MAX_NUM`, name.startsWith("COMMITS") ? -1 : 1);
const countOf = (config: Config, name: Counted): Text =>
  runtimeValue(limitOf(config, name) < 0 ? COUNTS[name] : call("min", COUNTS[name], limitOf(config, name)));

function variablesOf(config: Config): Record<string, Text> {
  const counts = (Object.keys(COUNTS) as Counted[]).flatMap((name) =>
    name.startsWith("COMMITS")
      ? [
          [name, countOf(config, name)],
          [`PUSH_${name}`, literal("0")],
        ]
      : [
          [`NUM_${name}`, countOf(config, name)],
          [`HAS_${name}`, ifElse(COUNTS[name], literal("1"), literal("0"))],
        ],
  );
  const values: Record<string, Text> = {
    ...Object.fromEntries(counts),
    RESULT: literal("ok-sync"),
    WORKDIR: fact("git-root"),
    COMMIT: fact("git-hash"),
    COMMIT_SUMMARY: fact("git-subject"),
    LOCAL_BRANCH: fact("zsh-branch"),
    REMOTE_NAME: fact("git-remote"),
    REMOTE_BRANCH: fact("git-remote-branch"),
    REMOTE_URL: fact("git-remote-address"),
    ACTION: fact("p10k-git-action"),
    TAG: fact("git-tag"),
    STASHES: fact("git-stashes"),
    NUM_STAGED_NEW: runtimeValue(withNamed(call("git-count"), { staged: "ACR" })),
    NUM_STAGED_DELETED: runtimeValue(withNamed(call("git-count"), { staged: "DR" })),
    NUM_UNSTAGED_DELETED: runtimeValue(withNamed(call("git-count"), { unstaged: "D" })),
  };
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [`VCS_STATUS_${name}`, value]));
}

function hostIcon(config: Config, scope: Scope): Text {
  const glyph = (name: string): Text => literal(config.icon(name, scope));
  const [listed, usual] = [config.list("VCS_GIT_REMOTE_ICONS"), glyph("VCS_GIT_ICON")];
  if (listed !== undefined)
    return firstCase(
      listed.flatMap((pattern, i) =>
        i % 2 === 0
          ? [
              [
                fits(config, fact("git-remote-address"), literal(pattern)),
                /^[A-Z_]+$/.test(listed[i + 1] ?? "") ? glyph(listed[i + 1]) : literal(listed[i + 1] ?? ""),
              ] as const,
            ]
          : [],
      ),
    );
  const site = call("p10k-git-site");
  const cases = Object.entries(SITE_ICONS.rows).map(([key, name]) => [sameText(site, key), glyph(name)] as const);
  return (
    libraryIcon(config, SITE_ICONS, site, () => scope) ??
    firstCase([...cases.filter(([, icon]) => constant(icon) !== constant(usual)), [true, usual]])
  );
}

function branchName(config: Config): Text {
  const [name, keep, least] = [
    call("zsh-branch"),
    config.number("VCS_SHORTEN_LENGTH", -1),
    config.number("VCS_SHORTEN_MIN_LENGTH", -1),
  ];
  const way = config.get("VCS_SHORTEN_STRATEGY") ?? "";
  const isLong =
    keep >= 0 &&
    least >= 0 &&
    /^truncate_(?:middle|from_right)$/.test(way) &&
    gt(call("length", name), Math.max(keep, least));
  const end = way === "truncate_middle" ? runtimeValue(call("take-last", name, keep)) : [];
  return ifElse(
    isLong,
    [...runtimeValue(call("take", name, keep)), ...literal(config.text("VCS_SHORTEN_DELIMITER", "…")), ...end],
    runtimeValue(name),
  );
}

/** What it shows where the config has no formatter of its own. */
function usualContent(config: Config, state: string, has: (hook: string) => boolean): Text {
  const icon = (name: string): Text => literal(config.icon(`VCS_${name}_ICON`, ["vcs", state]));
  const piece = (test: Test, name: string, ...parts: Text[]): Text => {
    const setting =
      config.get(`VCS_${state}_${name}FORMAT_FOREGROUND`) ??
      config.get(`VCS_${name}FORMAT_FOREGROUND`) ??
      (name === "ACTION" ? "1" : undefined);
    const colour =
      setting === undefined
        ? config.colour("FOREGROUND", ["vcs", state], config.dark)
        : config.colour("-", [], setting);
    return ifElse(test, [restyle("text", colour), ...parts.flat()]);
  };
  const space = literal(" ");
  const counted = (name: Counted, style: string, hook = true): Text =>
    piece(hook && COUNTS[name], style, space, icon(style), limitOf(config, name) === 1 ? [] : countOf(config, name));
  const [branch, remote, action] = [call("zsh-branch"), call("git-remote-branch"), call("p10k-git-action")];
  const showsCommit = config.isOn("SHOW_CHANGESET");
  const commit = runtimeValue(
    call("or", call("take", call("git-hash"), config.number("CHANGESET_HASH_LENGTH", 8)), "HEAD"),
  );
  return [
    ...piece(any(showsCommit, not(branch)), "COMMIT", icon("COMMIT"), commit),
    ...piece(
      branch,
      "BRANCH",
      showsCommit ? space : [],
      config.isOn("HIDE_BRANCH_ICON") ? [] : icon("BRANCH"),
      branchName(config),
    ),
    ...piece(
      has("git-tagname") && !config.isOn("VCS_HIDE_TAGS") && call("git-tag"),
      "TAG",
      space,
      icon("TAG"),
      fact("git-tag"),
    ),
    ...ifElse(action, piece(true, "ACTION", literal(" | "), runtimeValue(action)), [
      ...piece(
        has("git-remotebranch") && all(remote, not(sameText(remote, branch))),
        "REMOTE_BRANCH",
        space,
        icon("REMOTE_BRANCH"),
        runtimeValue(remote),
      ),
      ...piece(any(COUNTS.STAGED, COUNTS.UNSTAGED, has("git-untracked") && COUNTS.UNTRACKED), "DIRTY", icon("DIRTY")),
      ...counted("STAGED", "STAGED"),
      ...counted("UNSTAGED", "UNSTAGED"),
      ...counted("UNTRACKED", "UNTRACKED", has("git-untracked")),
      ...counted("COMMITS_BEHIND", "INCOMING_CHANGES", has("git-aheadbehind")),
      ...counted("COMMITS_AHEAD", "OUTGOING_CHANGES", has("git-aheadbehind")),
      ...piece(has("git-stash") && call("git-stashes"), "STASH", space, icon("STASH"), fact("git-stashes")),
    ]),
  ];
}

export const git: Maker = (config) => {
  const [hooks, backends] = [config.list("VCS_GIT_HOOKS"), config.list("VCS_BACKENDS") ?? ["git"]];
  const hasFormatter = config.isOn("VCS_DISABLE_GITSTATUS_FORMATTING");
  const has = (hook: string): boolean => hasFormatter || (hooks?.includes(hook) ?? true);
  for (const other of backends) if (other !== "git") config.shell.leaveOut(`the backend ${other} of vcs`);
  if (
    [...config.shell.session.functions.values()].some(
      ({ body, file }) => !file.includes("gitstatus") && body.includes("STATUS_PUSH_COMMITS"),
    )
  )
    config.shell.leaveOut("the count of commits to push, where that goes to another remote,");
  const sees = has("vcs-detect-changes");
  const look = (test: Test, state: string, bg: string): Look => ({
    test,
    state,
    bg,
    text: config.dark,
    icon: (scope) => (sees ? hostIcon(config, scope) : []),
    content: hasFormatter ? [] : usualContent(config, state, has),
  });
  const hidden = config.get("VCS_DISABLED_WORKDIR_PATTERN");
  return {
    shown: all(
      backends.includes("git"),
      call("p10k-in-repository"),
      not(hidden ? pathFits(config, "git-root", hidden) : false),
    ),
    variables: variablesOf(config),
    looks: [
      look(call("git-stale"), "LOADING", "8"),
      look(sees && config.isOn("VCS_CONFLICTED_STATE") && COUNTS.CONFLICTED, "CONFLICTED", "3"),
      look(sees && any(call("git-staged"), COUNTS.UNSTAGED), "MODIFIED", "3"),
      look(sees && has("git-untracked") && COUNTS.UNTRACKED, "UNTRACKED", "2"),
      look(true, "CLEAN", "2"),
    ],
  };
};
