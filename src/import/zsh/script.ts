// What the importers of zsh and powerlevel10k share at their start and their end.

import { Effect, remark } from "../notes";
import { orElse, type Settings, type Translation } from "../translator";
import type { Body } from "../tree/build";
import { type FormatLibrary, scriptOf } from "../tree/script";
import parts from "./parts.subline" with { type: "text" };
import type { Shell } from "./run/shell";

export const LIBRARY: FormatLibrary = ["zsh", parts];

/** Milliseconds for zsh to read a config. A shell gives up on its helper after one second. */
export const patienceOf = ({ isForPrompt }: Settings): number => (isForPrompt ? 800 : 10_000);

/** Null, with a note, if the work meets something that cannot be carried over. */
export const attempt = <T>(shell: Shell, what: string, work: () => T): T | null =>
  orElse(work, (error) => {
    shell.leaveOut(`${what}, for ${error.message},`);
    return null;
  });

export function scriptFrom(shell: Shell, name: string, body: Body, ...others: FormatLibrary[]): Translation {
  const { preamble, notesFor, session } = shell;
  for (const tree of preamble.usedBy(body))
    if (notesFor.has(tree.name)) preamble.notes.add(notesFor.get(tree.name) as string, Effect.Command);
  if (session.printed !== "") preamble.notes.add(`what the config printed is left out: ${session.printed}`);
  const { script, notes } = scriptOf({ name, text: "" }, body, preamble, ...others, LIBRARY);
  return { script, notes: [...notes, ...session.notes.map(remark)] };
}
