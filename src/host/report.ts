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

/** zsh says which keymap is the main one, as in `bindkey -A viins main`, and may add the mode. */
function keymapIn(report: string): string {
  const [binding, mode] = report.split(" main");
  if (mode === undefined) return report;
  const isVi = binding.includes("viins");
  if (mode.trim() === "replace" && !isVi) return "";
  return mode.trim() || (isVi ? "viins" : "");
}

export function viModeNamed(report: string): string {
  const keymap = keymapIn(report);
  if (keymap === "vicmd" || keymap === "viopp" || keymap === "default") return "normal";
  if (keymap === "viins" || keymap === "main") return "insert";
  if (keymap === "replace_one") return "replace";
  return keymap === "emacs" ? "" : keymap;
}

/** Reads the request's field `typed`. */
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
