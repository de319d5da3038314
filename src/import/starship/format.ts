// Parses starship's format strings.
export type Piece =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "styled"; readonly pieces: readonly Piece[]; readonly style: readonly Piece[] }
  | { readonly kind: "conditional"; readonly pieces: readonly Piece[] };

export class FormatError extends Error {}

const SPECIAL = "[]()\\$";
const MAX_DEPTH = 40;

/** Throws `FormatError`. */
export function parseFormat(format: string): Piece[] {
  let at = 0;
  const fail = (problem: string): never => {
    throw new FormatError(`${problem} at character ${at + 1}`);
  };
  const expect = (char: string): void => {
    if (format[at] !== char) fail(`expected "${char}"`);
    at++;
  };

  const variable = (): Piece => {
    const pattern = /\$(?:([A-Za-z_]\w*)|\{([^[\]()\\${}]+)\})/y;
    pattern.lastIndex = at;
    const found = pattern.exec(format) ?? fail('a "$" that starts no name needs a backslash');
    at += found[0].length;
    return { kind: "variable", name: found[1] ?? found[2] };
  };

  const text = (isStyle: boolean): Piece => {
    let out = "";
    for (; at < format.length && (!SPECIAL.includes(format[at]) || (format[at] === "\\" && !isStyle)); at++) {
      if (format[at] === "\\" && !SPECIAL.includes(format[++at] ?? " ")) fail("this character takes no backslash");
      out += format[at];
    }
    return out === "" ? fail(`"${format[at]}" cannot stand in a style`) : { kind: "text", text: out };
  };

  const within = (open: string, close: string, depth: number, isStyle: boolean): Piece[] => {
    expect(open);
    const pieces = sequence(depth + 1, isStyle);
    expect(close);
    return pieces;
  };

  const sequence = (depth: number, isStyle: boolean): Piece[] => {
    const pieces: Piece[] = [];
    if (depth > MAX_DEPTH) fail("this is nested too deeply");
    while (at < format.length && format[at] !== "]" && format[at] !== ")") {
      if (format[at] === "$") pieces.push(variable());
      else if (format[at] === "(" && !isStyle)
        pieces.push({ kind: "conditional", pieces: within("(", ")", depth, false) });
      else if (format[at] === "[" && !isStyle)
        pieces.push({ kind: "styled", pieces: within("[", "]", depth, false), style: within("(", ")", depth, true) });
      else pieces.push(text(isStyle));
    }
    return pieces;
  };

  const pieces = sequence(0, false);
  return at < format.length ? fail(`"${format[at]}" closes nothing`) : pieces;
}

export function variablesIn(pieces: readonly Piece[]): string[] {
  return pieces.flatMap((piece) =>
    piece.kind === "text" ? [] : piece.kind === "variable" ? [piece.name] : variablesIn(piece.pieces),
  );
}

export interface StyledText {
  readonly text: string;
  readonly style: string;
}

/** Null unless the pieces are just some text of one line in one style, as `[❯](bold green)` is. */
export function styledTextIn([only, ...others]: readonly Piece[]): StyledText | null {
  if (only?.kind !== "styled" || others.length > 0) return null;
  const [text, style] = [only.pieces, only.style].map((pieces) =>
    pieces.every((piece) => piece.kind === "text") ? pieces.map((piece) => piece.text).join("") : null,
  );
  return text === null || style === null || text.includes("\n") ? null : { text, style };
}

/** Null where a format is malformed. */
export function tried<T>(read: () => T): T | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof FormatError) return null;
    throw error;
  }
}

/** Whether the text is one line, and means the same as a format. */
export const isPlainText = (text: string): boolean => ![...SPECIAL, "\n"].some((char) => text.includes(char));
