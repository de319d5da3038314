// Runs a property test, and fails it if too many of its cases went unchecked.
import fc from "fast-check";

/** For the property that is running: each reason, and how many cases were let pass for it. */
let wavedThrough = null;

/** Says that the current case passes without its main check. `share` is less than 1 for one step of a longer case. */
export function waveThrough(reason, share = 1) {
  wavedThrough.set(reason, (wavedThrough.get(reason) ?? 0) + share);
}

/** `fc.assert`, with one more setting: `mostWaved`, the share of cases that may be waved through. It is 0 unless given. */
export function expectProperty(property, { mostWaved = 0, ...settings }) {
  const counts = new Map();
  wavedThrough = counts;
  const judge = () => {
    const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
    if (total <= mostWaved * settings.numRuns) return;
    const reasons = [...counts].map(([reason, count]) => `${Math.ceil(count)} as ${reason}`).join(", ");
    throw new Error(`of ${settings.numRuns} cases, more than ${mostWaved * 100}% were waved through: ${reasons}`);
  };
  const pending = fc.assert(property, settings);
  return property.isAsync() ? pending.then(judge) : judge();
}
