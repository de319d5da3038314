// Lets git ask its built-in monitor of file changes where that runs already, and keeps git from starting one.
import { files, self, system } from "../../system";

export const MONITOR_SOCKET = "fsmonitor--daemon.ipc";

/**
 * Git starts a monitor whenever it finds none, as when one has just ended. Only a monitor reads the second setting, and
 * it refuses to run without threads. Git then looks at every file.
 */
export const ASK_MONITOR = ["core.fsmonitor=true", "fsmonitor.ipcThreads=0"];

/**
 * A socket alone may be left from a crash, and git would try it for a second. `git fsmonitor--daemon status` cannot tell:
 * unlike `git status`, it refuses the sealed folder's link to the socket.
 */
export function isMonitorRunning(gitDir: string): boolean {
  const socket = files.lstat(`${gitDir}/${MONITOR_SOCKET}`);
  if (socket?.kind !== "socket" || socket.owner !== self.uid()) return false;
  const connection = system.watching().connect(gitDir, MONITOR_SOCKET);
  connection?.close();
  return connection !== null;
}
