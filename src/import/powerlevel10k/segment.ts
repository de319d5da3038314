// How a segment of powerlevel10k's is described, and how that description becomes statements.

import {
  all,
  any,
  type Body,
  block,
  call,
  colour,
  type Expression,
  each,
  type Named,
  same,
  type Test,
  when,
  withNamed,
  wrapped,
} from "../tree/build";
import { either, opposite, shortened, valueByCases } from "../tree/logic";
import { lower } from "../tree/lower";
import { type Attribute, OFF, restyle } from "../tree/outline";
import { UNSTYLED } from "../tree/simplify";
import { asValue, chosen, firstCase, isFilled, type Text, typed } from "../tree/text";
import { expand } from "../zsh/run/expand";
import { escaped, scalar } from "../zsh/run/shell";
import { attempt } from "../zsh/script";
import { parseQuoted } from "../zsh/syntax/parser";
import type { Config, Scope } from "./config";

/** A segment in one of its states, with its defaults. */
export interface Look {
  /** The first look whose test holds is taken. */
  readonly test?: Test;
  readonly state?: string;
  readonly bg: string;
  readonly text: string;
  /** The name of a setting, or the glyph itself. */
  readonly icon?: string | ((scope: Scope) => Text);
  readonly content?: Text;
  /** Nothing shows in this state. */
  readonly isOff?: boolean;
}

export interface Segment {
  readonly shown: Test;
  readonly looks: readonly Look[];
  /** What it tells its `CONTENT_EXPANSION`. */
  readonly variables?: Readonly<Record<string, Text>>;
  /** It shows once for each item of this list, which its looks know as `each-item`. */
  readonly list?: Expression;
}

export type Maker = (config: Config) => Segment | readonly Segment[];
export type Side = "LEFT" | "RIGHT";

/** Its prompt escapes are read in the segment's own colours, which come back after it. */
export function drawn(
  { shell }: Config,
  whole: Text,
  colours: Readonly<Record<string, string | undefined>> = UNCOLOURED,
): Body {
  const style = new Map(UNSTYLED);
  for (const name of ["text", "bg"] satisfies Attribute[])
    colours[name] === undefined ? style.delete(name) : style.set(name, colours[name]);
  const pieces = attempt(shell, "some text", () => escaped(shell, whole, style)) ?? [];
  const body = lower(pieces, style);
  return body.length > 1 && JSON.stringify(pieces).includes('"restyle"') ? block(body) : body;
}
const UNCOLOURED = { text: OFF, bg: OFF };

/** A setting such as `CONTENT_EXPANSION`, with `$P9K_CONTENT` and the like filled in. Null if that cannot be done. */
export function expansion(
  { shell }: Config,
  what: string,
  source: string,
  variables: Readonly<Record<string, Text>> = {},
): Text | null {
  const work = (): void => {
    for (const [name, value] of Object.entries(variables)) shell.set(name, scalar(value));
    shell.finish({ output: expand(shell, parseQuoted(source)), ok: true });
  };
  return attempt(shell, what, () => shell.capture(work, true).output);
}

/** The arguments of `separators`. */
export function glyphsFor(config: Config, side: Side, scope: Scope): Record<string, Expression | undefined> {
  const read = (name: string, usual = ""): Text =>
    escaped(config.shell, typed(config.icon(`${side}_${name}`, scope, usual)), new Map());
  const plain = (name: string, usual = ""): Expression => {
    if (read(name, usual).some((piece) => piece.kind === "restyle"))
      config.shell.note(`the colour within ${side}_${name}`);
    return asValue(read(name, usual));
  };
  const [thick, thin] = [config.icon(`${side}_SEGMENT_SEPARATOR`, scope), read("SUBSEGMENT_SEPARATOR")];
  const own = thin.find((piece) => piece.kind === "restyle" && piece.attribute === "text");
  const [start, end] = ["PROMPT_FIRST_SEGMENT_START_SYMBOL", "PROMPT_LAST_SEGMENT_END_SYMBOL"];
  const thinText = own?.kind === "restyle" && own.value !== OFF ? colour(own.value) : undefined;
  return side === "LEFT"
    ? {
        left: plain("SEGMENT_SEPARATOR"),
        "thin-left": asValue(thin),
        open: plain(start),
        "left-end": plain(end, thick),
        "thin-text": thinText,
      }
    : {
        right: plain("SEGMENT_SEPARATOR"),
        "thin-right": asValue(thin),
        "right-start": plain(start, thick),
        close: plain(end),
        "thin-leads": call("true"),
        "thin-text": thinText,
      };
}

function partsOf(config: Config, name: string, segment: Segment, look: Look) {
  const scope = [name, look.state ?? ""];
  const usualIcon =
    typeof look.icon === "function" ? look.icon(scope) : typed(look.icon ? config.icon(look.icon, scope) : "");
  const variables = { ...segment.variables, P9K_CONTENT: look.content ?? [], P9K_VISUAL_IDENTIFIER: usualIcon };
  const expanded = (setting: string, usual: Text): Text => {
    const source = config.get(setting, scope);
    return source === undefined ? usual : (expansion(config, `${setting} of ${name}`, source, variables) ?? usual);
  };
  const [icon, content] = [
    expanded("VISUAL_IDENTIFIER_EXPANSION", usualIcon),
    expanded("CONTENT_EXPANSION", look.content ?? []),
  ];
  const text = config.colour("FOREGROUND", scope, look.text);
  const iconText =
    config.get("VISUAL_IDENTIFIER_COLOR", scope) === undefined
      ? text
      : config.colour("VISUAL_IDENTIFIER_COLOR", scope, "");
  const [hasIcon, hasContent] = [icon, content].map((own) =>
    isFilled(attempt(config.shell, name, () => escaped(config.shell, own, UNSTYLED)) ?? []),
  );
  return {
    test: look.test ?? true,
    scope,
    text,
    bg: config.colour("BACKGROUND", scope, look.bg),
    icon: iconText === text ? icon : [restyle("text", iconText), ...icon],
    content,
    hasBoth: shortened(all(hasIcon, hasContent), [segment.shown]),
    hasAny: !look.isOff && shortened(any(hasIcon, hasContent), [segment.shown]),
  };
}

type Parts = ReturnType<typeof partsOf>;

/** `isJoined` holds where the segment runs on from the one before, with no separator. */
export function statementsOf(
  config: Config,
  name: string,
  side: Side,
  segment: Segment,
  isJoined: Test,
): { shown: Test; body: Body } {
  const every = segment.looks.filter(({ test }) => test !== false).map((look) => partsOf(config, name, segment, look));
  const hasAny = every.reduceRight<Test>((rest, own) => either(own.test, own.hasAny, rest), false);
  const shown = all(segment.shown, shortened(hasAny, [segment.shown]));
  // The last look that shows needs no test, as the whole segment has one.
  const looks = every
    .filter((own) => own.hasAny !== false)
    .map((own, i, { length }) => (i === length - 1 ? { ...own, test: true } : own));
  if (shown === false || looks.length === 0) return { shown: false, body: [] };

  const sameFor = (layer: "text" | "bg"): string | undefined =>
    looks.every((own) => own[layer] === looks[0][layer]) ? looks[0][layer] : undefined;
  const colourFor = (layer: "text" | "bg"): Expression | undefined =>
    sameFor(layer) === OFF ? undefined : valueByCases(looks.map((own) => [own.test, colour(own[layer])]));
  const part = (get: (own: Parts) => Text): Body =>
    drawn(config, firstCase(looks.map((own) => [own.test, get(own)])), { text: sameFor("text"), bg: sameFor("bg") });
  const setting = (key: string): Body => part(({ scope }) => typed(config.text(key, "", scope)));
  const space =
    (place: string) =>
    ({ scope }: Parts): Text =>
      typed(
        config.icon(
          `${side}_${place}_WHITESPACE`,
          scope,
          place === "MIDDLE" ? " " : config.icon(`WHITESPACE_BETWEEN_${side}_SEGMENTS`, scope, " "),
        ),
      );

  const middle = [
    part((own) => own.icon),
    part((own) => chosen(own.hasBoth, space("MIDDLE")(own))),
    part((own) => own.content),
  ];
  const order = config.get("ICON_BEFORE_CONTENT", looks[0].scope);
  const isIconFirst = side === "LEFT" ? order !== "false" : order === "true";
  const inner = [
    when(opposite(isJoined), part(space("LEFT"))),
    setting("PREFIX"),
    isIconFirst ? middle : middle.reverse(),
    setting("SUFFIX"),
    part(space("RIGHT")),
  ];

  const [usual, own] = [glyphsFor(config, side, []), glyphsFor(config, side, looks[0].scope)];
  const differing: Named = Object.fromEntries(
    Object.entries(own).filter(([key, value]) => !same(value ?? false, usual[key] ?? false)),
  );
  const lowerSide = side.toLowerCase();
  const body = [
    Object.values(differing).some(Boolean) ? withNamed(call("separators"), differing) : [],
    when(isJoined, withNamed(call("separators"), { [lowerSide]: "", [`thin-${lowerSide}`]: "" })),
    wrapped(withNamed(call("segment"), { bg: colourFor("bg"), text: colourFor("text") }), [call("true"), inner]),
  ];
  const whole = when(shown, body);
  return segment.list === undefined
    ? { shown, body: whole }
    : { shown: segment.list, body: each("each-item", segment.list, whole) };
}
