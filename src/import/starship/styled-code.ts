// Looks into, and changes, the styles in the statements that a format has become.
import { BUILTIN_NAMED } from "../../compiler/builtins";
import type { Block, Call } from "../../compiler/syntax";
import { block, call, colour, type Expression, type Statement } from "../tree/build";
import { keyOf, same } from "../tree/keys";
import { rewritten } from "../tree/rewrite";
import { colourIn } from "./styles";

export const isStyled = (tree: Statement): tree is Block => tree.kind === "block" && tree.styles.length > 0;

/** Changes each leaf: what prints, or is a styled block, and lies in no styled block itself. */
function withLeaves(tree: Statement, change: (leaf: Statement) => Statement): Statement {
  const changed = (inner: Statement): Statement => withLeaves(inner, change);
  if (tree.kind === "let") return tree;
  if (tree.kind === "for" || tree.kind === "wrapped") return { ...tree, block: changed(tree.block) as Block };
  if (tree.kind === "block" && tree.styles.length === 0) return { ...tree, body: tree.body.map(changed) };
  if (tree.kind !== "if") return change(tree);
  const branches = tree.branches.map(({ test, body }) => ({ test, body: changed(body) }));
  return { ...tree, branches, otherwise: tree.otherwise && changed(tree.otherwise) };
}

export function leavesOf(body: readonly Statement[]): Statement[] {
  const leaves: Statement[] = [];
  withLeaves(block(body), (leaf) => {
    leaves.push(leaf);
    return leaf;
  });
  return leaves;
}

function setsStyle(tree: Statement): boolean {
  if (tree.kind === "if") return tree.branches.some(({ body }) => setsStyle(body));
  return tree.kind === "call" && Boolean(BUILTIN_NAMED.get(tree.name)?.act);
}

/** Without the braces that end neither a style nor a definition. */
export function flattened(body: readonly Statement[]): readonly Statement[] {
  const needsBraces = (tree: Statement): boolean => setsStyle(tree) || tree.kind === "let";
  const opened = (tree: Statement): readonly Statement[] =>
    tree.kind === "block" && tree.styles.length === 0 && !tree.body.some(needsBraces) ? tree.body : [tree];
  return rewritten(body, { sequence: (inner) => inner.flatMap(opened) });
}

export interface SegmentColours {
  readonly bg: Expression;
  /** Undefined for the terminal's own. */
  readonly text: Expression | undefined;
}

/** The styled blocks in it, at any depth, that have this background. */
export const blocksOn = (bg: Expression, body: readonly Statement[]): Block[] =>
  leavesOf(body)
    .filter(isStyled)
    .flatMap((leaf) => [...(same(colourIn(leaf.styles, "bg") ?? false, bg) ? [leaf] : []), ...blocksOn(bg, leaf.body)]);

export function commonestTextColour(blocks: readonly Block[]): Expression | undefined {
  const colours = blocks.map(({ styles }) => colourIn(styles, "text"));
  const alike = [...Map.groupBy(colours, (each) => keyOf(each ?? false)).values()];
  return alike.toSorted((a, b) => b.length - a.length)[0]?.[0];
}

/** The same look, but with the segment's colours taken from the segment, so that its line alone names them. */
export function inSegment(body: readonly Statement[], colours: SegmentColours): readonly Statement[] {
  const isSegments = (style: Expression, layer: "text" | "bg"): boolean =>
    colours[layer] !== undefined && same(style, call(layer, colours[layer]));
  const borrowed = (style: Expression): Expression => {
    if (isSegments(style, "text")) return call("text", colour("segment-text"));
    return isSegments(style, "bg") ? call("bg", colour("segment-bg")) : style;
  };
  const inside = (inner: readonly Statement[]): Statement[] => inner.map((tree) => withLeaves(tree, nested));
  const nested = (leaf: Statement): Statement =>
    isStyled(leaf) ? block(inside(leaf.body), leaf.styles.map(borrowed)) : leaf;
  const outermost = (leaf: Statement): Statement => {
    const { styles, body: content } = leaf as Block;
    const kept = (styles as Call[]).filter((style) => style.name !== "reset" && same(borrowed(style), style));
    const unset = (["text", "bg"] as const).filter((layer) => colours[layer] && !colourIn(styles, layer));
    return block(inside(content), [...kept, ...unset.map((layer) => call(layer, colour("default")))]);
  };
  // In starship, text without a style has the terminal's colours, whatever stands around it.
  if (!leavesOf(body).every(isStyled)) return [block(inside(body), [call("reset")])];
  return flattened(body.map((tree) => withLeaves(tree, outermost)));
}
