// Tells a difference that a note has explained from one that damages a kept prompt.
import { Effect, type Note } from "../import/notes";
import { differenceOf, normalised, type Pair } from "./trial/compare";
import { BRANCH, sceneOf } from "./trial/scenes";
import type { Look } from "./trial/shell";

/** A word or a single sign, with the styles of its characters. */
interface Token {
  readonly text: string;
  readonly styles: string;
}

/** The glyphs between segments, whose shape and colours follow from the neighbours. */
const JOINT = /^[\ue0b0-\ue0d7]$/;
/** A name such as `tags/v1` or `1a2b3c4...` takes several. */
const MAX_TOKENS_OF_A_NAME = 6;

function tokensOf({ rows }: Look): Token[] {
  const tokens = rows.map(normalised).flatMap((cells) => {
    const line = cells.map(({ text }) => text[0]).join("");
    return [...line.matchAll(/[\p{L}\p{N}]+|\S/gu)].map(({ 0: text, index }) => ({
      text,
      styles: cells
        .slice(index, index + text.length)
        .map(({ style }) => style)
        .join(" "),
    }));
  });
  return tokens.filter(({ text }) => !JOINT.test(text));
}

const isSame = (a: Token, b: Token): boolean => a.text === b.text && a.styles === b.styles;

/** Whether `whole` has all of `part`, in its order and its colours. */
function holds(whole: readonly Token[], part: readonly Token[]): boolean {
  let found = 0;
  for (const token of whole) if (found < part.length && isSame(token, part[found])) found++;
  return found === part.length;
}

/** Whether one short stretch has given way to another. */
function isOneNameChanged(before: readonly Token[], after: readonly Token[]): boolean {
  const shorter = Math.min(before.length, after.length);
  let alike = 0;
  while (alike < shorter && isSame(before[alike], after[alike])) alike++;
  for (let back = 1; alike < shorter && isSame(before[before.length - back], after[after.length - back]); back++)
    alike++;
  return alike < after.length && Math.max(before.length, after.length) - alike <= MAX_TOKENS_OF_A_NAME;
}

/** No note excuses the loss of the folder, of the branch, or of most of the prompt. */
function isOnlyShorter(before: readonly Token[], after: readonly Token[], repository?: string): boolean {
  const count = (tokens: readonly Token[], word?: string): number => tokens.filter(({ text }) => text === word).length;
  const keepsLandmarks = [repository, BRANCH].every((word) => count(before, word) === 0 || count(after, word) > 0);
  return after.length < before.length && after.length >= before.length / 2 && keepsLandmarks && holds(before, after);
}

/** Whether the two are the same but for bold. Bold is the first code of a style. */
function isOnlyBoldChanged({ before, after }: Pair): boolean {
  const regular = (look: Look): Look => ({
    ...look,
    rows: look.rows.map((row) => row.map(({ text, style }) => ({ text, style: style.replace(/^1(?:;|$)/, "") }))),
  });
  return differenceOf(regular(before), regular(after)) === null;
}

function isExplained(pair: Pair, notes: readonly Note[]): boolean {
  const { repository, isStagedExit } = sceneOf(pair.scene);
  const before = tokensOf(pair.before);
  const after = tokensOf(pair.after);
  const has = (wanted: Effect): boolean => notes.some(({ effect }) => effect === wanted);
  if (!isStagedExit && pair.before.typingStyle !== pair.after.typingStyle) return false;
  // The old prompt may have noticed only part of an exit code that no command has left.
  if (isStagedExit && after.length > before.length && holds(after, before)) return true;
  if (pair.scene === "detached" && has(Effect.DetachedName) && isOneNameChanged(before, after)) return true;
  if (repository === undefined && has(Effect.StrayBold) && isOnlyBoldChanged(pair)) return true;
  return has(Effect.Omission) && isOnlyShorter(before, after, repository);
}

/** The first difference that no note explains, in words; null if there is none. */
export function damageIn(pairs: readonly Pair[], notes: readonly Note[]): string | null {
  const damaged = pairs.find((pair) => pair.difference !== null && !isExplained(pair, notes));
  return damaged === undefined ? null : `${sceneOf(damaged.scene).title}, ${damaged.difference}`;
}
