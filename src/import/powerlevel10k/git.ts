// Powerlevel10k's segment for git.

import { NUMBER } from "../../../vm/builtins/gives";
import { constant, fact, filledValue, firstCase, ifElse, literal, runtimeValue, type Text } from "../evaluate/text";
import { all, any, call, type Expression, gt, not, sameText, type Test } from "../tree/build";
import { giving } from "../tree/kinds";
import { restyle } from "../tree/outline";
import { type Config, inRowsOf, type Scope, scriptColour } from "./config";
import { libraryIcon, SITE_ICONS } from "./icon-tables";
import { fits, pathFits } from "./patterns";
import { type Look, lookOf, type Maker, type Variables } from "./segment";

const BRANCH = call("zsh-branch");
const COUNTS = {
  STAGED: giving(NUMBER, call("p10k-staged")),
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

function variablesOf(config: Config): Variables {
  const changes = (["STAGED", "UNSTAGED", "UNTRACKED", "CONFLICTED"] as const).flatMap((name) => [
    [`VCS_STATUS_NUM_${name}`, countOf(config, name)],
    [`VCS_STATUS_HAS_${name}`, ifElse(COUNTS[name], literal("1"), literal("0"))],
  ]);
  return {
    ...Object.fromEntries(changes),
    VCS_STATUS_COMMITS_AHEAD: countOf(config, "COMMITS_AHEAD"),
    VCS_STATUS_COMMITS_BEHIND: countOf(config, "COMMITS_BEHIND"),
    VCS_STATUS_PUSH_COMMITS_AHEAD: runtimeValue(giving(NUMBER, call("p10k-push-ahead"))),
    VCS_STATUS_PUSH_COMMITS_BEHIND: runtimeValue(giving(NUMBER, call("p10k-push-behind"))),
    VCS_STATUS_RESULT: literal("ok-sync"),
    VCS_STATUS_WORKDIR: call("git-root"),
    VCS_STATUS_COMMIT: call("git-hash"),
    VCS_STATUS_COMMIT_SUMMARY: call("git-subject"),
    VCS_STATUS_LOCAL_BRANCH: BRANCH,
    VCS_STATUS_REMOTE_NAME: call("git-remote"),
    VCS_STATUS_REMOTE_BRANCH: call("git-remote-branch"),
    VCS_STATUS_REMOTE_URL: call("git-remote-address"),
    VCS_STATUS_ACTION: call("p10k-git-action"),
    VCS_STATUS_TAG: call("git-tag"),
    VCS_STATUS_STASHES: call("git-stashes"),
    VCS_STATUS_NUM_STAGED_NEW: giving(NUMBER, call("p10k-staged-new")),
    VCS_STATUS_NUM_STAGED_DELETED: giving(NUMBER, call("p10k-staged-deleted")),
    VCS_STATUS_NUM_UNSTAGED_DELETED: giving(NUMBER, call("p10k-unstaged-deleted")),
  };
}

function siteIcon(config: Config, scope: Scope): Text {
  const glyph = (setting: string): Text => literal(config.icon(setting, scope));
  const listed = config.list("VCS_GIT_REMOTE_ICONS");
  if (listed !== undefined) {
    const isAt = (pattern: string): Test => fits(config, fact("git-remote-address"), pattern);
    const iconOf = (word = ""): Text => (/^[A-Z_]+$/.test(word) ? glyph(word) : literal(word));
    return firstCase(inRowsOf(2, listed).map(([pattern, word]) => [isAt(pattern), iconOf(word)]));
  }
  const site = call("p10k-git-site");
  const usual = glyph(SITE_ICONS.settings.DEFAULT);
  const cases = Object.entries(SITE_ICONS.settings)
    .map(([key, setting]) => [sameText(site, key), glyph(setting)] as const)
    .filter(([, icon]) => constant(icon) !== constant(usual));
  return libraryIcon(config, SITE_ICONS, site, () => scope) ?? firstCase([...cases, [true, usual]]);
}

function branchName(config: Config): Text {
  const keep = config.number("VCS_SHORTEN_LENGTH", -1);
  const least = config.number("VCS_SHORTEN_MIN_LENGTH", -1);
  const strategy = config.get("VCS_SHORTEN_STRATEGY") ?? "";
  if (keep < 0 || least < 0 || !/^truncate_(?:middle|from_right)$/.test(strategy)) return runtimeValue(BRANCH);
  const cut = literal(config.text("VCS_SHORTEN_DELIMITER", "…"));
  const ending = strategy === "truncate_middle" ? fact("take-last", BRANCH, keep) : [];
  const isLong = gt(call("length", BRANCH), Math.max(keep, least));
  return ifElse(isLong, [...fact("take", BRANCH, keep), ...cut, ...ending], runtimeValue(BRANCH));
}

/** What it shows where the config has no formatter of its own. */
function usualContent(config: Config, state: string, hasHook: (hook: string) => boolean): Text {
  const icon = (name: string): Text => literal(config.icon(`VCS_${name}_ICON`, ["vcs", state]));
  const spacedIcon = (name: string): Text => [...literal(" "), ...icon(name)];
  const field = (test: Test, name: string, ...parts: Text[]): Text => {
    const setting = config.get(`${name}FORMAT_FOREGROUND`, ["vcs", state]) ?? (name === "ACTION" ? "1" : undefined);
    const colour = setting === undefined ? config.colour("FOREGROUND", ["vcs", state], "dark") : scriptColour(setting);
    return ifElse(test, [restyle("text", colour), ...parts.flat()]);
  };
  const counted = (count: Counted, name: string, isOn = true): Text =>
    field(isOn && COUNTS[count], name, spacedIcon(name), limitOf(config, count) === 1 ? [] : countOf(config, count));
  const labelled = (isOn: boolean, name: string, value: Expression): Text =>
    field(isOn && value, name, spacedIcon(name), runtimeValue(value));

  const showsCommit = config.isOn("SHOW_CHANGESET");
  const commit = filledValue(call("p10k-commit", config.number("CHANGESET_HASH_LENGTH", 8)));
  const branchIcon = config.isOn("HIDE_BRANCH_ICON") ? [] : icon("BRANCH");
  const action = call("p10k-git-action");
  const isDirty = any(COUNTS.STAGED, COUNTS.UNSTAGED, hasHook("git-untracked") && COUNTS.UNTRACKED);
  return [
    ...field(any(showsCommit, not(BRANCH)), "COMMIT", icon("COMMIT"), commit),
    ...field(BRANCH, "BRANCH", literal(showsCommit ? " " : ""), branchIcon, branchName(config)),
    ...labelled(hasHook("git-tagname") && !config.isOn("VCS_HIDE_TAGS"), "TAG", call("git-tag")),
    ...ifElse(action, field(true, "ACTION", literal(" | "), runtimeValue(action)), [
      ...labelled(hasHook("git-remotebranch"), "REMOTE_BRANCH", call("p10k-other-remote-branch")),
      ...field(isDirty, "DIRTY", icon("DIRTY")),
      ...counted("STAGED", "STAGED"),
      ...counted("UNSTAGED", "UNSTAGED"),
      ...counted("UNTRACKED", "UNTRACKED", hasHook("git-untracked")),
      ...counted("COMMITS_BEHIND", "INCOMING_CHANGES", hasHook("git-aheadbehind")),
      ...counted("COMMITS_AHEAD", "OUTGOING_CHANGES", hasHook("git-aheadbehind")),
      ...labelled(hasHook("git-stash"), "STASH", call("git-stashes")),
    ]),
  ];
}

export const git: Maker = (config) => {
  const { shell } = config;
  const backends = config.list("VCS_BACKENDS") ?? ["git"];
  for (const backend of backends) if (backend !== "git") shell.leaveOut(`the backend ${backend} of vcs`);

  const hasFormatter = config.isOn("VCS_DISABLE_GITSTATUS_FORMATTING");
  const hasHook = (hook: string): boolean => hasFormatter || (config.list("VCS_GIT_HOOKS")?.includes(hook) ?? true);
  const seesChanges = hasHook("vcs-detect-changes");
  const look = (test: Test, state: string, bg: string): Look => ({
    ...lookOf(`${bg} dark`, "", hasFormatter ? [] : usualContent(config, state, hasHook)),
    test,
    state,
    icon: seesChanges ? siteIcon(config, ["vcs", state]) : [],
  });
  const looks = [
    look(call("git-stale"), "LOADING", "8"),
    look(seesChanges && config.isOn("VCS_CONFLICTED_STATE") && COUNTS.CONFLICTED, "CONFLICTED", "3"),
    look(seesChanges && any(call("git-staged"), COUNTS.UNSTAGED), "MODIFIED", "3"),
    look(seesChanges && hasHook("git-untracked") && COUNTS.UNTRACKED, "UNTRACKED", "2"),
    look(true, "CLEAN", "2"),
  ];
  const disabledIn = config.get("VCS_DISABLED_WORKDIR_PATTERN");
  const isDisabled = disabledIn ? pathFits(config, call("git-root"), disabledIn) : false;
  const shown = all(backends.includes("git"), call("p10k-in-repository"), not(isDisabled));
  return { shown, looks, variables: variablesOf(config) };
};
