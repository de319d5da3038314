// How `setup` and `doctor` try fish out.
import { baseFolder, readText } from "../../system/io";
import { MAX_RC_BYTES, type TrialKit } from "../shell";
import script from "./trial.fish" with { type: "text" };

export const TRIAL: TrialKit = {
  launch(folder, environment) {
    const real = baseFolder(environment, "XDG_CONFIG_HOME", ".config");
    // A copy, as prompts keep their state in it.
    const universal = readText(`${real}/fish/fish_variables`, MAX_RC_BYTES) ?? "";
    return {
      words: ["-i"],
      files: { "config/fish/config.fish": script, "config/fish/fish_variables": universal },
      links: { config: real, "config/fish": `${real}/fish` },
      variables: { XDG_CONFIG_HOME: `${folder}/config`, fish_history: "" },
    };
  },
  withoutHooks: (names) => `functions -e ${names.join(" ")}`,
  withHook: (name) => `function ${name}_hook --on-event fish_prompt; ${name}; end`,
  withoutRight: "functions -e fish_right_prompt",
  keepsFunctions: (hasRight) => ({
    command: ["fish_prompt", ...(hasRight ? ["fish_right_prompt"] : [])]
      .map((name) => `functions -q my_${name}; or functions -c ${name} my_${name}`)
      .join("; "),
    left: "my_fish_prompt",
    right: hasRight ? "my_fish_right_prompt" : "",
  }),
};
