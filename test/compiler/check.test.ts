// What `check` tells of: several errors at once, and what compiles but cannot be meant.
import { describe, expect, test } from "bun:test";
import fc from "fast-check";
import { compile } from "../../src/compiler/compile";
import { examine } from "../../src/compiler/examine";
import { THEMES } from "../../src/library";
import { LIBRARY } from "../../src/load/compile";
import { expectProperty } from "../support/property";
import { errorOf, show } from "../support/scripts";
import { runs, useWorld } from "../support/world";

const OWN_FILES = { "./late": "let ticket = 1", "./bad": "dri\nusr" };
const FILES = {
  library: LIBRARY,
  open: (path) => ({ path, identity: path, bytes: new TextEncoder().encode(OWN_FILES[path]) }),
};
const examined = (text) => examine({ name: "test", text }, FILES);
const headOf = (finding) => finding.describe().split("\n")[0];
const placesOf = (findings) => findings.map((finding) => /^(?:test:)?(.*?): /.exec(headOf(finding))[1]).join(" ");

/** Each case is a script that compiles, and a part of its one warning; or the script alone, if it is to have none. */
function warns(cases) {
  for (const [script, wanted] of cases) {
    test(script, () => {
      const { errors, warnings } = examined(script);
      expect(errors.map(headOf)).toEqual([]);
      expect(warnings.map(headOf)).toEqual(wanted === undefined ? [] : [expect.stringContaining(wanted)]);
    });
  }
}

describe("slips", () =>
  warns([
    ["if $A&&$B 1", "an operator needs a space"],
    ["$N || 0", 'write || "0"'],
    ['"n: \\($N || 0)"', 'write || "0"'],
    ["($N || 0) + 1"],
    ["$USER@$HOST", 'write "\\($USER)@\\($HOST)"'],
    ["$USER:$PWD", 'write "\\($USER):\\($PWD)"'],
    ["$HOME/bin", '"HOME/bin"; to join text, write "\\($HOME)/bin"'],
    ["$N/2", "a space before it: $N / 2"],
    ["$A/$B", "$A / $B; or, to join text"],
    ["$my-name $a.b"],
    ['if !git-branch == "main" 1', 'write !(a == "main")'],
    ["if !jobs == !exit-code 1"],
    ['if $X != "a" || $X != "b" 1', "always true"],
    ["if jobs == 1 && jobs == 2 1", "never true"],
    ['if $X != "a" || $Y != "b" 1 if $X != "a" && $X != "b" 2'],
    ['($N || "0") + ($M || 1)'],
    ["def f { 2 > 1 } if f 1", "write def f = value"],
    ["def f { git-staged } if f 1", 'the text "0" counts as true'],
    ['def f { if git-staged "x" } if f 1'],
    ['include "battery" if battery-percent 1'],
  ]));

describe("a literal that does not suit what it meets", () =>
  warns([
    ['if os == "macos" 1', '"os" never gives "macos"; it gives "linux", "darwin"'],
    ['let mode = vi-mode if mode != "norml" 1', 'did you mean "normal"?'],
    ['lookup(git-state, "rebasing", 1, "merge", 2)', 'never gives "rebasing"'],
    ['if vi-mode == "isearch" 1'],
    ['if duration > "2s" 1', "in milliseconds"],
    ['include "shell" command-duration(least="2s")', '"2s" is none'],
    ['if git-clean == "true" 1', "gives a truth"],
    ['if exit-code == "" 1', "compare it with 0"],
    ["truncate(5, dir)", "write truncate(text, 5)"],
    ['take(dir, "few")', '"few" is none'],
    ['include "web-languages" if node-version > "9.0.0" 1', 'compare-versions(version, "9.0.0")'],
    ['include "web-languages" if node-version >= 18 1', 'compare-versions(version, "18")'],
    ['separators(thin-text="rde")', 'unknown colour "rde"'],
    ['if vi-mode == "" || history-number == "" || jobs == "1" || jobs > "2" || user < "m" 1 repeat(0, $N)'],
    ['def f(n) { if as-number(n) n + 1 else n } f("many")'],
  ]));

test.each([
  ["if git-branch == main 1", /"main"; if it is text, write it in quotes: "main"$/],
  ["if cwd == dri 1", /did you mean "dir"/],
  ["if jobs == colums 1", /did you mean "columns"\?$/],
])("a bare word in a comparison: %s", (script, wanted) => expect(headOf(examined(script).errors[0])).toMatch(wanted));

describe("a test that a literal decides", () =>
  warns([
    ['if git-branch == "main" || "master" 1', 'write a == "main" || a == "master"'],
    ['if git-branch != "main" && "master" 1', 'write a != "main" && a != "master"'],
    ["let is-signal = exit-code == 130 || 143", "143 is compared with nothing"],
    ['if git-branch == ("main" || "master") 1', 'always gives "main"'],
    ['if or(eq(git-branch, "main"), "master") 1', "always true"],
    ['if !(starts(dir, "/a") || "/b") 1', "always true"],
    ['if "in-ssh" 1', "write in-ssh without the quotes"],
    ['if git-branch == "main" || git-branch == "master" 1'],
    ['if ($EDITOR || "vi") == "vi" 1 if 0 2'],
  ]));

describe("another language's marks in a string", () =>
  warns([
    ['"${USER} > "', "write \\($USER)"],
    ['"$HOME"', "write \\($HOME)"],
    ['"in $git_branch"', "write \\(git-branch)"],
    ['"$(whoami)"', "write \\(user)"],
    ['"{dir} > "', "write \\(dir)"],
    ['"%n@%m"', "zsh's"],
    ['"\\\\w > "', "bash's"],
    ['def f(mark) { mark dir } let sign = concat("${A}", _) f(sign)', "1:44: this prints ${A}"],
    ['"$ " "$\\(jobs)" "5$each" "100%" "{x}" "C:\\\\w" "#{host}"'],
    ['stdout("sh", "-c", "echo ${HOME}") replace-matching(dir, "(?<a>.)", "${a}") time("%m")'],
    ['def command { "echo $HOME" } stdout("sh", "-c", command)'],
  ]));

describe("text that a group never prints", () => {
  warns([
    ['group { "hello" }', "this group can never print"],
    ['group { _ if duration readable-duration(duration) else if exit-code "failed" }', "1:69: this never prints"],
    ['group { "on " git-tag || "none" }', "1:26: this never prints"],
    ['segment { [bold] { if jobs jobs else { _ "idle" } } }', "the segment around it"],
    ['group { user if jobs jobs else "idle" }'],
    ['group { if jobs jobs else as-data("idle") }'],
    ['segment(shows="text") { if jobs jobs else "idle" }'],
    ['segment(bg=red) { if exit-code "x" }', 'write segment(shows="text")'],
    ["segment(bg=red) { }", 'write segment(shows="always")'],
    ['segment(shows="data") { "root" }', "this segment can never print"],
    ['mark where { def mark { segment { "root" } } }', "this segment can never print"],
    ['segment { "a" } every-segment(shows="text") segment { "b" }', "1:1: this segment can never print"],
    ['every-segment(shows="text") mark where { def mark { segment { "root" } } }'],
    ['every-segment(shows="text") group { segment { "root" } } right { segment { "r" } }'],
  ]);
  test("the advice works", () => {
    const shown = ['"none"', 'as-data("none")'].map((text) => show(`group { git-tag || ${text} }`));
    expect(shown).toEqual(["", "none"]);
  });
});

describe("styles and colours", () =>
  warns([
    ['[styles("bold rde")] { dir }', 'unknown style or colour "rde"; did you mean "red"?'],
    ['styles("dimmed")', 'did you mean "dim"?'],
    ['styles("bg:red")', 'write "on red"'],
    ['include "palettes/nord" styles("bold muted")', "write \\(muted) in the string"],
    ['let loud = if jobs "bold" else "blod" styles(loud)', '1:32: unknown style or colour "blod"'],
    ['def f(style="") { styles(style || "bold") } def g(s) { f(style=s) } g("on gren")', '"gren"'],
    ['def f(colour) { styles("bold \\(colour)") } f("rde")', '"rde"'],
    ['def f(style="itlic") { styles(style) }', '"itlic"'],
    ['def loud(colour) = "bold \\(colour)" styles(loud("rde")) loud("just text")', '"rde"'],
    ['include "starship" starship-directory(style="bold rde")', '"rde"'],
    ['text($COLOUR || "rde")', 'unknown colour "rde"'],
    ['bg(lookup(host, "db", red, "web", "bleu"))', 'unknown colour "bleu"'],
    ["palette { let gren = #00ff00 } text(green)", 'did you mean "green"?'],
    ["palette { let mutd = 8 }", 'did you mean "muted"?'],
    ["palette { let gren = 2 let spare = 3 let magenta = 5 let purple = 6 } text(gren)"],
    ['styles("no-bold bright-red on #202020 208 transparent") styles("bright-\\($HUE) \\(jobs)0")'],
    ['def f(style) { if style != "none" styles(style) } f("none")'],
  ]));

describe("a word that a def does not know", () => {
  const withElse = 'def f(way) { if way == "short" 1 else if way == "middle" 2 else 3 }';
  const withoutElse = 'def f(way) { if way == "short" 1 else if way == "middle" || way == "mid" 2 }';
  warns([
    [`${withElse} f("shrot")`, '"f" does not know "shrot" as a value of "way"; did you mean "short"?'],
    [
      `${withElse} def g(how) { f(how) } g(if jobs "midle" else "short")`,
      '"g" does not know "midle" as a value of "how"',
    ],
    [`${withElse} f("long")`],
    ['def f(s) { if (s == "prod") "!" else "" } f("prd") f("prod2")', '"prd" as a value of "s"; did you mean "prod"?'],
    [`${withoutElse} f("long")`, 'it knows "mid", "middle", "short"'],
    ['def f(way) = lookup(way, "a", 1, "b", 2) f("c")', 'it knows "a", "b"'],
    ['def f(way="shorts") { if way == "short" 1 } f(way="shorts")'],
    ['def f(name) { if name == "main" bold name } f("mail")'],
    ['def f(s) { segment(shows=s) { dir } } f("alway")', 'shows= takes "data" or "text" or "always"'],
    ['include "powerlevel10k" p10k-cluster("region")', 'it knows "account", "cloud", "name", "zone"'],
    ['include "powerlevel10k" p10k-cluster("name") p10k-path(dir, "count")'],
    [
      'include "powerlevel10k" p10k-path(dir, "tiny")',
      'does not know "tiny" as a value of "way"; it knows "characters"',
    ],
    [
      'include "oh-my-posh" posh-names("tiny")',
      'does not know "tiny" as a value of "style"; it knows "agnoster", "agnoster_full"',
    ],
    ['include "oh-my-posh" posh-duration("paris")', 'does not know "paris" as a value of "style"'],
    ['include "oh-my-posh" posh-names("agnoster_full") posh-duration("round")'],
    ['include "memory" memory-bytes("Buffers")'],
    [
      `# \`way\` is one of \`short\`,\n# \`middle\` and \`long\`. See \`tiny\`.\n${withElse} f("long") f("tiny")`,
      'does not know "tiny" as a value of "way"',
    ],
    [`${withoutElse} def g(way) { if jobs f(way) else upper(way) } g("long")`],
  ]);
});

describe("a regular expression", () => {
  warns([['def f(regex) { match(dir, regex) } f("[a")', "missing terminating ]"]]);
  test.each([
    ["(a", "missing )"],
    ["a{2,1}", "out of order"],
    ["(?i)a", "match in lower(text)"],
    ["(?P<v>a)", "(?<name>…)"],
    ["*.js", "nothing to repeat; any text is .*"],
  ])("%s says why it is invalid", (regex, wanted) => expect(errorOf(`match(dir, "${regex}")`)).toContain(wanted));
});

test.each([
  ["ticket\ndef ticket { 1 }", "defined further down, on line 2; move that up, or into a where"],
  ["text(accent)\n\nlet accent = red", "defined further down, on line 3"],
  ["{ a\nlet a = 1 }", /further down, on line 2; move that up$/],
  ["if jobs { let a = 1 }\na", "the one on line 1 lasts only to the end of its block"],
  ["let a = 1\npalette { let red = a }", "move the one on line 1 into the block"],
  ["let a = a + 1", "cannot use itself"],
  ["def f { g }\nf where {\ndef g { 1 } }", "in the where block, on line 3"],
  ["f\nlet a = 1\nwhere { def f { a } }", "move the one on line 2 into the block"],
  ["a where { def a { b } def b { a } }", "there is no recursion"],
  ['git-head\ninclude "git"', "comes too late, on line 2"],
  ['ticket\ninclude "./late"', "comes too late, on line 2"],
  ["def f { let node = 1 } node", 'add include "web-languages"'],
  ["text(muted)", 'it comes with a palette, so add include "palettes/auto"'],
  ["let c = surface", 'add include "palettes/auto"'],
  ['bg("orange")', "write it without quotes"],
])("a name that is out of reach: %j", (script, wanted) =>
  expect(examined(script).errors.map(headOf)).toEqual([
    typeof wanted === "string" ? expect.stringContaining(wanted) : expect.stringMatching(wanted),
  ]),
);

describe("several errors", () => {
  test.each([
    ["dri concat(usr, hots) text(gren)", "1:1 1:12 1:17 1:28"],
    ["segment(colour=red) [blod] { dri }", "1:9 1:22 1:30"],
    ["f\nusr\nwhere { def f { dri } }", "2:1 3:17"],
    ["let a = dri\ndef f(x, x) { usr }\na f(1, 2)", "1:9 2:10 2:15"],
    ["dir ;\nusr\ndir 'a'\nhots", "1:5 2:1 3:5 4:1"],
    [";\n;\nusr", "1:1 2:1 3:1"],
    ["if jobs {\n    upper(dir\n}\nusr", "3:1 4:1"],
    ["def f {\n    1 +* 2\n    dri\n    if jobs { ) }\n    else 3\n}\nf usr", "2:8 3:5 4:15 7:3"],
    ['include "./bad" hots', "./bad:1:1 ./bad:2:1 1:17"],
    // What a broken statement would have defined is not called unknown.
    ["def f(a b) {\n    a\n}\nf(1, 2) usr", "1:9 4:9"],
    ['include "gti"\ngit-head text(300)', "1:9 2:15"],
    ["group { dri }", "1:9"],
  ])("%j", (script, wanted) => {
    const { errors, warnings } = examined(script);
    expect([placesOf(errors), warnings]).toEqual([wanted, []]);
  });

  test("there are errors just where a script does not compile, and the compiler's is among them", () => {
    const typed = fc.constantFrom("", '"', "(", ")", "{", "}", "\n", ";", "x", "def ", "\\(");
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), typed), { maxLength: 3 });
    const property = fc.property(fc.constantFrom(...THEMES.values()), edits, (theme, edits) => {
      let text = theme;
      for (const [n, cut, added] of edits)
        text = text.slice(0, n % text.length) + added + text.slice((n % text.length) + cut);
      const found = examined(text).errors.map(({ at }) => at);
      let first = null;
      try {
        compile({ name: "test", text }, FILES);
      } catch (error) {
        first = error.at;
      }
      expect(found).toEqual(first === null ? [] : expect.arrayContaining([first]));
    });
    expectProperty(property, runs(150));
  });

  test("a text that is no script gets only the first fifty", () =>
    expect([examined("nonsense\n".repeat(9999)).errors.length, examined(";\n".repeat(9999)).errors.length]).toEqual([
      50, 50,
    ]));
});

test("definitions that double at each level, or form a long chain, are gone through once", () => {
  const levels = (count, line) => Array.from({ length: count }, (_, i) => line(i + 1, i)).join("\n");
  const scripts = [
    `let v0 = "rde"\n${levels(20000, (a, b) => `let v${a} = v${b} || v${b}`)} styles(v20000)`,
    `def f0(x) = x\n${levels(100, (a, b) => `def f${a}(x) = f${b}(x) || f${b}(x)`)} styles(f100("rde"))`,
    `def f0(x=1) = x\n${levels(100, (a, b) => `def f${a}(x=f${b} || f${b}) = x`)} styles(f100(x="rde"))`,
  ];
  for (const script of scripts)
    expect(examined(script).warnings.map(headOf)).toEqual([expect.stringContaining('"rde"')]);
});

describe("the command", () => {
  const world = useWorld();
  const headsOf = ({ err }) => err.split("\n").filter((line) => /^\S/.test(line));

  test("it lists the errors and then the warnings, and fails only for an error", () => {
    world.box.write("p", 'dri\nbold { dir }\nmatch(dir, "(")');
    const result = world.box.run(["check", "p"]);
    expect([headsOf(result), result.code]).toEqual([
      [
        'subline: p:1:1: unknown name "dri"; did you mean "dir"?',
        'subline: p:3:12: "(" is not a valid regular expression: missing )',
        expect.stringMatching(/^p:2:1: warning: /),
      ],
      1,
    ]);
    expect(world.box.run(["check", "-e", "bold { dir }"]).code).toBe(0);
  });

  test("a prompt tells only of the first", () => expect(headsOf(world.box.run(["-e", "dri usr"]))).toHaveLength(1));
});
