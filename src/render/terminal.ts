// What the terminal can show, and the nearest colour that it has.
import { startOf } from "../../vm/gradients";
import { type Colour, channelsOf, cubeLevel, DEFAULT_COLOUR, RGB, type Solid } from "../../vm/style";

/** What the terminal can show: nothing but text, bold and the like, the palette, or any colour. */
export type Abilities = "text" | "monochrome" | "palette" | "rgb";

function wantsNoColour(env: (name: string) => string): boolean {
  const wish = env("NO_COLOR");
  // Many rc files give that name to the code that ends a colour. And a PS1 that bash has coloured is kept as it was.
  return wish !== "" && !/\x1b|\\(?:e|033|x1b)|%[{f]/i.test(wish) && env("SUBLINE_PS1_DEFINITIONS") === "";
}

export function abilitiesOf(env: (name: string) => string): Abilities {
  const term = env("TERM");
  if (term === "dumb") return "text";
  if (wantsNoColour(env)) return "monochrome";
  // GNU screen passes on the word of the terminal around it, but before version 5 lacks those colours.
  const isInScreen = term.startsWith("screen") && env("TMUX") === "" && env("STY") !== "";
  const declared = isInScreen ? "" : env("COLORTERM");
  if (declared === "truecolor" || declared === "24bit") return "rgb";
  const isLimited =
    term === "linux" ||
    term.startsWith("rxvt") ||
    (term.startsWith("screen") && env("TMUX") === "") ||
    env("TERM_PROGRAM") === "Apple_Terminal";
  return isLimited ? "palette" : "rgb";
}

/** A gradient that has not been spread over its text shows its first colour. */
export function colourFor(colour: Colour, abilities: Abilities): Solid {
  const solid = startOf(colour);
  if (abilities === "rgb") return solid;
  if (abilities !== "palette") return DEFAULT_COLOUR;
  return solid >= RGB ? nearestInPalette(solid) : solid;
}

function cubeStep(level: number): number {
  if (level < 48) return 0;
  return level < 115 ? 1 : Math.floor((level - 35) / 40);
}

/** The first 16 entries differ between terminals, so only the colour cube and the greys count. */
function nearestInPalette(colour: Solid): Solid {
  const channels = channelsOf(colour);
  const distance = (to: (level: number) => number): number =>
    channels.reduce((sum, level) => sum + (level - to(level)) ** 2, 0);
  const mean = (channels[0] + channels[1] + channels[2]) / 3;
  const grey = Math.max(0, Math.min(23, Math.round((mean - 8) / 10)));
  if (distance(() => 8 + grey * 10) < distance((level) => cubeLevel(cubeStep(level)))) return 232 + grey;
  return 16 + 36 * cubeStep(channels[0]) + 6 * cubeStep(channels[1]) + cubeStep(channels[2]);
}

/** Whether a narrower window pushes the top of a full-width prompt up. Some terminals cut lines, and some clear it. */
export function reflowsOnResize(env: (name: string) => string): boolean {
  return (
    env("TMUX") !== "" || (env("XTERM_VERSION") === "" && !/^(?:linux$|dumb$|st|foot)|kitty|ghostty/.test(env("TERM")))
  );
}
