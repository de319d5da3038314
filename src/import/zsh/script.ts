// What the importers of zsh and powerlevel10k share at their start and their end.

import type { Settings, Translation } from "../translator";
import type { Body } from "../tree/build";
import { namesIn } from "../tree/names";
import { type OwnLibrary, scriptOf } from "../tree/script";
import { Untranslatable } from "../tree/text";
import parts from "./parts.subline" with { type: "text" };
import type { Shell } from "./run/shell";

export const LIBRARY: OwnLibrary = ["zsh", parts];

/** Milliseconds for zsh to read a config. A shell gives up on its helper after one second. */
export const patienceOf = ({ isForPrompt }: Settings): number => (isForPrompt ? 800 : 10_000);

/** Null, with a note, if the work meets something that cannot be carried over. */
export function attempt<T>(shell: Shell, what: string, work: () => T): T | null {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    shell.note(`${what}, for ${error.message},`);
    return null;
  }
}

export function scriptFrom(shell: Shell, name: string, body: Body, ...others: OwnLibrary[]): Translation {
  const { preamble, commands, session } = shell;
  const used = namesIn(preamble.before(body).filter((tree) => tree.kind !== "let" || !commands.has(tree.name)));
  for (const [own, source] of commands)
    if (used.has(own))
      preamble.notes.add(
        `${source} stays a command: zsh runs it in the folder at each prompt, which is slow and not sealed`,
      );
  if (session.printed !== "") preamble.notes.add(`what the config printed is left out: ${session.printed}`);
  return scriptOf({ name, text: "" }, body, preamble, ...others, LIBRARY);
}
