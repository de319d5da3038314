// Names the settings that change powerlevel10k's prompt, and that the import does not read.

import { Effect } from "../notes";
import type { Config } from "./config";
import { elementsByLine } from "./elements";

/** By segment: each setting, with the value at which it makes no difference. Null if any value makes one. */
const UNREAD: Readonly<Record<string, Readonly<Record<string, string | null>>>> = {
  battery: { "BATTERY_(?:[A-Z]+_)?LEVEL_(?:BACK|FORE)GROUND": "" },
  chruby: { CHRUBY_SHOW_ENGINE_PATTERN: null },
  dir: { SHORTEN_DELIMITER_LENGTH: null, DIR_PACKAGE_FILES: "package.json composer.json" },
  haskell_stack: { HASKELL_STACK_SOURCES: "shell local", HASKELL_STACK_PROMPT_ALWAYS_SHOW: "true" },
  java_version: { JAVA_VERSION_FULL: "false" },
  time: { EXPERIMENTAL_TIME_REALTIME: "false" },
  vcs: {
    DISABLE_GITSTATUS: "false",
    VCS_MAX_INDEX_SIZE_DIRTY: "-1",
    VCS_RECURSE_UNTRACKED_DIRS: "false",
    VCS_SHOW_SUBMODULE_DIRTY: "false",
    "VCS_(?:HG|SVN)_HOOKS": null,
  },
};
const FOR_ANY_SEGMENT = { "(?:\\w+_)?SELF_JOINED": "false" };

export function noteUnreadSettings(config: Config): void {
  const elements = [...elementsByLine(config, "LEFT"), ...elementsByLine(config, "RIGHT")].flat();
  const isShown = (segment: string): boolean => elements.includes(segment) || elements.includes(`${segment}_joined`);
  const tables = [
    ...Object.keys(UNREAD)
      .filter(isShown)
      .map((segment) => UNREAD[segment]),
    FOR_ANY_SEGMENT,
  ];
  for (const [pattern, harmless] of tables.flatMap((table) => Object.entries(table))) {
    const regex = new RegExp(`^POWERLEVEL9K_(${pattern})$`);
    for (const variable of config.shell.session.variables.keys()) {
      const name = regex.exec(variable)?.[1];
      if (name !== undefined && config.get(name) !== harmless)
        config.shell.leaveOut(`the setting ${variable}`, Effect.Remark);
    }
  }
}
