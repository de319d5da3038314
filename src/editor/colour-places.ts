// Tells whether the value that starts at a place in a script is used as a colour.
import { MAX_NESTING } from "../../vm/limits";
import type { Token } from "../compiler/scanner";
import { bracketsOpenAfter, callAt, keyOf, type OpenBracket } from "./calls";
import { type Document, tokensOf } from "./document";
import type { Workspace } from "./workspace";

const isWord = (token: Token | undefined, word: string): boolean => token?.kind === "name" && token.text === word;

/** Whether a value after these tokens of an expression may be its result, and is no test or operand. */
function isBeforeResult(tokens: readonly Token[]): boolean {
  const last = tokens.at(-1);
  if (last === undefined || isWord(last, "else")) return true;
  const keyword = tokens.findLast((token) => isWord(token, "if") || isWord(token, "else"));
  if (!isWord(keyword, "if")) return last.kind === "operator" && last.text === "||";
  return last !== keyword && !["operator", "string-start", "string-middle"].includes(last.kind);
}

/** Whether the item that is being typed may become the value of the whole bracket. */
function handsOnItem({ name, items }: OpenBracket): boolean {
  if (name === null || name.text === "or") return true;
  if (name.text === "pick") return items.length > 1;
  return name.text === "lookup" && items.length > 1 && items.length % 2 === 1;
}

/** The tokens of the value so far, if they end in a `let` of a `palette` block. */
function paletteValueIn(tokens: readonly Token[]): Token[] | null {
  const brace = tokens.findLastIndex(({ kind }) => kind === "{" || kind === "}");
  const start = tokens.findLastIndex((token) => isWord(token, "let"));
  const isInPalette = tokens[brace]?.kind === "{" && isWord(tokens[brace - 1], "palette");
  return isInPalette && start > brace && tokens[start + 2]?.kind === "=" ? tokens.slice(start + 3) : null;
}

export function takesColour(document: Document, offset: number, workspace: Workspace): boolean {
  const tokens = tokensOf(document.text.slice(0, offset));
  /** Where the value starts, with the brackets around it that hand it on. */
  let start = offset;
  const isBefore = ({ at }: Token): boolean => at < start;
  for (const bracket of bracketsOpenAfter(tokens).slice(-MAX_NESTING).reverse()) {
    const item = bracket.items[bracket.items.length - 1];
    if (!isBeforeResult(item.slice(keyOf(item) === null ? 0 : 2).filter(isBefore))) return false;
    if (!handsOnItem(bracket)) {
      const call = callAt(document, start, workspace);
      if (!call?.parameter || call.name !== bracket.name?.text) return false;
      const uses = call.callee.treatmentOf(call.parameter)?.uses;
      // A colour is a style too, and may be one word of a longer one.
      return uses !== undefined && (uses.has("colour") || uses.has("styles"));
    }
    start = bracket.name?.at ?? bracket.at;
  }
  const value = paletteValueIn(tokens.filter(isBefore));
  return value !== null && isBeforeResult(value);
}
