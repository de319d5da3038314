// A person uses each shell untidily, under any theme, locale and plugins. `npm run soak` plays many more sessions.
import fc from "fast-check";
import { LAUNCHES, SHELLS } from "../../../scripts/support/shells";
import { THEMES } from "../../../src/library";
import { SHELL_NAMES } from "../../../src/shells";
import { ACTIONS, actions, hasPlugins, LOCALES, Person } from "../../support/person";
import { expectProperty } from "../../support/property";
import { runs, testIf, useWorld } from "../../support/world";

const world = useWorld();

for (const shell of SHELL_NAMES) {
  const setUp = fc.record({
    shell: fc.constant(shell),
    theme: fc.constantFrom(...THEMES.keys()),
    locale: fc.constantFrom(...LOCALES),
    isVi: fc.boolean(),
    plugins: fc.constantFrom("none", "before", "after"),
  });

  testIf(Bun.which(LAUNCHES[shell].program) && hasPlugins, `${shell}, fzf, zoxide, direnv and two zsh plugins`)(
    `in ${shell} no output is lost, the line shows what was typed, and the directory is current`,
    async () => {
      const property = fc.asyncProperty(setUp, actions, async (settings, names) => {
        const person = new Person(world, settings);
        await person.seesLine("");
        for (const name of names.filter((each) => !person.rc.lacks?.includes(each))) {
          try {
            await ACTIONS[name](person);
            await person.check();
          } catch (error) {
            throw new Error(`after ${name}: ${error.message}`);
          }
        }
        await world.screens.pop().close();
      });
      await expectProperty(property, {
        ...runs(SHELLS.includes(shell) ? 10 : 3),
        endOnFailure: true,
        includeErrorInReport: true,
      });
    },
    3_600_000,
  );
}
