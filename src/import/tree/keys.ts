// Tells equal trees, and measures them. Trees share their parts, so each part is looked at once.
import { hashOf } from "../../cache/hash";

interface Summary {
  readonly key: string;
  readonly size: number;
}

const summaries = new WeakMap<object, Summary>();

function summaryOf(tree: unknown): Summary {
  if (typeof tree !== "object" || tree === null) return { key: JSON.stringify(tree) ?? "", size: 0 };
  const cached = summaries.get(tree);
  if (cached !== undefined) return cached;
  let keys = "";
  let size = "kind" in tree ? 1 : 0;
  for (const [name, part] of Object.entries(tree)) {
    // `gives` only describes a call, so two calls that differ in it are still equal.
    if (name === "gives") continue;
    const inner = summaryOf(part);
    keys += `${name}:${inner.key},`;
    size += inner.size;
  }
  const summary = { key: hashOf(keys), size };
  summaries.set(tree, summary);
  return summary;
}

export const keyOf = (tree: object | boolean): string => summaryOf(tree).key;
/** The number of its nodes, if it were written out. */
export const sizeOf = (tree: object | boolean): number => summaryOf(tree).size;

export const same = (a: object | boolean, b: object | boolean): boolean => a === b || keyOf(a) === keyOf(b);
export const distinct = <T extends object>(trees: readonly T[]): T[] => [
  ...new Map(trees.map((tree) => [keyOf(tree), tree])).values(),
];
