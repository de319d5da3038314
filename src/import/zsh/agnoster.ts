// Makes subline's own segments of those that agnoster and its kin draw.

import { eachForm, ifElse, known, opaque, type Text } from "../evaluate/text";
import { Effect } from "../notes";
import { Untranslatable } from "../translator";
import { any, call, colour, type Expression, provided, withNamed } from "../tree/build";
import { same } from "../tree/keys";
import { code, enclosed, holds, OFF, type Piece, partsOf, withParts } from "../tree/outline";
import type { Session } from "./ask";
import { colourNamed } from "./escapes";
import { printing } from "./run/output";
import { isInstalled, type Native, type Shell } from "./run/shell";

/** The details of the piece that stands where a segment starts. It lasts until the next such piece. */
interface Start {
  readonly bg: Text;
  readonly text: Text;
}
const MARK_MESSAGE = "such a use of agnoster's segments";

export const isAgnoster = (session: Session): boolean =>
  ["prompt_segment", "prompt_end"].every((name) =>
    /CURRENT_BG[\s\S]*SEGMENT_SEPARATOR/.test(session.functions.get(name)?.body ?? ""),
  );

function leftOut(tool: string): Native {
  return (shell) => {
    if (isInstalled(shell, tool))
      shell.leaveOut(`agnoster's segment for ${tool}, which runs it in the project,`, Effect.Remark);
    return printing([]);
  };
}

export const AGNOSTER: Readonly<Record<string, Native>> = {
  prompt_segment: (_, [bg = [], text = [], content = []]) =>
    printing([...opaque(MARK_MESSAGE, { bg, text }), ...content]),
  prompt_end: () => printing(opaque(MARK_MESSAGE, "end")),
  prompt_hg: leftOut("hg"),
  prompt_bzr: leftOut("bzr"),
};

const isMark = (piece: Piece): boolean => piece.kind === "opaque" && piece.what === MARK_MESSAGE;

/** Two starts that a test chooses between are one, with a choice of colours. */
function startIn(piece: Piece): Start | null {
  if (piece.kind === "opaque") return isMark(piece) && piece.details !== "end" ? (piece.details as Start) : null;
  const [yes, no] = partsOf(piece).map((side) => (side.length === 1 ? startIn(side[0]) : null));
  if (piece.kind !== "branch" || !yes || !no) return null;
  return { bg: ifElse(any(...piece.test), yes.bg, no.bg), text: ifElse(any(...piece.test), yes.text, no.text) };
}

function colourOf(name: Text): Expression | undefined {
  const value = eachForm(
    name,
    (form) => colour(form.length === 0 ? OFF : colourNamed(known(form, "a colour"))),
    provided,
  );
  return same(value, colour(OFF)) ? undefined : value;
}

/** A choice between two segments with the same content is one segment, with a choice of colours. */
function withContentShared(piece: Piece): Text {
  if (piece.kind !== "branch") return [piece];
  const [yesStart, ...content] = piece.yes;
  const [noStart, ...noContent] = piece.no;
  const isShared = yesStart && noStart && isMark(yesStart) && isMark(noStart) && same(content, noContent);
  return isShared ? [{ ...piece, yes: [yesStart], no: [noStart] }, ...content] : [piece];
}

function inSegments(prompt: Text): Text {
  const pieces: Piece[] = [];
  let segmentBody: Piece[] | null = null;
  let isUnsure = false;
  for (const piece of prompt.flatMap(withContentShared)) {
    const start = startIn(piece);
    if (start === null && !holds([piece], isMark)) {
      if (isUnsure) throw new Untranslatable(MARK_MESSAGE);
      (segmentBody ?? pieces).push(piece);
      continue;
    }
    segmentBody = start === null ? null : [];
    // Text after a test that may have started a segment could belong to either.
    isUnsure = start === null && piece.kind === "branch";
    if (start !== null) {
      const head = withNamed(call("segment"), { bg: colourOf(start.bg), text: colourOf(start.text) });
      pieces.push(enclosed(head, segmentBody as Piece[]));
    } else if (piece.kind === "branch") pieces.push(withParts(piece, inSegments));
  }
  return pieces;
}

export function withSegments(shell: Shell, prompt: Text): Text {
  if (!holds(prompt, isMark)) return prompt;
  const joints = withNamed(call("separators"), {
    left: known(shell.text("SEGMENT_SEPARATOR"), "a joint"),
    "thin-left": "",
    padding: " ",
  });
  return [code([joints, withNamed(call("every-segment"), { shows: "always" })]), ...inSegments(prompt)];
}
