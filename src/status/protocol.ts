// What the watcher and its clients say to each other, and where they meet.
// Each message is a line of JSON. Both ends are the same build, so the format can change freely.
import { BUILD_ID } from "../build";
import { hashOf } from "../cache/hash";
import { Store } from "../cache/store";
import type { WorkTree } from "../git/work-tree";
import { self } from "../system";
import { concatBytes, decode, encode } from "../system/bytes";
import type { Environment } from "../system/environment";
import { isPrivateFolder } from "../system/io";
import type { Watching } from "../system/types";
import type { Answer } from "./answer";

export interface Question {
  readonly id: number;
  readonly tree: WorkTree;
  /** The client's environment, left out while it stays the same. */
  readonly variables?: string;
  /** A helper keeps its connection. A one-shot run does not, and may be followed by another. */
  readonly isOneShot: boolean;
  readonly withLines?: boolean;
  /** After the final answer, the client wants to hear once that the tree has changed. */
  readonly follows?: boolean;
  /** It is asked because of such news, and not for a new prompt. An answer as of that news will do. */
  readonly isRenewal?: boolean;
}

/** One reply comes at once. If it is not final, a final one follows. */
export interface Reply {
  readonly id: number;
  /** `changed` is the news for a client that follows. */
  readonly answer: Answer | "changed";
}

/** Another build, machine or container has another name, and so another watcher. */
export const socketName = (watching: Watching): string => hashOf(`${BUILD_ID} ${self.hostname()} ${watching.view()}`);

/** Empty if the user has no place for it. */
export function socketFolder(environment: Environment): string {
  const runtime = environment.get("XDG_RUNTIME_DIR");
  // After `su`, the variable may still name the other user's folder.
  if (runtime.startsWith("/") && isPrivateFolder(runtime)) return `${runtime}/subline-watcher`;
  const cache = new Store(environment).folder;
  return cache && `${cache}/watcher`;
}

export const MAX_MESSAGE_BYTES = 32 * 1024 * 1024;
const NEWLINE = 10;

export const lineOf = (message: Question | Reply): Uint8Array => encode(`${JSON.stringify(message)}\n`);

/** Gathers messages from the pieces that a socket delivers. */
export class MessageReader<T> {
  private pieces: Uint8Array[] = [];
  private size = 0;

  /** Null if what arrives is not made of messages. */
  add(bytes: Uint8Array): T[] | null {
    const end = bytes.lastIndexOf(NEWLINE);
    this.size += bytes.length;
    if (end < 0) {
      this.pieces.push(bytes);
      return this.size > MAX_MESSAGE_BYTES ? null : [];
    }
    const text = decode(concatBytes([...this.pieces, bytes.subarray(0, end)]));
    this.pieces = end + 1 < bytes.length ? [bytes.subarray(end + 1)] : [];
    this.size = 0;
    try {
      return text.split("\n").map((line) => JSON.parse(line));
    } catch {
      return null;
    }
  }
}
