// Translates a bash PS1.
import { Diagnostic } from "../../compiler/diagnostic";
import { Effect } from "../notes";
import type { Translator } from "../translator";
import { lower } from "../tree/lower";
import { Preamble, scriptOf } from "../tree/script";
import { withStyles } from "./colours";
import type { Context } from "./context";
import { definitionsIn } from "./definitions";
import { Expander } from "./expansions";
import { LIBRARIES } from "./library";

export const translate: Translator = ({ origin, text, setting, codesIn }) => {
  const source = { name: origin, text: text ?? "" };
  if (text === undefined) throw new Diagnostic(source, 0, "it is not exported; write PS1=$PS1 before the command");
  const definitions = definitionsIn(setting("SUBLINE_PS1_DEFINITIONS"));
  const context: Context = {
    preamble: new Preamble(),
    setting: (name) => definitions.variables.get(name) ?? setting(name),
    codesIn: (name) => definitions.variables.get(name) ?? codesIn(name),
    definitions,
    hasHiddenColours: false,
  };
  const pieces = new Expander(source, context).pieces();
  if (setting("SUBLINE_PS1_CHANGES") || /PS1/.test(setting("PROMPT_COMMAND") ?? ""))
    context.preamble.notes.add(
      "PROMPT_COMMAND builds PS1 anew for each prompt. --from ps1 follows that, but a saved script shows only this one",
      Effect.OtherShells,
    );
  return scriptOf(source, lower(withStyles(pieces, context.hasHiddenColours)), context.preamble, ...LIBRARIES);
};
