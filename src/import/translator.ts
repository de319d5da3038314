// What a translator of a foreign format takes and gives.
import type { Environment } from "../system/environment";
import type { Note } from "./notes";

/** Another tool's config, as the user has chosen it. */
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
  /** For a stand-in for another tool's command: the one module to show, or the profile (which also names a status line). */
  readonly only?: { readonly module?: string; readonly profile?: string };
}

export interface Settings {
  /** The name of the format's variable or flag, for messages. */
  readonly origin: string;
  readonly text: string | undefined;
  /** The user has named the file. */
  readonly isNamed: boolean;
  /** Reads any other variable. */
  setting(name: string): string | undefined;
  /** The same, but empty unless it holds control codes. So a change in plain text calls for no new translation. */
  codesIn(name: string): string | undefined;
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
  readonly notes: readonly Note[];
  /** Missing for a format that has no functions in the user's shell. */
  readonly hooks?: HookNeeds;
}

/** What a script asks of the functions that have made the old prompt. */
export interface HookNeeds {
  /** The script does all that these did, and nothing else reads what they set. */
  readonly replaced: readonly string[];
  /** These must go on running: the script may read what they set, or they do other things too. */
  readonly needed: readonly string[];
  /** The script does their work for the prompt, but they run programs and cannot be turned off. */
  readonly busy: readonly { readonly name: string; readonly why: string }[];
  /** Why the theme that defines them must stay loaded, if it must. */
  readonly whyThemeStays?: string;
}

/** Throws `Diagnostic` or `Refusal`. */
export type Translator = (settings: Settings) => Translation;

/** The source does something that a script cannot. The message names it. */
export class Untranslatable extends Error {}

/** The config as a whole is past a limit, or has nothing left to show. Trying again would end the same way. */
export class Refusal extends Error {}

/** What the work gives, or else what `instead` makes of the reason why it cannot be done. */
export function orElse<T, U>(work: () => T, instead: (error: Untranslatable) => U): T | U {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    return instead(error);
  }
}
