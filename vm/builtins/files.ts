// The builtins that read files and run programs.
import type { DataFormat } from "../host";
import { boolean, Trust, text, type Value } from "../value";
import { type Builtin, fact } from "./declare";
import { compileRegex } from "./text";

const absolute = (value: Value): string => (value.spellings.length > 0 ? value.spellings[0] : value.text);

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

function holds(names: readonly string[], pattern: string): boolean {
  if (!pattern.includes("*")) return names.includes(pattern);
  const pieces = pattern.split("*");
  // As in a shell, a wildcard does not match a leading dot.
  return names.some((name) => matchesGlob(name, pieces) && (pieces[0] !== "" || !name.startsWith(".")));
}

function fieldReader(format: DataFormat, help: string): Builtin {
  return fact(format, ["path", "key", "keys..."], help, (host, args) => {
    const keys = args.slice(1).map((key) => key.text);
    return text(host.field(args[0].text, format, keys));
  });
}

export const FILES: readonly Builtin[] = [
  fact("exists", ["path"], "Whether there is such a file or folder.", (host, args) =>
    boolean(host.exists(args[0].text)),
  ),
  fact(
    "has-file",
    ["pattern", "more..."],
    "Whether the working directory holds a matching name. `*` matches any text.",
    (host, args) => {
      const names = host.listing();
      return boolean(args.some((pattern) => holds(names, pattern.text)));
    },
  ),
  fact("find-up", ["name"], "The nearest such path at or above the working directory.", (host, args) =>
    text(host.findUp([args[0].text], () => true)),
  ),
  fact(
    "find-up-matching",
    ["regex", "name", "more..."],
    "The nearest such file whose text matches, as in `match`. Within a folder, the first name wins.",
    (host, args) => {
      const regex = compileRegex(args[0].text);
      const names = args.slice(1).map((name) => name.text);
      return text(regex === null ? "" : host.findUp(names, (path) => regex.test(host.read(path))));
    },
  ),
  fact("read", ["path"], "A regular file's trimmed text. Empty past 64 KiB.", (host, args) =>
    text(host.read(args[0].text), Trust.Lines),
  ),
  fieldReader("json", "A field of a JSON file. In a list, a key is a position from 1 or the `name` of an item."),
  fieldReader("toml", "A field of a TOML file."),
  fieldReader("yaml", "A field of a YAML file."),
  fieldReader("ini", "A field of an INI file: a section and a key, or a key that stands before any section."),
  fact(
    "stdout",
    ["program", "args..."],
    "The program's trimmed output. No shell, no input. Empty on failure or past the deadline.",
    (host, args) => text(host.stdout(args.map(absolute)), Trust.Colours),
  ),
  fact(
    "tool-version",
    ["program", "args..."],
    "The version number that the program prints, by default for `--version`. It runs in `/`, once per executable.",
    (host, args) => text(host.toolVersion(args.length > 1 ? args.map(absolute) : [args[0].text, "--version"])),
  ),
  fact("is-shim", ["program"], "Whether the program on PATH is a version manager's stand-in.", (host, args) =>
    boolean(host.isShim(args[0].text)),
  ),
];
