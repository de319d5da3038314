// The values of a template, as far as they are known while translating.
import { call, type Expression, type Test } from "../../tree/build";
import { asValue, chosen, constant, data, isFilled, isNumber, type Text, typed, Untranslatable } from "../../tree/text";

export type Fields = Readonly<Record<string, Datum | undefined>>;

export type Datum =
  | Text
  | { readonly number: Expression | number }
  | { readonly test: Test }
  /** The present moment, in that zone. */
  | { readonly zone: string }
  | { readonly list: Expression }
  | { readonly items: readonly Datum[] }
  /** `present` is its truth, and `String` what it prints. */
  | { readonly fields: Fields; readonly present?: Test }
  | { readonly method: (...args: Datum[]) => Datum };

export const isText = (value: Datum): value is Text => Array.isArray(value);
export const fact = (name: string, ...args: (Expression | string | number)[]): Text => data(call(name, ...args));
export const counted = (name: string): Datum => ({ number: call(name) });

export function printed(value: Datum): Text {
  if (isText(value)) return value;
  if ("number" in value)
    return typeof value.number === "number" ? typed(String(value.number)) : filledNumber(value.number);
  if ("test" in value) return chosen(value.test, typed("true"), typed("false"));
  if ("zone" in value) return fact("time", "%F %T %z %Z");
  if ("fields" in value && value.fields.String !== undefined) return printed(value.fields.String);
  throw new Untranslatable("printing a list or a record");
}

/** A sum counts as text that is never empty. */
const filledNumber = (value: Expression): Text => data(isNumber(value) ? value : call("add", value, 0));

export function truthOf(value: Datum): Test {
  if (isText(value)) return isFilled(value);
  if ("number" in value) return typeof value.number === "number" ? value.number !== 0 : value.number;
  if ("list" in value) return value.list;
  if ("items" in value) return value.items.length > 0;
  return "test" in value ? value.test : !("fields" in value) || (value.present ?? true);
}

export function numberOf(value: Datum): Expression | number {
  if (!isText(value) && "number" in value) return value.number;
  const known = constant(printed(value));
  return known === undefined ? call("or", call("add", asValue(printed(value)), 0), 0) : Number(known) || 0;
}

export function knownText(value: Datum | undefined): string {
  const known = constant(printed(value ?? []));
  if (known === undefined) throw new Untranslatable("a pattern or format that is only known at the prompt");
  return known;
}

/** From the theme's own `var`. */
export function datumOf(value: unknown): Datum {
  if (typeof value === "boolean") return { test: value };
  if (typeof value === "number") return { number: value };
  if (Array.isArray(value)) return { items: value.map(datumOf) };
  if (typeof value !== "object" || value === null) return typed(String(value ?? ""));
  return { fields: Object.fromEntries(Object.entries(value).map(([key, own]) => [key, datumOf(own)])) };
}
