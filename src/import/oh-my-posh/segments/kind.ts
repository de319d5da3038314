// What a type of segment is given, and what it finds out.
import type { Budget } from "../../evaluate/evaluator";
import { orElse } from "../../translator";

import { any, call, type Test } from "../../tree/build";
import type { Preamble } from "../../tree/script";
import type { Palette } from "../colours";
import type { Table } from "../config";
import { regexFrom } from "../template/functions";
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

/** Each pattern must match the whole path, and may start with `~`. */
export function isInFolders(path: string, patterns: readonly string[], context: Context): Test {
  const fits = (pattern: string): Test => {
    const test = (): Test => {
      const isInHome = /^~(?:\/|$)/.test(pattern);
      return call(
        "match",
        isInHome ? call("path-from-home", call(path), "~") : call(path),
        `^(?:${regexFrom(pattern.replaceAll("\\\\", "/"))})$`,
      );
    };
    return orElse(test, (error) => {
      context.note(`${error.message} is left out`);
      return false;
    });
  };
  return any(...patterns.map(fits));
}
