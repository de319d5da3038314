// Finds out whether the terminal's background is light. The terminal itself is never asked, as its answer would mix with typing.
import type { Host } from "../../vm/host";
import { type AppearanceQuestion, appearanceQuestions, followsDesktop } from "../system/appearance";

const isLightBy = (word: string | undefined): boolean | undefined =>
  word === "light" || word === "dark" ? word === "light" : undefined;

/** Reads COLORFGBG, which ends in the background's number among the first 16 colours. */
function isLightByColours(colours: string): boolean | undefined {
  const background = Number(colours.includes(";") ? colours.split(";").at(-1) || Number.NaN : Number.NaN);
  return background >= 0 && background <= 15 ? background === 7 || background > 8 : undefined;
}

/** Over SSH, the desktop is on another machine. */
function questionFor(host: Host): AppearanceQuestion | undefined {
  if (!followsDesktop((name) => host.env(name)) || host.inSsh()) return undefined;
  return appearanceQuestions(host.os(), host.env("XDG_CURRENT_DESKTOP")).find(({ program }) =>
    host.isInstalled(program),
  );
}

/** The answer where variables alone give it. Undefined where it can change between one shell and the next. */
export function settledLight(host: Host): boolean | undefined {
  const userSetting = isLightBy(host.env("SUBLINE_BACKGROUND"));
  if (userSetting !== undefined || isLightBy(host.shell.background) !== undefined) return userSetting;
  return isLightByColours(host.env("COLORFGBG")) ?? (questionFor(host) === undefined ? false : undefined);
}

export function isLight(host: Host): boolean {
  const known = settledLight(host) ?? isLightBy(host.shell.background);
  if (known !== undefined) return known;
  const { argv, light } = questionFor(host) as AppearanceQuestion;
  return light.test(host.run({ argv, every: null, folder: "/", input: null }) ?? "");
}
