// Oh-my-posh's segments for languages and build tools.

import { ifElse, isFilled, runtimeValue, type Text } from "../../evaluate/text";
import { all, any, call, type Expression, not, type Test } from "../../tree/build";
import type { Table } from "../config";
import type { Fields } from "../template/values";
import { withIcons } from "./icons";
import { type Findings, type Kind, textFields } from "./kind";

/** `isHere` says whether the segment shows, unless its options change that. */
type Language = readonly [isHere: Expression, hasFiles: Expression, version: Expression, error: Expression];

const FACTS: Readonly<Record<string, Language>> = {
  angular: [
    call("posh-has-angular"),
    call("posh-angular-files"),
    call("posh-angular-version"),
    call("posh-angular-error"),
  ],
  aurelia: [
    call("posh-has-aurelia"),
    call("posh-aurelia-files"),
    call("posh-aurelia-version"),
    call("posh-aurelia-error"),
  ],
  azfunc: [call("posh-has-azfunc"), call("posh-azfunc-files"), call("posh-azfunc-version"), call("posh-azfunc-error")],
  bazel: [call("posh-has-bazel"), call("posh-bazel-files"), call("posh-bazel-version"), call("posh-bazel-error")],
  buf: [call("posh-has-buf"), call("posh-buf-files"), call("buf-version"), call("posh-buf-error")],
  bun: [call("posh-has-bun"), call("posh-bun-files"), call("bun-version"), call("posh-bun-error")],
  cds: [call("posh-has-cds"), call("posh-cds-files"), call("posh-cds-version"), call("posh-cds-error")],
  cf: [call("posh-has-cf"), call("posh-cf-files"), call("posh-cf-version"), call("posh-cf-error")],
  clojure: [
    call("posh-has-clojure"),
    call("posh-clojure-files"),
    call("posh-clojure-version"),
    call("posh-clojure-error"),
  ],
  cmake: [call("posh-has-cmake"), call("posh-cmake-files"), call("cmake-version"), call("posh-cmake-error")],
  crystal: [call("posh-has-crystal"), call("posh-crystal-files"), call("crystal-version"), call("posh-crystal-error")],
  dart: [call("posh-has-dart"), call("posh-dart-files"), call("dart-version"), call("posh-dart-error")],
  deno: [call("posh-has-deno"), call("posh-deno-files"), call("deno-version"), call("posh-deno-error")],
  dotnet: [call("posh-has-dotnet"), call("posh-dotnet-files"), call("dotnet-version"), call("posh-dotnet-error")],
  elixir: [call("posh-has-elixir"), call("posh-elixir-files"), call("elixir-version"), call("posh-elixir-error")],
  flutter: [
    call("posh-has-flutter"),
    call("posh-flutter-files"),
    call("posh-flutter-version"),
    call("posh-flutter-error"),
  ],
  fortran: [call("posh-has-fortran"), call("posh-fortran-files"), call("fortran-version"), call("posh-fortran-error")],
  go: [call("posh-has-go"), call("posh-go-files"), call("go-version"), call("posh-go-error")],
  haskell: [call("posh-has-haskell"), call("posh-haskell-files"), call("ghc-version"), call("posh-haskell-error")],
  java: [call("posh-has-java"), call("posh-java-files"), call("java-version"), call("posh-java-error")],
  julia: [call("posh-has-julia"), call("posh-julia-files"), call("julia-version"), call("posh-julia-error")],
  kotlin: [call("posh-has-kotlin"), call("posh-kotlin-files"), call("kotlin-version"), call("posh-kotlin-error")],
  lua: [call("posh-has-lua"), call("posh-lua-files"), call("lua-version"), call("posh-lua-error")],
  mojo: [call("posh-has-mojo"), call("posh-mojo-files"), call("mojo-version"), call("posh-mojo-error")],
  mvn: [call("posh-has-mvn"), call("posh-mvn-files"), call("posh-mvn-version"), call("posh-mvn-error")],
  nim: [call("posh-has-nim"), call("posh-nim-files"), call("nim-version"), call("posh-nim-error")],
  node: [call("posh-has-node"), call("posh-node-files"), call("node-version"), call("posh-node-error")],
  npm: [call("posh-has-npm"), call("posh-npm-files"), call("posh-npm-version"), call("posh-npm-error")],
  nx: [call("posh-has-nx"), call("posh-nx-files"), call("posh-nx-version"), call("posh-nx-error")],
  ocaml: [call("posh-has-ocaml"), call("posh-ocaml-files"), call("ocaml-version"), call("posh-ocaml-error")],
  perl: [call("posh-has-perl"), call("posh-perl-files"), call("perl-version"), call("posh-perl-error")],
  php: [call("posh-has-php"), call("posh-php-files"), call("php-version"), call("posh-php-error")],
  pnpm: [call("posh-has-pnpm"), call("posh-pnpm-files"), call("posh-pnpm-version"), call("posh-pnpm-error")],
  python: [call("posh-has-python"), call("posh-python-files"), call("any-python-version"), call("posh-python-error")],
  r: [call("posh-has-r"), call("posh-r-files"), call("rlang-version"), call("posh-r-error")],
  react: [call("posh-has-react"), call("posh-react-files"), call("posh-react-version"), call("posh-react-error")],
  ruby: [call("posh-has-ruby"), call("posh-ruby-files"), call("ruby-version"), call("posh-ruby-error")],
  rust: [call("posh-has-rust"), call("posh-rust-files"), call("rust-release"), call("posh-rust-error")],
  svelte: [call("posh-has-svelte"), call("posh-svelte-files"), call("posh-svelte-version"), call("posh-svelte-error")],
  swift: [call("posh-has-swift"), call("posh-swift-files"), call("swift-version"), call("posh-swift-error")],
  tauri: [call("posh-has-tauri"), call("posh-tauri-files"), call("posh-tauri-version"), call("posh-tauri-error")],
  v: [call("posh-has-v"), call("posh-v-files"), call("vlang-version"), call("posh-v-error")],
  vala: [call("posh-has-vala"), call("posh-vala-files"), call("posh-vala-version"), call("posh-vala-error")],
  xmake: [call("posh-has-xmake"), call("posh-xmake-files"), call("xmake-version"), call("posh-xmake-error")],
  yarn: [call("posh-has-yarn"), call("posh-yarn-files"), call("posh-yarn-version"), call("posh-yarn-error")],
  zig: [call("posh-has-zig"), call("posh-zig-files"), call("zig-version"), call("posh-zig-error")],
};

/** For the languages that a folder marks too: whether such a folder is here. */
const HAS_FOLDERS: Readonly<Record<string, Expression | undefined>> = {
  bazel: call("posh-bazel-folders"),
  dart: call("posh-dart-folders"),
  flutter: call("posh-flutter-folders"),
  lua: call("posh-lua-folders"),
  python: call("posh-python-folders"),
  tauri: call("posh-tauri-folders"),
};

/** These have no file of their own, so package.json must list them. */
const DEPENDENCIES = ["aurelia", "react"];

const TEMPLATES: Readonly<Record<string, string | undefined>> = {
  dotnet: " {{ .Full }} ",
  node: " {{ if .PackageManagerIcon }}{{ .PackageManagerIcon }} {{ end }}{{ .Full }} ",
  npm: " \ue71e {{ .Full }} ",
  pnpm: " \ue865 {{ .Full }} ",
  yarn: " \ue6a7 {{ .Full }} ",
  python: " {{ if .Error }}{{ .Error }}{{ else }}{{ if .Venv }}{{ .Venv }} {{ end }}{{ .Full }}{{ end }} ",
};

/** Whether the files or folders that the options name are here, or else the usual ones. */
function isMarked(name: string, options: Table): Test {
  const detected = (option: string, usual: Test, patternOf: (mark: string) => string): Test => {
    if (!Array.isArray(options.raw(option))) return usual;
    return options.texts(option).length > 0 && call("detect", ...options.texts(option).map(patternOf));
  };
  const [, hasFiles] = FACTS[name];
  return any(
    detected("extensions", hasFiles, (pattern) => pattern),
    detected("folders", HAS_FOLDERS[name] ?? false, (folder) => folder.replace(/\/?$/, "/")),
  );
}

function isEnabled(name: string, options: Table, hasEnvironment: Test): Test {
  const mode = options.text("display_mode", name === "python" ? "environment" : "files");
  const isAllowed = options.isOn("home_enabled") || call("posh-outside-home");
  const isUsual = isAllowed !== true && ["extensions", "folders"].every((key) => options.raw(key) === undefined);
  const [isHere] = FACTS[name];
  const byFiles = isUsual ? isHere : all(isMarked(name, options), isAllowed);
  const byEnvironment = all(hasEnvironment, isAllowed);
  if (mode === "always") return isAllowed;
  if (mode === "files") return byFiles;
  return mode === "environment" ? byEnvironment : any(byFiles, byEnvironment);
}

function nodeFields(options: Table): Fields {
  const isFetched = options.isOn("fetch_package_manager");
  return {
    ...textFields({ PackageManagerName: isFetched && call("posh-manager"), Expected: call("posh-node-expected") }),
    PackageManagerIcon: isFetched ? withIcons(call("posh-manager-icon"), options, { canBeEmpty: true }) : [],
    Mismatch: { test: call("posh-node-mismatch") },
  };
}

function venvOf(options: Table): Text {
  const generic = options.isOn("folder_name_fallback", true)
    ? options.texts("default_venv_names", [".venv", "venv"]).join(" ")
    : "";
  const name = generic === ".venv venv" ? call("posh-environment") : call("posh-venv", generic);
  const isHidden = !options.isOn("display_default", true) && call("posh-is-default-venv", name);
  return ifElse(options.isOn("fetch_virtual_env", true) && not(isHidden), runtimeValue(name));
}

function language(name: string, options: Table): Findings {
  const [, , version, error] = FACTS[name];
  const isFetched = options.isOn("fetch_version", true);
  const venv = name === "python" ? venvOf(options) : undefined;
  return {
    enabled: all(
      isEnabled(name, options, isFilled(venv ?? [])),
      !DEPENDENCIES.includes(name) || call("posh-depends-on", name),
    ),
    template: TEMPLATES[name] ?? " {{ if .Error }}{{ .Error }}{{ else }}{{ .Full }}{{ end }} ",
    fields: {
      ...textFields({
        Full: isFetched && version,
        Major: isFetched && call("version-part", version, 1),
        Minor: isFetched && call("version-part", version, 2),
        Patch: isFetched && call("version-part", version, 3),
        Prerelease: isFetched && call("posh-prerelease", version),
        Error: isFetched && error,
      }),
      URL: [],
      Unsupported: { test: false },
      Mismatch: { test: false },
      Expected: [],
      ...(venv === undefined ? {} : { Venv: venv }),
      ...(name === "node" ? nodeFields(options) : {}),
    },
  };
}

export const LANGUAGES: Readonly<Record<string, Kind>> = Object.fromEntries(
  Object.keys(FACTS).map((name): [string, Kind] => [name, (options) => language(name, options)]),
);
