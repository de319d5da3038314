// The syntax tree: a script as it was written.
import type { Gives } from "../../vm/builtins/gives";
import type { Source } from "./diagnostic";
import type { Operator } from "./operators";

export interface Atom {
  readonly kind: "string" | "number" | "colour" | "variable";
  readonly text: string;
  readonly at: number;
  /** A string as it stands in the source, with its quotes and escapes. A tree that is built has none. */
  readonly typed?: string;
}

/** A string with values in it. */
export interface Template {
  readonly kind: "template";
  /** One more than the values: they stand before, between and after them. */
  readonly texts: readonly string[];
  readonly values: readonly Expression[];
  readonly at: number;
  readonly typed?: string;
}

/** Values with operators of one level between them. It is flat, so its length is not nesting. */
export interface Operation {
  readonly kind: "operation";
  readonly first: Expression;
  readonly rest: readonly { readonly operator: Operator; readonly value: Expression; readonly at: number }[];
  readonly at: number;
}

/** `!value`, or `(value)`. */
export interface Unary {
  readonly kind: "not" | "brackets";
  readonly value: Expression;
  readonly at: number;
}

export interface Call {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Argument[];
  readonly at: number;
  /** In a tree that is built, it is printed on a line of its own. */
  readonly hasOwnLine?: boolean;
  /** In a tree that is built, what it gives, where that is more than a builtin's row tells. */
  readonly gives?: Gives;
}

/** `if` as a value. */
export interface Choice {
  readonly kind: "choice";
  /** An `else if` chain is flat, so its length is not nesting. */
  readonly branches: readonly { readonly test: Expression; readonly value: Expression }[];
  readonly otherwise: Expression | null;
  readonly at: number;
  /** Where each `else` stands. */
  readonly elses?: readonly number[];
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

export type Expression = Atom | Template | Operation | Unary | Call | Choice | Gather;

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
  /** Where the closing brace stands. */
  readonly end?: number;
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
  readonly elses?: readonly number[];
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
  /** A block prints; a value stands after `=`. */
  readonly body: Block | Expression;
  readonly at: number;
}

export interface Include {
  readonly kind: "include";
  readonly path: Atom;
  readonly file: ParsedFile;
  /** It is written `include?`, and a missing file counts as empty. */
  readonly isOptional?: boolean;
  readonly at: number;
}

export type Statement = Expression | Block | Wrapped | If | For | Let | Def | Include;

export interface Comment {
  readonly text: string;
  readonly at: number;
}

export interface ParsedFile {
  readonly source: Source;
  /** Its name in the library; null for a file of the user's. */
  readonly library: string | null;
  readonly statements: readonly Statement[];
  readonly comments: readonly Comment[];
}
