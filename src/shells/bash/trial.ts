// How `setup` and `doctor` try bash out.
import { readText } from "../../system/io";
import { MAX_RC_BYTES, type TrialKit } from "../shell";
import script from "./trial.bash" with { type: "text" };

/** Debian's file puts the window's title before the prompt. */
const TITLE = /^\\\[\\e\]0;.*?\\a\\\]/;

export const TRIAL: TrialKit = {
  launch: (folder) => ({ words: ["--rcfile", `${folder}/start`, "-i"], files: { start: script } }),
  // A new user's rc file is a copy of this one.
  isStock: (prompt) =>
    (readText("/etc/skel/.bashrc", MAX_RC_BYTES) ?? "").includes(`PS1='${prompt.replace(TITLE, "")}'`),
  withoutHooks: (names) => names.map((name) => `function ${name} { return; }`).join("; "),
  withHook: (name) => `PROMPT_COMMAND=\${PROMPT_COMMAND:+$PROMPT_COMMAND$'\\n'}${name}`,
};
