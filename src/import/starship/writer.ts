// Turns a format string into statements.

import { namesIn } from "../../compiler/names";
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
  statements,
  styled,
  type Test,
  when,
} from "../tree/build";
import { same } from "../tree/keys";
import type { Arguments } from "./arguments";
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

/** By the name of a variable: the option that holds its style, or the style itself. */
export type Styles = Readonly<Record<string, { readonly option: string } | string | undefined>>;

export interface Scope {
  readonly writer: Writer;
  readonly options: Options;
  variable(name: string): Variable | undefined;
  readonly styles: Styles;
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
      const printed = tried(
        () =>
          (text === undefined ? scope.writer.parameter(key, scope) : null) ??
          scope.writer.option(key, { ...scope, variable }, text),
      );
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

/** Null unless the pieces are just some text, perhaps in a style. */
function plainIn(pieces: readonly Piece[]): { text: string; style: string | null } | null {
  const textIn = (inner: readonly Piece[]): string | null =>
    inner.every((piece) => piece.kind === "text") ? inner.map((piece) => piece.text).join("") : null;
  const [only] = pieces;
  const [text, style] =
    pieces.length === 1 && only.kind === "styled"
      ? [textIn(only.pieces), textIn(only.style) ?? undefined]
      : [textIn(pieces), null];
  return text === null || style === undefined ? null : { text, style };
}

export class Writer {
  /** The right prompt has no line breaks. */
  isOneLine = false;

  /** Set while a module is written with parameters. */
  parameters: Arguments | null = null;

  constructor(readonly palette: Palette) {}

  /** For an option that is plain text, or plain text in one style, just as its default is. Null for any other. */
  parameter(key: string, scope: Scope): Printed | null {
    const { parameters } = this;
    const [given, usual] = [scope.options, parameters?.defaults].map((options) =>
      tried(() => plainIn(parseFormat(options?.text(key) ?? ""))),
    );
    if (
      parameters === null ||
      !given ||
      !usual ||
      (given.style === null) !== (usual.style === null) ||
      given.text.includes("\n")
    )
      return null;
    const text = parameters.value(key, given.text, usual.text);
    if (given.style === null) return { code: text, shows: false };
    const styles = parameters.style(key.replace(/_?symbol$/, "_style"), given.style, usual.style as string);
    return styles && { code: styled([call("reset"), ...styles], [scope.opening ?? [], text]), shows: false };
  }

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
  styled(style: Expression[] | null, body: Body, scope: Scope): Body {
    const words = style ?? scope.inherited;
    // A module's text without a style takes the one that the whole module stands in.
    if (isEmpty(body) || words === scope.style) return body;
    return styled([call("reset"), ...(words ?? [])], [scope.opening ?? [], body]);
  }

  private styleOf(pieces: readonly Piece[], { styles, options }: Scope): Expression[] | null {
    const sources = pieces.map((piece) => {
      const name = piece.kind === "text" ? "" : variablesIn([piece])[0];
      return piece.kind === "text" ? piece.text : Object.hasOwn(styles, name) ? (styles[name] ?? "") : "";
    });
    const text = sources.map((source) => (typeof source === "string" ? source : options.text(source.option))).join("");
    const key = sources.length === 1 && typeof sources[0] === "object" ? sources[0].option : "";
    return (
      (key === "" ? null : this.parameters?.style(key, text, this.parameters.defaults.text(key))) ??
      this.palette.style(text)
    );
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
    const style = this.styleOf(piece.style, scope);
    const { code, shows } = this.pieces(piece.pieces, {
      ...scope,
      style: style ?? scope.inherited ?? (scope.style && []),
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
