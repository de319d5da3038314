// Translates a theme of oh-my-posh's into a script: its blocks on their lines, and its other prompts.

import { Diagnostic } from "../../compiler/diagnostic";
import type { Translator } from "../translator";
import {
  all,
  any,
  atLeast,
  type Body,
  call,
  define,
  type Expression,
  each,
  expression,
  procedure,
  provided,
  statements,
  type Test,
  when,
  wrapped,
} from "../tree/build";
import { shortened } from "../tree/logic";
import { lower } from "../tree/lower";
import { type OwnLibrary, Preamble, scriptOf } from "../tree/script";
import { constant, eachPiece, type Text, typed, Untranslatable } from "../tree/text";
import { drawBlock, NO_PARENT } from "./block";
import { type Colours, fixed, Palette } from "./colours";
import { readTheme, type Table } from "./config";
import { written } from "./markup";
import parts from "./parts.subline" with { type: "text" };
import { coloursOf, contextOf, segmentsOf } from "./segment";
import type { Theme } from "./segments/kind";
import { globalsOf } from "./segments/session";
import { rendered } from "./template/run";

export const LIBRARY: OwnLibrary = ["oh-my-posh", parts];

/** The columns that must stay free before a block on the right. */
const BREATHING_ROOM = 5;
const NO_EFFECT = ["cycle", "valid_line", "error_line", "debug_prompt", "iterm_features"];

class Layout {
  private readonly ground: string;

  constructor(private readonly theme: Theme) {
    const { name, isEmpty, isTransparent } = theme.palette.read(constant(this.text("terminal_background")) ?? "");
    this.ground = isEmpty === false && isTransparent === false ? name : "";
  }

  private text(key: string, table: Table = this.theme.table): Text {
    return rendered(table.text(key), contextOf(this.theme, table.place), []);
  }

  private coloured(whole: Text, own: Colours): Body {
    const { note } = contextOf(this.theme, this.theme.table.place);
    return lower(
      written("background", "foreground", whole, {
        palette: this.theme.palette,
        own,
        parent: NO_PARENT,
        ground: this.ground,
        note,
      }),
    );
  }

  private gap(table: Table, room: Expression, isNeeded = true): Body {
    const filler = statements(
      this.coloured(this.text("filler", table), { bg: fixed("default"), text: fixed("default") }),
    );
    if (filler.length === 0) return isNeeded ? call("repeat", " ", room) : [];
    const own = this.theme.preamble.addAnother(procedure("filler", filler));
    const size = call("max", 1, call("width", own));
    return [
      each("time-round", call("numbers", 1, call("floor", call("div", room, size))), own),
      call("repeat", " ", call("mod", room, size)),
    ];
  }

  private onRight(block: Table, body: Expression, used: Expression): Body {
    const alone = call("sub", call("columns"), call("width", body));
    const room = this.theme.preamble.addAnother(
      define("room", call("sub", alone, call("mod", used, call("add", call("columns"), 1)))),
    );
    const overflow = block.text("overflow");
    const otherwise =
      overflow === "hide"
        ? this.gap(block, call("sub", call("columns"), used), false)
        : [overflow === "break" ? "\n" : [], this.gap(block, alone), body];
    return when(atLeast(room, BREATHING_ROOM), [this.gap(block, room), body], otherwise);
  }

  left(): Body {
    const { theme } = this;
    let [parent, isBegun, used] = [NO_PARENT, false as Test, expression(0)];
    const blocks = theme.table.tables("blocks").map((block, i): Body => {
      if (block.text("type") !== "prompt") return [];
      const drawn = drawBlock(theme, block, segmentsOf(theme, block.tables("segments")), parent, this.ground);
      const [shows, side] = [block.isOn("force") || drawn.shows, block.text("alignment")];
      const body = theme.preamble.addAnother(procedure(`${side === "right" ? "right" : "left"}-block`, drawn.body));
      const newline = block.isOn("newline") ? (i === 0 ? call("posh-blank-line") : when(isBegun, "\n")) : [];
      const before = block.isOn("newline") ? expression(0) : used;
      const own = side === "right" ? this.onRight(block, body, before) : side === "left" ? body : [];
      used = provided(shows, side === "left" ? call("add", before, call("width", body)) : 0, used);
      used = theme.palette.named("columns-used", used);
      [parent, isBegun] = [drawn.parent, shortened(any(isBegun, shows))];
      return when(shows, [newline, own]);
    });
    return [blocks, theme.table.isOn("final_space") ? " " : []];
  }

  right(): Body {
    const { theme } = this;
    const block = theme.table.tables("blocks").find((own) => own.text("type") === "rprompt");
    const usual =
      block === undefined
        ? []
        : drawBlock(theme, block, segmentsOf(theme, block.tables("segments")), NO_PARENT, this.ground).body;
    const isTyped = (tooltip: Table): Test =>
      tooltip.texts("tips").length > 0 && all(call("sees-typing"), call("typing", ...tooltip.texts("tips")));
    const tips = drawBlock(
      theme,
      theme.table.table(""),
      segmentsOf(theme, theme.table.tables("tooltips"), isTyped),
      NO_PARENT,
      this.ground,
    );
    const action = theme.table.text("tooltips_action");
    return action === "extend"
      ? [usual, tips.body]
      : action === "prepend"
        ? [tips.body, usual]
        : when(tips.shows, tips.body, usual);
  }

  extra(key: string, usual: string): Body {
    if (this.theme.table.raw(key) === undefined) return [];
    const [table, context] = [this.theme.table.table(key), contextOf(this.theme, `${this.theme.table.place}, ${key}`)];
    const whole = rendered(table.text("template") || usual, context);
    const body = this.coloured(whole, coloursOf(this.theme, key.split("_")[0], table, context, NO_PARENT));
    const named = table.text("filler") === "" ? null : this.theme.preamble.addAnother(procedure("short-prompt", body));
    return [
      table.isOn("newline") ? "\n" : [],
      named === null ? body : [named, this.gap(table, call("sub", call("columns"), call("width", named)))],
    ];
  }

  title(): Body {
    return lower(
      eachPiece(this.text("console_title_template"), (content) => typed(content.replace(/\x1b\[[\d;]*m/g, ""))),
    );
  }
}

export const translate: Translator = (settings) => {
  const [preamble, source] = [new Preamble(), { name: settings.origin, text: "" }];
  if (settings.origin === "")
    throw new Diagnostic({ name: "oh-my-posh", text: "" }, 0, "name your theme with --config FILE, or in POSH_CONFIG");
  const table = readTheme(settings, preamble.notes);
  const globals = globalsOf(table);
  const note = (message: string): void => void preamble.notes.add(`${table.place}: ${message}`);
  const choice = rendered(table.table("palettes").text("template"), { fields: {}, globals, note }, []);
  for (const key of NO_EFFECT) if (table.raw(key) !== undefined) note(`${key} is left out`);
  if (table.tables("blocks").length === 0) note("there are no blocks, so the prompt is empty");
  for (const [i, block] of table.tables("blocks").entries())
    if (!/^(?:rprompt .*|prompt (?:left|right))$/.test(`${block.text("type")} ${block.text("alignment")}`))
      note(`block ${i + 1} does not show: its type must be prompt or rprompt, and its alignment left or right`);
  try {
    const layout = new Layout({
      table,
      preamble,
      globals,
      palette: new Palette(table, choice, preamble),
      home: settings.setting("HOME") ?? "",
    });
    const part = (name: string, body: Body): Body => (statements(body).length === 0 ? [] : wrapped(name, body));
    const body = [
      layout.left(),
      part("right", layout.right()),
      part("transient", layout.extra("transient_prompt", "{{ .Shell }}> ")),
      part("continuation", layout.extra("secondary_prompt", "> ")),
      part("title", layout.title()),
    ];
    return scriptOf(source, body, preamble, LIBRARY);
  } catch (error) {
    throw error instanceof Untranslatable
      ? new Diagnostic(source, 0, `subline cannot translate ${error.message}`)
      : error;
  }
};
