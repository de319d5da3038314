// Looks up spaceship's variables.

import { literal, type Text } from "../evaluate/text";
import type { Shell } from "../zsh/run/shell";
import { unescaped } from "../zsh/syntax/words";
import { numberIn, settingIn } from "../zsh/theme";

export const variableFor = (...words: string[]): string =>
  ["SPACESHIP", ...words].join("_").replaceAll("-", "_").toUpperCase();

export class Config {
  /** The variables that have been looked up. */
  readonly read = new Set<string>();
  /** The sections that are left out, and that show nothing now, as their programs are not installed. */
  readonly unusedSections = new Set<string>();

  constructor(readonly shell: Shell) {}

  /** The words make its name: `get("dir", "trunc-repo")` reads SPACESHIP_DIR_TRUNC_REPO. */
  get(...words: string[]): string | undefined {
    this.read.add(variableFor(...words));
    return settingIn(this.shell.session, variableFor(...words));
  }

  list(...words: string[]): readonly string[] | undefined {
    const value = this.get(...words);
    const items = this.shell.session.variables.get(variableFor(...words));
    if (!value) return undefined;
    return typeof items === "object" ? items : value.split(" ");
  }

  number(...words: string[]): number | undefined {
    this.get(...words);
    return numberIn(this.shell, variableFor(...words));
  }

  isOn(usually: boolean, ...words: string[]): boolean {
    return (this.get(...words) ?? String(usually)) === "true";
  }

  /** Prompt text. Spaceship passes it through `echo`, which reads its backslashes. */
  text(usual: Text | string, ...words: string[]): Text {
    const value = this.get(...words);
    if (value !== undefined) return literal(unescaped(value));
    return typeof usual === "string" ? literal(usual) : usual;
  }
}
