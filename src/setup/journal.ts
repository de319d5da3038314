// Makes the changes of a set-up, and keeps what it takes to undo them.
//
// Each run has a numbered folder in the state folder, with a copy of each file as it was, and `changes.json`.
import { ScriptError } from "../load/choice";
import { visible } from "../render/visible";
import { files } from "../system";
import { encode } from "../system/bytes";
import type { Environment } from "../system/environment";
import { rewrite } from "../system/interactive";
import { baseFolder, makeFolders, removeTree, writeNew } from "../system/io";
import { nameOf, parentOf } from "../system/paths";
import { reverted } from "./edits";
import { type Change, textOf } from "./plan";

const VERSION = 1;

const journalFolder = (environment: Environment): string =>
  `${baseFolder(environment, "XDG_STATE_HOME", ".local/state")}/subline/setup`;

/** A set-up of an earlier release that failed may have left a folder with no record. */
function lastRun(environment: Environment, isWanted = (_folder: string): boolean => true): number {
  const numbers = (files.list(journalFolder(environment), 100_000) ?? []).map(({ name }) => Number(name) || 0);
  return Math.max(0, ...numbers.filter((number) => isWanted(`${journalFolder(environment)}/${number}`)));
}

function write(path: string, text: string | null): void {
  if (text === null) {
    // Through a link that led nowhere, the link stays.
    files.remove(files.realPath(path) ?? path);
    return;
  }
  makeFolders(parentOf(path));
  const reason = rewrite(path, encode(text));
  if (reason !== null) throw new ScriptError(visible(`cannot write ${path} (${reason})`));
}

/** Gives the folder of the backup. If a file cannot be written, the others are put back. */
export function apply(changes: readonly Change[], environment: Environment): string {
  for (const { path, before } of changes)
    if (textOf(path) !== before) throw new ScriptError(visible(`${path} has just changed; run subline setup again`));
  const folder = `${journalFolder(environment)}/${lastRun(environment) + 1}`;
  const isKept =
    makeFolders(folder) &&
    changes.every(({ path, before }) => before === null || writeNew(`${folder}/${nameOf(path)}`, encode(before))) &&
    writeNew(`${folder}/changes.json`, encode(JSON.stringify({ version: VERSION, changes })));
  if (!isKept) removeTree(folder);
  if (!isKept) throw new ScriptError(visible(`cannot keep a backup in ${folder}, so nothing was changed`));
  try {
    for (const { path, after } of changes) write(path, after);
  } catch (error) {
    for (const { path, before } of changes) if (textOf(path) !== before) write(path, before);
    removeTree(folder);
    throw error;
  }
  return folder;
}

/** The file without the change. What the user has written since stays; undefined if that cannot be told apart. */
function without({ before, after, edits }: Change, now: string | null): string | null | undefined {
  if (now === after || now === before) return before;
  return now === null || edits.length === 0 ? undefined : reverted(now, edits);
}

/** Takes back the last set-up, and gives a line about each file. */
export function undo(environment: Environment): string[] {
  const folder = `${journalFolder(environment)}/${lastRun(environment, (run) => !files.isMissing(`${run}/changes.json`))}`;
  const text = textOf(`${folder}/changes.json`);
  if (text === null) throw new ScriptError("there is no set-up to undo");
  let record: { version?: number; changes: Change[] };
  try {
    record = JSON.parse(text);
  } catch {
    record = { changes: [] };
  }
  if (record.version !== VERSION)
    throw new ScriptError(visible(`cannot read the record in ${folder}; the backups are there`));
  let isWhole = true;
  const lines = record.changes.map((change) => {
    const restored = without(change, textOf(change.path));
    isWhole &&= restored !== undefined || change.before === null;
    if (restored === undefined) return `Left ${change.path} as it is, because you have changed it since`;
    write(change.path, restored);
    return `${restored === null ? "Removed" : "Restored"} ${change.path}`;
  });
  // A backup that was not used is still the only copy.
  const kept = `${folder}-kept-${Date.now()}`;
  if (isWhole) removeTree(folder);
  else files.rename(folder, kept);
  return isWhole ? lines : [...lines, `The earlier version is in ${kept}`];
}
