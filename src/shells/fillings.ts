// Fills in the words between at signs in a shell's scripts.
import { type InitName, kindOf } from ".";
import mailbox from "./mailbox.sh" with { type: "text" };

/** The words that each name stands for. */
export type Fillings = Readonly<Record<string, readonly string[]>>;

export function filled(script: string, shell: InitName, own: Fillings): string {
  const fillings: Fillings = { mailbox: [mailbox], ...own };
  return script.replace(/@([a-z]+)@/g, (whole, name: string) =>
    Object.hasOwn(fillings, name) ? kindOf(shell).words(fillings[name]) : whole,
  );
}
