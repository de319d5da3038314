// Finds a tag or another ref on a commit, from the repository's files. The tag is kept until a tag or HEAD changes.
import { hashOf } from "../cache/hash";
import { Store } from "../cache/store";
import { files } from "../system";
import { decode } from "../system/bytes";
import { readText, settledStamp } from "../system/io";
import { isObjectId, readLine } from "./discover";
import { Objects } from "./formats/objects";
import type { RefStorage } from "./formats/ref-storage";
import type { Refs } from "./formats/refs";
import { reftableRefs } from "./formats/reftable";

const MAX_TAGS = 100_000;
const MAX_PACKED = 64 * 1024 * 1024;
const MAX_CHAIN = 8;

export interface TagRef {
  readonly id: string;
  /** What it leads to in the end, where that is stored with it. */
  readonly peeled?: string;
}

function foldersFrom(top: string): string[] {
  const folders = [top];
  for (let i = 0; i < folders.length && folders.length < 1000; i++)
    folders.push(...(files.subfolders(folders[i]) ?? []).map((name) => `${folders[i]}/${name}`));
  return folders;
}

/** The refs in these folders, by their paths from the first. */
const looseNames = (folders: readonly string[]): string[] =>
  folders.flatMap((folder) =>
    (files.list(folder, MAX_TAGS) ?? [])
      .filter(({ name, isFolder }) => !isFolder && !name.endsWith(".lock"))
      .map(({ name }) => `${folder}/${name}`.slice(folders[0].length + 1)),
  );

function tagsInFiles(commonDir: string, folders: readonly string[]): Map<string, TagRef> {
  const tags = new Map<string, TagRef>();
  const packed = readText(`${commonDir}/packed-refs`, MAX_PACKED) ?? "";
  const isPeeled = /^#.* (?:fully-)?peeled /.test(packed.slice(0, 200));
  for (const [, id, name, peeled] of packed.matchAll(/^([\da-f]+) refs\/tags\/(.+)(?:\n\^([\da-f]+))?/gm))
    tags.set(name, { id, peeled: peeled ?? (isPeeled ? id : undefined) });
  for (const name of looseNames(folders)) {
    const id = readLine(`${folders[0]}/${name}`)?.trim();
    if (id !== undefined) tags.set(name, { id });
  }
  return tags;
}

/** When the tag was made, 0 for a lightweight one; null if it does not lead to the commit. */
function dateOn(commit: string, { id, peeled }: TagRef, objects: Objects): number | null {
  if (peeled !== undefined && peeled !== commit) return null;
  let target = id;
  let date = 0;
  for (let depth = 0; target !== commit && depth < MAX_CHAIN && isObjectId(target); depth++) {
    const text = decode(objects.read("tag", target) ?? new Uint8Array(0));
    target = /^object (\w+)/.exec(text)?.[1] ?? "";
    date ||= Number(/^tagger .*> (\d+) /m.exec(text)?.[1] ?? 1);
  }
  return target === commit || peeled === commit ? date : null;
}

export function tagOn(commit: string, { commonDir, format }: RefStorage, objectFolder: string, store: Store): string {
  const folders = foldersFrom(`${commonDir}/refs/tags`);
  const inputs = [`${commonDir}/packed-refs`, `${commonDir}/reftable`, ...folders];
  const state = hashOf([commit, ...inputs.map(settledStamp)].join("\0"));
  const entry = Store.name("tag", commonDir);
  const cached = store.readText(entry);
  if (cached?.startsWith(state)) return cached.slice(state.length);

  const tags =
    format === "reftable" ? reftableRefs(`${commonDir}/reftable`, "refs/tags/") : tagsInFiles(commonDir, folders);
  const objects = new Objects(objectFolder);
  let best = { name: "", date: -1 };
  for (const [name, ref] of tags) {
    const date = dateOn(commit, ref, objects) ?? -2;
    if (date > best.date || (date === best.date && name < best.name)) best = { name, date };
  }
  store.write(entry, state + best.name);
  return best.name;
}

/** The refs in one of git's folders that may lead to the commit, without `refs/`. */
function candidatesIn(folder: string, format: RefStorage["format"], commit: string): string[] {
  if (format === "reftable") return [...reftableRefs(`${folder}/reftable`, "refs/").keys()];
  const packed = readText(`${folder}/packed-refs`, MAX_PACKED) ?? "";
  const packedNames = [...packed.matchAll(new RegExp(`^${commit} refs/(.+)`, "gm"))].map(([, name]) => name);
  return [...packedNames, ...looseNames(foldersFrom(`${folder}/refs`))];
}

/** The first ref by name that leads to the commit and is no tag, without `refs/`. */
export function otherRefOn(commit: string, refs: Refs): string {
  const { commonDir, gitDir, format } = refs.storage;
  const names = [...new Set([commonDir, gitDir])].flatMap((folder) => candidatesIn(folder, format, commit));
  return names.sort().find((name) => !name.startsWith("tags/") && refs.resolve(`refs/${name}`) === commit) ?? "";
}
