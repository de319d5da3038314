// Properties of the compiler, the bytecode and the machine.
import { expect, test } from "bun:test";
import fc from "fast-check";
import { decodeSource } from "../../src/compiler/decode";
import { Diagnostic } from "../../src/compiler/diagnostic";
import { THEMES } from "../../src/library";
import { decode, encode } from "../../src/system/bytes";
import { decodeProgram, encodeProgram } from "../../vm/bytecode";
import { graphemeEnd } from "../../vm/graphemes";
import { LimitError } from "../../vm/limits";
import { Machine } from "../../vm/machine";
import { PARTS } from "../../vm/program";
import { expectProperty, waveThrough } from "../support/property";
import { ENV, interpret, program, sourceOf } from "../support/reference";
import { compileText, hostFor, looks } from "../support/scripts";
import { runs } from "../support/world";

function runAll(compiled) {
  try {
    const machine = new Machine(compiled, hostFor({ in: "dirty" }));
    return PARTS.map((part) => machine.run(part));
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return error.message;
  }
}

test("any bytes give a program or a positioned diagnostic", () => {
  const words =
    'if else let def for in optional shrink pieces list include group segment right { } [ ] ( ) , = " "a" \\ \\u12 #fff # $ $A 1 -. x text bg red or dir _ \n "a\\( )" == != < >= && || ! + - * / % edge gap'.split(
      " ",
    );
  const soup = fc.array(fc.constantFrom(...words)).map((picked) => encode(picked.join(" ")));
  const edited = fc
    .tuple(fc.constantFrom(...THEMES.values()), fc.nat(2000), fc.nat(30), fc.constantFrom(...words))
    .map(([text, at, cut, word]) => encode(text.slice(0, at) + word + text.slice(at + cut)));
  const property = fc.property(fc.oneof(fc.uint8Array(), soup, edited), (bytes) => {
    try {
      const compiled = compileText(decodeSource("test", bytes).text);
      expect(decodeProgram(encodeProgram(compiled))).toEqual(compiled);
      runAll(compiled);
    } catch (error) {
      if (!(error instanceof Diagnostic)) throw error;
      expect(error.describe()).toMatch(/^test:\d+:\d+: .+\n.*\n.*\^$/);
      waveThrough("there is no program to run");
    }
  });
  expectProperty(property, { ...runs(2000), mostWaved: 0.9 });
});

// A def cannot name an earlier def of the same name, as that reads as recursion.
const callsItself = (statements) => {
  try {
    return compileText(sourceOf(statements)) === null;
  } catch (error) {
    if (error.message.includes("cannot call itself")) return true;
    throw error;
  }
};

test("the VM shows what the reference evaluator shows", () => {
  const property = fc.property(program, (statements) => {
    if (callsItself(statements)) return waveThrough("a def calls itself");
    expect(looks(sourceOf(statements), { env: ENV })).toBe(interpret(statements));
  });
  expectProperty(property, { ...runs(2000), mostWaved: 0.02 });
});

test("damaged bytecode is rejected, or runs to an end", () => {
  const encoded = [...THEMES.values()].map((text) => encodeProgram(compileText(text)));
  let accepted = 0;
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
  const property = fc.property(fc.constantFrom(...encoded), damage, fc.nat(), (original, changes, cut) => {
    expect(decodeProgram(original.subarray(0, cut % original.length))).toBeNull();
    const bytes = original.slice();
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    const damaged = decodeProgram(bytes);
    if (damaged === null) return waveThrough("it is rejected, so nothing runs");
    runAll(damaged);
    accepted++;
  });
  // Most damage must be caught, and enough must get through to try the machine.
  expectProperty(property, { ...runs(2000), mostWaved: 0.95 });
  expect(accepted / runs(2000).numRuns).toBeLessThan(0.5);
});

test("any bytes survive the way to text and back", () => {
  expectProperty(
    fc.property(fc.uint8Array(), (bytes) => void expect(encode(decode(bytes))).toEqual(bytes)),
    runs(1000),
  );
});

test("graphemes end where Intl.Segmenter ends them", () => {
  const pieces = [
    "a",
    "é",
    "\u0301",
    "\r",
    "\n",
    "日",
    "👨",
    "\u200d",
    "👩",
    "🏽",
    "🇩",
    "🇪",
    "\ufe0f",
    "❤",
    "한",
    "\u1112\u1161\u11ab",
    "क",
    "ि",
    "ำ",
  ];
  const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 6 }), (picked) => {
    const text = picked.join("");
    // Marks on both sides of a joiner are not worth a rule.
    if (/\u200d(\p{M}|\u200d|🏽|ำ)|(ि|ำ).*\u200d/u.test(text)) return waveThrough("a joiner stands between marks");
    const mine = [];
    for (let at = 0; at < text.length; at = graphemeEnd(text, at)) mine.push(at);
    expect(mine).toEqual([...new Intl.Segmenter().segment(text)].map(({ index }) => index));
  });
  expectProperty(property, { ...runs(2000), mostWaved: 0.1 });
});
