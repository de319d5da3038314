// What the user can choose as a script, and what loading it gives.
import type { Compiled } from "../cache/programs";

/** Which script the user asked for. */
export type Choice =
  /** The config file, or else the default theme. */
  | { readonly kind: "usual" }
  | { readonly kind: "file"; readonly path: string }
  | { readonly kind: "text"; readonly name: string; readonly bytes: Uint8Array }
  | { readonly kind: "theme"; readonly name: string }
  | Foreign;

export interface Foreign {
  readonly kind: "foreign";
  readonly format: string;
  /** Where the format's text came from: a variable or a flag. */
  readonly origin: string;
  readonly text: string | undefined;
  /** The text is that of the file at `origin`, and is read anew each time. */
  readonly isInFile?: boolean;
  /** The user has named that file, so it must be there. */
  readonly isNamed?: boolean;
  /** PS1 text is passed on for bash to decode, and not translated. */
  readonly verbatim: boolean;
  /** One piece of the config, by its name, in place of the whole prompt. */
  readonly only?: { readonly module?: string; readonly profile?: string };
}

/** A choice whose file, if it names one, has been read. */
export type Material = Exclude<Choice, { kind: "usual" | "file" }>;

export interface Script extends Compiled {
  readonly material: Material;
  /** What its includes are relative to. */
  readonly folder: string;
  /** Its name in the cache. */
  readonly entry: string;
}

/** A script cannot be read, compiled or run. The message is ready to show. */
export class ScriptError extends Error {}
