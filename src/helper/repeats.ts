// Leaves out of an answer what the shell still holds from the last one, as each assignment costs it time.
import type { Reply } from "./reply";
import type { Request } from "./request";

/** An init script changes these itself. */
const ALWAYS_SENT: readonly string[] = ["outcome", "preamble", "rows"];

export class Repeats {
  private last: { id: string; reply: Reply } | null = null;

  withoutRepeats({ id, taken }: Request, reply: Reply): Reply {
    const held: Partial<Reply> = this.last?.id === taken ? this.last.reply : {};
    this.last = { id, reply };
    const changed: Record<string, string | undefined> = {};
    for (const name of Object.keys(reply) as (keyof Reply)[])
      if (reply[name] !== held[name] || ALWAYS_SENT.includes(name)) changed[name] = reply[name];
    return changed as Reply;
  }

  /** After a second answer to one request, which the shell may or may not take. */
  forget(): void {
    this.last = null;
  }
}
