// A powerline in starship's format comes out as segments that look the same, and that are edited a line at a time.
import { expect, test } from "bun:test";
import fc from "fast-check";
import { translate } from "../../src/import/starship";
import { expectProperty, waveThrough } from "../support/property";
import { looks } from "../support/scripts";
import { drawer } from "../support/starship";
import { needs, peer, runs, useWorld } from "../support/world";

const world = useWorld();
const RIGHT = "\ue0b0";
const LEFT = "\ue0b2";
const OPEN = "\ue0b6";
const CLOSE = "\ue0b4";

const imported = (text) => translate({ origin: "c.toml", text }).script;
const drawn = (lines) => looks(lines.join("\n"), { env: { one: "1", two: "2", three: "3" } });

/** From each segment's variable and colour. */
function powerline(rows) {
  const glyphBefore = (i) =>
    i === 0 ? `[${OPEN}](${rows[0][1]})` : `[${RIGHT}](fg:${rows[i - 1][1]} bg:${rows[i][1]})`;
  const format = rows.map(([name], i) => `${glyphBefore(i)}\${env_var.${name}}`).join("");
  const tables = rows.map(
    ([name, bg]) => `[env_var.${name}]\nformat = "[[ $env_value ](black bg:${bg})]($style)"\nstyle = "bg:${bg}"`,
  );
  return imported(`format = '${format}[${CLOSE}](${rows.at(-1)[1]})'\n${tables.join("\n")}`).split("\n");
}

test("to move, recolour, drop or add a segment is an edit of one line, at either end of a run too", () => {
  const rows = [
    ["one", "red"],
    ["two", "blue"],
    ["three", "green"],
  ];
  const lines = powerline(rows);
  const first = lines.findIndex((line) => line.startsWith("segment("));
  expect(drawn(lines)).toBe(
    `\n<red/->${OPEN}<black/red> 1 <red/blue>${RIGHT}<black/blue> 2 <blue/green>${RIGHT}<black/green> 3 <green/->${CLOSE}`,
  );
  for (const [i, [name, bg]] of rows.entries()) {
    const at = first + i;
    const next = (i + 1) % rows.length;
    const edits = [
      [lines.toSpliced(at, 1).toSpliced(first + next, 0, lines[at]), rows.toSpliced(i, 1).toSpliced(next, 0, rows[i])],
      [lines.with(at, lines[at].replace(`bg=${bg}`, "bg=cyan")), rows.with(i, [name, "cyan"])],
      [lines.toSpliced(at, 1), rows.toSpliced(i, 1)],
    ];
    for (const [edited, wanted] of edits) expect(drawn(edited)).toBe(drawn(powerline(wanted)));
  }
  const added = (content) =>
    drawn(['include "starship"', ...lines.toSpliced(first + 1, 0, `segment(bg=cyan) { ${content} }`)]);
  expect(added("starship-jobs")).toBe(drawn(lines));
  expect(added("starship-directory")).toContain(`<red/cyan>${RIGHT}<cyan/cyan bold>shop<-/cyan> <cyan/blue>${RIGHT}`);
});

test("outside a powerline, each module that the format names has a line of its own, whose colour counts", () => {
  const config = (format, colour) =>
    `format = "${format}"\n[git_branch]\nstyle = "bg:${colour}"\nformat = "[[$branch](black bg:${colour})]($style)"`;
  const lines = imported(config("$directory$git_branch$jobs$character", "red")).split("\n");
  const without = (word) => lines.filter((line) => !line.includes(word));
  expect(drawn(without("directory"))).toBe(drawn([imported(config("$git_branch$jobs$character", "red"))]));
  expect(drawn(without("character"))).toBe(drawn([imported(config("$directory$git_branch", "red"))]));
  expect(drawn([lines.join("\n").replace("(red)", "(cyan)")])).toContain("<black/cyan>main");
});

test("a style around a module that has its own is left out", () => {
  expect(imported('format = "[$os](#123456)[$directory](bg:#654321)"\n[os]\ndisabled = false').match(/#\d+/g)).toEqual([
    "#654321",
  ]);
});

const colours = fc.constantFrom("red", "1", "blue", "sky", "#203040");
const contents = (bg) =>
  fc.constantFrom(
    "",
    "$jobs",
    "$git_status",
    "$directory",
    "text",
    `[a](bg:${bg})`,
    `[a[b](white bg:${bg})$jobs](bold black bg:${bg})`,
    `[a](green bg:${bg})([$rust](bg:${bg}))[c](white)`,
  );
const segment = colours.chain((bg) =>
  fc.record({ bg: fc.constant(bg), content: contents(bg), joint: fc.constantFrom(RIGHT, RIGHT, `${LEFT} `) }),
);
const run = fc
  .record({
    segments: fc.array(segment, { minLength: 1, maxLength: 4 }),
    pointsLeft: fc.boolean(),
    start: fc.constantFrom(OPEN, "░▒▓", ""),
    end: fc.constantFrom(CLOSE, `${RIGHT} `, ""),
    after: fc.constantFrom("", " ", "\n", "$fill", "$line_break", "$jobs"),
  })
  .map(({ segments, pointsLeft, start, end, after }) => {
    const parts = segments.map(({ bg, content, joint }, i) => {
      if (i === 0) return `[${start}](${bg})${content}[x](bg:${bg})`;
      const before = segments[i - 1].bg;
      return `[${joint}](fg:${pointsLeft ? bg : before} bg:${pointsLeft ? before : bg})${content}`;
    });
    return `${parts.join("")}[${end}](fg:${segments.at(-1).bg})${after}`;
  });

test("segments show what the glyphs would, whichever way they point and wherever they stand", () => {
  const format = fc.array(run, { minLength: 1, maxLength: 3 }).map((each) => each.join(""));
  const config = (left, right) =>
    `format = ${JSON.stringify(left)}\nright_format = ${JSON.stringify(right)}\npalette = "p"\n[palettes.p]\nsky = "#203040"`;
  const property = fc.property(format, format, (left, right) => {
    const script = imported(config(left, right));
    if (!script.includes("segment(")) return waveThrough("no glyphs fit together");
    // No run is looked for inside a styled group.
    const [asSegments, byHand] = [script, imported(config(`[${left}]()`, `[${right}]()`))].map((each) => drawer(each));
    for (const seed of [0, 1, 2, 3])
      for (const part of ["left", "right"]) expect(asSegments(seed, part)).toBe(byHand(seed, part));
  });
  expectProperty(property, { ...runs(60), mostWaved: 0.35 });
});

test("glyphs that do not fit their neighbours, or that look back, stay as they are", () => {
  const formats = [
    `[${OPEN}](red)[a](bg:red)[${RIGHT}](fg:green bg:blue)[b](bg:blue)[${CLOSE}](blue)`,
    "[▓](red) $directory [▓](red)",
    `[${OPEN}](red)[a](bg:red)[${CLOSE}](red)[b](prev_fg)`,
  ];
  expect(formats.filter((format) => imported(`format = '${format}'`).includes("segment("))).toEqual([]);
});

for (const preset of ["catppuccin-powerline", "gruvbox-rainbow", "pastel-powerline"]) {
  needs("starship")(`${preset} is six segments in at most 70 lines, and each takes the colour on its line`, () => {
    const script = imported(world.box.exec([peer("starship"), "preset", preset]).out);
    const lines = script.trimEnd().split("\n");
    expect(lines.length).toBeLessThanOrEqual(70);
    expect(lines.filter((line) => /\\ue0b\d/.test(line))).toEqual([expect.stringMatching(/^separators\(/)]);
    const backgrounds = (text) => {
      const draw = drawer(text);
      return new Set([0, 1, 2, 3, 4, 5].flatMap((seed) => draw(seed).match(/(?<=\/)#\w+/g)));
    };
    const before = backgrounds(script);
    const segments = lines.filter((line) => /^segment\(.*\}$/.test(line));
    expect(segments.length).toBe(6);
    for (const line of segments) {
      const after = backgrounds(script.replace(line, line.replace(/bg=[^,]+/, "bg=#123456")));
      expect([before.difference(after).size, [...after.difference(before)]]).toEqual([1, ["#123456"]]);
    }
  });
}
