// Turns a format string into statements.
import {
  all,
  any,
  type Body,
  branches,
  call,
  concat,
  constantOf,
  type Expression,
  not,
  same,
  statements,
  styled,
  type Test,
  when,
} from "../tree/build";
import { namesIn } from "../tree/names";
import { FormatError, type Piece, parseFormat, variablesIn } from "./format";
import type { Options } from "./options";
import type { Palette } from "./styles";

/** Statements, and whether they make a `( … )` show. */
export interface Printed {
  readonly code: Body;
  readonly shows: Test;
}

/** A function is for what is itself written as a format. */
export type Variable = Expression | Printed | ((scope: Scope) => Printed);

export interface Scope {
  readonly writer: Writer;
  readonly options: Options;
  variable(name: string): Variable | undefined;
  readonly styles: Readonly<Record<string, string | undefined>>;
  /** Collects the cases in which the module comes to a malformed option, and so shows nothing. */
  readonly failures: Test[];
  /** The style that this stands in, within the same module. */
  readonly style?: readonly Expression[];
  /** What text without a style of its own gets: in a variable that is a format, the style around the variable. */
  readonly inherited?: readonly Expression[];
  /** What every styled group starts with. */
  readonly opening?: Body;
}

export const NOTHING: Printed = { code: [], shows: false };
export const constant = (text: string): Printed => ({ code: text, shows: text !== "" });
export const isEmpty = (body: Body): boolean => statements(body).length === 0;
export const together = (parts: readonly Printed[]): Printed => ({
  code: parts.map(({ code }) => code),
  shows: any(...parts.map(({ shows }) => shows)),
});
export const among =
  (variables: Readonly<Record<string, Variable | undefined>>) =>
  (name: string): Variable | undefined =>
    Object.hasOwn(variables, name) ? variables[name] : undefined;

/** Null where a format is malformed. That has been complained of. */
export function tried<T>(write: () => T): T | null {
  try {
    return write();
  } catch (error) {
    if (error instanceof FormatError) return null;
    throw error;
  }
}

/** The first option whose test holds, as a format of its own. Like any symbol, its text alone makes no `( … )` show. */
export function chosen(...cases: readonly (readonly [Test, string, string?])[]): (scope: Scope) => Printed {
  return (scope) => {
    const variable = (name: string): Variable | undefined =>
      typeof scope.variable(name) === "function" ? undefined : scope.variable(name);
    const written = cases.map(([test, key, text], i) => {
      const printed = tried(() => scope.writer.option(key, { ...scope, variable }, text));
      if (printed === null) scope.failures.push(all(...cases.slice(0, i).map(([earlier]) => not(earlier)), test));
      return { test, ...(printed ?? NOTHING) };
    });
    return {
      code: branches(...written.map(({ test, code }) => [test, code] as const)),
      shows: any(...written.map(({ test, shows }) => all(test, shows))),
    };
  };
}

function printedOf(value: Expression): Printed {
  if (constantOf(value) === "") return NOTHING;
  if (value.kind !== "choice") return { code: value, shows: value };
  const [{ test, value: inner }, second] = value.branches;
  const isPlainTest = second === undefined && constantOf(value.otherwise ?? "") === "" && inner.kind !== "choice";
  return isPlainTest ? { code: when(test, inner), shows: all(test, inner) } : printedOf(concat(value));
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

  /** Gives the body a style, in place of the one around it. */
  styled(style: string, body: Body, scope: Scope): Body {
    const words = this.palette.style(style) ?? scope.inherited;
    // A module's text without a style takes the one that the whole module stands in.
    if (isEmpty(body) || words === scope.style) return body;
    return styled([call("reset"), ...(words ?? [])], [scope.opening ?? [], body]);
  }

  private piece(piece: Piece, scope: Scope): Printed {
    if (piece.kind === "text")
      return { code: this.isOneLine ? piece.text.replaceAll("\n", "") : piece.text, shows: false };
    if (piece.kind === "variable") {
      const found = scope.variable(piece.name) ?? NOTHING;
      return typeof found === "function" ? found(scope) : "kind" in found ? printedOf(found) : found;
    }
    if (piece.kind === "conditional") {
      const { code, shows } = this.pieces(piece.pieces, scope);
      return { code: same(statements(code), [shows]) ? code : when(shows, code), shows };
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
    // Each piece looks back at the one before it, even within one style.
    const again = (scope.style ?? []).filter((word) =>
      [...namesIn([word])].some((name) => name.startsWith("previous-")),
    );
    const written = pieces.map((piece) => this.piece(piece, scope));
    return together(
      written.map(({ code, shows }, i) => ({ code: i > 0 && !isEmpty(code) ? [again, code] : code, shows })),
    );
  }
}
