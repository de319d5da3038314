// What a shell has said of its prompt. Each shell's `trial` script writes it, as names and values with a NUL after each.

/** A function that runs around each prompt. */
export interface Hook {
  readonly name: string;
  /** Where it is defined; empty if the shell does not know. */
  readonly file: string;
  readonly setsPrompt: boolean;
  readonly prints: boolean;
}

const ESCAPES = /\x1b[\]k][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b\[[\d;?]* ?[A-Za-z]|[\0-\x09\x0b-\x1f]/g;

/** The shell has set the prompt to `unchanged`, and called the function. After its output comes the prompt as it then is. */
function hookIn(value: string): Hook {
  const [name, file, ...rest] = value.split("\t");
  const [output, prompt = "unchanged"] = rest.join("\t").split("\x1f");
  return { name, file, setsPrompt: !prompt.includes("unchanged"), prints: output.replace(ESCAPES, "") !== "" };
}

/**
 * Besides the variables and functions that were asked for, it has these:
 * `rc`, the shell's rc file; `prompt` and `right`, the code of each side; `stock`, the prompt's code before the rc file
 * ran; `shown`, which is 1 if the last prompt was subline's; and then `left` and `uses`, from subline's init script.
 */
export class Answers {
  readonly hooks: Hook[] = [];
  private readonly values = new Map<string, string>();

  constructor(records: string) {
    const fields = records.split("\0");
    for (let at = 0; at + 1 < fields.length; at += 2) {
      if (fields[at] !== "hook") this.values.set(fields[at], fields[at + 1]);
      else if (!fields[at + 1].startsWith("_subline_")) this.hooks.push(hookIn(fields[at + 1]));
    }
  }

  get(name: string): string {
    return this.values.get(name) ?? "";
  }
}
