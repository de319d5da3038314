// Finds where a repository keeps its refs, and in which format.
import { files } from "../../system";
import type { Environment } from "../../system/environment";
import { readText } from "../../system/io";
import { nameOf, under } from "../../system/paths";
import { type GitFolders, readHead } from "../discover";
import { lastValue, MAX_CONFIG_BYTES, parseConfig } from "./config";

/** The folders are the repository's own, unless an address such as `files:///store` names another. */
export interface RefStorage extends GitFolders {
  readonly format: "files" | "reftable" | "unknown";
  /** The file HEAD, as `readHead` gives it. */
  readonly head: string;
}

/** What the file HEAD holds with reftable, only to keep older gits away. */
const PLACEHOLDER = "ref: refs/heads/.invalid";

function configuredAddress(commonDir: string): string {
  const text = readText(`${commonDir}/config`, MAX_CONFIG_BYTES) ?? "";
  // Parsing is skipped for the usual config, which has no such setting.
  if (!text.toLowerCase().includes("refstorage")) return "";
  return lastValue(parseConfig(text) ?? [], "extensions.refstorage") ?? "";
}

export function refStorageOf({ gitDir, commonDir }: GitFolders, head: string, environment: Environment): RefStorage {
  const address = environment.get("GIT_REFERENCE_BACKEND") || configuredAddress(commonDir);
  const [name, path] = address === "" ? [head === PLACEHOLDER ? "reftable" : "files"] : address.split("://");
  const format = name === "files" || name === "reftable" ? name : "unknown";
  if (!path) return { gitDir, commonDir, format, head };
  const shared = files.realPath(under(commonDir, path)) ?? under(commonDir, path);
  const perWorktree = gitDir === commonDir ? shared : `${shared}/worktrees/${nameOf(gitDir)}`;
  return { gitDir: perWorktree, commonDir: shared, format, head: readHead(perWorktree) ?? PLACEHOLDER };
}
