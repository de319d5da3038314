// Says what a name that nothing defines was likely meant to be.
import { BUILTIN_NAMED } from "./builtins";
import { COLOUR_NAMES } from "./colours";
import { quoted, suggestion } from "./diagnostic";
import { FORMS, forgottenSpaces, HABITS } from "./habits";

/** `library` is the library file that defines the name, or empty. */
export function unknownName(name: string, defined: readonly string[], library: string): string {
  const start = `unknown name ${quoted(name)}`;
  if (library !== "") return `${start}; add include "${library}"`;
  const known = [...defined, ...BUILTIN_NAMED.keys()];
  const near = suggestion(name, [...known, ...COLOUR_NAMES], HABITS);
  const isVariable = name.length > 1 && name === name.toUpperCase() && name !== name.toLowerCase();
  const form =
    FORMS[name] ??
    forgottenSpaces(name, (part) => known.includes(part)) ??
    (isVariable && near === "" ? `for the variable, write $${name}` : undefined);
  return form === undefined ? start + near : `${start}; ${form}`;
}
