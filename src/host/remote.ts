// Tells whether a shell is in an SSH session, also after `sudo -i` or `su` has cleared the variables that say so.
import { self } from "../system";
import type { Environment } from "../system/environment";
import { nameOf } from "../system/paths";

const USER_CHANGERS = ["su", "sudo", "doas", "runuser", "pkexec", "login"];
const SERVERS = ["sshd", "dropbear", "mosh-server"];

/** A process's ancestors do not change. */
let cached: { pid: number; isRemote: boolean } | null = null;

export function isAfterChangeOfUser(lineage: readonly string[]): boolean {
  const names = lineage.map((name) => (name.startsWith("/") ? nameOf(name) : name));
  const change = names.findIndex((name) => USER_CHANGERS.includes(name));
  return change >= 0 && names.slice(change).some((name) => SERVERS.some((server) => name.startsWith(server)));
}

export function isRemote(environment: Environment, shellPid = self.parentPid()): boolean {
  if (environment.get("SSH_CONNECTION") + environment.get("SSH_CLIENT") + environment.get("SSH_TTY") !== "")
    return true;
  if (cached?.pid !== shellPid) cached = { pid: shellPid, isRemote: isAfterChangeOfUser(self.lineageOf(shellPid)) };
  return cached.isRemote;
}
