// What a translator of a foreign format takes and gives.
import type { Foreign } from "../load/choice";

export interface Settings {
  /** The name of the format's variable or flag, for messages. */
  readonly origin: string;
  readonly text: string | undefined;
  /** Reads any other variable. */
  setting(name: string): string | undefined;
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
