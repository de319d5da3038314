// The segments for languages and tools, with sample output, and with the real tool where one is installed.
import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { Sandbox } from "../../scripts/support/sandbox";
import { showIn } from "../support/library";
import { extraIf, useWorld, withReal } from "../support/world";

const world = useWorld();
const show = showIn(world);

/** Segment, program, the arguments that it must get, a project file, and its output. */
const LANGUAGES = [
  ["python", "python3", "--version", "a.py", "Python 3.12.1"],
  ["node", "node", "--version", "package.json", "v3.12.1"],
  ["bun", "bun", "--version", "bun.lock", "3.12.1"],
  ["deno", "deno", "--version", "deno.json", "deno 3.12.1 (stable, release, x86_64)\nv8 13.0.1"],
  ["go", "go", "version", "go.mod", "go version go3.12.1 linux/amd64"],
  ["rust", "rustc", "--version", "Cargo.toml", "rustc 3.12.1 (90b35a623 2024-11-26)"],
  ["ruby", "ruby", "--version", "Gemfile", "ruby 3.12.1p20 (2022-04-12 revision 4491bb740a)"],
  ["java", "java", "-version", "pom.xml", 'openjdk version "3.12.1" 2025-04-15'],
  ["php", "php", "--version", "composer.json", "PHP 3.12.1 (cli)"],
  ["dotnet", "dotnet", "--version", "a.csproj", "3.12.1"],
  ["elixir", "elixir", "--short-version", "mix.exs", "3.12.1"],
  ["lua", "lua", "-v", "a.lua", "Lua 3.12.1  Copyright (C) 1994-2022"],
  ["zig", "zig", "version", "build.zig", "3.12.1"],
  ["c-lang", "cc", "--version", "a.c", "cc (Debian 3.12.1-14) 3.12.1"],
  ["cpp", "c++", "--version", "a.cpp", "Apple clang version 3.12.1 (clang-1600.0.26.6)"],
  ["fortran", "gfortran", "--version", "a.f90", "GNU Fortran (GCC) 3.12.1 20240801"],
  ["cobol", "cobc", "-version", "a.cbl", "cobc (GnuCOBOL) 3.12.1"],
  ["crystal", "crystal", "--version", "a.cr", "Crystal 3.12.1 [a6fcb1029] (2022-11-03)\n\nLLVM: 14.0.6"],
  ["nim", "nim", "--version", "a.nim", "Nim Compiler Version 3.12.1 [Linux: amd64]"],
  ["odin", "odin", "version", "a.odin", "odin version 3.12.1:fc587c507"],
  ["swift", "swift", "--version", "a.swift", "swift-driver version: 1.90 Apple Swift version 3.12.1 (swiftlang-5)"],
  ["vlang", "v", "version", "v.mod", "V 3.12.1 30c0659"],
  ["kotlin", "kotlin", "-version", "a.kt", "Kotlin version 3.12.1-release-411 (JRE 17.0.1)"],
  ["scala", "scalac", "-version", "a.scala", "Scala compiler version 3.12.1 -- Copyright 2002-2024"],
  ["perl", "perl", "--version", "a.pl", "This is perl 3, version 12, subversion 1 (v3.12.1) built for linux"],
  ["raku", "raku", "--version", "a.raku", "Rakudo v2022.12.\nImplementing the Raku Programming Language v6.d.", "6.d"],
  ["fennel", "fennel", "--version", "a.fnl", "Fennel 3.12.1 on PUC Lua 5.4"],
  ["julia", "julia", "--version", "a.jl", "julia version 3.12.1"],
  ["rlang", "R", "--version", "a.R", "R version 3.12.1 (2022-10-31)"],
  ["mojo", "mojo", "--version", "a.mojo", "mojo 3.12.1 (2cb57382)"],
  ["red-lang", "red", "--version", "a.red", "3.12.1"],
  ["dart", "dart", "--version", "a.dart", "Dart SDK version: 3.12.1 (stable)"],
  ["elm", "elm", "--version", "elm.json", "3.12.1"],
  ["purescript", "purs", "--version", "a.purs", "3.12.1"],
  ["haxe", "haxe", "--version", "a.hx", "3.12.1"],
  ["solidity", "solc", "--version", "a.sol", "solc, the solidity compiler\nVersion: 3.12.1+commit.4fc1097e.Linux.g++"],
  ["erlang", "erl", "-noshell -eval *", "rebar.config", "3.12.1"],
  ["gleam", "gleam", "--version", "gleam.toml", "gleam 3.12.1"],
  ["haskell", "ghc", "--numeric-version", "a.hs", "3.12.1"],
  ["ocaml", "ocaml", "-vnum", "a.ml", "3.12.1"],
  ["buf", "buf", "--version", "buf.yaml", "3.12.1"],
  ["cmake", "cmake", "--version", "CMakeLists.txt", "cmake version 3.12.1"],
  ["helm", "helm", "version --short", "Chart.yaml", "v3.12.1+gf32a527"],
  ["opa", "opa", "version", "a.rego", "Version: 3.12.1\nGo Version: go1.21.0"],
  ["quarto", "quarto", "--version", "a.qmd", "3.12.1"],
  ["typst", "typst", "--version", "a.typ", "typst 3.12.1 (737895d7)"],
  ["vagrant", "vagrant", "--version", "Vagrantfile", "Vagrant 3.12.1"],
  ["xmake", "xmake", "--version", "xmake.lua", "xmake v3.12.1+HEAD.0db4fe6, A cross-platform build utility"],
];

// These two keep their toolchains in the real home.
const { HOME, RUSTUP_HOME = `${HOME}/.rustup`, PYENV_ROOT = `${HOME}/.pyenv` } = process.env;
const TOOLCHAINS = { RUSTUP_HOME, PYENV_ROOT, RUSTUP_AUTO_INSTALL: "0" };

/** What the installed tool prints; null if it fails, as a shim does that has no toolchain behind it. */
function outputOf(program, argument) {
  const box = new Sandbox();
  try {
    const { out, err, code } = box.exec([program, ...argument.split(" ")], { cwd: "/", env: TOOLCHAINS });
    return code === 0 ? out + err : null;
  } finally {
    box.remove();
  }
}

for (const [segment, program, argument, file, output, version = "3.12.1"] of LANGUAGES) {
  describe(segment, () => {
    test("shows in its project, if the tool is there", () => {
      const env = { PATH: world.box.path("bin") };
      world.box.write(`p/${file}`, "");
      expect(show(segment, env)).toBe("");
      world.box.program(program, "exit 1");
      expect(show(segment, env)).toBe("");
      world.box.program(
        program,
        `case "$*" in ${argument.replaceAll(" ", "\\ ")}) echo '${output}' >&2;; *) exit 1;; esac`,
      );
      expect([show(`${segment}(icon="")`, env), show(segment, env, "elsewhere")]).toEqual([version, ""]);
      expect(show("languages", env) + show("tools", env)).toBe(` ${show(segment, env)}`);
    });

    // A pattern is no argument to call the real program with, and the `red` on PATH is usually ed's.
    if (argument.endsWith("*") || program === "red") return;
    const real = Bun.which(program) === null ? null : outputOf(program, argument);
    extraIf(real !== null, `a working ${program}`)(`agrees with ${program}`, () => {
      world.box.write(`p/${file}`, "");
      const shown = show(`${segment}(icon="")`, TOOLCHAINS);
      expect([shown, real]).toEqual([expect.stringMatching(/^\d+\.\w+/), expect.stringContaining(shown)]);
    });
  });
}

test("a version is asked for once per executable, outside the project", () => {
  world.box.write("p/package.json", "{}");
  world.box.program("node", "pwd >> ~/calls; echo v1.0.0");
  expect([show("node"), show("node")]).toEqual(["node 1.0.0", "node 1.0.0"]);
  expect(readFileSync(world.box.path("calls"), "utf8")).toBe("/\n");
  world.box.program("node", "echo v2.0.0");
  expect(show("node")).toBe("node 2.0.0");
});

test("behind a shim, the project's pin counts, and the shim does not run", () => {
  const env = { PATH: world.box.path("shims") };
  for (const program of ["python3", "node", "rustc", "tool"])
    world.box.program(program, "echo > $HOME/ran; echo 9.9.9", "shims");
  for (const file of ["a.py", "a.js", "a.rs"]) world.box.write(`p/sub/${file}`, "");
  world.box.write("p/.python-version", "3.10.4\n3.9\n");
  world.box.write("p/.tool-versions", "ruby 3.3.0\nnodejs 20.1.0 18.0.0\n");
  world.box.write("p/rust-toolchain.toml", '[toolchain]\nchannel = "nightly-2025-01-01"');
  world.box.write("p/mise.toml", '[tools]\ntool = "4"');
  expect(show("languages", env, "p/sub")).toBe(" node 20.1.0 py 3.10.4 rust nightly-2025-01-01");
  expect(show('runtime("t", "tool", "tool", tool-version("tool"))', env)).toBe("t4");
  expect(world.has("ran")).toBe(false);
  world.box.write("p/.python-version", "aws_secret_access_key=hunter2");
  expect(show("python", env, "p/sub")).toBe("py 9.9.9");
});

const tools = (entry) => `[tools]\n${entry}\n`;
/** Within a folder, each overrides those after it. */
const MISE_FILES = [
  ".mise.local.toml",
  "mise.local.toml",
  "mise/config.local.toml",
  ".mise/config.local.toml",
  ".config/mise.local.toml",
  ".config/mise/mise.local.toml",
  ".config/mise/config.local.toml",
  ".mise.toml",
  "mise.toml",
  "mise/config.toml",
  ".mise/config.toml",
  ".config/mise.toml",
  ".config/mise/mise.toml",
  ".config/mise/config.toml",
  ".config/mise/conf.d/b.toml",
  ".config/mise/conf.d/a.toml",
  ".tool-versions",
];
const pinning = (file, version) => (file.endsWith(".toml") ? tools(`node = "${version}"`) : `nodejs ${version}\n`);

/** Files in a project whose folder `sub` gets Node 20.1.0. */
const PINS = {
  "a list": { "mise.toml": tools('node = ["20.1.0", "18.0.0"]') },
  "a table": { "mise.toml": tools('node = { version = "20.1.0" }') },
  "a list of tables": { "mise.toml": tools('node = [{ version = "20.1.0" }]') },
  "a section": { "mise.toml": '[tools.node]\nversion = "20.1.0"\n' },
  "a quoted alias": { "mise.toml": tools('"nodejs"="20.1.0"') },
  "a backend's name": { "mise.toml": tools('"core:node" = "20.1.0"') },
  "a backend's name in .tool-versions": { ".tool-versions": "core:node 20.1.0\n" },
  "a prefix": { ".tool-versions": "node prefix:20.1.0 # why\n" },
  "a nearer file": { "mise.local.toml": tools('node = "18.0.0"'), "sub/.tool-versions": "node 20.1.0\n" },
  "a nearer file for other tools": {
    "mise.toml": tools('node = "20.1.0"'),
    "sub/mise.toml": `${tools('ruby = "3.3.0"')}[env]\n_.path = "node_modules/.bin"\n`,
  },
  ...Object.fromEntries(
    MISE_FILES.slice(1).map((loser, i) => [
      `${MISE_FILES[i]} over ${loser}`,
      { [MISE_FILES[i]]: pinning(MISE_FILES[i], "20.1.0"), [loser]: pinning(loser, "18.0.0") },
    ]),
  ),
};

describe("mise's pins", () => {
  const write = (files) => {
    for (const [file, text] of Object.entries({ ...files, "sub/a.js": "" })) world.box.write(`p/${file}`, text);
  };

  for (const [name, files] of Object.entries(PINS)) {
    test(name, () => {
      write(files);
      world.box.program("node", "echo 9.9.9", "shims");
      expect(show("node", { PATH: world.box.path("shims") }, "p/sub")).toBe("node 20.1.0");
    });

    withReal("mise")(`${name}, as mise reads it`, () => {
      write(files);
      const env = { MISE_OFFLINE: "1", MISE_TRUSTED_CONFIG_PATHS: world.box.path("p") };
      const { out } = world.box.exec(["mise", "tool", "node", "--requested"], { cwd: world.box.path("p/sub"), env });
      expect(out).toMatch(/^(?:prefix:)?20\.1\.0\s/);
    });
  }

  test("a task's command is no version", () => {
    write({ "mise.toml": '[tasks.build]\nrun = """\nnode build.js\n"""\n' });
    world.box.program("node", "echo 9.9.9", "shims");
    expect(show("node", { PATH: world.box.path("shims") }, "p/sub")).toBe("node 9.9.9");
  });
});

withReal("erl")("erlang agrees with erl", () => {
  const release = world.box.sh("erl -noshell -eval 'io:put_chars(erlang:system_info(otp_release)), halt().'");
  expect(show("erlang-version")).toStartWith(`${release}.`);
});

for (const [segment, files, wanted] of [
  [
    "gradle",
    { "gradle/wrapper/gradle-wrapper.properties": "distributionUrl=https\\://x/gradle-8.5-bin.zip" },
    "gradle 8.5",
  ],
  [
    "maven",
    { "pom.xml": "", ".mvn/wrapper/maven-wrapper.properties": "distributionUrl=x/apache-maven-3.9.6-bin.zip" },
    "maven 3.9.6",
  ],
  ["daml", { "daml.yaml": "sdk-version: 2.10" }, "daml 2.10"],
  ["haskell", { "stack.yaml": "resolver: lts-22.10" }, "haskell lts-22.10"],
  ['version-in(".nvmrc")', { ".nvmrc": "# why\n20.1 # more\n" }, "20.1"],
  ['listed-version("ruby")', { ".tool-versions": "rubygems 1\nruby 3.3.0 3.2.0\n" }, "3.3.0"],
  ['pin-or(read("f"), "installed")', { f: "a secret of some kind" }, "installed"],
  ['version-here("sh", "sh", "installed")', { ".tool-versions": "sh 9\n" }, "installed"],
]) {
  test(`${segment} is read from ${Object.keys(files).at(-1)}`, () => {
    for (const [file, text] of Object.entries(files)) world.box.write(`p/${file}`, text);
    expect(show(segment)).toBe(wanted);
  });
}

test("the editor red is not the language", () => {
  world.box.program("red", "echo GNU ed 1.19");
  expect(show("red-lang-version")).toBe("");
});

withReal("solcjs")("solidity agrees with solcjs", () => {
  expect(show("solidity-version")).toBe(world.box.sh("solcjs --version").split("+")[0]);
});

withReal("gradle")("gradle reads the wrapper that gradle writes", () => {
  world.box.write("p/settings.gradle", "");
  const env = { GRADLE_USER_HOME: world.box.path("gradle") };
  world.box.sh("gradle --offline --no-daemon wrapper --gradle-version 8.5-rc-1", { cwd: "p", env });
  expect(show("gradle")).toBe("gradle 8.5-rc-1");
});
