// What the git commands that themes run would print, from subline's own facts.
import { all, any, call, concat, type Expression, eq, not, type Test, withNamed } from "../../tree/build";
import { chosen, constant, data, filledData, type Text, typed } from "../../tree/text";
import type { Result } from "./shell";

const fact = (name: string): Text => data(call(name));
const inRepository = call("in-git-repo");
const hasCommit = call("git-commit");
const upstream = call("git-upstream");
const changes = (letters: { staged?: string; unstaged?: string }): Expression => withNamed(call("git-count"), letters);

const gives = (ok: Test, output: Text): Result => ({ ok, output: chosen(ok, [...output, ...typed("\n")]) });
const filled = (value: Expression): Result => gives(value, data(value));
/** One line for each of so many things, whose names are not known. */
const listing = (ok: Test, count: Expression): Result => ({
  ok,
  output: gives(count, filledData(call("made-up-lines", count))).output,
});

function shortStatus(words: string): Result {
  const hidesNew = /-uno|--untracked-files=no/.test(words);
  const isDirty = hidesNew ? any(call("git-staged"), call("git-modified"), call("git-conflicts")) : call("git-dirty");
  const files = gives(
    isDirty,
    data(hidesNew ? call("zsh-lines-matching", call("zsh-git-status"), "^[^?]") : call("zsh-git-status")),
  );
  const position = call("zsh-git-position");
  const branch = concat("## ", call("git-branch"));
  const heading = [
    ...data(branch),
    ...chosen(upstream, data(concat("...", upstream))),
    ...chosen(position, data(concat(" [", position, "]"))),
  ];
  return {
    ok: call("in-work-tree"),
    output: [...gives(/ -s?b| --branch/.test(words) && inRepository, heading).output, ...files.output],
  };
}

function commitsBetween(words: string): Result {
  const count = call(/(?:@\{\w+\}|origin\/\S*)\.\./.test(words) ? "git-ahead" : "git-behind");
  return words.includes("--count") ? gives(upstream, data(count)) : listing(upstream, count);
}

function differences(words: string): Result {
  const [staged, modified] = [call("git-staged"), call("git-modified")];
  const sides = /--cached|--staged/.test(words) ? [staged] : words.includes("HEAD") ? [staged, modified] : [modified];
  // A conflict differs on either side.
  const counts = [...sides, call("git-conflicts")];
  return /--quiet|--exit-code/.test(words)
    ? { ok: all(inRepository, not(any(...counts))), output: [] }
    : listing(
        inRepository,
        counts.reduce((sum, own) => call("add", sum, own)),
      );
}

/** The first whose pattern fits. An argument that is known only at the prompt reads as `…`. */
const COMMANDS: readonly (readonly [RegExp, (words: string) => Result])[] = [
  [/^rev-parse --git-dir$/, () => gives(inRepository, fact("git-folder"))],
  [
    /^rev-parse --is-inside-work-tree$/,
    () => gives(inRepository, chosen(call("in-work-tree"), typed("true"), typed("false"))),
  ],
  [/^rev-parse --show-toplevel$/, () => gives(call("in-work-tree"), fact("git-root"))],
  [
    /^rev-parse --show-prefix$/,
    () =>
      gives(inRepository, data(call("strip-prefix", call("replace", concat(call("git-dir"), "/"), "//", "/"), "/"))),
  ],
  [/^rev-parse( --verify)? --short HEAD$/, () => filled(hasCommit)],
  [/^rev-parse( --verify)? HEAD$/, () => gives(hasCommit, fact("git-hash"))],
  [
    /^rev-parse --abbrev-ref HEAD$/,
    () => gives(hasCommit, chosen(call("git-detached"), typed("HEAD"), fact("git-branch"))),
  ],
  [
    /^rev-parse --verify refs\/stash$|^stash list$/,
    (words) => listing(words === "stash list" || call("git-stashes"), call("git-stashes")),
  ],
  [
    /^rev-parse .*@\{u\w*\}/,
    (words) => gives(upstream, [...typed(words.includes("--abbrev-ref") ? "" : "refs/remotes/"), ...data(upstream)]),
  ],
  [
    /^symbolic-ref( --short)? HEAD$/,
    (words) =>
      gives(call("zsh-branch"), [...typed(words.includes("--short") ? "" : "refs/heads/"), ...fact("zsh-branch")]),
  ],
  // Themes only look for the star.
  [
    /^branch( --no-color)?$/,
    () => ({ ...gives(hasCommit, [...typed("* "), ...fact("git-branch")]), ok: inRepository }),
  ],
  [/^branch --show-current$/, () => ({ ...filled(call("zsh-branch")), ok: inRepository })],
  [/^describe(?=.* --exact-match)( --tags| --exact-match| HEAD)+$/, () => filled(call("git-tag"))],
  [/^config( --get)? [\w.-]+$/, (words) => filled(call("git-setting", words.split(" ").at(-1) as string))],
  [/^status(?=.* (--porcelain|--short|-sb?)( |$))/, shortStatus],
  [
    /^(rev-list|log)( --count| --oneline)* ((@\{u\w*\}|origin\/…)\.\.(HEAD)?|(HEAD)?\.\.(@\{u\w*\}|origin\/…))$/,
    commitsBetween,
  ],
  [/^show-ref origin\/…$/, () => gives(all(upstream, eq(call("git-remote"), "origin")), fact("git-upstream"))],
  [
    /^ls-files(?=.* (--others?|-o)\b)(?=.* --exclude-standard)( -\S+)+$/,
    () => listing(inRepository, call("git-untracked")),
  ],
  [
    /^ls-files (-m|--modified)$/,
    () => listing(inRepository, call("add", changes({ unstaged: "MDT" }), call("git-conflicts"))),
  ],
  [/^diff(-index|-files)?(?=.* --(quiet|exit-code|name-only|name-status))( -\S*| HEAD)+$/, differences],
  [/^log(?=.* -(n ?)?1\b)( -1| -n ?1| --(pretty=)?(t?format[=:])?%at)+$/, () => gives(hasCommit, fact("git-time"))],
  [/^log(?=.* -(n ?)?1\b)( -1| -n ?1| --(pretty=)?(t?format[=:])?%s)+$/, () => gives(hasCommit, fact("git-subject"))],
];

/** Null for a command that subline has no facts for. */
export function git(args: readonly Text[]): Result | null {
  const words = args
    .map(
      (arg) =>
        constant(arg) ??
        arg
          .map((piece) => (piece.kind === "text" ? piece.text : "…"))
          .join("")
          .replace(/…+/g, "…"),
    )
    .join(" ")
    .replace(/^(?:-c \S+ |--no-\S+ )+/, "")
    .replace(/^((?:rev-parse|symbolic-ref).*) (?:-q|--quiet)\b/, "$1");
  return COMMANDS.find(([pattern]) => pattern.test(words))?.[1](words) ?? null;
}
