// What the user can choose as a script, and what loading it gives.

import type { Compiled, Dependency } from "../cache/programs";
import type { Foreign } from "../import/translator";

/** Which script the user asked for. */
export type Choice =
  /** The config file, or else the default theme. */
  | { readonly kind: "usual" }
  | { readonly kind: "file"; readonly path: string }
  | { readonly kind: "text"; readonly name: string; readonly bytes: Uint8Array }
  | { readonly kind: "theme"; readonly name: string }
  | Foreign;

/** A choice whose file, if it names one, has been read. */
export type Material = Exclude<Choice, { kind: "usual" | "file" }>;

/** All that a script is compiled from. */
export interface Origin {
  readonly material: Material;
  /** What its includes are relative to. */
  readonly folder: string;
}

export interface Script extends Origin, Compiled {
  /** Its name in the cache. */
  readonly entry: string;
}

/** A script cannot be read, compiled or run. The message is ready to show. */
export class ScriptError extends Error {}

/** One that will come again until the config, or one of these, changes. */
export class LastingError extends ScriptError {
  constructor(
    message: string,
    readonly dependencies: readonly Dependency[],
  ) {
    super(message);
  }
}
