// The table of foreign formats.

import { rcFileOf } from "../shells";
import { files } from "../system";
import type { Environment } from "../system/environment";
import { expandHome } from "../system/io";
import type { Foreign, Translator } from "./translator";

interface Format {
  /** The rc file itself holds the prompt, so nothing is left to read once `setup` has turned that prompt off. */
  readonly isInRcFile?: boolean;
  /** The first of these that is set holds the format. */
  readonly variables: readonly string[];
  /** For a format that is kept in a file: where that is if the variable names none. */
  readonly file?: (environment: Environment) => string;
  /** What to do about a file that is named and missing. */
  readonly advice?: string;
  translator(): Translator;
  /** The text of the library file of the same name, which its imported scripts include. */
  readonly library?: () => string;
}

const zshrc = (environment: Environment): string => `${environment.get("ZDOTDIR") || "~"}/.zshrc`;

export const FORMATS: Readonly<Record<string, Format>> = {
  starship: {
    variables: ["STARSHIP_CONFIG"],
    file: () => "~/.config/starship.toml",
    translator: () => (require("./starship") as typeof import("./starship")).translate,
    library: () => (require("./starship/library") as typeof import("./starship/library")).starshipLibrary(),
  },
  powerlevel10k: {
    variables: ["POWERLEVEL9K_CONFIG_FILE"],
    file: (environment) => {
      const besideZshrc = `${environment.get("ZDOTDIR") || "~"}/.p10k.zsh`;
      return files.isMissing(expandHome(besideZshrc, environment)) ? "~/.p10k.zsh" : besideZshrc;
    },
    translator: () => (require("./powerlevel10k") as typeof import("./powerlevel10k")).translate,
    library: () => (require("./powerlevel10k/library") as typeof import("./powerlevel10k/library")).p10kLibrary(),
  },
  zsh: {
    variables: [],
    isInRcFile: true,
    file: zshrc,
    translator: () => (require("./zsh") as typeof import("./zsh")).translate,
    library: () => (require("./zsh/script") as typeof import("./zsh/script")).LIBRARY[1],
  },
  pure: {
    variables: [],
    isInRcFile: true,
    file: zshrc,
    translator: () => (require("./pure") as typeof import("./pure")).translate,
    library: () => (require("./pure/library") as typeof import("./pure/library")).LIBRARY[1],
  },
  spaceship: {
    variables: [],
    isInRcFile: true,
    file: zshrc,
    translator: () => (require("./spaceship") as typeof import("./spaceship")).translate,
    library: () => (require("./spaceship/library") as typeof import("./spaceship/library")).LIBRARY[1],
  },
  "oh-my-posh": {
    variables: ["POSH_CONFIG", "POSH_THEME"],
    file: () => "",
    advice: 'subline downloads no theme; save one with "oh-my-posh config export --config THEME --output ~/theme.json"',
    translator: () => (require("./oh-my-posh") as typeof import("./oh-my-posh")).translate,
    library: () => (require("./oh-my-posh/library") as typeof import("./oh-my-posh/library")).poshLibrary(),
  },
  tide: {
    variables: [],
    isInRcFile: true,
    file: (environment) => rcFileOf("fish", environment),
    translator: () => (require("./tide") as typeof import("./tide")).translate,
    library: () => (require("./tide/library") as typeof import("./tide/library")).LIBRARY[1],
  },
  hydro: {
    variables: [],
    isInRcFile: true,
    file: (environment) => rcFileOf("fish", environment),
    translator: () => (require("./hydro") as typeof import("./hydro")).translate,
    library: () => (require("./hydro/library") as typeof import("./hydro/library")).LIBRARY[1],
  },
  gitprompt: {
    variables: ["GITPROMPT_FORMAT"],
    translator: () => (require("./gitprompt") as typeof import("./gitprompt")).translate,
  },
  roadrunner: {
    variables: ["ROADRUNNER_PROMPT"],
    translator: () => (require("./roadrunner") as typeof import("./roadrunner")).translate,
  },
  "generate-prompt": {
    variables: ["GP_GIT_PROMPT"],
    translator: () => (require("./generate-prompt") as typeof import("./generate-prompt")).translate,
  },
  // PS1 is also where the result goes, so a live translation needs the original under another name.
  ps1: {
    variables: ["SUBLINE_PS1", "PS1"],
    translator: () => (require("./bash") as typeof import("./bash")).translate,
    library: () => (require("./bash/library") as typeof import("./bash/library")).LIBRARY[1],
  },
};

/** Where the format's config is. `namedFile` is a path from the command line. */
export function foreignChoice(format: string, environment: Environment, namedFile = ""): Foreign {
  const { variables, file } = FORMATS[format];
  if (file !== undefined || namedFile !== "") {
    const path = namedFile || variables.map((name) => environment.get(name)).find(Boolean) || file?.(environment);
    const origin = expandHome(path ?? "", environment);
    return {
      kind: "foreign",
      format,
      origin,
      text: undefined,
      isInFile: true,
      isNamed: namedFile !== "",
      verbatim: false,
    };
  }
  const origin = variables.find((name) => environment.find(name) !== undefined) ?? variables[variables.length - 1];
  return { kind: "foreign", format, origin, text: environment.find(origin), verbatim: false };
}
