// The edges and joints of segments, and gaps.
import { expect, test } from "bun:test";
import { looks, show } from "../support/scripts";

const USUAL = 'separators(left=">", right="<", thin-left="|") every-segment(shows="text")';

test.each([
  [
    'segment(bg=red) { "a" } segment(bg=blue) { "" } segment(bg=green) { "c" }',
    "<-/red>a<red/green>><-/green>c<green/->>",
  ],
  ['segment(bg=red) { "a" } segment(bg=blue, joint=")") { "b" }', "<-/red>a<red/blue>)<-/blue>b<blue/->)"],
  ['segment(bg=red, open="(", close=")") { "a" } "."', "<red/->(<-/red>a<red/->)<-/->."],
  [
    'segment(bg=red, open="", close="") { "a" } segment(bg=blue, open="(", close=")") { "b" }',
    "<-/red>a<blue/red>(<-/blue>b<blue/->)",
  ],
  ['segment(bg=red) { "a" } segment(bg=transparent, text=blue) { "b" }', "<-/red>a<red/->><blue/->b"],
  ['segment(bg=red) { "a" } segment(bg=blue, apart=true) { "b" }', "<-/red>a<red/->><-/blue>b"],
  ['segment(bg=red, points="left") { "a" }', "<red/-><<-/red>a"],
  ['separators(notched=true) segment(bg=red) { "a" }', "<red/- reverse>><-/red>a<red/->>"],
  ['separators(notched=true, ground=black) segment(bg=red) { "a" }', "<black/red>><-/red>a<red/->>"],
  ['segment(bg=red) { edge { "(" } "a" edge { text(green) ")" } }', "<red/->(<-/red>a<green/->)"],
  ['segment(bg=red) { "a" } segment(bg=blue, joint="") { text(last-segment-bg) "b" }', "<-/red>a<red/blue>b"],
  ['segment(bg=red, shows="data") { "a" } segment(bg=blue, shows="always") {}', "<blue/->>"],
  ['segment(bg=red) { "a" } no-joint segment(bg=blue) { "b" }', "<-/red>a<red/->><-/blue>b<blue/->>"],
  [
    'separators(thin-left="", padding="_") segment(bg=red) { "a" } segment(bg=red) { "b" } segment(bg=blue) { "c" }',
    "<-/red>_a_b_<red/blue>><-/blue>_c_<blue/->>",
  ],
  ['[styles("bold red on #00f")] { "a" } [styles("on 9")] { "b" }', "<red/#0000ff bold>a<-/bright-red>b"],
])("%s", (script, wanted) => expect(looks(`${USUAL} ${script}`)).toBe(wanted));

test.each([
  ['gap "a" gap git-tag gap "b" gap', "a b"],
  ['"a" gap(" | ") "\\n" gap(" | ") "b"', "a\nb"],
  ['"a" gap(",") git-tag gap(";") "b"', "a;b"],
  ['for item in list("a", "", "b") { gap(", ") item }', "a, b"],
])("%s", (script, wanted) => expect(show(script)).toBe(wanted));
