// Powerlevel10k's segments for languages, their version managers and their environments.

import { all, any, call, define, type Expression, env, eq, not, type Test, withNamed } from "../tree/build";
import { chosen, data, isFilled, joined, type Text, typed } from "../tree/text";
import type { Config } from "./config";
import { namesLike } from "./directory";
import type { Look, Maker } from "./segment";
import { fact, plain } from "./session";

/** Each manager's file, colours and icon. */
const MANAGERS = {
  pyenv: ["python", "blue dark", "PYTHON"],
  goenv: ["go", "blue dark", "GO"],
  nodenv: ["node", "black green", "NODE"],
  rbenv: ["ruby", "red dark", "RUBY"],
  luaenv: ["lua", "blue dark", "LUA"],
  jenv: ["java", "white red", "JAVA"],
  plenv: ["perl", "blue dark", "PERL"],
  phpenv: ["php", "magenta dark", "PHP"],
  scalaenv: ["scala", "red dark", "SCALA"],
};

/** Each language's colours and icon, the names that mark a project, and whether it shows only there. */
const LANGUAGES = {
  node: ["green white", "NODE", "package.json", false],
  go: ["green grey93", "GO", "go.mod", true],
  rust: ["darkorange dark", "RUST", "Cargo.toml", true],
  dotnet: [
    "magenta white",
    "DOTNET",
    "project.json|global.json|packet.dependencies|*.csproj|*.fsproj|*.xproj|*.sln",
    true,
  ],
  php: ["fuchsia grey93", "PHP", "composer.json|*.php", false],
  java: [
    "red white",
    "JAVA",
    "pom.xml|build.gradle.kts|build.sbt|deps.edn|project.clj|build.boot|*.(java|class|jar|gradle|clj|cljc)",
    false,
  ],
  swift: ["magenta white", "SWIFT", "Package.swift", false],
} as const;

const ASDF_TOOLS =
  "ruby python golang nodejs rust dotnet-core flutter lua java perl erlang elixir postgres php haskell julia".split(
    " ",
  );

/** Whether this folder or one above it holds such a name. */
export const isBelow = (config: Config, pattern: string): Test =>
  /^[\w.-]+$/.test(pattern) ? call("find-up", pattern) : call("p10k-upward", namesLike(config, pattern));

/** How a manager's settings bear on `p10k-managed` and `p10k-asdf`. */
function rules(config: Config, name: string): Record<string, string | boolean | undefined> {
  const sources = config.list(`${name}_SOURCES`)?.join(" ");
  return {
    sources: sources === "shell local global" ? undefined : sources,
    always: config.isOn(`${name}_PROMPT_ALWAYS_SHOW`) || undefined,
    "hides-system": !config.isOn(`${name}_SHOW_SYSTEM`, true) || undefined,
  };
}

function managed(config: Config, manager: keyof typeof MANAGERS): Expression {
  const version = withNamed(
    call("p10k-managed", manager, `.${MANAGERS[manager][0]}-version`),
    rules(config, manager.toUpperCase()),
  );
  return config.shell.preamble.add(define(`${manager}-choice`, version));
}

/** An environment's name between its delimiters, after the language's version. */
function delimited(config: Config, segment: string, name: Text, version: Text, usual = "()"): Text {
  const [open, close] = ["LEFT", "RIGHT"].map((side, i) =>
    typed(config.text(`${segment}_${side}_DELIMITER`, usual[i])),
  );
  const showsVersion = config.isOn(`${segment}_SHOW_${segment === "NODEENV" ? "NODE" : "PYTHON"}_VERSION`, true);
  return [...chosen(showsVersion && isFilled(version), [...version, ...typed(" ")]), ...open, ...name, ...close];
}

const python = data(call("tool-version", "python"));

export const TOOLS: Readonly<Record<string, Maker>> = {
  ...Object.fromEntries(
    Object.entries(MANAGERS).map(([manager, [, colours, icon]]): [string, Maker] => [
      manager,
      (config) => {
        const version = managed(config, manager as keyof typeof MANAGERS);
        return {
          ...plain(config, version, colours, icon, data(version)),
          variables: { P9K_PYENV_PYTHON_VERSION: data(call("p10k-pyenv-python", version)) },
        };
      },
    ]),
  ),
  ...Object.fromEntries(
    Object.entries(LANGUAGES).map(([language, [colours, icon, marks, isProjectOnly]]): [string, Maker] => [
      `${language}_version`,
      (config) => {
        const version = call(language === "rust" ? "rust-release" : `${language}-version`);
        const isHere = !config.isOn(`${language}_VERSION_PROJECT_ONLY`, isProjectOnly) || isBelow(config, marks);
        return {
          ...plain(config, all(isHere, version), colours, icon, data(version)),
          variables: { P9K_RUST_VERSION: data(version) },
        };
      },
    ]),
  ),
  virtualenv(config) {
    const generic = (config.list("VIRTUALENV_GENERIC_NAMES") ?? ["virtualenv", "venv", ".venv", "env"]).join("|");
    const name = call("p10k-virtualenv", namesLike(config, generic));
    const hasPyenv = [
      ...(config.list("LEFT_PROMPT_ELEMENTS") ?? []),
      ...(config.list("RIGHT_PROMPT_ELEMENTS") ?? []),
    ].includes("pyenv");
    const rule = hasPyenv ? config.get("VIRTUALENV_SHOW_WITH_PYENV") : "true";
    const isHidden =
      rule === "false" ? managed(config, "pyenv") : rule === "if-different" && eq(name, managed(config, "pyenv"));
    return plain(
      config,
      all(env("VIRTUAL_ENV"), not(isHidden)),
      "blue dark",
      "PYTHON",
      delimited(config, "VIRTUALENV", data(name), python),
    );
  },
  anaconda(config) {
    const folder = call("or", env("CONDA_PREFIX"), env("CONDA_ENV_PATH"));
    const own = plain(
      config,
      folder,
      "blue dark",
      "PYTHON",
      delimited(config, "ANACONDA", data(call("basename", folder)), python),
    );
    return { ...own, variables: { P9K_ANACONDA_PYTHON_VERSION: python } };
  },
  nodeenv(config) {
    const content = delimited(
      config,
      "NODEENV",
      data(call("basename", env("NODE_VIRTUAL_ENV"))),
      [...typed("v"), ...fact("node-version")],
      "[]",
    );
    return plain(config, env("NODE_VIRTUAL_ENV"), "black green", "NODE", content);
  },
  nvm(config) {
    const version = call("p10k-nvm");
    const isHidden = any(
      !config.isOn("NVM_SHOW_SYSTEM", true) && eq(version, "system"),
      !config.isOn("NVM_PROMPT_ALWAYS_SHOW") && call("p10k-is-nvm-default"),
    );
    return plain(config, all(env("NVM_DIR"), version, not(isHidden)), "magenta black", "NODE", data(version));
  },
  rvm(config) {
    const pattern = `/\\.?rvm/gems/${config.isOn("RVM_SHOW_PREFIX") ? "" : "(?:[^-]*-)?"}(${config.isOn("RVM_SHOW_GEMSET") ? "." : "[^@]"}+)`;
    const version = call("match", env("GEM_HOME"), pattern);
    return plain(config, version, "240 dark", "RUBY", data(version));
  },
  chruby(config) {
    const words = [
      config.isOn("CHRUBY_SHOW_ENGINE", true) && "RUBY_ENGINE",
      config.isOn("CHRUBY_SHOW_VERSION", true) && "RUBY_VERSION",
    ];
    return plain(
      config,
      env("RUBY_ENGINE"),
      "red dark",
      "RUBY",
      joined(
        words.map((name) => (name ? data(env(name)) : [])),
        typed(" "),
      ),
    );
  },
  fvm(config) {
    const version = call("match", call("real-path", call("find-up", ".fvm/flutter_sdk")), "/versions/([^/]+)$");
    return plain(config, all(version, call("is-installed", "fvm")), "blue dark", "FLUTTER", data(version));
  },
  perlbrew(config) {
    const isHere =
      !config.isOn("PERLBREW_PROJECT_ONLY", true) ||
      isBelow(config, "cpanfile|.perltidyrc|(|MY)META.(yml|json)|(Makefile|Build).PL|*.(pl|pm|t|pod)");
    const version = config.isOn("PERLBREW_SHOW_PREFIX")
      ? env("PERLBREW_PERL")
      : call("match", env("PERLBREW_PERL"), "^(?:[^-]*-)?(.*)");
    return plain(config, all(env("PERLBREW_PERL"), isHere), "blue dark", "PERL", data(version));
  },
  haskell_stack: (config) =>
    plain(config, all(call("p10k-stack"), call("is-installed", "stack")), "yellow dark", "HASKELL", fact("p10k-stack")),
  laravel_version: (config) => plain(config, call("p10k-laravel"), "maroon white", "LARAVEL", fact("p10k-laravel")),
  package(config) {
    const [name, version] = ["name", "version"].map((key) => call("json", call("find-up", "package.json"), key));
    return {
      ...plain(config, all(name, version), "cyan dark", "PACKAGE", data(version)),
      variables: { P9K_PACKAGE_NAME: data(name), P9K_PACKAGE_VERSION: data(version) },
    };
  },
  asdf(config) {
    const plugin = call("each-item");
    const version = withNamed(call("p10k-asdf", plugin), rules(config, "ASDF"));
    const look = (tool: string): Look => {
      const state = tool.toUpperCase().replace("-", "_");
      const icon = () => (tool === "" ? data(plugin) : typed(config.icon(`${state}_ICON`, ["asdf", state], tool)));
      return {
        test: tool === "" || eq(plugin, tool),
        state,
        bg: "green",
        text: config.dark,
        icon,
        content: data(version),
      };
    };
    return { shown: version, list: call("asdf-plugins"), looks: [...ASDF_TOOLS, ""].map(look) };
  },
};
