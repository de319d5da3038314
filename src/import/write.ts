// Writes a translator's outline as subline source.
import { MAX_SCRIPT_BYTES } from "../../vm/limits";
import { Diagnostic, type Source } from "../compiler/diagnostic";
import { visible } from "../render/visible";
import { encode } from "../system/bytes";
import { ATTRIBUTES, type Attribute, type Branch, expressionOf, OFF, type Piece, type Restyle } from "./outline";
import { apply, isBlank, type KnownStyle, shows, showsOnBlanks, simplify, UNSTYLED } from "./simplify";
import type { Translation } from "./translator";

const WIDTH = 88;
const INDENT = "    ";
const ESCAPES: Readonly<Record<string, string | undefined>> = {
  "\\": "\\\\",
  '"': '\\"',
  "\x07": "\\a",
  "\x1b": "\\e",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
};

/** A string literal. What an editor would hide or mangle is escaped. */
export function quote(text: string): string {
  const escaped = (char: string): string => ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const special = /[\\"\x00-\x1f\x7f-\xa0\u061c\u200b-\u200f\u2028-\u202f\u2066-\u2069\ue000-\uf8ff\ufeff]/g;
  return `"${text.toWellFormed().replace(special, escaped)}"`;
}

/** What a script needs besides its outline. */
export class Preamble {
  private readonly definitions = new Map<string, string>();
  readonly notes = new Set<string>();

  /** Gives the name. The definition is written only if the name is used. */
  define(name: string, definition: string): string {
    this.definitions.set(name, definition);
    return name;
  }

  let(name: string, expression: string): string {
    return this.define(name, `let ${name} = ${expression}`);
  }

  neededBy(body: string): string[] {
    const words = new Set(body.replace(/"(?:[^"\\]|\\.)*"/g, " ").split(/[^\w$-]+/));
    return [...this.definitions].filter(([name]) => words.has(name)).map(([, definition]) => definition);
  }
}

export function write(source: Source, pieces: readonly Piece[], preamble = new Preamble()): Translation {
  const body = layOut(statements(simplify(pieces), UNSTYLED)).join("\n");
  const notes = [...preamble.notes];
  const header = [`Imported from ${source.name}.`, ...notes].map((line) => `# ${visible(line)}`).join("\n");
  const script = `${[header, ...preamble.neededBy(body), body].filter((part) => part !== "").join("\n\n")}\n`;
  if (encode(script).length > MAX_SCRIPT_BYTES) {
    throw new Diagnostic(source, 0, "the translation would be larger than 1 MiB");
  }
  return { script, notes };
}

/** One or more lines of source. */
interface Statement {
  readonly lines: readonly string[];
  /** It may share a line with its neighbours. */
  readonly flows: boolean;
}

const word = (source: string): Statement => ({ lines: [source], flows: true });

function styleCall(attribute: Attribute, value: string): string {
  if (attribute === "text" || attribute === "bg") return `${attribute}(${value})`;
  return value !== OFF ? attribute : attribute === "italic" ? "normal" : `no-${attribute}`;
}

function restyleStatement({ attribute, value, when }: Restyle): Statement {
  if (when.length === 0) return word(styleCall(attribute, value));
  return {
    lines: [`if ${when.length === 1 ? when[0] : `and(${when.join(", ")})`} ${styleCall(attribute, value)}`],
    flows: false,
  };
}

function statement(piece: Piece, style: KnownStyle): Statement {
  if (piece.kind === "text") return word(piece.text === " " ? "_" : quote(piece.text));
  if (piece.kind === "code") return word(piece.code);
  return piece.kind === "restyle" ? restyleStatement(piece) : branchStatement(piece, style);
}

function statements(pieces: readonly Piece[], entry: KnownStyle): Statement[] {
  if (!hasConditionalStyle(pieces)) {
    return stretches(pieces, entry).flatMap((stretch) =>
      stretch.styles.length === 0 ? stretch.body : [block(stretch.styles, stretch.body)],
    );
  }
  const style = new Map(entry);
  return pieces.map((piece) => {
    if (piece.kind === "restyle") apply(style, piece);
    return statement(piece, style);
  });
}

const hasConditionalStyle = (pieces: readonly Piece[]): boolean =>
  pieces.some((piece) => piece.kind === "restyle" && piece.when.length > 0);

/** Neighbours that look alike, with the styles that set them apart from their surroundings. */
interface Stretch {
  readonly styles: readonly (readonly [Attribute, string])[];
  readonly body: Statement[];
}

function stretches(pieces: readonly Piece[], entry: KnownStyle): Stretch[] {
  const wanted = new Map(entry);
  const result: Stretch[] = [];
  for (const piece of pieces) {
    if (piece.kind === "restyle") {
      apply(wanted, piece);
      continue;
    }
    const styles = ATTRIBUTES.filter((name) => wanted.get(name) !== entry.get(name) && shows(piece, name)).map(
      (name) => [name, wanted.get(name) as string] as const,
    );
    const last = result.at(-1);
    const seen = isBlank(piece) ? last?.styles.filter(([name]) => showsOnBlanks(name)) : last?.styles;
    if (last === undefined || String(seen) !== String(styles)) result.push({ styles, body: [] });
    const stretch = result[result.length - 1];
    stretch.body.push(statement(piece, new Map([...entry, ...stretch.styles])));
  }
  return result;
}

function block(styles: Stretch["styles"], body: readonly Statement[]): Statement {
  const start = styles.length === 0 ? "{" : `[${styles.map(([name, value]) => styleCall(name, value)).join(" ")}] {`;
  const lines = layOut(body);
  const isShort = lines.length === 1 && body[0].flows && start.length + lines[0].length < WIDTH * 0.7;
  if (isShort) return { lines: [`${start} ${lines[0]} }`], flows: true };
  return { lines: [start, ...lines.map((line) => INDENT + line), "}"], flows: false };
}

function bodyOf(pieces: readonly Piece[], style: KnownStyle): Statement {
  if (hasConditionalStyle(pieces)) return block([], statements(pieces, style));
  const parts = stretches(pieces, style);
  if (parts.length === 1) return block(parts[0].styles, parts[0].body);
  const body = parts.flatMap((part) => (part.styles.length === 0 ? part.body : [block(part.styles, part.body)]));
  return block([], body);
}

function branchStatement({ test, yes, no }: Branch, style: KnownStyle): Statement {
  const condition = expressionOf(test);
  if (yes.length === 0) return branchStatement({ kind: "branch", test: [`not(${condition})`], yes: no, no: [] }, style);
  if (no.length === 0 && yes.length === 1 && yes[0].kind === "code" && yes[0].code === condition) {
    return word(`group { ${condition} }`);
  }
  const [first, ...rest] = bodyOf(yes, style).lines;
  const lines = [`if ${condition} ${first}`, ...rest];
  if (no.length === 0) return { lines, flows: false };
  const isChain = no.length === 1 && no[0].kind === "branch";
  const [start, ...others] = (isChain ? statement(no[0], style) : bodyOf(no, style)).lines;
  const fits = rest.length > 0 || (!isChain && others.length === 0 && lines[0].length + start.length < WIDTH * 0.7);
  if (fits) lines[lines.length - 1] += ` else ${start}`;
  else lines.push(`else ${start}`);
  return { lines: lines.concat(others), flows: false };
}

function layOut(body: readonly Statement[]): string[] {
  const lines: string[] = [];
  let isLineOpen = false;
  for (const { lines: own, flows } of body) {
    if (flows && isLineOpen && lines[lines.length - 1].length + own[0].length < WIDTH)
      lines[lines.length - 1] += ` ${own[0]}`;
    else for (const line of own) lines.push(line);
    // The script's lines follow the prompt's.
    isLineOpen = flows && !own[0].endsWith('\\n"');
  }
  return lines;
}
