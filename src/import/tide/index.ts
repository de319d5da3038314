// Translates the settings of tide, a prompt for fish: its lines, frame and separators, around the items.
import { ask, type Records } from "../fish/ask";
import { styleCalls } from "../fish/colours";
import { Variables } from "../fish/variables";
import { Effect, remark } from "../notes";
import { Refusal, type Translator } from "../translator";
import {
  all,
  type Body,
  block,
  branches,
  call,
  colour,
  differing,
  eq,
  expression,
  firstOf,
  not,
  part,
  procedure,
  styled,
  type Value,
  when,
  withNamed,
  wrapped,
} from "../tree/build";
import { Preamble, scriptOf } from "../tree/script";
import { type Config, character, ITEMS, isItemSetting, type Look } from "./items";
import { LIBRARY } from "./library";

type Side = "left" | "right";

const LAYOUT_SETTING =
  /^(?:(?:left|right)_prompt_(?:frame_enabled|items|prefix|suffix|separator_(?:diff|same)_color)|prompt_(?:add_newline_before|color_frame_and_connection|color_separator_same_color|icon_connection|min_cols|pad_items|transient_enabled))$/;

const UNCOLOURED = { bg: colour("default"), text: colour("default") };

class Layout {
  private readonly padding: string;
  /** Segments with no joint between them share the padding of `separators`, and tide's do not. */
  private readonly padsEachSegment: boolean;

  constructor(
    private readonly config: Config,
    private readonly preamble: Preamble,
  ) {
    this.padding = config.shell.isOn("prompt_pad_items") ? " " : "";
    this.padsEachSegment = [
      this.glyph("left", "separator_same_color"),
      this.glyph("right", "separator_same_color"),
    ].includes("");
  }

  private glyph(side: Side, name: string): string {
    return this.config.job.list(`${side}_prompt_${name}`).join("");
  }

  private separators(): Body {
    return withNamed(call("separators"), {
      open: this.glyph("left", "prefix"),
      left: this.glyph("left", "separator_diff_color"),
      "thin-left": this.glyph("left", "separator_same_color"),
      "left-end": this.glyph("left", "suffix"),
      "right-start": this.glyph("right", "prefix"),
      right: this.glyph("right", "separator_diff_color"),
      "thin-right": this.glyph("right", "separator_same_color"),
      close: this.glyph("right", "suffix"),
      "thin-text": colour(this.config.shell.style("prompt_color_separator_same_color").text ?? "default"),
      padding: this.padsEachSegment ? undefined : this.padding,
    });
  }

  private segment(name: string, { test, bg, style, body }: Look): Body {
    const colours = { bg: this.preamble.named(`${name}-bg`, expression(bg)), text: colour(style.text ?? "default") };
    const shape = { ...differing(colours, UNCOLOURED), shows: test === undefined ? undefined : "always" };
    const padding = this.padsEachSegment ? this.padding : "";
    const attributes = styleCalls({ attributes: style.attributes });
    return wrapped(withNamed(call("segment"), shape), styled(attributes, [padding, body, padding]));
  }

  private item(name: string, before: readonly string[]): Body {
    if (name === "character") return before.length === 0 ? this.character() : this.characterAfter(before);
    const looks = ITEMS.get(name)?.(this.config);
    if (looks !== undefined)
      return branches(...looks.map((look) => [look.test ?? true, this.segment(name, look)] as const));
    this.preamble.notes.add(`the item ${name} is left out: it is not one of tide 6's own`, Effect.Omission);
    return [];
  }

  private character(config = this.config): Body {
    return this.preamble.addAnother(procedure("character", character(config)));
  }

  /** It continues the item before it, and the run of segments ends after it. */
  private characterAfter(items: readonly string[]): Body {
    // tide does not end the bold of a path that is only `~`.
    const followsPath = items.at(-1) === "pwd" || all(items.slice(-2).join() === "pwd,git", not(call("in-git-repo")));
    const bold = when(all(followsPath, eq(call("dir"), "~")), call("bold"));
    const shape = withNamed(call("segment"), { bg: colour("previous-bg"), joint: "", shows: "always" });
    return block([withNamed(call("separators"), { padding: "" }), wrapped(shape, [" ", bold, this.character()])]);
  }

  /** The items of each line. */
  private linesOf(side: Side, most: number): Body[] {
    const lines: string[][] = [[]];
    for (const name of this.config.shell.list(`${side}_prompt_items`)) {
      if (name === "newline") lines.push([]);
      else lines[lines.length - 1].push(name);
    }
    const surplus = lines.splice(most).flat();
    if (surplus.length > 0)
      this.preamble.notes.add(`tide has no line for these items, so they are left out: ${surplus.join(", ")}`);
    return lines.map((names) => names.map((name, n) => this.item(name, names.slice(0, n))));
  }

  private inFrameColour(body: Body): Body {
    return styled(styleCalls(this.config.shell.style("prompt_color_frame_and_connection")), body);
  }

  private frame(side: Side, corner: string): Body {
    return this.config.shell.isOn(`${side}_prompt_frame_enabled`) ? this.inFrameColour(corner) : [];
  }

  private transient(body: Body): Body {
    return this.config.shell.isOn("prompt_transient_enabled") ? part("transient", body) : [];
  }

  private oneLine(): Body {
    // The space before the cursor is one of the columns that tide keeps free.
    const room = Math.max(0, this.config.shell.number("prompt_min_cols", 34) - 1);
    // The user's shell draws this one, and so knows its keys.
    const ownCharacter = this.character({ ...this.config, job: this.config.shell, mode: call("vi-mode") });
    return [
      this.linesOf("left", 1),
      " ",
      withNamed(call("reserve", room), { right: true }),
      part("right", this.linesOf("right", 1)),
      this.transient([ownCharacter, " "]),
    ];
  }

  private twoLines(): Body {
    const [topLeft, bottomLeft] = this.linesOf("left", 2);
    const [topRight, bottomRight = []] = this.linesOf("right", 2);
    const connection = this.inFrameColour(call("fill", this.config.shell.text("prompt_icon_connection") || " "));
    const inputLine = [this.frame("left", "╰─"), bottomLeft, " "];
    return [
      [this.frame("left", "╭─"), topLeft, connection, topRight, this.frame("right", "─╮"), "\n"],
      inputLine,
      part("right", [bottomRight, this.frame("right", "─╯")]),
      this.transient(inputLine),
    ];
  }

  whole(): Body {
    const { shell } = this.config;
    return [
      this.separators(),
      shell.isOn("prompt_add_newline_before") ? "\n" : [],
      shell.list("left_prompt_items").includes("newline") ? this.twoLines() : this.oneLine(),
    ];
  }
}

const QUESTION = { tool: "tide", otherVariables: ["fish_key_bindings"], functions: [], asksChild: true };

/** tide takes any keys but the default ones for vi's. Newer versions of fish name no keys unless they are interactive. */
function modeIn(records: Records, childRecords: Records, { notes }: Preamble): Value {
  const keysIn = (each: Records): string => each.get("fish_key_bindings")?.[0] ?? "";
  if (keysIn(childRecords) === "fish_default_key_bindings" || /_(?:vi|hybrid)_/.test(keysIn(records)))
    return call("vi-mode");
  notes.add(
    'without vi keys, tide shows the normal mode in this fish; to end that, remove || "normal" from the script',
  );
  return firstOf(call("vi-mode"), "normal");
}

export const translate: Translator = (settings) => {
  const { records, childRecords, notes } = ask(QUESTION, settings);
  if (!records.has("tide_left_prompt_items")) throw new Refusal("fish has no settings of tide's");
  const preamble = new Preamble();
  const shell = new Variables("tide_", records, preamble.notes);
  const job = new Variables("tide_", childRecords, preamble.notes);
  const hasCharacter = shell.list("left_prompt_items").includes("character");
  const mode = modeIn(records, childRecords, preamble);
  const body = new Layout({ shell, job, hasCharacter, mode }, preamble).whole();
  shell.noteUnknown((name) => LAYOUT_SETTING.test(name) || isItemSetting(name));
  const translation = scriptOf({ name: "tide's settings", text: "" }, body, preamble, LIBRARY);
  return { ...translation, notes: [...translation.notes, ...notes.map(remark)] };
};
