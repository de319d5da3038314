// A fish prompt's settings, read as colours, numbers and signs, with a note for each that is not understood.
import { withStyles } from "../bash/colours";
import type { Notes } from "../notes";
import type { Statement } from "../tree/build";
import { lower } from "../tree/lower";
import { text } from "../tree/outline";
import type { Records } from "./ask";
import { type Style, styleOf } from "./colours";

/** Text that may hold the output of `set_color`. */
export const drawn = (sign: string): Statement[] => lower(withStyles([text(sign.replaceAll("\x1b(B", ""))], false));

/** Names are given without the prefix. */
export class Variables {
  constructor(
    private readonly prefix: string,
    private readonly records: Records,
    readonly notes: Notes,
  ) {}

  list(name: string): readonly string[] {
    return this.records.get(this.prefix + name) ?? [];
  }

  text(name: string): string {
    return this.list(name).join(" ");
  }

  isOn(name: string): boolean {
    return this.text(name) === "true";
  }

  number(name: string, usual: number): number {
    const value = this.text(name);
    if (/^\d{1,15}$/.test(value)) return Number(value);
    if (value !== "") this.notes.add(`${this.prefix}${name} is no whole number, so it is taken as ${usual}`);
    return usual;
  }

  style(name: string): Style {
    const style = styleOf(this.list(name).filter((word) => word !== ""));
    if (style === null) this.notes.add(`${this.prefix}${name} is left out: "${this.text(name)}" is no known colour`);
    return style === null ? { attributes: [] } : { ...style, text: this.asShown(name, style.text) };
  }

  /** Without true colour, fish takes one of the 256, and not always the one that subline would. */
  private asShown(name: string, colour: string | undefined): string | undefined {
    const word = this.list(name).find((each) => each.toLowerCase().replace(/^#?/, "#") === colour);
    const entry = /38;5;(\d+)/.exec(this.records.get(`colour ${word}`)?.[0] ?? "")?.[1];
    if (entry !== undefined) this.notes.add("fish shows only 256 colours in this terminal, so the script has those");
    return entry ?? colour;
  }

  noteUnknown(isKnown: (name: string) => boolean): void {
    const names = [...this.records.keys()].filter((name) => name.startsWith(this.prefix));
    const unknown = names.filter((name) => !isKnown(name.slice(this.prefix.length)));
    if (unknown.length > 0)
      this.notes.add(`these settings are not understood, and are left out: ${unknown.join(", ")}`);
  }
}
