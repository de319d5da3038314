// Reads the settings that git takes from variables.
import type { Environment } from "../../system/environment";
import { GitFailure } from "../failure";
import type { Setting } from "../formats/config";

function setting(key: string, value: string): Setting {
  const firstDot = key.indexOf(".");
  const lastDot = key.lastIndexOf(".");
  return {
    key: key.slice(0, firstDot).toLowerCase() + key.slice(firstDot, lastDot) + key.slice(lastDot).toLowerCase(),
    value,
  };
}

/** What `git -c` hands to the programs that it starts: `'key'='value'`, `'key'=`, or from older gits `'key=value'`. */
function parameters(text: string): Setting[] {
  const unquoted = (word: string): string => word.slice(1, -1).replace(/'\\(.)'/g, "$1");
  return [...text.matchAll(/('[^']*'(?:\\['!]'[^']*')*)(=('[^']*'(?:\\['!]'[^']*')*)?)?/g)].map(
    ([, first, equals, second]) => {
      if (equals !== undefined) return setting(unquoted(first), second === undefined ? "true" : unquoted(second));
      const [key, ...value] = unquoted(first).split("=");
      return setting(key, value.length === 0 ? "true" : value.join("="));
    },
  );
}

/** Throws `GitFailure`. */
export function settingsInVariables(environment: Environment): Setting[] {
  const settings: Setting[] = [];
  for (let i = 0; i < Number(environment.get("GIT_CONFIG_COUNT")); i++) {
    const key = environment.find(`GIT_CONFIG_KEY_${i}`);
    const value = environment.find(`GIT_CONFIG_VALUE_${i}`);
    if (key === undefined || value === undefined)
      throw new GitFailure("GIT_CONFIG_COUNT names a setting that is missing");
    settings.push(setting(key, value));
  }
  const passed = environment.get("GIT_CONFIG_PARAMETERS");
  return passed === "" ? settings : settings.concat(parameters(passed));
}
