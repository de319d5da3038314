// Stands in for those of Oh My Zsh's functions that cannot be followed line by line.
import { constant, eachPiece, ifElse, isFilled, literal, runtimeValue, type Text } from "../evaluate/text";
import { all, call, type Expression, env, not, type Test } from "../tree/build";
import { expand } from "./run/expand";
import { line, printing } from "./run/output";
import type { Native, Shell } from "./run/shell";
import { parseQuoted } from "./syntax/parser";
import { unescaped } from "./syntax/words";

/** A theme's setting, with its backslashes read: Oh My Zsh prints it with `echo`. */
const setting = (shell: Shell, name: string): Text =>
  eachPiece(shell.text(`ZSH_THEME_${name}`), (content) => literal(unescaped(content)));
const isHidden = (what: string): Test => call("zsh-is-hidden", what);
const has = (letters: string): Expression => call("zsh-git-has", letters);

/** In the order in which they show. */
const MARKS = {
  BEHIND: call("git-behind"),
  AHEAD: call("git-ahead"),
  UNMERGED: call("git-conflicts"),
  STASHED: call("git-stashes"),
  DELETED: has(" D|D "),
  RENAMED: has("R "),
  MODIFIED: has("M |[MA ]M| T"),
  ADDED: has("A "),
  UNTRACKED: call("git-untracked"),
};

function dirtyMark(shell: Shell): Text {
  const ignoresUntracked = constant(shell.text("DISABLE_UNTRACKED_FILES_DIRTY")) === "true";
  const isDirty = ignoresUntracked ? has("[^?].") : call("git-dirty");
  return ifElse(
    all(not(isHidden("dirty")), isDirty),
    setting(shell, "GIT_PROMPT_DIRTY"),
    setting(shell, "GIT_PROMPT_CLEAN"),
  );
}

function themeDirtyMark(shell: Shell): Text {
  return isFromLibrary(shell, "parse_git_dirty") ? dirtyMark(shell) : expand(shell, parseQuoted("$(parse_git_dirty)"));
}

function gitInfo(shell: Shell): Text {
  const upstream = call("git-upstream");
  return ifElse(all(call("in-git-repo"), not(isHidden("info"))), [
    ...setting(shell, "GIT_PROMPT_PREFIX"),
    ...runtimeValue(call("zsh-git-head")),
    ...ifElse(all(shell.get("ZSH_THEME_GIT_SHOW_UPSTREAM") !== undefined, upstream), [
      ...literal(" -> "),
      ...runtimeValue(upstream),
    ]),
    ...themeDirtyMark(shell),
    ...setting(shell, "GIT_PROMPT_SUFFIX"),
  ]);
}

const gitStatus = (shell: Shell): Text =>
  ifElse(
    not(isHidden("status")),
    Object.entries(MARKS).flatMap(([name, test]) => ifElse(test, setting(shell, `GIT_PROMPT_${name}`))),
  );

function rvm(shell: Shell): Text {
  const ruby = call("match", env("GEM_HOME"), "/\\.?rvm/gems/(.+)");
  return ifElse(ruby, [
    ...setting(shell, "RUBY_PROMPT_PREFIX"),
    ...runtimeValue(ruby),
    ...setting(shell, "RUBY_PROMPT_SUFFIX"),
  ]);
}

function nvm(shell: Shell): Text {
  const node = runtimeValue(call("or", call("match", env("NVM_BIN"), "/v([^/]+)/bin$"), "system"));
  return ifElse(shell.session.functions.has("nvm"), [
    ...setting(shell, "NVM_PROMPT_PREFIX"),
    ...node,
    ...setting(shell, "NVM_PROMPT_SUFFIX"),
  ]);
}

const LIBRARY: Readonly<Record<string, (shell: Shell) => Text>> = {
  git_prompt_info: gitInfo,
  _omz_git_prompt_info: gitInfo,
  git_prompt_status: gitStatus,
  _omz_git_prompt_status: gitStatus,
  parse_git_dirty: dirtyMark,
  git_current_branch: () => runtimeValue(call("or", call("zsh-branch"), call("git-short-hash"))),
  rvm_prompt_info: rvm,
  nvm_prompt_info: nvm,
};

/** Whether the function is still Oh My Zsh's. A theme may have redefined it. */
const isFromLibrary = (shell: Shell, name: string): boolean =>
  /\/lib\/\w+\.zsh$/.test(shell.session.functions.get(name)?.file ?? "");

export const NATIVES: Readonly<Record<string, Native>> = Object.fromEntries(
  Object.entries(LIBRARY).map(([name, textOf]): [string, Native] => [
    name,
    (shell) => {
      const output = isFromLibrary(shell, name) ? textOf(shell) : null;
      if (output === null) return null;
      const ok = name === "rvm_prompt_info" ? isFilled(output) : true;
      return printing(ifElse(isFilled(output), line(output)), ok);
    },
  ]),
);
