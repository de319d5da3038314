// What an init script asks of the helper. A running shell keeps its init script across an upgrade, so a change here
// or in `reply.ts` needs a new protocol, with the older ones still served.
import { concatBytes, decode, NO_BYTES } from "../system/bytes";

export const PROTOCOLS = ["1", "2"] as const;
export type Protocol = (typeof PROTOCOLS)[number];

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
  /** The shell's length for "é": 2 where it takes each byte for a character. Protocol 1 lacks this field. */
  readonly letterLength: string;
  /** The number of the list of variables that follows, or empty for all of them. Protocol 1 lacks this field. */
  readonly list: string;
  /** See `variables.ts`. */
  readonly variables: string;
}

const START = "\0\x01\0";
/** zsh may send this and the name of its main keymap before START. */
const KEYMAP = "\0\x03\0";
const END = "\0\x02\0";
export const MAX_REQUEST_BYTES = 16 * 1024 * 1024;

/** The last whole request in the text. An interrupt can leave half of one before it, and nobody waits for an earlier one. */
export function lastRequestIn(text: string, protocol: Protocol): Request | null {
  const end = text.lastIndexOf(END);
  let at = end < 0 ? -1 : text.lastIndexOf(START, end);
  if (at < 0) return null;
  const ahead = protocol === "1" ? -1 : text.lastIndexOf(KEYMAP, at);
  const mainKeymap = ahead < 0 ? "" : text.slice(ahead + KEYMAP.length, at).split("\0")[0];
  at += START.length;
  const next = (): string => {
    const start = at;
    at = at > end ? at : text.indexOf("\0", at) + 1;
    return text.slice(start, at - 1);
  };
  const request = {
    id: next(),
    kind: next(),
    exitCode: next(),
    pipeStatus: next(),
    duration: next(),
    jobs: next(),
    columns: next(),
    timeout: next(),
    cwd: next(),
    keymap: mainKeymap + next(),
    letterLength: protocol === "1" ? "" : next(),
    list: protocol === "1" ? "" : next(),
    variables: text.slice(at, end),
  };
  return Number(request.id) > 0 ? request : null;
}

/** Gathers a request from the pieces that a pipe delivers. */
export class RequestReader {
  private pieces: Uint8Array[] = [];
  private size = 0;
  private tail = 0;

  constructor(private readonly protocol: Protocol) {}

  add(bytes: Uint8Array): Request | null {
    if (this.size > MAX_REQUEST_BYTES) this.take();
    this.pieces.push(bytes);
    this.size += bytes.length;
    for (let i = Math.max(0, bytes.length - 3); i < bytes.length; i++)
      this.tail = ((this.tail << 8) | bytes[i]) & 0xffffff;
    return this.size >= 3 && this.tail === 0x000200 ? lastRequestIn(decode(this.take()), this.protocol) : null;
  }

  private take(): Uint8Array {
    const whole = this.size === 0 ? NO_BYTES : concatBytes(this.pieces);
    this.pieces = [];
    this.size = 0;
    return whole;
  }
}
