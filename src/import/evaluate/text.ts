// Text that is only partly known while translating: typed pieces, facts, and choices between them.

import { Untranslatable } from "../translator";
import {
  all,
  any,
  call,
  concat,
  constantOf,
  type Expression,
  expression,
  firstOf,
  gathered,
  not,
  provided,
  sameText,
  type Test,
  type Value,
} from "../tree/build";
import { same, sizeOf } from "../tree/keys";
import { givenBy, isNeverZero, isNumber } from "../tree/kinds";
import { either, fewerCases, opposite, simplifiedTest } from "../tree/logic";
import { branch, type Code, code, holds, type Loop, type Piece, text, withParts } from "../tree/outline";
import { decide } from "../tree/simplify";

/** Only its typed pieces can hold a format's markup. What a fact gives stays text. */
export type Text = readonly Piece[];

/** In nodes. */
const MAX_SIZE = 40_000;
const MAX_FORMS = 64;

export const literal = (content: string): Text => (content === "" ? [] : [text(content)]);
export const runtimeValue = (value: Expression): Text => [code(value)];
export const fact = (name: string, ...args: readonly Value[]): Text => runtimeValue(call(name, ...args));
export const filledValue = (value: Expression): Text => [{ kind: "code", code: value, isNeverEmpty: true }];
export const opaque = (what: string, details?: unknown): Text => [{ kind: "opaque", what, details }];

/** Unlike other opaque text, it may even be empty. */
export const unknowable = (what: string): Text => opaque(what, null);

export function constant(whole: Text): string | undefined {
  return whole.every((piece) => piece.kind === "text") ? whole.map((piece) => piece.text).join("") : undefined;
}

/** Pieces are shared, so a short program can make text that would take for ever to write out. */
export function checked(whole: Text): Text {
  const length = whole.reduce((sum, piece) => sum + (piece.kind === "text" ? piece.text.length : 0), 0);
  if (sizeOf(whole) > MAX_SIZE || length > MAX_SIZE) throw new Untranslatable("text that takes too many forms");
  return whole;
}

/** What both start with is said once. */
export function ifElse(test: Test, yes: Text, no: Text = []): Text {
  if (typeof test === "boolean") return test ? yes : no;
  let shared = 0;
  while (shared < yes.length && shared < no.length && same(yes[shared], no[shared])) shared++;
  if (shared === yes.length && shared === no.length) return yes;
  const [a, b] = [yes.slice(shared), no.slice(shared)];
  // A fact that shows only where it is not empty needs no test.
  if (b.length === 0 && same(a, runtimeValue(test)) && !isNumber(test)) return yes;
  return checked([...yes.slice(0, shared), a.length === 0 ? branch(opposite(test), b) : branch(test, a, b)]);
}

/** The text of the first case whose test holds. */
export const firstCase = (cases: readonly (readonly [Test, Text])[]): Text =>
  fewerCases(cases).reduceRight<Text>((rest, [test, outcome]) => ifElse(test, outcome, rest), []);

const filledTests = new WeakMap<Piece, Test>();

function isPieceFilled(piece: Piece): Test {
  if (piece.kind === "text") return piece.text !== "";
  if (piece.kind === "branch") return either(any(...piece.test), isFilled(piece.yes), isFilled(piece.no));
  if (piece.kind === "loop") return isFilled(piece.body) === true ? piece.list : loopValue(piece);
  if (piece.kind === "enclosure") return isFilled(piece.body);
  if (piece.kind === "opaque" && piece.details === null) throw new Untranslatable(piece.what);
  if (piece.kind !== "code") return piece.kind === "opaque";
  const value = valueIn(piece);
  if (value === null || piece.isNeverEmpty || !givenBy(value).canBeEmpty) return true;
  // The number 0 is false, and yet prints.
  return isNumber(value) ? not(sameText(value, "")) : value;
}

export function isFilled(whole: Text): Test {
  for (const piece of whole) if (!filledTests.has(piece)) filledTests.set(piece, isPieceFilled(piece));
  return simplifiedTest(any(...whole.map((piece) => filledTests.get(piece) as Test)));
}

/** Null for a piece that holds statements. */
function valueIn({ code: body }: Code): Expression | null {
  return typeof body === "object" && "kind" in body ? (body as Expression) : null;
}

const loopValue = ({ item, position, list, body }: Loop): Expression =>
  call("join", gathered(item, list, asValue(body), position), "");

function pieceValue(piece: Piece): Expression {
  if (piece.kind === "text" || piece.kind === "restyle") return expression(piece.kind === "text" ? piece.text : "");
  if (piece.kind === "loop") return loopValue(piece);
  if (piece.kind === "enclosure") return joinedValue(piece.body);
  if (piece.kind === "branch") {
    const [test, yes, no] = [any(...piece.test), joinedValue(piece.yes), joinedValue(piece.no)];
    return same(test, yes) && !isNumber(yes) && isNeverZero(no) ? firstOf(yes, no) : provided(test, yes, no);
  }
  const value = piece.kind === "code" ? valueIn(piece) : null;
  if (value === null) throw new Untranslatable(piece.kind === "opaque" ? piece.what : "styled text as a value");
  return value;
}

function joinedValue(whole: Text): Expression {
  const parts = whole.map(pieceValue).filter((part) => constantOf(part) !== "");
  return parts.length === 1 ? parts[0] : concat(...parts);
}

/** Its styles are lost. */
export const asValue = (whole: Text): Expression => joinedValue(decide(whole));

/** Changes each typed piece, and with `onData` each fact. */
export function eachPiece(whole: Text, onTyped: (content: string) => Text, onData?: (value: Expression) => Text): Text {
  const changed = (pieces: Text): Text =>
    pieces.flatMap((piece) => {
      if (piece.kind === "text") return decide(onTyped(piece.text));
      if (piece.kind === "branch") return ifElse(any(...piece.test), changed(piece.yes), changed(piece.no));
      if (onData !== undefined && piece.kind === "opaque") throw new Untranslatable(piece.what);
      const value = piece.kind === "code" ? valueIn(piece) : null;
      return value === null || onData === undefined ? [withParts(piece, changed)] : onData(value);
    });
  return changed(decide(whole));
}

/** Without the choices that the `given` tests settle. */
export function pruned(whole: Text, given: readonly Test[]): Text {
  return whole.flatMap((piece) =>
    piece.kind === "branch"
      ? ifElse(simplifiedTest(any(...piece.test), given), pruned(piece.yes, given), pruned(piece.no, given))
      : [piece],
  );
}

/** Calls `use` with each form that the text can take, none of which holds a choice, and joins what it gives. */
export function eachForm<T>(whole: Text, use: (form: Text) => T, join: (test: Test, yes: T, no: T) => T): T {
  let forms = 0;
  const visit = (rest: Text, given: readonly Test[]): T => {
    const at = rest.findIndex(({ kind }) => kind === "branch");
    const piece = rest[at];
    if (piece?.kind !== "branch") {
      if (++forms > MAX_FORMS) throw new Untranslatable("text that takes too many forms");
      return use(rest);
    }
    const test = simplifiedTest(any(...piece.test), given);
    const side = (taken: Text, answer: Test): T => visit(rest.toSpliced(at, 1, ...taken), [...given, answer]);
    if (typeof test === "boolean") return side(test ? piece.yes : piece.no, true);
    return join(test, side(piece.yes, test), side(piece.no, opposite(test)));
  };
  return visit(whole, []);
}

export function formCount(whole: Text): number {
  return whole.reduce((n, piece) => n * (piece.kind === "branch" ? formCount(piece.yes) + formCount(piece.no) : 1), 1);
}

/** Asks the question now of text that is known, and has the script ask it of the rest. */
export function holdsFor(whole: Text, now: (content: string) => boolean, later: (value: Expression) => Test): Test {
  if (formCount(whole) > 8) return later(asValue(whole));
  const ask = (form: Text): Test =>
    constant(form) === undefined ? later(asValue(form)) : now(constant(form) as string);
  return simplifiedTest(eachForm(whole, ask, either));
}

/** Without the typed white space that the pattern finds at its end, or at its start. */
export function trimmed(whole: Text, pattern: RegExp, fromStart = false): Text {
  const turned = <T>(items: readonly T[]): readonly T[] => (fromStart ? items : items.toReversed());
  const trim = (pieces: Text, isCovered: Test): Text => {
    let covered = isCovered;
    const result = turned(pieces).map((piece, i): Text => {
      if (covered === true) return [piece];
      let rest: Text = [piece];
      if (piece.kind === "branch") rest = ifElse(any(...piece.test), trim(piece.yes, covered), trim(piece.no, covered));
      else if (piece.kind === "text") rest = ifElse(covered, rest, literal(piece.text.replace(pattern, "")));
      if (i < pieces.length - 1) covered = simplifiedTest(any(covered, isFilled(rest)));
      return rest;
    });
    return turned(result).flat();
  };
  return trim(whole, false);
}

/** The items with the separator between them. One that turns out empty is left out, if it may vanish. */
export function joinedWith(
  items: readonly Text[],
  separator: Text,
  mayVanish: (at: number) => boolean = () => true,
): Text {
  let isBegun: Test = false;
  return items.flatMap((item, at) => {
    const isThere = constant(item) === undefined && mayVanish(at) ? isFilled(item) : true;
    const before = ifElse(simplifiedTest(all(isBegun, isThere)), separator);
    isBegun = simplifiedTest(any(isBegun, isThere));
    return [...before, ...item];
  });
}

export function known(whole: Text, what: string): string {
  const content = constant(whole);
  if (content === undefined) throw new Untranslatable(`${what} that is only known at the prompt`);
  return content;
}

/** Throws `Untranslatable` if a script could not print it. */
export function printable(whole: Text): Text {
  holds(whole, (piece) => {
    if (piece.kind === "opaque") throw new Untranslatable(piece.what);
    return false;
  });
  return whole;
}
