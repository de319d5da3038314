// Powerlevel10k's segments for languages, their version managers and their environments.

import type { Call } from "../../compiler/syntax";
import { fact, filledValue, ifElse, isFilled, joinedWith, literal, runtimeValue, type Text } from "../evaluate/text";
import { all, call, differing, env, type Named, not, sameText, type Test, withNamed } from "../tree/build";
import type { Config } from "./config";
import { libraryIcon, TOOL_ICONS } from "./icon-tables";
import { namesLike } from "./patterns";
import { type Look, lookOf, type Maker, plain, showing } from "./segment";

/** A manager's settings, as arguments of `p10k-env` and `p10k-asdf`. */
function managerOptions(config: Config, manager: string): Named {
  const options = {
    sources: config.list(`${manager.toUpperCase()}_SOURCES`)?.join(" "),
    always: config.isOn(`${manager}_PROMPT_ALWAYS_SHOW`),
    "hides-system": !config.isOn(`${manager}_SHOW_SYSTEM`, true),
  };
  return differing(options, { sources: "shell local global" });
}

function chosenVersion(config: Config, manager: string): Call {
  const version = withNamed(call("p10k-env", manager), managerOptions(config, manager));
  return manager === "pyenv" && version.args.length === 1 ? call("p10k-pyenv") : version;
}

function versionManager(manager: string, colours: string, icon: string): Maker {
  return (config) => showing(chosenVersion(config, manager), colours, icon);
}

/** `isProjectOnly` is the default of the setting that shows it only where `inProject` holds. */
function language(version: Call, inProject: Call, colours: string, icon: string, isProjectOnly = false): Maker {
  return (config) => {
    const isWanted = !config.isOn(`${icon}_VERSION_PROJECT_ONLY`, isProjectOnly) || inProject;
    return plain(all(isWanted, version), colours, icon, version, { P9K_RUST_VERSION: version });
  };
}

/** An environment's name between its delimiters, after the language's version. */
function delimited(config: Config, segment: string, name: Text, version: Text, usualDelimiters = "()"): Text {
  const open = literal(config.text(`${segment}_LEFT_DELIMITER`, usualDelimiters[0]));
  const close = literal(config.text(`${segment}_RIGHT_DELIMITER`, usualDelimiters[1]));
  const showsVersion = config.isOn(`${segment}_SHOW_${segment === "NODEENV" ? "NODE" : "PYTHON"}_VERSION`, true);
  return [...ifElse(showsVersion && isFilled(version), [...version, ...literal(" ")]), ...open, ...name, ...close];
}

function isHiddenByPyenv(config: Config, virtualenv: Call): Test {
  const hasPyenv = ["LEFT", "RIGHT"].some((side) => config.list(`${side}_PROMPT_ELEMENTS`)?.includes("pyenv"));
  const rule = hasPyenv ? config.get("VIRTUALENV_SHOW_WITH_PYENV") : "true";
  if (rule === "if-different") return sameText(virtualenv, chosenVersion(config, "pyenv"));
  return rule === "false" && chosenVersion(config, "pyenv");
}

const asdf: Maker = (config) => {
  const plugin = call("each-item");
  const version = withNamed(call("p10k-asdf", plugin), managerOptions(config, "asdf"));
  const sharedIcon = libraryIcon(config, TOOL_ICONS, plugin, (tool) => ["asdf", tool]);
  const otherTool = { ...lookOf("green dark", "", version), icon: sharedIcon ?? filledValue(plugin) };
  const looks = Object.entries(TOOL_ICONS.settings).map(([tool, setting]): Look => {
    const icon = sharedIcon ?? literal(config.icon(setting, ["asdf", tool], tool));
    return { ...otherTool, test: sameText(plugin, tool), state: tool, icon };
  });
  return { shown: version, list: call("asdf-plugins"), looks: [...looks, otherTool] };
};

export const TOOLS: Readonly<Record<string, Maker>> = {
  asdf,
  pyenv(config) {
    const version = chosenVersion(config, "pyenv");
    const python = version.name === "p10k-pyenv" ? call("p10k-python") : call("p10k-pyenv-python", version);
    return showing(version, "blue dark", "PYTHON", { P9K_PYENV_PYTHON_VERSION: python });
  },
  goenv: versionManager("goenv", "blue dark", "GO"),
  nodenv: versionManager("nodenv", "black green", "NODE"),
  rbenv: versionManager("rbenv", "red dark", "RUBY"),
  luaenv: versionManager("luaenv", "blue dark", "LUA"),
  jenv: versionManager("jenv", "white red", "JAVA"),
  plenv: versionManager("plenv", "blue dark", "PERL"),
  phpenv: versionManager("phpenv", "magenta dark", "PHP"),
  scalaenv: versionManager("scalaenv", "red dark", "SCALA"),
  node_version: language(call("node-version"), call("p10k-in-node-project"), "green white", "NODE"),
  go_version: language(call("go-version"), call("p10k-in-go-project"), "green grey93", "GO", true),
  rust_version: language(call("rust-release"), call("p10k-in-rust-project"), "darkorange dark", "RUST", true),
  dotnet_version: language(call("dotnet-version"), call("p10k-in-dotnet-project"), "magenta white", "DOTNET", true),
  php_version: language(call("php-version"), call("p10k-in-php-project"), "fuchsia grey93", "PHP"),
  java_version: language(call("java-version"), call("p10k-in-java-project"), "red white", "JAVA"),
  swift_version: language(call("swift-version"), call("p10k-in-swift-project"), "magenta white", "SWIFT"),
  virtualenv(config) {
    const generic = config.list("VIRTUALENV_GENERIC_NAMES")?.join("|");
    const name = generic === undefined ? call("p10k-venv") : call("p10k-virtualenv", namesLike(config, generic));
    const content = delimited(config, "VIRTUALENV", runtimeValue(name), fact("p10k-path-python"));
    return plain(all(name, not(isHiddenByPyenv(config, name))), "blue dark", "PYTHON", content);
  },
  anaconda(config) {
    const content = delimited(config, "ANACONDA", fact("p10k-conda-name"), fact("p10k-path-python"));
    const variables = { P9K_ANACONDA_PYTHON_VERSION: call("p10k-path-python") };
    return plain(call("p10k-conda"), "blue dark", "PYTHON", content, variables);
  },
  nodeenv(config) {
    const version = [...literal("v"), ...fact("node-version")];
    const content = delimited(config, "NODEENV", fact("p10k-nodeenv"), version, "[]");
    return plain(call("p10k-nodeenv"), "black green", "NODE", content);
  },
  nvm(config) {
    const version = config.isOn("NVM_PROMPT_ALWAYS_SHOW") ? call("p10k-nvm-loaded") : call("p10k-nvm-chosen");
    const isHidden = !config.isOn("NVM_SHOW_SYSTEM", true) && sameText(version, "system");
    return plain(all(version, not(isHidden)), "magenta black", "NODE", version);
  },
  rvm(config) {
    const options = { "with-prefix": config.isOn("RVM_SHOW_PREFIX"), "with-gemset": config.isOn("RVM_SHOW_GEMSET") };
    return showing(withNamed(call("p10k-rvm"), differing(options, {})), "240 dark", "RUBY");
  },
  chruby(config) {
    const engine = config.isOn("CHRUBY_SHOW_ENGINE", true) ? runtimeValue(env("RUBY_ENGINE")) : [];
    const version = config.isOn("CHRUBY_SHOW_VERSION", true) ? runtimeValue(env("RUBY_VERSION")) : [];
    return plain(env("RUBY_ENGINE"), "red dark", "RUBY", joinedWith([engine, version], literal(" ")));
  },
  perlbrew(config) {
    const anywhere = !config.isOn("PERLBREW_PROJECT_ONLY", true);
    const options = differing({ anywhere, "with-prefix": config.isOn("PERLBREW_SHOW_PREFIX") }, {});
    return showing(withNamed(call("p10k-perlbrew"), options), "blue dark", "PERL");
  },
  fvm: () => showing(call("p10k-fvm"), "blue dark", "FLUTTER"),
  haskell_stack: () => showing(call("p10k-snapshot"), "yellow dark", "HASKELL"),
  laravel_version: () => showing(call("p10k-laravel"), "maroon white", "LARAVEL"),
  package() {
    const name = call("p10k-package-name");
    const version = call("p10k-package-version");
    const variables = { P9K_PACKAGE_NAME: name, P9K_PACKAGE_VERSION: version };
    return plain(all(name, version), "cyan dark", "PACKAGE", version, variables);
  },
};
