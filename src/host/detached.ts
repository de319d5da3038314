// Starts the detached runs that finish slow facts, one for each cache entry.
import type { Store } from "../cache/store";
import { self, system } from "../system";
import type { Environment } from "../system/environment";
import { BACKGROUND_TIMEOUT } from "./gate";

const lockName = (entry: string): string => `lock-${entry}`;

/** Whether a detached run is already at work on that cache entry. */
export function isBeingFinished(store: Store, entry: string): boolean {
  const info = store.info(lockName(entry));
  if (info === null) return false;
  const age = Math.abs(Date.now() - info.modified);
  const pid = Number(store.readText(lockName(entry)));
  // A lock is empty until its run has started.
  const isLive = pid > 0 ? age < BACKGROUND_TIMEOUT + 5000 && self.isAlive(pid) : age < 5000;
  if (!isLive) store.remove(lockName(entry));
  return isLive;
}

/** Starts `subline --finish`, unless one is at work on the entry or there is no cache to leave its result in. */
export function finishLater(store: Store, entry: string, args: readonly string[], environment: Environment): void {
  if (isBeingFinished(store, entry) || !store.claim(lockName(entry))) return;
  const argv = [self.executable(), "--finish", entry, ...args];
  if (system.processes().launch({ argv, cwd: "/", environment, limit: 0 }) < 0) store.remove(lockName(entry));
}

/** The detached run's side of the lock. */
export function whileLocked(store: Store, entry: string, work: () => void): void {
  store.write(lockName(entry), String(self.pid()));
  work();
  store.remove(lockName(entry));
}
