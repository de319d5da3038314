// Translates gitprompt's format.

import { Diagnostic, type Source } from "../compiler/diagnostic";
import { fact } from "./evaluate/text";
import type { Translator } from "./translator";
import { call, type Test } from "./tree/build";
import { lower } from "./tree/lower";
import { type Attribute, branch, checkDepth, code, OFF, type Piece, RESET, restyle, text } from "./tree/outline";
import { Preamble, scriptOf } from "./tree/script";

const DEFAULT_FORMAT = "#B([@b#R%h][#y ›%s][#m ↓%b][#m ↑%a][#r x%c][#g +%m][#y %u]#B) ";

const COUNTS = new Map([
  ["%s", "git-staged"],
  ["%m", "git-modified"],
  ["%u", "git-untracked"],
  ["%c", "git-conflicts"],
  ["%a", "git-ahead"],
  ["%b", "git-behind"],
]);
const COLOURS = { k: "black", r: "red", g: "green", y: "yellow", b: "blue", m: "magenta", c: "cyan", w: "white" };
const FLAGS: Record<string, Attribute> = { b: "bold", f: "dim", i: "italic" };

const STYLES = new Map<string, Piece[]>([
  ["#_", [restyle("text", OFF)]],
  ["@_", Object.values(FLAGS).map((flag) => restyle(flag, OFF))],
]);
for (const [letter, colour] of Object.entries(COLOURS)) {
  STYLES.set(`#${letter}`, [restyle("text", colour)]);
  STYLES.set(`#${letter.toUpperCase()}`, [restyle("text", `bright-${colour}`)]);
}
for (const [letter, flag] of Object.entries(FLAGS)) {
  STYLES.set(`@${letter}`, [restyle(flag, "on")]);
  STYLES.set(`@${letter.toUpperCase()}`, [restyle(flag, OFF)]);
}

// gitprompt names no branch during a rebase.
const HEAD = branch(call("git-detached"), fact("git-commit"), fact("git-branch"));

interface Group {
  readonly at: number;
  readonly pieces: Piece[];
  /** One for each data token that stands directly in the group. The group shows if any of them holds. */
  readonly tests: Test[];
}

function parse(source: Source, preamble: Preamble): Piece[] {
  const format = source.text;
  const openGroups: Group[] = [{ at: 0, pieces: [], tests: [] }];
  for (let at = 0; at < format.length; at++) {
    const group = openGroups[openGroups.length - 1];
    const char = format[at];
    if (char === "[") {
      checkDepth(openGroups.length, source, at);
      openGroups.push({ at, pieces: [...RESET], tests: [] });
    } else if (char === "]") {
      if (openGroups.length === 1) throw new Diagnostic(source, at, 'this "]" closes no group; write \\] to show it');
      openGroups.pop();
      const outer = openGroups[openGroups.length - 1];
      outer.pieces.push(branch(group.tests.length === 0 ? true : group.tests, [...group.pieces, ...RESET]));
    } else if (char === "\\") group.pieces.push(text(format.charAt(++at)));
    else if ("%#@".includes(char)) addToken(group, char + format.charAt(++at), preamble);
    else group.pieces.push(text(char));
  }
  if (openGroups.length > 1)
    throw new Diagnostic(
      source,
      openGroups[openGroups.length - 1].at,
      'this "[" is never closed; write \\[ to show it',
    );
  return openGroups[0].pieces;
}

function addToken({ pieces, tests }: Group, token: string, preamble: Preamble): void {
  const count = COUNTS.get(token);
  if (count !== undefined) {
    pieces.push(code(call(count)));
    tests.push(call(count));
  } else if (token === "%h") {
    pieces.push(HEAD);
    tests.push(true);
  } else {
    // Before anything but a letter, the sign is surely meant as text.
    if (!STYLES.has(token) && /[a-z]/i.test(token))
      preamble.notes.add(`${token} is no token, and shows as it is written`);
    pieces.push(...(STYLES.get(token) ?? [text(token)]));
  }
}

export const translate: Translator = ({ origin, text: format }) => {
  const usesDefault = format === undefined || (format === "" && origin !== "-format");
  const source = { name: origin, text: usesDefault ? DEFAULT_FORMAT : format };
  const preamble = new Preamble();
  return scriptOf(source, lower([branch(call("in-work-tree"), parse(source, preamble))]), preamble);
};
