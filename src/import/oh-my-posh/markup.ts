// Reads the tags in a segment's text, such as `<red,blue>` and `<b>`, and colours it as oh-my-posh does.

import { PALETTE } from "../../../vm/style";
import { any, same } from "../tree/build";
import { lower } from "../tree/lower";
import { type Attribute, branch, code, isFrame, OFF, type Piece, RESET, restyle } from "../tree/outline";
import { decide } from "../tree/simplify";
import { chosen, type Text, typed, Untranslatable } from "../tree/text";
import { type Colour, type Colours, eachKind, type Palette, TRANSPARENT } from "./colours";

const TAG = /<([^,<>]*),?([^<>]*)>/;
const STYLES: Readonly<Record<string, Attribute | null | undefined>> = {
  b: "bold",
  u: "underline",
  i: "italic",
  s: "strike",
  d: "dim",
  r: "reverse",
  o: null,
  f: null,
};
const MAX_STEPS = 20_000;

/** A colour with its layer, as `text red`; or empty, or transparent. */
type Code = string;
type Pair = readonly [bg: Code, text: Code];

interface State {
  /** The colours that tags have set, the latest last. */
  readonly history: readonly Pair[];
  readonly isReversed: boolean;
  readonly isHidden: boolean;
}

export interface Surroundings {
  readonly palette: Palette;
  readonly own: Colours;
  readonly parent: Colours;
  /** The terminal's background, where the theme names it. */
  readonly ground: string;
  note(message: string): void;
}

const isClear = (code: Code): boolean => code === "" || code === TRANSPARENT;
const codeOf = (layer: string, name: string): Code => (isClear(name) ? name : `${layer} ${name}`);
const set = (code: Code): Piece[] =>
  code === "" ? [...RESET] : code === TRANSPARENT ? [] : [restyle(code.split(" ")[0] as Attribute, code.split(" ")[1])];
const pushed = (history: readonly Pair[], pair: Pair): readonly Pair[] =>
  String(history.at(-1)) === String(pair) ? history : [...history, pair];

export function colourNamed(word: string, { palette, own, parent }: Omit<Surroundings, "ground" | "note">): Colour {
  if (word === "background" || word === "foreground") return word === "background" ? own.bg : own.text;
  if (word !== "parentBackground" && word !== "parentForeground") return palette.read(word);
  const { name, isEmpty, isTransparent } = word === "parentBackground" ? parent.bg : parent.text;
  return { name, isEmpty: false, isTransparent: any(isEmpty, isTransparent) };
}

/** For one choice of what each colour is. */
class Writer {
  private readonly base: Pair;
  private steps = 0;

  constructor(
    private readonly nameOf: (word: string) => string,
    private readonly words: Pair,
    private readonly around: Surroundings,
  ) {
    const [bg, text] = this.pairOf(...words);
    this.base = [bg, text || "text white"];
  }

  /** Under transparent text, the background is drawn as reversed text. */
  private pairOf(bgWord: string, textWord: string): Pair {
    const [bg, text] = [this.nameOf(bgWord || "background"), this.nameOf(textWord || "foreground")];
    return [codeOf(text === TRANSPARENT ? "text" : "bg", bg), codeOf("text", text)];
  }

  /** Text through which the terminal's own background shows. */
  private cutOut(bg: Code): Piece[] {
    const { ground } = this.around;
    if (ground === "") return [...RESET, ...set(bg), restyle("reverse", "on")];
    return [restyle("text", ground), ...set(PALETTE.includes(bg.split(" ")[1]) ? bg : bg.replace("text ", "bg "))];
  }

  write(whole: Text): Text {
    const [first, ...rest] = decide(whole);
    if (first?.kind === "branch" && !isFrame(first) && JSON.stringify(first).includes('"text":"<'))
      return chosen(any(...first.test), this.write([...first.yes, ...rest]), this.write([...first.no, ...rest]));
    const tag = first?.kind === "text" ? new RegExp(`^${TAG.source}`).exec(first.text) : null;
    const opens = tag !== null && STYLES[tag[0].slice(1, -1)] === undefined;
    const own = opens ? this.pairOf(tag[2], tag[1]) : ["", ""];
    const [bg, text] = [own[0] || this.base[0], own[1] || this.base[1]];
    const isHidden = bg === TRANSPARENT && text === TRANSPARENT;
    const isCutOut = text === TRANSPARENT && (bg !== "" || this.around.ground !== "");
    const start = isHidden
      ? []
      : isCutOut
        ? this.cutOut(bg)
        : [bg, text].flatMap((code) => (isClear(code) ? [] : set(code)));
    const history = pushed(opens ? [own as unknown as Pair] : [], [bg, text]);
    const state = { history, isReversed: isCutOut && this.around.ground === "", isHidden };
    const pieces =
      opens && first.kind === "text" ? [...typed(first.text.slice(tag[0].length)), ...rest] : decide(whole);
    return [...start, ...this.walk(pieces, state).pieces];
  }

  private opened(bgWord: string, textWord: string, state: State): [Piece[], State] {
    const own = this.pairOf(textWord === TRANSPARENT && bgWord === "" ? this.words[0] : bgWord, textWord);
    if (own[0] === TRANSPARENT && own[1] === TRANSPARENT) return [[], { ...state, isHidden: true }];
    const [bg, text] = [own[0] || this.base[0], own[1] || this.base[1]];
    const next = { ...state, history: pushed(state.history, [bg, text]), isHidden: false };
    if (text === TRANSPARENT)
      return [this.cutOut(bg), { ...next, isReversed: state.isReversed || this.around.ground === "" }];
    const newBg = bg === this.base[0] ? [] : bg === TRANSPARENT ? [restyle("bg", OFF)] : set(bg);
    return [[...newBg, ...(text === this.base[1] ? [] : set(text))], next];
  }

  private closed(state: State): [Piece[], State] {
    const [[bg, text] = ["", ""], before] = state.history.toReversed();
    const next = { ...state, history: state.history.slice(0, -1) };
    const unreversed = state.isReversed ? [restyle("reverse", OFF)] : [];
    const [oldBg, oldText] = before ?? this.base;
    if (before === undefined && bg === oldBg && text === oldText) return [[], next];
    const backTo = isClear(oldBg)
      ? before === undefined || oldBg !== bg
        ? [restyle("bg", OFF)]
        : []
      : oldBg === bg
        ? []
        : set(oldBg);
    const isTextOff = oldText !== text || (before === undefined && state.isReversed);
    return [
      [...unreversed, ...backTo, ...(isTextOff ? set(oldText) : [])],
      { ...next, isReversed: before !== undefined && state.isReversed },
    ];
  }

  private tag([whole, text, bg]: readonly string[], state: State): [Piece[], State] {
    const [, end, letter] = /^<(\/?)(\w?)>$/.exec(whole) ?? [];
    if (letter === "") return end === "" ? [[], state] : this.closed(state);
    const style = STYLES[letter];
    if (style === undefined) return this.opened(bg, text, state);
    if (style === null) this.around.note(`the tag <${letter}> is left out`);
    const ended: Attribute[] = style === null ? [] : style === "bold" || style === "dim" ? ["bold", "dim"] : [style];
    return [end === "" && style !== null ? [restyle(style, "on")] : ended.map((name) => restyle(name, OFF)), state];
  }

  private walk(whole: Text, entry: State): { pieces: Piece[]; state: State } {
    const pieces: Piece[] = [];
    let state = entry;
    for (const [at, piece] of whole.entries()) {
      if (++this.steps > MAX_STEPS) throw new Untranslatable("text that takes too many forms");
      // Where a choice leaves a tag open, what follows is written once for each side.
      const apart = (start: Text, { test, yes, no }: Piece & { kind: "branch" }, rest: Text) => {
        const sides = [yes, no].map((own) => this.walk(decide([...start, ...own, ...rest]), state));
        return { pieces: [...pieces, branch(test, sides[0].pieces, sides[1].pieces)], state: sides[0].state };
      };
      const next = whole[at + 1];
      if (piece.kind === "text" && /<[\w#:,-]*$/.test(piece.text) && next?.kind === "branch" && !isFrame(next))
        return apart([piece], next, whole.slice(at + 2));
      if (piece.kind === "branch") {
        const [yes, no] = [piece.yes, piece.no].map((own) => this.walk(own, state));
        if (!same(yes.state, no.state) && !isFrame(piece)) return apart([], piece, whole.slice(at + 1));
        pieces.push(branch(piece.test, yes.pieces, no.pieces));
        state = yes.state;
      } else if (piece.kind !== "text") pieces.push(...(state.isHidden ? [] : [piece]));
      else
        for (const [i, part] of piece.text.split(/(<[^<>]*>)/).entries()) {
          const [own, after] =
            i % 2 === 1 ? this.tag(TAG.exec(part) as string[], state) : [state.isHidden ? [] : typed(part), state];
          pieces.push(...own);
          state = after;
        }
    }
    return { pieces, state };
  }
}

/** The text in those colours. Each is a word such as `background`, or one of `others`. */
export function written(
  bg: string,
  text: string,
  whole: Text,
  around: Surroundings,
  others: Readonly<Record<string, Colour>> = {},
): Text {
  if (whole.length === 0) return [];
  const attempt = (chosenNames: ReadonlyMap<string, string>): Text => {
    let open: string | null = null;
    const colourOf = (word: string): Colour => others[word] ?? colourNamed(word, around);
    const nameOf = (word: string): string => {
      const { name, isEmpty, isTransparent } = colourOf(word);
      if (!chosenNames.has(word) && (typeof isEmpty !== "boolean" || typeof isTransparent !== "boolean")) open ??= word;
      return chosenNames.get(word) ?? (isEmpty === true ? "" : isTransparent === true ? TRANSPARENT : name);
    };
    const pieces = new Writer(nameOf, [bg, text], around).write(whole);
    const word = open as string | null;
    if (word === null || chosenNames.size > 3) return [code(lower(pieces))];
    return eachKind(colourOf(word), (name) => attempt(new Map(chosenNames).set(word, name)));
  };
  return attempt(new Map());
}
