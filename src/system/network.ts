// Finds the machine's own address. Nothing is sent.
import { networkInterfaces } from "node:os";
import { readText } from "./io";

/** On the interface of the default route. Where the system does not say which that is, on the first that has one. */
export function localAddress(): string {
  const routed = /^(\S+)\t00000000\t/m.exec(readText("/proc/net/route", 1024 * 1024) ?? "")?.[1];
  try {
    const all = networkInterfaces();
    const candidates = routed === undefined ? Object.values(all).flat() : (all[routed] ?? []);
    return candidates.find((each) => each?.family === "IPv4" && !each.internal)?.address ?? "";
  } catch {
    return "";
  }
}
