// What a translator of a foreign format takes and gives.
import type { Foreign } from "../load/choice";
import type { Environment } from "../system/environment";

export interface Settings {
  /** The name of the format's variable or flag, for messages. */
  readonly origin: string;
  readonly text: string | undefined;
  /** The user has named the file. */
  readonly isNamed: boolean;
  /** Reads any other variable. */
  setting(name: string): string | undefined;
  /** For a program that must read the config. */
  readonly environment: Environment;
  /** False for `import`, `check` and `setup`, which may take their time. */
  readonly isForPrompt: boolean;
  /** Reads another file that the config names. Null if that cannot be read. */
  file(path: string): string | null;
  readonly verbatim: boolean;
  readonly only?: Foreign["only"];
}

export interface Translation {
  readonly script: string;
  /** What could not be carried over. */
  readonly notes: readonly string[];
}

/** Throws `Diagnostic`. */
export type Translator = (settings: Settings) => Translation;
