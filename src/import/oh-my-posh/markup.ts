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

export const withoutTags = (whole: Text): Text =>
  eachPiece(whole, (content) => literal(content.replace(/<[^<>]*>/g, "")));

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
type Open = readonly Colours[];

const changeTo = ({ bg, text }: Colours): Piece[] => [restyle("bg", bg || OFF), restyle("text", text || OFF)];

function opened(tag: string, open: Open, { palette, base, segment }: Surroundings): [Piece[], Open] {
  const [, textWord, bgWord] = /^<([^,]*),?(.*)>$/s.exec(tag) ?? [];
  const next = {
    bg: palette.named(bgWord || "background", segment) || base.bg,
    text: palette.named(textWord || "foreground", segment) || base.text,
  };
  // Oh-my-posh sends no code for a colour that is the segment's own, so that of the tag around stays.
  const changes = changeTo(next).filter(
    (_, i) => next.text === TRANSPARENT || (i === 0 ? next.bg !== base.bg : next.text !== base.text),
  );
  return [changes, same(open.at(-1) ?? false, next) ? open : [...open, next]];
}

function readTag(tag: string, open: Open, around: Surroundings): [Piece[], Open] {
  const [, end, letter] = /^<(\/?)(\w?)>$/.exec(tag) ?? [];
  if (letter === "")
    return end === "" || open.length === 0 ? [[], open] : [changeTo(open.at(-2) ?? around.base), open.slice(0, -1)];
  const style = STYLES[letter];
  if (style === undefined) return opened(tag, open, around);
  if (style === null) around.context.note(`the tag <${letter}> is left out`);
  const ended: Attribute[] = style === null ? [] : style === "bold" || style === "dim" ? ["bold", "dim"] : [style];
  return [end === "" && style !== null ? [restyle(style, "on")] : ended.map((name) => restyle(name, OFF)), open];
}

function walk(whole: Text, entry: Open, around: Surroundings): { pieces: Piece[]; open: Open } {
  const pieces: Piece[] = [];
  let open = entry;
  for (const [at, piece] of whole.entries()) {
    around.context.budget.spend();
    // Where a choice leaves a tag open, what follows is written once for each side.
    const apart = (start: Text, choice: Branch, rest: Text): ReturnType<typeof walk> => {
      const [yes, no] = partsOf(choice).map((side) => walk(decide([...start, ...side, ...rest]), open, around));
      return { pieces: [...pieces, branch(choice.test, yes.pieces, no.pieces)], open: yes.open };
    };
    const next = whole[at + 1];
    if (piece.kind === "text" && /<[\w#:,-]*$/.test(piece.text) && next?.kind === "branch")
      return apart([piece], next, whole.slice(at + 2));
    if (piece.kind === "branch") {
      const [yes, no] = partsOf(piece).map((side) => walk(side, open, around));
      if (!same(yes.open, no.open) && at + 1 < whole.length) return apart([], piece, whole.slice(at + 1));
      pieces.push(branch(piece.test, yes.pieces, no.pieces));
      open = yes.open;
    } else if (piece.kind !== "text") pieces.push(withParts(piece, (body) => walk(body, open, around).pieces));
    else
      for (const [i, part] of piece.text.split(TAG).entries()) {
        const [more, after] = i % 2 === 1 ? readTag(part, open, around) : [literal(part), open];
        pieces.push(...more);
        open = after;
      }
  }
  return { pieces, open };
}

/** A tag that repeats a colour of its segment gets that colour's name, so that it changes with the segment's line. */
function withNamedColours(pieces: readonly Piece[], names: Colours, actual: Colours): Piece[] {
  return pieces.map((piece) => {
    if (piece.kind !== "restyle") return withParts(piece, (part) => withNamedColours(part, names, actual));
    // The colours of the segment before are no colours of its own.
    if ([OFF, TRANSPARENT].includes(piece.value) || piece.value.startsWith("last-segment-")) return piece;
    const layers = piece.attribute === "text" ? (["text", "bg"] as const) : (["bg", "text"] as const);
    const layer = layers.find((each) => actual[each] === piece.value);
    return layer === undefined ? piece : { ...piece, value: names[layer] };
  });
}

/** The text with changes of style in place of its tags. */
export const withTagsRead = (text: Text, around: Surroundings): Piece[] => walk(decide(text), [], around).pieces;

/** For a place that has the base colours already. */
export function marked(whole: Text, around: Surroundings): Statement[] {
  const entry = new Map(UNSTYLED).set("bg", around.base.bg || OFF).set("text", around.base.text || OFF);
  const walked = withTagsRead(whole, around);
  const pieces = around.actual === undefined ? walked : withNamedColours(walked, around.segment, around.actual);
  // Even a space shows that its text is transparent, as that swaps its colours.
  const hasCutOut = holds(
    pieces,
    (piece) => piece.kind === "restyle" && piece.attribute === "text" && piece.value === TRANSPARENT,
  );
  return lower(hasCutOut ? eachPiece(pieces, (content) => [code(content)]) : pieces, entry);
}
