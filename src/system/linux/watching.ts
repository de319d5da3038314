// What the watcher's clients need of Linux. The watcher's own loop is loaded only by the watcher.
import type { Watching } from "../types";
import { isLocal, linuxFiles } from "./files";
import { connect } from "./sockets";

function view(): string {
  const root = linuxFiles.stat("/");
  return `${linuxFiles.readLink("/proc/self/ns/mnt")} ${linuxFiles.readLink("/proc/self/ns/user")} ${root?.device}:${root?.inode}`;
}

export const linuxWatching: Watching = {
  view,
  connect,
  isLocal,
  createLoop: () => new (require("./server-loop") as typeof import("./server-loop")).LinuxServerLoop(),
};
