// Changes text that is only partly known, as by a pattern.
import type { Expression } from "./build";
import { asValue, chosen, constant, data, eachForm, formCount, type Text, typed } from "./text";

/** Characters that no font has. Each stands for a piece that is not typed. */
const FIRST_STAND_IN = 0xfdd0;
const STAND_IN = /([\ufdd0-\ufdef])/;

export const spelt = (whole: Text): string =>
  whole
    .map((piece, i) =>
      piece.kind === "text" ? piece.text : String.fromCharCode(FIRST_STAND_IN + othersIn(whole.slice(0, i)).length),
    )
    .join("");
const othersIn = (whole: Text): Text => whole.filter((piece) => piece.kind !== "text");
export const unspelt = (content: string, original: Text): Text =>
  content
    .split(STAND_IN)
    .flatMap((part, i) => (i % 2 === 0 ? typed(part) : [othersIn(original)[part.charCodeAt(0) - FIRST_STAND_IN]]));

export const hasMarkup = (whole: Text): boolean =>
  whole.some((piece) =>
    piece.kind === "branch"
      ? hasMarkup(piece.yes) || hasMarkup(piece.no)
      : piece.kind === "text"
        ? /[%<\x1b]/.test(piece.text)
        : piece.kind === "restyle",
  );

/** Changes known text now, and has the script change the rest. Where there is markup, only the typed pieces change. */
export function changed(whole: Text, now: (content: string) => string, later: (value: Expression) => Expression): Text {
  if (formCount(whole) > 4 && !hasMarkup(whole)) return data(later(asValue(whole)));
  const change = (form: Text): Text =>
    constant(form) !== undefined || hasMarkup(form) ? unspelt(now(spelt(form)), form) : data(later(asValue(form)));
  return eachForm(whole, change, chosen);
}
