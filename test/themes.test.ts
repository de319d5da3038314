// The themes, in each made-up situation.
import { expect, test } from "bun:test";
import { SCENES } from "../src/host/scenes";
import { THEMES } from "../src/library";
import { lineWidths } from "../src/render/width";
import { runsOf, show as staged } from "./support/scripts";

for (const [name, text] of THEMES) {
  test(`the ${name} theme fits 60 columns in every situation`, () => {
    for (const { title } of SCENES)
      expect(Math.max(...lineWidths(runsOf(text, { in: title, columns: 60 })))).toBeLessThanOrEqual(60);
    if (name === "ascii") for (const { title } of SCENES) expect(staged(text, { in: title })).toMatch(/^[ -~]+$/);
  });
}

test("no theme moves when a stale status turns out unchanged", () => {
  for (const [name, text] of THEMES) {
    if (name !== "minimal") expect(staged(text, { in: "status still on its way" })).toBe(staged(text, { in: "dirty" }));
  }
});
