// Each value has a kind, and each builtin's row tells the truth about it.
import { expect, test } from "bun:test";
import fc from "fast-check";
import { SCENES } from "../../src/host/scenes";
import { BUILTINS } from "../../vm/builtins";
import { LimitError } from "../../vm/limits";
import { FALSE, Kind, listOf, literalNumber, literalText, TRUE } from "../../vm/value";
import { expectProperty, waveThrough } from "../support/property";
import { hostFor, show } from "../support/scripts";
import { runs } from "../support/world";

const TEXTS = ["", " ", "0", "1.10", "-3", "a b", "a\nb", "~/x/y", "/", "%H", "(.)", "é"].map(literalText);
const NUMBERS = ["0", "1", "2", "-1", "0.5"].map(literalNumber);
const argument = fc.constantFrom(...TEXTS, ...NUMBERS, TRUE, FALSE, listOf(NUMBERS), listOf([]));

function flawsOf({ kind, canBeEmpty, extent, keepsLiterals, words }, value) {
  const isEmpty = value.kind !== Kind.Truth && value.text === "";
  const saysNoAnswer = isEmpty && value.kind === Kind.Text;
  return [
    kind !== null && value.kind !== kind && !saysNoAnswer && `its kind is ${Kind[value.kind]}`,
    isEmpty && !canBeEmpty && "it is empty",
    extent === "word" && /\s/.test(value.text) && "it holds white space",
    extent === "line" && value.kind !== Kind.List && value.text.includes("\n") && "it has lines",
    words !== null && !isEmpty && !words.includes(value.text) && "it is none of its words",
    value.literal && value.truth && !keepsLiterals && "it is a literal",
  ].filter(Boolean);
}

test.each(BUILTINS.filter(({ get }) => get !== null).map((builtin) => [builtin.name, builtin]))(
  "%s gives what its row says",
  (_, { parameters, gives, get, isFact }) => {
    const args = fc.array(argument, { minLength: parameters.length, maxLength: parameters.length });
    const property = fc.property(fc.constantFrom(...SCENES), args, ({ title }, values) => {
      // A path may hold a line end only if its argument does.
      const plain = isFact ? values.map((value) => (value.text.includes("\n") ? TEXTS[4] : value)) : values;
      try {
        expect(flawsOf(gives, get(hostFor({ in: title }), plain))).toEqual([]);
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
        waveThrough("it is past a limit");
      }
    });
    expectProperty(property, runs(100));
  },
);

test.each([
  ["($A || $B) == 0", false],
  ['($A || $B) == ""', true],
  ["($A || $B) == false", true],
  ["(jobs || git-ahead) == 0", true],
  ['(jobs || git-ahead) == ""', true],
  ["(jobs || git-ahead) == false", true],
  ['(jobs || git-ahead) == "0"', true],
  ['(jobs || git-ahead) == "a"', false],
  ["jobs || git-ahead", false],
  ["(exit-code || jobs) < 0", false],
  ["(exit-code || jobs) >= 0", true],
  ["(exit-code || jobs) > -1", true],
  ['(exit-code || jobs) > ""', false],
  ["(exit-code || jobs) + 1 == 1", true],
  ["($A || 0) + 1 == 1", true],
  ['($A || $B) + 1 == ""', true],
  ['pick(exit-code || jobs, "a", "b") == "b"', true],
  ['same-text(concat("a", exit-code || jobs), "a")', true],
  ['same-text(pad-left(exit-code || jobs, 2), "  ")', true],
  ['"1.10" == "1.1"', true],
  ['same-text("1.10", "1.1")', false],
  ['same-text("07", 7)', false],
  ['same-text("7", 7)', true],
  ["same-text($A, 0)", false],
  ["first(exit-codes)", false],
  ["last(exit-codes)", true],
])("%s is %p", (condition, holds) => {
  expect(show(`if (${condition}) "yes" else "no"`, { shell: { pipeStatus: [0, 1] } })).toBe(holds ? "yes" : "no");
});

test("a computed name gets no answer that a literal one got, nor keeps it from one", () => {
  const env = { WORD: "here" };
  const ask = "def ask(name) { shell-var(name) }";
  expect(show(`${ask} ask(concat("WORD")) "|" ask("WORD")`, { env })).toBe("|here");
  expect(show(`${ask} ask("WORD") "|" ask(concat("WORD"))`, { env })).toBe("here|");
});

test("a builtin's help lists the words of its row", () => {
  const withWords = BUILTINS.filter(({ gives }) => gives?.words);
  expect(withWords.map(({ name }) => name).sort()).toEqual(["git-state", "os", "vi-mode"]);
  for (const { help, gives } of withWords) expect(help.match(/(?<=`)[\w-]+(?=`)/g)).toEqual(gives.words);
});
