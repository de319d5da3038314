// What the translators of PS1 text share while they work on one prompt.
import type { Preamble } from "../tree/script";
import type { Definitions } from "./definitions";

export interface Context {
  readonly preamble: Preamble;
  setting(name: string): string | undefined;
  /** For a variable that is shown: see `Settings`. */
  readonly codesIn?: (name: string) => string | undefined;
  /** Missing for a format whose PS1 text is never the prompt of the shell that asks. */
  readonly definitions?: Definitions;
  /** Set when some value may hold colour codes. */
  hasHiddenColours: boolean;
  /** Set once a command has come that changes `$?`. */
  isAfterCommand?: boolean;
}
