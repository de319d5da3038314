// Output that lists things whose names subline does not know, such as changed files. Code may count it or test it.

import { ifElse, opaque, type Text } from "../../evaluate/text";
import { Untranslatable } from "../../translator";
import { call, type Expression, type Test } from "../../tree/build";
import { line } from "./output";
import type { Shell } from "./shell";

export interface Listing {
  /** The number of its lines, after the heading. */
  readonly count?: Expression;
  /** Of `git status --short`: the two letters of each line. */
  readonly letters?: Expression;
  /** A first line that is known, and whether others follow. */
  readonly heading?: { readonly line: Expression; readonly hasMore: Test };
}

export const listed = (isThere: Test, what: string, details: Listing = {}): Text =>
  ifElse(isThere, line(opaque(what, details)));

/** The listing that the text consists of. Null for any other text. */
export function listingIn(form: Text): (Listing & { readonly what: string }) | null {
  const [piece] = form;
  const isListing =
    form.length === 1 && piece.kind === "opaque" && typeof piece.details === "object" && piece.details !== null;
  return isListing ? { ...(piece.details as Listing), what: piece.what } : null;
}

export const afterHeading = ({ heading, what, ...rest }: Listing & { readonly what: string }): Text =>
  listed(heading?.hasMore ?? false, what, rest);

const ONE_CHARACTER = String.raw`(?:\[\^?[^\]]+\]|\\.|[^\\[\](){}*+?|^$])`;
const UP_TO_THREE = `${ONE_CHARACTER}{1,3}`;
const AT_START = new RegExp(String.raw`^(${UP_TO_THREE}|\(\?:${UP_TO_THREE}(?:\|${UP_TO_THREE})*\))(?:\.\*)?$`);

/** The lines that a pattern finds, if it looks at no more than their letters. `start` is the pattern after its `^`. */
export function linesStarting(
  shell: Shell,
  { letters, heading, what }: Listing & { readonly what: string },
  start: string,
): Text {
  const regex = AT_START.exec(start)?.[1];
  const fits = (content: string): boolean => new RegExp(`^${regex}`).test(content);
  if (letters === undefined || regex === undefined || (heading !== undefined && fits("## ")))
    throw new Untranslatable(what);
  if (["AA ", "DD ", "AU ", "UA ", "DU ", "UD "].some((conflict) => fits(conflict) !== fits("UU ")))
    shell.preamble.notes.add("every conflict counts as UU in git's short status");
  const found = call("zsh-git-lines", letters, regex);
  return listed(found, what, { letters: found, count: call("count", call("pieces", found, "\n")) });
}
