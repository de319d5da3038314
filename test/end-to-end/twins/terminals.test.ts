// A prompt that repaints itself cannot be told from a fixed one, except by its own text.
import fc from "fast-check";
import { LAUNCHES } from "../../../scripts/support/shells";
import { expectProperty } from "../../support/property";
import { EDITS, OUTPUT, play, TWIN_SHELLS, VI } from "../../support/twins";
import { needs, runs } from "../../support/world";

const KINDS = {
  "a job's output": { actions: { ...EDITS, ...OUTPUT }, first: ["a command in the history", "a job starts"] },
  "a transient prompt and vi's modes": { actions: { ...EDITS, ...VI }, first: ["a command in the history"] },
};

for (const shell of TWIN_SHELLS) {
  for (const [kind, { actions, first }] of Object.entries(KINDS)) {
    needs(LAUNCHES[shell].program)(`in ${shell}, with ${kind}, the twins stay alike`, async () => {
      const names = Object.keys(actions);
      const random = fc.array(fc.constantFrom(...names), { minLength: 8, maxLength: 10 });
      // A long run also tries each action by itself, at a new prompt.
      const examples = process.env.FUZZ_FACTOR ? [[names.flatMap((name) => [name, "a new prompt"])]] : [];
      const property = fc.asyncProperty(random, (more) =>
        play(
          shell,
          [...first, ...more].flatMap((name) => actions[name]),
          !("a job starts" in actions),
        ),
      );
      await expectProperty(property, {
        ...runs(1),
        numRuns: runs(1).numRuns + examples.length,
        examples,
        endOnFailure: true,
      });
    });
  }
}
