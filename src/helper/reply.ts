// What the helper, or the one-shot run that stands in for it, answers to an init script.
import type { ShellKind } from "../shells/table";
import { shellWord } from "../shells/words";
import type { Protocol } from "./request";

export enum Flag {
  HasRight = "r",
  HasContinuation = "c",
  HasTransient = "t",
  HasTitle = "w",
  HasMarks = "o",
  ShowsVirtualenv = "v",
  ShowsConda = "a",
  ShowsViMode = "m",
  /** A one-shot run could not wait for some fact. */
  IsLate = "s",
  /** The request may not fit in the pipe, so the shell must see the helper alive before it writes the next. */
  PingFirst = "p",
  /** The script needs a variable that was not sent. The shell asks again, with all of them. */
  SendAll = "e",
  /** The binary was replaced. The helper ends, and the shell starts another. */
  Restart = "x",
}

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
  readonly rows: string;
  /** The number of the list of variables to send from now on; and, if that is a new one, the shell words that send them. */
  readonly list: string;
  readonly words: string;
}

/** In the order in which fish and protocol 1 get them. Protocol 1 lacks the last two. */
const FIELDS = [
  "flags",
  "left",
  "continuation",
  "preamble",
  "error",
  "right",
  "transient",
  "title",
  "rows",
  "list",
  "words",
] as const;

export const NO_REPLY: Reply = {
  flags: "",
  left: "",
  continuation: "",
  preamble: "",
  error: "",
  right: "",
  transient: "",
  title: "",
  rows: "",
  list: "",
  words: "",
};

/** Assignments are one line, which in protocol 1 has bare words. The last two forms leave the rest to standard error. */
export function replyText(reply: Reply, form: ShellKind["reply"], protocol: Protocol): string {
  const fields = protocol === "1" ? FIELDS.slice(0, -2) : FIELDS;
  if (form === "json") return `${JSON.stringify(reply)}\n`;
  if (form === "fields") return fields.map((name) => `${reply[name]}\0`).join("");
  // tcsh drops an empty line.
  if (form === "lines")
    return [reply.left, reply.right, reply.continuation].map((text) => `${text || "%{%}"}\n`).join("");
  if (form === "prompt") return reply.left;
  if (protocol === "1") return `${fields.map((name) => shellWord(reply[name])).join(" ")}\n`;
  let line = `_reply_flags=${reply.flags}`;
  for (const name of fields)
    if (name !== "flags" && reply[name] !== "") line += ` _reply_${name}=${shellWord(reply[name])}`;
  return `${line}\n`;
}

/** bash reads a known length in one call, and a line in one call per byte. So a header of fixed length gives the length. */
export function framed(id: string, text: string, protocol: Protocol): string {
  if (protocol === "1") return `${`#${id} ${text.length}`.padEnd(24)}${text}`;
  const body = `_reply_id=${id} ${text}`;
  return `${String(body.length).padStart(7)}${body}`;
}
