// Fills in the words between at signs in a shell's scripts.
import { type InitName, kindOf } from ".";

/** The words that each name stands for. */
export type Fillings = Readonly<Record<string, readonly string[]>>;

export function filled(script: string, shell: InitName, fillings: Fillings): string {
  const { words, pieces = {} } = kindOf(shell);
  return script.replace(/@([a-z]+)@/g, (whole, name: string) =>
    Object.hasOwn(fillings, name) ? words(fillings[name]) : Object.hasOwn(pieces, name) ? words([pieces[name]]) : whole,
  );
}
