// The table of icon sets and palettes. A script has at most one of each, and it holds for the whole script.
import nerd from "./icons/nerd.subline" with { type: "text" };
import text from "./icons/text.subline" with { type: "text" };
import catppuccin from "./palettes/catppuccin.subline" with { type: "text" };
import catppuccinLight from "./palettes/catppuccin-light.subline" with { type: "text" };
import dark from "./palettes/dark.subline" with { type: "text" };
import dracula from "./palettes/dracula.subline" with { type: "text" };
import draculaLight from "./palettes/dracula-light.subline" with { type: "text" };
import gruvbox from "./palettes/gruvbox.subline" with { type: "text" };
import gruvboxLight from "./palettes/gruvbox-light.subline" with { type: "text" };
import light from "./palettes/light.subline" with { type: "text" };
import nord from "./palettes/nord.subline" with { type: "text" };
import nordLight from "./palettes/nord-light.subline" with { type: "text" };
import rosePine from "./palettes/rose-pine.subline" with { type: "text" };
import rosePineLight from "./palettes/rose-pine-light.subline" with { type: "text" };
import solarized from "./palettes/solarized.subline" with { type: "text" };
import solarizedLight from "./palettes/solarized-light.subline" with { type: "text" };
import tokyoNight from "./palettes/tokyo-night.subline" with { type: "text" };
import tokyoNightLight from "./palettes/tokyo-night-light.subline" with { type: "text" };

/** Each has a dark side and a light one. */
const FAMILIES = {
  catppuccin: [catppuccin, catppuccinLight],
  dracula: [dracula, draculaLight],
  gruvbox: [gruvbox, gruvboxLight],
  nord: [nord, nordLight],
  "rose-pine": [rosePine, rosePineLight],
  solarized: [solarized, solarizedLight],
  "tokyo-night": [tokyoNight, tokyoNightLight],
};

/** The palette that takes each colour from the side that suits the terminal. */
function following(darkSide: string, lightSide: string): string {
  const light = new Map([...lightSide.matchAll(/^let (\S+) = (.*)/gm)].map(([, name, colour]) => [name, colour]));
  return darkSide
    .replace(/,.*/, ", light or dark as your terminal is.")
    .replace(/^let (\S+) = (.*)/gm, (_, name, colour) => `let ${name} = if is-light ${light.get(name)} else ${colour}`);
}

/** What `include` can name, besides the segments. */
export const LOOKS: ReadonlyMap<string, string> = new Map([
  ["icons/nerd", nerd],
  ["icons/text", text],
  ...Object.entries(FAMILIES).flatMap(([name, [darkSide, lightSide]]): [string, string][] => [
    [`palettes/${name}-auto`, following(darkSide, lightSide)],
    [`palettes/${name}`, darkSide],
    [`palettes/${name}-light`, lightSide],
  ]),
  ["palettes/auto", following(dark, light)],
  ["palettes/dark", dark],
  ["palettes/light", light],
]);
