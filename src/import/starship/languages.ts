// Starship's modules for languages and build tools, in terms of the library's facts.
import { quote } from "../write";
import { all, any, block, branches, call, detected, not, provided, variablesSet } from "./code";
import { type Describe, type Module, scopeOf } from "./module";
import type { Options } from "./options";
import { chosen, constant, type Writer } from "./writer";

/** `def version`, which prints the fact as `version_format` says. */
function versionOf(fact: string, options: Options, writer: Writer, name = "version"): string {
  const part = (n: number): string => `match(split(${fact}, ".", ${n}), "^0*(\\\\d+)")`;
  const scope = scopeOf(options, writer, {
    variables: { raw: fact, major: part(1), minor: part(2), patch: part(3), symbol: undefined },
  });
  let body = `"v" ${fact}`;
  try {
    body = writer.option("version_format", scope).code;
  } catch {
    // It has been complained of, and starship falls back in the same way.
  }
  return `def ${name} ${block(branches([[fact, body]]))}`;
}

function tool(
  fact: string | ((options: Options) => string),
  more: (options: Options, writer: Writer) => Module = () => ({}),
): Describe {
  return (options, writer) => {
    const module = more(options, writer);
    const source = typeof fact === "string" ? fact : fact(options);
    const isName = /^[\w-]+$/.test(source);
    return {
      when: detected(options),
      ...module,
      local: [...(module.local ?? []), `let found = ${source}`, versionOf(isName ? source : "found", options, writer)],
      variables: { version: "version", ...module.variables },
    };
  };
}

const firstOutput = (commands: readonly string[][], reader: string, ...args: string[]): string =>
  commands.length === 0 ? '""' : `or(${commands.map((argv) => call(reader, ...argv, ...args)).join(", ")})`;

/** The library's fact, unless the config names other programs. */
const unlessNamed =
  (key: string, fact: string, ...args: string[]) =>
  (options: Options): string =>
    options.isChanged(key) ? firstOutput(options.lists(key), "tool-version", ...args) : fact;

const compiler = (...names: [string, string][]): Describe =>
  tool("compiler-version(report)", (options) => ({
    local: [`let report = ${firstOutput(options.lists("commands"), "tool-output")}`],
    variables: {
      name: `concat(${names.map(([hint, name]) => `if contains(report, "${hint}") "${name}" else `).join("")}"")`,
    },
  }));

/** The style changes where the tool misses the range that the project asks for. */
const capable = (options: Options, fact: string, range: string, variable: string): Module => ({
  local: [`let range = ${range}`, `let is-unfit = outside-range(${fact}, range)`],
  variables: { [variable]: provided("is-unfit", "range") },
  looks: [["is-unfit", { styles: { style: options.text("not_capable_style") } }]],
});

const wrapped =
  (file: string) =>
  (options: Options): string =>
    `wrapper-version(${options.flag("recursive") ? call("find-up", file) : quote(file)})`;
const MAVEN_WRAPPER = ".mvn/wrapper/maven-wrapper.properties";

const PLAIN =
  "buf bun cmake cobol crystal daml dart deno elm erlang fennel gleam haxe helm julia nim opa perl php purescript quarto rlang scala swift typst vagrant vlang xmake zig";

export const LANGUAGES: Readonly<Record<string, Describe>> = {
  ...Object.fromEntries(PLAIN.split(" ").map((name) => [name, tool(`${name}-version`)])),
  red: tool("red-lang-version"),
  c: compiler(["clang", "clang"], ["Free Software Foundation", "gcc"]),
  cpp: compiler(["clang", "clang++"], ["Free Software Foundation", "g++"]),
  fortran: compiler(["GNU", "gfortran"], ["flang", "flang"]),
  kotlin: tool(unlessNamed("kotlin_binary", "kotlin-version", "-version")),
  lua: tool(unlessNamed("lua_binary", "lua-version", "-v")),
  solidity: tool(unlessNamed("compiler", "solidity-version", "--version")),
  java: tool(
    'match(if $JAVA_HOME tool-version(concat($JAVA_HOME, "/bin/java"), "-version") else java-version, "^\\\\d+(?:\\\\.\\\\d+){0,2}")',
  ),
  gradle: tool(wrapped("gradle/wrapper/gradle-wrapper.properties")),
  maven: tool(wrapped(MAVEN_WRAPPER), (options) => ({
    when: any(detected(options), call(options.flag("recursive") ? "find-up" : "exists", MAVEN_WRAPPER)),
  })),
  dotnet: tool("dotnet-version", () => ({ variables: { tfm: "starship-target-framework" } })),
  elixir: tool("elixir-version", () => ({
    variables: { otp_version: 'match(tool-output("elixir"), "^Erlang/OTP (\\\\S+)")' },
  })),
  golang: tool("go-version", (options) =>
    capable(options, "go-version", 'match(read("go.mod"), "go\\\\s(\\\\d+(?:\\\\.\\\\d+)+)")', "mod_version"),
  ),
  nodejs: tool("node-version", (options) => ({
    when: all(detected(options), not('detect("esy.lock/")')),
    ...capable(options, "node-version", 'json("package.json", "engines", "node")', "engines_version"),
  })),
  haskell: (options) => ({
    when: detected(options),
    local: ['let snapshot = if exists("stack.yaml") or(stack-snapshot, "<custom snapshot>") else ""'],
    variables: { version: "or(snapshot, ghc-version)", ghc_version: "ghc-version", snapshot: "snapshot" },
  }),
  mojo: (options) => ({
    when: detected(options),
    variables: { version: 'split(tool-output("mojo"), _, 2)', hash: 'split(tool-output("mojo"), _, 3)' },
  }),
  odin: (options) => ({
    when: detected(options),
    variables: {
      version: options.flag("show_commit") ? 'split-last(tool-output("odin", "version"), _, 1)' : "odin-version",
    },
  }),
  ocaml: tool("ocaml-version", () => ({
    variables: {
      switch_name: "basename(opam-switch)",
      switch_indicator: chosen(
        ['starts(opam-switch, "/")', "local_switch_indicator"],
        ["opam-switch", "global_switch_indicator"],
      ),
    },
  })),
  raku: tool('if raku-version concat("v", raku-version) else ""', () => ({
    variables: { vm_version: 'lower(strip-suffix(match(tool-output("raku"), "^Built on (\\\\w+)"), "VM"))' },
  })),
  ruby: tool("ruby-version", (options) => ({
    when: any(detected(options), ...options.list("detect_variables").map((name) => call("is-set", name))),
    variables: { gemset: 'match($GEM_HOME, "@([^/]+)$")' },
  })),
  rust: tool("starship-rust-release", () => ({
    variables: {
      numver: provided("starship-rust-release", 'concat("v", split(starship-rust-release, "-", 1))'),
      toolchain: "starship-rust-toolchain",
    },
  })),
  python: tool(
    unlessNamed(
      "python_binary",
      'or(version-here("python", "python", tool-version("python"), file=".python-version"), python-version, tool-version("python2"))',
      "--version",
    ),
    (options) => {
      const isByName = options.flag("pyenv_version_name");
      const generic = any(...options.list("generic_venv_names").map((name) => `eq(starship-venv, ${quote(name)})`));
      return {
        when: any(detected(options), options.list("detect_env_vars").length > 0 && variablesSet(options).allows),
        variables: {
          ...(isByName ? { version: "starship-pyenv-name" } : {}),
          virtualenv:
            generic === false ? "starship-venv" : `if ${generic} basename(dirname($VIRTUAL_ENV)) else starship-venv`,
          pyenv_prefix: constant(isByName ? options.text("pyenv_prefix") : ""),
        },
      };
    },
  ),
  package: (options, writer) => ({
    when: "found",
    local: [
      `let found = strip-prefix(manifest-version(with-private=${options.flag("display_private")}), "v")`,
      versionOf("found", options, writer),
    ],
    variables: {
      version: 'if or(eq(version, "v0.0.0-development"), starts(version, "v0.0.0-semantic")) "semantic" else version',
    },
  }),
  terraform: tool(
    (options) => firstOutput(options.lists("commands"), "tool-version"),
    () => ({ variables: { workspace: "terraform-workspace" } }),
  ),
  pixi: tool(
    (options) => firstOutput(options.lists("pixi_binary"), "tool-version", "--version"),
    (options) => ({
      when: any(detected(options), 'is-set("PIXI_ENVIRONMENT_NAME")'),
      variables: {
        environment: provided(
          options.flag("show_default_environment") || 'not(eq($PIXI_ENVIRONMENT_NAME, "default"))',
          "$PIXI_ENVIRONMENT_NAME",
        ),
        project_name: "$PIXI_PROJECT_NAME",
      },
    }),
  ),
  pulumi: tool('tool-version("pulumi", "version")', (options) => ({
    when: options.flag("search_upwards") ? "pulumi-file" : 'detect("Pulumi.yaml", "Pulumi.yml")',
    variables: { username: "pulumi-user", stack: "pulumi-stack" },
  })),
};
