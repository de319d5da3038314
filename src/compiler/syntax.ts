// The syntax tree: a script as it was written.
import type { Source } from "./diagnostic";

export interface Atom {
  readonly kind: "string" | "number" | "colour" | "variable";
  readonly text: string;
  readonly at: number;
}

export interface Call {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Argument[];
  readonly at: number;
}

/** `if` as a value. */
export interface Choice {
  readonly kind: "choice";
  /** An `else if` chain is flat, so its length is not nesting. */
  readonly branches: readonly { readonly test: Expression; readonly value: Expression }[];
  readonly otherwise: Expression | null;
  readonly at: number;
}

/** `for` as a value. */
export interface Gather {
  readonly kind: "gather";
  readonly item: string;
  readonly position: string;
  readonly list: Expression;
  readonly value: Expression;
  readonly at: number;
}

export type Expression = Atom | Call | Choice | Gather;

export interface Argument {
  /** Empty for a positional argument. */
  readonly key: string;
  readonly value: Expression;
  readonly at: number;
}

export interface Parameter {
  readonly name: string;
  /** A parameter with a default goes by name. */
  readonly fallback: Expression | null;
  readonly at: number;
}

export interface Block {
  readonly kind: "block";
  readonly styles: readonly Expression[];
  readonly body: readonly Statement[];
  readonly at: number;
}

/** A builtin with braces after it, such as `group { … }`. */
export interface Wrapped {
  readonly kind: "wrapped";
  readonly call: Call;
  readonly block: Block;
  readonly at: number;
}

export interface If {
  readonly kind: "if";
  /** An `else if` chain is flat, so its length is not nesting. */
  readonly branches: readonly { readonly test: Expression; readonly body: Statement }[];
  readonly otherwise: Statement | null;
  readonly at: number;
}

export interface For {
  readonly kind: "for";
  readonly item: string;
  /** The name for the item's position; empty if there is none. */
  readonly position: string;
  readonly list: Expression;
  readonly block: Block;
  readonly at: number;
}

export interface Let {
  readonly kind: "let";
  readonly name: string;
  readonly value: Expression;
  readonly at: number;
}

export interface Def {
  readonly kind: "def";
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly block: Block;
  readonly at: number;
}

export interface Include {
  readonly kind: "include";
  readonly file: ParsedFile;
  readonly at: number;
}

export type Statement = Expression | Block | Wrapped | If | For | Let | Def | Include;

export interface ParsedFile {
  readonly source: Source;
  /** Its name in the library; null for a file of the user's. */
  readonly library: string | null;
  readonly statements: readonly Statement[];
}
