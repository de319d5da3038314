// `subline fmt`: the layout that it gives, and what it never changes.
import { expect, test } from "bun:test";
import { readFileSync, statSync } from "node:fs";
import fc from "fast-check";
import { ROOT } from "../../scripts/build";
import { Diagnostic } from "../../src/compiler/diagnostic";
import { format } from "../../src/compiler/format";
import { parseWithIncludes } from "../../src/compiler/includes";
import { reprint } from "../../src/compiler/print";
import { Scanner } from "../../src/compiler/scanner";
import { THEMES } from "../../src/library";
import { LIBRARY } from "../../src/load/compile";
import { encodeProgram } from "../../vm/bytecode";
import { expectProperty, waveThrough } from "../support/property";
import { program, sourceOf } from "../support/reference";
import { compileText } from "../support/scripts";
import { runs, useWorld } from "../support/world";

const world = useWorld();
const formatted = (text) =>
  format(
    { name: "test", text },
    { library: LIBRARY, open: (path) => ({ path, identity: path, bytes: new Uint8Array() }) },
  );

const TOP_LEVEL = `include? "shell" palette { let red = 9 } icons { let clock-icon = "t" } clock
part tmux { dir } part "a b" [bold] { input("a") } transient-right { 1 }`;

function compiles(text) {
  try {
    return compileText(text) !== null;
  } catch (error) {
    if (!(error instanceof Diagnostic)) throw error;
    return false;
  }
}

function scanned(text) {
  const scanner = new Scanner({ name: "", text });
  const tokens = [];
  for (let token = scanner.next(); token.kind !== "end"; token = scanner.next()) tokens.push(token);
  const strings = tokens.filter(({ kind }) => kind.startsWith("string")).map(({ at, end }) => text.slice(at, end));
  return { tokens, kept: [scanner.comments.map((comment) => comment.text.trimEnd()), strings] };
}

/** Puts the spaces, line breaks and comments after tokens. */
function untidy(text, fillers) {
  const { tokens } = scanned(text);
  let depth = 0;
  const places = tokens.filter(({ kind }) => {
    depth += { "string-start": 1, "string-end": -1 }[kind] ?? 0;
    return depth === 0;
  });
  return fillers
    .map(([n, filler]) => [places[n % places.length].end, filler])
    .sort(([a], [b]) => b - a)
    .reduce((whole, [at, filler]) => whole.slice(0, at) + filler + whole.slice(at), text);
}

test("it keeps the bytecode, the comments and the strings, and a second run changes nothing", () => {
  const filler = fc.constantFrom("  ", "\t", "\n", "\n\n\n", " # why\n", "\n# one\n# two\n");
  const script = fc.oneof(program.map(sourceOf), fc.constantFrom(...THEMES.values(), TOP_LEVEL));
  const property = fc.property(script, fc.array(fc.tuple(fc.nat(), filler)), (tidy, fillers) => {
    const before = untidy(tidy, fillers);
    if (!compiles(before)) return waveThrough("the script does not compile");
    const after = formatted(before);
    expect(encodeProgram(compileText(after))).toEqual(encodeProgram(compileText(before)));
    expect(scanned(after).kept).toEqual(scanned(before).kept);
    expect(formatted(after)).toBe(after);
  });
  expectProperty(property, { ...runs(1000), mostWaved: 0.02 });
});

test("a second run changes nothing where lines are too long, and strings span lines", () => {
  const line = fc.nat(90).map((length) => "x".repeat(length));
  const strings = fc.array(fc.array(line, { minLength: 1, maxLength: 3 }), { minLength: 1 });
  const property = fc.property(program.map(sourceOf), strings, (tidy, texts) => {
    let count = 0;
    const before = tidy
      .replaceAll("\n", " ")
      .replace(/"ab?"|(?<!let y = )\$A\b/g, () => `"${texts[count++ % texts.length].join("\n")}"`);
    if (!compiles(before)) return waveThrough("the script does not compile");
    const after = formatted(before);
    expect(formatted(after)).toBe(after);
  });
  expectProperty(property, { ...runs(1000), mostWaved: 0.05 });
  const sum = formatted(
    `for n in 2 { (if "\n${"x".repeat(40)}" || and(red, 10) 1 else "on") * join(for i in list(1, 2) i, "-") }`,
  );
  expect(formatted(sum)).toBe(sum);
});

test("every script of the project is formatted, and every example of the manual", () => {
  const paths = [...new Bun.Glob("src/**/*.subline").scanSync({ cwd: ROOT, absolute: true })];
  // Some are pieces of one library file, and do not compile alone. So they are only parsed.
  const scripts = paths.map((name) => ({ name, text: readFileSync(name, "utf8") }));
  const isUntidy = (source) => reprint(parseWithIncludes(source, { library: LIBRARY })) !== source.text;
  expect(scripts.length).toBeGreaterThan(40);
  expect(scripts.filter(isUntidy).map(({ name }) => name)).toEqual([]);
  const pages = [...new Bun.Glob("docs/*.md").scanSync({ cwd: ROOT, absolute: true })];
  const examples = [`${ROOT}/README.md`, ...pages].flatMap((page) => [
    ...readFileSync(page, "utf8").matchAll(/^```subline\n(.*?)^```/gms),
  ]);
  expect(examples.length).toBeGreaterThan(20);
  for (const [, example] of examples) expect(formatted(example)).toBe(example);
});

test("it rewrites files, and leaves alone one with an error", () => {
  const [good, bad] = [world.box.write("good", 'if  dir{"\\u0061"1+2}#  why\n'), world.box.write("bad", "if  dri{1}")];
  world.box.sh("chmod 640 good; ln -s good link");
  expect(world.box.run(["fmt", "--check", "good"])).toEqual({ out: "good is not formatted\n", err: "", code: 1 });
  const { err, code } = world.box.run(["fmt", "bad", "link"]);
  expect([err, code]).toEqual([expect.stringContaining("bad:1:5: unknown name"), 1]);
  expect([readFileSync(good, "utf8"), statSync(good).mode & 0o777]).toEqual([
    'if dir { "\\u0061" 1 + 2 } #  why\n',
    0o640,
  ]);
  expect(readFileSync(bad, "utf8")).toBe("if  dri{1}");
  expect(world.box.run(["fmt", "-"], { input: "dir   _" }).out).toBe("dir _\n");
});
