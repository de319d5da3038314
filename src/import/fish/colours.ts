// Reads the arguments of fish's `set_color`.
import { PALETTE } from "../../../vm/style";
import { call, colour, type Expression, type Value } from "../tree/build";

export interface Style {
  readonly text?: string;
  readonly bg?: string;
  readonly attributes: readonly string[];
}

const ATTRIBUTES = new Map(
  Object.entries({
    o: "bold",
    bold: "bold",
    d: "dim",
    dim: "dim",
    i: "italic",
    italics: "italic",
    r: "reverse",
    reverse: "reverse",
    u: "underline",
    underline: "underline",
    s: "strike",
    strikethrough: "strike",
  }),
);

const OTHER_NAMES = new Map(
  Object.entries({
    normal: "default",
    reset: "default",
    brown: "yellow",
    purple: "magenta",
    grey: "white",
    brbrown: "bright-yellow",
    brpurple: "bright-magenta",
    brgrey: "bright-black",
  }),
);

function colourOf(word: string): string | null {
  const name = word.toLowerCase();
  if (/^#?(?:[\da-f]{3}){1,2}$/.test(name)) return name.replace(/^#?/, "#");
  return OTHER_NAMES.get(name) ?? PALETTE.find((known) => known.replace("bright-", "br") === name) ?? null;
}

/** Null if a word is not understood. Of several colours, fish takes the first in hex, where the terminal has those. */
export function styleOf(words: readonly string[]): Style | null {
  const attributes: (string | undefined)[] = [];
  const texts: (string | null)[] = [];
  let bg: string | null | undefined;
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    const background = /^(?:-b|--background=?)(.*)/.exec(word);
    if (background !== null) bg = colourOf(background[1] || (words[++at] ?? ""));
    else if (word.startsWith("--theme=")) continue;
    else if (word.startsWith("--")) attributes.push(ATTRIBUTES.get(word.slice(2)));
    else if (word.startsWith("-")) attributes.push(...[...word.slice(1)].map((letter) => ATTRIBUTES.get(letter)));
    else texts.push(colourOf(word));
  }
  if (bg === null || texts.includes(null) || attributes.includes(undefined)) return null;
  const text = texts.find((each) => each?.startsWith("#")) ?? texts[0] ?? undefined;
  return { text, bg, attributes: attributes as string[] };
}

/** For the head of a block. */
export const styleCalls = ({ text, bg, attributes }: Style): Expression[] => [
  ...attributes.map((name) => call(name)),
  ...(text === undefined ? [] : [call("text", colour(text))]),
  ...(bg === undefined ? [] : [call("bg", colour(bg))]),
];

/** As the one argument that `styles` takes. */
export function styleWords({ text, bg, attributes }: Style): Value {
  if (text !== undefined && bg === undefined && attributes.length === 0) return colour(text);
  return [...attributes, text ?? [], bg === undefined ? [] : ["on", bg]].flat().join(" ");
}
