// How `setup`, `doctor` and `import` try zsh out.
import type { PromptChange, TrialKit } from "../shell";
import script from "./trial.zsh" with { type: "text" };
import zshenv from "./trial-env.zsh" with { type: "text" };

/** Each change is a function's name, and the prompt before and after, with a NUL after each. */
const changesIn = (trace: string): PromptChange[] =>
  [...trace.matchAll(/([^\0]*)\0([^\0]*)\0([^\0]*)\0/g)].map(([, caller, before, after]) => ({
    callers: [caller],
    before,
    after,
  }));

export const TRIAL: TrialKit = {
  launch: (folder) => ({
    words: ["-i"],
    files: { ".zshenv": zshenv, ".zshrc": script },
    variables: { ZDOTDIR: folder },
  }),
  stages: ["job", "pipeline", "failure"],
  failsBy: "step",
  changesIn,
  withoutHooks: (names) => `unfunction ${names.join(" ")} 2>/dev/null`,
  withIdle: (names) => `function ${names.join(" ")} { : }`,
  withHook: (name) => `precmd_functions+=(${name})`,
  loadsFor: (rc) =>
    /^[^#]*\bvcs_info\b/m.test(rc) && !/autoload .*vcs_info/.test(rc) ? ["autoload -Uz vcs_info"] : [],
  withoutRight: "RPROMPT= RPS1=",
};
