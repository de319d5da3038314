// Finds out whether the terminal's background is light. The terminal itself is never asked, as its answer would mix with typing.
import type { Host } from "../../vm/host";
import { appearanceQuestions } from "../system/appearance";

const isLightBy = (word: string | undefined): boolean | undefined =>
  word === "light" || word === "dark" ? word === "light" : undefined;

/** It ends in the number of one of the first 16 colours. */
function isLightByColours(colours: string): boolean | undefined {
  const background = Number(colours.includes(";") ? colours.split(";").at(-1) || Number.NaN : Number.NaN);
  return background >= 0 && background <= 15 ? background === 7 || background > 8 : undefined;
}

/** Over SSH, the desktop is on another machine. */
function isDesktopLight(host: Host): boolean {
  const question = appearanceQuestions(host.os(), host.env("XDG_CURRENT_DESKTOP")).find(({ program }) =>
    host.isInstalled(program),
  );
  if (question === undefined || host.inSsh()) return false;
  return question.light.test(host.run({ argv: question.argv, every: null, folder: "/", input: null }) ?? "");
}

export const isLight = (host: Host): boolean =>
  isLightBy(host.env("SUBLINE_BACKGROUND")) ??
  isLightBy(host.shell.background) ??
  isLightByColours(host.env("COLORFGBG")) ??
  isDesktopLight(host);
