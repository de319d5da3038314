// Reads TOML. Numbers keep their spelling and keys their place, neither of which Bun's reader gives.
export class TomlNumber {
  constructor(readonly text: string) {}

  get value(): number {
    const plain = this.text.replaceAll("_", "");
    return plain.endsWith("inf") ? Number(plain.replace("inf", "Infinity")) : Number(plain);
  }

  get isInteger(): boolean {
    return /^(?:[+-]?[\d_]+|0[xob]\w+)$/.test(this.text);
  }
}

export class TomlTable extends Map<string, TomlValue> {
  /** Where each key stands in the text, and where its value does. */
  readonly places = new Map<string, { readonly key: number; readonly value: number }>();
  /** How the table came to be, which decides what may still be added to it. */
  origin: "implied" | "header" | "dotted" | "inline" = "implied";

  /** A copy with only some of the entries. */
  where(keeps: (value: TomlValue, key: string) => boolean): TomlTable {
    const copy = new TomlTable([...this].filter(([key, value]) => keeps(value, key)));
    for (const [key, place] of this.places) copy.places.set(key, place);
    return copy;
  }
}

/** A date is its text. */
export type TomlValue = string | boolean | TomlNumber | TomlValue[] | TomlTable;

export class TomlError extends Error {
  constructor(
    message: string,
    readonly at: number,
  ) {
    super(message);
  }
}

const MAX_DEPTH = 100;
const ESCAPES: Readonly<Record<string, string>> = {
  b: "\b",
  t: "\t",
  n: "\n",
  f: "\f",
  r: "\r",
  e: "\x1b",
  '"': '"',
  "\\": "\\",
};
/** How many hexadecimal digits follow each of these escapes. */
const HEX_DIGITS: Readonly<Record<string, number | undefined>> = { x: 2, u: 4, U: 8 };
const NUMBER =
  /^(?:[+-]?(?:(?:0|[1-9](?:_?\d)*)(?:\.\d(?:_?\d)*)?(?:[eE][+-]?\d(?:_?\d)*)?|inf|nan)|0x[\da-fA-F_]+|0o[0-7_]+|0b[01_]+)$/;
const isBare = (char: string): boolean =>
  (char >= "a" && char <= "z") ||
  (char >= "A" && char <= "Z") ||
  (char >= "0" && char <= "9") ||
  char === "_" ||
  char === "-";

class Reader {
  private at = 0;
  private readonly listsOfTables = new Set<TomlValue[]>();

  constructor(private readonly text: string) {}

  private fail(message: string, at: number = this.at): never {
    throw new TomlError(message, at);
  }

  private take(word: string): boolean {
    const isThere = this.text.startsWith(word, this.at);
    if (isThere) this.at += word.length;
    return isThere;
  }

  private expect(word: string): void {
    if (!this.take(word)) this.fail(`expected ${word}`);
  }

  private skip(withLines: boolean): void {
    for (const { text } = this; this.at < text.length; this.at++) {
      const char = text[this.at];
      if (char === "#") while (this.at + 1 < text.length && text[this.at + 1] !== "\n") this.at++;
      else if (char !== " " && char !== "\t" && char !== "\r" && !(withLines && char === "\n")) return;
    }
  }

  private escape(isMultiline: boolean): string {
    const char = this.text[this.at++];
    const digits = HEX_DIGITS[char] ?? 0;
    const hex = this.text.slice(this.at, this.at + digits);
    this.at += digits;
    if (digits > 0 && /^[\da-f]+$/i.test(hex) && Number.parseInt(hex, 16) <= 0x10ffff)
      return String.fromCodePoint(Number.parseInt(hex, 16));
    if (!isMultiline || char?.trim() !== "") return ESCAPES[char] ?? this.fail("unknown escape", this.at - digits - 2);
    while (this.text[this.at]?.trim() === "") this.at++;
    return "";
  }

  private string(): string {
    const { text, at: start } = this;
    const quote = text[start];
    const isMultiline = this.take(quote.repeat(3));
    if (!isMultiline) this.at++;
    else if (!this.take("\n")) this.take("\r\n");
    for (let out = "", from = this.at; ; ) {
      const char = text[this.at++];
      if (char === undefined || (char === "\n" && !isMultiline)) this.fail("this string has no end", start);
      if (char === "\\" && quote === '"') {
        out += text.slice(from, this.at - 1) + this.escape(isMultiline);
        from = this.at;
      } else if (char === "\r" && text[this.at] === "\n") {
        out += text.slice(from, this.at - 1);
        from = this.at;
      } else if (
        char === quote &&
        (!isMultiline || (text.startsWith(quote + quote, this.at) && text[this.at + 2] !== quote))
      ) {
        out += text.slice(from, this.at - 1);
        if (isMultiline) this.at += 2;
        return out;
      }
    }
  }

  private keys(): string[] {
    const keys: string[] = [];
    do {
      this.skip(false);
      const start = this.at;
      while (isBare(this.text[this.at] ?? "")) this.at++;
      if (this.at > start) keys.push(this.text.slice(start, this.at));
      else
        keys.push(this.text[start] === '"' || this.text[start] === "'" ? this.string() : this.fail("expected a key"));
      this.skip(false);
    } while (this.take(".") && keys.length < MAX_DEPTH);
    return keys;
  }

  private items(end: string, read: () => void): void {
    for (this.skip(true); !this.take(end); this.skip(true)) {
      read();
      this.skip(true);
      if (!this.take(",") && this.text[this.at] !== end) this.fail(`expected a comma or ${end}`);
    }
  }

  private value(depth: number): TomlValue {
    const { text, at: start } = this;
    if (depth > MAX_DEPTH) this.fail("this is nested too deeply");
    if (text[start] === '"' || text[start] === "'") return this.string();
    if (this.take("[")) {
      const list: TomlValue[] = [];
      this.items("]", () => list.push(this.value(depth + 1)));
      return list;
    }
    if (this.take("{")) {
      const table = new TomlTable();
      this.items("}", () => this.pair(table, depth + 1));
      table.origin = "inline";
      return table;
    }
    while (this.at < text.length && !",]}#\n".includes(text[this.at])) this.at++;
    const word = text.slice(start, this.at).trim();
    if (word === "true" || word === "false") return word === "true";
    if (word.length < 400 && NUMBER.test(word)) return new TomlNumber(word);
    return /^(?:\d{4}-\d\d-\d\d|\d\d:\d\d)[\d:.+TZtz -]*$/.test(word)
      ? word
      : this.fail("expected a value; text goes in quotes", start);
  }

  private descend(from: TomlTable, keys: readonly string[], start: number, origin: "implied" | "dotted"): TomlTable {
    return keys.reduce((table, key) => {
      if (!table.has(key)) this.put(table, key, Object.assign(new TomlTable(), { origin }), start, start);
      const found = table.get(key);
      const inner = Array.isArray(found) && this.listsOfTables.has(found) ? found.at(-1) : found;
      return inner instanceof TomlTable && inner.origin !== "inline" ? inner : this.fail(`${key} is set twice`, start);
    }, from);
  }

  private put(table: TomlTable, key: string, value: TomlValue, keyAt: number, valueAt: number): void {
    if (table.has(key)) this.fail(`${key} is set twice`, keyAt);
    table.set(key, value);
    table.places.set(key, { key: keyAt, value: valueAt });
  }

  private pair(table: TomlTable, depth: number): void {
    const start = this.at;
    const keys = this.keys();
    this.expect("=");
    this.skip(false);
    const valueAt = this.at;
    this.put(
      this.descend(table, keys.slice(0, -1), start, "dotted"),
      keys[keys.length - 1],
      this.value(depth),
      start,
      valueAt,
    );
  }

  private header(root: TomlTable): TomlTable {
    const isList = this.take("[");
    const start = this.at;
    const keys = this.keys();
    this.expect(isList ? "]]" : "]");
    const key = keys[keys.length - 1];
    if (isList) {
      const parent = this.descend(root, keys.slice(0, -1), start, "implied");
      const existing = parent.get(key);
      const list = Array.isArray(existing) && this.listsOfTables.has(existing) ? existing : [];
      if (list !== existing) this.put(parent, key, list, start, start);
      this.listsOfTables.add(list);
      list.push(new TomlTable());
    }
    const table = this.descend(root, keys, start, "implied");
    if (table.origin !== "implied") this.fail(`${key} is set twice`, start);
    table.origin = "header";
    return table;
  }

  document(): TomlTable {
    const root = new TomlTable();
    let table = root;
    this.take("\ufeff");
    for (this.skip(true); this.at < this.text.length; this.skip(true)) {
      if (this.take("[")) table = this.header(root);
      else this.pair(table, 0);
      this.skip(false);
      if (this.at < this.text.length && !this.take("\n")) this.fail("expected the end of the line");
    }
    return root;
  }
}

/** Throws `TomlError`. */
export const parseToml = (text: string): TomlTable => new Reader(text).document();
