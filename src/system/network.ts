// Finds the machine's own address. Nothing is sent.
import { networkInterfaces } from "node:os";
import { readText } from "./io";

/** The address on the default route's interface. Where the system does not name that, on the first that has one. */
export function localAddress(): string {
  const routed = /^(\S+)\t00000000\t/m.exec(readText("/proc/net/route", 1024 * 1024) ?? "")?.[1];
  try {
    const all = networkInterfaces();
    const candidates = routed === undefined ? Object.values(all).flat() : (all[routed] ?? []);
    return candidates.find((candidate) => candidate?.family === "IPv4" && !candidate.internal)?.address ?? "";
  } catch {
    return "";
  }
}
