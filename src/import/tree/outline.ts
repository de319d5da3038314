// A prompt in which, as in a terminal and unlike in subline, a style outlasts its branch. `lower.ts` makes a tree of it.
import { Diagnostic, type Source } from "../../compiler/diagnostic";
import type { Call } from "../../compiler/syntax";
import { type Body, call, distinct, type Expression, type Test } from "./build";

export const ATTRIBUTES = ["bold", "dim", "italic", "underline", "strike", "reverse", "text", "bg"] as const;
export type Attribute = (typeof ATTRIBUTES)[number];

/** The value of an attribute that is off. Any other is `on`, or a colour. */
export const OFF = "default";

export interface Restyle {
  readonly kind: "restyle";
  readonly attribute: Attribute;
  readonly value: string;
  /** These must all be true. */
  readonly when: readonly Test[];
}

export interface Branch {
  readonly kind: "branch";
  /** One of these must be true. */
  readonly test: readonly Test[];
  readonly yes: readonly Piece[];
  readonly no: readonly Piece[];
}

export type Piece =
  | { readonly kind: "text"; readonly text: string }
  /** Something that prints. */
  | { readonly kind: "code"; readonly code: Body }
  | Restyle
  | Branch;

export const text = (content: string): Piece => ({ kind: "text", text: content });
export const code = (body: Body): Piece => ({ kind: "code", code: body });
export const fact = (name: string): Piece => code(call(name));
export const restyle = (attribute: Attribute, value: string): Piece => ({
  kind: "restyle",
  attribute,
  value,
  when: [],
});
export const RESET: readonly Piece[] = ATTRIBUTES.map((attribute) => restyle(attribute, OFF));

export function branch(test: Test | readonly Test[], yes: readonly Piece[], no: readonly Piece[] = []): Piece {
  const options = [test].flat();
  const open = distinct(options.filter((option): option is Expression => typeof option !== "boolean"));
  return { kind: "branch", test: options.includes(true) ? [true] : open, yes, no };
}

/** The marks that stand as the test of a branch which is really a loop or a link. No script could have these names. */
export const [EACH, LINK] = ["(each)", "(link)"];

/** The pieces, once for each item of the list. Their style is the same at the end as at the start. */
export const repeated = (item: string, position: string, list: Expression, pieces: readonly Piece[]): Piece =>
  branch(call(EACH, list, item, position), pieces);

export const linked = (address: Expression, pieces: readonly Piece[]): Piece[] => [branch(call(LINK, address), pieces)];

/** The mark of a loop or a link; null for a true choice. */
export function frameOf({ test: [test] }: Branch): Call | null {
  return typeof test === "object" && test.kind === "call" && [EACH, LINK].includes(test.name) ? test : null;
}

export const isFrame = (piece: Branch): boolean => frameOf(piece) !== null;

/** Each level can take three in the script, which allows 200. */
const MAX_DEPTH = 40;

export function checkDepth(depth: number, source: Source, at: number): void {
  if (depth > MAX_DEPTH) throw new Diagnostic(source, at, `more than ${MAX_DEPTH} levels of nesting`);
}
