// `subline fmt`, as an edit of the open script.
import type * as Lsp from "vscode-languageserver-protocol";
import { withLineEndsOf, withUnixLineEnds } from "../compiler/decode";
import { Diagnostic } from "../compiler/diagnostic";
import { format } from "../compiler/format";
import type { Document } from "./document";
import type { Workspace } from "./workspace";

/** A script with an error is left as it is. */
export function formatting(document: Document, workspace: Workspace): Lsp.TextEdit[] {
  const { uri, text } = document;
  try {
    const formatted = format({ name: uri, text: withUnixLineEnds(text) }, workspace.filesFor(document));
    const newText = withLineEndsOf(text, formatted);
    return newText === text ? [] : [{ range: document.rangeOf(0, text.length), newText }];
  } catch (error) {
    if (!(error instanceof Diagnostic)) throw error;
    return [];
  }
}
