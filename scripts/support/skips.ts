// Says which tests a run has skipped. Bun's own summary gives only their number where it lists only failures.

/** Counts the skipped tests of a JUnit report, by what each needs. A name ends in "(needs …)": see test/support/world.ts. */
export function skipSummary(report: string): string {
  const counts = new Map<string, number>();
  for (const [, name] of report.matchAll(/<testcase name="([^"]*)"[^>]*>\s*<skipped/g)) {
    const need = /\(needs (.*)\)$/.exec(name)?.[1];
    if (need !== undefined) counts.set(need, (counts.get(need) ?? 0) + 1);
  }
  const lines = [...counts].map(([need, count]) => `${String(count).padStart(5)}  ${need.replaceAll("&apos;", "'")}\n`);
  return lines.length === 0 ? "" : `\nSkipped, for want of:\n${lines.join("")}`;
}
