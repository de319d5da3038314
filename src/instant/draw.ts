// Draws the instant prompt: all that the script shows without waiting for the rest of the rc file.
import type { Builtin } from "../../vm/builtins/declare";
import { PROGRAMS } from "../../vm/builtins/programs";
import { NO_COUNTS } from "../../vm/host";
import { Machine, type Tracer } from "../../vm/machine";
import type { Program } from "../../vm/program";
import { TRUE, UNKNOWN, type Value } from "../../vm/value";
import type { Gate } from "../host/gate";
import { type Situation, SystemHost } from "../host/host";
import { layOut, render } from "../render/render";
import { abilitiesOf } from "../render/terminal";
import { lineWidths } from "../render/width";

/** The login and the terminal set these. The rc file may yet change any other. */
const SETTLED =
  /^(?:HOME|USER|LOGNAME|SUDO_USER|SHLVL|TERM|TERM_PROGRAM|COLORTERM|TMUX|SSH_(?:CONNECTION|CLIENT|TTY)|container)$/;

const unanswered = (): undefined => undefined;
const CLOSED: Gate = {
  status: () => ({ counts: NO_COUNTS, stale: true }),
  output: unanswered,
  fetch: unanswered,
  refresh: unanswered,
};

export interface Picture {
  readonly text: string;
  /** The rows above the one that is typed on. */
  readonly rowsAbove: number;
}

function comesLater(builtin: Builtin, [first]: readonly Value[]): boolean {
  return (
    PROGRAMS.includes(builtin) || ((builtin.name === "env" || builtin.name === "is-set") && !SETTLED.test(first.text))
  );
}

/** Throws `LimitError`. */
export function drawInstant(program: Program, situation: Situation): Picture {
  let isWaiting = false;
  const host = new (class extends SystemHost {
    override gitStatus(): null {
      isWaiting = this.repository() !== null;
      return null;
    }
  })(situation, CLOSED);
  const tracer: Tracer = (builtin, args, read) => {
    isWaiting = comesLater(builtin, args);
    const value = isWaiting ? UNKNOWN : read();
    return !isWaiting ? value : builtin.name === "git-stale" ? TRUE : UNKNOWN;
  };
  const machine = new Machine(program, host, tracer);
  const { columns } = situation;
  const [left, right] = (["left", "right"] as const).map((part) => layOut(machine.run(part), () => columns));
  const abilities = abilitiesOf((name) => host.env(name));
  const widths = lineWidths(left);
  const rightStart = columns - lineWidths(right)[0];
  const fits = right.length > 0 && lineWidths(right).length === 1 && rightStart > (widths.at(-1) as number) + 2;
  const beside = fits ? `\x1b7\x1b[${rightStart}G${render(right, "raw", abilities)}\x1b8` : "";
  const rows = widths.reduce((sum, width) => sum + Math.max(1, Math.ceil(width / columns)), 0);
  return { text: render(left, "raw", abilities) + beside, rowsAbove: rows - 1 };
}
