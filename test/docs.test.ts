// The manual agrees with the product.
import { expect, test } from "bun:test";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../scripts/build";
import { generatedPages } from "../scripts/docs/run";
import { COMMANDS } from "../src/cli/commands";
import { ALL_OPTIONS } from "../src/cli/options";
import { useWorld } from "./support/world";

const world = useWorld();
const read = (path) => readFileSync(join(ROOT, path), "utf8");
const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

test("the generated pages are current; if not, run `npm run docs`", async () => {
  for (const [name, text] of Object.entries(await generatedPages())) expect(read(`docs/${name}`)).toBe(text);
});

test("every example runs, and shows what the page says", () => {
  world.box.repository("code/shop", "echo x > a");
  const examples = PAGES.flatMap((page) => [
    ...read(page).matchAll(/```subline\n(.*?)```\n(?:\n```text\n(.*?)\n```)?/gs),
  ]);
  expect(examples.length).toBeGreaterThan(4);
  for (const [, script, wanted] of examples) {
    const shown = world.show(script, { cwd: "code/shop" }, "--columns", "40").replace(/ +$/gm, "");
    if (wanted === undefined) expect(shown).not.toBe("");
    else expect(shown).toBe(wanted);
  }
});

test("every link leads somewhere", () => {
  for (const page of PAGES) {
    for (const [, target] of read(page).matchAll(/\]\(([\w./-]+)[)#]/g))
      expect([page, target, existsSync(join(ROOT, dirname(page), target))]).toEqual([page, target, true]);
  }
});

test("the command-line page names every command and option", () => {
  const names = [...COMMANDS, ...ALL_OPTIONS].map(({ name }) => name);
  expect(names.filter((name) => !new RegExp(`[\` ]${name}[\` ]`).test(read("docs/command-line.md")))).toEqual([]);
});
