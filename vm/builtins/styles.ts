// The builtins that set colours and attributes.
import { endOf, startOf } from "../gradients";
import type { Output } from "../output";
import { type Colour, DEFAULT_COLOUR, Flag } from "../style";
import { text, type Value } from "../value";
import { colourOr } from "./colours";
import { action, type Builtin, drawing } from "./declare";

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
  const bg = colourOr(output, args[1], old.bg);
  const before = endOf(old.bg);
  const after = startOf(bg);
  setColours(output, onNewBackground ? before : after, onNewBackground ? after : before);
  output.print(args[0]);
  setColours(output, colourOr(output, args[2], old.text), bg);
}

const SIMPLE: readonly Builtin[] = [
  action("text", ["colour"], "Sets the text colour.", (output, args) => {
    output.restyle().text = colourOr(output, args[0], DEFAULT_COLOUR);
  }),
  action("bg", ["colour"], "Sets the background colour.", (output, args) => {
    output.restyle().bg = colourOr(output, args[0], DEFAULT_COLOUR);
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
  flag("reverse", "Swaps the text and background colours.", Flag.Reverse, 0),
  flag("no-reverse", "Ends the swap.", 0, Flag.Reverse),
  flag("blink", "Starts blinking, in terminals that do.", Flag.Blink, 0),
  flag("no-blink", "Ends blinking.", 0, Flag.Blink),
  flag("hidden", "Starts invisible text, which still takes room.", Flag.Hidden, 0),
  flag("no-hidden", "Ends invisible text.", 0, Flag.Hidden),
  action("reset", [], "Ends every attribute, and sets both colours to the default.", (output) => {
    setColours(output, DEFAULT_COLOUR, DEFAULT_COLOUR);
    output.style.flags = 0;
  }),
];

/** A colour is the text's, unless it follows `on`. Any other word must name a style that takes no argument. */
function setByWords(output: Output, [{ text: words }]: readonly Value[]): void {
  let layer: "text" | "bg" = "text";
  for (const word of words.split(" ")) {
    const style = SIMPLE.find(({ name, parameters }) => name === word && parameters.length === 0);
    if (style !== undefined) style.act?.(output, []);
    else if (word !== "on" && word !== "") output.restyle()[layer] = colourOr(output, text(word), DEFAULT_COLOUR);
    layer = word === "on" ? "bg" : "text";
  }
}

export const STYLES: readonly Builtin[] = [
  ...SIMPLE,
  action(
    "styles",
    ["words"],
    'Sets styles by their names, as in `"bold red on #202020"`. So a `def` can take a whole style as one argument.',
    setByWords,
  ),
  drawing(
    "cap",
    ["glyph", "bg=", "text="],
    "Draws the glyph in the new background colour on the current background, then sets both colours.",
    (output, args) => transition(output, args, false),
  ),
  drawing(
    "arrow",
    ["glyph", "bg=", "text="],
    "Draws the glyph in the old background colour on the new background, then sets both colours.",
    (output, args) => transition(output, args, true),
  ),
];
