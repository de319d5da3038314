// Counts the lines that were added and removed since HEAD, in the files that a status names.
import { files } from "../system";
import { decode } from "../system/bytes";
import type { IndexFile } from "./formats/index-file";
import type { Status } from "./formats/status";
import { type Git, outputOf } from "./sealed/command";
import { writeExcerpt } from "./sealed/excerpt-file";
import type { Task } from "./sealed/task";

const MAX_NAMED_PATHS = 200;
/** By the length of an id. */
const EMPTY_TREE: Readonly<Record<number, string>> = {
  20: "4b825dc642cb6eb9a060e54bf8d69288fbee4904",
  32: "6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321",
};

/** Sets `status.lines`. With the index at hand, git need not read all of it. */
export function* countLines(git: Git, status: Status, index: IndexFile | null): Task<void> {
  const paths = new Set([...status.staged.keys(), ...status.modified.keys(), ...status.renameSources]);
  const lines = { added: 0, removed: 0 };
  status.lines = lines;
  if (paths.size === 0) return;
  const pathspecs = paths.size > MAX_NAMED_PATHS ? [] : [...paths].map((path) => `:(literal)${path}`);
  // Conflict markers are not the user's lines.
  const conflicts = [...status.conflicts].map((path) => `:(exclude,literal)${path}`);
  const excerpt =
    pathspecs.length > 0 && index !== null && !index.isSparse ? writeExcerpt(git, index, paths) : undefined;
  const options = ["--numstat", "-M", "--no-ext-diff", "--no-textconv", "--ignore-submodules=all"];
  try {
    const args = [
      "diff-index",
      ...options,
      status.head || EMPTY_TREE[git.idLength],
      "--",
      ...(pathspecs.length > 0 ? pathspecs : conflicts),
    ];
    const outcome = yield* git.run(args, {
      index: excerpt,
      skipsFilters: status.doubt !== "",
    });
    for (const [, added, removed] of decode(outputOf(outcome)).matchAll(/^(\d+)\t(\d+)\t/gm)) {
      lines.added += Number(added);
      lines.removed += Number(removed);
    }
  } finally {
    if (excerpt !== undefined) files.remove(excerpt);
  }
}
