// Turns a format string of the config into statements.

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
  group,
  not,
  type Statement,
  statements,
  styled,
  type Test,
  when,
} from "../tree/build";
import { same } from "../tree/keys";
import { givenBy } from "../tree/kinds";
import { type Piece, tried } from "./format";
import type { Options } from "./options";
import { isStyled, leavesOf } from "./styled-code";
import type { Palette } from "./styles";

/** Statements, and whether they make a `( … )` show. */
export interface Printed {
  readonly code: Body;
  readonly shows: Test;
  /** Whether it prints data just where `shows` holds, so that a `group` can stand for the `( … )`. */
  readonly isData?: boolean;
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

export const NOTHING: Printed = { code: [], shows: false, isData: true };
export const constant = (text: string): Printed => ({ code: text, shows: text !== "" });
export const isEmpty = (body: Body): boolean => statements(body).length === 0;
export const together = (parts: readonly Printed[]): Printed => ({
  code: parts.map(({ code }) => code),
  shows: any(...parts.map(({ shows }) => shows)),
  isData: parts.every(({ isData }) => isData),
});
export const among =
  (variables: Readonly<Record<string, Variable | undefined>>) =>
  (name: string): Variable | undefined =>
    Object.hasOwn(variables, name) ? variables[name] : undefined;

/** The first option whose test holds, as a format of its own. Like any symbol, its text alone makes no `( … )` show. */
export function firstOption(...cases: readonly (readonly [Test, string, string?])[]): (scope: Scope) => Printed {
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
  if (value.kind !== "choice") {
    const { kind, keepsLiterals } = givenBy(value);
    return { code: value, shows: value, isData: constantOf(value) === undefined && kind !== null && !keepsLiterals };
  }
  const [{ test, value: inner }, second] = value.branches;
  const isPlainTest = second === undefined && constantOf(value.otherwise ?? "") === "" && inner.kind !== "choice";
  if (!isPlainTest) return printedOf(concat(value));
  return { code: when(test, inner), shows: all(test, Boolean(constantOf(inner)) || inner) };
}

/** For `( … )`. */
function conditional({ code, shows, isData }: Printed): Printed {
  if (same(statements(code), [shows])) return { code, shows, isData };
  const [tested] = when(shows, code);
  const isGroup = isData && typeof shows !== "boolean" && tested?.kind === "if";
  return { code: isGroup ? group(tested.branches[0].body) : when(shows, code), shows, isData };
}

export class Writer {
  /** The right prompt has no line breaks. */
  isOneLine = false;

  /** The names of the definitions that print nothing in the style around them. */
  readonly selfStyled = new Set(["starship-notify"]);

  constructor(readonly palette: Palette) {}

  /** Whether some of it shows in the style around it. */
  takesStyle(body: Body): boolean {
    const hasOwnStyle = (leaf: Statement): boolean =>
      isStyled(leaf) || (leaf.kind === "call" && this.selfStyled.has(leaf.name));
    return !leavesOf(statements(body)).every(hasOwnStyle);
  }

  /** Throws `FormatError`, after complaining of it. */
  option(key: string, scope: Scope, text?: string): Printed {
    return this.pieces(scope.options.format(key, text), scope);
  }

  /** Gives the body a style, in place of the one around it. One that would show nowhere is left out. */
  styled(style: Expression[] | null, body: Body, scope: Scope): Body {
    const words = style ?? scope.inherited;
    // A module's text without a style takes the one that the whole module stands in.
    if (words === scope.style || !this.takesStyle(body)) return body;
    return styled([call("reset"), ...(words ?? [])], [scope.opening ?? [], body]);
  }

  private styleOf(pieces: readonly Piece[], { styles, options }: Scope): Expression[] | null {
    const texts = pieces.map((piece) => {
      if (piece.kind !== "variable") return piece.kind === "text" ? piece.text : "";
      const source = (Object.hasOwn(styles, piece.name) ? styles[piece.name] : undefined) ?? "";
      return typeof source === "string" ? source : options.text(source.option);
    });
    return this.palette.style(texts.join(""));
  }

  private piece(piece: Piece, scope: Scope): Printed {
    if (piece.kind === "text")
      return { ...NOTHING, code: this.isOneLine ? piece.text.replaceAll("\n", "") : piece.text };
    if (piece.kind === "conditional") return conditional(this.pieces(piece.pieces, scope));
    if (piece.kind === "variable") {
      const found = scope.variable(piece.name) ?? NOTHING;
      if (typeof found === "function") return found(scope);
      return "kind" in found ? printedOf(found) : found;
    }
    const style = this.styleOf(piece.style, scope);
    const inner = this.pieces(piece.pieces, { ...scope, style: style ?? scope.inherited ?? (scope.style && []) });
    return { ...inner, code: this.styled(style, inner.code, scope) };
  }

  pieces(pieces: readonly Piece[], scope: Scope): Printed {
    // Each piece looks back at the one before it, even within one style.
    const lookingBack = (scope.style ?? []).filter((word) =>
      [...namesIn([word])].some((name) => name.startsWith("previous-")),
    );
    const written = pieces.map((piece) => this.piece(piece, scope));
    return together(
      written.map((each, i) =>
        i > 0 && this.takesStyle(each.code) ? { ...each, code: [lookingBack, each.code] } : each,
      ),
    );
  }
}
