// How each system is asked whether its windows are light or dark.

export interface AppearanceQuestion {
  /** It is asked only where this is installed. */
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
  const gnome = {
    program: "gsettings",
    argv: ["gsettings", "get", "org.gnome.desktop.interface", "color-scheme"],
    light: desktop === "GNOME" ? /prefer-light|default/ : /prefer-light/,
  };
  const call =
    "gdbus call --session --dest org.freedesktop.portal.Desktop --object-path /org/freedesktop/portal/desktop";
  const read = "--method org.freedesktop.portal.Settings.Read org.freedesktop.appearance color-scheme";
  const portal = { program: "gdbus", argv: `${call} ${read}`.split(" "), light: /uint32 2\b/ };
  return desktop === "" ? [gnome] : desktop.includes("GNOME") ? [gnome, portal] : [portal, gnome];
}
