// Finds a misspelt name in a palette of the user's own: it changes no colour, and nothing uses it.
import { COLOUR_NAMES, PALETTE_COLOURS } from "../colours";
import { Diagnostic, nearest, quoted } from "../diagnostic";
import { HABITS } from "../habits";
import type { CheckedScript } from "../tree";

export function unusedPaletteColours({ ownPalette, uses, definitions }: CheckedScript): Diagnostic[] {
  const used = new Set([...uses, ...definitions.flatMap((definition) => definition.uses)]);
  const known = [...COLOUR_NAMES, ...PALETTE_COLOURS];
  // A palette may well have more colours than one script uses, so only one that seems to stand for another is told of.
  const defined = new Set(ownPalette.map(({ name }) => name));
  const unchanged = known.filter((name) => !defined.has(name));
  return ownPalette.flatMap((colour) => {
    const meant = used.has(colour) || known.includes(colour.name) ? null : nearest(colour.name, unchanged, HABITS);
    if (meant === null) return [];
    const message = `nothing uses the colour ${quoted(colour.name)}; did you mean ${quoted(meant)}?`;
    return new Diagnostic(colour.place.file.source, colour.place.at, message);
  });
}
