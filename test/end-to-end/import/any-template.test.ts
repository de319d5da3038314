// Templates built at random show the same, imported, as in the real oh-my-posh.
import { expect } from "bun:test";
import fc from "fast-check";
import { cellsOf } from "../../support/cells";
import { expectProperty, waveThrough } from "../../support/property";
import { runs, useWorld, withReal } from "../../support/world";

const world = useWorld();
const oneOf = (...texts) => fc.constantFrom(...texts);
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));

const { template } = fc.letrec((tie) => ({
  text: fc.oneof(
    { maxDepth: 2 },
    oneOf(".Env.WORD", ".Env.UNSET", ".Folder", '"a b"', '""'),
    joined(
      "(",
      oneOf(
        "upper",
        "lower",
        "title",
        "trim",
        "trunc 3",
        "trunc -2",
        'default "none"',
        'replace "o" "0"',
        'trimPrefix "on"',
        "base",
        "repeat 2",
      ),
      " ",
      tie("text"),
      ")",
    ),
    joined('(printf "', oneOf("%s:%d", "%5s%02d", "%v %v"), '" ', tie("text"), " ", tie("number"), ")"),
  ),
  number: fc.oneof(
    { maxDepth: 2 },
    oneOf(".Code", "0", "7"),
    joined("(len ", tie("text"), ")"),
    joined("(", oneOf("add", "sub", "mul", "max"), " ", tie("number"), " ", tie("number"), ")"),
  ),
  test: fc.oneof(
    { maxDepth: 2 },
    tie("text"),
    tie("number"),
    joined("(", oneOf("eq", "ne", "lt", "ge"), " ", tie("number"), " ", tie("number"), ")"),
    joined("(", oneOf("eq", "contains", "hasPrefix", "hasSuffix"), " ", tie("text"), " ", tie("text"), ")"),
    joined("(", oneOf("and", "or"), " ", tie("test"), " ", tie("test"), ")"),
    joined("(not ", tie("test"), ")"),
  ),
  template: fc.oneof(
    { maxDepth: 2 },
    joined("{{ ", fc.oneof(tie("text"), tie("number"), tie("test")), " }}"),
    joined(
      "{{ if ",
      tie("test"),
      " }}",
      tie("template"),
      oneOf("", "{{ else }}no", " {{- else -}} <red>no</>"),
      "{{ end }}",
    ),
    joined("{{ with ", tie("text"), " }}[{{ . }}]{{ end }}"),
    joined('{{ range $i, $w := splitList " " ', tie("text"), " }}{{ $i }}{{ $w }},{{ end }}"),
    joined("{{ $v := ", tie("text"), " }}{{ if ", tie("test"), ' }}{{ $v = "set" }}{{ end }}<b>{{ $v }}</b>'),
  ),
}));

withReal("oh-my-posh")("oh-my-posh", async () => {
  const env = { WORD: "one more" };
  world.box.folder("src");
  const holds = async (parts) => {
    const segments = [{ type: "text", style: "plain", template: `${parts.join("|")}|` }];
    const file = world.box.write(
      "t.json",
      JSON.stringify({ blocks: [{ type: "prompt", alignment: "left", segments }] }),
    );
    const theirs = ["oh-my-posh", "print", "primary", "--shell=fish", "--status=0", "--config", file];
    const { out, err } = world.box.run(["import", "oh-my-posh", "--config", file]);
    if (err !== "") return waveThrough("the import names a difference");
    const real = world.box.exec(theirs, { cwd: "src", env }).out;
    if (real.includes("unable to create text")) return waveThrough("oh-my-posh itself fails");
    const script = world.box.write("p.subline", out);
    const ours = world.box.run(["--shell", "raw", "-f", script, "--exit-code", "0"], { cwd: "src", env }).out;
    expect(await cellsOf(ours)).toEqual(await cellsOf(real));
  };
  await expectProperty(fc.asyncProperty(fc.array(template, { minLength: 1, maxLength: 3 }), holds), {
    ...runs(60),
    mostWaved: 0.15,
  });
});
