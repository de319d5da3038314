// How `setup` and `doctor` try bash out.
import { readText } from "../../system/io";
import { MAX_RC_BYTES, type PromptChange, type TrialKit } from "../shell";
import script from "./trial.bash" with { type: "text" };

/** Debian's file puts the window's title before the prompt. */
const TITLE = /^\\\[\\e\]0;.*?\\a\\\]/;
const ASSIGNS_PROMPT = /^(?:export |declare -\w+ )?'?PS1=/;

/** Each entry of the trace has the subshell's depth, the functions that are running, PS1, and the command to come. */
function changesIn(trace: string): PromptChange[] {
  const entries = trace.split("\x1e").map((entry) => entry.split("\x1f"));
  const inMainShell = entries.filter((fields) => fields.length >= 4 && fields[0] === "0");
  return inMainShell.slice(0, -1).flatMap(([, callers, before, command], i) => {
    const after = inMainShell[i + 1][2];
    return after !== before || ASSIGNS_PROMPT.test(command) ? [{ callers: callers.split(" "), before, after }] : [];
  });
}

export const TRIAL: TrialKit = {
  launch: (folder) => ({ words: ["--rcfile", `${folder}/start`, "-i"], files: { start: script } }),
  stages: ["job", "pipeline", "failure"],
  failsBy: "interrupt",
  changesIn,
  // A new user's rc file is a copy of /etc/skel's.
  isStock: (prompt) =>
    (readText("/etc/skel/.bashrc", MAX_RC_BYTES) ?? "").includes(`PS1='${prompt.replace(TITLE, "")}'`),
  withoutHooks: (names) => names.map((name) => `function ${name} { return; }`).join("; "),
  withHook: (name) => `PROMPT_COMMAND=\${PROMPT_COMMAND:+$PROMPT_COMMAND$'\\n'}${name}`,
};
