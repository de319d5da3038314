// An imported script can be changed a line at a time, explains its names, and comes in good time or not at all.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { FORMATS } from "../../../src/import";
import { cellsOf } from "../../support/cells";
import { needs, useWorld } from "../../support/world";

const world = useWorld();
const ARROW = "\ue0b0";

const segment = (template, background) => ({
  type: "text",
  style: "powerline",
  powerline_symbol: ARROW,
  foreground: "black",
  background,
  template,
});
const poshTheme = (segments) => JSON.stringify({ blocks: [{ type: "prompt", alignment: "left", segments }] });

/** Each gives the arguments that import a prompt of those segments, from their words and colours. */
const CONFIGS = {
  "oh-my-posh": (rows) => [
    "--config",
    world.box.write("t.json", poshTheme(rows.map(([word, colour]) => segment(word, colour)))),
  ],
  powerlevel10k(rows) {
    const functions = rows.map(
      ([word, colour]) => `prompt_${word}() { p10k segment -b ${colour} -f black -t ${word} }`,
    );
    const elements = `POWERLEVEL9K_LEFT_PROMPT_ELEMENTS=(${rows.map(([word]) => word).join(" ")}) POWERLEVEL9K_RIGHT_PROMPT_ELEMENTS=()`;
    return ["--config", world.box.write("p10k.zsh", [...functions, elements].join("\n"))];
  },
  starship(rows) {
    const format = `format = '${rows.map(([word]) => `\${env_var.${word}}`).join("")}'`;
    const tables = rows.map(([word, colour]) => `[env_var.${word}]\nstyle = "${colour}"`);
    return ["--config", world.box.write("s.toml", [format, ...tables].join("\n"))];
  },
  zsh(rows) {
    const calls = rows.map(([word, colour]) => `prompt_segment ${colour} black ${word}`);
    world.box.write(
      ".zshrc",
      `setopt prompt_subst; CURRENT_BG=NONE SEGMENT_SEPARATOR=${ARROW}
      prompt_segment() { print -n "%K{$1}%F{$CURRENT_BG}$SEGMENT_SEPARATOR%F{$2} $3 "; CURRENT_BG=$1 }
      prompt_end() { print -n "%k%F{$CURRENT_BG}$SEGMENT_SEPARATOR%f" }
      all() { ${calls.join("; ")}; prompt_end }; PROMPT='$(all) '`,
    );
    return [];
  },
};

for (const [format, argumentsFor] of Object.entries(CONFIGS)) {
  needs("zsh")(`to move, recolour, drop or add a segment of ${format} is an edit of one line`, async () => {
    const imported = (rows) => world.box.run(["import", format, ...argumentsFor(rows)]).out;
    const env = { one: "one", two: "two", three: "three", four: "four" };
    const drawn = (script) => cellsOf(world.box.run(["--shell", "raw", "-e", script], { env }).out);
    const [one, two, three] = [
      ["one", "red"],
      ["two", "blue"],
      ["three", "green"],
    ];
    const lines = imported([one, two, three]).split("\n");
    const at = lines.findIndex((line) => line.includes("two"));
    const edits = [
      [lines.toSpliced(at, 1).toSpliced(at - 1, 0, lines[at]), [two, one, three]],
      [lines.with(at, lines[at].replace("blue", "cyan")), [one, ["two", "cyan"], three]],
      [lines.toSpliced(at, 1), [one, three]],
      [
        lines.toSpliced(at, 0, lines[at].replaceAll("two", "four").replace("blue", "cyan")),
        [one, ["four", "cyan"], two, three],
      ],
    ];
    for (const [edited, rows] of edits) expect(await drawn(edited.join("\n"))).toEqual(await drawn(imported(rows)));
  });
}

test("help explains every name in the formats' own libraries that an import writes", () => {
  const folder = `${import.meta.dir}/../../../src/import`;
  const code = [...new Bun.Glob("**/*.ts").scanSync(folder)]
    .map((file) => readFileSync(`${folder}/${file}`, "utf8"))
    .join("\n");
  const libraries = Object.values(FORMATS).map(({ library }) => library?.() ?? "");
  const defined = [...libraries.join("\n").matchAll(/^(?:def|let) ([\w-]+)/gm)].map(([, name]) => name);
  const written = defined.filter((name) => code.includes(`"${name}"`));
  expect(written.length).toBeGreaterThan(100);
  expect(written.filter((name) => !/\n {2}[A-Z]/.test(world.box.run(["help", name]).out))).toEqual([]);
});

needs("zsh")("a pattern that is tested twice is named after its word", () => {
  const test = (word) => `[[ $PWD == */${word}* ]] && print -n ${word[0]}`;
  const both = `${test("alpha")}; ${test("bravo")}`;
  world.box.write(".zshrc", `f() { ${both}; print -n -; ${both} }; setopt prompt_subst; PROMPT='$(f)>'`);
  const names = [...world.box.run(["import", "zsh"]).out.matchAll(/let ([\w-]+)/g)].map(([, name]) => name);
  expect(names.sort()).toEqual(["cwd-has-alpha", "cwd-has-bravo"]);
});

needs("zsh")("tests that return early do not multiply the script", () => {
  const scriptFor = (count) => {
    const tests = Array.from({ length: count }, (_, i) => `[[ -e f${i} ]] && { echo ${i}; return }`);
    world.box.write(".zshrc", `f() {\n${tests.join("\n")}\necho none }; setopt prompt_subst; PROMPT='$(f)>'`);
    return world.box.run(["import", "zsh"]);
  };
  const [few, many] = [scriptFor(10), scriptFor(100)];
  expect([few.err, many.err]).toEqual(["", ""]);
  expect(many.out.length).toBeLessThan(few.out.length * 12);
  world.box.write("f77", "");
  expect(world.show(many.out)).toBe("77>");
  const tooMany = scriptFor(300);
  expect([tooMany.err, world.show(tooMany.out)]).toEqual([
    expect.stringContaining("more than 120 tests in a row, stays a command"),
    "77>",
  ]);
});

needs("zsh")("past a limit the import is refused, and a prompt remembers that", () => {
  const theme = world.box.write("t.json", poshTheme(Array(1001).fill(segment("a", "red"))));
  expect(world.box.run(["import", "oh-my-posh", "--config", theme])).toMatchObject({
    code: 1,
    err: expect.stringContaining("more than 1000 blocks and segments"),
  });
  const config = world.box.write("p10k.zsh", "echo >> ~/reads; POWERLEVEL9K_DIR_CLASSES=({1..903})");
  const prompt = () => world.box.run(["--from", "powerlevel10k", "--config", config, "--shell", "plain"]);
  for (const { out, err } of [prompt(), prompt()])
    expect([out !== "", err]).toEqual([true, expect.stringContaining("more than 300 DIR_CLASSES")]);
  expect(readFileSync(world.box.path("reads"), "utf8")).toBe("\n");
});
