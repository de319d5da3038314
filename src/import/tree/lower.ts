// Turns an outline into statements: neighbours that look alike share a styled block.

import type { Block } from "../../compiler/syntax";
import { Untranslatable } from "../translator";
import {
  all,
  any,
  branches,
  call,
  colour,
  constantOf,
  type Expression,
  each,
  firstOf,
  group,
  type Statement,
  statements,
  styled,
  type Test,
  when,
  wrapped,
} from "./build";
import { same } from "./keys";
import { isNeverZero } from "./kinds";
import { either, opposite, simplifiedTest } from "./logic";
import { ATTRIBUTES, type Attribute, type Branch, hasStyles, OFF, type Piece, styleWithin } from "./outline";
import { apply, isBlank, type KnownStyle, shows, showsOnBlanks, simplify, UNSTYLED } from "./simplify";

/** `entry` is the style around the pieces. Throws `Untranslatable`. */
export const lower = (pieces: readonly Piece[], entry = UNSTYLED): Statement[] =>
  bodyOf(simplify(pieces, entry), entry);

export function styleCall(attribute: Attribute, value: string): Expression {
  if (attribute === "text" || attribute === "bg") return call(attribute, colour(value));
  if (value !== OFF) return call(attribute);
  return call(attribute === "italic" ? "normal" : `no-${attribute}`);
}

function statementsOf(piece: Piece, style: KnownStyle): Statement[] {
  if (piece.kind === "text") return statements(piece.text.split(/(?<=\n)(?!\n)/));
  if (piece.kind === "code") return statements(piece.code);
  if (piece.kind === "branch") return branchOf(piece, style);
  if (piece.kind === "loop") return [each(piece.item, piece.list, bodyOf(piece.body, style), piece.position)];
  if (piece.kind === "enclosure") {
    const body = bodyOf(piece.body, styleWithin(piece, style));
    return [wrapped(piece.head, piece.head.name === "segment" ? withGaps(body) : body)];
  }
  if (piece.kind === "opaque") throw new Untranslatable(piece.what);
  return when(all(...piece.when), styleCall(piece.attribute, piece.value));
}

/** Neighbours that look alike, with the styles that set them apart from their surroundings. */
interface Stretch {
  readonly styles: readonly (readonly [Attribute, string])[];
  readonly body: Statement[];
}

function stretches(pieces: readonly Piece[], entry: KnownStyle): Stretch[] {
  const wanted = new Map(entry);
  const result: Stretch[] = [];
  for (const piece of pieces) {
    if (piece.kind === "restyle") {
      apply(wanted, piece);
      continue;
    }
    const styles = ATTRIBUTES.filter((name) => wanted.get(name) !== entry.get(name) && shows(piece, name)).map(
      (name) => [name, wanted.get(name) as string] as const,
    );
    const last = result.at(-1);
    const visibleStyles = isBlank(piece) ? last?.styles.filter(([name]) => showsOnBlanks(name)) : last?.styles;
    if (last === undefined || String(visibleStyles) !== String(styles)) result.push({ styles, body: [] });
    const stretch = result[result.length - 1];
    stretch.body.push(...statementsOf(piece, new Map([...entry, ...stretch.styles])));
  }
  return result;
}

function bodyOf(pieces: readonly Piece[], entry: KnownStyle): Statement[] {
  if (!pieces.some((piece) => piece.kind === "restyle" && piece.when.length > 0)) {
    return stretches(pieces, entry).flatMap(({ styles, body }) =>
      styled(
        styles.map(([name, value]) => styleCall(name, value)),
        body,
      ),
    );
  }
  const style = new Map(entry);
  return pieces.flatMap((piece) => {
    if (piece.kind === "restyle") apply(style, piece);
    return statementsOf(piece, style);
  });
}

const soleBlock = (body: readonly Statement[]): Block | null =>
  body.length === 1 && body[0].kind === "block" ? body[0] : null;

function branchOf({ test, yes, no }: Branch, style: KnownStyle): Statement[] {
  const [inner] = yes;
  if (no.length === 0 && yes.length === 1 && inner.kind === "branch" && inner.no.length === 0)
    return branchOf({ ...inner, test: [all(any(...test), any(...inner.test))] }, style);
  const condition = any(...test);
  const body = bodyOf(yes, style);
  if (no.length === 0 && body.length === 1 && same(body[0], condition)) return [group(body)];
  const otherwise = bodyOf(no, style);
  const isFirstTrue = body.length === 1 && otherwise.length === 1 && same(body[0], condition) && !hasStyles(no);
  if (isFirstTrue && ["call", "string"].includes(otherwise[0].kind) && isNeverZero(otherwise[0] as Expression))
    return [firstOf(condition as Expression, otherwise[0] as Expression)];
  const yesBlock = soleBlock(body);
  const noBlock = soleBlock(otherwise);
  if (yesBlock && noBlock && same(yesBlock.styles, noBlock.styles))
    return styled(yesBlock.styles, when(condition, yesBlock.body, noBlock.body));
  return branches([condition, body], [true, otherwise]);
}

/** Where every other statement is a space that shows just between its neighbours, those become gaps. */
function withGaps(body: Statement[]): Statement[] {
  const arms = body.map((tree) =>
    tree.kind === "if" && !tree.otherwise && !tree.branches[1] ? tree.branches[0] : null,
  );
  const isTyped = (tree: Statement): boolean => (tree.kind === "block" ? tree.body.some(isTyped) : !!constantOf(tree));
  let hasEarlierText: Test = false;
  for (const [at, arm] of arms.entries()) {
    if (arm === null || !isTyped(arm.body)) return body;
    const between = all(hasEarlierText, arms[at + 1]?.test ?? false);
    if (at % 2 === 0) hasEarlierText = any(hasEarlierText, arm.test);
    else if (constantOf(arm.body) !== " " || simplifiedTest(either(arm.test, between, opposite(between))) !== true)
      return body;
  }
  return body.map((tree, at) => (at % 2 === 0 ? tree : call("gap")));
}
