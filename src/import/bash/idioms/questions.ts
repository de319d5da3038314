// The git pipelines by which prompts ask for the branch, and whether the tree is dirty.

import { constant, eachForm, ifElse, known, literal, opaque, type Text } from "../../evaluate/text";
import { Untranslatable } from "../../translator";
import { any, call, not, sameText, type Test } from "../../tree/build";
import { decide } from "../../tree/simplify";
import { git } from "../../zsh/run/git";
import { line } from "../../zsh/run/output";
import { currentBranchThrough, type Filter, filterOf, lineThrough } from "./filters";

export interface Answer {
  readonly output: Text;
  /** Whether it succeeds. Null if that is not known, as for a pipeline, where it depends on `pipefail`. */
  readonly ok: Test | null;
}

export const LISTED_BRANCH = "bash-listed-branch";

/** Stands for the last line of `git status` in a tree that has changes. */
export const LAST_LINE_OF_CHANGES = "the last line of git status";

/** The commands of zsh's table that tell the branch, or whether the tree is dirty. */
const SHARED = /^(?:rev-parse|symbolic-ref|describe|status|branch --show-current$|diff(?: --no-ext-diff| --quiet)+$)/;

function lastLineOfStatus(): Text {
  const hidesUntracked = sameText(call("git-setting", "status.showUntrackedFiles"), "no");
  const advice = ifElse(
    call("git-commit"),
    ifElse(hidesUntracked, literal(" (use -u to show untracked files)"), literal(", working tree clean")),
    literal(' (create/copy files and use "git add" to track)'),
  );
  // A merge can be committed even if it changes nothing.
  const isClean = not(any(call("git-dirty"), sameText(call("git-state"), "merge")));
  const lastLine = ifElse(isClean, [...literal("nothing to commit"), ...advice], opaque(LAST_LINE_OF_CHANGES, null));
  return ifElse(call("in-work-tree"), line(lastLine));
}

/** The output is one line or none, or a listing, of which only the first or last line may be taken. */
function through(filters: readonly Filter[], output: Text): Text {
  const filtered = (pieces: Text): Text => {
    const form = decide(pieces);
    if (form.length === 0) return [];
    const end = constant(form.slice(-1)) ?? "";
    if (!end.endsWith("\n")) throw new Untranslatable("a filter on such input");
    const input = [...form.slice(0, -1), ...literal(end.slice(0, -1))];
    return line(filters.reduce((text, filter) => lineThrough(filter, text), input as Text));
  };
  return filters.length === 0 ? output : eachForm(output, filtered, ifElse);
}

/** `commands` has the words of each command in the pipeline, of which the first is git. Throws `Untranslatable`. */
export function answerTo([first, ...commands]: readonly (readonly Text[])[]): Answer {
  const words = first.slice(1).map((word) => known(word, "an argument of git"));
  const question = words.filter((word) => word !== "--no-optional-locks").join(" ");
  const filters = commands.map(filterOf);
  if (/^branch(?: --no-color| --color=never| --list)*$/.test(question) && filters.length > 0) {
    const { line: current, rest } = currentBranchThrough(filters, call(LISTED_BRANCH));
    const shown = rest.reduce((text, filter) => lineThrough(filter, text), current);
    return { output: ifElse(call("git-commit"), line(shown)), ok: null };
  }
  if (question === "status" && filters.length === 1 && /^tail\t-(?:n\t?)?1$/.test(filters[0].spelling))
    return { output: lastLineOfStatus(), ok: null };
  const result = SHARED.test(question) || question === "branch" ? git({ path: [] }, words) : null;
  if (result === null) throw new Untranslatable("this use of git");
  return { output: through(filters, result.output), ok: filters.length === 0 ? result.ok : null };
}
