// The values of a template, as far as they are known while translating.

import { NUMBER } from "../../../../vm/builtins/gives";
import {
  asValue,
  constant,
  filledValue,
  ifElse,
  isFilled,
  literal,
  runtimeValue,
  type Text,
} from "../../evaluate/text";
import { Untranslatable } from "../../translator";
import { type Expression, localTime, numberOrZero, type Test } from "../../tree/build";
import { giving } from "../../tree/kinds";

/** What starts a tag. */
export const TAG_SIGN = /</;

export type Fields = Readonly<Record<string, Datum | undefined>>;

export type Datum =
  | Text
  | { readonly number: Expression | number }
  /** `and` and `or` give one of their arguments, which may print as something other than a truth. */
  | { readonly test: Test; readonly argument?: () => Text }
  /** The present moment, in that zone. */
  | { readonly zone: string }
  | { readonly list: Expression }
  | { readonly items: readonly Datum[] }
  /** `present` is its truth, and `String` what it prints. */
  | { readonly fields: Fields; readonly present?: Test }
  | { readonly method: (...args: Datum[]) => Datum };

export const isText = (value: Datum): value is Text => Array.isArray(value);
export const isTruth = (value: Datum): value is { test: Test } => "test" in value && value.argument === undefined;

export function printed(value: Datum): Text {
  if (isText(value)) return value;
  if ("number" in value)
    return typeof value.number === "number" ? literal(String(value.number)) : filledValue(giving(NUMBER, value.number));
  if ("test" in value) return value.argument?.() ?? ifElse(value.test, literal("true"), literal("false"));
  if ("zone" in value) return runtimeValue(localTime("%F %T %z %Z"));
  if ("fields" in value && value.fields.String !== undefined) return printed(value.fields.String);
  throw new Untranslatable("printing a list or a record");
}

export function truthOf(value: Datum): Test {
  if (isText(value)) return isFilled(value);
  if ("number" in value) return typeof value.number === "number" ? value.number !== 0 : value.number;
  if ("list" in value) return value.list;
  if ("items" in value) return value.items.length > 0;
  if ("test" in value) return value.test;
  return "fields" in value ? (value.present ?? true) : true;
}

export function numberOf(value: Datum): Expression | number {
  if (!isText(value) && "number" in value) return value.number;
  const known = constant(printed(value));
  return known === undefined ? numberOrZero(asValue(printed(value))) : Number(known) || 0;
}

export function knownText(value: Datum | undefined): string {
  const known = constant(printed(value ?? []));
  if (known === undefined) throw new Untranslatable("a pattern or format that is only known at the prompt");
  return known;
}

/** A value from the theme's `var`. */
export function datumOf(value: unknown): Datum {
  if (typeof value === "boolean") return { test: value };
  if (typeof value === "number") return { number: value };
  if (Array.isArray(value)) return { items: value.map(datumOf) };
  if (typeof value !== "object" || value === null) return literal(String(value ?? ""));
  return { fields: Object.fromEntries(Object.entries(value).map(([key, field]) => [key, datumOf(field)])) };
}
