// The icons that depend on a fact. The library has them for Nerd Fonts, so a config that changes none needs no table.

import { filledValue, type Text } from "../evaluate/text";
import { call, type Expression, lookup, procedure, provided, withNamed } from "../tree/build";
import { described } from "../tree/script";
import type { Config, Scope } from "./config";
import { usualIcon } from "./icons";

export interface IconTable {
  readonly name: string;
  readonly help: string;
  /** By the fact's value, the name of the icon's setting. */
  readonly rows: Readonly<Record<string, string>>;
  /** For any other value. Without it, the value itself shows. */
  readonly other?: string;
}

const FONTS = ["nerdfont-complete", "nerdfont-v3"];
const glyphOf = (icon: string, mode: string): string => usualIcon(icon, { mode, isPadded: false, isOld: false }) ?? "";
const rowsOf = (keys: string, icon: (word: string) => string): Record<string, string> =>
  Object.fromEntries(keys.split(" ").map((key) => [key, icon(key.toUpperCase().replace("-", "_"))]));

export const FOLDER_ICONS: IconTable = {
  name: "p10k-folder-icon",
  help: "The icon for a class of folder, as `p10k-place` gives it.",
  rows: { ETC: "ETC_ICON", HOME: "HOME_ICON", HOME_SUBFOLDER: "HOME_SUB_ICON" },
  other: "FOLDER_ICON",
};

export const SITE_ICONS: IconTable = {
  name: "p10k-site-icon",
  help: "The icon for a site, as `p10k-git-site` gives it.",
  rows: {
    ...rowsOf(
      "archlinux azure bitbucket codeberg debian freebsd freedesktop gitea github gitlab gnome gnu kde",
      (site) => `VCS_GIT_${site}_ICON`,
    ),
    kernel: "VCS_GIT_LINUX_ICON",
    sr: "VCS_GIT_SOURCEHUT_ICON",
  },
  other: "VCS_GIT_ICON",
};

export const TOOL_ICONS: IconTable = {
  name: "p10k-tool-icon",
  help: "The icon for a plugin of asdf's, or else its name.",
  rows: rowsOf(
    "ruby python golang nodejs rust dotnet-core flutter lua java perl erlang elixir postgres php haskell julia",
    (tool) => `${tool}_ICON`,
  ),
};

/** Null unless the config has the library's icons. `scopeOf` says where the setting for a value is looked up. */
export function libraryIcon(
  config: Config,
  table: IconTable,
  value: Expression,
  scopeOf: (key: string) => Scope,
): Text | null {
  const mode = config.get("MODE") ?? "";
  const rows = [...Object.entries(table.rows), ...(table.other ? [["DEFAULT", table.other]] : [])];
  if (!FONTS.includes(mode) || rows.some(([key, icon]) => config.icon(icon, scopeOf(key)) !== glyphOf(icon, mode)))
    return null;
  return filledValue(withNamed(call(table.name, value), { v3: mode === FONTS[1] || undefined }));
}

export const iconDefinitions = (): string =>
  described(
    [FOLDER_ICONS, SITE_ICONS, TOOL_ICONS].map(({ name, help, rows, other }) => {
      const [older, newer] = FONTS.map((mode) =>
        lookup(
          call("key"),
          Object.entries(rows).map(([key, icon]) => [key, glyphOf(icon, mode)]),
          other ? glyphOf(other, mode) : call("key"),
        ),
      );
      const definition = { ...procedure(name, [], { key: null, v3: false }), body: provided(call("v3"), newer, older) };
      return [`${help} \`v3\` is for Nerd Fonts 3.`, definition];
    }),
  );
