// Maps powerlevel10k's separators and padding to the arguments of `separators`.

import { asValue, constant, literal, type Text } from "../evaluate/text";
import { type Body, call, colour, differing, type Expression, type Named, onOwnLine, withNamed } from "../tree/build";
import { OFF } from "../tree/outline";
import { escaped } from "../zsh/run/shell";
import type { Config, Scope } from "./config";
import type { Side } from "./segment";

const DEFAULTS = {
  left: "\ue0b0",
  right: "\ue0b2",
  "thin-left": "\ue0b1",
  "thin-right": "\ue0b3",
  open: "",
  close: "",
};

const settingOf = (config: Config, name: string, scope: Scope, usual = ""): Text =>
  escaped(config.shell, literal(config.icon(name, scope, usual)), new Map());

function colourWithin(joint: Text): string | undefined {
  const colouring = joint.find((piece) => piece.kind === "restyle" && piece.attribute === "text");
  return colouring?.kind === "restyle" && colouring.value !== OFF ? colouring.value : undefined;
}

/** Whether the joint between two segments of one background shows in the text colour of one of them. */
export function jointTakesTextColour(config: Config, side: Side, scope: Scope): boolean {
  const thin = settingOf(config, `${side}_SUBSEGMENT_SEPARATOR`, scope);
  return colourWithin(thin) === undefined && constant(thin)?.trim() !== "";
}

/** The space at the `LEFT` or `RIGHT` end of a segment. */
export const paddingAt = (config: Config, side: Side, end: Side, scope: Scope): string =>
  config.icon(`${side}_${end}_WHITESPACE`, scope, config.icon(`WHITESPACE_BETWEEN_${side}_SEGMENTS`, scope, " "));

/** Whether the config takes the background from every segment, as the lean style does. */
function hasNoBackgrounds(config: Config): boolean {
  const givesBackground = ([name, value]: [string, unknown]): boolean =>
    /^POWERLEVEL9K_.*_BACKGROUND$/.test(name) && value !== "";
  return config.get("BACKGROUND") === "" && ![...config.shell.session.variables].some(givesBackground);
}

/** The arguments of `separators`. */
export function separatorsFor(config: Config, side: Side, scope: Scope): Named {
  const glyph = (name: string, usual = ""): Expression => {
    const setting = settingOf(config, `${side}_${name}`, scope, usual);
    if (setting.some(({ kind }) => kind === "restyle")) config.shell.leaveOut(`the colour within ${side}_${name}`);
    return asValue(setting);
  };
  const thick = config.icon(`${side}_SEGMENT_SEPARATOR`, scope);
  const thin = settingOf(config, `${side}_SUBSEGMENT_SEPARATOR`, scope);
  const thinColour = colourWithin(thin);
  const hasSpaces = paddingAt(config, side, "LEFT", []) === " " && paddingAt(config, side, "RIGHT", []) === " ";
  const padding = hasSpaces && thick !== "" && thin.length > 0 ? " " : undefined;
  // With no backgrounds the thick joint never shows. As a space, it sets off an added segment that has one.
  const isSpaced = thick === "" && constant(thin) === " " && hasNoBackgrounds(config);
  const joint = isSpaced ? " " : glyph("SEGMENT_SEPARATOR");
  if (side === "LEFT")
    return {
      padding,
      left: joint,
      "thin-left": asValue(thin),
      open: glyph("PROMPT_FIRST_SEGMENT_START_SYMBOL"),
      "left-end": glyph("PROMPT_LAST_SEGMENT_END_SYMBOL", thick),
      "thin-text": thinColour && colour(thinColour),
    };
  return {
    padding,
    right: joint,
    "thin-right": asValue(thin),
    "right-start": glyph("PROMPT_FIRST_SEGMENT_START_SYMBOL", thick),
    close: glyph("PROMPT_LAST_SEGMENT_END_SYMBOL"),
    "thin-leads": jointTakesTextColour(config, side, scope) || undefined,
    "thin-text": thinColour && colour(thinColour),
  };
}

/** A call of `separators` with the arguments that differ from those in force, if any do. */
export function separatorsCall(wanted: Named, inForce: Named): Body {
  const padding = wanted.padding ?? (inForce.padding && "");
  const separators = withNamed(call("separators"), differing({ ...wanted, padding }, inForce));
  return separators.args.length > 0 ? onOwnLine(separators) : [];
}

/** The left side's are set once, before the first line. Each right side sets what differs from those. */
export function separatorsOfSide(config: Config, side: Side): Body {
  const inForce = side === "LEFT" ? DEFAULTS : { ...DEFAULTS, ...separatorsFor(config, "LEFT", []) };
  return separatorsCall(separatorsFor(config, side, []), inForce);
}
