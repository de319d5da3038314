// An imported script can be changed a line at a time, explains its names, and comes in good time or not at all.
import { expect, test } from "bun:test";
import { readFileSync, writeFileSync } from "node:fs";
import { FORMATS } from "../../../src/import";
import { cellsOf } from "../../support/cells";
import { furnish } from "../../support/furnished";
import { POSH_THEMES } from "../../support/oh-my-posh";
import { extraIf, needs, peer, useWorld } from "../../support/world";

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

/** The library's `node` gives way to Bun, so its lock file goes before anything is drawn. */
function furnishWithNode() {
  const draw = furnish(world.box);
  world.box.sh("rm code/shop/bun.lock");
  return draw;
}

/** Changes each colour and each glyph on the line of every segment that is drawn, and looks for it in the prompt. */
function expectEachArgumentToShow(script, draw, leastArguments) {
  const lines = script.split("\n");
  const before = draw(script);
  const isDrawn = (line, at) =>
    /^ *(?:if .* )?segment\(.*[^{,]$/.test(line) && draw(lines.with(at, "").join("\n")) !== before;
  const edits = lines.flatMap((line, at) => {
    if (!isDrawn(line, at)) return [];
    const named = line.matchAll(/(?<=segment\(|, )(bg|text|open|close|joint)=.*?(?=, [a-z]+=|\) [{[])/g);
    return [...named].map(([argument, name]) => {
      const [value, sign] = ["bg", "text"].includes(name) ? ["123", /<(?:123\/|[#\w-]+\/123)/] : ['"§"', /§/];
      const edited = lines.with(at, line.replace(argument, `${name}=${value}`)).join("\n");
      return { what: `${argument} in ${line}`, shows: sign.test(draw(edited)) };
    });
  });
  expect(edits.length).toBeGreaterThanOrEqual(leastArguments);
  expect(edits.filter(({ shows }) => !shows).map(({ what }) => what)).toEqual([]);
}

/** Adds segments of the library after that line. Each shows where it has something to say, and else leaves no trace. */
function expectLibrarySegmentsToFit(lines, at, draw) {
  for (const [name, shown] of Object.entries({
    node: "node 1.2.3",
    kubernetes: "k8s prod:web",
    cmake: "cmake 1.2.3",
  })) {
    const added = lines.toSpliced(at + 1, 0, `segment(bg=cyan, text=black) { ${name} }`).join("\n");
    expect(draw(added)).toMatch(new RegExp(`<black/cyan> ?${shown}`));
  }
  world.box.sh("rm -r .kube");
  const inEmptyFolder = (script) => world.box.run(["--shell", "raw", "-e", script], { cwd: world.box.folder("empty") });
  const idle = lines.toSpliced(at + 1, 0, "segment(bg=cyan) { node }", "segment(bg=red) { _ kubernetes _ }");
  expect(inEmptyFolder(idle.join("\n"))).toEqual(inEmptyFolder(lines.join("\n")));
}

const MANUAL = readFileSync(`${import.meta.dir}/../../../docs/switching.md`, "utf8");

/** Adds the manual's line for that kind of import after the directory's. It has one space at each side, or leaves no trace. */
function expectManualsLineToFit(kind, script, draw) {
  const row = MANUAL.split("\n").find((line) => line.includes(kind) && line.includes("| `segment("));
  const lines = script.split("\n");
  const at = lines.findIndex((line) => /^ *segment\(.*\b(?:dir|path|directory)\b/.test(line));
  const withLine = (line) => draw(lines.toSpliced(at + 1, 0, line).join("\n"));
  const line = row.split("`")[1];
  const padded = line.includes("bg=") ? /<black\/green> node 1\.2\.3 </ : /\S node 1\.2\.3 \S/;
  const shown = withLine(line);
  expect(line.includes("bg=") ? shown : withoutLooks(shown)).toMatch(padded);
  expect(withLine(line.replace("node", "$UNSET"))).toBe(withLine(""));
}

const withoutLooks = (shown) => shown.replace(/<.*?>/g, "");

/** A formatter that colours all of its text, as the wizard's does. */
const P10K_FORMATTER =
  String.raw`words() { typeset -g said="%76F$VCS_STATUS_LOCAL_BRANCH %178F!$VCS_STATUS_NUM_UNSTAGED" }
  functions -M words; VCS_DISABLE_GITSTATUS_FORMATTING=true VCS_CONTENT_EXPANSION='$\{$((words()))+$said}'`.replace(
    "\\",
    "",
  );
const P10K_BLOCKS = `MODE=nerdfont-v3 ICON_PADDING=none RIGHT_PROMPT_ELEMENTS=(status aws context newline)
  SHORTEN_STRATEGY=truncate_to_unique DIR_MAX_LENGTH=80 DIR_SHORTENED_FOREGROUND=103 DIR_ANCHOR_FOREGROUND=39 DIR_ANCHOR_BOLD=true`;
const P10K_FLAT = `BACKGROUND= WHITESPACE_BETWEEN_LEFT_SEGMENTS= WHITESPACE_BETWEEN_RIGHT_SEGMENTS= LEFT_SEGMENT_SEPARATOR=
  RIGHT_SEGMENT_SEPARATOR= LEFT_SUBSEGMENT_SEPARATOR=' ' RIGHT_SUBSEGMENT_SEPARATOR=' '`;
const P10K_STYLES = {
  lean: `${P10K_BLOCKS} ${P10K_FLAT}\n${P10K_FORMATTER}`,
  classic: `${P10K_BLOCKS} BACKGROUND=238 LEFT_SUBSEGMENT_SEPARATOR='%246F/' RIGHT_SUBSEGMENT_SEPARATOR='%246F/'\n${P10K_FORMATTER}`,
  rainbow: P10K_BLOCKS,
  pure: `${P10K_FLAT} RIGHT_PROMPT_ELEMENTS=() VISUAL_IDENTIFIER_EXPANSION= CONTEXT_TEMPLATE='%F{242}%n@%m%f'`,
};
const { POWERLEVEL10K } = process.env;
const withCheckout = extraIf(
  POWERLEVEL10K && Bun.which("zsh"),
  "zsh, and a checkout of powerlevel10k in $POWERLEVEL10K",
);

for (const [style, settings] of Object.entries(P10K_STYLES)) {
  const configs = [
    [`a config like powerlevel10k's ${style}`, needs("zsh"), settings.replace(/(?<=^|\s)[A-Z_]+=/g, "POWERLEVEL9K_$&")],
    [`powerlevel10k's own ${style}`, withCheckout, `source ${POWERLEVEL10K}/config/p10k-${style}.zsh`],
  ];
  for (const [title, testOf, config] of configs) {
    /** Its right side stays however long the line is, so that every segment is drawn. */
    const imported = (elements = "dir vcs context") => {
      const file = world.box.write(
        "p10k.zsh",
        `${config}\nPOWERLEVEL9K_LEFT_PROMPT_ELEMENTS=(${elements} newline prompt_char)`,
      );
      return world.box.run(["import", "powerlevel10k", "--config", file]).out.replace(/optional\(\d+\)/, "");
    };
    const isDirectory = (line) => /^segment\(.*\bdir\b/.test(line);

    testOf(`in ${title}, to move, drop or add a segment is an edit of one line`, () => {
      const draw = furnishWithNode();
      const lines = imported().split("\n");
      const at = lines.findIndex(isDirectory);
      const moved = lines.toSpliced(at, 1).toSpliced(at + 1, 0, lines[at]);
      expect(draw(moved.join("\n"))).toBe(draw(imported("vcs dir context")));
      expect(draw(lines.toSpliced(at + 1, 1).join("\n"))).toBe(draw(imported("dir context")));
      expectLibrarySegmentsToFit(lines, at, draw);
    });

    testOf(`in ${title}, an added segment stands clear of its neighbours`, () => {
      const draw = furnishWithNode();
      const script = imported();
      expectManualsLineToFit(style, script, draw);
      const withBackground = script.replace(/^segment\(.*\bdir\b.*\n/m, "$&segment(bg=green) { node }\n");
      expect(withoutLooks(draw(withBackground))).toMatch(/\S node 1\.2\.3 \S/);
    });

    testOf(`in ${title}, the directory's line has all of its colours`, async () => {
      const cwd = world.box.folder(`projects/${"long-name-".repeat(9)}/last`);
      const recoloured = imported("dir")
        .split("\n")
        .map((line) => (isDirectory(line) ? line.replace(/text=\w+/g, "text=123") : line));
      const { out } = world.box.run(["--shell", "raw", "--columns", "400", "-e", recoloured.join("\n")], { cwd });
      const path = out.slice(out.indexOf("~"), out.indexOf("last"));
      const start = out
        .slice(0, out.indexOf("~"))
        .match(/38;5;\d+/g)
        .at(-1);
      expect(new Set([start, ...(path.match(/38;5;\d+/g) ?? [])])).toEqual(new Set(["38;5;123"]));
    });

    testOf(`in ${title}, each colour on a segment's line shows, and check has nothing to say`, () => {
      const draw = furnishWithNode();
      const script = imported();
      expect(world.box.run(["check", world.box.write("p.subline", script)])).toMatchObject({ err: "", code: 0 });
      expectEachArgumentToShow(script, draw, 4);
    });

    testOf(`in ${title}, each argument of the path counts, and one edit shortens it`, () => {
      const cwd = world.box.folder(`projects/${"long-name-".repeat(7)}/deeper/source/last`);
      // It marks an anchor in the wizard's configs, and not in others.
      writeFileSync(`${cwd}/../stack.yaml`, "");
      const drawn = (script, shell = "raw") =>
        world.box.run(["--shell", shell, "--columns", "400", "-e", script], { cwd }).out;
      const script = imported("dir");
      const pathArguments = script.match(/p10k-draw-path\([\s\S]*?\)(?:\n| })/)[0].match(/,\s+[\w-]+=[\w-]+/g) ?? [];
      expect(pathArguments.length).toBeGreaterThanOrEqual(style === "pure" ? 0 : 4);
      expect(pathArguments.filter((argument) => drawn(script.replace(argument, "")) === drawn(script))).toEqual([]);
      const shortened = script.replace(/p10k-\w+-folders\(.*?\)/, "p10k-last-folders(dir, keep=2)");
      expect(drawn(shortened, "plain")).toMatch(/(?:^|\s)source\/last\s/);
    });
  }
}

const diamond = (leading_diamond, trailing_diamond) => ({ style: "diamond", leading_diamond, trailing_diamond });
const POSH_ROWS = [
  { type: "session", background: "red", foreground: "white", template: "<white>{{ .UserName }}</><yellow>!</>" },
  { type: "path", background: "p:sea", foreground: "black", options: { style: "full" } },
  { type: "git", background: "green", foreground: "#010203", template: "<#aabbcc>{{ .HEAD }}</> <blue>+</>" },
  { type: "go", background: "yellow", foreground: "black", template: "<black,yellow>{{ .Full }}</>" },
];
/** What each segment has besides, and what their block has. */
const POSH_STYLES = {
  powerline: [{ style: "powerline", powerline_symbol: ARROW }],
  diamonds: [diamond("(", ")")],
  plain: [{ style: "plain" }],
  "a block's diamonds": [{ style: "diamond", background: undefined }, diamond("<#112233>[</>", "]")],
};

for (const [style, [shape, blockSettings]] of Object.entries(POSH_STYLES)) {
  const imported = (rows) => {
    const segments = rows.map((row) => ({ ...row, ...shape }));
    const blocks = [{ ...blockSettings, type: "prompt", alignment: "left", segments }];
    const file = world.box.write("t.json", JSON.stringify({ blocks, palette: { sea: "#0000aa" } }));
    return world.box.run(["import", "oh-my-posh", "--config", file]).out;
  };

  test(`in a theme of oh-my-posh's with ${style}, each edit is of one line, and each argument shows`, () => {
    const draw = furnishWithNode();
    const script = imported(POSH_ROWS);
    const lines = script.split("\n");
    const first = lines.findIndex((line) => /^ *segment\(/.test(line));
    for (const i of POSH_ROWS.keys()) {
      const dropped = lines.toSpliced(first + i, 1);
      const otherRows = POSH_ROWS.toSpliced(i, 1);
      expect(draw(dropped.join("\n"))).toBe(draw(imported(otherRows)));
      const moved = dropped.toSpliced(first, 0, lines[first + i]);
      expect(draw(moved.join("\n"))).toBe(draw(imported([POSH_ROWS[i], ...otherRows])));
    }
    expectEachArgumentToShow(script, draw, 4);
    expectLibrarySegmentsToFit(lines, first, draw);
  });
}

const withPoshThemes = extraIf(POSH_THEMES, "oh-my-posh, with its themes");

for (const name of ["jandedobbeleer", "atomic", "catppuccin_mocha", "material", "sorin", "tokyo", "agnoster"])
  withPoshThemes(`in oh-my-posh's own ${name}, each argument shows, and a segment is added in one line`, () => {
    const draw = furnishWithNode();
    const script = world.box.run(["import", "oh-my-posh", "--config", `${POSH_THEMES}/${name}.omp.json`]).out;
    expectEachArgumentToShow(script, draw, 3);
    // A clock would move between two runs of the binary.
    const lines = script.replace(/\b(?:time\(".*?"\)|posh-memory[\w-]*(?:\(".*?"\))?)/g, "concat(1)").split("\n");
    expectLibrarySegmentsToFit(
      lines,
      lines.findIndex((line) => /^ *segment\(/.test(line)),
      draw,
    );
  });

for (const name of ["agnoster", "atomic"])
  withPoshThemes(`in oh-my-posh's own ${name}, the manual's line adds a padded segment`, () => {
    const script = world.box.run(["import", "oh-my-posh", "--config", `${POSH_THEMES}/${name}.omp.json`]).out;
    expectManualsLineToFit("oh-my-posh", script, furnishWithNode());
  });

const importedPreset = (name) => {
  const preset = world.box.exec([peer("starship"), "preset", name]).out;
  return world.box.run(["import", "starship", "--config", world.box.write("s.toml", preset)]).out;
};

for (const name of ["catppuccin-powerline", "gruvbox-rainbow", "pastel-powerline"])
  needs("starship")(`in starship's ${name}, the manual's line adds a padded segment`, () => {
    expectManualsLineToFit("starship", importedPreset(name), furnishWithNode());
  });

needs("starship")("a palette's unused colours are listed, and work in both of the manual's ways", () => {
  const draw = furnishWithNode();
  const script = importedPreset("catppuccin-powerline");
  const listed = script.slice(script.indexOf("# Also in the palette"));
  expect(listed.match(/\w+=#/g).length + script.match(/let palette-/g).length).toBe(26);
  expect(listed).toContain("mauve=#cba6f7");
  const direct = draw(script.replace("bg=palette-peach", "bg=#cba6f7"));
  const named = script
    .replace("bg=palette-peach", "bg=palette-mauve")
    .replace("where {", "$& let palette-mauve = #cba6f7");
  expect(direct).toContain("/#cba6f7>");
  expect(draw(named)).toBe(direct);
});

test("an import of oh-my-posh gives the path only arguments that bear on its style", () => {
  const inProject = world.box.repository("code/long-name", "mkdir -p source/deepest/last");
  const places = [`${inProject}/source/deepest/last`, "/usr/share/doc"];
  const drawn = (script) => places.map((cwd) => world.box.run(["--shell", "plain", "-e", script], { cwd }).out).join();
  const options = {
    folder_icon: "*",
    max_depth: 2,
    max_width: 30,
    mixed_threshold: 6,
    dir_length: 2,
    full_length_dirs: 2,
    display_root: true,
    gitdir_format: "[%s]",
  };
  for (const style of "agnoster agnoster_full agnoster_short agnoster_left full folder mixed letter unique powerlevel fish".split(
    " ",
  )) {
    const path = { type: "path", template: "{{ .Path }} {{ .Parent }}", options: { ...options, style } };
    const script = world.box.run([
      "import",
      "oh-my-posh",
      "--config",
      world.box.write("t.json", poshTheme([path])),
    ]).out;
    const before = drawn(script);
    const calls = script.match(/posh-names\([^()]*\)/g);
    const isDead = (call, argument) => drawn(script.replace(call, call.replace(argument, ""))) === before;
    const dead = calls.flatMap((call) =>
      (call.match(/,\s+[\w-]+=[^,)]+/g) ?? []).filter((argument) => isDead(call, argument)),
    );
    expect([style, dead]).toEqual([style, []]);
  }
});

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
