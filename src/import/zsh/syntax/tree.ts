// The part of zsh's syntax that prompts and their functions use.

/** `${(flags)#subject[subscript]:-operand}`, or a shorter form of it. */
export interface Parameter {
  readonly kind: "parameter";
  readonly flags: string;
  /** Any of `#`, `+` and `~`. */
  readonly prefix: string;
  /** A name, or what is nested in its place. */
  readonly subject: string | Word;
  readonly subscripts: readonly Word[];
  /** As `:t` and `:gs/a/b/`. */
  readonly modifiers: readonly string[];
  readonly operator: string;
  readonly operands: readonly Word[];
  readonly isQuoted: boolean;
}

export type Part =
  | { readonly kind: "text"; readonly text: string; readonly isQuoted: boolean }
  | { readonly kind: "command"; readonly body: List; readonly source: string; readonly isQuoted: boolean }
  | { readonly kind: "sum"; readonly word: Word }
  | Parameter;

export type Word = readonly Part[];

export interface Assignment {
  readonly name: string;
  readonly subscript: Word | null;
  readonly appends: boolean;
  readonly isArray: boolean;
  readonly values: readonly Word[];
}

export type Condition =
  | { readonly kind: "and" | "or" | "not"; readonly operands: readonly Condition[] }
  | { readonly kind: "test"; readonly operator: string; readonly operands: readonly Word[] };

export type Command =
  /** After `local` and its kin, assignments stand beside words. */
  | { readonly kind: "simple"; readonly assignments: readonly Assignment[]; readonly words: readonly Word[] }
  | { readonly kind: "and" | "or"; readonly left: Command; readonly right: Command }
  | { readonly kind: "not"; readonly command: Command }
  /** A pipeline or a single command, with its source text. */
  | { readonly kind: "with-source"; readonly command: Command; readonly source: string }
  | { readonly kind: "pipeline"; readonly commands: readonly Command[] }
  | { readonly kind: "redirected"; readonly command: Command; readonly isSilent: boolean; readonly input: Word | null }
  | { readonly kind: "if"; readonly test: List; readonly yes: List; readonly no: List }
  | { readonly kind: "case"; readonly word: Word; readonly arms: readonly { pattern: Word; body: List }[] }
  | { readonly kind: "for"; readonly names: readonly string[]; readonly words: readonly Word[]; readonly body: List }
  | { readonly kind: "block" | "subshell" | "anonymous"; readonly body: List }
  | { readonly kind: "function"; readonly name: string; readonly source: string }
  /** Code that the parser can skip, but that cannot be followed. */
  | { readonly kind: "unknown"; readonly what: string }
  | { readonly kind: "condition"; readonly condition: Condition }
  | { readonly kind: "sum"; readonly word: Word };

export type List = readonly Command[];
