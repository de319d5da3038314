// The builtins that read files and run programs.
import type { DataFormat, Host, Listing } from "../host";
import { boolean, EMPTY, integer, itemsOf, listOfNames, Trust, text } from "../value";
import { type Builtin, fact, Lasts } from "./declare";
import { LINE, LINES, LIST, TRUTH, WORD } from "./gives";
import { compileRegex } from "./patterns";

/** `*` stands for any run of characters. */
function matchesGlob(name: string, pieces: readonly string[]): boolean {
  const last = pieces.length - 1;
  if (!name.endsWith(pieces[last]) || !name.startsWith(pieces[0])) return false;
  let at = pieces[0].length;
  for (let i = 1; i < last; i++) {
    const found = name.indexOf(pieces[i], at);
    if (found < 0) return false;
    at = found + pieces[i].length;
  }
  return at <= name.length - pieces[last].length;
}

/** As in a shell, a wildcard does not match a leading dot. */
function matching({ names, byEnding }: Listing, pattern: string): readonly string[] {
  const star = pattern.lastIndexOf("*");
  if (star < 0) return names.has(pattern) ? [pattern] : [];
  if (star === 0 && pattern.lastIndexOf(".") === 1) return byEnding.get(pattern.slice(1)) ?? [];
  const pieces = pattern.split("*");
  return [...names].filter((name) => matchesGlob(name, pieces) && (pieces[0] !== "" || !name.startsWith(".")));
}

function detects(host: Host, pattern: string): boolean {
  const wantsFolder = pattern.endsWith("/");
  const found = matching(host.listing("."), wantsFolder ? pattern.slice(0, -1) : pattern);
  return found.length > 0 && found.some((name) => host.isFolder(`./${name}`) === wantsFolder);
}

/** The shortest start of each folder's name that no other folder beside it has. */
function uniquePrefixes(host: Host, path: string): string {
  const parts = path.split("/");
  const shortest = (name: string, i: number): string => {
    if (i === 0 || i === parts.length - 1) return name;
    const parent = parts.slice(0, i).join("/") || "/";
    const { names, isWhole } = host.listing(parent);
    const chars = [...name];
    let rivals = [...names].filter((other) => other !== name);
    for (let length = name.startsWith(".") ? 2 : 1; length < chars.length && isWhole; length++) {
      const prefix = chars.slice(0, length).join("");
      rivals = rivals.filter((other) => other.startsWith(prefix) && host.isFolder(`${parent}/${other}`));
      if (rivals.length === 0) return prefix;
    }
    return name;
  };
  return parts.map(shortest).join("/");
}

function fieldReader(format: DataFormat, help: string): Builtin {
  return fact(format, ["path", "key", "keys..."], LINES, Lasts.Prompt, help, (host, args) => {
    const keys = args.slice(1).map((key) => key.text);
    for (const path of itemsOf(args[0])) {
      const value = host.field(path.text, format, keys);
      if (value !== "") return text(value);
    }
    return EMPTY;
  });
}

export const FILES: readonly Builtin[] = [
  fact("exists", ["path"], TRUTH, Lasts.Paths, "Whether there is such a file or folder.", (host, args) =>
    boolean(host.exists(args[0].text)),
  ),
  fact(
    "has-file",
    ["pattern", "more..."],
    TRUTH,
    Lasts.Prompt,
    "Whether the working directory holds a matching name. `*` matches any text.",
    (host, args) => boolean(args.some((pattern) => matching(host.listing("."), pattern.text).length > 0)),
  ),
  fact(
    "detect",
    ["pattern", "more..."],
    TRUTH,
    Lasts.Prompt,
    "Like `has-file`, but a pattern means a folder if it ends in `/`, and else a file. One that starts with `!` must not match.",
    (host, args) =>
      boolean(
        args.some(({ text }) => text[0] !== "!" && detects(host, text)) &&
          !args.some(({ text }) => text[0] === "!" && detects(host, text.slice(1))),
      ),
  ),
  fact(
    "entries",
    ["folder", "pattern"],
    LIST,
    Lasts.Prompt,
    "The sorted list of the names in a folder that match. It looks at the first 5,000 names at most.",
    (host, args) => listOfNames(matching(host.listing(args[0].text), args[1].text).toSorted()),
  ),
  fact("is-folder", ["path"], TRUTH, Lasts.Paths, "Whether there is such a folder.", (host, args) =>
    boolean(host.isFolder(args[0].text)),
  ),
  fact(
    "is-read-only",
    ["path"],
    TRUTH,
    Lasts.Paths,
    "Whether the file or folder is there, and you may not write to it.",
    (host, args) => boolean(host.isReadOnly(args[0].text)),
  ),
  fact("is-trusted", ["folder"], TRUTH, Lasts.Prompt, "Whether `subline trust` has listed the folder.", (host, args) =>
    boolean(host.isTrusted(args[0].text)),
  ),
  fact(
    "real-path",
    ["path"],
    LINE,
    Lasts.Paths,
    "The absolute path with no links in it. Empty if there is no such file.",
    (host, args) => text(host.realPath(args[0].text)),
  ),
  fact("same-file", ["a", "b"], TRUTH, Lasts.Paths, "Whether the two paths lead to one file.", (host, args) =>
    boolean(host.identity(args[0].text) !== "" && host.identity(args[0].text) === host.identity(args[1].text)),
  ),
  fact(
    "entry-matching",
    ["folder", "regex"],
    LINE,
    Lasts.Paths,
    "A name in the folder that matches, as in `match`; empty if none does.",
    (host, args) => {
      const regex = compileRegex(args[1].text);
      return text([...host.listing(args[0].text).names].find((name) => regex?.test(name)) ?? "");
    },
  ),
  fact(
    "unique-prefixes",
    ["path"],
    LINE,
    Lasts.Paths,
    "The path with each folder but the last cut to what Tab would complete.",
    (host, args) => text(uniquePrefixes(host, args[0].text)),
  ),
  fact(
    "find-up",
    ["name"],
    LINE,
    Lasts.Paths,
    "The nearest such path at or above the working directory.",
    (host, args) => text(host.findUp([args[0].text], () => true)),
  ),
  fact(
    "find-up-matching",
    ["regex", "name", "more..."],
    LINE,
    Lasts.Prompt,
    "The nearest such file whose text matches, as in `match`. Within a folder, the first name wins. One such as `conf.d/*.toml` stands for each such file, from the last.",
    (host, args) => {
      const regex = compileRegex(args[0].text);
      const names = args.slice(1).map((name) => name.text);
      return text(regex === null ? "" : host.findUp(names, (path) => regex.test(host.read(path))));
    },
  ),
  fact("read", ["path"], LINES, Lasts.Prompt, "A regular file's trimmed text. Empty past 64 KiB.", (host, args) =>
    text(host.read(args[0].text), Trust.Lines),
  ),
  fact(
    "read-hex",
    ["path", "from", "count"],
    WORD,
    Lasts.Prompt,
    "Up to 64 of a file's bytes in hex, from that offset.",
    (host, args) => text(host.readHex(args[0].text, integer(args[1]), Math.min(64, integer(args[2])))),
  ),
  fact(
    "sha256",
    ["text", "file="],
    WORD,
    Lasts.Prompt,
    "The SHA-256 of the text, and of the file's bytes after it, in hex. Empty if the file cannot be read, or past 1 MiB.",
    (host, args) => text(host.digest(args[0].text, args[1].text)),
  ),
  fieldReader(
    "json",
    "A field of a JSON file, or of the first in a list of files that has it. In an array, a key is a position from 1, the `name` of an item, or `field=value`.",
  ),
  fieldReader("toml", "A field of a TOML file."),
  fieldReader("yaml", "A field of a YAML file, from the first of its documents that has it."),
  fieldReader("ini", "A field of an INI file: a section and a key, or a key that stands before any section."),
  fieldReader("xml", "The text of an XML element, by the names of the elements from the root down."),
  fact(
    "input",
    ["key", "keys..."],
    LINES,
    Lasts.Prompt,
    "A field of the JSON that `--input` names, with keys as for `json`.",
    (host, keys) => text(host.input(keys.map((key) => key.text)) ?? ""),
  ),
  fact(
    "has-input",
    ["keys..."],
    TRUTH,
    Lasts.Session,
    "Whether there is such input; with keys, whether it has that field.",
    (host, keys) => boolean(host.input(keys.map((key) => key.text)) !== null),
  ),
];
