// Stands in for those of Oh My Zsh's functions that cannot be followed line by line, and for agnoster's segments.
import { all, call, type Expression, env, not, type Test } from "../tree/build";
import { opposite } from "../tree/logic";
import { restyle } from "../tree/outline";
import { chosen, constant, data, eachPiece, isFilled, type Text, typed } from "../tree/text";
import { matches } from "./patterns";
import { expand } from "./run/expand";
import { line, printing } from "./run/output";
import { isProgram, type Native, type Shell, scalar } from "./run/shell";
import { parseQuoted } from "./syntax/parser";
import { unescaped } from "./syntax/words";

/** These functions print their settings with `echo`. */
const setting = (shell: Shell, name: string): Text =>
  eachPiece(shell.text(`ZSH_THEME_${name}`), (content) => typed(unescaped(content)));
const isHidden = (what: string): Test => call("zsh-hides", what);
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
  const ignoresNew = constant(shell.text("DISABLE_UNTRACKED_FILES_DIRTY")) === "true";
  const isDirty = ignoresNew ? has("[^?].") : call("git-dirty");
  return chosen(
    all(not(isHidden("dirty")), isDirty),
    setting(shell, "GIT_PROMPT_DIRTY"),
    setting(shell, "GIT_PROMPT_CLEAN"),
  );
}

function ownDirtyMark(shell: Shell): Text {
  return isFromLibrary(shell, "parse_git_dirty") ? dirtyMark(shell) : expand(shell, parseQuoted("$(parse_git_dirty)"));
}

function gitInfo(shell: Shell): Text {
  const upstream = call("git-upstream");
  return chosen(all(call("in-git-repo"), not(isHidden("info"))), [
    ...setting(shell, "GIT_PROMPT_PREFIX"),
    ...data(call("zsh-git-head")),
    ...chosen(all(shell.get("ZSH_THEME_GIT_SHOW_UPSTREAM") !== undefined, upstream), [
      ...typed(" -> "),
      ...data(upstream),
    ]),
    ...ownDirtyMark(shell),
    ...setting(shell, "GIT_PROMPT_SUFFIX"),
  ]);
}

const gitStatus = (shell: Shell): Text =>
  chosen(
    not(isHidden("status")),
    Object.entries(MARKS).flatMap(([name, test]) => chosen(test, setting(shell, `GIT_PROMPT_${name}`))),
  );

function rvm(shell: Shell): Text {
  const ruby = call("match", env("GEM_HOME"), "/\\.?rvm/gems/(.+)");
  return chosen(ruby, [
    ...setting(shell, "RUBY_PROMPT_PREFIX"),
    ...data(ruby),
    ...setting(shell, "RUBY_PROMPT_SUFFIX"),
  ]);
}

function nvm(shell: Shell): Text {
  const node = data(call("or", call("match", env("NVM_BIN"), "/v([^/]+)/bin$"), "system"));
  return chosen(shell.session.functions.has("nvm"), [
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
  git_current_branch: () => data(call("or", call("zsh-branch"), call("git-commit"))),
  rvm_prompt_info: rvm,
  nvm_prompt_info: nvm,
};

/** A theme may have put a function of its own under the name. */
const isFromLibrary = (shell: Shell, name: string): boolean =>
  /\/lib\/\w+\.zsh$/.test(shell.session.functions.get(name)?.file ?? "");

const isAgnoster = ({ session }: Shell): boolean =>
  ["prompt_segment", "prompt_end"].every((name) =>
    /CURRENT_BG[\s\S]*SEGMENT_SEPARATOR/.test(session.functions.get(name)?.body ?? ""),
  );

const colour = (letter: string, name: Text): Text =>
  chosen(isFilled(name), [...typed(`%${letter}{`), ...name, ...typed("}")], typed(`%${letter.toLowerCase()}`));

/** Where agnoster names the last segment's colour, the script takes that of the text before. */
const arrow = (shell: Shell, bg: Text): Text => [
  restyle("bg", "previous-bg"),
  ...typed(" "),
  restyle("text", "previous-bg"),
  ...colour("K", bg),
  ...shell.text("SEGMENT_SEPARATOR"),
];

const AGNOSTER: Readonly<Record<string, Native>> = {
  prompt_segment(shell, [bg = [], text = [], content = []]) {
    const last = shell.text("CURRENT_BG");
    const isNew = all(opposite(matches(last, typed("NONE"))), opposite(matches(last, bg)));
    shell.set("CURRENT_BG", scalar(bg));
    return printing([
      ...chosen(isNew, arrow(shell, bg)),
      ...colour("K", bg),
      ...colour("F", text),
      ...typed(" "),
      ...content,
    ]);
  },
  prompt_end: (shell) => printing([...arrow(shell, []), ...typed("%f")]),
  ...Object.fromEntries(
    ["hg", "bzr"].map((tool): [string, Native] => [
      `prompt_${tool}`,
      (shell) => {
        if (isProgram(shell, tool)) shell.note(`agnoster's segment for ${tool}, which runs it in the project,`);
        return printing([]);
      },
    ]),
  ),
};

export const NATIVES: Readonly<Record<string, Native>> = Object.fromEntries([
  ...Object.entries(LIBRARY).map(([name, textOf]): [string, Native] => [
    name,
    (shell) => {
      const output = isFromLibrary(shell, name) ? textOf(shell) : null;
      return output && printing(chosen(isFilled(output), line(output)), name !== "rvm_prompt_info" || isFilled(output));
    },
  ]),
  ...Object.entries(AGNOSTER).map(([name, native]): [string, Native] => [
    name,
    (shell, ...rest) => (isAgnoster(shell) ? native(shell, ...rest) : null),
  ]),
]);
