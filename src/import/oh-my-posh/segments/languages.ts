// Oh-my-posh's segments for languages and build tools, in terms of the library's facts.

import type { Let } from "../../../compiler/syntax";
import { fact, firstCase, ifElse, isFilled, literal, runtimeValue, type Text } from "../../evaluate/text";
import { all, any, call, define, type Expression, env, not, provided, sameText, type Test } from "../../tree/build";
import type { Table } from "../config";
import type { Fields } from "../template/values";
import type { Findings, Kind } from "./kind";
import { type Wording, worded } from "./wording";

/** The program, the library's name for the language if it has one, and the names that mark a project. A folder ends in a slash. */
const TOOLS: Readonly<Record<string, readonly [string, string, string]>> = {
  azfunc: ["func", "", "host.json local.settings.json function.json"],
  bazel: ["bazel", "", "*.bazel *.bzl BUILD WORKSPACE .bazelrc .bazelversion bazel-bin/ bazel-out/ bazel-testlogs/"],
  buf: ["buf", "buf", "buf.yaml buf.gen.yaml buf.work.yaml"],
  bun: ["bun", "bun", "bun.lockb bun.lock"],
  cds: ["cds", "", ".cdsrc.json .cdsrc-private.json *.cds"],
  cf: ["cf", "", "manifest.yml mta.yaml"],
  clojure: ["clojure", "", "project.clj deps.edn build.boot bb.edn *.clj *.cljc *.cljs"],
  cmake: ["cmake", "cmake", "*.cmake CMakeLists.txt"],
  crystal: ["crystal", "crystal", "*.cr shard.yml"],
  dart: ["dart", "dart", "*.dart pubspec.yaml pubspec.yml pubspec.lock .dart_tool/"],
  deno: ["deno", "deno", "*.js *.ts deno.json"],
  dotnet: ["dotnet", "dotnet", "*.cs *.csx *.vb *.sln *.slnx *.slnf *.csproj *.vbproj *.fs *.fsx *.fsproj global.json"],
  elixir: ["elixir", "elixir", "*.ex *.exs"],
  flutter: ["flutter", "", "*.dart pubspec.yaml pubspec.yml pubspec.lock .dart_tool/"],
  fortran: ["gfortran", "fortran", "*.f *.for *.fpp *.f77 *.f90 *.f95 *.f03 *.f08 *.F *.F90 fpm.toml"],
  go: ["go", "go", "*.go go.mod go.sum go.work go.work.sum"],
  haskell: ["ghc", "ghc", "*.hs *.lhs stack.yaml package.yaml *.cabal cabal.project"],
  java: [
    "java",
    "java",
    "pom.xml build.gradle.kts build.sbt .java-version .deps.edn project.clj build.boot *.java *.class *.gradle *.jar *.clj *.cljc",
  ],
  julia: ["julia", "julia", "*.jl"],
  kotlin: ["kotlin", "kotlin", "*.kt *.kts *.ktm"],
  lua: ["lua", "lua", "*.lua *.rockspec lua/"],
  mojo: ["mojo", "mojo", "*.🔥 *.mojo mojoproject.toml"],
  mvn: ["mvn", "", "pom.xml"],
  nim: ["nim", "nim", "*.nim *.nims"],
  node: ["node", "node", "*.js *.ts package.json .nvmrc pnpm-workspace.yaml .pnpmfile.cjs .vue"],
  npm: ["npm", "", "package.json package-lock.json"],
  ocaml: ["ocaml", "ocaml", "*.ml *.mli dune dune-project dune-workspace"],
  perl: ["perl", "perl", ".perl-version *.pl *.pm *.t"],
  php: ["php", "php", "*.php composer.json composer.lock .php-version blade.php"],
  pnpm: ["pnpm", "", "package.json pnpm-lock.yaml"],
  python: [
    "python3",
    "any-python",
    "*.py *.ipynb pyproject.toml venv.bak .venv/ venv/ virtualenv/ venv-win/ pyenv-win/",
  ],
  r: ["R", "rlang", "*.R *.r *.Rmd *.Rsx *.Rda *.Rd *.Rproj .Rproj.user"],
  ruby: ["ruby", "ruby", "*.rb Rakefile Gemfile"],
  rust: ["rustc", "rust", "*.rs Cargo.toml Cargo.lock"],
  swift: ["swift", "swift", "*.swift Podfile"],
  v: ["v", "vlang", "*.v"],
  vala: ["vala", "", "*.vala"],
  xmake: ["xmake", "xmake", "xmake.lua"],
  yarn: ["yarn", "", "package.json yarn.lock"],
  zig: ["zig", "zig", "*.zig *.zon"],
};

/** Those whose version is that of a package in node_modules. Without a file of their own, package.json must list them. */
const PACKAGES: Readonly<Record<string, readonly [string, string]>> = {
  angular: ["@angular/core", "angular.json"],
  aurelia: ["aurelia", ""],
  nx: ["nx", "workspace.json nx.json"],
  react: ["react", ""],
  svelte: ["svelte", "svelte.config.js"],
  tauri: ["@tauri-apps/api", "tauri.conf.json src-tauri/"],
};

const TEMPLATES: Readonly<Record<string, string | undefined>> = {
  dotnet: " {{ .Full }} ",
  node: " {{ if .PackageManagerIcon }}{{ .PackageManagerIcon }} {{ end }}{{ .Full }} ",
  npm: " \ue71e {{ .Full }} ",
  pnpm: " \ue865 {{ .Full }} ",
  yarn: " \ue6a7 {{ .Full }} ",
  python: " {{ if .Error }}{{ .Error }}{{ else }}{{ if .Venv }}{{ .Venv }} {{ end }}{{ .Full }}{{ end }} ",
};

const MANAGERS = [
  ["pnpm", "\ue865", "pnpm-lock.yaml"],
  ["yarn", "\ue6a7", "yarn.lock"],
  ["bun", "\ue76f", "bun.lockb", "bun.lock"],
  ["npm", "\ue71e", "package-lock.json", "package.json"],
];

const NOT_AT_HOME = not(sameText(call("cwd"), env("HOME")));

const versionOf = ([program, known]: (typeof TOOLS)[string]): Expression =>
  known === "" ? call("tool-version", program) : call(known === "rust" ? "rust-release" : `${known}-version`);

export function languageDefinitions(): (readonly [string, Let])[] {
  const marks = [
    ...Object.entries(TOOLS).map(([name, tool]) => [name, tool[2]]),
    ...Object.entries(PACKAGES).map(([name, [, files]]) => [name, files || "package.json"]),
  ];
  return [
    ...marks.map(
      ([name, files]) =>
        [
          `Whether this is a folder for ${name}. Home is none.`,
          define(`posh-has-${name}`, all(call("detect", ...files.split(" ")), NOT_AT_HOME)),
        ] as const,
    ),
    ...Object.entries(TOOLS).map(([name, tool]) => {
      const error = provided(not(any(versionOf(tool), call("is-installed", tool[0]))), "NO VERSION");
      return [`What oh-my-posh says where ${tool[0]} is not installed.`, define(`posh-${name}-error`, error)] as const;
    }),
  ];
}

export const MANAGER_ICON: Wording = {
  name: "posh-manager-icon",
  help: "An icon for the package manager of a Node.js project.",
  icons: Object.fromEntries(MANAGERS.map(([name, icon]) => [`${name}_icon`, icon])),
  text: (icon) => firstCase(MANAGERS.map(([name, , ...files]) => [call("has-file", ...files), icon(`${name}_icon`)])),
};

function language(
  name: string,
  options: Table,
  marks: string,
  version: Expression,
  error: Text,
  more: Fields = {},
  inContext: Test = false,
): Findings {
  const usual = (isFolder: boolean): string[] => marks.split(" ").filter((mark) => mark.endsWith("/") === isFolder);
  const patterns = [
    ...options.texts("extensions", usual(false)),
    ...options.texts("folders", usual(true)).map((folder) => folder.replace(/\/?$/, "/")),
  ];
  const isUsual = ["extensions", "folders", "home_enabled"].every((key) => options.raw(key) === undefined);
  const hasFiles = isUsual ? call(`posh-has-${name}`) : patterns.length > 0 && call("detect", ...patterns);
  const mode = options.text("display_mode", name === "python" ? "environment" : "files");
  const isHere =
    mode === "always" || (mode === "files" ? hasFiles : mode === "environment" ? inContext : any(hasFiles, inContext));
  const fetched = (whole: Text): Text => (options.isOn("fetch_version", true) ? whole : []);
  const part = (n: number): Text => fetched(fact("version-part", version, n));
  return {
    enabled: all(isHere, options.isOn("home_enabled") || (isUsual && mode === "files") || NOT_AT_HOME),
    template: TEMPLATES[name] ?? " {{ if .Error }}{{ .Error }}{{ else }}{{ .Full }}{{ end }} ",
    fields: {
      Full: fetched(runtimeValue(version)),
      Major: part(1),
      Minor: part(2),
      Patch: part(3),
      Prerelease: fetched(fact("match", version, "-(.+)")),
      Error: fetched(error),
      URL: [],
      Unsupported: { test: false },
      Mismatch: { test: false },
      Expected: [],
      ...more,
    },
  };
}

function nodeFields(options: Table): Fields {
  const isFetched = options.isOn("fetch_package_manager");
  const expected = call("match", call("version-in", ".nvmrc"), "^v?([\\d.]+)$");
  return {
    PackageManagerIcon: ifElse(isFetched, worded(MANAGER_ICON, options, {}, runtimeValue)),
    PackageManagerName: ifElse(
      isFetched,
      MANAGER_ICON.text((option) => literal(option.replace("_icon", "")), {}),
    ),
    Expected: runtimeValue(expected),
    Mismatch: { test: all(expected, call("outside-range", call("node-version"), call("concat", "=", expected))) },
  };
}

function venvOf(options: Table): Text {
  const generic = options.isOn("folder_name_fallback", true)
    ? options.texts("default_venv_names", [".venv", "venv"]).join(" ")
    : "";
  const name = generic === ".venv venv" ? call("posh-environment") : call("posh-venv", generic);
  const isHidden = !options.isOn("display_default", true) && any(sameText(name, "system"), sameText(name, "base"));
  return ifElse(options.isOn("fetch_virtual_env", true) && not(isHidden), runtimeValue(name));
}

export const LANGUAGES: Readonly<Record<string, Kind>> = Object.fromEntries([
  ...Object.entries(TOOLS).map(([name, tool]): [string, Kind] => [
    name,
    (options) => {
      const [marks, version, error] = [tool[2], versionOf(tool), fact(`posh-${name}-error`)];
      if (name === "python")
        return language(name, options, marks, version, error, { Venv: venvOf(options) }, isFilled(venvOf(options)));
      return language(name, options, marks, version, error, name === "node" ? nodeFields(options) : {});
    },
  ]),
  ...Object.entries(PACKAGES).map(([name, [library, marks]]): [string, Kind] => [
    name,
    (options) => {
      const found = language(
        name,
        options,
        marks || "package.json",
        call("posh-package", library),
        fact("posh-package-error", library),
      );
      return {
        ...found,
        enabled: all(found.enabled, marks !== "" || call("json", "package.json", "dependencies", library)),
      };
    },
  ]),
]);
