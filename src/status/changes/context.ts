// What the watches of a work tree and of its submodules share.
import type { EventSource, Loop, WatchFailure } from "../../system/types";

export type GiveUpReason = WatchFailure | "index" | "git" | "setting" | "unreliable";

export interface WatchContext {
  readonly loop: Loop;
  readonly source: EventSource;
  /** The most watches that the process may have in all. */
  readonly budget: number;
  /** Names a file that bears on the status and lies outside the watched folders, to be checked at each question. */
  addInput(path: string): void;
  /** Names a watched folder whose path could come to mean another one, when a folder above it is moved. */
  addAnchor(path: string): void;
  /** Any file may have changed, also outside this submodule. */
  invalidateAll(): void;
  /** The watches cannot be trusted. */
  giveUp(reason: GiveUpReason): void;
}
