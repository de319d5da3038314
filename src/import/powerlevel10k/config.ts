// Looks up powerlevel10k's settings as it does: for a segment's state, then for the segment, then for all.

import { OFF } from "../tree/outline";
import { colourNamed } from "../zsh/escapes";
import type { Shell } from "../zsh/run/shell";
import { unescaped } from "../zsh/syntax/words";
import { COLOUR_NUMBERS } from "./colours";
import { usualIcon } from "./icons";

/** A segment's name, and its state if it has one. Empty for the prompt as a whole. */
export type Scope = readonly string[];

export class Config {
  constructor(readonly shell: Shell) {}

  list(name: string): readonly string[] | undefined {
    const value = this.shell.session.variables.get(`POWERLEVEL9K_${name}`);
    return typeof value === "string" ? value.split(" ").filter(Boolean) : value;
  }

  get(name: string, scope: Scope = []): string | undefined {
    const key = [...scope, name].filter(Boolean).join("_").replaceAll("-", "_").toUpperCase();
    const value = this.shell.session.variables.get(`POWERLEVEL9K_${key}`);
    if (value === undefined) return scope.length === 0 ? undefined : this.get(name, scope.slice(0, -1));
    return typeof value === "string" ? value : value.join(" ");
  }

  isOn(name: string, usually = false): boolean {
    return (this.get(name) ?? String(usually)) === "true";
  }

  number(name: string, usual: number): number {
    const value = Number(this.get(name) || Number.NaN);
    return Number.isFinite(value) ? value : usual;
  }

  /** With its backslashes read. */
  text(name: string, usual: string, scope: Scope = []): string {
    return unescaped(this.get(name, scope) ?? usual);
  }

  icon(name: string, scope: Scope = [], usual = ""): string {
    const style = {
      mode: this.get("MODE") ?? "",
      isPadded: this.get("ICON_PADDING") !== "none",
      hasLegacySpacing: this.isOn("LEGACY_ICON_SPACING"),
    };
    return this.text(name, usualIcon(name, style) ?? usual, scope);
  }

  /** As a script names it. `usual` may be `dark` or `light`, for the terminal's own background and text. */
  colour(name: string, scope: Scope, usual: string): string {
    const isScheme = usual === "dark" || usual === "light";
    const isBlack = (usual === "dark") !== (this.get("COLOR_SCHEME") === "light");
    const schemeColour = isBlack ? "0" : "7";
    return scriptColour(this.get(name, scope) ?? (isScheme ? schemeColour : usual));
  }
}

/** A colour of powerlevel10k's, as a script names it. */
export function scriptColour(setting: string): string {
  const word = setting.replace(/^(?:[bf]g-)?(?:br(?=[a-z]{3}))?/, "");
  const number = /^(?:\d+|#\w+)$/.test(word) ? word : COLOUR_NUMBERS.get(word);
  return number === undefined ? OFF : colourNamed(number);
}

/** A setting that holds a table, as one list. */
export const inRowsOf = (width: number, items: readonly string[]): string[][] =>
  items.flatMap((_, i) => (i % width === 0 ? [items.slice(i, i + width)] : []));
