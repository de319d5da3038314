// `subline lsp`: the language server. It compiles a script, and never runs one.
import type * as Lsp from "vscode-languageserver-protocol";
import { MAX_SCRIPT_BYTES } from "../../vm/limits";
import { VERSION } from "../build";
import { signatureHelp } from "./calls";
import { completions } from "./completion";
import { messages, send } from "./connection";
import { Document } from "./document";
import { faultsOf } from "./faults";
import { formatting } from "./formatting";
import { definition, hover } from "./names";
import { colourAsText, swatches } from "./swatches";
import { Workspace } from "./workspace";

const PARSE_ERROR = -32700;
const NO_SUCH_METHOD = -32601;
const INTERNAL_ERROR = -32603;
const WHOLE_TEXT = 1;

const ABOUT: Lsp.InitializeResult = {
  serverInfo: { name: "subline", version: VERSION },
  capabilities: {
    textDocumentSync: { openClose: true, change: WHOLE_TEXT, save: true },
    completionProvider: { triggerCharacters: ['"', "(", "="] },
    signatureHelpProvider: { triggerCharacters: ["(", ","], retriggerCharacters: ["="] },
    hoverProvider: true,
    definitionProvider: true,
    documentFormattingProvider: true,
    colorProvider: true,
  },
};

const TOO_LARGE = 'error("the script is larger than 1 MiB")';

export function serve(): number {
  const workspace = new Workspace();
  let isShutDown = false;
  const publish = (uri: string, diagnostics: Lsp.Diagnostic[]): void =>
    send({ method: "textDocument/publishDiagnostics", params: { uri, diagnostics } });
  // One script may include another, so each change can mend or break any of them.
  const checkAll = (): void => {
    for (const document of workspace.open.values()) publish(document.uri, faultsOf(document, workspace));
  };
  const update = (uri: string, text: string): void => {
    workspace.open.set(uri, new Document(uri, text.length > MAX_SCRIPT_BYTES ? TOO_LARGE : text));
    checkAll();
  };
  const forPosition =
    (answer: (document: Document, offset: number, workspace: Workspace) => unknown) =>
    ({ textDocument, position }: Lsp.TextDocumentPositionParams): unknown => {
      const document = workspace.open.get(textDocument.uri);
      return document && answer(document, document.offsetOf(position), workspace);
    };
  const forDocument =
    (answer: (document: Document, workspace: Workspace) => unknown) =>
    ({ textDocument }: Lsp.DocumentColorParams): unknown => {
      const document = workspace.open.get(textDocument.uri);
      return document && answer(document, workspace);
    };
  const handlers: Record<string, (params: never) => unknown> = {
    initialize: () => ABOUT,
    shutdown: () => {
      isShutDown = true;
    },
    "textDocument/didOpen": ({ textDocument }: Lsp.DidOpenTextDocumentParams) =>
      update(textDocument.uri, textDocument.text),
    "textDocument/didChange": ({ textDocument, contentChanges }: Lsp.DidChangeTextDocumentParams) =>
      update(textDocument.uri, contentChanges[contentChanges.length - 1].text),
    "textDocument/didSave": checkAll,
    "textDocument/didClose": ({ textDocument }: Lsp.DidCloseTextDocumentParams) => {
      workspace.open.delete(textDocument.uri);
      publish(textDocument.uri, []);
    },
    "textDocument/completion": forPosition(completions),
    "textDocument/signatureHelp": forPosition(signatureHelp),
    "textDocument/hover": forPosition(hover),
    "textDocument/definition": forPosition(definition),
    "textDocument/formatting": forDocument(formatting),
    "textDocument/documentColor": forDocument(swatches),
    "textDocument/colorPresentation": colourAsText,
  };

  for (const message of messages()) {
    const { id, method = "", params } = message ?? { id: null };
    const answer = (outcome: object): void => {
      // A notification has no id, and gets no answer.
      if (id !== undefined) send({ id, ...outcome });
    };
    if (method === "exit") break;
    try {
      if (message === null) answer({ error: { code: PARSE_ERROR, message: "the message is not JSON" } });
      else if (Object.hasOwn(handlers, method)) answer({ result: handlers[method](params as never) ?? null });
      else if (method !== "") answer({ error: { code: NO_SUCH_METHOD, message: `unknown method ${method}` } });
    } catch (error) {
      answer({ error: { code: INTERNAL_ERROR, message: String(error) } });
    }
  }
  return isShutDown ? 0 : 1;
}
