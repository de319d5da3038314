// A script's errors and warnings, as an editor shows them.
import type * as Lsp from "vscode-languageserver-protocol";
import type { Diagnostic } from "../compiler/diagnostic";
import { examine } from "../compiler/examine";
import type { Document } from "./document";
import type { Workspace } from "./workspace";

const ERROR = 1;
const WARNING = 2;

export function faultsOf(document: Document, workspace: Workspace): Lsp.Diagnostic[] {
  const source = { name: document.uri, text: document.text };
  const forEditor = (fault: Diagnostic, severity: Lsp.DiagnosticSeverity): Lsp.Diagnostic => {
    const isHere = fault.source === source;
    // A fault in another file is shown on an include, with its own place in the message.
    const includes = document.includes();
    const culprit =
      includes.find(({ text }) => fault.source.name.endsWith(text.replace(/^[.~/]+/, "/"))) ?? includes[0];
    const at = isHere ? fault.at : (culprit?.at ?? 0);
    const message = isHere ? fault.message : fault.describe().split("\n")[0];
    return { range: document.rangeOf(at, document.lengthAt(at)), severity, source: "subline", message };
  };
  const { errors, warnings } = examine(source, workspace.filesFor(document));
  return [...errors.map((error) => forEditor(error, ERROR)), ...warnings.map((warning) => forEditor(warning, WARNING))];
}
