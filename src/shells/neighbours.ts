// The other tools that edit a shell's prompt: environment managers, and terminals' own scripts.

interface Manager {
  /** A script that reads one of these shows the environment's name, so the tool's own prefix would repeat it. */
  readonly variables: readonly string[];
  /** The exported settings that turn the prefix off. */
  readonly switches: readonly string[];
  /** For a tool that has no switch of its own: the variable that holds its prefix, for the init script to take away. */
  readonly prefixIn?: string;
}

export const MANAGERS: readonly Manager[] = [
  // venv, virtualenv, uv, poetry, pipenv and pyenv-virtualenv.
  { variables: ["VIRTUAL_ENV", "VIRTUAL_ENV_PROMPT"], switches: ["VIRTUAL_ENV_DISABLE_PROMPT=1"] },
  { variables: ["CONDA_DEFAULT_ENV"], switches: ["CONDA_CHANGEPS1=false", "MAMBA_CHANGEPS1=false"] },
  {
    variables: ["PIXI_PROJECT_NAME", "CONDA_DEFAULT_ENV"],
    switches: ["SUBLINE_SHOWS_PIXI=1"],
    prefixIn: "PIXI_PROMPT",
  },
];

/** A part of the names of the hooks by which VS Code, kitty, Ghostty, WezTerm, iTerm2 and VTE mark the prompt. */
const MARKING_HOOKS = ["__vsc_", "_ksi_", "_ghostty_", "__wezterm_semantic", "iterm2_", "__vte_precmd"];

/** With subline's marks as well, such a terminal would count each command twice. */
export const terminalMarksItself = (hooks: string): boolean => MARKING_HOOKS.some((part) => hooks.includes(part));
