// Desktop notifications, in the escape code that the terminal knows.
import { visible } from "./visible";

const MAX_LENGTH = 250;

export function noticeCodes(notices: ReadonlyMap<string, string>, env: (name: string) => string): string {
  const plain = (text: string): string => visible(text.slice(0, MAX_LENGTH).toWellFormed());
  const codeFor = ([message, title]: [string, string]): string => {
    const body = plain(message);
    const heading = plain(title) || "Shell";
    if (env("KITTY_WINDOW_ID") !== "")
      return `\x1b]99;i=subline:d=0;${heading}\x07\x1b]99;i=subline:p=body;${body}\x07`;
    // After `9;`, a number and a semicolon would be a command.
    if (env("TERM_PROGRAM") === "iTerm.app" || env("LC_TERMINAL") === "iTerm2")
      return `\x1b]9; ${heading}: ${body}\x07`;
    return `\x1b]777;notify;${heading.replaceAll(";", ",")};${body.replaceAll(";", ",")}\x07`;
  };
  if (["dumb", "linux"].includes(env("TERM"))) return "";
  const codes = [...notices].map(codeFor).join("");
  return env("TMUX") === "" ? codes : `\x1bPtmux;${codes.replaceAll("\x1b", "\x1b\x1b")}\x1b\\`;
}
