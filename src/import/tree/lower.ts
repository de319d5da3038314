// Turns an outline into statements: neighbours that look alike share a styled block.
import {
  all,
  any,
  branches,
  call,
  colour,
  constantOf,
  type Expression,
  each,
  group,
  type Statement,
  same,
  statements,
  styled,
  when,
  wrapped,
} from "./build";
import { ATTRIBUTES, type Attribute, type Branch, frameOf, LINK, OFF, type Piece } from "./outline";
import { apply, isBlank, type KnownStyle, shows, showsOnBlanks, simplify, UNSTYLED } from "./simplify";

/** `entry` is the style around them. */
export const lower = (pieces: readonly Piece[], entry = UNSTYLED): Statement[] =>
  bodyOf(simplify(pieces, entry), entry);

export function styleCall(attribute: Attribute, value: string): Expression {
  if (attribute === "text" || attribute === "bg") return call(attribute, colour(value));
  return call(value !== OFF ? attribute : attribute === "italic" ? "normal" : `no-${attribute}`);
}

function statementsOf(piece: Piece, style: KnownStyle): Statement[] {
  if (piece.kind === "text") return statements(piece.text.split(/(?<=\n)(?!\n)/));
  if (piece.kind === "code") return statements(piece.code);
  if (piece.kind === "branch") return branchOf(piece, style);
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
    const seen = isBlank(piece) ? last?.styles.filter(([name]) => showsOnBlanks(name)) : last?.styles;
    if (last === undefined || String(seen) !== String(styles)) result.push({ styles, body: [] });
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

function branchOf(piece: Branch, style: KnownStyle): Statement[] {
  const [{ test, yes, no }, frame] = [piece, frameOf(piece)];
  const [subject, item, position] = frame?.args.map(({ value }) => value) ?? [];
  if (frame?.name === LINK) return [wrapped(call("link", subject), bodyOf(yes, style))];
  if (frame !== null) return [each(constantOf(item) as string, subject, bodyOf(yes, style), constantOf(position))];
  const [condition, body] = [any(...test), bodyOf(yes, style)];
  if (no.length === 0 && body.length === 1 && same(body[0], condition)) return [group(body)];
  return branches([condition, body], [true, bodyOf(no, style)]);
}
