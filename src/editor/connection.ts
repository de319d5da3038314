// Reads and writes the messages of the Language Server Protocol on standard input and output.
// Only the types come from Microsoft's packages. Their code needs Node's streams and sockets, which the binary leaves out.
import { concatBytes, decode, encode, NO_BYTES } from "../system/bytes";
import { readInput } from "../system/interactive";
import { print } from "../system/io";

export interface Message {
  readonly id?: number | string | null;
  readonly method?: string;
  readonly params?: unknown;
}

const MAX_HEADER_BYTES = 4096;

export function send(message: object): void {
  const body = JSON.stringify({ jsonrpc: "2.0", ...message });
  print(`Content-Length: ${encode(body).length}\r\n\r\n${body}`);
}

/** Each message until the input ends; null for one that is not JSON. */
export function* messages(): Generator<Message | null> {
  let buffer: Uint8Array = NO_BYTES;
  for (;;) {
    const start = String.fromCharCode(...buffer.subarray(0, MAX_HEADER_BYTES));
    const headerEnd = start.indexOf("\r\n\r\n");
    const length = Number(/content-length: *(\d+)/i.exec(start.slice(0, headerEnd))?.[1] ?? 0);
    if (headerEnd < 0 && buffer.length >= MAX_HEADER_BYTES) return;
    if (headerEnd < 0 || buffer.length < headerEnd + 4 + length) {
      const more = readInput();
      if (more.length === 0) return;
      buffer = concatBytes([buffer, more]);
      continue;
    }
    const body = decode(buffer.subarray(headerEnd + 4, headerEnd + 4 + length));
    buffer = buffer.subarray(headerEnd + 4 + length);
    yield parseMessage(body);
  }
}

function parseMessage(body: string): Message | null {
  try {
    const message = JSON.parse(body);
    return typeof message === "object" ? message : null;
  } catch {
    return null;
  }
}
