// What the watcher's clients need of Linux. The watcher's own loop is loaded only by the watcher.
import type { Watching } from "../types";
import { isLocal, linuxFiles, readProc } from "./files";
import { connect } from "./sockets";

function view(): string {
  const root = linuxFiles.stat("/");
  const spaces = ["mnt", "user"].map((name) => linuxFiles.readLink(`/proc/self/ns/${name}`));
  const isCredential = (line: string): boolean =>
    ["Gid:", "Groups:", "CapEff:"].some((start) => line.startsWith(start));
  const credentials = (readProc("/proc/self/status") ?? "").split("\n").filter(isCredential);
  return [...spaces, root?.device, root?.inode, ...credentials].join(" ");
}

export const linuxWatching: Watching = {
  latency: 0,
  view,
  shortage: () => (require("./inotify") as typeof import("./inotify")).shortage(),
  connect,
  isLocal,
  createLoop: () => new (require("./server-loop") as typeof import("./server-loop")).LinuxServerLoop(),
};
