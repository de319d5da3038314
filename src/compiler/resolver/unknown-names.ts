// Says what a name that nothing defines was likely meant to be.
import { BUILTIN_NAMED } from "../builtins";
import { COLOUR_NAMES, PALETTE_COLOURS, PALETTE_INCLUDE } from "../colours";
import { nearest, quoted, suggestion } from "../diagnostic";
import { FORMS, forgottenSpaces, HABITS } from "../habits";
import { type Library, libraryDefining } from "../includes";

const isUpperCase = (name: string): boolean =>
  name.length > 1 && name === name.toUpperCase() && name !== name.toLowerCase();

export function unknownName(name: string, defined: readonly string[], library: Library): string {
  const start = `unknown name ${quoted(name)}`;
  if (PALETTE_COLOURS.includes(name)) return `${start}; it comes with a palette, so add ${PALETTE_INCLUDE}`;
  const file = libraryDefining(name, library);
  if (file !== "") return `${start}; add include "${file}"`;
  const known = [...defined, ...BUILTIN_NAMED.keys()];
  const near = suggestion(name, [...known, ...COLOUR_NAMES], HABITS);
  const form =
    FORMS[name] ??
    forgottenSpaces(name, (part) => known.includes(part)) ??
    (isUpperCase(name) && near === "" ? `for the variable, write $${name}` : undefined);
  return form === undefined ? start + near : `${start}; ${form}`;
}

/** For a name that a value is compared with. */
export function unquotedWord(name: string, defined: readonly string[], library: Library): string {
  const advice = `write it in quotes: ${quoted(name)}`;
  const values = [...BUILTIN_NAMED.values()].filter(({ get, parameters }) => get !== null && parameters.length === 0);
  const meant = nearest(name, [...defined, ...values.map((builtin) => builtin.name)]);
  if (meant !== null) return `unknown name ${quoted(name)}; did you mean ${quoted(meant)}? If it is text, ${advice}`;
  const mayBeName = PALETTE_COLOURS.includes(name) || libraryDefining(name, library) !== "" || isUpperCase(name);
  return `${mayBeName ? unknownName(name, defined, library) : `unknown name ${quoted(name)}`}; if it is text, ${advice}`;
}
