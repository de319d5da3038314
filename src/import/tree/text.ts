// Text that is only partly known while translating: typed pieces, facts, and choices between them.
import type { Call } from "../../compiler/syntax";
import {
  all,
  any,
  call,
  concat,
  constantOf,
  type Expression,
  expression,
  gathered,
  keyOf,
  provided,
  same,
  type Test,
  type Value,
} from "./build";
import { either, fewerCases, opposite, shortened } from "./logic";
import { type Branch, branch, code, frameOf, isFrame, LINK, type Piece, text } from "./outline";
import { decide } from "./simplify";

/** Only its typed pieces can hold a format's markup. What a fact gives stays text. */
export type Text = readonly Piece[];

/** The source does something that a script cannot. The message names it. */
export class Untranslatable extends Error {}

const MAX_SIZE = 20_000;
const MAX_CASES = 64;
const NUMBERS = new Set(
  `add sub mul div mod min max floor round length width count exit-code duration jobs columns git-staged git-modified
  git-untracked git-conflicts git-count git-ahead git-behind git-stashes git-step git-steps git-time git-deleted git-added
  git-renamed`.split(/\s+/),
);

/** Facts that are never empty. */
const FILLED = new Set(["dir", "cwd", "user", "host", "hostname", "time"]);
/** Neither a prompt's escape nor a colour code may be parted from its end. */
const UNFINISHED = /%-?\d*(?:[FKD](?:\{[^}]*)?)?$|\x1b\[?[\d;]*$/;

export const typed = (content: string): Text => (content === "" ? [] : [text(content)]);
export const data = (value: Expression): Text => [code(value)];
/** For a `def` that always prints something. */
export function filledData(value: Call): Text {
  FILLED.add(value.name);
  return data(value);
}

export const textOf = (value: Value): Text =>
  typeof value !== "object"
    ? typed(String(value))
    : value.kind === "string" || value.kind === "number"
      ? typed(value.text)
      : data(value);

export const isNumber = (value: Expression): boolean => value.kind === "call" && NUMBERS.has(value.name);

export function constant(whole: Text): string | undefined {
  return whole.every((piece) => piece.kind === "text") ? whole.map((piece) => piece.text).join("") : undefined;
}

const sizes = new WeakMap<Piece, number>();

/** Pieces are shared, so a short program can make text that would take for ever to write out. */
export function checkSize(whole: Text): number {
  let size = 0;
  for (const piece of whole) {
    const own = (): number =>
      piece.kind === "branch"
        ? piece.test.reduce((sum, test) => sum + keyOf(test).length / 100, checkSize(piece.yes) + checkSize(piece.no))
        : keyOf(piece).length / 100;
    if (!sizes.has(piece)) sizes.set(piece, 1 + own());
    size += sizes.get(piece) as number;
  }
  if (size > MAX_SIZE) throw new Untranslatable("text that takes too many forms");
  return size;
}

/** What both start with is said once. */
export function chosen(test: Test, yes: Text, no: Text = []): Text {
  if (typeof test === "boolean") return test ? yes : no;
  let shared = 0;
  while (shared < yes.length && shared < no.length && same(yes[shared], no[shared])) shared++;
  if (shared === yes.length && shared === no.length) return yes;
  const ending = (): string =>
    yes
      .slice(Math.max(0, shared - 4), shared)
      .map((piece) => constant([piece]) ?? "x")
      .join("");
  while (shared > 0 && UNFINISHED.test(ending().replaceAll("%%", ""))) shared--;
  const [a, b] = [yes.slice(shared), no.slice(shared)];
  const whole = [...yes.slice(0, shared), a.length === 0 ? branch(opposite(test), b) : branch(test, a, b)];
  checkSize(whole);
  return whole;
}

/** The text of the first case whose test holds. */
export const firstCase = (cases: readonly (readonly [Test, Text])[]): Text =>
  fewerCases(cases).reduceRight<Text>((rest, [test, own]) => chosen(test, own, rest), []);

export function isFilled(whole: Text): Test {
  const own = (piece: Piece): Test => {
    if (piece.kind === "text") return piece.text !== "";
    const frame = piece.kind === "branch" ? frameOf(piece) : null;
    if (piece.kind === "branch" && frame !== null)
      return frame.name === LINK ? isFilled(piece.yes) : frame.args[0].value;
    if (piece.kind === "branch") return either(any(...piece.test), isFilled(piece.yes), isFilled(piece.no));
    const value = piece.kind === "code" ? valueIn(piece) : false;
    return value === null || (value !== false && (isNumber(value) || FILLED.has((value as Call).name) || value));
  };
  return shortened(any(...whole.map(own)));
}

/** Null for a piece that holds statements. */
function valueIn({ code: body }: Piece & { kind: "code" }): Expression | null {
  return typeof body === "object" && "kind" in body ? (body as Expression) : null;
}

function frameValue(piece: Branch): Expression {
  const [list, item, position] = (frameOf(piece) as Call).args.map(({ value }) => value);
  if (item === undefined) return asValue(piece.yes);
  return call("join", gathered(constantOf(item) as string, list, asValue(piece.yes), constantOf(position)), "");
}

const isChoice = (piece: Piece): piece is Branch => piece.kind === "branch" && !isFrame(piece);

/** Its styles are lost. */
export function asValue(whole: Text): Expression {
  const parts = decide(whole).flatMap((piece): Expression[] => {
    if (piece.kind === "restyle") return [];
    if (piece.kind === "text") return [expression(piece.text)];
    if (piece.kind === "branch" && isFrame(piece)) return [frameValue(piece)];
    if (piece.kind === "branch") {
      const [test, yes, no] = [any(...piece.test), asValue(piece.yes), asValue(piece.no)];
      if (same(test, yes) && !isNumber(yes)) return [piece.no.length === 0 ? yes : call("or", yes, no)];
      return [provided(test, yes, no)];
    }
    const value = valueIn(piece);
    if (value === null) throw new Untranslatable("styled text as a value");
    return [value];
  });
  return parts.length === 1 ? parts[0] : concat(...parts);
}

/** Changes each typed piece, and each fact. */
export function eachPiece(whole: Text, onTyped: (content: string) => Text, onData = data): Text {
  return decide(whole).flatMap((piece) => {
    if (piece.kind === "text") return decide(onTyped(piece.text));
    if (piece.kind === "branch" && isFrame(piece)) return [{ ...piece, yes: eachPiece(piece.yes, onTyped, onData) }];
    if (piece.kind === "branch")
      return chosen(any(...piece.test), eachPiece(piece.yes, onTyped, onData), eachPiece(piece.no, onTyped, onData));
    const value = piece.kind === "code" ? valueIn(piece) : null;
    return value === null ? [piece] : onData(value);
  });
}

/** Without the choices that the `given` tests settle. */
export function pruned(whole: Text, given: readonly Test[]): Text {
  return whole.flatMap((piece) =>
    piece.kind === "branch"
      ? chosen(shortened(any(...piece.test), given), pruned(piece.yes, given), pruned(piece.no, given))
      : [piece],
  );
}

/** Calls `use` with each form that the text can take, none of which holds a choice, and joins what it gives. */
export function eachForm<T>(whole: Text, use: (form: Text) => T, join: (test: Test, yes: T, no: T) => T): T {
  let forms = 0;
  const visit = (rest: Text, given: readonly Test[]): T => {
    const at = rest.findIndex(isChoice);
    const piece = rest[at];
    if (piece?.kind !== "branch") {
      if (++forms > MAX_CASES) throw new Untranslatable("text that takes too many forms");
      return use(rest);
    }
    const test = shortened(any(...piece.test), given);
    const side = (own: Text, fact: Test): T => visit(rest.toSpliced(at, 1, ...own), [...given, fact]);
    if (typeof test === "boolean") return side(test ? piece.yes : piece.no, true);
    return join(test, side(piece.yes, test), side(piece.no, opposite(test)));
  };
  return visit(whole, []);
}

export function formCount(whole: Text): number {
  return whole.reduce((n, piece) => n * (isChoice(piece) ? formCount(piece.yes) + formCount(piece.no) : 1), 1);
}

/** Asks the question now of text that is known, and has the script ask it of the rest. */
export function asked(whole: Text, now: (content: string) => boolean, later: (value: Expression) => Test): Test {
  const isOneFact = formCount(whole) === 2 && same(isFilled(whole), asValue(whole));
  if (isOneFact || formCount(whole) > 8) return later(asValue(whole));
  const ask = (form: Text): Test =>
    constant(form) === undefined ? later(asValue(form)) : now(constant(form) as string);
  return shortened(eachForm(whole, ask, either));
}

/** Without the white space that the pattern finds at its end, or at its start. */
export function trimmed(
  whole: Text,
  pattern: RegExp,
  onData: (value: Expression) => Text = data,
  fromStart = false,
): Text {
  const turned = <T>(items: readonly T[]): readonly T[] => (fromStart ? items : items.toReversed());
  const trim = (pieces: Text, isCovered: Test): Text => {
    let covered = isCovered;
    const result = turned(pieces).map((piece): Text => {
      if (covered === true) return [piece];
      let own: Text = [piece];
      if (isChoice(piece)) own = chosen(any(...piece.test), trim(piece.yes, covered), trim(piece.no, covered));
      else if (piece.kind === "text") own = chosen(covered, own, typed(piece.text.replace(pattern, "")));
      else if (piece.kind === "code" && valueIn(piece) !== null)
        own = chosen(covered, own, onData(piece.code as Expression));
      covered = shortened(any(covered, isFilled(own)));
      return own;
    });
    return turned(result).flat();
  };
  return trim(whole, false);
}

/** The items with the separator between them. One that turns out empty is left out, if it may vanish. */
export function joined(items: readonly Text[], separator: Text, mayVanish: (item: Text) => boolean = () => true): Text {
  let isBegun: Test = false;
  return items.flatMap((item) => {
    const own = constant(item) === undefined && mayVanish(item) ? isFilled(item) : true;
    const before = chosen(shortened(all(isBegun, own)), separator);
    isBegun = shortened(any(isBegun, own));
    return [...before, ...item];
  });
}

export function known(whole: Text, what: string): string {
  const content = constant(whole);
  if (content === undefined) throw new Untranslatable(`${what} that is only known at the prompt`);
  return content;
}
