// How `setup` and `doctor` try fish out.
import type { TrialKit } from "../shell";
import script from "./trial.fish" with { type: "text" };

export const TRIAL: TrialKit = {
  launch: (folder, quoted) => ({
    words: ["-i", "-C", `source ${quoted(`${folder}/start.fish`)}`],
    files: { "start.fish": script },
  }),
  stages: ["job", "pipeline", "failure"],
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
