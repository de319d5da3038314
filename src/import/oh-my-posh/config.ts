// Reads a theme of oh-my-posh's, in any of its three syntaxes, with the themes that it extends.

import type { DataFormat } from "../../../vm/host";
import { Diagnostic, type Source } from "../../compiler/diagnostic";
import { documentsIn } from "../../data/formats";
import { TomlError, TomlNumber } from "../../data/toml";
import { parentOf, under } from "../../system/paths";
import type { Notes } from "../notes";
import type { Settings } from "../translator";

const MAX_BASES = 8;
const SYNTAXES: Readonly<Record<string, "json" | "yaml" | "toml" | undefined>> = {
  json: "json",
  jsonc: "json",
  yaml: "yaml",
  yml: "yaml",
  toml: "toml",
  tml: "toml",
};

type Fields = Record<string, unknown>;
const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const listIn = (value: unknown): Fields[] => (Array.isArray(value) ? value.filter(isFields) : []);

/** One object of the theme. A value of the wrong kind counts as missing. */
export class Table {
  constructor(
    private readonly fields: Fields,
    /** Its file and line, for messages. */
    readonly place: string,
  ) {}

  raw(key: string): unknown {
    return Object.hasOwn(this.fields, key) ? (this.fields[key] ?? undefined) : undefined;
  }

  /** Whether the word stands anywhere in it, at any depth. */
  mentions(word: string): boolean {
    return JSON.stringify(this.fields).includes(word);
  }

  keys(): string[] {
    return Object.keys(this.fields).filter((key) => key !== PLACE);
  }

  text(key: string, usual = ""): string {
    const value = this.raw(key);
    return value === undefined || typeof value === "object" ? usual : String(value);
  }

  isOn(key: string, usually = false): boolean {
    return typeof this.raw(key) === "boolean" ? (this.raw(key) as boolean) : usually;
  }

  number(key: string, usual: number): number {
    return /^-?\d+(?:\.\d+)?$/.test(this.text(key)) ? Number(this.text(key)) : usual;
  }

  texts(key: string, usual: readonly string[] = []): readonly string[] {
    const value = this.raw(key);
    return Array.isArray(value) ? value.map(String) : usual;
  }

  table(key: string): Table {
    const value = this.raw(key);
    return new Table(isFields(value) ? value : {}, this.place);
  }

  tables(key: string): Table[] {
    return listIn(this.raw(key)).map(
      (fields) => new Table(fields, (fields[PLACE] as string | undefined) ?? this.place),
    );
  }

  pairs(key: string): [string, string][] {
    return this.table(key)
      .keys()
      .map((name) => [name, this.table(key).text(name)]);
  }
}

const PLACE = "\0place";

/** TOML's reader gives maps, and keeps numbers as they are spelt. */
function withoutTomlTypes(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutTomlTypes);
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, field]) => [key, withoutTomlTypes(field)]));
  return value instanceof TomlNumber ? value.value : value;
}

function segmentsIn(theme: Fields): Fields[] {
  return Object.keys(theme).flatMap((key) => {
    if (key === "blocks") return listIn(theme.blocks).flatMap((block) => listIn(block.segments));
    return key === "tooltips" ? listIn(theme.tooltips) : [];
  });
}

/** The readers keep no positions, so a segment's line is found by counting those of its type. */
function addPlaces(theme: Fields, { name, text }: Source): void {
  const countByType = new Map<string, number>();
  for (const segment of segmentsIn(theme)) {
    const type = String(segment.type).replace(/\W/g, ".");
    const earlier = countByType.get(type) ?? 0;
    countByType.set(type, earlier + 1);
    const match = [...text.matchAll(new RegExp(`\\btype["']?\\s*[:=]\\s*["']?${type}\\b`, "g"))][earlier];
    segment[PLACE] = match === undefined ? name : `${name}:${text.slice(0, match.index).split("\n").length}`;
  }
}

/** Older themes call a segment's options its `properties`. */
function renameProperties(theme: Fields): void {
  for (const segment of segmentsIn(theme))
    if (!isFields(segment.options) || Object.keys(segment.options).length === 0) segment.options = segment.properties;
}

function themeIn(name: string, text: string | null | undefined): Fields {
  const source = { name, text: text?.replaceAll("\r\n", "\n") ?? "" };
  const syntax = SYNTAXES[name.split(".").at(-1)?.toLowerCase() ?? ""];
  if (typeof text !== "string") throw new Diagnostic(source, 0, "there is no such file, and subline downloads none");
  if (syntax === undefined) throw new Diagnostic(source, 0, "the name of a theme ends in .json, .yaml or .toml");
  let theme: unknown;
  try {
    const [document] = documentsIn(source.text, syntax).filter((each) => each !== null);
    theme = syntax === "toml" ? withoutTomlTypes(document) : document;
  } catch (error) {
    const { message } = error as Error;
    throw new Diagnostic(
      source,
      error instanceof TomlError ? error.at : offsetOf(message, source.text, syntax),
      message,
    );
  }
  if (!isFields(theme)) throw new Diagnostic(source, 0, "this is no theme");
  addPlaces(theme, source);
  renameProperties(theme);
  return theme;
}

/** Bun's readers give no position, so this finds the first line with which they give the same message. */
function offsetOf(message: string, text: string, syntax: DataFormat): number {
  const lines = text.split(/(?<=\n)/);
  let low = 0;
  let high = lines.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    try {
      documentsIn(lines.slice(0, middle + 1).join(""), syntax);
    } catch (error) {
      if ((error as Error).message === message) high = middle;
    }
    if (high !== middle) low = middle + 1;
  }
  return lines.slice(0, low).join("").length;
}

function merged(base: Fields, overrides: Fields, ...skippedKeys: string[]): Fields {
  const result = { ...base };
  for (const [key, value] of Object.entries(overrides)) {
    if (skippedKeys.includes(key) || value === "" || value === undefined) continue;
    const old = base[key];
    if (Array.isArray(old) && Array.isArray(value)) result[key] = [...old, ...value];
    else if (isFields(old) && isFields(value) && !key.endsWith("_prompt")) result[key] = { ...old, ...value };
    else result[key] = value;
  }
  return result;
}

/** Merges each override into the base that its `index` names, or else into the one of the same name. */
function mergedLists(
  bases: Fields[],
  overrides: Fields[],
  nameOf: (item: Fields) => string,
  merge: (base: Fields, override: Fields) => Fields,
): { items: Fields[]; unmatched: Fields[] } {
  const unmatched = [...overrides];
  const items = bases.map((base, i) => {
    const at = unmatched.findIndex((item) =>
      item.index === undefined ? nameOf(item) === nameOf(base) : Number(item.index) === i + 1,
    );
    return at < 0 ? base : merge(base, unmatched.splice(at, 1)[0]);
  });
  return { items, unmatched };
}

const mergedSegment = (base: Fields, override: Fields): Fields =>
  base.type === override.type ? merged(base, override) : override;

function mergedBlock(base: Fields, override: Fields): Fields {
  const nameOf = (segment: Fields): string => String(segment.alias ?? segment.type);
  const { items, unmatched } = mergedLists(listIn(base.segments), listIn(override.segments), nameOf, mergedSegment);
  return { ...merged(base, override, "segments"), segments: [...items, ...unmatched] };
}

function extended(base: Fields, theme: Fields): Fields {
  const nameOf = (block: Fields): string => `${block.type} ${block.alignment}`;
  const { items } = mergedLists(listIn(base.blocks), listIn(theme.blocks), nameOf, mergedBlock);
  return { ...merged(base, theme, "blocks", "extends"), blocks: items };
}

/** Throws `Diagnostic`. */
export function readTheme({ origin, text, file }: Settings, notes: Notes): Table {
  let theme = themeIn(origin, text);
  const paths = [origin];
  try {
    while (typeof theme.extends === "string" && theme.extends !== "" && paths.length <= MAX_BASES) {
      const folder = parentOf(paths[paths.length - 1]);
      const path = /^~|:\/\//.test(theme.extends) ? theme.extends : under(folder, theme.extends);
      if (paths.includes(path)) break;
      paths.push(path);
      theme = extended(themeIn(path, path.includes("://") ? null : file(path)), theme);
    }
  } catch (error) {
    if (!(error instanceof Diagnostic)) throw error;
    notes.add(`${origin}: the theme that it extends, ${theme.extends}, is left out: ${error.message}`);
  }
  return new Table(theme, origin);
}
