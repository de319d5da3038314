// Powerlevel10k's segments for languages, their version managers and their environments.
import type { Call } from "../../compiler/syntax";

import { fact, filledValue, ifElse, isFilled, joinedWith, literal, runtimeValue, type Text } from "../evaluate/text";
import { all, call, differing, env, not, sameText, type Test, withNamed } from "../tree/build";
import type { Config } from "./config";
import { namesLike } from "./directory";
import { libraryIcon, TOOL_ICONS } from "./icon-tables";
import type { Look, Maker } from "./segment";
import { plain, showing } from "./session";

/** Each manager's colours and icon. */
const MANAGERS = {
  pyenv: ["blue dark", "PYTHON"],
  goenv: ["blue dark", "GO"],
  nodenv: ["black green", "NODE"],
  rbenv: ["red dark", "RUBY"],
  luaenv: ["blue dark", "LUA"],
  jenv: ["white red", "JAVA"],
  plenv: ["blue dark", "PERL"],
  phpenv: ["magenta dark", "PHP"],
  scalaenv: ["red dark", "SCALA"],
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

function managed(config: Config, manager: string): Call {
  const version = withNamed(call("p10k-env", manager), rules(config, manager.toUpperCase()));
  return manager === "pyenv" && version.args.length === 1 ? call("p10k-pyenv") : version;
}

/** An environment's name between its delimiters, after the language's version. */
function delimited(config: Config, segment: string, name: Text, version: Text, usual = "()"): Text {
  const [open, close] = ["LEFT", "RIGHT"].map((side, i) =>
    literal(config.text(`${segment}_${side}_DELIMITER`, usual[i])),
  );
  const showsVersion = config.isOn(`${segment}_SHOW_${segment === "NODEENV" ? "NODE" : "PYTHON"}_VERSION`, true);
  return [...ifElse(showsVersion && isFilled(version), [...version, ...literal(" ")]), ...open, ...name, ...close];
}

const python = runtimeValue(call("tool-version", "python"));

export const TOOLS: Readonly<Record<string, Maker>> = {
  ...Object.fromEntries(
    Object.entries(MANAGERS).map(([manager, [colours, icon]]): [string, Maker] => [
      manager,
      (config) => {
        const version = managed(config, manager);
        return {
          ...plain(config, version, colours, icon, runtimeValue(version)),
          variables: {
            P9K_PYENV_PYTHON_VERSION:
              version.name === "p10k-pyenv" ? fact("p10k-python") : fact("p10k-pyenv-python", version),
          },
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
          ...plain(config, all(isHere, version), colours, icon, runtimeValue(version)),
          variables: { P9K_RUST_VERSION: runtimeValue(version) },
        };
      },
    ]),
  ),
  virtualenv(config) {
    const generic = config.list("VIRTUALENV_GENERIC_NAMES")?.join("|");
    const name = generic === undefined ? call("p10k-venv") : call("p10k-virtualenv", namesLike(config, generic));
    const hasPyenv = [
      ...(config.list("LEFT_PROMPT_ELEMENTS") ?? []),
      ...(config.list("RIGHT_PROMPT_ELEMENTS") ?? []),
    ].includes("pyenv");
    const rule = hasPyenv ? config.get("VIRTUALENV_SHOW_WITH_PYENV") : "true";
    const isHidden =
      rule === "false" ? managed(config, "pyenv") : rule === "if-different" && sameText(name, managed(config, "pyenv"));
    return plain(
      config,
      all(name, not(isHidden)),
      "blue dark",
      "PYTHON",
      delimited(config, "VIRTUALENV", runtimeValue(name), python),
    );
  },
  anaconda(config) {
    const folder = call("p10k-conda");
    const segment = plain(
      config,
      folder,
      "blue dark",
      "PYTHON",
      delimited(config, "ANACONDA", runtimeValue(call("basename", folder)), python),
    );
    return { ...segment, variables: { P9K_ANACONDA_PYTHON_VERSION: python } };
  },
  nodeenv(config) {
    const content = delimited(
      config,
      "NODEENV",
      filledValue(call("basename", env("NODE_VIRTUAL_ENV"))),
      [...literal("v"), ...fact("node-version")],
      "[]",
    );
    return plain(config, env("NODE_VIRTUAL_ENV"), "black green", "NODE", content);
  },
  nvm(config) {
    const version = call(config.isOn("NVM_PROMPT_ALWAYS_SHOW") ? "p10k-nvm" : "p10k-nvm-chosen");
    const isHidden = !config.isOn("NVM_SHOW_SYSTEM", true) && sameText(version, "system");
    const hasNvm = !config.isOn("NVM_PROMPT_ALWAYS_SHOW") || env("NVM_DIR");
    return plain(config, all(hasNvm, version, not(isHidden)), "magenta black", "NODE", runtimeValue(version));
  },
  rvm: (config) =>
    showing(
      config,
      withNamed(
        call("p10k-rvm"),
        differing({ "with-prefix": config.isOn("RVM_SHOW_PREFIX"), "with-gemset": config.isOn("RVM_SHOW_GEMSET") }, {}),
      ),
      "240 dark",
      "RUBY",
    ),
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
      joinedWith(
        words.map((name) => (name ? runtimeValue(env(name)) : [])),
        literal(" "),
      ),
    );
  },
  fvm: (config) => showing(config, call("p10k-fvm"), "blue dark", "FLUTTER"),
  perlbrew(config) {
    const settings = {
      anywhere: !config.isOn("PERLBREW_PROJECT_ONLY", true),
      "with-prefix": config.isOn("PERLBREW_SHOW_PREFIX"),
    };
    return showing(config, withNamed(call("p10k-perlbrew"), differing(settings, {})), "blue dark", "PERL");
  },
  haskell_stack: (config) => showing(config, call("p10k-snapshot"), "yellow dark", "HASKELL"),
  laravel_version: (config) => showing(config, call("p10k-laravel"), "maroon white", "LARAVEL"),
  package(config) {
    const [name, version] = ["name", "version"].map((key) => call("json", call("find-up", "package.json"), key));
    return {
      ...plain(config, all(name, version), "cyan dark", "PACKAGE", runtimeValue(version)),
      variables: { P9K_PACKAGE_NAME: runtimeValue(name), P9K_PACKAGE_VERSION: runtimeValue(version) },
    };
  },
  asdf(config) {
    const plugin = call("each-item");
    const version = withNamed(call("p10k-asdf", plugin), rules(config, "ASDF"));
    const shared = libraryIcon(config, TOOL_ICONS, plugin, (tool) => ["asdf", tool]);
    const look = (tool: string): Look => {
      const state = tool.toUpperCase().replace("-", "_");
      const icon = () =>
        tool === "" ? filledValue(plugin) : literal(config.icon(`${state}_ICON`, ["asdf", state], tool));
      return {
        test: tool === "" || sameText(plugin, tool),
        state,
        bg: "green",
        text: config.dark,
        icon: shared ?? icon,
        content: runtimeValue(version),
      };
    };
    return { shown: version, list: call("asdf-plugins"), looks: [...Object.keys(TOOL_ICONS.rows), ""].map(look) };
  },
};
