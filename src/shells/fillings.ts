// Fills in the words between at signs in a shell's scripts.
import { type InitName, kindOf } from ".";
import { RETRYING } from "./shell";

/** The words that each name stands for. */
export type Fillings = Readonly<Record<string, readonly string[]>>;

export function fillPlaceholders(script: string, shell: InitName, fillings: Fillings): string {
  const { words, pieces = {} } = kindOf(shell);
  return script.replace(/@([a-z]+)@/g, (placeholder, name: string) => {
    if (Object.hasOwn(fillings, name)) return words(fillings[name]);
    if (Object.hasOwn(RETRYING, name)) return String(RETRYING[name as keyof typeof RETRYING]);
    return Object.hasOwn(pieces, name) ? words([pieces[name]]) : placeholder;
  });
}
