// Finds the names that a tree uses and does not define.

import { MAX_NESTING } from "../../vm/limits";
import type { Def, Let, Statement } from "./syntax";

function namesInOne(tree: Statement): string[] {
  const within = (bound: readonly string[], inner: Statement): string[] =>
    namesInOne(inner).filter((name) => !bound.includes(name));
  const inEach = (...trees: (Statement | null)[]): string[] =>
    trees.flatMap((inner) => (inner ? namesInOne(inner) : []));
  switch (tree.kind) {
    case "call":
      return [tree.name, ...inEach(...tree.args.map(({ value }) => value))];
    case "choice":
      return inEach(...tree.branches.flatMap(({ test, value }) => [test, value]), tree.otherwise);
    case "if":
      return inEach(...tree.branches.flatMap(({ test, body }) => [test, body]), tree.otherwise);
    case "block":
      return [...inEach(...tree.styles), ...namesIn(tree.body)];
    case "wrapped":
      return inEach(tree.call, tree.block);
    case "for":
    case "gather":
      return [
        ...inEach(tree.list),
        ...within([tree.item, tree.position], tree.kind === "for" ? tree.block : tree.value),
      ];
    case "template":
      return inEach(...tree.values);
    case "operation":
      return inEach(tree.first, ...tree.rest.map(({ value }) => value));
    case "let":
    case "not":
    case "brackets":
      return inEach(tree.value);
    case "def": {
      const parameters = tree.parameters.map(({ name }) => name);
      return [...inEach(...tree.parameters.map(({ fallback }) => fallback)), ...within(parameters, tree.body)];
    }
    default:
      return [];
  }
}

/** From the last statement to the first, so that each definition is met after its uses. */
function traced(body: readonly Statement[], keepsUnused: boolean): { kept: Statement[]; names: Set<string> } {
  const names = new Set<string>();
  const kept = body.toReversed().filter((tree) => {
    const isUsed = (tree.kind !== "let" && tree.kind !== "def") || names.delete(tree.name) || keepsUnused;
    if (isUsed) for (const name of namesInOne(tree)) names.add(name);
    return isUsed;
  });
  return { kept: kept.reverse(), names };
}

export const namesIn = (body: readonly Statement[]): Set<string> => traced(body, true).names;

/** The same statements, less the definitions that none after them needs. */
export const withoutUnused = (body: readonly Statement[]): Statement[] => traced(body, false).kept;

/** Those of the definitions that the body needs, each after those that it uses. */
export function neededBy<T extends Def | Let>(body: readonly Statement[], definitions: ReadonlyMap<string, T>): T[] {
  const entered = new Set<T>();
  const needed: T[] = [];
  const visit = (tree: Statement, depth: number): void => {
    for (const name of namesInOne(tree)) {
      const definition = definitions.get(name);
      if (definition === undefined || entered.has(definition) || depth > MAX_NESTING) continue;
      entered.add(definition);
      visit(definition, depth + 1);
      needed.push(definition);
    }
  };
  for (const tree of body) visit(tree, 0);
  return needed;
}
