// Operators, values in strings, and definitions that give a value.
import { expect, test } from "bun:test";
import { errorOf, show } from "../support/scripts";

test.each([
  ["1 + 2 * 3 _ 10 - 2 - 3 _ 7 % 4 _ 9 / 2", "7 5 3 4.5"],
  ["(1 + 2) * 3", "9"],
  ['if 1 < 2 && !("a" == "b") || false "yes"', "yes"],
  ['"" || 0 || "third"', "third"],
  ['"on \\(upper(git-branch)), \\("in \\(1 + 1)")" _ "\\\\(no)"', "on MAIN, in 2 \\(no)"],
  ['group { "+\\(git-staged)" } group { "on \\(git-branch)" }', "on main"],
  ['def big(n, least=2) = n >= least  if big(2) "a" if big(2, least=3) "b"', "a"],
  ['def none = 0  if none "a" else "b"', "b"],
  ['let a = 1 f where { def f { b dir } let b = a + 1 let dir = "(\\(dir))" }', "2(~/code/shop)"],
  ['def where { "w" } where { "x" }', "wx"],
  ["let - = 5 let n-1 = 2 n-1 _ -", "2 5"],
])("%s", (script, wanted) => expect(show(script)).toBe(wanted));

test("a name in a string cannot become an escape code", () => {
  const place = () => ({ logical: "/\x1b[31m", physical: "/\x1b[31m", home: "" });
  const shown = show('"\\e[1m\\(dir)"', { place, for: "raw" });
  expect([shown.includes("\x1b[1m"), shown.includes("\x1b[31m")]).toEqual([true, false]);
});

test.each([
  ['if dir = "x" 1', /1:8: .*==/],
  ["if dir and user 1", /1:8: .*&&/],
  ["let n = 2 n-1", /1:11: .*n - 1/],
  ['"a\\(dir"', /1:3: .*never closed/],
  ["where { dir }", /1:9: .*only definitions/],
  ["where { let a = 1 let a = 2 }", /1:9: .*twice/],
  ["a where { def a { b } def b { a } }", /unknown name "a"/],
  ["{ where {} }", /1:3: .*top level/],
  ["if 1 < 2 < 3 4", /1:10: .*&&/],
])("a hint for %s", (script, wanted) => expect(errorOf(script)).toMatch(wanted));
