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
  statements,
  type Test,
  type Value,
} from "../tree/build";
import { same, sizeOf } from "../tree/keys";
import { givenBy, isNeverZero, isNumber, readsLines } from "../tree/kinds";
import { either, fewerCases, opposite, simplifiedTest } from "../tree/logic";
import { branch, type Code, code, holds, type Loop, type Piece, text, withParts } from "../tree/outline";
import { decide } from "../tree/simplify";

/** A typed piece is text from the config. Only such pieces can hold a format's markup: what a fact gives stays text. */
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

export function constant(pieces: Text): string | undefined {
  return pieces.every((piece) => piece.kind === "text") ? pieces.map((piece) => piece.text).join("") : undefined;
}

/** Throws `Untranslatable` if the text is too large. Pieces are shared, so a short program can make an enormous one. */
export function checked(pieces: Text): Text {
  const length = pieces.reduce((sum, piece) => sum + (piece.kind === "text" ? piece.text.length : 0), 0);
  if (sizeOf(pieces) > MAX_SIZE || length > MAX_SIZE) throw new Untranslatable("text that takes too many forms");
  return pieces;
}

/** A choice between two texts. The pieces that both start with come once, before the choice. */
export function ifElse(test: Test, yes: Text, no: Text = []): Text {
  if (typeof test === "boolean") return test ? yes : no;
  let shared = 0;
  while (shared < yes.length && shared < no.length && same(yes[shared], no[shared])) shared++;
  if (shared === yes.length && shared === no.length) return yes;
  const yesRest = yes.slice(shared);
  const noRest = no.slice(shared);
  // A fact that shows only where it is not empty needs no test.
  if (noRest.length === 0 && same(yesRest, runtimeValue(test)) && !isNumber(test)) return yes;
  const choice = yesRest.length === 0 ? branch(opposite(test), noRest) : branch(test, yesRest, noRest);
  return checked([...yes.slice(0, shared), choice]);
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

export function isFilled(pieces: Text): Test {
  for (const piece of pieces) if (!filledTests.has(piece)) filledTests.set(piece, isPieceFilled(piece));
  return simplifiedTest(any(...pieces.map((piece) => filledTests.get(piece) as Test)));
}

/** Null for a piece that holds statements. */
function valueIn({ code: body }: Code): Expression | null {
  return typeof body === "object" && "kind" in body ? (body as Expression) : null;
}

const loopValue = ({ item, position, list, body }: Loop): Expression =>
  call("join", gathered(item, list, asValue(body), position), "");

function pieceValue(piece: Piece): Expression {
  if (piece.kind === "text") return expression(piece.text);
  if (piece.kind === "restyle") return expression("");
  if (piece.kind === "loop") return loopValue(piece);
  if (piece.kind === "enclosure") return joinedValue(piece.body);
  if (piece.kind === "branch") {
    const test = any(...piece.test);
    const yes = joinedValue(piece.yes);
    const no = joinedValue(piece.no);
    return same(test, yes) && !isNumber(yes) && isNeverZero(no) ? firstOf(yes, no) : provided(test, yes, no);
  }
  const value = piece.kind === "code" ? valueIn(piece) : null;
  if (value === null) throw new Untranslatable(piece.kind === "opaque" ? piece.what : "styled text as a value");
  return value;
}

function joinedValue(pieces: Text): Expression {
  const parts = pieces.map(pieceValue).filter((part) => constantOf(part) !== "");
  return parts.length === 1 ? parts[0] : concat(...parts);
}

/** The text as one expression, without its styles. */
export const asValue = (pieces: Text): Expression => joinedValue(decide(pieces));

/** Changes each typed piece, and with `onFact` each fact. */
export function eachPiece(
  subject: Text,
  onTyped: (content: string) => Text,
  onFact?: (value: Expression) => Text,
): Text {
  const changed = (pieces: Text): Text =>
    pieces.flatMap((piece) => {
      if (piece.kind === "text") return decide(onTyped(piece.text));
      if (piece.kind === "branch") return ifElse(any(...piece.test), changed(piece.yes), changed(piece.no));
      if (onFact !== undefined && piece.kind === "opaque") throw new Untranslatable(piece.what);
      const value = piece.kind === "code" ? valueIn(piece) : null;
      return value === null || onFact === undefined ? [withParts(piece, changed)] : onFact(value);
    });
  return changed(decide(subject));
}

/** The text without the choices that the `assumed` tests settle. */
export function pruned(pieces: Text, assumed: readonly Test[]): Text {
  return pieces.flatMap((piece) =>
    piece.kind === "branch"
      ? ifElse(simplifiedTest(any(...piece.test), assumed), pruned(piece.yes, assumed), pruned(piece.no, assumed))
      : [piece],
  );
}

/** Calls `use` with each form that the text can take, none of which holds a choice, and joins what it gives. */
export function eachForm<T>(subject: Text, use: (form: Text) => T, join: (test: Test, yes: T, no: T) => T): T {
  let forms = 0;
  const visit = (rest: Text, assumed: readonly Test[]): T => {
    const at = rest.findIndex(({ kind }) => kind === "branch");
    const piece = rest[at];
    if (piece?.kind !== "branch") {
      if (++forms > MAX_FORMS) throw new Untranslatable("text that takes too many forms");
      return use(rest);
    }
    const test = simplifiedTest(any(...piece.test), assumed);
    const visitSide = (taken: Text, answer: Test): T => visit(rest.toSpliced(at, 1, ...taken), [...assumed, answer]);
    if (typeof test === "boolean") return visitSide(test ? piece.yes : piece.no, true);
    return join(test, visitSide(piece.yes, test), visitSide(piece.no, opposite(test)));
  };
  return visit(subject, []);
}

export function formCount(pieces: Text): number {
  return pieces.reduce((n, piece) => n * (piece.kind === "branch" ? formCount(piece.yes) + formCount(piece.no) : 1), 1);
}

/** Asks the question now of text that is known, and has the script ask it of the rest. */
export function holdsFor(subject: Text, now: (content: string) => boolean, later: (value: Expression) => Test): Test {
  if (formCount(subject) > 8) return later(asValue(subject));
  const ask = (form: Text): Test => {
    const content = constant(form);
    return content === undefined ? later(asValue(form)) : now(content);
  };
  return simplifiedTest(eachForm(subject, ask, either));
}

export const mayHaveLines = (subject: Text): boolean =>
  holds(subject, (piece) => {
    if (piece.kind !== "code") return piece.kind === "text" && piece.text.includes("\n");
    const value = valueIn(piece);
    const isOneWord = value !== null && givenBy(value).extent === "word";
    return !isOneWord && readsLines(statements(piece.code));
  });

/** The text without the typed white space that the pattern finds at its end, or with `fromStart` at its start. `trimFact` does that to a fact. */
export function trimmed(
  subject: Text,
  pattern: RegExp,
  fromStart = false,
  trimFact = (value: Text): Text => value,
): Text {
  const fromEdge = <T>(items: readonly T[]): readonly T[] => (fromStart ? items : items.toReversed());
  // A piece is covered where something prints between it and the edge, and then it keeps its white space.
  const trim = (pieces: Text, isCovered: Test): Text => {
    let covered = isCovered;
    const result = fromEdge(pieces).map((piece, i): Text => {
      if (covered === true) return [piece];
      let rest: Text = [piece];
      if (piece.kind === "branch") rest = ifElse(any(...piece.test), trim(piece.yes, covered), trim(piece.no, covered));
      else if (piece.kind === "text") rest = ifElse(covered, rest, literal(piece.text.replace(pattern, "")));
      else if (piece.kind === "code") rest = ifElse(covered, rest, trimFact(rest));
      if (i < pieces.length - 1) covered = simplifiedTest(any(covered, isFilled(rest)));
      return rest;
    });
    return fromEdge(result).flat();
  };
  return trim(subject, false);
}

/** The items with the separator between them. One that turns out empty is left out, if it may vanish. */
export function joinedWith(
  items: readonly Text[],
  separator: Text,
  mayVanish: (at: number) => boolean = () => true,
): Text {
  let hasEarlierItem: Test = false;
  return items.flatMap((item, at) => {
    const isShown = constant(item) === undefined && mayVanish(at) ? isFilled(item) : true;
    const before = ifElse(simplifiedTest(all(hasEarlierItem, isShown)), separator);
    hasEarlierItem = simplifiedTest(any(hasEarlierItem, isShown));
    return [...before, ...item];
  });
}

export function known(pieces: Text, what: string): string {
  const content = constant(pieces);
  if (content === undefined) throw new Untranslatable(`${what} that is only known at the prompt`);
  return content;
}

/** Throws `Untranslatable` if a script could not print it. */
export function printable(pieces: Text): Text {
  holds(pieces, (piece) => {
    if (piece.kind === "opaque") throw new Untranslatable(piece.what);
    return false;
  });
  return pieces;
}
