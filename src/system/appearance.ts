// How each system is asked whether its windows are light or dark.

export interface AppearanceQuestion {
  /** The question is asked only where this program is installed. */
  readonly program: string;
  readonly argv: readonly string[];
  /** Matches the answer of a light desktop. */
  readonly light: RegExp;
}

/** The best first. `desktop` is XDG_CURRENT_DESKTOP. */
export function appearanceQuestions(os: string, desktop: string): AppearanceQuestion[] {
  // In the light, macOS has no such setting, and the command fails.
  if (os === "darwin")
    return [
      {
        program: "defaults",
        argv: ["/bin/sh", "-c", "defaults read -g AppleInterfaceStyle || echo Light"],
        light: /Light/,
      },
    ];
  // GNOME calls its light style the default. Elsewhere that only means that nothing was chosen.
  const isGnome = desktop === "GNOME";
  const gnome = {
    program: "gsettings",
    argv: ["gsettings", "get", "org.gnome.desktop.interface", "color-scheme"],
    light: isGnome ? /prefer-light|default/ : /prefer-light/,
  };
  const call =
    "gdbus call --session --dest org.freedesktop.portal.Desktop --object-path /org/freedesktop/portal/desktop";
  const read = "--method org.freedesktop.portal.Settings.Read org.freedesktop.appearance color-scheme";
  const portal = {
    program: "gdbus",
    argv: `${call} ${read}`.split(" "),
    light: isGnome ? /uint32 [02]\b/ : /uint32 2\b/,
  };
  // A gsettings from conda or Homebrew cannot reach the user's settings, and gives the default.
  return desktop === "" ? [gnome] : [portal, gnome];
}

/** Each is set by a terminal that keeps its colours, and may have been started from one that does not. */
const OTHER_TERMINALS = [
  "KITTY_WINDOW_ID",
  "ALACRITTY_WINDOW_ID",
  "WEZTERM_PANE",
  "GHOSTTY_RESOURCES_DIR",
  "XTERM_VERSION",
];

/** Whether the terminal is one that turns light and dark with the desktop: macOS's Terminal, or GNOME's. */
export function followsDesktop(env: (name: string) => string): boolean {
  const program = env("TERM_PROGRAM");
  if (program !== "" && program !== "tmux") return program === "Apple_Terminal";
  const follows = env("GNOME_TERMINAL_SCREEN") !== "" || env("__CFBundleIdentifier") === "com.apple.Terminal";
  return (
    follows &&
    /^(?:xterm|screen|tmux)(?:-256color)?$/.test(env("TERM")) &&
    OTHER_TERMINALS.every((name) => env(name) === "")
  );
}
