// Reads the exit codes and the vi mode that a shell reports.
// Each shell has its own way to say these.

export function exitCodesIn(list: string): number[] {
  if (list === "") return [];
  const words = list.replaceAll(",", " ").replaceAll("|", " ").split(" ");
  return words
    .filter((word) => word !== "")
    .map((digits) => Number(digits))
    .filter((code) => Number.isInteger(code));
}

export function viModeNamed(keymap: string): string {
  // For the `main` keymap, zsh adds a line that says which one that is: `bindkey -A viins main`.
  const name = keymap.includes("bindkey") ? (keymap.includes("viins") ? "viins" : "") : keymap;
  if (name === "vicmd" || name === "viopp" || name === "default") return "normal";
  if (name === "viins" || name === "main") return "insert";
  return name === "replace_one" ? "replace" : name === "emacs" ? "" : name;
}
