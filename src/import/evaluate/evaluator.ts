// Runs foreign code over facts that are not known yet. Where one decides a test, it follows both ways and merges them.

import { Untranslatable } from "../translator";
import { call, type Expression, type Test } from "../tree/build";
import { opposite, simplifiedTest } from "../tree/logic";
import { repeated } from "../tree/outline";
import { fact, type Text } from "./text";

const MAX_STEPS = 200_000;
/** The time to merge a chain of tests grows faster than its length. At this one it is a second or two at most. */
const MAX_DEPTH = 120;

export class OverBudget extends Untranslatable {}

/** The work that one import may take. It is counted in steps, so the same config always meets the same fate. */
export class Budget {
  private steps = 0;

  spend(steps = 1): void {
    this.steps += steps;
    if (this.steps > MAX_STEPS) throw new OverBudget(`code that takes over ${MAX_STEPS} steps`);
  }
}

/** A reader says what its variables hold, and how two such values merge. */
export abstract class Evaluator<Value> {
  /** Those that the code has set or unset. */
  variables = new Map<string, Value | undefined>();
  /** The tests that hold on the way that is being followed. */
  readonly path: Test[] = [];

  constructor(readonly budget: Budget) {}

  /** What a variable is before the code sets it. */
  protected abstract initial(name: string): Value | undefined;
  protected abstract merged(test: Test, yes: Value | undefined, no: Value | undefined): Value | undefined;

  get(name: string): Value | undefined {
    return this.variables.has(name) ? this.variables.get(name) : this.initial(name);
  }

  set(name: string, value: Value | undefined): void {
    this.variables.set(name, value);
  }

  assuming<T>(test: Test, follow: () => T): T {
    if (this.path.length >= MAX_DEPTH) throw new Untranslatable(`more than ${MAX_DEPTH} tests in a row`);
    this.path.push(test);
    try {
      return follow();
    } finally {
      this.path.pop();
    }
  }

  fork<T>(condition: Test, yes: () => T, no: () => T, join: (test: Test, yes: T, no: T) => T): T {
    const test = simplifiedTest(condition, this.path);
    if (typeof test === "boolean") return test ? yes() : no();
    this.budget.spend(1 + (this.variables.size >> 4));
    const before = this.variables;
    try {
      const [a, b] = [yes, no].map((follow, i) => {
        this.variables = new Map(before);
        return { result: this.assuming(i === 0 ? test : opposite(test), follow), variables: this.variables };
      });
      for (const name of new Set([...a.variables.keys(), ...b.variables.keys()])) {
        const [ifSo, ifNot] = [a, b].map(({ variables }) =>
          variables.has(name) ? variables.get(name) : this.initial(name),
        );
        before.set(name, ifSo === ifNot ? ifSo : this.merged(test, ifSo, ifNot));
      }
      return join(test, a.result, b.result);
    } finally {
      this.variables = before;
    }
  }

  /** For a list that only the script will have. What the body gives a variable would be lost, so it may not. */
  loop(list: Expression, body: (item: Text, position: Expression) => Text): Text {
    const [item, position] = ["entry", "place"].map((name) => `${name}-${this.path.length + 1}`);
    const before = new Map(this.variables);
    const once = this.assuming(list, () => body(fact(item), call(position)));
    if ([...before].some(([name, value]) => this.variables.get(name) !== value))
      throw new Untranslatable("a loop that changes a variable");
    return [repeated(item, position, list, once)];
  }
}
