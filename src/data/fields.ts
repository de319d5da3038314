// Reads one field of a JSON, TOML, YAML, INI or XML file.
import type { DataFormat } from "../../vm/host";
import { files } from "../system";
import { decodeMarked } from "../system/bytes";
import { isSettled, readBytes, stampOf } from "../system/io";
import type { FileInfo } from "../system/types";
import { documentsIn } from "./formats";
import { TomlNumber } from "./toml";

const MAX_DATA_BYTES = 1024 * 1024;
const MAX_REMEMBERED = 16;

interface DataFile {
  readonly stamp: string;
  readonly text: string;
  readonly documents: readonly unknown[];
  readonly problem: string;
}

const recent = new Map<string, DataFile>();

function load(path: string, format: DataFormat, info: FileInfo): DataFile {
  const stamp = stampOf(info);
  const cached = recent.get(format + path);
  if (cached?.stamp === stamp) return cached;

  const bytes = readBytes(path, MAX_DATA_BYTES, info);
  const text = bytes === null ? "" : decodeMarked(bytes);
  let documents: unknown[] = [];
  let problem = "";
  if (bytes === null)
    problem = info.size > MAX_DATA_BYTES ? "the file is larger than 1 MiB" : "it is not a readable file";
  try {
    if (bytes !== null) documents = documentsIn(text, format);
  } catch {
    // The parser's own message may quote the file, secrets and all.
    problem = `the file is not valid ${format.toUpperCase()}`;
  }
  const file = { stamp, text, documents, problem };
  if (recent.size >= MAX_REMEMBERED) recent.clear();
  if (isSettled(info)) recent.set(format + path, file);
  return file;
}

/** Only text, numbers and `true` are values; a table would show more than was asked for. */
function textOf(value: unknown): string | undefined {
  if (typeof value === "object") return value instanceof TomlNumber ? value.text : undefined;
  return value === undefined || value === false ? undefined : String(value);
}

function child(parent: unknown, key: string): unknown {
  if (parent instanceof Map) return parent.get(key);
  if (!Array.isArray(parent))
    return typeof parent === "object" && parent !== null && Object.hasOwn(parent, key)
      ? (parent as Record<string, unknown>)[key]
      : undefined;
  const itemWith = (field: string, value: string): unknown =>
    parent.find((item) => !Array.isArray(item) && textOf(child(item, field)) === value);
  const equals = key.indexOf("=");
  return (
    itemWith("name", key) ??
    (equals > 0 ? itemWith(key.slice(0, equals), key.slice(equals + 1)) : parent[Number(key) - 1])
  );
}

const firstAt = (documents: readonly unknown[], keys: readonly string[]): unknown =>
  documents.map((document) => keys.reduce(child, document)).find((value) => value !== undefined && value !== null);

/** The text of the first element that has any, among those at that path of names. Namespaces are passed over. */
function xmlText(nodes: readonly unknown[], [name, ...rest]: readonly string[]): string | undefined {
  for (const node of nodes as Bun.XML.Node[]) {
    if (node.name?.slice(node.name.indexOf(":") + 1) !== name) continue;
    const directText = node.children
      .filter((child) => typeof child === "string")
      .join("")
      .trim();
    const found = rest.length === 0 ? directText : xmlText(node.children, rest);
    if (found) return found;
  }
  return undefined;
}

const NUMBER = /(?<![\w.+-])[+-]?\.?\d[\w.+-]{0,60}/g;
const FIRST_MARK = 7_000_000_000;

/**
 * As a number, the version 1.10 would lose its zero, and Bun's parsers do not say where a value stood. So each word that
 * reads as that number is swapped for a number of its own, and a second parse shows which one it was.
 */
function spellingOf(value: number, text: string, format: DataFormat, keys: readonly string[]): string | undefined {
  const words: string[] = [];
  const marked = text.replace(NUMBER, (word) => {
    if (Number(word) !== value) return word;
    words.push(word);
    return String(FIRST_MARK + words.length - 1);
  });
  if (words.every((word) => word === words[0])) return words[0];
  try {
    return words[Number(firstAt(documentsIn(marked, format), keys)) - FIRST_MARK];
  } catch {
    return undefined;
  }
}

/** Programs write 0.00009 as `9e-05`, which the language would take for text. */
function withoutExponent(value: number): string {
  const [, sign, first, rest, power] = /^(-?)(\d)\.?(\d*)e(.+)/.exec(value.toExponential()) ?? [];
  if (power === undefined) return "";
  const integerDigits = Number(power) + 1;
  if (integerDigits <= 0) return `${sign}0.${"0".repeat(-integerDigits)}${first}${rest}`;
  const digits = (first + rest).padEnd(integerDigits, "0");
  return (
    sign + digits.slice(0, integerDigits) + (digits.length > integerDigits ? `.${digits.slice(integerDigits)}` : "")
  );
}

/** Gives the fields of that JSON, as `Host.input` does. Throws if it is not valid. */
export function fieldsOf(text: string): (keys: readonly string[]) => string | null {
  const documents = [JSON.parse(text)];
  return (keys) => {
    const value = firstAt(documents, keys);
    if (value === undefined) return null;
    if (typeof value !== "number") return textOf(value) ?? "";
    const spelling = spellingOf(value, text, "json", keys) ?? String(value);
    return /e/i.test(spelling) ? withoutExponent(value) : spelling;
  };
}

export function readField(
  path: string,
  format: DataFormat,
  keys: readonly string[],
  note: (reason: string) => void,
): string {
  const info = files.stat(path);
  if (info === null) {
    note("there is no such file");
    return "";
  }
  const { text, documents, problem } = load(path, format, info);
  const wanted = format === "ini" ? keys.with(-1, keys[keys.length - 1].toLowerCase()) : keys;
  const value = format === "xml" ? xmlText(documents, keys) : firstAt(documents, wanted);
  const spelling = typeof value === "number" ? spellingOf(value, text, format, keys) : undefined;
  const found = spelling ?? textOf(value);
  if (found === undefined)
    note(problem || (typeof value === "object" ? "the field is not a single value" : "no such field"));
  return found ?? "";
}
