// A real shell, seen through a terminal emulator.
import { Terminal } from "@xterm/headless";
import { helpersOf, isIdle, until } from "./processes";
import type { Sandbox } from "./sandbox";
import { type PtyOptions, ROWS, type ShellName, spawnShell } from "./shells";

/** A real shell, seen through a terminal emulator. */
export class Screen {
  readonly terminal: Terminal;
  readonly process: Bun.Subprocess;
  /** The latest output, escape codes and all. */
  raw = "";
  title = "";
  private marks = 0;

  constructor(
    sandbox: Sandbox,
    readonly shell: ShellName,
    rc: string,
    options: PtyOptions = {},
  ) {
    this.terminal = new Terminal({ cols: options.columns ?? 80, rows: ROWS, scrollback: 1000, allowProposedApi: true });
    this.terminal.onTitleChange((title) => {
      this.title = title;
    });
    this.terminal.onData((answer) => this.type(answer));
    const decoder = new TextDecoder();
    this.process = spawnShell(sandbox, shell, rc, options, (bytes) => {
      const text = decoder.decode(bytes, { stream: true });
      this.raw = (this.raw + text).slice(-100_000);
      this.terminal.write(text);
    });
  }

  type(keys: string): void {
    this.process.terminal?.write(keys);
  }

  /** Every row down to the last that is not blank. */
  rows(): string[] {
    const buffer = this.terminal.buffer.active;
    const rows = Array.from(
      { length: buffer.length },
      (_, y) => buffer.getLine(y)?.translateToString().trimEnd() ?? "",
    );
    return rows.slice(0, rows.findLastIndex((row) => row !== "") + 1);
  }

  text(): string {
    return this.rows().join("\n");
  }

  /** All the text up to the cursor. Rows that are full run on, as a line editor may break them itself. */
  beforeCursor(): string {
    const buffer = this.terminal.buffer.active;
    let text = "";
    for (let y = 0; y < buffer.baseY + buffer.cursorY; y++) {
      const row = buffer.getLine(y)?.translateToString(false, 0, this.terminal.cols) ?? "";
      text += buffer.getLine(y + 1)?.isWrapped || !row.endsWith("  ") ? row : `${row.trimEnd()}\n`;
    }
    return text + (buffer.getLine(buffer.baseY + buffer.cursorY)?.translateToString(false, 0, buffer.cursorX) ?? "");
  }

  /** Waits for the screen's text to end so, or to match. */
  async sees(wanted: string | RegExp): Promise<string> {
    const holds = (): boolean => (typeof wanted === "string" ? this.text().endsWith(wanted) : wanted.test(this.text()));
    await until(holds, () => `${this.shell} never showed ${wanted}. It shows:\n${this.text()}`);
    return this.text();
  }

  /** Runs a command, and gives the rows from its output to the end of the next prompt, which must end in `>`. */
  async run(command: string): Promise<string> {
    const mark = `#${++this.marks}.`;
    this.type(`${command} ${mark}\r`);
    const after = (): string | undefined =>
      this.unwrapped()
        .split(mark)[1]
        ?.replace(/^.*\n?/, "");
    await until(
      () => /> *\S*$/.test(after() ?? ""),
      () => `no prompt after ${command}. ${this.shell} shows:\n${this.text()}`,
    );
    return after() as string;
  }

  /** Ctrl-C on the line. With any prompt, zsh can miss one that comes before it is back to waiting for a key. */
  async interrupt(): Promise<void> {
    await until(
      () => isIdle(this.process.pid),
      () => `${this.shell} stayed busy`,
    );
    this.type("\x03");
  }

  private unwrapped(): string {
    const full = this.terminal.cols;
    return this.rows()
      .map((row, y, rows) => (row.length === full || y === rows.length - 1 ? row : `${row}\n`))
      .join("");
  }

  resize(columns: number, rows = ROWS): void {
    this.terminal.resize(columns, rows);
    this.process.terminal?.resize(columns, rows);
  }

  helpers(): number[] {
    return helpersOf(this.process.pid);
  }

  /** The process id of the shell's one helper. It is an error if there is none, or more. */
  async helper(): Promise<number> {
    await until(
      () => this.helpers().length === 1,
      () => `the shell has ${this.helpers().length} helpers, not 1`,
    );
    return this.helpers()[0];
  }

  async close(): Promise<void> {
    this.process.kill("SIGKILL");
    await this.process.exited;
    this.process.terminal?.close();
    this.terminal.dispose();
    await until(
      () => this.helpers().length === 0,
      () => "a helper outlived its shell",
    );
  }
}
