// The tree that every importer builds, and its printer.
import { expect, test } from "bun:test";
import fc from "fast-check";
import { Parser } from "../../src/compiler/parser";
import { print } from "../../src/compiler/print";
import { FORMATS } from "../../src/import";
import * as build from "../../src/import/tree/build";
import { Preamble, scriptOf } from "../../src/import/tree/script";
import { SEGMENTS, THEMES } from "../../src/library";
import { expectProperty } from "../support/property";
import { runs } from "../support/world";

const { call, define } = build;
const bare = (value) => (value?.kind === "brackets" ? bare(value.value) : value);
const withoutPlaces = (tree) =>
  JSON.parse(
    JSON.stringify(tree, (key, value) => (["at", "end", "elses", "typed"].includes(key) ? undefined : bare(value))),
  );
const name = fc.constantFrom("a", "git-branch", "a-rather-long-name-to-fill-lines", "é_1");
const few = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });

const { body } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4, depthIdentifier: "value" },
    fc.string({ unit: "binary", maxLength: 6 }).map(build.expression),
    fc.constantFrom(0, -4, 1.5, " ", '"\\\n', true).map(build.expression),
    fc.constantFrom(build.colour("#a0b1c2"), build.env("HOME"), build.env("a b")),
    fc
      .tuple(name, few(tie("value")), fc.dictionary(name, tie("value"), { maxKeys: 1 }))
      .map(([head, args, named]) => build.withNamed(call(head, ...args), named)),
    few(fc.tuple(tie("value"), tie("value")), 1).map((cases) => build.choice(...cases)),
    fc.tuple(tie("value"), few(fc.tuple(tie("value"), tie("value")))).map((args) => build.lookup(...args)),
    fc.tuple(name, tie("value"), tie("value")).map((args) => call("first", build.gathered(...args))),
  ),
  statement: fc.oneof(
    { maxDepth: 3, depthIdentifier: "statement" },
    tie("value"),
    fc.tuple(tie("body"), few(name.map((each) => call(each)))).map((args) => build.block(...args)),
    few(fc.tuple(fc.oneof(tie("value"), fc.boolean()), tie("body")), 1).map((cases) => build.branches(...cases)),
    tie("body").map(build.group),
    fc.tuple(name, tie("value"), tie("body")).map((args) => build.each(...args, "n")),
    fc.tuple(name, tie("value")).map((args) => define(...args)),
    fc
      .tuple(name, tie("body"), fc.dictionary(name, fc.option(tie("value")), { maxKeys: 2 }))
      .map((args) => build.procedure(...args)),
  ),
  body: few(tie("statement")).map(build.statements),
}));

test("printing a tree and parsing it gives the same tree", () => {
  const property = fc.property(body, (tree) => {
    const parsed = new Parser({ name: "printed", text: print(tree) }, null, []).file().statements;
    expect(withoutPlaces(parsed)).toEqual(withoutPlaces(tree));
  });
  expectProperty(property, runs(300));
});

test("a script has the includes that its names need, and only the definitions that it uses", () => {
  const preamble = new Preamble();
  preamble.add(define("unused", call("aws-profile")));
  const body = [preamble.add(define("here", call("node-version"))), call("languages"), call("git-head"), call("dir")];
  expect(scriptOf({ name: "X", text: "" }, body, preamble).script).toBe(
    '# Imported from X. `subline help NAME` explains any name in it.\ninclude "git"\ninclude "languages"\n\nhere languages git-head dir\n\nwhere { let here = node-version }\n',
  );
});

test("the library, the themes and the formats' own files keep within 100 columns", () => {
  const own = Object.values(FORMATS).flatMap(({ library }) => library?.() ?? []);
  const lines = [...SEGMENTS.values(), ...THEMES.values(), ...own].flatMap((text) => text.split("\n"));
  expect(lines.filter((line) => [...line].length > 100)).toEqual([]);
});
