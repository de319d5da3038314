// Starship's modules for languages and build tools, in terms of the library's facts.
import {
  all,
  any,
  call,
  choice,
  concat,
  define,
  type Expression,
  env,
  firstOf,
  isOneOf,
  not,
  procedure,
  provided,
  type Statement,
  sameText,
  when,
  withNamed,
} from "../tree/build";
import { detected, isSet, variablesSet } from "./common";
import { type Describe, type Module, scopeOf } from "./module";
import type { Options } from "./options";
import { chosen, constant, tried, type Writer } from "./writer";

const [FOUND, VERSION] = [call("found"), call("version")];

/** `def version`, which prints the fact as `version_format` says. */
function versionOf(fact: Expression, options: Options, writer: Writer): Statement {
  const part = (n: number): Expression => call("version-part", fact, n);
  const variables = { raw: fact, major: part(1), minor: part(2), patch: part(3), symbol: undefined };
  const body = tried(() => writer.option("version_format", scopeOf(options, writer, { variables })).code);
  return procedure("version", when(fact, body ?? ["v", fact]));
}

function tool(fact: Expression | ((options: Options) => Expression), more: Describe = () => ({})): Describe {
  return (options, writer) => {
    const module = more(options, writer);
    const source = typeof fact === "function" ? fact(options) : fact;
    const isName = source.kind === "call" && source.args.length === 0;
    return {
      when: detected(options),
      ...module,
      local: [...(module.local ?? []), define("found", source), versionOf(isName ? source : FOUND, options, writer)],
      variables: { version: VERSION, ...module.variables },
    };
  };
}

const firstOutput = (commands: readonly string[][], reader: string, ...args: string[]): Expression =>
  firstOf(...commands.map((argv) => call(reader, ...argv, ...args)));

/** The library's fact, unless the config names other programs. */
const unlessNamed =
  (key: string, fact: string, flag: string) =>
  (options: Options): Expression =>
    options.isChanged(key) ? firstOutput(options.lists(key), "tool-version", flag) : call(fact);

const compiler = (...names: [string, string][]): Describe =>
  tool(call("compiler-version", call("report")), (options) => ({
    local: [define("report", firstOutput(options.lists("commands"), "tool-output"))],
    variables: {
      name: choice(...names.map(([hint, name]) => [call("contains", call("report"), hint), name] as const)),
    },
  }));

/** The style changes where the tool misses the range that the project asks for. */
const capable = (fact: string, range: Expression, variable: string): Module => ({
  local: [define("range", range), define("is-unfit", call("outside-range", call(fact), call("range")))],
  variables: { [variable]: provided(call("is-unfit"), call("range")) },
  looks: [[call("is-unfit"), { styles: { style: { option: "not_capable_style" } } }]],
});

const wrapper =
  (file: string) =>
  (options: Options): Expression =>
    call("wrapper-version", options.flag("recursive") ? call("find-up", file) : file);
const MAVEN_WRAPPER = ".mvn/wrapper/maven-wrapper.properties";

const inOutput = (program: string, regex: string): Expression => call("match", call("tool-output", program), regex);
const [RUST, VENV, PIXI] = [call("rust-release"), call("starship-venv"), env("PIXI_ENVIRONMENT_NAME")];

const PLAIN =
  "buf bun cmake cobol crystal daml dart deno elm erlang fennel gleam haxe helm julia nim opa perl php purescript quarto rlang scala swift typst vagrant vlang xmake zig";

export const LANGUAGES: Readonly<Record<string, Describe>> = {
  ...Object.fromEntries(PLAIN.split(" ").map((name) => [name, tool(call(`${name}-version`))])),
  red: tool(call("red-lang-version")),
  c: compiler(["clang", "clang"], ["Free Software Foundation", "gcc"]),
  cpp: compiler(["clang", "clang++"], ["Free Software Foundation", "g++"]),
  fortran: compiler(["GNU", "gfortran"], ["flang", "flang"]),
  kotlin: tool(unlessNamed("kotlin_binary", "kotlin-version", "-version")),
  lua: tool(unlessNamed("lua_binary", "lua-version", "-v")),
  solidity: tool(unlessNamed("compiler", "solidity-version", "--version")),
  java: tool(
    call("match", provided(env("JAVA_HOME"), call("java-home-version"), call("java-version")), "^\\d+(?:\\.\\d+){0,2}"),
  ),
  gradle: tool(wrapper("gradle/wrapper/gradle-wrapper.properties")),
  maven: tool(wrapper(MAVEN_WRAPPER), (options) => ({
    when: any(detected(options), call(options.flag("recursive") ? "find-up" : "exists", MAVEN_WRAPPER)),
  })),
  dotnet: tool(call("dotnet-version"), () => ({ variables: { tfm: call("target-framework") } })),
  elixir: tool(call("elixir-version"), () => ({
    variables: { otp_version: inOutput("elixir", "^Erlang/OTP (\\S+)") },
  })),
  golang: tool(call("go-version"), () =>
    capable("go-version", call("match", call("read", "go.mod"), "go\\s(\\d+(?:\\.\\d+)+)"), "mod_version"),
  ),
  nodejs: tool(call("node-version"), (options) => ({
    when: all(detected(options), not(call("detect", "esy.lock/"))),
    ...capable("node-version", call("json", "package.json", "engines", "node"), "engines_version"),
  })),
  haskell: (options) => ({
    when: detected(options),
    local: [
      define("snapshot", provided(call("exists", "stack.yaml"), firstOf(call("stack-snapshot"), "<custom snapshot>"))),
    ],
    variables: {
      version: firstOf(call("snapshot"), call("ghc-version")),
      ghc_version: call("ghc-version"),
      snapshot: call("snapshot"),
    },
  }),
  mojo: (options) => ({
    when: detected(options),
    variables: { version: inOutput("mojo", "^\\S+ (\\S+)"), hash: inOutput("mojo", "^\\S+ \\S+ (\\S+)") },
  }),
  odin: (options) => ({
    when: detected(options),
    variables: { version: call(options.flag("show_commit") ? "odin-build" : "odin-version") },
  }),
  ocaml: tool(call("ocaml-version"), () => ({
    variables: {
      switch_name: call("basename", call("opam-switch")),
      switch_indicator: chosen(
        [call("starts", call("opam-switch"), "/"), "local_switch_indicator"],
        [call("opam-switch"), "global_switch_indicator"],
      ),
    },
  })),
  raku: tool(provided(call("raku-version"), concat("v", call("raku-version"))), () => ({
    variables: { vm_version: call("lower", call("strip-suffix", inOutput("raku", "^Built on (\\w+)"), "VM")) },
  })),
  ruby: tool(call("ruby-version"), (options) => ({
    when: any(detected(options), ...options.list("detect_variables").map(isSet)),
    variables: { gemset: call("match", env("GEM_HOME"), "@([^/]+)$") },
  })),
  rust: tool(RUST, () => ({
    variables: {
      numver: provided(RUST, concat("v", call("split", RUST, "-", 1))),
      toolchain: call("rust-active-toolchain"),
    },
  })),
  python: tool(unlessNamed("python_binary", "any-python-version", "--version"), (options) => {
    const isByName = options.flag("pyenv_version_name");
    const isGeneric = isOneOf(VENV, options.list("generic_venv_names"));
    return {
      when: any(detected(options), options.list("detect_env_vars").length > 0 && variablesSet(options).allows),
      variables: {
        ...(isByName ? { version: call("pyenv-name") } : {}),
        virtualenv: provided(isGeneric, call("virtualenv-project"), VENV),
        pyenv_prefix: constant(isByName ? options.text("pyenv_prefix") : ""),
      },
    };
  }),
  package: (options, writer) => {
    const manifest = withNamed(call("manifest-version"), { "with-private": options.flag("display_private") });
    const isUnset = any(sameText(VERSION, "v0.0.0-development"), call("starts", VERSION, "v0.0.0-semantic"));
    return {
      when: FOUND,
      local: [define("found", call("strip-prefix", manifest, "v")), versionOf(FOUND, options, writer)],
      variables: { version: provided(isUnset, "semantic", VERSION) },
    };
  },
  terraform: tool(
    (options) => firstOutput(options.lists("commands"), "tool-version"),
    () => ({ variables: { workspace: call("terraform-workspace") } }),
  ),
  pixi: tool(
    (options) => firstOutput(options.lists("pixi_binary"), "tool-version", "--version"),
    (options) => ({
      when: any(detected(options), isSet("PIXI_ENVIRONMENT_NAME")),
      variables: {
        environment: provided(options.flag("show_default_environment") || not(sameText(PIXI, "default")), PIXI),
        project_name: env("PIXI_PROJECT_NAME"),
      },
    }),
  ),
  pulumi: tool(call("tool-version", "pulumi", "version"), (options) => ({
    when: options.flag("search_upwards") ? call("pulumi-file") : call("detect", "Pulumi.yaml", "Pulumi.yml"),
    variables: { username: call("pulumi-user"), stack: call("pulumi-stack") },
  })),
};
