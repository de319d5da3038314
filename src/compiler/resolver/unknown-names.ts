// Says what a name that nothing defines was likely meant to be.
import { BUILTIN_NAMED } from "../builtins";
import { COLOUR_NAMES, PALETTE_COLOURS, PALETTE_INCLUDE } from "../colours";
import { quoted, suggestion } from "../diagnostic";
import { FORMS, forgottenSpaces, HABITS } from "../habits";
import { type Library, libraryDefining } from "../includes";

export function unknownName(name: string, defined: readonly string[], library: Library): string {
  const start = `unknown name ${quoted(name)}`;
  if (PALETTE_COLOURS.includes(name)) return `${start}; it comes with a palette, so add ${PALETTE_INCLUDE}`;
  const file = libraryDefining(name, library);
  if (file !== "") return `${start}; add include "${file}"`;
  const known = [...defined, ...BUILTIN_NAMED.keys()];
  const near = suggestion(name, [...known, ...COLOUR_NAMES], HABITS);
  const isVariable = name.length > 1 && name === name.toUpperCase() && name !== name.toLowerCase();
  const form =
    FORMS[name] ??
    forgottenSpaces(name, (part) => known.includes(part)) ??
    (isVariable && near === "" ? `for the variable, write $${name}` : undefined);
  return form === undefined ? start + near : `${start}; ${form}`;
}
