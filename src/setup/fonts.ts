// The kinds of font that the wizard tells apart, and which of them a theme needs.
import { THEMES } from "../library";

/** Each font has the glyphs of those after it. `NERD` and the rest are indexes into this list. */
export const FONTS = [
  { name: "Nerd Font", sample: "\uf07c \ue0b6\x1b[7m \x1b[0m\ue0b4", seen: "a folder and a round pill" },
  { name: "Powerline", sample: "\ue0a0 \x1b[7m  \x1b[0m\ue0b0", seen: "a branch and a solid arrow" },
  { name: "Unicode", sample: "❯ ✗ ↑", seen: "an angle, a cross and an arrow" },
  { name: "ASCII", sample: "> x ^", seen: "plain characters" },
];
export const NERD = 0;
export const POWERLINE = 1;
export const UNICODE = 2;
export const ASCII = 3;

/** The plainest font that can draw the theme. Its icons do not count, as it can do without them. */
export function fontFor(theme: string): number {
  const text = THEMES.get(theme) as string;
  if (/\\ue0b[4-9a-f]/.test(text)) return NERD;
  if (/segment\(|\\ue0a/.test(text)) return POWERLINE;
  return theme === "ascii" ? ASCII : UNICODE;
}
