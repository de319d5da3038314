// Asks programs for their versions, and knows when an answer has gone out of date.
import { hashOf } from "../cache/hash";
import { Store } from "../cache/store";
import { files } from "../system";
import type { Environment } from "../system/environment";
import { baseFolder, childEnvironment, expandHome, homeOf, stampOf } from "../system/io";
import { nameOf, parentOf } from "../system/paths";
import type { FileInfo } from "../system/types";
import { FOR_GOOD, Kept, SHORT_LIFE } from "./kept";
import { MAX_TEXT_BYTES } from "./output";

/** The version managers, by the name of the program that their shims link to. */
const DISPATCHERS = new Map(
  Object.entries({
    rustup: "rustup",
    "volta-shim": "volta",
    mise: "mise",
    "proto-shim": "proto",
    "aqua-proxy": "aqua",
    snap: "snap",
  }),
);
/** Version managers that keep their shims in a folder of their own name, or in the one that a variable names. */
const SHIM_FOLDER_MANAGERS = [
  "asdf",
  "mise",
  "proto",
  "pyenv",
  "rbenv",
  "nodenv",
  "goenv",
  "jenv",
  "phpenv",
  "luaenv",
  "plenv",
];

/** Programs that may only be launchers, and what chooses the one that they hand over to. */
const LAUNCHERS = [
  { programs: ["java"], variables: ["JAVA_HOME", "JAVA_VERSION"], files: ["/Library/Java/JavaVirtualMachines"] },
  { programs: ["kotlin", "scalac"], variables: ["JAVA_HOME", "KOTLIN_HOME", "SCALA_HOME"] },
  {
    programs: ["swift", "cc", "c++", "gcc", "g++", "clang", "clang++"],
    variables: ["DEVELOPER_DIR", "TOOLCHAINS"],
    files: ["/var/db/xcode_select_link"],
  },
  { programs: ["julia"], variables: ["JULIAUP_CHANNEL"], files: ["~/.julia/juliaup/juliaup.json"] },
  {
    programs: ["dotnet"],
    variables: ["DOTNET_ROOT"],
    files: ["~/.dotnet/sdk", "/usr/share/dotnet/sdk", "/usr/lib/dotnet/sdk", "/usr/local/share/dotnet/sdk"],
  },
  {
    programs: ["terraform", "tofu"],
    variables: ["TFENV_TERRAFORM_VERSION", "TOFUENV_TOFU_VERSION"],
    files: ["~/.tfenv/version"],
  },
  { programs: ["elixir"], variables: ["PATH"] },
];

/** The version manager whose shim the program is; empty if it is the tool itself. */
export function managerOf(path: string, environment: Environment): string {
  const folder = parentOf(path);
  const target = files.readLink(path);
  const dispatcher = target === null ? undefined : DISPATCHERS.get(nameOf(target));
  if (dispatcher !== undefined) return dispatcher;
  if (nameOf(folder) === "shims") {
    const root = parentOf(folder);
    const isNamed = (name: string): boolean => [name, `.${name}`].includes(nameOf(root));
    const isSet = (name: string): boolean =>
      environment.get(`${name.toUpperCase()}_${name.endsWith("env") ? "ROOT" : "DATA_DIR"}`) === root;
    return SHIM_FOLDER_MANAGERS.find(isNamed) ?? SHIM_FOLDER_MANAGERS.find(isSet) ?? "unknown";
  }
  // rustup's proxies may be hard links.
  const rustup = nameOf(path) !== "rustc" && nameOf(path) !== "cargo" ? null : files.stat(`${folder}/rustup`);
  return rustup !== null && rustup.inode === files.stat(path)?.inode ? "rustup" : "";
}

/** The files from which a manager takes the version outside any project. */
function versionFiles(manager: string, program: string, environment: Environment): string[] {
  const home = homeOf(environment);
  const root = parentOf(parentOf(program));
  const config = baseFolder(environment, "XDG_CONFIG_HOME", ".config");
  const rustup = environment.get("RUSTUP_HOME") || `${home}/.rustup`;
  const byManager: Record<string, string[]> = {
    rustup: [`${rustup}/settings.toml`, `${rustup}/toolchains`, `${rustup}/downloads`],
    volta: [`${root}/tools/user/platform.json`],
    mise: [
      environment.get("MISE_GLOBAL_CONFIG_FILE") || `${config}/mise/config.toml`,
      `${config}/mise`,
      `${home}/.tool-versions`,
    ],
    proto: [`${root}/.prototools`],
    aqua: [environment.get("AQUA_GLOBAL_CONFIG")],
    snap: [`/snap/${nameOf(program)}/current`],
  };
  return byManager[manager] ?? [`${root}/version`, `${root}/versions`, `${home}/.tool-versions`];
}

/** The tool runs in `/`, because project files can make it run or download code. */
export function toolRun(argv: readonly string[], info: FileInfo, environment: Environment): Kept {
  const manager = managerOf(argv[0], environment);
  const versionInputs =
    manager === ""
      ? []
      : [
          ...versionFiles(manager, argv[0], environment).map((path) => stampOf(files.stat(path))),
          ...environment.startingWith(`${manager.toUpperCase()}_`),
        ];
  const launcher = LAUNCHERS.find(({ programs }) => programs.includes(nameOf(argv[0])));
  for (const name of launcher?.variables ?? []) versionInputs.push(environment.get(name));
  for (const path of launcher?.files ?? []) versionInputs.push(stampOf(files.stat(expandHome(path, environment))));
  const keeping = {
    entry: Store.name("version", argv.join("\0")),
    state: hashOf([stampOf(info), ...versionInputs].join("\0")),
    life: manager === "" && launcher === undefined ? FOR_GOOD : SHORT_LIFE,
    lifeOfFailure: SHORT_LIFE,
  };
  const quiet = {
    GOTOOLCHAIN: "local",
    RUSTUP_AUTO_INSTALL: "0",
    MISE_AUTO_INSTALL: "0",
    DOTNET_NOLOGO: "1",
    DOTNET_CLI_TELEMETRY_OPTOUT: "1",
    CHECKPOINT_DISABLE: "1",
    PULUMI_SKIP_UPDATE_CHECK: "true",
  };
  return new Kept(keeping, environment, () => ({
    argv,
    cwd: "/",
    environment: childEnvironment(environment, "/", quiet),
    limit: MAX_TEXT_BYTES,
    withErrors: true,
  }));
}
