// From a program to what an init script needs for one prompt.

import { BUILTINS } from "../../vm/builtins";
import type { Host } from "../../vm/host";
import { Machine } from "../../vm/machine";
import { OPCODES, Op } from "../../vm/opcodes";
import { hasPart, type Part, type Program } from "../../vm/program";
import { layOut, quotingFor, render } from "../render/render";
import type { Run } from "../render/runs";
import { abilitiesOf } from "../render/terminal";
import { percentEncode, visible } from "../render/visible";
import { lineWidths } from "../render/width";
import { type Feature, kindOf, type ShellName } from "../shells/table";
import { encode } from "../system/bytes";
import { Flag, type Reply } from "./reply";

export interface Drawn {
  readonly reply: Reply;
  /** The lines of the left prompt. */
  readonly runs: readonly Run[];
}

export interface Target {
  readonly shell: ShellName;
  readonly marks: boolean;
}

function reads(program: Program, fact: string): boolean {
  return program.routines.some(({ code }) => {
    for (let pc = 0; pc < code.length; pc += 1 + OPCODES[code[pc]].operands.length) {
      if (code[pc] === Op.Get && BUILTINS[code[pc + 1]].name === fact) return true;
    }
    return false;
  });
}

let flagged: { program: Program; flags: string } | null = null;

export function flagsOf(program: Program): string {
  if (flagged?.program === program) return flagged.flags;
  const mentions = (name: string): boolean => program.constants.includes(name);
  const flags = [
    hasPart(program, "right") ? Flag.HasRight : "",
    hasPart(program, "continuation") ? Flag.HasContinuation : "",
    hasPart(program, "transient") ? Flag.HasTransient : "",
    hasPart(program, "title") ? Flag.HasTitle : "",
    mentions("VIRTUAL_ENV") || mentions("VIRTUAL_ENV_PROMPT") ? Flag.ShowsVirtualenv : "",
    mentions("CONDA_DEFAULT_ENV") ? Flag.ShowsConda : "",
    reads(program, "vi-mode") ? Flag.ShowsViMode : "",
  ].join("");
  flagged = { program, flags };
  return flags;
}

/** The Linux console prints part of a code that it does not know. */
const knowsOsc = (host: Host): boolean => !["dumb", "linux"].includes(host.env("TERM"));

export interface Circumstances {
  /** A command has ended since the last prompt. */
  readonly hasRun: boolean;
  /** The shell's locale makes each byte a character. */
  readonly countsBytes: boolean;
}

/** Throws `LimitError`. */
export function compose(
  program: Program,
  host: Host,
  { shell, marks }: Target,
  { hasRun, countsBytes }: Circumstances,
): Drawn {
  const machine = new Machine(program, host);
  const abilities = abilitiesOf((name) => host.env(name));
  // In bash the prompt is a variable that PS1 expands once, so only readline reads it.
  const target = shell === "bash" ? "readline" : shell;
  const runsOf = (part: Part): Run[] => layOut(machine.run(part), () => host.columns(), target);
  const show = (runs: readonly Run[]): string =>
    runs.length === 0 ? "" : render(runs, target, abilities, countsBytes);
  const hasMarks = marks && knowsOsc(host) && host.env("SUBLINE_MARKS") !== "0";
  const { takesMarks, needsFreshLine, features } = kindOf(shell);
  const { hidden, opening = "" } = quotingFor(target);
  const marked = (text: string): string =>
    hasMarks && takesMarks
      ? opening + hidden("\x1b]133;A\x07") + text.slice(opening.length) + hidden("\x1b]133;B\x07")
      : text;
  const shows = (part: Part & Feature): boolean => hasPart(program, part) && features.includes(part);

  const runs = runsOf("left");
  const right = shows("right") ? runsOf("right") : [];
  const title = knowsOsc(host) ? visible(render(runsOf("title"), "plain", "text")) : "";
  const flags = flagsOf(program);
  let left = show(runs);
  if (shell === "bash" && right.length > 0 && abilities !== "text") {
    left = withRightPrompt(left, runs, render(right, "raw", abilities), lineWidths(right), host.columns());
  }
  // After output with no final newline, a row's worth of spaces wraps onto a new row; otherwise it just fills this one.
  let preamble = needsFreshLine && abilities !== "text" ? `${" ".repeat(Math.min(1000, host.columns()))}\r\x1b[K` : "";
  if (hasMarks && takesMarks && hasRun) preamble += `\x1b]133;D;${host.shell.exitCode}\x07`;
  if (hasMarks) preamble += `\x1b]7;file://${fileUrlPart(host.hostname())}${fileUrlPart(host.place().logical)}\x07`;
  const setsTitle = shell === "zsh" || shell === "fish" || shell === "xonsh";
  if (!setsTitle && title !== "") preamble += `\x1b]2;${title}\x07`;
  const reply = {
    flags: flags + (hasMarks ? Flag.HasMarks : ""),
    left: marked(left),
    continuation: shows("continuation") ? show(runsOf("continuation")) : "",
    preamble,
    error: "",
    right: shell === "bash" ? "" : show(right),
    transient: shows("transient") ? marked(show(runsOf("transient"))) : "",
    title: setsTitle ? title : "",
    rows: "",
    list: "",
    words: "",
  };
  return { reply, runs };
}

const fileUrlPart = (text: string): string => percentEncode(encode(text), "-._~/");

/** bash has no right prompt, so the last line draws one as a zero-width detour. Typing goes over it. */
function withRightPrompt(left: string, runs: readonly Run[], right: string, widths: number[], columns: number): string {
  const column = columns - widths[0];
  if (widths.length > 1 || column <= (lineWidths(runs).at(-1) as number) + 2) return left;
  const lastLine = left.lastIndexOf("\n") + 1;
  return `${left.slice(0, lastLine)}\x01\x1b7\x1b[0m\x1b[${column}G${right}\x1b8\x02${left.slice(lastLine)}`;
}

/** How many more rows the lines above the input take once the terminal has wrapped them anew. */
export function rowsGained(runs: readonly Run[], before: number, after: number): number {
  const rows = (width: number, columns: number): number => Math.max(1, Math.ceil(width / columns));
  const above = lineWidths(runs).slice(0, -1);
  return Math.max(
    0,
    above.reduce((sum, width) => sum + rows(width, after) - rows(width, before), 0),
  );
}
