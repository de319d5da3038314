// Shows the colours in a script, and writes one that was picked.
import type * as Lsp from "vscode-languageserver-protocol";
import { parseColour } from "../../vm/style";
import type { Document } from "./document";

/** Only hex colours, as the terminal decides what the others look like. */
export function swatches(document: Document): Lsp.ColorInformation[] {
  return document.tokens.flatMap(({ kind, text, at, end }) => {
    const colour = kind === "colour" || (kind === "string" && text.startsWith("#")) ? parseColour(text) : null;
    if (colour === null) return [];
    const [red, green, blue] = [16, 8, 0].map((shift) => ((colour >> shift) & 255) / 255);
    const quote = kind === "string" ? 1 : 0;
    return { range: document.rangeOf(at + quote, end - at - 2 * quote), color: { red, green, blue, alpha: 1 } };
  });
}

export function colourAsText({ color: { red, green, blue } }: Lsp.ColorPresentationParams): Lsp.ColorPresentation[] {
  return [{ label: `#${Uint8Array.from([red, green, blue], (share) => Math.round(share * 255)).toHex()}` }];
}
