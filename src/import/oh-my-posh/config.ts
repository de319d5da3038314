// Reads a theme of oh-my-posh's, in any of its three syntaxes, with the themes that it extends.

import type { DataFormat } from "../../../vm/host";
import { Diagnostic, type Source } from "../../compiler/diagnostic";
import { documentsIn } from "../../data/formats";
import { TomlError, TomlNumber } from "../../data/toml";
import { parentOf, under } from "../../system/paths";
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
    return Object.keys(this.fields);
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
    return listIn(this.raw(key)).map((each) => new Table(each, (each[PLACE] as string | undefined) ?? this.place));
  }

  pairs(key: string): [string, string][] {
    return this.table(key)
      .keys()
      .map((name) => [name, this.table(key).text(name)]);
  }
}

const PLACE = "\0place";

/** TOML's reader gives maps, and keeps numbers as they are spelt. */
function plain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plain);
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, each]) => [key, plain(each)]));
  return value instanceof TomlNumber ? value.value : value;
}

/** The readers keep no positions, so a segment's line is found by counting those of its type. */
function addPlaces(theme: Fields, { name, text }: Source): void {
  const seen = new Map<string, number>();
  const keys = Object.keys(theme).filter((key) => key === "blocks" || key === "tooltips");
  for (const segment of keys.flatMap((key) =>
    listIn(theme[key]).flatMap((each) => (key === "blocks" ? listIn(each.segments) : [each])),
  )) {
    const type = String(segment.type).replace(/\W/g, ".");
    const found = [...text.matchAll(new RegExp(`\\btype["']?\\s*[:=]\\s*["']?${type}\\b`, "g"))][seen.get(type) ?? 0];
    seen.set(type, (seen.get(type) ?? 0) + 1);
    segment[PLACE] = found === undefined ? name : `${name}:${text.slice(0, found.index).split("\n").length}`;
    if (!isFields(segment.options) || Object.keys(segment.options).length === 0) segment.options = segment.properties;
  }
}

function themeIn(name: string, text: string | null | undefined): Fields {
  const source = { name, text: text?.replaceAll("\r\n", "\n") ?? "" };
  const syntax = SYNTAXES[name.split(".").at(-1)?.toLowerCase() ?? ""];
  if (typeof text !== "string") throw new Diagnostic(source, 0, "there is no such file, and subline downloads none");
  if (syntax === undefined) throw new Diagnostic(source, 0, "the name of a theme ends in .json, .yaml or .toml");
  let theme: unknown;
  try {
    const [document] = documentsIn(source.text, syntax).filter((each) => each !== null);
    theme = syntax === "toml" ? plain(document) : document;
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
  return theme;
}

/** Bun's readers give no position, so this finds the first line with which they give the same message. */
function offsetOf(message: string, text: string, syntax: DataFormat): number {
  const lines = text.split(/(?<=\n)/);
  let [low, high] = [0, lines.length - 1];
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

function merged(base: Fields, each: Fields, ...skipped: string[]): Fields {
  const result = { ...base };
  for (const [key, value] of Object.entries(each)) {
    const old = base[key];
    if (skipped.includes(key) || value === "" || value === undefined) continue;
    const isMap = isFields(old) && isFields(value) && !key.endsWith("_prompt");
    result[key] =
      Array.isArray(old) && Array.isArray(value) ? [...old, ...value] : isMap ? { ...old, ...value } : value;
  }
  return result;
}

/** Each item is matched by its `index`, or else by its name. Gives those that are left over too. */
function matched(
  bases: Fields[],
  each: Fields[],
  nameOf: (item: Fields) => string,
  merge: (base: Fields, each: Fields) => Fields,
): [Fields[], Fields[]] {
  const rest = [...each];
  const items = bases.map((base, i) => {
    const at = rest.findIndex((item) =>
      item.index === undefined ? nameOf(item) === nameOf(base) : Number(item.index) === i + 1,
    );
    return at < 0 ? base : merge(base, rest.splice(at, 1)[0]);
  });
  return [items, rest];
}

function extended(base: Fields, each: Fields): Fields {
  const segment = (old: Fields, mine: Fields): Fields => (old.type === mine.type ? merged(old, mine) : mine);
  const block = (old: Fields, mine: Fields): Fields => ({
    ...merged(old, mine, "segments"),
    segments: matched(
      listIn(old.segments),
      listIn(mine.segments),
      (item) => String(item.alias ?? item.type),
      segment,
    ).flat(),
  });
  const [blocks] = matched(listIn(base.blocks), listIn(each.blocks), (item) => `${item.type} ${item.alignment}`, block);
  return { ...merged(base, each, "blocks", "extends"), blocks };
}

/** Throws `Diagnostic`. */
export function readTheme({ origin, text, file }: Settings, notes: Set<string>): Table {
  let theme = themeIn(origin, text);
  try {
    for (let n = 0; typeof theme.extends === "string" && theme.extends !== "" && n < MAX_BASES; n++) {
      const path = /^~|:\/\//.test(theme.extends) ? theme.extends : under(parentOf(origin), theme.extends);
      theme = extended(themeIn(path, path.includes("://") ? null : file(path)), theme);
    }
  } catch (error) {
    if (!(error instanceof Diagnostic)) throw error;
    notes.add(`${origin}: the theme that it extends, ${theme.extends}, is left out: ${error.message}`);
  }
  return new Table(theme, origin);
}
