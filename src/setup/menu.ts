// One screen of the wizard: a list to move through, with a picture for the item that is marked.
import { self } from "../system";
import { decode } from "../system/bytes";
import { readInput } from "../system/interactive";
import { print } from "../system/io";

/** The user has pressed Ctrl-C or q. */
export class Cancelled extends Error {}

export const BACK = -1;

const CLEAR = "\x1b[H\x1b[J";
/** Switches to the alternate screen, with no cursor and no wrapping. */
export const ENTER_SCREEN = "\x1b[?1049h\x1b[?25l\x1b[?7l";
export const LEAVE_SCREEN = "\x1b[?7h\x1b[?25h\x1b[?1049l";

export const bold = (text: string): string => `\x1b[1m${text}\x1b[0m`;
export const dim = (text: string): string => `\x1b[2m${text}\x1b[0m`;

const pending: string[] = [];

export function nextKey(): string {
  if (pending.length === 0) pending.push(...(decode(readInput()).match(/\x1b[[O][\d;]*[A-Za-z~]|./gs) ?? ["\x03"]));
  const key = (pending.shift() as string).replace("\x1bO", "\x1b[");
  if (key === "\x03" || key === "\x04" || key === "q") throw new Cancelled();
  return key === "\r" ? "\n" : key;
}

/** With the picture, a list this long still fits a window of 24 rows. */
const MAX_VISIBLE_ITEMS = 12;

/** Gives the position of the chosen item, or `BACK`. */
export function choose(
  question: string,
  items: readonly string[],
  first = 0,
  picture = (_at: number): string => "",
): number {
  for (let at = Math.max(0, first); ; ) {
    const top = Math.max(0, Math.min(at - MAX_VISIBLE_ITEMS / 2, items.length - MAX_VISIBLE_ITEMS));
    const rows = items
      .map((item, i) => (i === at ? `${bold(">")} ${item}` : `  ${item}`))
      .slice(top, top + MAX_VISIBLE_ITEMS);
    const keys = dim(`Up/Down: move   Enter: choose   Left: back   q: quit   ${at + 1}/${items.length}`);
    const drawn = picture(at);
    const rule = drawn && `${dim("-".repeat(Math.min(200, self.columns() || 80)))}\n`;
    print(`${CLEAR}${bold(question)}\n\n${rows.join("\n")}\n\n${rule}${drawn}${rule}${keys}`);
    const key = nextKey();
    if (key === "\n") return at;
    if (["\x1b[D", "\x7f", "h"].includes(key)) return BACK;
    if (["\x1b[A", "k", "\x10"].includes(key)) at = (at + items.length - 1) % items.length;
    if (["\x1b[B", "j", "\t", "\x0e"].includes(key)) at = (at + 1) % items.length;
    if (/^[1-9]$/.test(key) && Number(key) <= items.length) at = Number(key) - 1;
  }
}

/** Asks for yes or no. Enter answers `byDefault`. */
export function agrees(question: string, byDefault = true): boolean {
  print(`\n${question} ${byDefault ? "[Y/n]" : "[y/N]"} `);
  let key = "";
  while (!["\n", "y", "n"].includes(key)) key = nextKey().toLowerCase();
  const isAgreed = key === "\n" ? byDefault : key === "y";
  print(isAgreed ? "yes\n" : "no\n");
  return isAgreed;
}
