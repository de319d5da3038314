// What the translators of PS1 text share while they work on one prompt.
import type { Preamble } from "../tree/script";

export interface Context {
  readonly preamble: Preamble;
  setting(name: string): string | undefined;
  /** Set when some value may hold colour codes. */
  hasHiddenColours: boolean;
  /** Set once a command has come that changes `$?`. */
  isAfterCommand?: boolean;
}
