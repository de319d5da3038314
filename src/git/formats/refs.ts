// Reads refs, whichever way the repository stores them.
import { readBytes } from "../../system/io";
import { isObjectId, readLine } from "../discover";
import { findPackedRef } from "./packed-refs";
import type { RefStorage } from "./ref-storage";

const MAX_SYMBOLIC_DEPTH = 5;
const MAX_STASH_LOG = 16 * 1024 * 1024;

const reftable = () => require("./reftable") as typeof import("./reftable");

export class Refs {
  private knownTarget: string | null = null;

  constructor(readonly storage: RefStorage) {}

  /** An object id, or `ref: ` and a name; null if there is no such ref. */
  read(name: string, orPacked = true): string | null {
    const { gitDir, commonDir, format, head } = this.storage;
    if (name.includes("..") || format === "unknown") return null;
    const isShared = name.startsWith("refs/") && !name.startsWith("refs/worktree/") && !name.startsWith("refs/bisect/");
    const folder = isShared ? commonDir : gitDir;
    if (format === "reftable") return reftable().findReftableRef(`${folder}/reftable`, name);
    if (name === "HEAD") return head;
    return (
      readLine(`${folder}/${name}`)?.trim() ??
      (isShared && orPacked ? findPackedRef(`${folder}/packed-refs`, name) : null)
    );
  }

  /** The ref that HEAD names in the end; empty if it is detached or unreadable. */
  headTarget(): string {
    if (this.knownTarget !== null) return this.knownTarget;
    let target = "";
    let value = this.read("HEAD");
    for (let depth = 0; depth < MAX_SYMBOLIC_DEPTH && value?.startsWith("ref:"); depth++) {
      target = value.slice(4).trim();
      // packed-refs holds no symbolic refs.
      value = this.read(target, false);
    }
    this.knownTarget = target;
    return target;
  }

  resolve(start: string): string {
    let value = this.read(start);
    for (let depth = 0; depth < MAX_SYMBOLIC_DEPTH && value?.startsWith("ref:"); depth++) {
      value = this.read(value.slice(4).trim());
    }
    return value !== null && isObjectId(value) ? value : "";
  }

  stashCount(): number {
    const { commonDir, format } = this.storage;
    if (format !== "files") {
      return this.read("refs/stash") === null ? 0 : reftable().countReftableLog(`${commonDir}/reftable`, "refs/stash");
    }
    const log = readBytes(`${commonDir}/logs/refs/stash`, MAX_STASH_LOG);
    let count = 0;
    if (log !== null) for (let at = log.indexOf(10); at >= 0; at = log.indexOf(10, at + 1)) count++;
    return count;
  }
}

export function branchName(ref: string): string {
  return ref.startsWith("refs/heads/") ? ref.slice("refs/heads/".length) : ref;
}
