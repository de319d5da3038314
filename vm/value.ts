// A value: its kind, its text, its truth and its origin.
import { LimitError, MAX_VALUE_LENGTH } from "./limits";

export enum Kind {
  Text,
  Number,
  Truth,
  List,
  /** A named argument that was left out. */
  Absent,
  /** A fact that cannot be known yet, as by the instant prompt, and all that is made of one. It prints nothing, and decides nothing. */
  Unknown,
}

/** Where text came from, which decides the control characters it keeps when printed. */
export enum Trust {
  /** Branches, folders and the like keep none. */
  Name = "n",
  /** File contents keep newlines and tabs. */
  Lines = "l",
  /** Variables and command output keep colour codes too. */
  Colours = "c",
  /** The script's own literals keep everything. */
  Script = "s",
}

const NO_SPELLINGS: readonly string[] = [];

export class Value {
  constructor(
    readonly kind: Kind,
    /** What it prints. */
    readonly text: string,
    /** One `Trust` for the whole text, or one for each UTF-16 unit. */
    readonly trust: string,
    readonly truth: boolean,
    /** Literals do not make a group print. */
    readonly literal: boolean = false,
    /** Other names of the same folder, the absolute one first. */
    readonly spellings: readonly string[] = NO_SPELLINGS,
    /** What `for` goes through. Null unless the value is a list. */
    readonly items: readonly Value[] | null = null,
  ) {}
}

/** The text of some segments. Their edges and joints are no part of it, but they take room. */
export class WithJoints extends Value {
  constructor(
    { kind, text, trust, truth, literal }: Value,
    readonly drawn: () => string,
  ) {
    super(kind, text, trust, truth, literal);
  }
}

export const TRUE = new Value(Kind.Truth, "", Trust.Name, true);
export const FALSE = new Value(Kind.Truth, "", Trust.Name, false);
export const EMPTY = new Value(Kind.Text, "", Trust.Name, false);
/** What `||` makes of a 0. It prints nothing, and is still 0 in sums and comparisons. */
export const SILENT_ZERO = new Value(Kind.Number, "", Trust.Name, false);
export const ABSENT = new Value(Kind.Absent, "", Trust.Name, false);
export const UNKNOWN = new Value(Kind.Unknown, "", Trust.Name, false);

export const boolean = (truth: boolean): Value => (truth ? TRUE : FALSE);
export const number = (n: number): Value => new Value(Kind.Number, String(n), Trust.Name, n !== 0);
export const text = (content: string, trust: string = Trust.Name): Value =>
  new Value(Kind.Text, content, trust, content !== "");
export const literalText = (content: string): Value =>
  new Value(Kind.Text, content, Trust.Script, content !== "", true);
export const literalNumber = (digits: string): Value =>
  new Value(Kind.Number, digits, Trust.Script, Number(digits) !== 0, true);

/** What makes a group print. */
export const isData = (value: Value): boolean => value.truth && !value.literal;

/** Text that was put together is a literal, unless some piece of it was data. */
export const withOrigin = (value: Value, holdsData: boolean): Value =>
  holdsData || !value.truth ? value : new Value(value.kind, value.text, value.trust, true, true);

/** As anything but a list, it is `printed`. */
export const list = (items: readonly Value[], printed: Value): Value =>
  new Value(Kind.List, printed.text, printed.trust, items.length > 0, printed.literal, NO_SPELLINGS, items);

/** A list of names, which prints with a space between them. */
export const listOfNames = (names: readonly string[]): Value =>
  list(
    names.map((name) => text(name)),
    text(names.join(" ")),
  );

/** Any other value is a list of itself, or of nothing if it is empty. */
export const itemsOf = (value: Value): readonly Value[] => value.items ?? (value.text === "" ? [] : [value]);

export function checkLength(length: number): void {
  if (length > MAX_VALUE_LENGTH) throw new LimitError("a value grew past 1 MiB");
}

export function slice(value: Value, start: number, end: number = value.text.length): Value {
  return text(value.text.slice(start, end), value.trust.length === 1 ? value.trust : value.trust.slice(start, end));
}

export function join(values: readonly Value[]): Value {
  let content = "";
  let shared = "";
  let mixed = false;
  for (const value of values) {
    if (value.text === "") continue;
    content += value.text;
    checkLength(content.length);
    if (shared === "") shared = value.trust;
    mixed ||= value.trust !== shared || value.trust.length > 1;
  }
  if (content === "") return EMPTY;
  if (!mixed) return text(content, shared);
  let trust = "";
  for (const value of values) trust += value.trust.length === 1 ? value.trust.repeat(value.text.length) : value.trust;
  return text(content, trust);
}

/** Whether the text is a number as the language writes one. */
export function readsAsNumber(content: string): boolean {
  let digits = 0;
  let dots = 0;
  for (let i = content.startsWith("-") ? 1 : 0; i < content.length; i++) {
    const char = content[i];
    if (char >= "0" && char <= "9") digits++;
    else if (char !== "." || ++dots > 1) return false;
  }
  return digits > 0;
}

/** The text to read where a number is wanted. */
export const numeral = (value: Value): string => (value === SILENT_ZERO ? "0" : value.text);

/** The value as a whole number, or 0. */
export function integer(value: Value): number {
  return readsAsNumber(value.text) ? Math.trunc(Number(value.text)) : 0;
}

export const joinWith = (items: readonly Value[], separator: Value): Value =>
  join(items.flatMap((item, i) => (i === 0 ? [item] : [separator, item])));

/** It prints with a space between its items. */
export function listOf(items: readonly Value[]): Value {
  const printed = joinWith(items, literalText(" "));
  const isLiteral = items.every((item) => item.literal);
  return new Value(Kind.List, printed.text, printed.trust, items.length > 0, isLiteral, NO_SPELLINGS, items);
}
