// Shortens an object's id as git does: by core.abbrev or the size of the repository, and until no other id starts so.
import { Objects } from "./formats/objects";

const USUAL_DIGITS = 7;
const FEWEST_DIGITS = 4;

/** Git expects two of n objects to share as many bits as n has, twice over. */
const digitsFor = (objectCount: number): number =>
  Math.max(USUAL_DIGITS, Math.ceil(objectCount.toString(2).length / 2));

/** `abbrev` is the value of core.abbrev, or null if that is not set. */
export function shortId(id: string, abbrev: string | null, objectFolder: string): string {
  if (id === "" || /^(?:|false|no|off)$/i.test(abbrev ?? "auto")) return id;
  const objects = new Objects(objectFolder);
  const wanted = Number(abbrev) >= FEWEST_DIGITS ? Number(abbrev) : digitsFor(objects.packedCount());
  let short = id.slice(0, wanted);
  for (const other of objects.idsNear(id))
    while (other !== id && other.startsWith(short) && short !== id) short = id.slice(0, short.length + 1);
  return short;
}
