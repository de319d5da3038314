// The call in which the cursor stands: what it calls, and which parameter is being typed.
import type * as Lsp from "vscode-languageserver-protocol";
import type { Builtin } from "../../vm/builtins/declare";
import { MAX_NESTING } from "../../vm/limits";
import { BUILTIN_NAMED } from "../compiler/builtins";
import { examine } from "../compiler/examine";
import type { Token } from "../compiler/scanner";
import { type Treatment, usedAs, useOfParameter } from "../compiler/warnings/uses";
import { type Document, tokensOf } from "./document";
import { ENTRIES, type Found, findName, helpOf, isInLibrary } from "./names";
import { libraryNameOf, type Workspace } from "./workspace";

export interface Parameter {
  readonly name: string;
  /** As it is shown, with any default. */
  readonly label: string;
  readonly passed: "by position" | "by name" | "as the rest";
}

interface Callee {
  readonly parameters: readonly Parameter[];
  readonly help: string;
  /** What it does with that argument; null if that cannot be told. */
  treatmentOf(parameter: Parameter): Treatment | null;
}

/** A bracket that is open, and the tokens of each item in it so far. Those of an inner bracket are left out. */
export interface OpenBracket {
  /** The name that it follows, if it is a call. */
  readonly name: Token | null;
  readonly at: number;
  readonly items: Token[][];
}

export interface OpenCall {
  readonly name: string;
  readonly callee: Callee;
  /** The one that the cursor's argument is for. Null if that argument has no name yet, and needs one. */
  readonly parameter: Parameter | null;
  /** The names that the arguments before it have. */
  readonly givenKeys: readonly string[];
  /** The tokens of its value so far. */
  readonly value: readonly Token[];
  readonly hasKey: boolean;
}

/** From the outermost. No brace can stand in a call, so one closes them all. */
export function bracketsOpenAfter(tokens: readonly Token[]): OpenBracket[] {
  const open: OpenBracket[] = [];
  for (const [i, token] of tokens.entries()) {
    const items = open.at(-1)?.items;
    if (token.kind === "{" || token.kind === "}") open.length = 0;
    else if (token.kind === ")") open.pop();
    else if (token.kind === ",") items?.push([]);
    else items?.at(-1)?.push(token);
    if (token.kind !== "(") continue;
    const isCall = tokens[i - 1]?.kind === "name" && !(tokens[i - 2]?.kind === "name" && tokens[i - 2].text === "def");
    open.push({ name: isCall && tokens[i - 1].text !== "else" ? tokens[i - 1] : null, at: token.at, items: [[]] });
  }
  return open;
}

export const keyOf = ([first, second]: readonly Token[]): string | null => (second?.kind === "=" ? first.text : null);

function builtinCallee(builtin: Builtin): Callee {
  const parameters = builtin.parameters.map((declared): Parameter => {
    const name = declared.replace(/=$|\.\.\.$/, "");
    if (declared.endsWith("...")) return { name, label: `${name}…`, passed: "as the rest" };
    return { name, label: declared, passed: declared.endsWith("=") ? "by name" : "by position" };
  });
  return {
    parameters,
    help: builtin.help,
    treatmentOf: ({ label }) => usedAs(useOfParameter(builtin, label.replace("…", "..."))),
  };
}

/** From the heading of a `def`, which may span lines. */
function parametersOf({ home, binding }: Found): Parameter[] {
  const [bracket, ...after] = home.tokens.filter(({ at }) => at > binding.at);
  if (bracket?.kind !== "(") return [];
  const items: Token[][] = [[]];
  let depth = 0;
  for (const token of after) {
    if (token.kind === "{" || (token.kind === ")" && depth === 0)) break;
    if (token.kind === "(") depth++;
    if (token.kind === ")") depth--;
    if (token.kind === "," && depth === 0) items.push([]);
    else items[items.length - 1].push(token);
  }
  return items
    .filter((tokens) => tokens.length > 0)
    .map((tokens) => ({
      name: tokens[0].text,
      label: home.text.slice(tokens[0].at, tokens[tokens.length - 1].end).replace(/\s*\n\s*/g, " "),
      passed: keyOf(tokens) === null ? "by position" : "by name",
    }));
}

/** A segment that is not included yet is known too. */
function inLibrary(name: string, document: Document, workspace: Workspace): Found | undefined {
  const entry = ENTRIES.get(name);
  const home = entry && workspace.included(entry.file, document);
  const binding = home?.visibleAt(home.text.length).find((candidate) => candidate.name === name);
  return home && binding ? { home, binding } : undefined;
}

/** `unfinished` is the span of the calls that are being typed. */
function calleeOf(
  name: string,
  document: Document,
  unfinished: { start: number; end: number },
  workspace: Workspace,
): Callee | null {
  const visible = findName(name, document, unfinished.end, workspace);
  const builtin = BUILTIN_NAMED.get(name);
  if (visible === undefined && builtin !== undefined) return builtinCallee(builtin);
  const found = visible ?? inLibrary(name, document, workspace);
  if (found?.binding.kind !== "def") return null;
  const treatmentOf = (parameter: Parameter): Treatment | null => {
    const treatmentIn = (text: string): Treatment | null =>
      examine({ name: document.uri, text }, workspace.filesFor(document)).treatmentOf(name, parameter.name);
    if (isInLibrary(found)) return treatmentIn(`include "${libraryNameOf(found.home)}"`);
    // A call that is not closed yet may swallow the definition after it.
    const { text } = document;
    return treatmentIn(text) ?? treatmentIn(`${text.slice(0, unfinished.start)}0${text.slice(unfinished.end)}`);
  };
  return { parameters: parametersOf(found), help: helpOf(found), treatmentOf };
}

function parameterFor(items: readonly Token[][], parameters: readonly Parameter[]): Parameter | null {
  const key = keyOf(items[items.length - 1]);
  if (key !== null) return parameters.find(({ name, passed }) => name === key && passed === "by name") ?? null;
  const position = items.filter((tokens) => keyOf(tokens) === null).length - 1;
  const positional = parameters.filter(({ passed }) => passed === "by position");
  return positional.at(position) ?? parameters.find(({ passed }) => passed === "as the rest") ?? null;
}

/** The innermost call of something that has parameters. */
export function callAt(document: Document, offset: number, workspace: Workspace): OpenCall | null {
  const brackets = bracketsOpenAfter(tokensOf(document.text.slice(0, offset)));
  const unfinished = { start: brackets.find(({ name }) => name !== null)?.name?.at ?? offset, end: offset };
  for (const { name, items } of brackets.slice(-MAX_NESTING).reverse()) {
    const callee = name && calleeOf(name.text, document, unfinished, workspace);
    if (name === null || callee === null || callee.parameters.length === 0) continue;
    const argument = items[items.length - 1];
    const hasKey = keyOf(argument) !== null;
    return {
      name: name.text,
      callee,
      parameter: parameterFor(items, callee.parameters),
      givenKeys: items.slice(0, -1).flatMap((tokens) => keyOf(tokens) ?? []),
      value: argument.slice(hasKey ? 2 : 0),
      hasKey,
    };
  }
  return null;
}

/** The parameters that go by name, less those that the call has already. */
export const keysLeft = ({ callee, givenKeys }: OpenCall): Parameter[] =>
  callee.parameters.filter(({ name, passed }) => passed === "by name" && !givenKeys.includes(name));

export function signatureHelp(document: Document, offset: number, workspace: Workspace): Lsp.SignatureHelp | null {
  const call = callAt(document, offset, workspace);
  if (call === null) return null;
  const { parameters, help } = call.callee;
  // Each is given by its offsets, because one label may be part of another.
  let start = `${call.name}(`.length;
  const spans = parameters.map(({ label }): Lsp.ParameterInformation => {
    const span: [number, number] = [start, start + label.length];
    start += label.length + ", ".length;
    return { label: span };
  });
  const prefix = call.value.length === 1 ? call.value[0].text : "";
  const active =
    call.parameter ?? (call.hasKey ? undefined : keysLeft(call).find(({ name }) => name.startsWith(prefix)));
  const label = `${call.name}(${parameters.map((parameter) => parameter.label).join(", ")})`;
  return {
    signatures: [{ label, documentation: { kind: "markdown", value: help }, parameters: spans }],
    activeSignature: 0,
    activeParameter: active === undefined ? parameters.length : parameters.indexOf(active),
  };
}
