// Keeps the instant prompt on the screen, below whatever the rc file prints.
//
// The rc file keeps the terminal as its input, in its usual modes. Its output goes to a second terminal, so that it still
// looks like a terminal, and comes through here. The shell marks the start and the end in that same stream.
import { now } from "../system";
import { decode, encode } from "../system/bytes";
import type { Relay } from "../system/types";
import type { Picture } from "./draw";

const MARK = /\x1b\]subline;(start|end);?(\d*)\x07/;
/** Codes that leave the screen as it is, such as a title. */
const INVISIBLE = /^(?:\x1b\][^\x07\x1b]*(?:\x07|\x1b\\))+$/;
const HARMLESS_CODES = /\x1b\[[\d;:]*[mK]|\x1b\(B|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)/g;
const ENDS_STYLED = /\x1b\[(?!0*m|39m|49m)[\d;:]*m[^\x1b]*$/;
/** Free rows below the prompt, so that an Enter typed ahead does not scroll it away from its saved place. */
const SPARE_ROWS = 2;
/** Output that comes later than this is more likely from a program that has taken the shell's place. */
const REDRAW_FOR = 5000;

export class Stage {
  /** `hidden` while a line of output is unfinished; `over` for good. */
  private state: "waiting" | "shown" | "hidden" | "over" = "waiting";
  private picture: Picture | null = null;
  private readonly started = now();

  constructor(
    private readonly relay: Relay,
    /** Called once the shell, whose process id it gets, is known to be an interactive one that is starting. */
    private readonly start: (pid: number) => Picture | null,
    private readonly onHandedBack: () => void,
  ) {}

  written(bytes: Uint8Array): void {
    const [before, ...rest] = decode(bytes).split(MARK);
    this.pass(before);
    for (let i = 0; i < rest.length; i += 3) {
      if (rest[i] === "start") this.begin(Number(rest[i + 1]));
      else {
        this.end();
        this.relay.toReader(encode("\n"));
        this.onHandedBack();
      }
      this.pass(rest[i + 2]);
    }
  }

  /** Takes the prompt away, and leaves the cursor where it started. */
  end(): void {
    this.hide();
    this.state = "over";
  }

  private begin(pid: number): void {
    if (this.state !== "waiting") return;
    this.picture = this.start(pid);
    this.state = this.picture === null ? "over" : "hidden";
    this.show();
  }

  private show(): void {
    if (this.state !== "hidden" || this.picture === null) return;
    const room = this.picture.rowsAbove + SPARE_ROWS;
    this.relay.toScreen(encode(`${"\n".repeat(room)}\x1b[${room}A${this.picture.text}\x1b7`));
    this.state = "shown";
  }

  private hide(): void {
    if (this.state !== "shown" || this.picture === null) return;
    const { rowsAbove } = this.picture;
    this.relay.toScreen(encode(`\x1b8\r${rowsAbove > 0 ? `\x1b[${rowsAbove}A` : ""}\x1b[J`));
    this.state = "hidden";
  }

  private pass(text: string): void {
    if (text === "") return;
    const isVisible = !INVISIBLE.test(text);
    if (isVisible) this.hide();
    this.relay.columns();
    this.relay.toScreen(encode(text));
    if (!isVisible || this.state !== "hidden") return;
    // After codes that move the cursor, the rows below may hold output.
    if (text.replace(HARMLESS_CODES, "").includes("\x1b") || now() > this.started + REDRAW_FOR) this.state = "over";
    else if (text.replace(HARMLESS_CODES, "").endsWith("\n") && !ENDS_STYLED.test(text)) this.show();
  }
}
