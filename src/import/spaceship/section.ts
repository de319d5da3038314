// Draws a section of spaceship's: by a call of the library, or spelled out where its settings hold styles.

import { asValue, eachForm, ifElse, isFilled, known, literal, runtimeValue, type Text } from "../evaluate/text";
import {
  any,
  type Body,
  block,
  call,
  type Expression,
  nameFrom,
  onOwnLine,
  provided,
  styled,
  type Test,
  when,
} from "../tree/build";
import { lower } from "../tree/lower";
import { hasStyles } from "../tree/outline";
import { colourOf, Definitions, withEscapesRead } from "../zsh/theme";
import type { Config } from "./config";
import { LIBRARY } from "./library";

export const DEFINITIONS = new Definitions(LIBRARY);

/** Each text is prompt text, whose escapes have not been read. */
export interface Section {
  /** The library's value for it. It shows if that is not empty; without one, if its text is not. */
  readonly value?: Expression;
  /** Its value is never empty. */
  readonly alwaysShows?: boolean;
  /** What it shows, if that is not the value. */
  readonly content?: Text;
  readonly prefix: Text;
  readonly symbol: Text;
  readonly after?: Text;
  readonly colour: Text;
  readonly suffix: Text;
  /** What follows it in a folder that may not be written to. */
  readonly lock?: { readonly symbol: Text; readonly colour: Text };
}

/** A section that is ready for its place in the order. */
export interface Placed {
  readonly shown: Test;
  /** The first section to show goes without its prefix. */
  draw(hasPrefix: Test): Body;
}

const colourValue = (colour: Text): Expression =>
  eachForm(colour, (form) => colourOf(known(form, "a colour")), provided);

const inBold = (source: Text): Text => [...literal("%B"), ...source, ...literal("%b")];
const inColour = (colour: Text, source: Text): Text => [
  ...literal("%F{"),
  ...colour,
  ...literal("}"),
  ...source,
  ...literal("%f"),
];

/** A prefix or a suffix, unless all of those are turned off. */
export const affix = (config: Config, kind: "prefixes" | "suffixes", source: Text): Text =>
  config.isOn(true, "prompt", kind, "show") ? source : [];

/** The section as prompt text. */
export function promptTextOf(config: Config, section: Section, hasPrefix: Test): Text {
  const { value, symbol, after = [], colour, lock } = section;
  const content = section.content ?? (value ? runtimeValue(value) : []);
  const locked = lock ? ifElse(call("is-read-only", "."), inColour(lock.colour, lock.symbol)) : [];
  return [
    ...inBold(ifElse(hasPrefix, affix(config, "prefixes", section.prefix))),
    ...inBold(inColour(colour, [...symbol, ...content, ...after])),
    ...inBold(affix(config, "suffixes", [...locked, ...section.suffix])),
  ];
}

/** Prompt text as statements. A style that it leaves on ends with it. */
export function spelledOut({ shell }: Config, name: string, source: Text): Body {
  const pieces = withEscapesRead(shell, source, `the section ${name}`);
  const background = pieces.findLast((piece) => piece.kind === "restyle" && piece.attribute === "bg");
  if (background?.kind === "restyle" && background.value !== "default")
    shell.preamble.notes.add(`the background that the section ${name} leaves on ends with it`);
  return block(lower(pieces));
}

export function placed(config: Config, name: string, section: Section): Placed {
  const read = (source: Text = []): Text => withEscapesRead(config.shell, source, `a setting of the section ${name}`);
  const { value, content, lock } = section;
  const texts = {
    prefix: read(affix(config, "prefixes", section.prefix)),
    symbol: read(section.symbol),
    content: read(content),
    after: read(section.after),
    suffix: read(affix(config, "suffixes", section.suffix)),
    lock: read(affix(config, "suffixes", lock?.symbol ?? [])),
  };
  const shown = section.alwaysShows || (value ?? isFilled([...section.symbol, ...(content ?? [])]));
  if (Object.values(texts).some(hasStyles))
    return {
      shown,
      draw: (hasPrefix) => when(shown, spelledOut(config, name, promptTextOf(config, section, hasPrefix))),
    };

  const showsValue = value !== undefined && content === undefined;
  const draw = (hasPrefix: Test): Body => {
    const subject = showsValue ? value : asValue([...texts.symbol, ...texts.content]);
    const drawing = DEFINITIONS.called(call("spaceship-section", subject), {
      prefix: provided(hasPrefix, asValue(texts.prefix)),
      symbol: showsValue ? asValue(texts.symbol) : undefined,
      after: asValue(texts.after),
      color: colourValue(section.colour),
      suffix: asValue(texts.suffix),
      lock: asValue(texts.lock),
      "lock-color": lock && colourValue(lock.colour),
    });
    return when(showsValue || (value ?? true), onOwnLine(drawing));
  };
  return { shown, draw };
}

/** Sections within another, which has a prefix and a suffix of its own. */
export function around(config: Config, name: string, outer: Section, shown: Test, inner: Body): Placed {
  const drawn = (source: Text): Body => (source.length === 0 ? [] : spelledOut(config, name, source));
  const bold = (source: Text): Body => {
    const pieces = withEscapesRead(config.shell, source, `a setting of the section ${name}`);
    return hasStyles(pieces) ? drawn(inBold(source)) : styled([call("bold")], lower(pieces));
  };
  const symbol = outer.symbol.length === 0 ? [] : inBold(inColour(outer.colour, outer.symbol));
  const draw = (hasPrefix: Test): Body =>
    when(shown, [
      when(hasPrefix, bold(affix(config, "prefixes", outer.prefix))),
      drawn(symbol),
      inner,
      bold(affix(config, "suffixes", outer.suffix)),
    ]);
  return { shown, draw };
}

/** The sections in their order. `isOpened` if the first to show keeps its prefix. */
export function inOrder(
  { shell }: Config,
  sections: readonly (readonly [string, Placed])[],
  isOpened: boolean,
): Body[] {
  let hasPrefix: Test = isOpened;
  return sections.map(([name, { shown, draw }]) => {
    const body = draw(hasPrefix);
    hasPrefix = shell.preamble.named(`shows-up-to-${nameFrom(name)}`, any(hasPrefix, shown));
    return body;
  });
}
