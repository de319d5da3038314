// Translates a theme of oh-my-posh's into a script.

import { Diagnostic } from "../../compiler/diagnostic";
import { Budget } from "../evaluate/evaluator";
import { Refusal, type Translator } from "../translator";
import { part, statements } from "../tree/build";
import { Preamble, scriptOf } from "../tree/script";
import { Palette } from "./colours";
import { readTheme, type Table } from "./config";
import { noteUnknownKeys } from "./keys";
import { Layout } from "./layout";
import { poshLibrary } from "./library";
import { globalsOf } from "./segments/session";

const MAX_SEGMENTS = 1000;

function checkSize(table: Table): void {
  const blockSizes = table.tables("blocks").map((block) => 1 + block.tables("segments").length);
  const size = blockSizes.reduce((sum, blockSize) => sum + blockSize, table.tables("tooltips").length);
  if (size > MAX_SEGMENTS) throw new Refusal(`it has more than ${MAX_SEGMENTS} blocks and segments`);
}

function noteWhatDoesNotShow(table: Table, note: (message: string) => void): void {
  if (table.tables("blocks").some((block) => block.mentions("POSH_VI_MODE")))
    note("POSH_VI_MODE is set only for cursor_style; the segment vimode has the mode");
  if (table.tables("tooltips").length > 0)
    note("tooltips show only in zsh, fish and xonsh, which can tell what is being typed");
  for (const [i, block] of table.tables("blocks").entries())
    if (!/^(?:rprompt .*|prompt (?:left|right))$/.test(`${block.text("type")} ${block.text("alignment")}`))
      note(`block ${i + 1} does not show: its type must be prompt or rprompt, and its alignment left or right`);
}

export const translate: Translator = (settings) => {
  if (settings.origin === "")
    throw new Diagnostic({ name: "oh-my-posh", text: "" }, 0, "name your theme with --config FILE, or in POSH_CONFIG");
  const preamble = new Preamble();
  const budget = new Budget();
  const table = readTheme(settings, preamble.notes);
  checkSize(table);
  const globals = globalsOf(table);
  const note = (message: string): void => void preamble.notes.add(`${table.place}: ${message}`);
  noteUnknownKeys(table, preamble.notes);
  noteWhatDoesNotShow(table, note);
  const home = settings.setting("HOME") ?? "";
  const palette = new Palette(table, { fields: {}, globals, budget, note }, preamble);
  const isStatusLine = settings.only !== undefined;
  const layout = new Layout({ table, preamble, globals, budget, home, palette }, isStatusLine);
  // In the order of the script, as a shape lasts until the next.
  const shapes = layout.shapes();
  const left = statements(layout.left());
  const right = statements(layout.right());
  if (left.length + right.length === 0)
    throw new Refusal(["none of it would show", ...preamble.notes.all().map(({ text }) => text)].join("; "));
  const body = [
    shapes,
    left,
    table.isOn("final_space") ? " " : [],
    layout.cursor(),
    part("right", right),
    layout.transient(),
    part("continuation", layout.otherPrompt("secondary_prompt", "template", "> ")),
    part("title", layout.title()),
  ];
  return scriptOf({ name: settings.origin, text: "" }, body, preamble, ["oh-my-posh", poshLibrary()]);
};
