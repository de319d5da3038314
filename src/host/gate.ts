// The one way to every fact that needs another process.
import type { GitStatus } from "../../vm/host";
import type { GitRepository } from "../git/repository";
import type { Command } from "../system/types";
import type { Note } from "./output";
import type { Tool } from "./tools";

/** Every fact that needs another process passes here. One gate waits; the other answers with what it has. */
export interface Gate {
  status(repository: GitRepository, note: Note): GitStatus;
  output(command: Command, note: Note): string;
  /** Only asked when the version is not in the cache. */
  version(tool: Tool, note: Note): string;
}

/** The longest that git or a tool may run in the background. */
export const BACKGROUND_TIMEOUT = 60_000;
export const MAX_TIMEOUT = 86_400_000;

/** SUBLINE_TIMEOUT, if it holds a number of milliseconds. */
export function timeoutOf(setting: string): number | null {
  const ms = setting.trim() === "" ? Number.NaN : Number(setting);
  return ms >= 0 ? Math.min(ms, MAX_TIMEOUT) : null;
}
