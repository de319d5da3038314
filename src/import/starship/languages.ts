// Maps the options and variables of starship's modules for languages and build tools to the library's definitions.
import { LINE } from "../../../vm/builtins/gives";
import type { Call } from "../../compiler/syntax";
import { any, call, concat, type Expression, env, firstOf, provided, type Value, when, withNamed } from "../tree/build";
import { giving } from "../tree/kinds";
import { isSet } from "./common";
import { type Piece, tried } from "./format";
import { type Behaviour, described, type Module, type Modules, simple, type Variables } from "./module";
import type { Options } from "./options";
import { constant, firstOption, NOTHING, type Printed } from "./writer";

/** The texts and values that `version_format` makes of a version. As in starship, its styles are lost. */
function versionParts(version: Expression, options: Options): Value[] {
  const partsOf = (piece: Piece): Value[] => {
    if (piece.kind === "text") return [piece.text];
    if (piece.kind === "variable") {
      const position = ["major", "minor", "patch"].indexOf(piece.name) + 1;
      if (position > 0) return [call("version-part", version, position)];
      return piece.name === "raw" ? [version] : [];
    }
    const parts = piece.pieces.flatMap(partsOf);
    if (piece.kind === "styled") return parts;
    return [provided(any(...parts.filter((part) => typeof part === "object")), concat(...parts))];
  };
  return tried(() => options.format("version_format"))?.flatMap(partsOf) ?? ["v", version];
}

/** By module: the option that can name other programs, and how those are asked for their version. */
const PROGRAM_OPTIONS: Readonly<Record<string, readonly string[] | undefined>> = {
  kotlin: ["kotlin_binary", "-version"],
  lua: ["lua_binary", "-v"],
  pixi: ["pixi_binary", "--version"],
  python: ["python_binary", "--version"],
  solidity: ["compiler", "--version"],
  terraform: ["commands"],
};

function formatted(usualVersion: Expression, options: Options): Printed {
  const [key = "", ...flags] = PROGRAM_OPTIONS[options.kind] ?? [];
  const asked = options.lists(key).map((argv) => call("tool-version", ...argv, ...flags));
  const version = options.isChanged(key) ? firstOf(...asked) : usualVersion;
  const parts = versionParts(version, options) as (string | Expression)[];
  const isData = parts.includes(version) && parts.every((part) => part === version || typeof part === "string");
  return parts.length === 0 ? NOTHING : { code: when(version, parts), shows: version, isData };
}

const language = (definition: Call, applies: Call, version: Expression, variables: Variables = {}): Module =>
  simple(definition, applies, { version: (options) => formatted(version, options), ...variables });

function extended({ definition, describe }: Module, more: (options: Options) => Behaviour): Module {
  return described(definition, (options, writer) => {
    const usual = describe(options, writer);
    const additions = more(options);
    return { ...usual, ...additions, variables: { ...usual.variables, ...additions.variables } };
  });
}

/** The style changes where the tool misses the range that the project asks for. */
const withRange = (variable: string, range: Expression, isUnfit: Expression) => (): Behaviour => ({
  variables: { [variable]: provided(isUnfit, range) },
  looks: [[isUnfit, { styles: { style: { option: "not_capable_style" } } }]],
});

function pythonDetails(options: Options): Behaviour {
  const isByName = options.flag("pyenv_version_name");
  const venv = options.isChanged("generic_venv_names") ? call("starship-specific-venv") : call("starship-venv");
  const variables = options.list("detect_env_vars").length === 0 ? false : undefined;
  return {
    when: withNamed(call("starship-python-applies"), { variables }),
    variables: {
      ...(isByName ? { version: call("pyenv-name") } : {}),
      virtualenv: giving(LINE, venv),
      pyenv_prefix: constant(isByName ? options.text("pyenv_prefix") : ""),
    },
  };
}

function rubyDetails(options: Options): Behaviour {
  const isOneSet = any(...options.list("detect_variables").map(isSet));
  const variables = options.isChanged("detect_variables") ? isOneSet : undefined;
  const applies = withNamed(call("starship-ruby-applies"), { variables });
  return { when: applies, variables: { gemset: call("starship-ruby-gemset") } };
}

export const LANGUAGES: Modules = {
  buf: language(call("starship-buf"), call("starship-buf-applies"), call("buf-version")),
  bun: language(call("starship-bun"), call("starship-bun-applies"), call("bun-version")),
  cmake: language(call("starship-cmake"), call("starship-cmake-applies"), call("cmake-version")),
  cobol: language(call("starship-cobol"), call("starship-cobol-applies"), call("cobol-version")),
  crystal: language(call("starship-crystal"), call("starship-crystal-applies"), call("crystal-version")),
  daml: language(call("starship-daml"), call("starship-daml-applies"), call("daml-version")),
  dart: language(call("starship-dart"), call("starship-dart-applies"), call("dart-version")),
  deno: language(call("starship-deno"), call("starship-deno-applies"), call("deno-version")),
  elm: language(call("starship-elm"), call("starship-elm-applies"), call("elm-version")),
  erlang: language(call("starship-erlang"), call("starship-erlang-applies"), call("erlang-version")),
  fennel: language(call("starship-fennel"), call("starship-fennel-applies"), call("fennel-version")),
  gleam: language(call("starship-gleam"), call("starship-gleam-applies"), call("gleam-version")),
  haxe: language(call("starship-haxe"), call("starship-haxe-applies"), call("haxe-version")),
  helm: language(call("starship-helm"), call("starship-helm-applies"), call("helm-version")),
  julia: language(call("starship-julia"), call("starship-julia-applies"), call("julia-version")),
  nim: language(call("starship-nim"), call("starship-nim-applies"), call("nim-version")),
  opa: language(call("starship-opa"), call("starship-opa-applies"), call("opa-version")),
  perl: language(call("starship-perl"), call("starship-perl-applies"), call("perl-version")),
  php: language(call("starship-php"), call("starship-php-applies"), call("php-version")),
  purescript: language(call("starship-purescript"), call("starship-purescript-applies"), call("purescript-version")),
  quarto: language(call("starship-quarto"), call("starship-quarto-applies"), call("quarto-version")),
  red: language(call("starship-red"), call("starship-red-applies"), call("red-lang-version")),
  rlang: language(call("starship-rlang"), call("starship-rlang-applies"), call("rlang-version")),
  scala: language(call("starship-scala"), call("starship-scala-applies"), call("scala-version")),
  swift: language(call("starship-swift"), call("starship-swift-applies"), call("swift-version")),
  typst: language(call("starship-typst"), call("starship-typst-applies"), call("typst-version")),
  vagrant: language(call("starship-vagrant"), call("starship-vagrant-applies"), call("vagrant-version")),
  vlang: language(call("starship-vlang"), call("starship-vlang-applies"), call("vlang-version")),
  xmake: language(call("starship-xmake"), call("starship-xmake-applies"), call("xmake-version")),
  zig: language(call("starship-zig"), call("starship-zig-applies"), call("zig-version")),
  java: language(call("starship-java"), call("starship-java-applies"), call("starship-java-release")),
  gradle: language(call("starship-gradle"), call("starship-gradle-applies"), call("starship-gradle-release")),
  kotlin: language(call("starship-kotlin"), call("starship-kotlin-applies"), call("kotlin-version")),
  lua: language(call("starship-lua"), call("starship-lua-applies"), call("lua-version")),
  maven: language(call("starship-maven"), call("starship-maven-applies"), call("starship-maven-release")),
  solidity: language(call("starship-solidity"), call("starship-solidity-applies"), call("solidity-version")),
  c: language(call("starship-c"), call("starship-c-applies"), call("starship-c-release"), {
    name: call("starship-c-compiler"),
  }),
  cpp: language(call("starship-cpp"), call("starship-cpp-applies"), call("starship-cpp-release"), {
    name: call("starship-cpp-compiler"),
  }),
  fortran: language(call("starship-fortran"), call("starship-fortran-applies"), call("starship-fortran-release"), {
    name: call("starship-fortran-compiler"),
  }),
  dotnet: language(call("starship-dotnet"), call("starship-dotnet-applies"), call("dotnet-version"), {
    tfm: call("target-framework"),
  }),
  elixir: language(call("starship-elixir"), call("starship-elixir-applies"), call("elixir-version"), {
    otp_version: call("starship-otp-release"),
  }),
  raku: language(call("starship-raku"), call("starship-raku-applies"), call("starship-raku-release"), {
    vm_version: call("starship-raku-vm"),
  }),
  rust: language(call("starship-rust"), call("starship-rust-applies"), call("rust-release"), {
    numver: call("starship-rust-numver"),
    toolchain: call("rust-active-toolchain"),
  }),
  ocaml: language(call("starship-ocaml"), call("starship-ocaml-applies"), call("ocaml-version"), {
    switch_name: call("starship-opam-switch"),
    switch_indicator: () =>
      firstOption(
        [call("starship-opam-is-local"), "local_switch_indicator"],
        [call("opam-switch"), "global_switch_indicator"],
      ),
  }),
  pixi: language(call("starship-pixi"), call("starship-pixi-applies"), call("starship-pixi-release"), {
    environment: giving(LINE, call("starship-pixi-environment")),
    project_name: env("PIXI_PROJECT_NAME"),
  }),
  pulumi: language(call("starship-pulumi"), call("starship-pulumi-applies"), call("starship-pulumi-release"), {
    username: call("pulumi-user"),
    stack: call("pulumi-stack"),
  }),
  terraform: language(
    call("starship-terraform"),
    call("starship-terraform-applies"),
    call("starship-terraform-release"),
    { workspace: call("terraform-workspace") },
  ),
  golang: extended(
    language(call("starship-golang"), call("starship-golang-applies"), call("go-version")),
    withRange("mod_version", call("starship-golang-range"), call("starship-golang-is-unfit")),
  ),
  nodejs: extended(
    language(call("starship-nodejs"), call("starship-nodejs-applies"), call("node-version")),
    withRange("engines_version", call("starship-nodejs-range"), call("starship-nodejs-is-unfit")),
  ),
  python: extended(
    language(call("starship-python"), call("starship-python-applies"), call("any-python-version")),
    pythonDetails,
  ),
  ruby: extended(language(call("starship-ruby"), call("starship-ruby-applies"), call("ruby-version")), rubyDetails),
  haskell: simple(call("starship-haskell"), call("starship-haskell-applies"), {
    version: giving(LINE, call("starship-haskell-release")),
    ghc_version: call("ghc-version"),
    snapshot: call("starship-haskell-snapshot"),
  }),
  mojo: simple(call("starship-mojo"), call("starship-mojo-applies"), {
    version: call("starship-mojo-release"),
    hash: call("starship-mojo-hash"),
  }),
  odin: simple(call("starship-odin"), call("starship-odin-applies"), {
    version: (options) => (options.flag("show_commit") ? call("odin-build") : call("odin-version")),
  }),
  package: simple(call("starship-package"), call("starship-package-release"), {
    version: (options) =>
      call("starship-package-label", concat(...versionParts(call("starship-package-release"), options))),
  }),
};
