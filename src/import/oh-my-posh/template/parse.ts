// Parses Go's templates.

export type Term =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "number"; readonly text: string }
  /** A function, or `true`, `false` or `nil`. */
  | { readonly kind: "name"; readonly name: string }
  /** Fields of the dot, of a variable such as `$x`, or of what stands in brackets. */
  | { readonly kind: "fields"; readonly of: string | Pipeline; readonly names: readonly string[] };

export interface Pipeline {
  /** The variables that it declares or sets. */
  readonly variables: readonly string[];
  /** Each command is a term and its arguments. */
  readonly commands: readonly (readonly Term[])[];
}

export type Node =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "print"; readonly pipeline: Pipeline }
  | { readonly kind: "if" | "with" | "range"; readonly pipeline: Pipeline; readonly yes: Node[]; readonly no: Node[] };

/** Oh-my-posh would print a message in the template's place. */
export class TemplateError extends Error {}

const MAX_DEPTH = 30;
const MAX_LENGTH = 20_000;
const CONTROLS = ["if", "with", "range"];
const ACTION = /(\s*\{\{-\s|\{\{)((?:"(?:\\.|[^"\\])*"|`[^`]*`|\/\*.*?\*\/|[^"`])*?)(\s-\}\}\s*|\}\})/gs;
const TOKEN = /"(?:\\.|[^"\\])*"|`[^`]*`|'(?:\\.|[^'])'|-?\d[\d.]*|:?=|\)(?:\.\w+)*|[$.][\w.$]*|\w+|\S/gs;

function unquoted(token: string): string {
  try {
    return token[0] === "`"
      ? token.slice(1, -1)
      : JSON.parse(
          token.replace(/\\x(..)/g, "\\u00$1").replace(/\p{Cc}/gu, (char) => JSON.stringify(char).slice(1, -1)),
        );
  } catch {
    throw new TemplateError(`${token} is no proper text`);
  }
}

function termIn(tokens: string[], depth: number): Term {
  const token = tokens.shift() as string;
  if (/^["`]./s.test(token)) return { kind: "text", text: unquoted(token) };
  if (/^-?\d/.test(token)) return { kind: "number", text: token };
  if (/^\w/.test(token)) return { kind: "name", name: token };
  const [start, ...names] = token.replace(/^\.\$/, "$").split(".");
  if (/^[$.]/.test(token)) return { kind: "fields", of: start, names: names.filter(Boolean) };
  if (token !== "(") throw new TemplateError(`${token} is out of place`);
  const inner = pipelineIn(tokens, depth + 1);
  const end = tokens.shift();
  if (end?.[0] !== ")") throw new TemplateError("a bracket is not closed");
  return { kind: "fields", of: inner, names: end.split(".").slice(1) };
}

function pipelineIn(tokens: string[], depth: number): Pipeline {
  if (depth > MAX_DEPTH) throw new TemplateError("it is nested too deeply");
  const sign = tokens.slice(0, 4).findIndex((token) => token === ":=" || token === "=");
  const variables = tokens.splice(0, sign + 1).filter((token) => token[0] === "$");
  const commands: Term[][] = [[]];
  while (tokens.length > 0 && tokens[0][0] !== ")") {
    if (tokens[0] === "|") {
      tokens.shift();
      commands.push([]);
    } else commands[commands.length - 1].push(termIn(tokens, depth));
  }
  if (commands.some((terms) => terms.length === 0) || (depth === 0 && tokens.length > 0))
    throw new TemplateError("a value is missing");
  return { variables, commands };
}

/** Text, or the tokens of an action. */
type Item = string | string[];

function controlIn(items: Item[], [word, ...tokens]: string[], depth: number): Node {
  const pipeline = pipelineIn(tokens, 0);
  const yes = nodesIn(items, depth + 1);
  const [end, ...chained] = (items.shift() as string[] | undefined) ?? [];
  let no: Node[] = [];
  if (end === "else") no = chained.length > 0 ? [controlIn(items, chained, depth + 1)] : nodesIn(items, depth + 1);
  // In `else if`, the inner `if` has taken the `end` that they share.
  const isClosed = end === "end" || chained.length > 0 || (end === "else" && items.shift()?.[0] === "end");
  if (!isClosed || !CONTROLS.includes(word)) throw new TemplateError(`"${word}" has no {{ end }}`);
  return { kind: word as "if", pipeline, yes, no };
}

function nodesIn(items: Item[], depth: number): Node[] {
  if (depth > MAX_DEPTH) throw new TemplateError("it is nested too deeply");
  const nodes: Node[] = [];
  while (items.length > 0 && (typeof items[0] === "string" || !["else", "end"].includes(items[0][0]))) {
    const item = items.shift() as Item;
    if (typeof item === "string") nodes.push({ kind: "text", text: item });
    else if (CONTROLS.includes(item[0])) nodes.push(controlIn(items, item, depth));
    else nodes.push({ kind: "print", pipeline: pipelineIn(item, 0) });
  }
  return nodes;
}

export function parseTemplate(source: string): Node[] {
  if (!source.includes("{{") || !source.includes("}}")) return [{ kind: "text", text: source }];
  if (source.length > MAX_LENGTH) throw new TemplateError("it is too long");
  const items = source.split(ACTION).flatMap((part, i): Item[] => {
    // The parts come in fours: text, an action's opening braces, its contents, and its closing braces.
    const isText = i % 4 === 0;
    const isAction = i % 4 === 2 && !part.trim().startsWith("/*");
    if (isText && part.includes("{{")) throw new TemplateError("an action is not closed");
    if (isText) return [part];
    return isAction ? [part.match(TOKEN) ?? []] : [];
  });
  const nodes = nodesIn(items, 0);
  if (items.length > 0) throw new TemplateError(`{{ ${items[0][0]} }} is out of place`);
  return nodes;
}
