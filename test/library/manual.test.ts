// The manual lists every name that a script may rely on, and the imports keep to names of their own.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { ROOT } from "../../scripts/build";
import { IMPORT_PREFIXES } from "../../scripts/docs/library";
import { FORMATS } from "../../src/import";
import { SEGMENTS } from "../../src/library";
import { LOOKS } from "../../src/library/looks";
import { LIBRARY } from "../../src/load/compile";
import { BUILTINS } from "../../vm/builtins";
import { topLevelOf } from "../support/library";

const page = (name) => readFileSync(`${ROOT}/docs/${name}`, "utf8");

/** As the compiler sees them, and not as the page's maker does. */
const namesIn = (text) => topLevelOf(text).flatMap(({ kind, name }) => (kind === "def" || kind === "let" ? name : []));

/** The names that start a row of a table whose last cell has something to say. */
const explainedIn = (text) => new Set([...text.matchAll(/^\| `([\w-]+).*[^|\s] \|$/gm)].map(([, name]) => name));

test("each definition of the library, older ones included, has a row that explains it", () => {
  const names = [...SEGMENTS.keys()].flatMap((file) => namesIn(LIBRARY.get(file)));
  const explained = explainedIn(page("library.md"));
  expect(names).toEqual(expect.arrayContaining(["kube-context", "memory-percent", "direnv-leave"]));
  expect(names.filter((name) => !explained.has(name))).toEqual([]);
});

test("each icon, palette and colour is named", () => {
  const names = [...LOOKS.values()].flatMap(namesIn);
  const files = [...LOOKS.keys()].filter((file) => !file.endsWith("-auto"));
  const text = page("library.md").replaceAll('include "', "`").replaceAll('"', "`");
  expect(names).toEqual(expect.arrayContaining(["node-icon", "muted"]));
  expect([...names, ...files].filter((name) => !text.includes(`\`${name}\``))).toEqual([]);
});

test("each builtin has a row that explains it", () => {
  const explained = explainedIn(page("builtins.md"));
  expect(BUILTINS.map(({ name }) => name).filter((name) => !explained.has(name))).toEqual([]);
});

test("each name in an import's library file starts as the manual says", () => {
  const formats = Object.keys(FORMATS).filter((format) => FORMATS[format].library);
  expect(formats.toSorted()).toEqual(Object.keys(IMPORT_PREFIXES).toSorted());
  const section = page("library.md").split("## Names that are only")[1];
  for (const format of formats) {
    const names = namesIn(FORMATS[format].library());
    expect(names.length).toBeGreaterThan(0);
    const others = names.filter((name) => !name.startsWith(IMPORT_PREFIXES[format]));
    expect(others.filter((name) => !section.includes(`\`${name}\``))).toEqual([]);
  }
});
