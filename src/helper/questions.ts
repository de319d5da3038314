// Asks a shell for its own variables and functions.
//
// A run that reaches one without an answer notes a question, and takes no branch that depends on it. The reply has those
// questions as shell code. The shell runs that, and sends its request again with all the answers so far.

import type { Called, OwnCode } from "../../vm/host";
import { hashOf } from "../cache/hash";
import type { ShellKind } from "../shells/shell";

/** An answer is a key and then its items. An init script takes these two characters out of each. */
const [BEFORE_ANSWER, BEFORE_ITEM] = ["\x1e", "\x1f"];
/** An argument that changes at each run, such as the time, would be asked about for ever. */
const MAX_ANSWERS = 200;

/** bash's marks around what takes no room. subline finds the escape codes itself. */
const withoutMarks = (text: string): string => text.replaceAll("\x01", "").replaceAll("\x02", "");

export class Questions implements OwnCode {
  private readonly answers = new Map<string, string[]>();
  private readonly open = new Map<string, { verb: string; words: readonly string[] }>();

  /** From the request's field `answers`. */
  constructor(field: string) {
    for (const answer of withoutMarks(field).split(BEFORE_ANSWER).slice(1)) {
      const [key, ...items] = answer.split(BEFORE_ITEM);
      this.answers.set(key, items);
    }
  }

  variable(name: string): readonly string[] | undefined {
    return this.answer("read", name, [name]);
  }

  call(argv: readonly string[]): Called | null | undefined {
    if (argv.some((word) => word.includes("\0"))) return null;
    const items = this.answer("call", `-${hashOf(argv.join("\0"))}`, argv);
    if (items === undefined) return undefined;
    return items.length < 2 ? null : { status: Number(items[0]) || 0, output: items[1] };
  }

  /** The code that answers the open questions. */
  codeFor(shell: ShellKind): string {
    return [...this.open]
      .map(([key, { verb, words }]) => `_subline_${verb} ${shell.words([key, ...words])}`)
      .join("\n");
  }

  private answer(verb: string, key: string, words: readonly string[]): string[] | undefined {
    if (this.answers.has(key)) return this.answers.get(key);
    if (this.answers.size + this.open.size >= MAX_ANSWERS && !this.open.has(key)) return [];
    this.open.set(key, { verb, words });
    return undefined;
  }
}
