// Reads one field of a JSON, TOML, YAML or INI file.
import type { DataFormat } from "../../vm/host";
import { files } from "../system";
import { isSettled, readText, stampOf } from "../system/io";
import type { Note } from "./output";

const MAX_DATA_BYTES = 1024 * 1024;
const MAX_REMEMBERED = 16;

interface Document {
  readonly stamp: string;
  readonly content: unknown;
  readonly problem: string;
}

const recent = new Map<string, Document>();

function parseIni(text: string): unknown {
  const top: Record<string, unknown> = Object.create(null);
  let section = top;
  for (const raw of text.split("\n")) {
    const line = raw.trim();
    const equals = line.indexOf("=");
    if (line.startsWith("[") && line.includes("]")) {
      const name = line.slice(1, line.indexOf("]")).trim();
      if (typeof top[name] !== "object") top[name] = Object.create(null);
      section = top[name] as Record<string, unknown>;
    } else if (equals > 0 && !line.startsWith("#") && !line.startsWith(";")) {
      section[line.slice(0, equals).trim()] = line.slice(equals + 1).trim();
    }
  }
  return top;
}

function parse(text: string, format: DataFormat): unknown {
  if (format === "json") return JSON.parse(text);
  if (format === "ini") return parseIni(text);
  return format === "toml" ? Bun.TOML.parse(text) : Bun.YAML.parse(text);
}

function load(path: string, format: DataFormat): Document {
  const info = files.stat(path);
  if (info === null) return { stamp: "", content: null, problem: "there is no such file" };
  const key = format + path;
  const stamp = stampOf(info);
  const known = recent.get(key);
  if (known?.stamp === stamp) return known;

  const text = readText(path, MAX_DATA_BYTES, info);
  let content: unknown = null;
  let problem =
    text !== null ? "" : info.size > MAX_DATA_BYTES ? "the file is larger than 1 MiB" : "it is not a readable file";
  try {
    if (text !== null) content = parse(text.startsWith("\ufeff") ? text.slice(1) : text, format);
  } catch {
    // The parser's own message may quote the file, secrets and all.
    problem = `the file is not valid ${format.toUpperCase()}`;
  }
  const document = { stamp, content, problem };
  if (recent.size >= MAX_REMEMBERED) recent.clear();
  if (isSettled(info)) recent.set(key, document);
  return document;
}

function child(parent: unknown, key: string): unknown {
  if (Array.isArray(parent)) return parent.find((item) => item?.name === key) ?? parent[Number(key) - 1];
  return typeof parent === "object" && parent !== null && Object.hasOwn(parent, key)
    ? (parent as Record<string, unknown>)[key]
    : undefined;
}

/** Only text, numbers and `true` are values; a table would show more than was asked for. */
export function readField(path: string, format: DataFormat, keys: readonly string[], note: Note): string {
  const { content, problem } = load(path, format);
  const value = keys.reduce(child, content);
  if (typeof value === "string" || typeof value === "number" || value === true) return String(value);
  note(problem || (typeof value === "object" && value !== null ? "the field is not a single value" : "no such field"));
  return "";
}
