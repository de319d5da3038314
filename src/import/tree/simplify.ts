// Turns an outline into one with subline's rule, that a branch restores the style, and drops all that has no effect.
import { all, any, not, type Test } from "./build";
import { keyOf, same } from "./keys";
import { simplifiedTest } from "./logic";
import {
  ATTRIBUTES,
  type Attribute,
  type Branch,
  OFF,
  type Piece,
  partsOf,
  type Restyle,
  styleWithin,
  withParts,
} from "./outline";

/** An attribute is missing where its value depends on a test. */
export type KnownStyle = ReadonlyMap<Attribute, string>;
export const UNSTYLED: KnownStyle = new Map(ATTRIBUTES.map((attribute) => [attribute, OFF]));

export function simplify(pieces: readonly Piece[], entry: KnownStyle): Piece[] {
  const scoped = repeatLastingStyles(decide(pieces));
  return joinRestyles(dropUnseen(dropRedundant(dropUnseen(scoped), entry)));
}

/** Settles the tests whose answer is known, and joins neighbouring text. */
export function decide(pieces: readonly Piece[], known = new Map<string, boolean>()): Piece[] {
  const result: Piece[] = [];
  const decided = (piece: Piece): Piece[] =>
    piece.kind === "branch" ? decideBranch(piece, known) : [withParts(piece, (body) => decide(body, known))];
  for (const piece of pieces.flatMap(decided)) {
    const last = result.at(-1);
    if (piece.kind !== "text") result.push(piece);
    else if (last?.kind === "text") result[result.length - 1] = { kind: "text", text: last.text + piece.text };
    else if (piece.text !== "") result.push(piece);
  }
  return result;
}

function decideBranch(piece: Branch, known: Map<string, boolean>): Piece[] {
  const test = piece.test.filter((option) => known.get(keyOf(option)) !== false);
  const condition = any(...test);
  if (typeof condition === "boolean") return decide(condition ? piece.yes : piece.no, known);
  if ([condition, ...test].some((option) => known.get(keyOf(option)))) return decide(piece.yes, known);
  const decideAssuming = (tests: readonly Test[], answer: boolean, side: readonly Piece[]): Piece[] => {
    const newKeys = tests.map(keyOf).filter((key) => !known.has(key));
    for (const key of newKeys) known.set(key, answer);
    const decided = decide(side, known);
    for (const key of newKeys) known.delete(key);
    return decided;
  };
  const yes = decideAssuming([condition], true, piece.yes);
  const no = decideAssuming(test, false, piece.no);
  const impliesTest = (inner: Piece): boolean =>
    inner.kind === "branch" &&
    inner.no.length === 0 &&
    (isAmong(inner.test, test) || simplifiedTest(condition, [any(...inner.test)]) === true);
  if (no.length === 0 ? yes.every(impliesTest) : same(yes, no)) return yes;
  return [{ kind: "branch", test, yes, no }];
}

const isAmong = (some: readonly Test[], all: readonly Test[]): boolean =>
  some.every((test) => all.some((other) => same(test, other)));

const isRestyle = (piece: Piece): piece is Restyle => piece.kind === "restyle";

/** Says again after each branch, under its test, what it did to the style. */
function repeatLastingStyles(pieces: readonly Piece[]): Piece[] {
  return pieces.flatMap((piece): Piece[] => {
    if (piece.kind !== "branch") return [withParts(piece, repeatLastingStyles)];
    const yes = repeatLastingStyles(piece.yes);
    const no = repeatLastingStyles(piece.no);
    const test = any(...piece.test);
    const lasting = ATTRIBUTES.flatMap((attribute) => {
      const ifSo = finalChanges(yes, attribute);
      const ifNot = finalChanges(no, attribute);
      if (same(ifSo, ifNot)) return ifSo;
      const under = (condition: Test, changes: Restyle[]): Restyle[] =>
        changes.map((change) => ({ ...change, when: [condition, ...change.when] }));
      return [...under(test, ifSo), ...under(not(test), ifNot)];
    });
    return [{ ...piece, yes, no }, ...lasting];
  });
}

/** The changes that decide the attribute's final value. */
function finalChanges(pieces: readonly Piece[], attribute: Attribute): Restyle[] {
  const changes = pieces.filter(isRestyle).filter((change) => change.attribute === attribute);
  const lastCertain = changes.findLastIndex((change) => change.when.length === 0);
  return changes.slice(Math.max(0, lastCertain));
}

export const showsOnBlanks = (attribute: Attribute): boolean =>
  ["bg", "underline", "strike", "reverse"].includes(attribute);
export const isBlank = (piece: Piece): boolean => piece.kind === "text" && /^[ \n]*$/.test(piece.text);

/** Whether the look of the piece depends on the attribute as it was before the piece. */
export function shows(piece: Piece, attribute: Attribute): boolean {
  if (piece.kind === "restyle") return false;
  if (partsOf(piece).length === 0) return !isBlank(piece) || showsOnBlanks(attribute);
  return partsOf(piece).some((body) => {
    for (const inner of body) {
      if (shows(inner, attribute)) return true;
      if (isRestyle(inner) && inner.attribute === attribute && inner.when.length === 0) return false;
    }
    return false;
  });
}

/** Looking further ahead would make a long format slow, and gain little. */
const LOOK_AHEAD = 16;

/** Drops changes that are undone before anything shows them, and branches that are left empty. */
function dropUnseen(pieces: readonly Piece[]): Piece[] {
  // For each attribute, the conditions of the changes ahead. The end of the block undoes everything.
  const ahead = new Map(ATTRIBUTES.map((attribute): [Attribute, (readonly Test[])[]] => [attribute, [[]]]));
  const kept: Piece[] = [];
  for (const original of pieces.toReversed()) {
    const piece = withParts(original, dropUnseen);
    if (piece.kind === "branch" && piece.yes.length + piece.no.length === 0) continue;
    if (piece.kind === "restyle") {
      const later = ahead.get(piece.attribute) ?? [];
      if (later.some((conditions) => isAmong(conditions, piece.when))) continue;
      ahead.set(piece.attribute, [piece.when, ...later.slice(0, LOOK_AHEAD)]);
    } else {
      for (const attribute of ATTRIBUTES) if (shows(piece, attribute)) ahead.delete(attribute);
    }
    kept.push(piece);
  }
  return kept.reverse();
}

export function apply(style: Map<Attribute, string>, { attribute, value, when }: Restyle): void {
  if (when.length === 0) style.set(attribute, value);
  else if (style.get(attribute) !== value) style.delete(attribute);
}

/** Drops changes to the value that holds already. */
function dropRedundant(pieces: readonly Piece[], entry: KnownStyle): Piece[] {
  const style = new Map(entry);
  return pieces.flatMap((piece): Piece[] => {
    if (piece.kind !== "restyle") return [withParts(piece, (part) => dropRedundant(part, styleWithin(piece, style)))];
    if (style.get(piece.attribute) === piece.value) return [];
    apply(style, piece);
    return [piece];
  });
}

/** Neighbours that make the same change, each under its own tests, become one. */
function joinRestyles(pieces: readonly Piece[]): Piece[] {
  const result: Piece[] = [];
  for (const piece of pieces) {
    const last = result.at(-1);
    const areRestyles = last !== undefined && isRestyle(last) && isRestyle(piece);
    if (areRestyles && last.attribute === piece.attribute && last.value === piece.value) {
      const test = simplifiedTest(any(all(...last.when), all(...piece.when)));
      result[result.length - 1] = { ...piece, when: test === true ? [] : [test] };
    } else result.push(withParts(piece, joinRestyles));
  }
  return result;
}
