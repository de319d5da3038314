// Translates a theme of oh-my-posh's into a script: its blocks on their lines, and its other prompts.

import { Diagnostic } from "../../compiler/diagnostic";
import type { Call } from "../../compiler/syntax";
import { Budget } from "../evaluate/evaluator";
import { constant, eachPiece, literal, type Text } from "../evaluate/text";
import { Refusal, type Translator } from "../translator";
import {
  all,
  any,
  type Body,
  call,
  colour,
  constantOf,
  differing,
  type Expression,
  each,
  expression,
  type Named,
  not,
  onOwnLine,
  part,
  procedure,
  provided,
  type Statement,
  statements,
  styled,
  type Test,
  when,
  withNamed,
} from "../tree/build";
import { lower } from "../tree/lower";
import { OFF } from "../tree/outline";
import { Preamble, scriptOf } from "../tree/script";
import { type Colours, Palette, TRANSPARENT } from "./colours";
import { readTheme, type Table } from "./config";
import { poshLibrary } from "./library";
import { marked } from "./markup";
import { coloursOf, contextOf, isPowerline, segmentsOf } from "./segment";
import type { Theme } from "./segments/kind";
import { globalsOf } from "./segments/session";
import { everySegment, linesOf, type ShapedSegment, shapedSegments, usualShape } from "./shapes";
import { rendered } from "./template/run";

const NO_EFFECT = ["cycle", "valid_line", "error_line", "debug_prompt", "iterm_features"];
const MAX_SEGMENTS = 1000;

interface Block {
  readonly table: Table;
  readonly segments: readonly ShapedSegment[];
}

const alwaysShows = ({ table, segments }: Block): boolean =>
  table.isOn("force") || segments.some(({ shows }) => shows === true);

class Layout {
  private readonly blocks: readonly Block[];
  private readonly tooltips: readonly ShapedSegment[];
  /** What the calls of `every-segment` at the top level have given so far. */
  private shape: Named = { points: "right" };

  /** A status line has no width, so what is on the right follows at once. */
  constructor(
    private readonly theme: Theme,
    private readonly isStatusLine: boolean,
  ) {
    const isTyped = (tooltip: Table): Test =>
      tooltip.texts("tips").length > 0 && all(call("sees-typing"), call("typing", ...tooltip.texts("tips")));
    const blocks = theme.table.tables("blocks");
    const found = blocks.map((table) => segmentsOf(theme, table.tables("segments")));
    const tooltips = segmentsOf(theme, theme.table.tables("tooltips"), isTyped);
    this.blocks = blocks.map((table, i) => ({ table, segments: shapedSegments(theme, table, found[i]) }));
    this.tooltips = shapedSegments(theme, theme.table.table(""), tooltips);
  }

  private text(key: string, table: Table = this.theme.table): Text {
    return rendered(table.text(key), contextOf(this.theme, table.place), []);
  }

  private coloured(whole: Text, colours: Colours): Statement[] {
    const { palette, table } = this.theme;
    const styles = Object.entries(colours).flatMap(([layer, name]) =>
      name === "" || name === OFF ? [] : call(layer, colour(name)),
    );
    return styled(
      styles,
      marked(whole, { palette, base: colours, segment: colours, context: contextOf(this.theme, table.place) }),
    );
  }

  /** What stands for that many spaces; null if the block has no filler. */
  private filled(table: Table, room: Expression): Body | null {
    const filler = this.coloured(this.text("filler", table), { bg: OFF, text: OFF });
    if (filler.length === 0) return null;
    const named = this.theme.preamble.addAnother(procedure("filler", filler));
    const columns = this.theme.preamble.named("room", room);
    return [
      each("time-round", call("posh-filler-turns", named, columns), named),
      call("posh-filler-rest", named, columns),
    ];
  }

  /** `before` is the text on its line so far. */
  private onRight(table: Table, block: Call, before: Expression): Body {
    if (this.isStatusLine) return [call("no-joint"), block];
    const gap = this.filled(table, call("posh-spaces", before, block)) ?? call("posh-gap", before, block);
    const [fits, overflow] = [call("posh-fits", before, block), table.text("overflow")];
    if (overflow === "hide") return when(fits, [gap, block], this.filled(table, call("posh-room-after", before)) ?? []);
    return [when(overflow === "break" && not(fits), "\n"), gap, block];
  }

  /** For the top level, where the shape lasts. */
  private reshaped(shape: Named): Body {
    const change = everySegment(shape, this.shape);
    this.shape = { ...this.shape, ...shape };
    return change;
  }

  shapes(): Body {
    const segments = [...this.blocks.flatMap((block) => block.segments), ...this.tooltips];
    if (segments.length === 0) return [];
    const name = this.theme.palette.read(constant(this.text("terminal_background")) ?? "");
    const glyphs = differing(
      { notched: segments.some(isPowerline), ground: name === "" || name === TRANSPARENT ? false : colour(name) },
      {},
    );
    const separators = Object.keys(glyphs).length > 0 ? onOwnLine(withNamed(call("separators"), glyphs)) : [];
    const first = this.blocks.find(({ table, segments }) => table.text("type") === "prompt" && segments.length > 0);
    return [separators, this.reshaped({ ...usualShape(first?.segments ?? []), shows: "text" })];
  }

  left(): Body {
    const blocks = this.blocks.filter(
      ({ table, segments }) => table.text("type") === "prompt" && (segments.length > 0 || table.isOn("force")),
    );
    const isOnRight = ({ table }: Block): boolean => table.text("alignment") === "right";
    const startsLine = (block: Block): boolean => block.table.isOn("newline") && alwaysShows(block);
    let [before, isBegun]: [Expression, Test] = [expression(""), false];
    return blocks.map((block, i): Body => {
      const { table, segments } = block;
      const isRight = isOnRight(block);
      if (!isRight && table.text("alignment") !== "left") return [];
      const shape = usualShape(segments);
      const lines = linesOf(this.theme, table, segments, { ...this.shape, ...shape });
      // Its text is needed as a value if its width counts, or whether it shows.
      const next = blocks.slice(i + 1).find((other) => isOnRight(other) || startsLine(other));
      const isNamed =
        isRight ||
        (next !== undefined && !startsLine(next)) ||
        (!alwaysShows(block) && (table.isOn("newline") || isBegun !== true));
      const inner = [isNamed ? everySegment(shape, this.shape) : this.reshaped(shape), lines];
      const named = this.theme.preamble.addAnother(procedure(`${isRight ? "right" : "left"}-block`, inner));
      const shows = alwaysShows(block) || !isNamed || named;
      const touches =
        !table.isOn("newline") &&
        isBegun !== false &&
        !isRight &&
        [block, blocks[i - 1]].every((each) => each.segments.some(({ style }) => style !== "plain"));
      const start = table.isOn("newline")
        ? block === this.blocks[0]
          ? call("posh-blank-line")
          : when(isBegun, "\n")
        : touches
          ? call("no-joint")
          : [];
      const onLine = table.isOn("newline") ? expression("") : before;
      const body = isRight ? this.onRight(table, named, onLine) : isNamed ? named : inner;
      before = provided(
        shows,
        isRight ? "" : constantOf(onLine) === "" ? named : call("posh-span", onLine, named),
        before,
      );
      isBegun = any(isBegun, shows);
      return statements(start).length === 0 && !isRight ? body : when(shows, [start, body]);
    });
  }

  right(): Body {
    const { theme, tooltips } = this;
    const block = this.blocks.find(({ table }) => table.text("type") === "rprompt");
    const shape = usualShape([...(block?.segments ?? []), ...tooltips]);
    // Here joints would point left, unless the script says otherwise.
    const inherited = { ...this.shape, points: undefined };
    const start = everySegment(shape, inherited);
    const usual = block === undefined ? [] : linesOf(theme, block.table, block.segments, { ...inherited, ...shape });
    const tips = linesOf(theme, theme.table.table(""), tooltips, { ...inherited, ...shape });
    const action = theme.table.text("tooltips_action");
    if (tips.length === 0 || usual.length === 0) return [start, usual, tips];
    if (action === "extend" || action === "prepend")
      return [start, action === "extend" ? [usual, call("no-joint"), tips] : [tips, call("no-joint"), usual]];
    const named = theme.preamble.addAnother(procedure("tooltips", tips));
    return [start, when(named, named, usual)];
  }

  extra(key: string, usual: string): Body {
    if (this.theme.table.raw(key) === undefined) return [];
    const [table, context] = [this.theme.table.table(key), contextOf(this.theme, `${this.theme.table.place}, ${key}`)];
    const body = this.coloured(
      rendered(table.text("template") || usual, context),
      coloursOf(this.theme, key.split("_")[0], table, context),
    );
    const named = this.theme.preamble.addAnother(procedure("short-prompt", body));
    const gap = this.filled(table, call("posh-room-after", named));
    return [table.isOn("newline") ? "\n" : [], gap === null ? body : [named, gap]];
  }

  title(): Body {
    return lower(
      eachPiece(this.text("console_title_template"), (content) => literal(content.replace(/\x1b\[[\d;]*m/g, ""))),
    );
  }
}

export const translate: Translator = (settings) => {
  const [preamble, budget] = [new Preamble(), new Budget()];
  if (settings.origin === "")
    throw new Diagnostic({ name: "oh-my-posh", text: "" }, 0, "name your theme with --config FILE, or in POSH_CONFIG");
  const table = readTheme(settings, preamble.notes);
  const [blocks, globals] = [table.tables("blocks"), globalsOf(table)];
  if (
    blocks.reduce((sum, block) => sum + 1 + block.tables("segments").length, table.tables("tooltips").length) >
    MAX_SEGMENTS
  )
    throw new Refusal(`it has more than ${MAX_SEGMENTS} blocks and segments`);
  const note = (message: string): void => void preamble.notes.add(`${table.place}: ${message}`);
  const choice = rendered(table.table("palettes").text("template"), { fields: {}, globals, budget, note }, []);
  for (const key of NO_EFFECT) if (table.raw(key) !== undefined) note(`${key} is left out`);
  if (table.tables("tooltips").length > 0)
    note("tooltips show only in zsh, fish and xonsh, which can tell what is being typed");
  for (const [i, block] of blocks.entries())
    if (!/^(?:rprompt .*|prompt (?:left|right))$/.test(`${block.text("type")} ${block.text("alignment")}`))
      note(`block ${i + 1} does not show: its type must be prompt or rprompt, and its alignment left or right`);
  const home = settings.setting("HOME") ?? "";
  const layout = new Layout(
    { table, preamble, globals, budget, home, palette: new Palette(table, choice, preamble) },
    settings.only !== undefined,
  );
  // In the order of the script, as a shape lasts until the next.
  const shapes = layout.shapes();
  const left = statements(layout.left());
  const right = statements(layout.right());
  if (left.length + right.length === 0) throw new Refusal(["none of it would show", ...preamble.notes].join("; "));
  const body = [
    shapes,
    left,
    table.isOn("final_space") ? " " : [],
    part("right", right),
    part("transient", layout.extra("transient_prompt", "{{ .Shell }}> ")),
    part("continuation", layout.extra("secondary_prompt", "> ")),
    part("title", layout.title()),
  ];
  return scriptOf({ name: settings.origin, text: "" }, body, preamble, ["oh-my-posh", poshLibrary()]);
};
