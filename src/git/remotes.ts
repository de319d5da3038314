// Works out from git's config which remote a branch belongs to, and which refs it follows and is pushed to.
import { isTrue, lastValue, type Setting, subsectionOf } from "./formats/config";
import { branchName } from "./formats/refs";

type Settings = readonly Setting[];

export const valuesOf = (settings: Settings, key: string): string[] =>
  settings.filter((setting) => setting.key === key).map(({ value }) => value);

/** The remote that `git fetch` would use. `ref` is the branch's full name, or empty. */
export function remoteOf(ref: string, settings: Settings): string {
  return lastValue(settings, `branch.${branchName(ref)}.remote`) ?? defaultRemote(settings);
}

export function defaultRemote(settings: Settings): string {
  const names = new Set(settings.flatMap(({ key }) => subsectionOf(key, "remote") ?? []));
  return names.size === 1 ? [...names][0] : "origin";
}

/** What the pattern's `*` stands for, or empty if it has none. Null if the ref does not fit. */
function starIn(pattern: string, ref: string): string | null {
  const [before, after] = pattern.split("*");
  if (after === undefined) return pattern === ref ? "" : null;
  const fits = ref.length >= before.length + after.length && ref.startsWith(before) && ref.endsWith(after);
  return fits ? ref.slice(before.length, ref.length - after.length) : null;
}

/** Where the first refspec that fits takes the ref; empty if none does, or a negative one rules it out. */
function destinationOf(ref: string, refspecs: readonly string[]): string {
  if (refspecs.some((refspec) => refspec.startsWith("^") && starIn(refspec.slice(1), ref) !== null)) return "";
  for (const refspec of refspecs) {
    const [source, destination] = refspec.replace(/^\+/, "").split(":");
    const star = starIn(source, ref);
    if (star !== null && destination) return destination.split("*").join(star);
  }
  return "";
}

/** The ref here that stands for a ref of the remote's. */
const trackingRef = (remote: string, ref: string, settings: Settings): string =>
  ref && destinationOf(ref, valuesOf(settings, `remote.${remote}.fetch`));

const fullName = (name: string): string => (name.startsWith("refs/") ? name : `refs/heads/${name}`);

/** The full name of `@{upstream}`, whether or not that ref exists. Empty if the branch follows none. */
export function upstreamRef(ref: string, settings: Settings): string {
  const remote = lastValue(settings, `branch.${branchName(ref)}.remote`);
  const [merge] = valuesOf(settings, `branch.${branchName(ref)}.merge`);
  if (!remote || !merge) return "";
  return remote === "." ? fullName(merge) : trackingRef(remote, merge, settings);
}

/** A push refspec without its short forms, such as `HEAD`, `main:other` and `:`. */
function spelledOut(refspec: string, ref: string): string {
  if (refspec.startsWith("^")) return refspec;
  const [source, destination] = refspec.replace(/^\+/, "").split(":");
  const isThisBranch = source === "HEAD" || source === "@" || (source === "" && destination === "");
  const fullSource = isThisBranch ? ref : fullName(source);
  return `${fullSource}:${destination ? fullName(destination) : fullSource}`;
}

/** The ref here that stands for where `git push` would take the branch. Empty if there is none. */
export function pushRef(ref: string, settings: Settings): string {
  const fetchRemote = remoteOf(ref, settings);
  const remote =
    lastValue(settings, `branch.${branchName(ref)}.pushremote`) ??
    lastValue(settings, "remote.pushdefault") ??
    fetchRemote;
  const refspecs = valuesOf(settings, `remote.${remote}.push`).map((refspec) => spelledOut(refspec, ref));
  if (refspecs.length > 0) return trackingRef(remote, destinationOf(ref, refspecs), settings);

  const namesake = trackingRef(remote, ref, settings);
  const mode = lastValue(settings, "push.default") ?? "simple";
  if (mode === "current" || mode === "matching" || isTrue(lastValue(settings, `remote.${remote}.mirror`)))
    return namesake;
  if (mode === "nothing") return "";
  // `@{push}` gives up on the next two cases, though `git push` does not.
  if (remote !== fetchRemote) return mode === "simple" ? namesake : "";
  const followsNone = lastValue(settings, `branch.${branchName(ref)}.merge`) === undefined;
  if (followsNone && isTrue(lastValue(settings, "push.autosetupremote"))) return namesake;
  const upstream = upstreamRef(ref, settings);
  return mode !== "simple" || upstream === namesake ? upstream : "";
}
