// Translates a bash PS1.
import { Diagnostic } from "../compiler/diagnostic";
import { withStyles } from "./bash/colours";
import type { Context } from "./bash/context";
import { Expander } from "./bash/expansions";
import type { Translator } from "./translator";
import { Preamble, write } from "./write";

export const translate: Translator = ({ origin, text, setting }) => {
  const source = { name: origin, text: text ?? "" };
  if (text === undefined) throw new Diagnostic(source, 0, "it is not exported; write PS1=$PS1 before the command");
  const context: Context = { preamble: new Preamble(), setting, hasHiddenColours: false };
  const pieces = new Expander(source, context).pieces();
  if (setting("PROMPT_DIRTRIM")) context.preamble.notes.add("PROMPT_DIRTRIM is not applied; see last-components.");
  return write(source, withStyles(pieces, context.hasHiddenColours), context.preamble);
};
