// What the init scripts and the helper say to each other. A running shell keeps its init script across
// an upgrade, so a change here needs a new PROTOCOL, with this one still served.
import { concatBytes, decode, encode, NO_BYTES } from "../system/bytes";

export const PROTOCOL = "1";
export const HOOKED_SHELLS = ["bash", "zsh", "fish"] as const;
export type HookedShell = (typeof HOOKED_SHELLS)[number];

/** On the wire: START, these fields in order with a NUL between them, and END. */
export interface Request {
  readonly id: string;
  /** `prompt`; `redraw` for the same prompt again; `ping`; or `quit`. */
  readonly kind: string;
  readonly exitCode: string;
  readonly pipeStatus: string;
  /** Empty if no command ran. */
  readonly duration: string;
  readonly jobs: string;
  readonly columns: string;
  /** SUBLINE_TIMEOUT, which need not be exported. */
  readonly timeout: string;
  readonly cwd: string;
  readonly keymap: string;
  /** The exported variables, as bash or zsh lists them, or from fish as `NAME=value` with a NUL after each. */
  readonly variables: string;
}

const START = "\0\x01\0";
const END = "\0\x02\0";
export const MAX_REQUEST_BYTES = 16 * 1024 * 1024;

/** The last whole request in the text. An interrupt can leave half of one before it, and nobody waits for an earlier one. */
export function lastRequestIn(text: string): Request | null {
  const end = text.lastIndexOf(END);
  const start = end < 0 ? -1 : text.lastIndexOf(START, end);
  if (start < 0) return null;
  const fields = text.slice(start + START.length, end).split("\0");
  while (fields.length < 11) fields.push("");
  const [id, kind, exitCode, pipeStatus, duration, jobs, columns, timeout, cwd, keymap] = fields;
  const variables = fields.slice(10).join("\0");
  return Number(id) > 0
    ? { id, kind, exitCode, pipeStatus, duration, jobs, columns, timeout, cwd, keymap, variables }
    : null;
}

/** Gathers a request from the pieces that a pipe delivers. */
export class RequestReader {
  private pieces: Uint8Array[] = [];
  private size = 0;
  private tail = 0;

  add(bytes: Uint8Array): Request | null {
    if (this.size > MAX_REQUEST_BYTES) this.take();
    this.pieces.push(bytes);
    this.size += bytes.length;
    for (let i = Math.max(0, bytes.length - 3); i < bytes.length; i++)
      this.tail = ((this.tail << 8) | bytes[i]) & 0xffffff;
    return this.size >= 3 && this.tail === 0x000200 ? lastRequestIn(decode(this.take())) : null;
  }

  private take(): Uint8Array {
    const whole = this.size === 0 ? NO_BYTES : concatBytes(this.pieces);
    this.pieces = [];
    this.size = 0;
    return whole;
  }
}

export enum Flag {
  HasRight = "r",
  HasContinuation = "c",
  HasTransient = "t",
  HasTitle = "w",
  HasMarks = "o",
  ShowsVirtualenv = "v",
  ShowsConda = "a",
  ShowsViMode = "m",
  /** The request may not fit in the pipe, so the shell must see the helper alive before it writes the next. */
  PingFirst = "p",
  /** The binary was replaced. The helper ends, and the shell starts another. */
  Restart = "x",
}

/** These reach the init script's `_subline_show` as its arguments, in this order. */
export interface Reply {
  readonly flags: string;
  readonly left: string;
  readonly continuation: string;
  /** Escape codes to print once, before the prompt. */
  readonly preamble: string;
  readonly error: string;
  readonly right: string;
  readonly transient: string;
  readonly title: string;
  /** Rows by which a narrower window has pushed the old prompt up. */
  readonly rowsToClear: string;
}

export const NO_REPLY: Reply = {
  flags: "",
  left: "",
  continuation: "",
  preamble: "",
  error: "",
  right: "",
  transient: "",
  title: "",
  rowsToClear: "",
};

function fieldsOf({
  flags,
  left,
  continuation,
  preamble,
  error,
  right,
  transient,
  title,
  rowsToClear,
}: Reply): string[] {
  return [flags, left, continuation, preamble, error, right, transient, title, rowsToClear];
}

const [BANG, QUOTE, ZERO, BACKSLASH] = [0x21, 0x27, 0x30, 0x5c];

/** A word for bash or zsh. It is all ASCII, so its length and meaning are the same in every locale. */
export function shellWord(text: string): string {
  if (text === "") return "''";
  const bytes = encode(text);
  const word = new Uint8Array(bytes.length * 4);
  let length = 0;
  for (const byte of bytes) {
    const isPlain = byte >= 0x20 && byte < 0x7f && byte !== QUOTE && byte !== BACKSLASH && byte !== BANG;
    word[length++] = isPlain ? byte : BACKSLASH;
    if (!isPlain) for (let shift = 6; shift >= 0; shift -= 3) word[length++] = ZERO + ((byte >> shift) & 7);
  }
  return `$'${decode(word.subarray(0, length))}'`;
}

/** One line of words for bash and zsh; fields that end in NUL for fish. */
export function replyText(reply: Reply, shell: HookedShell): string {
  return shell === "fish" ? `${fieldsOf(reply).join("\0")}\0` : `${fieldsOf(reply).map(shellWord).join(" ")}\n`;
}

/** bash reads a known length in one call, and a line in one call per byte. So a header of 24 bytes gives the length. */
export function framed(id: string, text: string): string {
  return `${`#${id} ${text.length}`.padEnd(24)}${text}`;
}
