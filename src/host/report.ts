// Reads the exit codes and the vi mode that a shell reports.
// Each shell has its own way to say these.
import type { ShellReport } from "../../vm/host";

export function exitCodesIn(list: string): number[] {
  if (list === "") return [];
  const words = list.replaceAll(",", " ").replaceAll("|", " ").split(" ");
  return words
    .filter((word) => word !== "")
    .map((digits) => Number(digits))
    .filter((code) => Number.isInteger(code));
}

export function viModeNamed(keymap: string): string {
  // zsh says which keymap is the main one, as in `bindkey -A viins main`, and may add the mode.
  const [before, mode] = keymap.split(" main");
  const isVi = before.includes("viins");
  const name =
    mode === undefined ? keymap : mode.trim() === "replace" && !isVi ? "" : mode.trim() || (isVi ? "viins" : "");
  if (name === "vicmd" || name === "viopp" || name === "default") return "normal";
  if (name === "viins" || name === "main") return "insert";
  return name === "replace_one" ? "replace" : name === "emacs" ? "" : name;
}

/** From the request's field of that name. */
export const typedIn = (field: string): string[] | undefined => (field === "" ? undefined : field.split(" "));

/** What a shell reports at its first prompt. */
export const freshReport = (name: string): ShellReport => ({
  exitCode: 0,
  pipeStatus: [],
  duration: 0,
  jobs: 0,
  viMode: "",
  name,
  isFirstPrompt: true,
});
