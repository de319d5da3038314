// Compares version numbers, and tests them against ranges.

/** The numbers of a version, and what follows them, as the `rc.1` of 1.2.0-rc.1. Null if it starts with none. */
function parse(version: string): { numbers: number[]; preRelease: string } | null {
  const found = /^v?(\d+(?:\.\d+)*)[-.]?([^+]*)/.exec(version.trim());
  return found && { numbers: found[1].split(".").map(Number), preRelease: found[2] };
}

function compareNumbers(a: readonly number[], b: readonly number[], length: number): number {
  for (let i = 0; i < length; i++) if ((a[i] ?? 0) !== (b[i] ?? 0)) return Math.sign((a[i] ?? 0) - (b[i] ?? 0));
  return 0;
}

/** Puts rc.9 before rc.10, and both before the release. */
const sortKey = (preRelease: string): string =>
  preRelease === "" ? "~" : preRelease.replace(/\d+/g, (digits) => digits.padStart(20, "0"));

/** -1, 0 or 1; null if one is no version. A pre-release comes before its release. */
export function compareVersions(first: string, second: string): number | null {
  const a = parse(first);
  const b = parse(second);
  if (a === null || b === null) return null;
  const order = compareNumbers(a.numbers, b.numbers, Math.max(a.numbers.length, b.numbers.length));
  if (order !== 0 || sortKey(a.preRelease) === sortKey(b.preRelease)) return order;
  return sortKey(a.preRelease) < sortKey(b.preRelease) ? -1 : 1;
}

function meets(version: readonly number[], condition: string): boolean | null {
  const found = /^(>=|<=|[<>=~^])?\s*(\d+(?:\.\d+){0,2})?((?:^|\.)[*xX](?:\.[*xX])?)?(?:[-+][\w.+-]+)?$/.exec(
    condition.trim(),
  );
  if (found === null || (found[2] ?? found[3]) === undefined) return null;
  const numbers = found[2]?.split(".").map(Number) ?? [];
  const operator = found[1] ?? (found[3] === undefined ? "^" : "=");
  const order = compareNumbers(version, numbers, numbers.length);
  if (operator !== "^" && operator !== "~") return operator.includes(order < 0 ? "<" : order > 0 ? ">" : "=");
  const fixed = operator === "~" ? 2 : numbers.findIndex((n) => n > 0) + 1 || 3;
  return order >= 0 && compareNumbers(version, numbers, Math.min(fixed, numbers.length)) === 0;
}

/** A range as Cargo writes it: conditions with commas between them. Null if either cannot be read. */
export function isInRange(version: string, range: string): boolean | null {
  const numbers = parse(version)?.numbers;
  const results = range.split(",").map((condition) => (numbers === undefined ? null : meets(numbers, condition)));
  return results.includes(null) ? null : !results.includes(false);
}
