// Turns spans into the text that one shell takes as a prompt.
import type { Span } from "../../vm/span";
import type { Style } from "../../vm/style";
import { Trust } from "../../vm/value";
import { withGradientsPainted } from "./gradients";
import { Pen } from "./pen";
import { type Quoting, RAW } from "./quoting";
import { type Run, toRuns } from "./runs";
import type { Abilities } from "./terminal";
import { visible } from "./visible";
import { expandFills } from "./width";

export function layOut(spans: readonly Span[], columns: () => number, { countsParts = false }: Quoting = RAW): Run[] {
  const runs = toRuns(spans);
  if (runs.some((run) => run.kind === "fill" || run.kind === "even-fill")) expandFills(runs, columns(), countsParts);
  return withGradientsPainted(runs);
}

/** Gathers neighbouring codes, and neighbouring text, so that each stretch is marked or quoted once. */
class Writer {
  readonly pen: Pen;
  private output: string;
  private text = "";
  private codes = "";

  constructor(
    private readonly quoting: Quoting,
    abilities: Abilities,
  ) {
    this.pen = new Pen(abilities, quoting.takesOnlyStyles);
    this.output = quoting.opening ?? "";
  }

  hide(codes: string): void {
    this.codes += codes;
  }

  show(text: string): void {
    if (this.codes !== "") this.flush();
    this.text += text;
  }

  private flush(): void {
    this.output += this.quoting.text(this.text);
    if (this.codes !== "") this.output += this.quoting.hidden(this.codes);
    this.text = "";
    this.codes = "";
  }

  /** A change of style waits for the first character on which it shows. */
  showStyled(text: string, style: Style): void {
    let blanks = 0;
    if (this.pen.suitsBlanks(style)) while (blanks < text.length && " \t\n".includes(text[blanks])) blanks++;
    if (blanks > 0) this.show(text.slice(0, blanks));
    if (blanks === text.length) return;
    this.hide(this.pen.change(style));
    this.show(text.slice(blanks));
  }

  finish(): string {
    this.hide(this.pen.finish());
    this.flush();
    return this.output.endsWith("\n") ? this.output + this.quoting.afterNewline : this.output;
  }
}

/** For a terminal. With the abilities `text`, it has no escape codes. */
export const render = (runs: readonly Run[], abilities: Abilities): string => renderQuoted(runs, RAW, abilities, false);

/** `countsBytes` says that the shell's locale makes each byte a character. */
export function renderQuoted(
  runs: readonly Run[],
  quoting: Quoting,
  abilities: Abilities,
  countsBytes: boolean,
): string {
  const writer = new Writer(
    countsBytes ? (require("./single-byte") as typeof import("./single-byte")).forSingleBytes(quoting) : quoting,
    abilities,
  );
  for (const { kind, text, style } of runs) {
    if (abilities === "text") {
      if (kind === "text") writer.show(text);
    } else if (kind === "text") writer.showStyled(text, style);
    else if (kind === "escape") writer.hide(writer.pen.change(style) + text);
    else if (abilities === "monochrome") continue;
    else if (kind === "restore") writer.hide(writer.pen.change(style, true));
    else {
      writer.hide(writer.pen.change(style) + text);
      writer.pen.isStyleUnknown = true;
    }
  }
  return writer.finish();
}

/** For standing in for another tool: the format's own text goes out as it is, and only data is protected. */
export function renderVerbatim(spans: readonly Span[], protect: (data: string) => string): string {
  const writer = new Writer(RAW, "rgb");
  for (const { text, trust, style } of spans) {
    writer.showStyled(trust === Trust.Script ? text : protect(visible(text, trust !== Trust.Name)), style);
  }
  return writer.finish();
}
