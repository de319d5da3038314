// Makes the private workspace through which jj sees a repository.
//
// Even `jj log` writes: a merged tree, a missing index. So each folder that it writes to is subline's own, and holds links
// to the repository's files; and its git store is an empty one that borrows the real objects.
import { hashOf } from "../../cache/hash";
import { Store } from "../../cache/store";
import { gitFoldersAt } from "../../git/discover";
import { lastValue, MAX_CONFIG_BYTES, parseConfig } from "../../git/formats/config";
import { files } from "../../system";
import { encode } from "../../system/bytes";
import type { Environment } from "../../system/environment";
import { makeFolders, readText, removeTree, replaceFile } from "../../system/io";
import { parentOf, under } from "../../system/paths";
import type { Entry } from "../../system/types";
import type { Workspace } from "./config";

/** A larger folder is linked as a whole. */
const MAX_ENTRIES = 50_000;
const MAX_DEPTH = 2;

/** Other shells make the same links at the same moment, when all their prompts follow one operation. */
function link(target: string, path: string): boolean {
  const isMade = (): boolean => files.readLink(path) === target;
  if (isMade() || files.makeLink(target, path) || isMade()) return true;
  removeTree(path);
  return files.makeLink(target, path) || isMade();
}

function write(path: string, text: string): boolean {
  return readText(path, MAX_CONFIG_BYTES) === text || (makeFolders(parentOf(path)) && replaceFile(path, encode(text)));
}

/** Brings `copy` up to date, so that each operation costs a few links. */
function mirror(source: string, copy: string, depth = 0): boolean {
  const entries = files.list(source, MAX_ENTRIES) ?? [];
  if (entries.length >= MAX_ENTRIES) return link(source, copy);
  if (files.lstat(copy)?.kind === "link") files.remove(copy);
  const surplus = new Set(files.list(copy, 2 * MAX_ENTRIES)?.map(({ name }) => name));
  const add = ({ name, isFolder }: Entry): boolean => {
    const isThere = surplus.delete(name);
    if (isFolder && depth < MAX_DEPTH) return mirror(`${source}/${name}`, `${copy}/${name}`, depth + 1);
    return isThere || link(`${source}/${name}`, `${copy}/${name}`);
  };
  if (!makeFolders(copy) || !entries.every(add)) return false;
  for (const name of surplus) removeTree(`${copy}/${name}`);
  return true;
}

function borrowGitStore(store: string, copy: string): boolean {
  const gitDir = gitFoldersAt(under(store, readText(`${store}/git_target`, 4096)?.trim() ?? "git"))?.commonDir;
  if (gitDir === undefined) return false;
  const config = parseConfig(readText(`${gitDir}/config`, MAX_CONFIG_BYTES) ?? "") ?? [];
  const format =
    lastValue(config, "extensions.objectformat") === "sha256" ? "[extensions]\nobjectformat = sha256\n" : "";
  return (
    write(`${copy}/git_target`, "git") &&
    write(`${copy}/git/config`, `[core]\nrepositoryformatversion = 1\nbare = true\n${format}`) &&
    write(`${copy}/git/HEAD`, "ref: refs/heads/none\n") &&
    write(`${copy}/git/objects/info/alternates`, `${copy}/git/borrowed\n`) &&
    link(`${gitDir}/objects`, `${copy}/git/borrowed`) &&
    link(`${gitDir}/shallow`, `${copy}/git/shallow`) &&
    makeFolders(`${copy}/git/refs`)
  );
}

/** Gives the workspace and the folder of its config files; null if they cannot be made. */
export function privateWorkspace(
  { root, repository }: Workspace,
  configs: readonly string[],
  environment: Environment,
): { root: string; config: string } | null {
  const store = new Store(environment);
  const folder = `${store.folder}/sealed/jujutsu-${hashOf(`${root}\0${repository}`)}`;
  const copy = `${folder}/.jj/repo`;
  const config = `${folder}/config-${hashOf(configs.join("\0"))}`;
  const isMade =
    store.prepare() &&
    makeFolders(config) &&
    configs.every((text, i) => write(`${config}/${1000 + i}.toml`, text)) &&
    ["index", "op_heads", "store/extra"].every((name) => mirror(`${repository}/${name}`, `${copy}/${name}`)) &&
    // With `--at-op` and `--ignore-working-copy`, jj only reads these.
    ["op_store", "submodule_store", "store/type"].every((name) => link(`${repository}/${name}`, `${copy}/${name}`)) &&
    link(`${root}/.jj/working_copy`, `${folder}/.jj/working_copy`) &&
    borrowGitStore(`${repository}/store`, `${copy}/store`);
  return isMade ? { root: folder, config } : null;
}
