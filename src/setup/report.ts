// What `setup` tells the user before it writes: the changes, and how the prompt will differ.
import { visible } from "../render/visible";
import { self } from "../system";
import { homeOf } from "../system/io";
import type { Plan } from "./plan";
import { differenceOf } from "./trial/compare";
import { colouredText, plainText } from "./trial/screen";
import type { TrialScene } from "./trial/stage";
import type { Look, Visit } from "./trial/visit";
import type { Wish } from "./wish";

export const short = (text: string): string => visible(text.replaceAll(`${homeOf(self.environment())}/`, "~/"));

export function describe({ changes, notes }: Plan, wish: Wish): string {
  const marked = (mark: string, text: string): string[] =>
    text.split("\n").flatMap((line) => (line === "" ? [] : [`  ${mark} ${visible(line)}`]));
  const about = wish.kind === "theme" ? `the ${wish.name} theme` : wish.kind === "script" && wish.about;
  const lines = changes.flatMap(({ path, before, edits }) => [
    edits.length > 0
      ? `${before === null ? "Create" : "Change"} ${short(path)}:`
      : `${before === null ? "Create" : "Replace"} ${short(path)} with ${about}.`,
    ...edits.flatMap(({ before, after }) =>
      before !== "" && after.endsWith(`\n${before}`)
        ? [...marked("+", after.slice(0, -before.length)), ...marked(" ", before)]
        : [...marked("-", before), ...marked("+", after)],
    ),
  ]);
  return [...lines, ...notes.map((note) => `Note: ${short(note)}.`)].map((line) => `${line}\n`).join("");
}

export function drawn({ rows }: Look): string {
  const hasColour = self.isTerminal(1) && self.environment().get("NO_COLOR") === "";
  return rows.map((row) => `${hasColour ? colouredText(row) : plainText(row)}\n`).join("");
}

/** A look that is meant to be new is shown in one scene only. */
export function comparison(scenes: readonly TrialScene[], before: Visit, after: Visit, isNewLook: boolean): string {
  const differences = scenes.flatMap(({ title }, i) => {
    const reason = differenceOf(before.looks[i], after.looks[i]);
    const both = `-- now:\n${drawn(before.looks[i])}-- with subline:\n${drawn(after.looks[i])}`;
    return reason === null
      ? []
      : [
          isNewLook
            ? `\nThe look changes. Here it is ${title}.\n${both}`
            : `\nThe prompt is not the same ${title}: ${reason}.\n${both}`,
        ];
  });
  if (differences.length === 0)
    return `\nThe prompt is the same ${scenes
      .map(({ title }) => title)
      .join(", ")
      .replace(/, (?!.*,)/, " and ")}.\n`;
  return isNewLook ? (differences[1] ?? differences[0]) : differences.join("");
}
