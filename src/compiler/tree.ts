// The checked tree: every name is resolved, and every call has its arguments in the order of its parameters.
import type { Builtin } from "../../vm/builtins/declare";
import type { ParsedFile } from "./syntax";

/** Where something was written. */
export interface Place {
  readonly file: ParsedFile;
  readonly at: number;
}

/** A `let` or a parameter. */
export class Variable {
  readonly kind = "variable";
  /** What a `let` is, or a parameter's default. */
  value: Term | null = null;
  /** It is used as a colour, so literals given for it are checked. */
  isColour = false;
  isParameter = false;
  /** A `let` inside a `def` or a loop is bound afresh each time round. */
  isLocal = false;
  readonly uses: Definition[] = [];

  constructor(
    readonly name: string,
    readonly place: Place,
  ) {}
}

export class Procedure {
  readonly kind = "procedure";
  readonly parameters: Variable[] = [];
  body: Step[] = [];
  /** What it gives, if it is written with `=`. It has no body then. */
  value: Term | null = null;
  readonly uses: Definition[] = [];

  constructor(
    readonly name: string,
    readonly place: Place,
  ) {}
}

export type Definition = Variable | Procedure;

export interface Loop {
  readonly item: Variable;
  readonly position: Variable;
  readonly list: Term;
}

export interface Link {
  readonly builtin: Builtin;
  readonly args: Term[];
}

export interface Literal {
  readonly kind: "text" | "number";
  readonly text: string;
  /** One that the resolver has made up has none. */
  readonly place?: Place;
}

export type Term =
  | Literal
  | { readonly kind: "absent" }
  | { readonly kind: "load"; readonly variable: Variable }
  | { readonly kind: "and" | "or"; readonly terms: readonly Term[] }
  | {
      readonly kind: "choice";
      readonly branches: readonly { readonly test: Term; readonly value: Term }[];
      readonly otherwise: Term;
    }
  | ({ readonly kind: "gather"; readonly value: Term } & Loop)
  /** What a `def` with a block prints, as a value. */
  | { readonly kind: "capture"; readonly call: Step }
  /** What a `def` with `=` gives. */
  | { readonly kind: "apply"; readonly procedure: Procedure; readonly args: readonly Term[] }
  | { readonly kind: "join"; readonly terms: readonly Term[] }
  /** Operators. Each link's builtin takes the value so far, and then its own arguments. */
  | { readonly kind: "chain"; readonly first: Term; readonly links: readonly Link[] }
  | { readonly kind: "get"; readonly builtin: Builtin; readonly args: readonly Term[] };

export interface Branch {
  readonly test: Term;
  readonly body: readonly Step[];
}

export type Step =
  | { readonly kind: "print"; readonly term: Term }
  | { readonly kind: "do"; readonly builtin: Builtin; readonly args: readonly Term[] }
  | { readonly kind: "call"; readonly procedure: Procedure; readonly args: readonly Term[] }
  | { readonly kind: "let"; readonly variable: Variable }
  | { readonly kind: "block"; readonly body: readonly Step[] }
  | { readonly kind: "group"; readonly body: readonly Step[]; readonly place: Place }
  | { readonly kind: "if"; readonly branches: readonly Branch[]; readonly otherwise: readonly Step[] }
  | ({ readonly kind: "for"; readonly body: readonly Step[] } & Loop)
  | { readonly kind: "at"; readonly statement: number };

export interface CheckedScript {
  /** Each comes after all that it uses. */
  readonly definitions: readonly Definition[];
  /** The definitions that the parts use directly. */
  readonly uses: readonly Definition[];
  readonly ownParts: readonly string[];
  /** The steps of each of `PARTS`, or null; and then of each of `ownParts`. */
  readonly parts: readonly (readonly Step[] | null)[];
  /** The colours of the script's `palette` blocks. */
  readonly ownPalette: readonly Variable[];
}

/** The lists of steps that stand directly in a step. */
export function bodiesOf(step: Step): (readonly Step[])[] {
  if (step.kind === "if") return [...step.branches.map(({ body }) => body), step.otherwise];
  return "body" in step ? [step.body] : [];
}

/** The terms of which one becomes this term's value unchanged. None if it does not choose. */
export function alternativesOf(term: Term): readonly Term[] {
  if (term.kind === "or") return term.terms;
  if (term.kind === "choice") return [...term.branches.map(({ value }) => value), term.otherwise];
  if (term.kind !== "get") return [];
  const rest = term.args.slice(1);
  if (term.builtin.name === "lookup") return rest.filter((_, i) => i % 2 === 1 || i === rest.length - 1);
  return term.builtin.name === "pick" ? rest : [];
}
