// Splits spans into text that takes room and escape codes that do not.
import type { Span } from "../../vm/span";
import type { Style } from "../../vm/style";
import { Trust } from "../../vm/value";
import { visible } from "./visible";

export interface Run {
  /** `colour` is a colour code inside text; `restore` undoes those that a value brought along. */
  kind: "text" | "fill" | "even-fill" | "colour" | "escape" | "restore";
  text: string;
  readonly style: Style;
}

enum State {
  Text,
  Escape,
  Csi,
  /** OSC and its kin, which run to BEL or ST. */
  String,
  /** Between readline's \001 and \002. */
  Marked,
}

/** `tput sgr0` and fish's `set_color normal` print one of these beside their colour code, to choose the usual font. */
const USUAL_FONT = /\x1b\(B|(?<=\x1b\[[\d;]*m)\x0f/g;

/** Where the colour code at that position ends, or -1 if there is none. */
function colourCodeEnd(text: string, at: number): number {
  if (!text.startsWith("\x1b[", at)) return -1;
  let end = at + 2;
  while (end < text.length && text[end] >= "0" && text[end] <= ";") end++;
  return text[end] === "m" ? end + 1 : -1;
}

function hasControl(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) < 8 || text.charCodeAt(i) === 27) return true;
  return false;
}

/** Splits spans into what takes room and what does not. A script's escape may go on across spans. */
class Splitter {
  readonly runs: Run[] = [];
  private state = State.Text;

  add({ text, trust, style, fill }: Span): void {
    if (text === "") return;
    if (fill !== "none") this.runs.push({ kind: fill === "even" ? "even-fill" : "fill", text: visible(text), style });
    else if (trust === Trust.Script) this.addTrusted(text, style);
    else if (trust === Trust.Colours && this.state === State.Text)
      this.addColoured(text.replaceAll(USUAL_FONT, ""), style);
    else this.addTrusted(visible(text, trust !== Trust.Name), style);
  }

  private addColoured(text: string, style: Style): void {
    let start = 0;
    let hasText = false;
    const addText = (end: number): void => {
      if (end === start) return;
      hasText = true;
      this.runs.push({ kind: "text", text: visible(text.slice(start, end), true), style });
    };
    for (let at = text.indexOf("\x1b"); at >= 0; at = text.indexOf("\x1b", at + 1)) {
      const end = colourCodeEnd(text, at);
      if (end < 0) continue;
      addText(at);
      this.runs.push({ kind: "colour", text: text.slice(at, end), style });
      start = end;
    }
    addText(text.length);
    // A value of nothing but codes, like $RED, is meant for what follows.
    if (start > 0 && hasText) this.runs.push({ kind: "restore", text: "", style });
  }

  private addTrusted(text: string, style: Style): void {
    if (this.state === State.Text && !hasControl(text)) {
      this.runs.push({ kind: "text", text, style });
      return;
    }
    let run: Run | null = this.state === State.Text ? null : this.runs[this.runs.length - 1];
    for (const char of text) {
      if (char === "\0" || (char === "\x02" && this.state === State.Text)) continue;
      const startsEscape = this.state === State.Text && (char === "\x1b" || char === "\x01" || char === "\x07");
      if (run === null || startsEscape) {
        run = { kind: startsEscape ? "escape" : "text", text: "", style };
        this.runs.push(run);
      }
      if (char !== "\x01" && char !== "\x02") run.text += char;
      this.state = nextState(this.state, char);
      if (run.kind === "escape" && this.state === State.Text) {
        if (colourCodeEnd(run.text, 0) > 0 && run.text.endsWith("m")) run.kind = "colour";
        run = null;
      }
    }
  }
}

function nextState(state: State, char: string): State {
  switch (state) {
    case State.Text:
      if (char === "\x1b") return State.Escape;
      return char === "\x01" ? State.Marked : State.Text;
    case State.Escape:
      if (char === "[") return State.Csi;
      if ("]PX^_k".includes(char)) return State.String;
      return char < "0" ? State.Escape : State.Text;
    case State.Csi:
      return char >= "@" ? State.Text : State.Csi;
    case State.String:
      if (char === "\x07") return State.Text;
      return char === "\x1b" ? State.Escape : State.String;
    case State.Marked:
      return char === "\x02" ? State.Text : State.Marked;
  }
}

export function toRuns(spans: readonly Span[]): Run[] {
  const splitter = new Splitter();
  for (const span of spans) splitter.add(span);
  return splitter.runs;
}
