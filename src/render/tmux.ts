// Renders for tmux's status line.
import { type Colour, DEFAULT_COLOUR, PLAIN, RGB, type Style } from "../../vm/style";
import type { Run } from "./runs";
import { type Abilities, colourFor } from "./terminal";

/** In the order of the bits of `Flag`. */
const FLAG_NAMES = ["bold", "dim", "italics", "underscore", "strikethrough"];

const colourName = (colour: Colour): string => (colour >= RGB ? `#${colour.toString(16).slice(1)}` : `colour${colour}`);

function directive(style: Style, abilities: Abilities): string {
  const text = colourFor(style.text, abilities);
  const bg = colourFor(style.bg, abilities);
  const words = ["default", ...FLAG_NAMES.filter((_, bit) => abilities !== "text" && (style.flags & (1 << bit)) !== 0)];
  if (text !== DEFAULT_COLOUR) words.push(`fg=${colourName(text)}`);
  if (bg !== DEFAULT_COLOUR) words.push(`bg=${colourName(bg)}`);
  return `#[${words.join(",")}]`;
}

/** A status line is one line, and takes no escape codes. */
export function renderTmux(runs: readonly Run[], abilities: Abilities): string {
  const plain = directive(PLAIN, abilities);
  let current = plain;
  let output = "";
  for (const run of runs) {
    if (run.kind !== "text") continue;
    const wanted = directive(run.style, abilities);
    // tmux reads the hashes before a bracket together, so a hash of the text must not touch a directive.
    if (wanted !== current) output += (output.endsWith("#") ? "\u200b" : "") + wanted;
    current = wanted;
    output += run.text.replaceAll("#", "##").replaceAll("\n", " ");
  }
  return current === plain ? output : output + (output.endsWith("#") ? "\u200b" : "") + plain;
}
