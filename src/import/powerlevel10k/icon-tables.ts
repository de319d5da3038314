// The icons that depend on a fact. The library has them for Nerd Fonts, so a config that changes none needs no table.

import type { Call } from "../../compiler/syntax";
import { filledValue, type Text } from "../evaluate/text";
import { call, type Expression, withNamed } from "../tree/build";
import type { Config, Scope } from "./config";
import { usualIcon } from "./icons";

export interface IconTable {
  /** By the fact's value, the name of the icon's setting. `DEFAULT` stands for any other value. */
  readonly settings: Readonly<Record<string, string>>;
  /** Calls the library's table. */
  iconOf(value: Expression, isV3: boolean): Call;
}

const settingsFor = (values: string, prefix = ""): Record<string, string> =>
  Object.fromEntries(
    values.split(" ").map((value) => [value, `${prefix}${value.toUpperCase().replace("-", "_")}_ICON`]),
  );

export const FOLDER_ICONS: IconTable = {
  settings: { ETC: "ETC_ICON", HOME: "HOME_ICON", HOME_SUBFOLDER: "HOME_SUB_ICON", DEFAULT: "FOLDER_ICON" },
  iconOf: (place) => call("p10k-folder-icon", place),
};

const SITES = "archlinux azure bitbucket codeberg debian freebsd freedesktop gitea github gitlab gnome gnu kde";
export const SITE_ICONS: IconTable = {
  settings: {
    ...settingsFor(SITES, "VCS_GIT_"),
    kernel: "VCS_GIT_LINUX_ICON",
    sr: "VCS_GIT_SOURCEHUT_ICON",
    DEFAULT: "VCS_GIT_ICON",
  },
  iconOf: (site, isV3) => withNamed(call("p10k-site-icon", site), { v3: isV3 || undefined }),
};

const PLUGINS =
  "ruby python golang nodejs rust dotnet-core flutter lua java perl erlang elixir postgres php haskell julia";
export const TOOL_ICONS: IconTable = {
  settings: settingsFor(PLUGINS),
  iconOf: (plugin) => call("p10k-tool-icon", plugin),
};

/** Null unless the config has the library's icons. `scopeOf` says where the setting for a value is looked up. */
export function libraryIcon(
  config: Config,
  table: IconTable,
  value: Expression,
  scopeOf: (key: string) => Scope,
): Text | null {
  const mode = config.get("MODE");
  if (mode !== "nerdfont-complete" && mode !== "nerdfont-v3") return null;
  const isUnchanged = Object.entries(table.settings).every(
    ([key, setting]) =>
      config.icon(setting, scopeOf(key)) === usualIcon(setting, { mode, isPadded: false, hasLegacySpacing: false }),
  );
  return isUnchanged ? filledValue(table.iconOf(value, mode === "nerdfont-v3")) : null;
}
