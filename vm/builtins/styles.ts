// The builtins that set colours and attributes.
import type { Output } from "../output";
import { type Colour, DEFAULT_COLOUR, Flag, parseColour } from "../style";
import { ABSENT, type Value } from "../value";
import { action, type Builtin } from "./declare";

/** A colour that is only known at run time may be no colour at all; the default stands in. */
export function colourOr(value: Value, ifAbsent: Colour): Colour {
  return value === ABSENT ? ifAbsent : (parseColour(value.text) ?? DEFAULT_COLOUR);
}

function flag(name: string, help: string, on: number, off: number): Builtin {
  return action(name, [], help, (output) => {
    const style = output.restyle();
    style.flags = (style.flags | on) & ~off;
  });
}

function setColours(output: Output, text: Colour, bg: Colour): void {
  const style = output.restyle();
  style.text = text;
  style.bg = bg;
}

function transition(output: Output, args: readonly Value[], onNewBackground: boolean): void {
  const old = output.style;
  const bg = colourOr(args[1], old.bg);
  setColours(output, onNewBackground ? old.bg : bg, onNewBackground ? bg : old.bg);
  output.print(args[0]);
  setColours(output, colourOr(args[2], old.text), bg);
}

export const STYLES: readonly Builtin[] = [
  action("text", ["colour"], "Sets the text colour.", (output, args) => {
    output.restyle().text = colourOr(args[0], DEFAULT_COLOUR);
  }),
  action("bg", ["colour"], "Sets the background colour.", (output, args) => {
    output.restyle().bg = colourOr(args[0], DEFAULT_COLOUR);
  }),
  flag("bold", "Starts bold text.", Flag.Bold, 0),
  flag("dim", "Starts dim text.", Flag.Dim, 0),
  flag("regular", "Ends bold and dim.", 0, Flag.Bold | Flag.Dim),
  flag("no-bold", "Ends bold alone.", 0, Flag.Bold),
  flag("no-dim", "Ends dim alone.", 0, Flag.Dim),
  flag("italic", "Starts italic text.", Flag.Italic, 0),
  flag("normal", "Ends italic.", 0, Flag.Italic),
  flag("underline", "Starts underlining.", Flag.Underline, 0),
  flag("no-underline", "Ends underlining.", 0, Flag.Underline),
  flag("strike", "Starts striking through.", Flag.Strike, 0),
  flag("no-strike", "Ends striking through.", 0, Flag.Strike),
  action(
    "cap",
    ["glyph", "bg=", "text="],
    "Draws the glyph in the new background colour on the current background, then sets both colours.",
    (output, args) => transition(output, args, false),
  ),
  action(
    "arrow",
    ["glyph", "bg=", "text="],
    "Draws the glyph in the old background colour on the new background, then sets both colours.",
    (output, args) => transition(output, args, true),
  ),
];
