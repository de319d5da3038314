// Times cases in turn, and prints tables and targets.
import { markdownTable } from "../support/markdown";

export interface Timing {
  readonly median: number;
  readonly p99: number;
}

/** Does one thing once, and gives the milliseconds that it took. */
export type Trial = () => number | Promise<number>;

export const clock = (): number => Bun.nanoseconds() / 1e6;

export function timed(work: () => unknown): number {
  const start = clock();
  work();
  return clock() - start;
}

/** Takes turns, in a changing order, so that a busy moment falls on all alike. A tenth of the rounds only warm up. */
export async function interleave(trials: Record<string, Trial>, rounds: number): Promise<Record<string, Timing>> {
  const names = Object.keys(trials);
  const samples = new Map(names.map((name) => [name, [] as number[]]));
  for (let round = -Math.ceil(rounds / 10); round < rounds; round++) {
    const order = names.map((name) => ({ name, key: Math.random() })).sort((a, b) => a.key - b.key);
    for (const { name } of order) {
      const time = await trials[name]();
      if (round >= 0) samples.get(name)?.push(time);
    }
  }
  const summary = (times: number[]): Timing => {
    times.sort((a, b) => a - b);
    return {
      median: times[times.length >> 1],
      p99: times[Math.min(times.length - 1, Math.floor(times.length * 0.99))],
    };
  };
  return Object.fromEntries([...samples].map(([name, times]) => [name, summary(times)]));
}

export const ms = (time: number): string => time.toFixed(time < 10 ? 2 : time < 100 ? 1 : 0);

export function printTable(title: string, header: readonly string[], rows: readonly (readonly string[])[]): void {
  console.log(`\n### ${title}\n\n${markdownTable(header, rows).trimEnd()}`);
}

const verdicts: string[][] = [];

/** Notes a result that should be at most `limit`. */
export function target(name: string, value: number, limit: number, unit = "×"): void {
  const shown = `${value.toFixed(value < 0.1 ? 3 : value < 10 ? 2 : 1)} ${unit}`;
  verdicts.push([name, shown, `${limit} ${unit}`, value <= limit ? "met" : "**missed**"]);
}

export function printTargets(): void {
  printTable("Targets", ["case", "measured", "at most", ""], verdicts);
}
