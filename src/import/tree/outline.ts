// A prompt in which, as in a terminal and unlike in subline, a style outlasts its branch. `lower.ts` makes a tree of it.

import { Diagnostic, type Source } from "../../compiler/diagnostic";
import type { Call } from "../../compiler/syntax";
import type { Body, Expression, Test } from "./build";
import { distinct } from "./keys";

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

/** Something that prints. */
export interface Code {
  readonly kind: "code";
  readonly code: Body;
  readonly isNeverEmpty?: boolean;
}

/** Its body shows once for each item of the list. Styles end with the body. */
export interface Loop {
  readonly kind: "loop";
  readonly item: string;
  readonly position: string;
  readonly list: Expression;
  readonly body: readonly Piece[];
}

/** A builtin with braces, such as a link or a segment. Styles end with the body. */
export interface Enclosure {
  readonly kind: "enclosure";
  readonly head: Call;
  readonly body: readonly Piece[];
}

/** Text that no script can have, such as a list of files. It is not empty, and a reader may know more of it. */
export interface Opaque<Details = unknown> {
  readonly kind: "opaque";
  /** For a message. */
  readonly what: string;
  readonly details?: Details;
}

export type Piece =
  { readonly kind: "text"; readonly text: string } | Code | Restyle | Branch | Loop | Enclosure | Opaque;

export const text = (content: string): Piece => ({ kind: "text", text: content });
export const code = (body: Body): Piece => ({ kind: "code", code: body });
export const restyle = (attribute: Attribute, value: string): Piece => ({
  kind: "restyle",
  attribute,
  value,
  when: [],
});
export const RESET: readonly Piece[] = ATTRIBUTES.map((attribute) => restyle(attribute, OFF));

export function branch(test: Test | readonly Test[], yes: readonly Piece[], no: readonly Piece[] = []): Piece {
  const options = [test].flat();
  const undecided = distinct(options.filter((option): option is Expression => typeof option !== "boolean"));
  return { kind: "branch", test: options.includes(true) ? [true] : undecided, yes, no };
}

export const repeated = (item: string, position: string, list: Expression, body: readonly Piece[]): Piece => ({
  kind: "loop",
  item,
  position,
  list,
  body,
});

export const enclosed = (head: Call, body: readonly Piece[]): Piece => ({ kind: "enclosure", head, body });

/** The runs of pieces that lie directly within the piece. */
export function partsOf(piece: Piece): readonly (readonly Piece[])[] {
  if (piece.kind === "branch") return [piece.yes, piece.no];
  return "body" in piece ? [piece.body] : [];
}

export function withParts(piece: Piece, change: (part: readonly Piece[]) => readonly Piece[]): Piece {
  if (piece.kind === "branch") return { ...piece, yes: change(piece.yes), no: change(piece.no) };
  return "body" in piece ? { ...piece, body: change(piece.body) } : piece;
}

/** Whether `isWanted` holds for some piece, at any depth. */
export const holds = (pieces: readonly Piece[], isWanted: (piece: Piece) => boolean): boolean =>
  pieces.some((piece) => isWanted(piece) || partsOf(piece).some((part) => holds(part, isWanted)));

export const hasStyles = (pieces: readonly Piece[]): boolean => holds(pieces, ({ kind }) => kind === "restyle");

/** The style at the start of the piece's body. Only a segment changes it, to the segment's colours. */
export function styleWithin(piece: Piece, around: ReadonlyMap<Attribute, string>): ReadonlyMap<Attribute, string> {
  const isSegment = piece.kind === "enclosure" && piece.head.name === "segment";
  return isSegment ? new Map([...around, ["text", "segment-text"], ["bg", "segment-bg"]]) : around;
}

/** One level of a format's nesting can take three in the script, and a script may have 200. */
const MAX_DEPTH = 40;

export function checkDepth(depth: number, source: Source, at: number): void {
  if (depth > MAX_DEPTH) throw new Diagnostic(source, at, `more than ${MAX_DEPTH} levels of nesting`);
}
