// The builtins that arrange a prompt: groups, segments, fills and parts.
import { shrunk } from "../fit";
import { ABSENT, integer, Trust, text, Value } from "../value";
import { action, type Builtin, wrapper } from "./declare";
import { colourOr } from "./styles";

function part(name: string, help: string): Builtin {
  return wrapper(name, [], help, "block", null);
}

const MAX_NOTICES = 4;

const glyphOr = (value: Value, current: string): string => (value === ABSENT ? current : value.text);

export const LAYOUT: readonly Builtin[] = [
  wrapper(
    "group",
    [],
    "Prints only if it holds data: a true value that is not a literal, or a nested group that printed.",
    "group",
    null,
  ),
  wrapper(
    "segment",
    ["bg=", "text="],
    "A coloured group. Separators are drawn between the segments that print, and after the last.",
    "group",
    (output, args) => {
      const style = output.restyle();
      const outside = style.segment?.outside ?? style.bg;
      style.bg = colourOr(output, args[0], style.bg);
      style.text = colourOr(output, args[1], style.text);
      style.segment = { bg: style.bg, text: style.text, outside };
    },
  ),
  action(
    "separators",
    [
      "left=",
      "right=",
      "thin-left=",
      "thin-right=",
      "open=",
      "close=",
      "thin-text=",
      "left-end=",
      "right-start=",
      "thin-leads=",
    ],
    "Chooses the glyphs for segments. Thin ones go between equal backgrounds, in the colour `thin-text` or that of the text before, or with `thin-leads` after; open starts a left run, close ends a right one. Their other ends have `left` and `right`, unless the last two are given.",
    (output, args) => {
      const old = output.style.separators;
      output.restyle().separators = {
        left: glyphOr(args[0], old.left),
        right: glyphOr(args[1], old.right),
        thinLeft: glyphOr(args[2], old.thinLeft),
        thinRight: glyphOr(args[3], old.thinRight),
        open: glyphOr(args[4], old.open),
        close: glyphOr(args[5], old.close),
        leftEnd: args[7] === ABSENT ? old.leftEnd : args[7].text,
        rightStart: args[8] === ABSENT ? old.rightStart : args[8].text,
        thinLeads: args[9] === ABSENT ? old.thinLeads : args[9].truth,
        thinText: args[6] === ABSENT ? old.thinText : colourOr(output, args[6], 0),
      };
    },
  ),
  action("fill", ["glyph"], "Repeats the glyph to take up the rest of the line.", (output, args) => {
    output.print(new Value(args[0].text, Trust.Name, args[0].truth, args[0].literal), "exact");
  }),
  action(
    "even-fill",
    ["glyph"],
    "Like `fill`, but as starship fills: all on a line are equally long, and an emoji is as wide as its widest part.",
    (output, args) => output.print(new Value(args[0].text, Trust.Name, args[0].truth, args[0].literal), "even"),
  ),
  wrapper(
    "optional",
    ["rank"],
    "Is left out if its line does not fit the window. The lowest rank goes first, and of equal ones the last.",
    "block",
    (output, args) => void output.makeFlexible(Number(args[0].text) || 0),
  ),
  wrapper("instead", [], "Prints only if the `optional` block before it was left out.", "block", (output) =>
    output.replaceLeftOut(),
  ),
  action(
    "shrink",
    ["path", "rank=", "cut="],
    "Prints the path, shortened if its line does not fit: to initials, then from `cut` on. Without a rank, it gives way last.",
    (output, [path, rank, cut]) => {
      output.enter();
      const columns = output.makeFlexible(rank === ABSENT ? Number.POSITIVE_INFINITY : Number(rank.text) || 0);
      output.print(columns === 0 ? path : shrunk(path, columns, cut === ABSENT ? text("…") : cut));
      output.leave(false, false);
    },
  ),
  action(
    "reserve",
    ["columns", "right="],
    "Makes its line fit only if that many columns stay free, as for typing. With `right`, the right prompt must fit too.",
    (output, [columns, right]) => {
      output.reserve(Math.max(0, integer(columns)));
      output.keepsRight ||= right.truth;
    },
  ),
  wrapper("link", ["url"], "Makes its text a hyperlink, in terminals that have them.", "block", (output, args) => {
    output.restyle().link = args[0].text;
  }),
  action(
    "notify",
    ["message", "title="],
    "Sends a desktop notification through the terminal, once for the prompt that reaches it. It prints nothing.",
    (output, [message, title]) => {
      if (message.text !== "" && output.notices.size < MAX_NOTICES) output.notices.set(message.text, title.text);
    },
  ),
  part("right", "The prompt at the right edge of the input line. Top level only."),
  part("continuation", "The prompt for the further lines of a command. Top level only."),
  part("title", "The terminal's title. Top level only."),
  part("transient", "What a finished prompt collapses to. Top level only."),
];
