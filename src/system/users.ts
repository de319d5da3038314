// Looks users up in /etc/passwd. The system's own look-up could wait on a directory server.
import { readText } from "./io";

const passwd = (): string => `\n${readText("/etc/passwd", 4 * 1024 * 1024) ?? ""}`;

/** Empty if the file does not list the user. */
export function nameOfUser(uid: number): string {
  const text = passwd();
  for (let at = text.indexOf(`:${uid}:`); at >= 0; at = text.indexOf(`:${uid}:`, at + 1)) {
    const before = text.slice(text.lastIndexOf("\n", at) + 1, at).split(":");
    if (before.length === 2) return before[0];
  }
  return "";
}

export function homeOfUser(name: string): string | undefined {
  return passwd()
    .split("\n")
    .find((line) => line.startsWith(`${name}:`))
    ?.split(":")[5];
}
