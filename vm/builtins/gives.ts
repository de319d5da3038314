// What a builtin's row can say of its result.
import { Kind } from "../value";

export interface Gives {
  /** Null if that depends on the arguments. */
  readonly kind: Kind.Text | Kind.Number | Kind.Truth | Kind.List | null;
  /** Whether it can be empty text, or a list of nothing. That is also how a number says that there is no answer. */
  readonly canBeEmpty: boolean;
  /** A word holds no white space. A line holds no line end, unless the name of a file does. */
  readonly extent: "word" | "line" | "lines";
  /** It hands on its arguments as they are, so that a literal stays one. Other results are always data. */
  readonly keepsLiterals: boolean;
  /** The words that it gives, besides empty text. Null if there is no such list. */
  readonly words: readonly string[] | null;
  /** Those words are only the usual ones. */
  readonly hasOtherWords?: boolean;
}

export const TRUTH: Gives = { kind: Kind.Truth, canBeEmpty: false, extent: "word", keepsLiterals: false, words: null };
export const NUMBER: Gives = { ...TRUTH, kind: Kind.Number };
export const NUMBER_OR_EMPTY: Gives = { ...NUMBER, canBeEmpty: true };

export const WORD: Gives = { kind: Kind.Text, canBeEmpty: true, extent: "word", keepsLiterals: false, words: null };
export const LINE: Gives = { ...WORD, extent: "line" };
/** Any text. */
export const LINES: Gives = { ...WORD, extent: "lines" };
export const FILLED_WORD: Gives = { ...WORD, canBeEmpty: false };
export const FILLED_LINE: Gives = { ...LINE, canBeEmpty: false };

export const LIST: Gives = { ...LINE, kind: Kind.List };
export const LIST_OF_ARGUMENTS: Gives = { ...LINES, kind: Kind.List, keepsLiterals: true };
export const ANY_VALUE: Gives = { ...LINES, kind: null };
export const AN_ARGUMENT: Gives = { ...ANY_VALUE, keepsLiterals: true };
