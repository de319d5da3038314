// Says what a change of prompt gains: speed, and safety in a stranger's folder.
import { Effect } from "../import/notes";
import type { Visit } from "./trial/visit";
import { notesOf, type Wish } from "./wish";

/** A difference counts if it is more than both: so many milliseconds, and that share of the longer time. */
const LEAST_MILLISECONDS = 1;
const LEAST_SHARE = 0.2;
/** subline's own prompt takes about this many milliseconds. */
const QUICK_ALREADY = 2;

const shown = (milliseconds: number): string => `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;

export function speedOf(before: number, after: number): "quicker" | "about the same" | "slower" {
  const margin = Math.max(LEAST_MILLISECONDS, LEAST_SHARE * Math.max(before, after));
  if (Math.abs(after - before) <= margin) return "about the same";
  return after < before ? "quicker" : "slower";
}

const commandIn = (wish: Wish): string | undefined =>
  notesOf(wish).find(({ effect }) => effect === Effect.Command)?.text;

function sealOf(wish: Wish, after: Visit): string {
  if (commandIn(wish) !== undefined)
    return "It is not sealed: your own code still runs in each folder, as noted above.\n";
  if (after.ranFolderCode)
    return "It is not sealed: something else in your rc file still runs git at each prompt, and git runs a folder's own programs.\n";
  // The user's own script may run anything.
  if (wish.kind === "keep" || wish.kind === "saved") return "";
  return "It is sealed: it runs none of a folder's own programs.\n";
}

export function gainOf(wish: Wish, before: Visit, after: Visit): string {
  if (before.promptTime === null || after.promptTime === null) return sealOf(wish, after);
  const times = `In a small repository, a prompt took ${shown(before.promptTime)} and now takes ${shown(after.promptTime)}`;
  return `${times}: it is ${speedOf(before.promptTime, after.promptTime)}.\n${sealOf(wish, after)}`;
}

/** What to know before choosing to keep a prompt; null if it stands to gain. `replacesTool` if that ends another program's runs. */
export function whyNoGain(wish: Wish, before: Visit | null, replacesTool: boolean): string | null {
  const command = commandIn(wish);
  if (command !== undefined)
    return `${replacesTool ? "Part of it gains nothing" : "Keeping it gains little or nothing"}: ${command}`;
  const time = before?.promptTime ?? null;
  if (time === null || time > QUICK_ALREADY || replacesTool) return null;
  return `Keeping it gains no speed: it takes only ${shown(time)} now`;
}
