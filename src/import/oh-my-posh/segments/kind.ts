// What a type of segment is given, and what it finds out.

import type { Budget } from "../../evaluate/evaluator";
import { firstCase, literal, runtimeValue, type Text } from "../../evaluate/text";
import { orElse } from "../../translator";
import { any, call, type Expression, sameText, type Test } from "../../tree/build";
import type { Preamble } from "../../tree/script";
import type { Palette } from "../colours";
import type { Table } from "../config";
import { regexFrom } from "../template/patterns";
import type { Context } from "../template/run";
import type { Datum, Fields } from "../template/values";

/** What one type of segment finds out. */
export interface Findings {
  readonly enabled: Test;
  readonly template: string;
  readonly fields: Fields;
}

export type Kind = (options: Table, context: Context & { readonly theme: Theme }) => Findings;

export interface Theme {
  readonly table: Table;
  readonly preamble: Preamble;
  readonly palette: Palette;
  readonly budget: Budget;
  readonly globals: Record<string, Datum>;
  /** The user's home folder, by which mapped locations are sorted. */
  readonly home: string;
}

/** Fields that hold text. One that is false has been turned off, and is empty. */
export const textFields = (values: Readonly<Record<string, Expression | false>>): Fields =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, value ? runtimeValue(value) : []]));

/** The name, or the text that the pairs put in its place, which may hold tags. */
export function renamed(
  name: Expression,
  pairs: readonly (readonly [string, string])[],
  otherwise: Text = runtimeValue(name),
): Text {
  return firstCase([...pairs.map(([old, shown]) => [sameText(name, old), literal(shown)] as const), [true, otherwise]]);
}

/** Each pattern must match the whole path, and may start with `~`. */
export function isInFolders(path: Expression, patterns: readonly string[], context: Context): Test {
  const fits = (pattern: string): Test => {
    const test = (): Test => {
      const isInHome = /^~(?:\/|$)/.test(pattern);
      return call(
        "match",
        isInHome ? call("path-from-home", path, "~") : path,
        regexFrom(`^(?:${pattern.replaceAll("\\\\", "/")})$`),
      );
    };
    return orElse(test, (error) => {
      context.note(`${error.message} is left out`);
      return false;
    });
  };
  return any(...patterns.map(fits));
}
