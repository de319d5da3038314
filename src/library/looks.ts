// The table of icon sets and palettes. A script has at most one of each, and it holds for the whole script.
import nerd from "./icons/nerd.subline" with { type: "text" };
import text from "./icons/text.subline" with { type: "text" };
import catppuccin from "./palettes/catppuccin.subline" with { type: "text" };
import catppuccinLight from "./palettes/catppuccin-light.subline" with { type: "text" };
import dark from "./palettes/dark.subline" with { type: "text" };
import gruvbox from "./palettes/gruvbox.subline" with { type: "text" };
import gruvboxLight from "./palettes/gruvbox-light.subline" with { type: "text" };
import light from "./palettes/light.subline" with { type: "text" };
import nord from "./palettes/nord.subline" with { type: "text" };
import nordLight from "./palettes/nord-light.subline" with { type: "text" };
import tokyoNight from "./palettes/tokyo-night.subline" with { type: "text" };
import tokyoNightLight from "./palettes/tokyo-night-light.subline" with { type: "text" };

/** What `include` can name, besides the segments. */
export const LOOKS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "icons/nerd": nerd,
    "icons/text": text,
    "palettes/catppuccin": catppuccin,
    "palettes/catppuccin-light": catppuccinLight,
    "palettes/gruvbox": gruvbox,
    "palettes/gruvbox-light": gruvboxLight,
    "palettes/nord": nord,
    "palettes/nord-light": nordLight,
    "palettes/tokyo-night": tokyoNight,
    "palettes/tokyo-night-light": tokyoNightLight,
    "palettes/dark": dark,
    "palettes/light": light,
  }),
);
