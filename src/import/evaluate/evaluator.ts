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
  /** The variables that the code has set or unset. */
  variables = new Map<string, Value | undefined>();
  /** The tests that hold in the branch that is being followed. */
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

  /** Follows both branches, and merges the variables that they set. A test that is settled follows only one. */
  fork<T>(condition: Test, yes: () => T, no: () => T, join: (test: Test, yes: T, no: T) => T): T {
    const test = simplifiedTest(condition, this.path);
    if (typeof test === "boolean") return test ? yes() : no();
    this.budget.spend(1 + (this.variables.size >> 4));
    const before = this.variables;
    const followIf = (assumed: Test, follow: () => T) => {
      this.variables = new Map(before);
      const result = this.assuming(assumed, follow);
      return { result, variables: this.variables };
    };
    const valueIn = (variables: typeof before, name: string): Value | undefined =>
      variables.has(name) ? variables.get(name) : this.initial(name);
    try {
      const afterYes = followIf(test, yes);
      const afterNo = followIf(opposite(test), no);
      for (const name of new Set([...afterYes.variables.keys(), ...afterNo.variables.keys()])) {
        const ifSo = valueIn(afterYes.variables, name);
        const ifNot = valueIn(afterNo.variables, name);
        before.set(name, ifSo === ifNot ? ifSo : this.merged(test, ifSo, ifNot));
      }
      return join(test, afterYes.result, afterNo.result);
    } finally {
      this.variables = before;
    }
  }

  /** Loops over a list that is known only at the prompt. The body may change no variable, as that change would be lost. */
  loop(list: Expression, body: (item: Text, position: Expression) => Text): Text {
    const depth = this.path.length + 1;
    const item = `entry-${depth}`;
    const position = `place-${depth}`;
    const before = new Map(this.variables);
    const bodyText = this.assuming(list, () => body(fact(item), call(position)));
    if ([...before].some(([name, value]) => this.variables.get(name) !== value))
      throw new Untranslatable("a loop that changes a variable");
    return [repeated(item, position, list, bodyText)];
  }
}
