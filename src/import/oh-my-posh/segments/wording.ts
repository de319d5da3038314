// Text that is put together from a segment's icons. The library has it as a `def`, which takes the icons as arguments.
import type { Def } from "../../../compiler/syntax";
import { fact, filledValue, literal, type Text } from "../../evaluate/text";
import { call, differing, type Named, nameFrom, procedure, type Value, withNamed } from "../../tree/build";
import { lower } from "../../tree/lower";
import type { Table } from "../config";
import { TAG_SIGN } from "../template/values";

export interface Wording {
  readonly name: string;
  readonly help: string;
  /** The usual icons, by the names of their options. */
  readonly icons: Readonly<Record<string, string>>;
  /** Parameters besides the icons. */
  readonly others?: Named;
  text(icon: (option: string) => Text, others: Readonly<Record<string, Value>>): Text;
}

export function definitionOf({ name, help, icons, others = {}, text }: Wording): readonly [string, Def] {
  const parameters = Object.fromEntries(Object.keys(others).map((key) => [key, call(key)]));
  const defaults = Object.fromEntries(Object.entries(icons).map(([option, icon]) => [nameFrom(option), icon]));
  return [
    help,
    procedure(name, lower(text((option) => fact(nameFrom(option)), parameters)), {
      ...defaults,
      ...(others as Record<string, Value>),
    }),
  ];
}

/** An argument cannot hold a tag, so with one among the icons the text is spelt out. */
export function worded(
  wording: Wording,
  options: Table,
  others: Readonly<Record<string, Value>> = {},
  piece = filledValue,
): Text {
  const icons = Object.entries(wording.icons).map(([option, usual]) => [option, options.text(option, usual)]);
  if (icons.some(([, icon]) => TAG_SIGN.test(icon)))
    return wording.text((option) => literal(options.text(option, wording.icons[option])), others);
  const changed = icons.flatMap(([option, icon]) => (icon === wording.icons[option] ? [] : [[nameFrom(option), icon]]));
  return piece(
    withNamed(call(wording.name), { ...Object.fromEntries(changed), ...differing(others, wording.others ?? {}) }),
  );
}
