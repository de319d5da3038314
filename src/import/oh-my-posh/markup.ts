// Reads the tags in a segment's text, such as `<red,blue>` and `<b>`, as changes of style.

import { eachPiece, literal, type Text } from "../evaluate/text";
import type { Statement } from "../tree/build";
import { same } from "../tree/keys";
import { lower } from "../tree/lower";
import {
  type Attribute,
  type Branch,
  branch,
  code,
  holds,
  OFF,
  type Piece,
  partsOf,
  restyle,
  withParts,
} from "../tree/outline";
import { decide, UNSTYLED } from "../tree/simplify";
import { type Colours, type Palette, TRANSPARENT } from "./colours";
import type { Context } from "./template/run";

const TAG = /(<[^<>]*>)/;
/** By a tag's letter. Null for overline and blinking, which subline lacks. */
const STYLES: Readonly<Record<string, Attribute | null | undefined>> = {
  b: "bold",
  u: "underline",
  i: "italic",
  s: "strike",
  d: "dim",
  r: "reverse",
  o: null,
  f: null,
};

export const withoutTags = (text: Text): Text =>
  eachPiece(text, (content) => literal(content.replace(/<[^<>]*>/g, "")));

export interface Surroundings {
  readonly palette: Palette;
  /** The colours before the first tag. */
  readonly base: Colours;
  /** What a tag gets for a colour that it leaves out. */
  readonly segment: Colours;
  /** What the names in `segment` stand for, if they are names. */
  readonly actual?: Colours;
  readonly context: Context;
}

/** The colours of the tags that are open, the latest last. */
type OpenTags = readonly Colours[];

const changeTo = ({ bg, text }: Colours): Piece[] => [restyle("bg", bg || OFF), restyle("text", text || OFF)];

function readColourTag(tag: string, open: OpenTags, { palette, base, segment }: Surroundings): [Piece[], OpenTags] {
  const [, textWord, bgWord] = /^<([^,]*),?(.*)>$/s.exec(tag) ?? [];
  const next = {
    bg: palette.inTag(bgWord || "background", segment) || base.bg,
    text: palette.inTag(textWord || "foreground", segment) || base.text,
  };
  // Oh-my-posh sends no code for a colour that is the segment's own, so the enclosing tag's colour stays.
  const isCutOut = next.text === TRANSPARENT;
  const changes = (["bg", "text"] as const)
    .filter((layer) => isCutOut || next[layer] !== base[layer])
    .map((layer) => restyle(layer, next[layer] || OFF));
  return [changes, same(open.at(-1) ?? false, next) ? open : [...open, next]];
}

function readTag(tag: string, open: OpenTags, around: Surroundings): [Piece[], OpenTags] {
  const [, slash, letter] = /^<(\/?)(\w?)>$/.exec(tag) ?? [];
  if (letter === "") {
    if (slash === "" || open.length === 0) return [[], open];
    return [changeTo(open.at(-2) ?? around.base), open.slice(0, -1)];
  }
  const style = STYLES[letter];
  if (style === undefined) return readColourTag(tag, open, around);
  if (style === null) {
    around.context.note(`the tag <${letter}> is left out`);
    return [[], open];
  }
  if (slash === "") return [[restyle(style, "on")], open];
  // A terminal has one code that ends both bold and dim.
  const ended: Attribute[] = style === "bold" || style === "dim" ? ["bold", "dim"] : [style];
  return [ended.map((name) => restyle(name, OFF)), open];
}

function walk(text: Text, entry: OpenTags, around: Surroundings): { pieces: Piece[]; open: OpenTags } {
  const pieces: Piece[] = [];
  let open = entry;
  for (const [at, piece] of text.entries()) {
    around.context.budget.spend();
    // Where a choice leaves a tag open, what follows is written once for each side.
    const walkEachSide = (start: Text, choice: Branch, rest: Text): ReturnType<typeof walk> => {
      const [yes, no] = partsOf(choice).map((side) => walk(decide([...start, ...side, ...rest]), open, around));
      return { pieces: [...pieces, branch(choice.test, yes.pieces, no.pieces)], open: yes.open };
    };
    const next = text[at + 1];
    if (piece.kind === "text" && /<[\w#:,-]*$/.test(piece.text) && next?.kind === "branch")
      return walkEachSide([piece], next, text.slice(at + 2));
    if (piece.kind === "branch") {
      const [yes, no] = partsOf(piece).map((side) => walk(side, open, around));
      if (!same(yes.open, no.open) && at + 1 < text.length) return walkEachSide([], piece, text.slice(at + 1));
      pieces.push(branch(piece.test, yes.pieces, no.pieces));
      open = yes.open;
    } else if (piece.kind !== "text") pieces.push(withParts(piece, (body) => walk(body, open, around).pieces));
    else
      for (const [i, part] of piece.text.split(TAG).entries()) {
        const isTag = i % 2 === 1;
        const [partPieces, openAfter] = isTag ? readTag(part, open, around) : [literal(part), open];
        pieces.push(...partPieces);
        open = openAfter;
      }
  }
  return { pieces, open };
}

/** A tag that repeats a colour of its segment gets that colour's name, so that it changes with the segment's line. */
function withNamedColours(pieces: readonly Piece[], names: Colours, actual: Colours): Piece[] {
  return pieces.map((piece) => {
    if (piece.kind !== "restyle") return withParts(piece, (part) => withNamedColours(part, names, actual));
    // These mean something else on a segment's line than in its contents.
    if ([OFF, TRANSPARENT].includes(piece.value) || piece.value.startsWith("last-segment-")) return piece;
    const layers = piece.attribute === "text" ? (["text", "bg"] as const) : (["bg", "text"] as const);
    const layer = layers.find((each) => actual[each] === piece.value);
    return layer === undefined ? piece : { ...piece, value: names[layer] };
  });
}

/** The text with changes of style in place of its tags. */
export const withTagsRead = (text: Text, around: Surroundings): Piece[] => walk(decide(text), [], around).pieces;

/** Text with tags as statements, for a place in the script that has the base colours already. */
export function statementsOf(text: Text, around: Surroundings): Statement[] {
  const entry = new Map(UNSTYLED).set("bg", around.base.bg || OFF).set("text", around.base.text || OFF);
  const walked = withTagsRead(text, around);
  const pieces = around.actual === undefined ? walked : withNamedColours(walked, around.segment, around.actual);
  // Even a space shows that its text is transparent, as that swaps its colours.
  const hasCutOut = holds(
    pieces,
    (piece) => piece.kind === "restyle" && piece.attribute === "text" && piece.value === TRANSPARENT,
  );
  return lower(hasCutOut ? eachPiece(pieces, (content) => [code(content)]) : pieces, entry);
}
