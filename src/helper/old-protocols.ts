// Serves the init scripts of protocols 1 and 2, which running shells and saved files still hold.
// They have fields by position and letters for flags. They are never given a list, so they send all their variables.
import { bash } from "../shells/bash";
import { assignments, shellWords } from "../shells/bash/words";
import type { Fields } from "../shells/shell";
import { type Reply, withLength } from "./reply";
import { EMPTY_REQUEST, type Protocol, type Request } from "./request";

const REQUEST_FIELDS = [
  "id",
  "kind",
  "exit-code",
  "pipe-status",
  "duration",
  "jobs",
  "columns",
  "wait",
  "cwd",
  "vi-mode",
];
const REPLY_FIELDS = ["flags", "left", "continuation", "preamble", "error", "right", "transient", "title", "rows"];
const LETTERS: Fields = {
  "send-all": "e",
  restart: "x",
  late: "s",
  right: "r",
  continuation: "c",
  transient: "t",
  title: "w",
  marks: "o",
  "vi-mode": "m",
  "VIRTUAL_ENV_DISABLE_PROMPT=1": "v",
  "CONDA_CHANGEPS1=false": "a",
};
/** zsh sends this and the name of its main keymap ahead of a request. */
const KEYMAP = "\0\x03\0";

function requestOf(names: readonly string[], body: string, ahead: string): Request {
  const words = body.split("\0");
  const fields = Object.fromEntries(names.map((name, i) => [name, words[i] ?? ""]));
  const keymap = ahead.includes(KEYMAP) ? ahead.slice(ahead.lastIndexOf(KEYMAP) + KEYMAP.length).split("\0")[0] : "";
  const variables = words.slice(names.length).join("\0");
  // These scripts judge for themselves whether the terminal wraps its lines anew.
  return { ...EMPTY_REQUEST, ...fields, "vi-mode": keymap + fields["vi-mode"], reflow: "1", variables };
}

function oldProtocol(
  requestFields: string[],
  replyFields: string[],
  forBash: (fields: Fields) => string,
): Omit<Protocol, "framed"> {
  return {
    request: (body, ahead) => requestOf(requestFields, body, ahead),
    reply(reply: Reply, shell) {
      const words = `${reply.outcome} ${reply.uses} ${reply.switches}`.split(" ");
      const all: Fields = {
        ...reply,
        flags: words.map((word) => LETTERS[word] ?? "").join("") + (reply.ping ? "p" : ""),
      };
      const fields = Object.fromEntries(replyFields.map((name) => [name, all[name] ?? ""]));
      if (shell.channel === "mailbox") return `${Object.values(fields).join("\0")}\0`;
      return shell.reply === bash.reply ? forBash(fields) : shell.reply(fields);
    },
  };
}

export const OLD_PROTOCOLS: Readonly<Record<string, Protocol>> = {
  1: {
    ...oldProtocol(REQUEST_FIELDS, REPLY_FIELDS, (fields) => `${shellWords(Object.values(fields))}\n`),
    framed: (id, text) => `#${id} ${text.length}`.padEnd(24) + text,
  },
  2: {
    ...oldProtocol(
      [...REQUEST_FIELDS, "letter-length", "list"],
      [...REPLY_FIELDS, "list", "words"],
      ({ flags, ...rest }) => `_reply_flags=${flags} ${assignments(rest, "_reply_")}`,
    ),
    framed: (id, text) => withLength(`_reply_id=${id} ${text}`),
  },
};
