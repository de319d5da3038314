// Tells equal trees, and measures them. Trees share their parts, so each part is looked at once.
import { hashOf } from "../../cache/hash";

interface Summary {
  readonly key: string;
  readonly size: number;
}

const summaries = new WeakMap<object, Summary>();

function summaryOf(tree: unknown): Summary {
  if (typeof tree !== "object" || tree === null) return { key: JSON.stringify(tree) ?? "", size: 0 };
  if (!summaries.has(tree)) {
    const parts = Object.entries(tree).map(([name, part]) => ({ name, ...summaryOf(part) }));
    const key = hashOf(parts.map(({ name, key }) => `${name}:${key}`).join());
    summaries.set(tree, { key, size: parts.reduce((sum, { size }) => sum + size, "kind" in tree ? 1 : 0) });
  }
  return summaries.get(tree) as Summary;
}

export const keyOf = (tree: object | boolean): string => summaryOf(tree).key;
/** The number of its nodes, if it were written out. */
export const sizeOf = (tree: object | boolean): number => summaryOf(tree).size;

export const same = (a: object | boolean, b: object | boolean): boolean => a === b || keyOf(a) === keyOf(b);
export const distinct = <T extends object>(trees: readonly T[]): T[] => [
  ...new Map(trees.map((tree) => [keyOf(tree), tree])).values(),
];
