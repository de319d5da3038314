// Says where a script's lines must break: where its author broke them, or by rule in a tree that was built.
import { TOP_LEVEL_BLOCKS } from "./builtins";
import { type Remark, type Run, WIDTH } from "./page";
import type { ParsedFile, Statement } from "./syntax";

/** A statement, and how it is written. */
export type Written = readonly [Statement, Run];

/** Where statements stand: at the top level, in a block that is short enough for one line, or in another. */
export type Place = "top" | "short" | "long";

/** Its methods are called in the order of the source. */
export interface Spacing {
  /** The comments before that offset that have not been given yet. */
  remarksBefore(at: number): Remark[];
  /** 0, 1, or 2 for an empty line. */
  newlinesBefore(at: number): number;
  /** The least that stand between these two, whatever was typed. */
  newlinesBetween(before: Written, after: Written, place: Place): number;
}

const DEFINITIONS = ["let", "def", "include"];

export class AsTyped implements Spacing {
  private nextComment = 0;

  constructor(private readonly file: ParsedFile) {}

  private spaceBefore(at: number): string {
    const { text } = this.file.source;
    let start = at;
    while (start > 0 && /\s/.test(text[start - 1])) start--;
    return text.slice(start, at);
  }

  remarksBefore(offset: number): Remark[] {
    const { comments } = this.file;
    const remarks: Remark[] = [];
    for (; comments[this.nextComment]?.at < offset; this.nextComment++) {
      const { text, at } = comments[this.nextComment];
      const spaces = Math.max(1, this.spaceBefore(at).length);
      remarks.push({ kind: "remark", text: text.trimEnd(), newlines: this.newlinesBefore(at), spaces });
    }
    return remarks;
  }

  newlinesBefore(at: number): number {
    return Math.min(2, this.spaceBefore(at).split("\n").length - 1);
  }

  newlinesBetween([before]: Written, [after]: Written): number {
    return DEFINITIONS.includes(before.kind) || DEFINITIONS.includes(after.kind) ? 1 : 0;
  }
}

/** A `def`, a part such as `right`, and each run of other statements is a paragraph. */
function isNewParagraph(before: Statement, after: Statement): boolean {
  const isParagraph = (tree: Statement): boolean =>
    tree.kind === "wrapped"
      ? TOP_LEVEL_BLOCKS.includes(tree.call.name)
      : tree.kind === "def" && tree.body.kind === "block";
  const sortOf = ({ kind }: Statement): string => {
    if (kind === "let" || kind === "def") return "name";
    return kind === "include" ? "include" : "layout";
  };
  return isParagraph(before) || isParagraph(after) || sortOf(before) !== sortOf(after);
}

function endsLine(tree: Statement): boolean {
  if (tree.kind === "template") return tree.texts[tree.texts.length - 1].endsWith("\n");
  return tree.kind === "string" && tree.text.endsWith("\n");
}

/** Short values share a line. A test or a definition has its own, and the script's lines follow the prompt's. */
export const BY_RULE: Spacing = {
  remarksBefore: () => [],
  newlinesBefore: () => 0,
  newlinesBetween(before, after, place) {
    if (place === "top" && isNewParagraph(before[0], after[0])) return 2;
    // A space stays with the styled text before it, and a gap with what comes after.
    const isCall = (tree: Statement, name: string): boolean => tree.kind === "call" && tree.name === name;
    if ((before[0].kind === "block" && isCall(after[0], "_")) || isCall(before[0], "gap")) return 0;
    const isSegment = (tree: Statement): boolean =>
      tree.kind === "if"
        ? isSegment(tree.branches[0].body)
        : "hasOwnLine" in tree || (tree.kind === "wrapped" && tree.call.name === "segment");
    const standsAlone = ([tree, { width }]: Written): boolean =>
      DEFINITIONS.includes(tree.kind) ||
      isSegment(tree) ||
      (place !== "short" && (["if", "for", "wrapped"].includes(tree.kind) || width > WIDTH * 0.7));
    return standsAlone(before) || standsAlone(after) || endsLine(before[0]) ? 1 : 0;
  },
};
