// Writes a syntax tree as source, as a person would lay it out. Only this file of the importers knows the syntax.
import { PARTS } from "../../../vm/program";
import type { Block, Def, Expression, For, Gather, If, Statement } from "../../compiler/syntax";

const WIDTH = 100;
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

/** What an editor would hide or mangle is escaped. */
export function quote(text: string): string {
  const escaped = (char: string): string => ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const special = /[\\"\x00-\x1f\x7f-\xa0\u061c\u200b-\u200f\u2028-\u202f\u2066-\u2069\ue000-\uf8ff\ufeff]/g;
  return `"${text.replace(special, escaped)}"`;
}

/** Source in pieces. A line may break at a `GAP`, the outermost first; `space` is what stands there if it does not. */
type Piece = string | Gap | Run;
interface Gap {
  readonly space: string;
}
interface Run {
  readonly pieces: readonly Piece[];
  /** `fill` breaks only where it must; `all` at each of its gaps, once it does not fit. */
  readonly breaks: "fill" | "all";
  readonly indents: boolean;
  /** Its length on one line. */
  readonly width: number;
}

const GAP: Gap = { space: " " };
/** Before a closing brace, which stands at the outer indent. */
const CLOSING: Gap = { space: " " };
const LINE: Gap = { space: " ".repeat(WIDTH + 1) };

const widthOf = (piece: Piece): number =>
  typeof piece === "string" ? piece.length : "space" in piece ? piece.space.length : piece.width;

function run(breaks: Run["breaks"], indents: boolean, pieces: readonly Piece[]): Run {
  return { pieces, breaks, indents, width: pieces.reduce<number>((sum, piece) => sum + widthOf(piece), 0) };
}

const row = (...pieces: Piece[]): Run => run("fill", false, pieces);
const hanging = (...pieces: Piece[]): Run => run("fill", true, pieces);
const between = (items: readonly Piece[], ...separator: Piece[]): Piece[] =>
  items.flatMap((item, i) => (i === 0 ? [item] : [...separator, item]));
const listed = (open: string, items: readonly Piece[], close: string): Run =>
  hanging(open, ...between(items, ",", GAP), close);
const loopHead = ({ item, position, list }: For | Gather): Run =>
  row(`for ${item}${position && `, ${position}`} in `, valuePiece(list));

function valuePiece(tree: Expression): Piece {
  switch (tree.kind) {
    case "string":
      return quote(tree.text);
    case "variable":
      return `$${tree.text}`;
    case "call": {
      const args = tree.args.map(({ key, value }) => row(key && `${key}=`, valuePiece(value)));
      // A table's key stays beside its value.
      const pairs = args
        .slice(1)
        .flatMap((arg, i) => (i % 2 === 1 ? [] : [row(...between([arg, ...args.slice(i + 2, i + 3)], ",", GAP))]));
      return args.length === 0
        ? tree.name
        : listed(`${tree.name}(`, tree.name === "lookup" ? [args[0], ...pairs] : args, ")");
    }
    case "choice": {
      const cases = tree.branches.map(({ test, value }) => hanging("if ", valuePiece(test), GAP, valuePiece(value)));
      const last = tree.otherwise === null ? [] : [valuePiece(tree.otherwise)];
      return run("all", true, between([...cases, ...last], GAP, "else "));
    }
    case "gather":
      return hanging(loopHead(tree), GAP, valuePiece(tree.value));
    default:
      return tree.text;
  }
}

function blockPiece({ styles, body }: Block): Piece {
  const head = styles.length === 0 ? "" : hanging("[", ...between(styles.map(valuePiece), GAP), "] ");
  if (body.length === 0) return row(head, "{}");
  return row(head, run("all", true, ["{", GAP, sequence(body), CLOSING, "}"]));
}

function ifPiece({ branches, otherwise }: If): Piece {
  const after = (head: Piece, body: Statement): Piece =>
    "block" in body || body.kind === "block" ? row(head, " ", piece(body)) : hanging(head, GAP, piece(body));
  const cases = branches.map(({ test, body }) => after(row("if ", valuePiece(test)), body));
  const rest = [...cases.slice(1).map((each) => row("else ", each)), ...(otherwise ? [after("else", otherwise)] : [])];
  return run("all", false, between([cases[0], ...rest], GAP));
}

function defPiece({ name, parameters, block }: Def): Piece {
  const each = parameters.map(({ name, fallback }) => (fallback ? row(`${name}=`, valuePiece(fallback)) : name));
  return row(each.length === 0 ? `def ${name}` : listed(`def ${name}(`, each, ")"), " ", blockPiece(block));
}

function piece(tree: Statement): Piece {
  switch (tree.kind) {
    case "block":
      return blockPiece(tree);
    case "wrapped":
      return row(valuePiece(tree.call), " ", blockPiece(tree.block));
    case "if":
      return ifPiece(tree);
    case "for":
      return row(loopHead(tree), " ", blockPiece(tree.block));
    case "let":
      return row(`let ${tree.name} = `, valuePiece(tree.value));
    case "def":
      return defPiece(tree);
    case "include":
      return `include ${quote(tree.file.library ?? tree.file.source.name)}`;
    default:
      return valuePiece(tree);
  }
}

const standsAlone = ({ kind }: Statement): boolean => ["let", "def", "if", "for", "include"].includes(kind);
const endsLine = (tree: Statement): boolean => tree.kind === "string" && tree.text.endsWith("\n");

/** Values share a line. A test or a definition has its own, and the script's lines follow the prompt's. */
function sequence(body: readonly Statement[]): Run {
  const pieces = body.map(piece);
  const isAlone = (i: number): boolean => standsAlone(body[i]) || widthOf(pieces[i]) > WIDTH * 0.7;
  const gapBefore = (i: number): Gap => (isAlone(i - 1) || isAlone(i) || endsLine(body[i - 1]) ? LINE : GAP);
  return row(...pieces.flatMap((each, i) => (i === 0 ? [each] : [gapBefore(i), each])));
}

class Page {
  text = "";
  private column = 0;

  /** `trailing` is the width of what must follow on the same line. */
  write(piece: Piece, indent: number, trailing: number): void {
    if (typeof piece === "string" || "space" in piece) {
      this.text += typeof piece === "string" ? piece : piece.space;
      this.column += widthOf(piece);
      return;
    }
    const { pieces, breaks, indents, width } = piece;
    const fits = this.column + width + trailing <= WIDTH;
    const inner = indent + (indents ? 1 : 0);
    // For each piece, the width of those after it up to the next gap.
    const ahead = new Array<number>(pieces.length).fill(trailing);
    for (let i = pieces.length - 2; i >= 0; i--)
      ahead[i] = isGap(pieces[i + 1]) ? 0 : ahead[i + 1] + widthOf(pieces[i + 1]);
    let hasBroken = false;
    pieces.forEach((each, i) => {
      const mustBreak = breaks !== "fill" || this.column + widthOf(each) + ahead[i] > WIDTH;
      hasBroken ||= isGap(each) && !fits && mustBreak;
      if (isGap(each) && !fits && mustBreak) this.newLine(each === CLOSING ? indent : inner);
      else if (typeof each === "string" || isGap(each) || fits) this.write(each, inner, 0);
      else this.write(each, hasBroken ? inner : indent, Math.min(ahead[i], CLOSERS));
    });
  }

  private newLine(indent: number): void {
    this.text += `\n${INDENT.repeat(indent)}`;
    this.column = INDENT.length * indent;
  }
}

/** What follows a piece may break too, so only a few of its columns count. */
const CLOSERS = 12;
const isGap = (piece: Piece): piece is Gap => typeof piece === "object" && "space" in piece;

/** A `def`, a part such as `right`, and each run of other statements is a paragraph. */
export function print(body: readonly Statement[]): string {
  const paragraphs: Statement[][] = [];
  const sortOf = (tree: Statement): string =>
    tree.kind === "wrapped" && PARTS.some((part) => part === tree.call.name)
      ? "part"
      : ["let", "def", "include"].includes(tree.kind)
        ? tree.kind
        : "";
  for (const tree of body) {
    const last = paragraphs.at(-1);
    if (last !== undefined && sortOf(last[0]) === sortOf(tree) && tree.kind !== "def" && sortOf(tree) !== "part")
      last.push(tree);
    else paragraphs.push([tree]);
  }
  const printed = paragraphs.map((paragraph) => {
    const page = new Page();
    page.write(sequence(paragraph), 0, 0);
    return `${page.text}\n`;
  });
  return printed.join("\n");
}

/** Comment lines that fit the width. */
export function comment(text: string): string {
  return text.replace(/(.{1,98})(?: |$)|(\S+) ?/g, (_, line, word) => `# ${line ?? word}\n`);
}
