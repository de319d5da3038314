// Oh-my-posh's themes. Where that program is on PATH, each case is also checked against it.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { Diagnostic } from "../../src/compiler/diagnostic";
import { translate } from "../../src/import/oh-my-posh";
import { Refusal } from "../../src/import/translator";
import { cellsOf } from "../support/cells";
import { expectProperty, waveThrough } from "../support/property";
import { peer, runs, useWorld } from "../support/world";

const world = useWorld();
const REAL = peer("oh-my-posh");

const block = (segments, more = {}) => ({ type: "prompt", alignment: "left", segments, ...more });
const text = (template, more = {}) => ({ type: "text", style: "plain", template, ...more });
const themeOf = (...segments) => ({ blocks: [block(segments)] });
const run = (file, cwd, args, env) =>
  world.box.run(["--from", "oh-my-posh", "--config", file, "--columns", "30", ...args], { cwd, env });

/** The left prompt, with its escape codes. */
async function drawn(theme, { cwd = ".", code = 0, duration = 0, env = {} } = {}) {
  const file = world.box.write("theme.json", JSON.stringify(theme));
  const { out, err } = run(
    file,
    cwd,
    ["--shell", "fish", "--exit-code", String(code), "--duration", String(duration)],
    env,
  );
  expect(err).toBe("");
  if (REAL !== null) {
    const flags = ["--shell=fish", `--status=${code}`, `--execution-time=${duration}`, "-w=30", "--config", file];
    expect(await cellsOf(out)).toEqual(
      await cellsOf(world.box.exec([REAL, "print", "primary", ...flags], { cwd, env }).out),
    );
  }
  return out;
}

const plain = async (...args) => Bun.stripANSI(await drawn(...args));
const looksLike = async (theme, codes, scene) =>
  expect(await cellsOf(await drawn(theme, scene))).toEqual(await cellsOf(codes));

test("templates", async () => {
  const cases = {
    "{{ if gt .Code 1 }}big{{ else if .Code }}one{{ else }}none{{ end }}": "big",
    'a  {{- .Env.WORD | upper | trunc 3 -}}  b {{ default "none" .Env.UNSET }}': "aHELb none",
    '{{ $x := "a" }}{{ if eq .Env.WORD "hello there" "b" }}{{ $x = "b" }}{{ end }}{{ $x }}': "b",
    '{{ range $i, $w := splitList " " .Env.WORD }}{{ $i }}{{ title $w }}{{ end }}': "0Hello1There",
    '{{ printf "%03d|%-3s|%.1f" .Code "a" (divf .Code 4) }} {{ reason .Code }} {{ add .Code 2 }}':
      "130|a  |32.5 SIGINT 132",
    '{{ with .Env.WORD }}{{ replaceP "l+(o)" . "L$1" }}{{ end }} {{ matchP "(?i)^HE" .Env.WORD }} {{ .Var.n }}':
      "heLo there true 2",
    "{{ add .Env.UNSET 1 }} {{ add .Env.WORD 2 }} {{ if .Env.UNSET }}{{ .Env.UNSET }}{{ else }}{{ sub .Code 130 }}{{ end }}":
      "1 2 0",
    '{{ and .Code .Env.WORD }}|{{ and .Env.UNSET .Code }}|{{ or (sub .Code 130) "x" }}|{{ with or 0 .Code }}{{ . }}{{ end }}':
      "hello there||x|130",
    '{{ base .Env.UNSET }}{{ dir "a" }}[{{ trim (printf "%13s " .Env.WORD) }}]': "..[hello there]",
    "{{ if }}": "invalid template text",
    '{{ eq .Code "a" }}': "unable to create text based on template",
  };
  for (const [template, wanted] of Object.entries(cases))
    expect(
      await plain({ ...themeOf(text(template)), var: { n: 2 } }, { code: 130, env: { WORD: "hello there" } }),
    ).toBe(wanted);
});

test("a count of 0 is false, and prints", async () => {
  world.box.repository("r");
  const template =
    "{{ if .WorktreeCount }}{{ .WorktreeCount }}{{ end }}|{{ if .Env.UNSET }}{{ .Env.UNSET }}{{ else }}{{ .WorktreeCount }}{{ end }}";
  expect(
    await plain(themeOf({ type: "git", style: "plain", template, options: { fetch_worktree_count: true } }), {
      cwd: "r",
    }),
  ).toBe("|0");
});

test("powerline symbols and diamonds join the segments that show", async () => {
  const power = (template, background) =>
    text(template, { style: "powerline", powerline_symbol: ">", background, foreground: "black" });
  const diamond = text("d", {
    style: "diamond",
    leading_diamond: "(",
    trailing_diamond: ")",
    background: "p:own",
    foreground: "parentBackground",
  });
  const theme = {
    ...themeOf(power("a", "red"), power("{{ if .Code }}b{{ end }}", "blue"), diamond),
    palette: { own: "green" },
  };
  await looksLike(theme, "\x1b[31;7m>\x1b[0;30;41ma\x1b[0;31m>\x1b[32m(\x1b[31;42md\x1b[0;32m)");
  await looksLike(theme, "\x1b[31;7m>\x1b[0;30;41ma\x1b[31;44m>\x1b[30mb\x1b[0;34m>\x1b[32m(\x1b[34;42md\x1b[0;32m)", {
    code: 1,
  });
});

test("tags and templates for colours", async () => {
  const own = text("a<red>b<b>c</b></>d{{ if .Code }}<,blue>{{ end }}e", {
    foreground: "cyan",
    foreground_templates: ["{{ if .Code }}#102030{{ end }}"],
  });
  await looksLike(themeOf(own), "\x1b[36ma\x1b[31mb\x1b[1mc\x1b[0;36mde");
  await looksLike(themeOf(own), "\x1b[38;2;16;32;48ma\x1b[31mb\x1b[1mc\x1b[0;38;2;16;32;48md\x1b[44me", { code: 1 });
});

test("a foreground that tags cover still shows where something else asks for it", async () => {
  const covered = (template, more) => text(template, { foreground: "cyan", ...more });
  await looksLike(themeOf(covered("<red>a</><blue>b</>")), "\x1b[31ma\x1b[34mb");
  await looksLike(themeOf(covered("<red,foreground>a</>")), "\x1b[31;46ma");
  await looksLike(themeOf(covered("<red>a</>"), text("b", { foreground: "parentForeground" })), "\x1b[31ma\x1b[36mb");
  const edged = { style: "diamond", background: "blue", leading_diamond: "<foreground,green>(</>" };
  await looksLike(themeOf(covered("<red>a</>", edged)), "\x1b[36;42m(\x1b[31;44ma");
  const power = { style: "powerline", powerline_symbol: ">", background: "blue" };
  await looksLike(
    themeOf(covered("<red>a</>", power), covered("b", power)),
    "\x1b[34;7m>\x1b[0;31;44ma\x1b[34m>\x1b[36mb\x1b[0;34m>",
  );
});

test("a block on the right is filled up to, hidden or moved down", async () => {
  const theme = (more) => ({
    blocks: [
      block([text("{{ .Env.LEFT }}")]),
      block([text("right")], { alignment: "right", ...more }),
      block([text("$")], { newline: true }),
    ],
  });
  const long = { env: { LEFT: "x".repeat(22) } };
  expect(await plain(theme({ filler: "-." }), { env: { LEFT: "left" } })).toBe("left-.-.-.-.-.-.-.-.-.-. right\n$");
  expect(await plain(theme({ overflow: "hide" }), long)).toBe(`${long.env.LEFT}\n$`);
  expect(await plain(theme({ overflow: "break" }), long)).toBe(`${long.env.LEFT}\n${"right".padStart(30)}\n$`);
});

test("each style of path", async () => {
  const cwd = world.box.folder("code/clean/.src/deep");
  const styles = {
    agnoster: "~/../../../deep",
    agnoster_full: "~/code/clean/.src/deep",
    agnoster_short: "~/../.src/deep",
    agnoster_left: "~/code/../../..",
    folder: "deep",
    mixed: "~/code/../.src/deep",
    letter: "~/c/c/.s/deep",
    unique: "~/c/cl/.s/deep",
    fish: "~/c/c/./deep",
  };
  const shown = (options, place = cwd) =>
    plain(themeOf({ type: "path", style: "plain", template: "{{ .Path }}", options }), { cwd: place });
  for (const [style, wanted] of Object.entries(styles))
    expect([style, await shown({ style, max_depth: 2 })]).toEqual([style, wanted]);
  expect(await shown({ style: "powerlevel", max_width: 20 })).toBe("~/c/clean/.src/deep");
  expect(
    await shown({
      style: "full",
      mapped_locations: { "~/code": "C" },
      folder_separator_icon: "<red>|</>",
      right_format: "[%s]",
    }),
  ).toBe("C|clean|.src|[deep]");
  const mapped = (style, pattern) => shown({ style, mapped_locations: { [`re:${pattern}`]: "X" } }, "/usr/share/doc");
  expect([await mapped("full", "/(share)"), await mapped("full", "share"), await mapped("folder", "(/doc)")]).toEqual([
    "/usr/X/doc",
    "/usr/share/doc",
    "shareX",
  ]);
  expect([await shown({ style: "full" }, "/usr/share"), await shown({}, "/usr/share"), await shown({}, "/")]).toEqual([
    "/usr/share",
    "usr/share",
    "/",
  ]);
});

test("git's fields", async () => {
  const git = themeOf({
    type: "git",
    style: "plain",
    options: { fetch_status: true, branch_icon: "", merge_icon: "merge ", mapped_branches: { "feat/*": "f:" } },
  });
  const cwd = world.box.repository("r", "git switch -qc feat/x; echo x > a; git mv src/b c; touch u");
  expect(await plain(git, { cwd })).toBe(" f:x ≢ \uf044 ?1 ~1 | \uf046 ~1 ");
  world.box.sh(
    "git commit -qam x; git switch -q main; echo y > a; git commit -qam y; rm u; git merge -q feat/x || true",
    { cwd },
  );
  expect(await plain(git, { cwd })).toBe(" merge f:x into main ≢ \uf044 x1 | \uf046 ~1 x1 ");
});

test("each style of duration", async () => {
  const styles = {
    austin: "1h 2m 5.04s",
    roundrock: "1h 2m 5s 40ms",
    dallas: "1:2:5.04",
    galveston: "01:02:05",
    houston: "01:02:05.04",
    amarillo: "3,725.04s",
    round: "1h 2m",
    lucky7: " 1h  2m",
    iso8601: "PT1H2M5S",
  };
  const segments = Object.keys(styles).map((style) => ({
    type: "executiontime",
    style: "plain",
    template: "{{ .FormattedMs }}\n",
    options: { style },
  }));
  expect(await plain(themeOf(...segments), { duration: 3_725_040 })).toBe(`${Object.values(styles).join("\n")}\n`);
});

test("names stay text", () => {
  const cwd = world.box.repository("{{ .Shell }}<red>\x1b[31m", "git switch -qc '<b>{{.OS}}'");
  const file = world.box.write(
    "t.json",
    JSON.stringify(themeOf(...["path", "git"].map((type) => ({ type, style: "plain", options: { branch_icon: "" } })))),
  );
  expect(run(file, cwd, ["--shell", "plain"]).out).toBe(" ~/{{ .Shell }}<red>␛[31m  <b>{{.OS}} ");
});

test("the other prompts, and tooltips", () => {
  const more = {
    tooltips: [text("tip", { tips: ["git"] })],
    transient_prompt: { template: "{{ .Code }}>" },
    secondary_prompt: {},
    console_title_template: "in {{ .Folder }}",
  };
  const file = world.box.write(
    "t.json",
    JSON.stringify({ blocks: [block([text("r")], { type: "rprompt" })], ...more }),
  );
  const part = (name, ...args) => run(file, "/usr", ["--shell", "plain", "--part", name, ...args]).out;
  expect([
    part("right"),
    part("right", "--typed", "git"),
    part("transient"),
    part("continuation"),
    part("title"),
  ]).toEqual(["r", "tip", "0>", "> ", "in usr"]);
});

test("all three syntaxes read alike, also as Windows saves them", () => {
  const texts = {
    json: '{ // mine\n"blocks": [{"type": "prompt", "alignment": "left", "segments": [\n{"type": "path", "min_width": 10, "properties": {"home_icon": "é"}},]}]}',
    yaml: "blocks:\n- type: prompt\n  alignment: left\n  segments:\n  - type: path\n    min_width: 10\n    options: {home_icon: é}\n",
    toml: '[[blocks]]\ntype = "prompt"\nalignment = "left"\n[[blocks.segments]]\ntype = "path"\nmin_width = 10\n[blocks.segments.options]\nhome_icon = "é"\n',
  };
  for (const [syntax, clean] of Object.entries(texts)) {
    const marked = `\ufeff${clean.replaceAll("\n", "\r\n")}`;
    for (const bytes of [clean, marked, Buffer.from(marked, "utf16le")]) {
      const file = world.box.write(`t.${syntax}`, bytes);
      expect([
        syntax,
        ...["30", "9"].map((columns) => run(file, ".", ["--shell", "plain", "--columns", columns]).out),
      ]).toEqual([syntax, " é ", ""]);
    }
  }
});

test("a theme extends a local one, and follows an edit to it", () => {
  const file = world.box.write(
    "own.json",
    JSON.stringify({ extends: "base.json", ...themeOf(text("own"), { type: "shell", template: "+" }) }),
  );
  for (const word of ["a", "b"]) {
    world.box.write("base.json", JSON.stringify(themeOf({ type: "os", template: word }, text("base"))));
    expect(run(file, "/", ["--shell", "plain"]).out).toBe(`${word}own+`);
  }
});

test("check names what is wrong or left out, with its place", () => {
  const check = (name, content) =>
    world.box
      .run(["check", "--from", "oh-my-posh", "--config", content ? world.box.write(name, content) : name])
      .err.replaceAll(`${world.box.home}/`, "");
  expect(
    check(
      "t.json",
      JSON.stringify(themeOf({ type: "spotify" }, text("{{ .Nothing }}{{ b64enc 1 }}"), text("{{ if 1 }}")), null, 1),
    ),
  ).toBe(
    `warning: t.json:8: the segment spotify, which asks the network or a player, is left out
warning: t.json:11: .Nothing is left out
warning: t.json:11: the function b64enc is left out
warning: t.json:16: a template has a mistake: "if" has no {{ end }}\n`,
  );
  expect([check("t.json", "{}"), check("t.json", '{"blocks": [{"type": "Prompt"}]}')]).toEqual([
    "subline: cannot import t.json: none of it would show\n",
    "subline: cannot import t.json: none of it would show; t.json: block 1 does not show: its type must be prompt or rprompt, and its alignment left or right\n",
  ]);
  expect(check("t.json", '{\n"blocks": [}')).toStartWith("subline: t.json:2:");
  for (const name of ["atomic", "https://example.invalid/a.json"])
    expect(check(name)).toContain(
      `cannot read ${name}: there is no such file. subline downloads no theme; save one with`,
    );
});

test("a link named oh-my-posh answers init and print, and setup takes its line over", () => {
  const file = world.box.write("my theme.json", JSON.stringify(themeOf(text("{{ .Code }} {{ .PWD }}"))));
  const link = world.box.link("oh-my-posh");
  expect(
    world.box.exec([
      link,
      "print",
      "primary",
      "--plain",
      "-c",
      file,
      "--status=3",
      "--pwd",
      "/usr",
      "--execution-time=-1",
    ]).out,
  ).toBe("3 /usr");
  expect(world.box.exec([link, "init", "bash", "--print", "--config", file]).out).toContain(`oh-my-posh:${file}`);
  world.box.write(".bashrc", 'eval "$(oh-my-posh init bash --config "$HOME/my theme.json")"\n');
  // Through the link, the shell shows subline's prompt as it is.
  expect(world.box.run(["setup", "--yes", "--shell", "bash"]).out).toContain("set up already");
  world.box.sh(`rm ${link}`);
  world.box.run(["setup", "--yes", "--shell", "bash"]);
  expect(readFileSync(world.box.path(".bashrc"), "utf8")).toMatch(
    /^if ! command -v .*then eval.*init bash --from oh-my-posh --config .*'~\/my theme.json/s,
  );
  expect(world.box.run(["setup", "--yes", "--shell", "bash"]).out).toContain("set up already");
});

test("any template gives a script or a message", () => {
  const words =
    '{{ }} {{- if else end range with $x := | ( ) .Code .Env.A .Segments.Text "a" 1 eq not printf list index date <red> </> <b> < > trunc'.split(
      " ",
    );
  const holds = (parts) => {
    try {
      const theme = JSON.stringify(themeOf(text(parts.join(" "), { background_templates: [parts.join(" ")] })));
      expect(translate({ origin: "t.json", text: theme, setting: () => "" }).script).toStartWith("# Imported");
    } catch (error) {
      if (!(error instanceof Diagnostic || error instanceof Refusal)) throw error;
      waveThrough("the template is refused");
    }
  };
  const action = fc.array(fc.constantFrom(...words.slice(3)), { maxLength: 5 }).map((own) => `{{ ${own.join(" ")} }}`);
  expectProperty(fc.property(fc.array(fc.oneof(action, fc.constantFrom(...words)), { maxLength: 8 }), holds), {
    ...runs(1500),
    mostWaved: 0.2,
  });
});

test("a virtualenv with a usual name goes by its project's", async () => {
  const python = themeOf({
    type: "python",
    style: "plain",
    template: "{{ .Venv }}",
    options: { fetch_version: false },
  });
  const shown = (name) => {
    world.box.write(`api/${name}/pyvenv.cfg`, "");
    return plain(python, { cwd: "api", env: { VIRTUAL_ENV: world.box.path(`api/${name}`) } });
  };
  expect([await shown(".venv"), await shown("venv"), await shown("own")]).toEqual(["api", "api", "own"]);
});
