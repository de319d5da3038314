// Gives a name to each long value that a tree has more than once.

import { BUILTIN_NAMED } from "../../compiler/builtins";
import { namesIn } from "../../compiler/names";
import type { Argument } from "../../compiler/syntax";
import { type Expression, nameFrom, type Statement, when, wrapped } from "./build";
import { keyOf, sizeOf } from "./keys";
import { isTruth } from "./kinds";
import { rewritten, rewrittenValue } from "./rewrite";

/** In nodes. A shorter value reads better where it stands. */
const LEAST_SIZE = 6;

/** A `def` of the library may print styles, which a `let` would lose. */
const isValue = (tree: Expression): boolean =>
  tree.kind === "call" ? BUILTIN_NAMED.get(tree.name)?.act === null : tree.kind === "choice" || tree.kind === "gather";

/** The last word of the pattern, if it is a `match`. */
function wordMatchedBy(tree: Expression): string | undefined {
  const pattern = tree.kind === "call" && tree.name === "match" ? tree.args[1]?.value : undefined;
  return pattern?.kind === "string" ? pattern.text.match(/(?<!\\)\b[a-z]{4,20}\b/g)?.at(-1) : undefined;
}

/** Names a value after the first variable, definition or fact in it. */
function nameFor(tree: Expression): string {
  const words: string[] = [];
  const note = (part: Expression): Expression => {
    const builtin = part.kind === "call" ? BUILTIN_NAMED.get(part.name) : undefined;
    if (part.kind === "variable") words.push(nameFrom(part.text).toLowerCase());
    else if (part.kind === "call" && (builtin === undefined || builtin.isFact) && part.name !== "_")
      words.push(part.name);
    return part;
  };
  rewrittenValue(tree, { value: note });
  const isTest = isTruth(tree) || (tree.kind === "call" && tree.name === "match");
  const subject = words[0]?.replace(/^(?:zsh|posh|p10k|starship)-|-(?:test|value)(?:-\d+)?$/g, "") ?? "some";
  const word = wordMatchedBy(tree);
  return word === undefined ? `${subject}-${isTest ? "test" : "value"}` : `${subject}-has-${word}`;
}

/** `name` defines a value, and gives a call of it. */
export function withRepeatsNamed(
  body: readonly Statement[],
  name: (hint: string, value: Expression) => Expression,
): readonly Statement[] {
  const localNames = boundWithin(body);
  const counts = new Map<string, number>();
  // What lies within a repeat is counted only the first time.
  const count = (tree: Expression): boolean => {
    const key = keyOf(tree);
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return counts.get(key) === 1;
  };
  rewritten(body, { enters: count });
  const isRepeat = (tree: Expression): boolean =>
    isValue(tree) &&
    (sizeOf(tree) >= LEAST_SIZE || (tree.kind === "call" && tree.name === "match" && sizeOf(tree) > 2)) &&
    (counts.get(keyOf(tree)) ?? 0) > 1 &&
    ![...namesIn([tree])].some((used) => localNames.has(used));
  return rewritten(body, { value: (tree, before) => (isRepeat(before) ? name(nameFor(before), tree) : tree) });
}

/** Where a segment's test and colours do not fit on its first line, they get names. */
export function withShortHeads(
  body: readonly Statement[],
  name: (hint: string, value: Expression) => Expression,
  fits: (head: readonly Statement[]) => boolean,
): readonly Statement[] {
  const isLong = ({ value }: Argument): boolean => sizeOf(value) >= LEAST_SIZE;
  return body.flatMap((tree) => {
    if (tree.kind !== "if" || tree.otherwise !== null || tree.branches.length !== 1) return [tree];
    const [arm] = tree.branches;
    if (arm.body.kind !== "wrapped") return [tree];
    const head = arm.body.call;
    if (!head.args.some(isLong) || fits(when(arm.test, wrapped(head, [])))) return [tree];
    const args = head.args.map((arg) => (isLong(arg) ? { ...arg, value: name(`chosen-${arg.key}`, arg.value) } : arg));
    return when(name("shows-segment", arm.test), { ...arm.body, call: { ...head, args } });
  });
}

/** The names that hold only inside some block or loop. */
function boundWithin(body: readonly Statement[]): Set<string> {
  const names = new Set<string>();
  const note = (tree: Statement): boolean => {
    if (tree.kind === "for" || tree.kind === "gather") names.add(tree.item).add(tree.position);
    if (tree.kind === "def") for (const { name } of tree.parameters) names.add(name);
    if (tree.kind === "def" || tree.kind === "let") names.add(tree.name);
    return true;
  };
  rewritten(body, { enters: note, sequence: (inner) => inner.filter(note) });
  for (const tree of body) if (tree.kind === "def" || tree.kind === "let") names.delete(tree.name);
  return names;
}
