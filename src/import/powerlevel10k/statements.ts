// Turns the description of a segment, and its settings, into statements.

import { BUILTIN_NAMED } from "../../compiler/builtins";
import {
  asValue,
  constant,
  firstCase,
  ifElse,
  isFilled,
  literal,
  printable,
  pruned,
  type Text,
} from "../evaluate/text";
import {
  all,
  any,
  type Body,
  block,
  call,
  colour,
  differing,
  type Expression,
  each,
  expression,
  nameFrom,
  onOwnLine,
  procedure,
  type Statement,
  statements,
  styled,
  type Test,
  when,
  withNamed,
  wrapped,
} from "../tree/build";
import { same, sizeOf } from "../tree/keys";
import { either, opposite, simplifiedTest, valueByCases } from "../tree/logic";
import { lower, styleCall } from "../tree/lower";
import { type Attribute, OFF } from "../tree/outline";
import { UNSTYLED } from "../tree/simplify";
import { expand, substituted } from "../zsh/run/expand";
import { printing } from "../zsh/run/output";
import { escaped, scalar } from "../zsh/run/shell";
import { attempt } from "../zsh/script";
import { parseQuoted } from "../zsh/syntax/parser";
import type { Part } from "../zsh/syntax/tree";
import type { Config, Scope } from "./config";
import { asText, type Look, type Segment, type Side, type Variables } from "./segment";
import { mainColourOf, withShades } from "./shades";

/** Its prompt escapes are read in the segment's own colours, which come back after it. */
export function drawn(
  { shell }: Config,
  whole: Text,
  colours: Readonly<Record<string, string | undefined>> = UNCOLOURED,
): Body {
  const style = new Map(UNSTYLED);
  for (const name of ["text", "bg"] satisfies Attribute[])
    colours[name] === undefined ? style.delete(name) : style.set(name, colours[name]);
  const pieces = attempt(shell, "some text", () => printable(escaped(shell, whole, style))) ?? [];
  const shaded = withShades(pieces, shell.preamble);
  const main = shaded === pieces ? undefined : mainColourOf(shaded);
  if (main !== undefined) return styled([styleCall("text", main)], lower(shaded, style.set("text", main)));
  const body = lower(shaded, style);
  const changesStyle = (tree: Statement): boolean =>
    tree.kind === "if"
      ? tree.branches.some(({ body: arm }) => changesStyle(arm))
      : tree.kind === "call" && Boolean(BUILTIN_NAMED.get(tree.name)?.act);
  return body.some(changesStyle) ? block(body) : body;
}
const UNCOLOURED = { text: OFF, bg: OFF };

/** A setting such as `CONTENT_EXPANSION`, with `$P9K_CONTENT` and the like filled in. Null if that cannot be done. */
export function expansion({ shell }: Config, what: string, source: string, variables: Variables = {}): Text | null {
  const work = (): void => {
    for (const [name, value] of Object.entries(variables)) shell.set(name, scalar(asText(value)));
    const expanded = (part: Part): Text =>
      part.kind === "command" ? substituted(shell, part, printable).output : expand(shell, [part]);
    shell.finish(printing(parseQuoted(source).flatMap(expanded)));
  };
  return attempt(shell, what, () => printable(shell.capture(work, true).output));
}

/** The background that the config gives all segments, if it does. */
export function usualBackground(config: Config): Expression | undefined {
  const name = config.colour("BACKGROUND", [], "");
  return name === OFF ? undefined : colour(name);
}

/** The arguments of `separators`. */
export function glyphsFor(config: Config, side: Side, scope: Scope): Record<string, Expression | undefined> {
  const read = (name: string, usual = ""): Text =>
    escaped(config.shell, literal(config.icon(`${side}_${name}`, scope, usual)), new Map());
  const plain = (name: string, usual = ""): Expression => {
    if (read(name, usual).some((piece) => piece.kind === "restyle"))
      config.shell.leaveOut(`the colour within ${side}_${name}`);
    return asValue(read(name, usual));
  };
  const [thick, thin] = [config.icon(`${side}_SEGMENT_SEPARATOR`, scope), read("SUBSEGMENT_SEPARATOR")];
  const colouring = thin.find((piece) => piece.kind === "restyle" && piece.attribute === "text");
  const [start, end] = ["PROMPT_FIRST_SEGMENT_START_SYMBOL", "PROMPT_LAST_SEGMENT_END_SYMBOL"];
  const thinText = colouring?.kind === "restyle" && colouring.value !== OFF ? colour(colouring.value) : undefined;
  const spaces = ["LEFT", "RIGHT"].map((place) =>
    config.icon(`${side}_${place}_WHITESPACE`, [], config.icon(`WHITESPACE_BETWEEN_${side}_SEGMENTS`, [], " ")),
  );
  const padding =
    spaces.every((space) => space === " ") && thick !== "" && thin.length > 0 ? expression(" ") : undefined;
  return side === "LEFT"
    ? {
        padding,
        left: plain("SEGMENT_SEPARATOR"),
        "thin-left": asValue(thin),
        open: plain(start),
        "left-end": plain(end, thick),
        "thin-text": thinText,
      }
    : {
        padding,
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
  const { icon: source = "" } = look;
  const usualIcon = typeof source === "string" ? literal(source && config.icon(source, scope)) : source;
  const colourOf = (key: string, layer: "bg" | "text"): string =>
    look.runtimeColours !== undefined && config.get(key, scope) === undefined
      ? look.runtimeColours[layer]
      : config.colour(key, scope, look[layer]);
  const variables = { ...segment.variables, P9K_CONTENT: look.content, P9K_VISUAL_IDENTIFIER: usualIcon };
  const expanded = (setting: string, usual: Text): Text => {
    const source = config.get(setting, scope);
    return source === undefined ? usual : (expansion(config, `${setting} of ${name}`, source, variables) ?? usual);
  };
  const [icon, content] = [
    expanded("VISUAL_IDENTIFIER_EXPANSION", usualIcon),
    expanded("CONTENT_EXPANSION", look.content),
  ];
  const text = colourOf("FOREGROUND", "text");
  const iconText =
    config.get("VISUAL_IDENTIFIER_COLOR", scope) === undefined
      ? text
      : config.colour("VISUAL_IDENTIFIER_COLOR", scope, "");
  const [hasIcon, hasContent] = [icon, content].map((whole) =>
    isFilled(attempt(config.shell, name, () => escaped(config.shell, whole, UNSTYLED)) ?? []),
  );
  return {
    test: look.test ?? true,
    scope,
    text,
    bg: colourOf("BACKGROUND", "bg"),
    icon,
    iconText,
    content,
    hasBoth: simplifiedTest(all(hasIcon, hasContent), [segment.shown]),
    hasAny: !look.isOff && simplifiedTest(any(hasIcon, hasContent), [segment.shown]),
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
  const { preamble } = config.shell;
  const every = segment.looks.filter(({ test }) => test !== false).map((look) => partsOf(config, name, segment, look));
  const hasAny = every.reduceRight<Test>((rest, look) => either(look.test, look.hasAny, rest), false);
  const shown = all(segment.shown, simplifiedTest(hasAny, [segment.shown]));
  // The last look that shows needs no test, as the whole segment has one.
  const looks = every
    .filter((look) => look.hasAny !== false)
    .map((look, i, { length }) => (i === length - 1 ? { ...look, test: true } : look));
  if (shown === false || looks.length === 0) return { shown: false, body: [] };

  const sameFor = (layer: "text" | "bg"): string | undefined =>
    looks.every((look) => look[layer] === looks[0][layer]) ? looks[0][layer] : undefined;
  const colourFor = (layer: "text" | "bg"): Expression | undefined =>
    sameFor(layer) === OFF ? undefined : valueByCases(looks.map((look) => [look.test, colour(look[layer])]));
  const byLook = (get: (look: Parts) => Text): Text =>
    pruned(firstCase(looks.map((look) => [look.test, get(look)])), [shown]);
  const part = (whole: Text): Body => drawn(config, whole, { text: sameFor("text"), bg: sameFor("bg") });
  const [prefix, suffix] = ["PREFIX", "SUFFIX"].map((key) =>
    byLook(({ scope }) => literal(config.text(key, "", scope))),
  );
  const [before, between, after] = ["LEFT", "MIDDLE", "RIGHT"].map((place) => {
    const usual = (scope: Scope): string =>
      place === "MIDDLE" ? " " : config.icon(`WHITESPACE_BETWEEN_${side}_SEGMENTS`, scope, " ");
    return byLook(({ scope }) => literal(config.icon(`${side}_${place}_WHITESPACE`, scope, usual(scope))));
  });
  const [icon, content, space] = [
    byLook((look) => look.icon),
    byLook((look) => look.content),
    byLook((look) => ifElse(look.hasBoth, between)),
  ];
  const isGap = constant(space) === undefined && constant(between) === " " && prefix.length + suffix.length === 0;
  const iconColour = valueByCases(looks.map((look) => [look.test, colour(look.iconText)]));
  const iconStyles = looks.every((look) => look.iconText === look.text) ? [] : [call("text", iconColour)];
  const middle = [styled(iconStyles, part(icon)), isGap ? call("gap") : part(space), part(content)];
  const order = config.get("ICON_BEFORE_CONTENT", looks[0].scope);
  const isIconFirst = side === "LEFT" ? order !== "false" : order === "true";
  const [usual, glyphs] = [glyphsFor(config, side, []), glyphsFor(config, side, looks[0].scope)];
  const isPadded =
    usual.padding !== undefined && constant(before) === " " && constant(after) === " " && isJoined === false;
  const [start, end] = isPadded ? [[], []] : [when(opposite(isJoined), part(before)), part(after)];
  const inner = [start, part(prefix), isIconFirst ? middle : middle.reverse(), part(suffix), end];

  const label = nameFrom(name);
  const [bg, text] = (["bg", "text"] as const).map((layer) => {
    const value = colourFor(layer);
    return value && sizeOf(value) > 4 && segment.list === undefined
      ? preamble.named(`${label}-${layer === "bg" ? "bg" : "colour"}`, value)
      : value;
  });
  const head = withNamed(call("segment"), {
    bg: same(bg ?? false, usualBackground(config) ?? false) ? undefined : (bg ?? colour(OFF)),
    text,
  });
  const changes = differing({ ...glyphs, padding: isPadded ? " " : usual.padding && "" }, usual);
  const joints = statements([
    Object.values(changes).some((value) => value !== undefined) ? withNamed(call("separators"), changes) : [],
    when(isJoined, withNamed(call("separators"), { [side.toLowerCase()]: "", [`thin-${side.toLowerCase()}`]: "" })),
  ]);
  const isPlain = segment.list === undefined && joints.length === 0;
  if (isPlain) return { shown, body: preamble.oneLine(label, shown, (body) => wrapped(head, [body]), inner) };
  const whole = [joints, when(shown, wrapped(head, [inner]))];
  const body = segment.list === undefined ? whole : each("each-item", segment.list, whole);
  return { shown: segment.list ?? shown, body: onOwnLine(preamble.addAnother(procedure(`${label}-segment`, body))) };
}
