// How `setup` and `doctor` try PowerShell out.
import type { TrialKit } from "../shell";
import script from "./trial.ps1" with { type: "text" };

export const TRIAL: TrialKit = {
  launch: (folder) => ({
    words: ["-NoLogo", "-NoExit", "-File", `${folder}/start.ps1`],
    files: { "start.ps1": script },
  }),
  // Ctrl+Shift+F12.
  key: "\x1b[24;6~",
  withoutHooks: (names) => `Remove-Item -ErrorAction Ignore ${names.map((name) => `function:${name}`).join(", ")}`,
  keepsFunctions: () => ({
    command: "if (-not $function:my_prompt) { $function:global:my_prompt = $function:prompt }",
    left: "my_prompt",
    right: "",
  }),
};
