// Gradients and shades, from the script to the escape codes.
import { expect, test } from "bun:test";
import fc from "fast-check";
import { examine } from "../../src/compiler/examine";
import { LIBRARY } from "../../src/load/compile";
import { expectProperty } from "../support/property";
import { errorOf, looks, runsOf, show } from "../support/scripts";
import { runs } from "../support/world";

const FIRE = "gradient(#ff0000, #0000ff)";

test.each([
  [`text(${FIRE}) "abc"`, "<#ff0000/->a<#fb0080/->b<#0000ff/->c"],
  [`bg(${FIRE}) "a" [bold] { "b" } "c"`, "<-/#ff0000>a<-/#fb0080 bold>b<-/#0000ff>c"],
  [`text(${FIRE}) "a" [text(green)] { "b" } "c"`, "<#ff0000/->a<green/->b<#0000ff/->c"],
  [`text(${FIRE}) "a"`, "<#ff0000/->a"],
  [`text(${FIRE}) "本e\u0301"`, "<#ff0000/->本<#0000ff/->e\u0301"],
  [`text(${FIRE}) "ab\\ncd"`, "<#ff0000/->a<#0000ff/->b\n<#ff0000/->c<#0000ff/->d"],
  [`let g = ${FIRE} [text(g)] { "ab" } [text(g)] { "cd" }`, "<#ff0000/->a<#0000ff/->b<#ff0000/->c<#0000ff/->d"],
  [`styles("bold on \\(${FIRE})") "ab"`, "<-/#ff0000 bold>a<-/#0000ff bold>b"],
  ['text(gradient(red, 46, #fff)) "abc"', "<#cd0000/->a<#00ff00/->b<#ffffff/->c"],
  ['text(gradient(default, transparent)) "abc"', "abc"],
  ['text(gradient(#000, #fff)) "abc"', "<#000000/->a<#777777/->b<#ffffff/->c"],
  ['text(gradient(#f00, #00f, min-width=4)) "abc"', "<#0000ff/->abc"],
  ['text(gradient(default, green)) "ab"', "<green/->ab"],
  ['text(gradient(#f00, $UNSET, #00f)) "ab"', "<#ff0000/->a<#0000ff/->b"],
  ['text(darkening(#3465a4)) "abc"', "<#3465a4/->a<#2e619f/->b<#295d9b/->c"],
  ['text(lighter(#3465a4, 20)) "a" text(darker(#3465a4, 20)) "b"', "<#5782c4/->a<#13518d/->b"],
  ['text(lighter(#3465a4, 500)) "a" text(darker(#3465a4, 100)) "b"', "<#ffffff/->a<#000000/->b"],
  ['text(darker(default, 20)) "a"', "a"],
  [`text(darker(${FIRE}, 100)) "ab"`, "<#000000/->ab"],
  [
    `bg(${FIRE}) "ab" arrow(">", bg=gradient(#0f0, #fff)) "cd"`,
    "<-/#ff0000>a<-/#0000ff>b<#0000ff/#00ff00>><-/#00ff00>c<-/#ffffff>d",
  ],
])("%s", (script, wanted) => expect(looks(script)).toBe(wanted));

test("a gradient runs along a fill", () => {
  expect(looks(`text(${FIRE}) fill("-")`, { columns: 3 })).toBe("<#ff0000/->-<#fb0080/->-<#0000ff/->-");
});

test.each([
  [
    `segment(bg=${FIRE}) { "ab" } segment(bg=gradient(#0f0, #fff)) { "cd" }`,
    "<-/#ff0000>a<-/#0000ff>b<#0000ff/#00ff00>><-/#00ff00>c<-/#ffffff>d<#ffffff/->>",
  ],
  [`segment(bg=${FIRE}, open="(") { "ab" edge { "))" } }`, "<#ff0000/->(<-/#ff0000>a<-/#0000ff>b<#0000ff/->))"],
  [`segment(bg=${FIRE}) { [bg(green)] { "a" } "bc" }`, "<-/green>a<-/#fb0080>b<-/#0000ff>c<#0000ff/->>"],
  [`separators(padding=" ") segment(bg=${FIRE}) { "a" }`, "<-/#ff0000> <-/#fb0080>a<-/#0000ff> <#0000ff/->>"],
  [`every-segment(bg=${FIRE}) segment { "a" } segment { "b" }`, "<-/#ff0000>a<-/#fb0080>|<-/#0000ff>b<#0000ff/->>"],
  [
    `segment(bg=${FIRE}) { "ab" } segment(bg=gradient(last-segment-bg, #fff)) { "cd" }`,
    "<-/#ff0000>a<-/#0000ff>b<#0000ff/#0000ff>><-/#0000ff>c<-/#ffffff>d<#ffffff/->>",
  ],
  ['segment(bg=#fff) { text(darker(segment-bg, 50)) "a" }', "<#777777/#ffffff>a<#ffffff/->>"],
])("joints and edges: %s", (script, wanted) => {
  expect(looks(`separators(left=">", thin-left="|") every-segment(shows="text") ${script}`)).toBe(wanted);
});

test("with fewer colours a gradient shows as bands, or not at all", () => {
  const script = 'text(gradient(#ff0000, #d70000)) "abcd"';
  expect(show(script, { for: "raw", abilities: "palette" })).toBe("\x1b[38;5;196mab\x1b[38;5;160mcd\x1b[0m");
  expect(show(script, { for: "raw", abilities: "monochrome" })).toBe("abcd");
});

test("mistakes are found when the script compiles", () => {
  expect(errorOf("text(gradient(red, green, bleu))")).toContain('unknown colour "bleu"; did you mean "blue"?');
  expect(errorOf("def dull(c) = darker(c, 30) text(dull(bleu))")).toContain('unknown colour "bleu"');
  expect(errorOf("text(darken(red, 10))")).toContain('did you mean "darker"?');
  const warningsOf = (text) =>
    examine({ name: "test", text }, { library: LIBRARY, open: () => "" }).warnings.map(({ message }) => message);
  expect(warningsOf('text(darker(red, "20%")) dir')).toEqual(['a number goes here, and "20%" is none']);
  expect(warningsOf(`${FIRE} { dir }`)).toEqual([
    "this prints a word; for the colour, write [text(gradient(…))] { … }",
  ]);
});

test("whatever the colours, the text stays, and no gradient is left unspread", () => {
  const pieces = ["gradient(", "darker(", "darkening(", "0,", "-9,", "red", "#abc", "segment-bg", ",", ")"];
  const word = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(""));
  const script = "bg(gradient($A, #123, $B)) text(lighter($B, $A)) $TEXT text(red) bg($A) $TEXT";
  const property = fc.property(word, word, fc.string({ unit: "grapheme" }), (A, B, TEXT) => {
    const env = { A, B, TEXT };
    expect(show(script, { env })).toBe(show("$TEXT $TEXT", { env }));
    for (const { style } of runsOf(script, { env })) expect([style.text, style.bg].every(Number.isInteger)).toBe(true);
  });
  expectProperty(property, runs(200));
});
