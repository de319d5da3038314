// What the watcher and its clients need, through Bun's own facilities.
import type { Cancel, Connection, EventSource, ServerLoop, Watching } from "../types";
import { FolderEvents, watchWithBun } from "./events";
import { attempt, portableFiles as files } from "./files";
import { PortableLoop } from "./loop";
import { connect, listen } from "./sockets";

class PortableServerLoop extends PortableLoop implements ServerLoop {
  eventSource(folder: string): EventSource | null {
    return attempt(() => new FolderEvents(folder), null);
  }

  /** With no lock to take, the socket is made under another name and moved into place. Whoever it replaces ends. */
  listen(folder: string, name: string, onClient: (client: Connection) => void, onRemoved: () => void): Cancel | null {
    if (connect(folder, name) !== null) return null;
    const [path, draft] = [`${folder}/${name}`, `new-${process.pid}`];
    if (listen(folder, draft, onClient) === null) return null;
    const inode = files.lstat(`${folder}/${draft}`)?.inode;
    if (!files.rename(`${folder}/${draft}`, path)) return null;
    const isOwn = (): boolean => files.lstat(path)?.inode === inode;
    attempt(() => watchWithBun(folder, false, (entry) => entry?.startsWith("marker-") || isOwn() || onRemoved()), null);
    // The folder's own removal may bring no event.
    setInterval(() => isOwn() || onRemoved(), 60_000);
    return () => void (isOwn() && files.remove(path));
  }

  /** Nothing here can interrupt a system call. Clients run git themselves while the watcher is silent. */
  dieIfStuck(): void {}
}

/** The system's own volumes, which on macOS hold the home folders. A marker says nothing of events on any other. */
const isLocal = (path: string): boolean =>
  ["/", "/tmp"].some((own) => files.stat(own)?.device === files.stat(path)?.device);

export const portableWatching: Watching = {
  latency: 100,
  view: () => `portable ${files.stat("/")?.device} ${process.getegid?.()} ${process.getgroups?.()}`,
  isLocal,
  shortage: () => null,
  connect,
  createLoop: () => new PortableServerLoop(),
};
