// What the helper, or the one-shot run that stands in for it, answers to an init script. Lists are words in one string.

/** One prompt, in all its parts. */
export type Drawing = {
  readonly left: string;
  /** The left prompt in vi's normal mode, for a shell that must have both ready. */
  readonly normal?: string;
  readonly right: string;
  readonly continuation: string;
  readonly transient: string;
  /** Each name is also that of a shell's variable, which cannot hold a hyphen. */
  readonly transient_right: string;
  readonly title: string;
  /** Escape codes to print once, before the prompt. */
  readonly preamble: string;
  /** The widths of the left prompt's lines, for a shell that needs them. */
  readonly widths?: string;
  readonly error: string;
  /** See `needs.ts`. It also has `marks` if the start of a command is to be marked, and `timer` for `redraw-every`. */
  readonly uses: string;
  /** The commands that the script asks whether they are being typed. */
  readonly commands: string;
  /** Settings to export, and a prefix to take out of the prompt, so that an environment's name shows once. */
  readonly switches: string;
  readonly prefix: string;
  /** See `questions.ts`. Only a shell that can answer gets this. */
  readonly questions?: string;
};

export type Reply = Partial<Drawing> & {
  /**
   * `drawn`; `late` if some fact is yet to come, and the shell must look for it; `pong`; `send-all` if the script
   * needs a variable that was not sent; or `restart` if the binary was replaced, and the shell is to start another
   * helper. `due` comes unasked, when the prompt's timer has run out, and the shell is to ask for a redraw.
   */
  readonly outcome: "drawn" | "late" | "pong" | "send-all" | "restart" | "due";
  /** Rows by which a narrower window has pushed the old prompt up. */
  readonly rows?: string;
  /** `yes` if the prompt may be painted again, so that a shell that can is to say when it has drawn it. */
  readonly watched?: "yes" | "";
  /** The variables to send from now on. Empty for all of them. */
  readonly names?: string;
  /** `yes` if a request may not fit in the pipe, so that the shell must see the helper alive before it writes one. */
  readonly ping?: "yes" | "";
};

/** bash reads a known length in one call, and a line in one call per byte. So seven characters give the length. */
export const withLength = (text: string): string => String(text.length).padStart(7) + text;
