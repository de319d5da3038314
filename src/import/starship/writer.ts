// Writes a format string as subline statements.
import { quote } from "../write";
import { all, any, block, branches, sequence, type Test } from "./code";
import { FormatError, type Piece, parseFormat, variablesIn } from "./format";
import type { Options } from "./options";
import type { Palette } from "./styles";

/** Statements, and whether they make a `( … )` show. */
export interface Printed {
  readonly code: string;
  readonly shows: Test;
}

/** A string is an expression that gives text. A function is for what is itself written as a format. */
export type Variable = string | Printed | ((scope: Scope) => Printed);

export interface Scope {
  readonly writer: Writer;
  readonly options: Options;
  variable(name: string): Variable | undefined;
  readonly styles: Readonly<Record<string, string | undefined>>;
  /** The style that this stands in, within the same module. */
  readonly style?: readonly string[];
  /** What text without a style of its own gets: in a variable that is a format, the style around the variable. */
  readonly inherited?: readonly string[];
  /** A statement that every styled group starts with. */
  readonly opening?: string;
}

export const NOTHING: Printed = { code: "", shows: false };
export const constant = (text: string): Printed => ({ code: text && quote(text), shows: text !== "" });
export const among =
  (variables: Readonly<Record<string, Variable | undefined>>) =>
  (name: string): Variable | undefined =>
    Object.hasOwn(variables, name) ? variables[name] : undefined;

/** The first option whose test holds, as a format of its own. Like any symbol, its text alone makes no `( … )` show. */
export function chosen(...cases: readonly (readonly [Test, string, string?])[]): (scope: Scope) => Printed {
  return (scope) => {
    const variable = (name: string): Variable | undefined =>
      typeof scope.variable(name) === "function" ? undefined : scope.variable(name);
    const written = cases.map(([test, key, text]) => ({
      test,
      ...scope.writer.option(key, { ...scope, variable }, text),
    }));
    return {
      code: branches(written.map(({ test, code }) => [test, code])),
      shows: any(...written.map(({ test, shows }) => all(test, shows))),
    };
  };
}

export class Writer {
  /** The right prompt has no line breaks. */
  isOneLine = false;

  constructor(readonly palette: Palette) {}

  /** Throws `FormatError`, after complaining of it. */
  option(key: string, scope: Scope, text: string = scope.options.text(key)): Printed {
    let pieces: Piece[];
    try {
      pieces = parseFormat(text);
    } catch (error) {
      if (error instanceof FormatError) scope.options.complain(key, error.message);
      throw error;
    }
    return this.pieces(pieces, scope);
  }

  private variable(name: string, scope: Scope): Printed {
    const found = scope.variable(name) ?? NOTHING;
    if (typeof found !== "string") return typeof found === "function" ? found(scope) : found;
    const value = found.startsWith("if ") ? `concat(${found})` : found;
    return found === '""' ? NOTHING : { code: value, shows: value };
  }

  /** The statement that gives the body a style, in place of the one around it. */
  styled(style: string, body: string, scope: Scope): string {
    const words = this.palette.style(style) ?? scope.inherited;
    // A module's text without a style takes the one that the whole module stands in.
    if (body === "" || words === scope.style) return body;
    return `[${["reset", ...(words ?? [])].join(" ")}] ${block(sequence([scope.opening ?? "", body]))}`;
  }

  private piece(piece: Piece, scope: Scope): Printed {
    if (piece.kind === "text")
      return { ...constant(this.isOneLine ? piece.text.replaceAll("\n", "") : piece.text), shows: false };
    if (piece.kind === "variable") return this.variable(piece.name, scope);
    if (piece.kind === "conditional") {
      const { code, shows } = this.pieces(piece.pieces, scope);
      const needsNoTest = piece.pieces.length === 1 && variablesIn(piece.pieces).length === 1 && code === shows;
      return { code: needsNoTest ? code : branches([[shows, code]]), shows };
    }
    const styleOf = (name: string): string => (Object.hasOwn(scope.styles, name) ? (scope.styles[name] ?? "") : "");
    const style = piece.style
      .map((each) => (each.kind === "text" ? each.text : styleOf(variablesIn([each])[0])))
      .join("");
    const { code, shows } = this.pieces(piece.pieces, {
      ...scope,
      style: this.palette.style(style) ?? scope.inherited ?? (scope.style && []),
    });
    return { code: this.styled(style, code, scope), shows };
  }

  private pieces(pieces: readonly Piece[], scope: Scope): Printed {
    const written = pieces.map((piece) => this.piece(piece, scope));
    // Each piece looks back at the one before it, even within one style.
    const again = (scope.style ?? []).filter((word) => word.includes("(previous-"));
    const codes = written.flatMap(({ code }, i) => (i > 0 && code !== "" ? [...again, code] : [code]));
    return { code: sequence(codes), shows: any(...written.map(({ shows }) => shows)) };
  }
}
