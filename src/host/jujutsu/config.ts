// Gathers the config that jj would read for a workspace.
import { files } from "../../system";
import type { Environment } from "../../system/environment";
import { baseFolder, expandHome, homeOf, readText } from "../../system/io";
import { isAtOrBelow, withoutFinalSlash } from "../../system/paths";

const MAX_BYTES = 1024 * 1024;
const MAX_FILES = 256;
const VARIABLES = ["JJ_USER", "JJ_EMAIL", "JJ_OP_HOSTNAME", "JJ_TZ_OFFSET_MINS", "TZ"];
/** Matches a condition of `--when` that depends on where jj runs. `STRING` matches the strings in its list. */
const CONDITION = /\b(repositories|workspaces|environments)(\s*=\s*)\[((?:"[^"]*"|'[^']*'|#.*|[\s,])*)\]/g;
const STRING = /#.*|"([^"]*)"|'([^']*)'/g;

export interface Workspace {
  readonly root: string;
  /** Its `.jj/repo`, which a second workspace shares with the first. */
  readonly repository: string;
}

export interface JujutsuConfig {
  /** The files' texts in jj's order. Conditions on the path are settled already, since jj runs under another one. */
  readonly texts: readonly string[];
  /** The values of the variables that bear on it. */
  readonly variables: readonly (string | undefined)[];
}

/** A file, or the TOML files in a folder. */
function filesAt(path: string): string[] {
  const names = files.list(path, MAX_FILES)?.map(({ name }) => name);
  return (
    names
      ?.filter((name) => name.endsWith(".toml"))
      .sort()
      .map((name) => `${path}/${name}`) ?? [path]
  );
}

function configPaths({ root, repository }: Workspace, isTrusted: boolean, environment: Environment): string[] {
  const base = `${baseFolder(environment, "XDG_CONFIG_HOME", ".config")}/jj`;
  const usual = [
    "/etc/jj/config.toml",
    "/etc/jj/conf.d",
    `${homeOf(environment)}/.jjconfig.toml`,
    `${base}/config.toml`,
    `${base}/conf.d`,
  ];
  const userPaths = environment.find("JJ_CONFIG")?.split(":") ?? usual;
  if (!isTrusted) return userPaths;
  // Newer versions keep a repository's config among the user's, under an id.
  const localConfig = (legacyPath: string, idFile: string, folder: string): string => {
    const id = readText(idFile, 64)?.trim();
    return id === undefined ? legacyPath : `${base}/${folder}/${id}/config.toml`;
  };
  return [
    ...userPaths,
    localConfig(`${repository}/config.toml`, `${repository}/config-id`, "repos"),
    localConfig(`${root}/.jj/workspace-config.toml`, `${root}/.jj/workspace-config-id`, "workspaces"),
  ];
}

export function readJujutsuConfig(workspace: Workspace, isTrusted: boolean, environment: Environment): JujutsuConfig {
  const names = [...VARIABLES];
  const settle = (condition: string, key: string, equals: string, list: string): string => {
    const items = [...list.matchAll(STRING)].flatMap(([, double, single]) => double ?? single ?? []);
    if (key === "environments") {
      names.push(...items.map((item) => item.split("=")[0]));
      return condition;
    }
    const path = key === "workspaces" ? workspace.root : workspace.repository;
    const expanded = items.map((item) => withoutFinalSlash(expandHome(item, environment)));
    const holds = expanded.some((folder) => isAtOrBelow(path, files.realPath(folder) ?? folder));
    return `${key}${equals}${holds ? '["/"]' : "[]"}`;
  };
  const paths = configPaths(workspace, isTrusted, environment).flatMap(filesAt);
  const texts = paths.flatMap((path) => readText(path, MAX_BYTES)?.replace(CONDITION, settle) ?? []);
  return { texts, variables: names.map((name) => environment.find(name)) };
}
