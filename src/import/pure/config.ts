// Looks up pure's variables and styles, and names those that it does not know.

import { constant } from "../evaluate/text";
import type { Expression } from "../tree/build";
import { regexOf } from "../zsh/patterns";
import type { Shell } from "../zsh/run/shell";
import { styleIn } from "../zsh/run/vcs-info";
import { colourOf, noteUnknown, numberIn, readStyles, settingIn } from "../zsh/theme";

/** These say how pure gets git's status, or how it marks an old one. subline has a way of its own. */
const UNNEEDED_VARIABLES = ["PURE_GIT_DELAY_DIRTY_CHECK"];
const UNNEEDED_STYLES = [
  ["git:fetch", "only_upstream"],
  ["git:branch:cached", "color"],
] as const;

export class Config {
  private readonly askedVariables = new Set(UNNEEDED_VARIABLES);
  private readonly askedStyles: (readonly [string, string])[] = [...UNNEEDED_STYLES];

  constructor(readonly shell: Shell) {
    readStyles(shell, "prompt");
  }

  variable(name: string): string | undefined {
    this.askedVariables.add(`PURE_${name}`);
    return settingIn(this.shell.session, `PURE_${name}`);
  }

  number(name: string): number | undefined {
    this.askedVariables.add(`PURE_${name}`);
    return numberIn(this.shell, `PURE_${name}`);
  }

  style(part: string, name: string): string | undefined {
    this.askedStyles.push([part, name]);
    return styleIn(this.shell, `:prompt:pure:${part}`, name)?.map(constant).join(" ");
  }

  isOn(part: string, name: string, usually: boolean): boolean {
    const value = this.style(part, name);
    return value === undefined ? usually : /^(?:true|yes|on|1)$/.test(value);
  }

  /** As `%F{…}` takes it, after what the module zsh/nearcolor makes of it. */
  colourWord(part: string): string | undefined {
    const word = this.style(part, "color");
    return /38;5;(\d+)m/.exec(settingIn(this.shell.session, `nearcolor[${word}]`) ?? "")?.[1] ?? word;
  }

  colour(part: string): Expression | undefined {
    const word = this.colourWord(part);
    return word === undefined ? undefined : colourOf(word);
  }

  /** To be called once all settings have been read. */
  noteUnread(): void {
    const { variables, session } = this.shell;
    const isRead = (name: string, pattern: string): boolean =>
      this.askedStyles.some(
        ([part, read]) => read === name && new RegExp(`^${regexOf(pattern)}$`).test(`:prompt:pure:${part}`),
      );
    const styles = [...variables.keys()].flatMap((key) => {
      const [, name, pattern] = /^zstyle (\S+) (:prompt:pure.*)/.exec(key) ?? [];
      return name === undefined || isRead(name, pattern) ? [] : `zstyle ${pattern} ${name}`;
    });
    const names = [...session.variables.keys()].filter((name) => /^PURE_/.test(name) && !this.askedVariables.has(name));
    noteUnknown(this.shell, [...names, ...styles]);
  }
}
