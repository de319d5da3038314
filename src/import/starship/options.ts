// One table of starship's config, checked as starship checks it: an unknown key is passed over, and a value of the
// wrong type puts the whole table back to its defaults.
import { suggestion } from "../../compiler/diagnostic";
import { TomlNumber, TomlTable, type TomlValue } from "../../data/toml";
import { type Defaults, OLD_NAMES, OPTIONAL, type Setting, systemNamed } from "./defaults";
import { FormatError, type Piece, parseFormat } from "./format";

/** Takes an offset into the config's text. */
export type Warn = (at: number, message: string) => void;

const MAY_BE_NEGATIVE = /threshold$|^min_time|^fish_style|^truncation_length$/;
const ONE_OR_MANY = ["python_binary", "pixi_binary", "compiler", "shell"];
/** Longer than any name or path, and safe to count with. */
const LARGEST = 1e12;

const isText = (value: unknown): value is string => typeof value === "string";
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);

export class Options {
  /** Empty if a value had the wrong type. */
  private readonly userOptions = new TomlTable();
  readonly isValid: boolean;
  readonly isDisabled: boolean;

  /** `kind` is a module's name, or "" for the top of the file. */
  constructor(
    readonly kind: string,
    private readonly defaults: Defaults,
    table: TomlValue | undefined,
    private readonly warn: Warn,
    at = 0,
  ) {
    const types: Defaults = { ...defaults, ...OPTIONAL[kind] };
    let isValid = table === undefined || table instanceof TomlTable;
    if (!isValid) warn(at, `${kind} must be a table`);
    for (const [written, value] of table instanceof TomlTable ? table : []) {
      const key = OLD_NAMES[`${kind}.${written}`] ?? written;
      const place = (table as TomlTable).places.get(written) ?? { key: 0, value: 0 };
      if (!Object.hasOwn(types, key))
        warn(place.key, `${kind || "starship"} has no option "${key}"${suggestion(key, Object.keys(types))}`);
      else if (this.userOptions.has(key) || !this.fits(key, value, types[key])) {
        warn(
          place.value,
          `"${key}" has the wrong type or is set twice, so ${kind || "the top of the file"} keeps its defaults`,
        );
        isValid = false;
      } else this.userOptions.set(key, value).places.set(key, place);
    }
    this.isValid = isValid;
    const isTurnedOff = table instanceof TomlTable && table.get("disabled") === true;
    if (!isValid) this.userOptions.clear();
    this.isDisabled = isTurnedOff || this.flag("disabled");
  }

  private fits(key: string, value: TomlValue, type: Setting): boolean {
    const rows = `${this.kind}.${key}`;
    if (Object.hasOwn(OPTIONAL, rows) && Array.isArray(value))
      return value.every((row) => new Options(rows, {}, row, this.warn).isValid);
    if (key === "when") return isText(value) || typeof value === "boolean";
    if (ONE_OR_MANY.includes(key))
      return (
        isText(value) ||
        (Array.isArray(value) && value.every((each) => isText(each) || (key === "python_binary" && isTexts(each))))
      );
    if (key === "commands") return Array.isArray(value) && value.every(isTexts);
    if (typeof type === "number" && !Number.isInteger(type)) return value instanceof TomlNumber;
    if (typeof type === "number")
      return value instanceof TomlNumber && value.isInteger && (value.value >= 0 || MAY_BE_NEGATIVE.test(key));
    if (typeof type !== "object") return typeof value === typeof type;
    if (Array.isArray(type) && key !== "substitutions") return isTexts(value) && !Object.hasOwn(OPTIONAL, rows);
    if (!(value instanceof TomlTable) || !isTexts([...value.values()])) return false;
    return key !== "symbols" || [...value.keys()].every((name) => systemNamed(name) !== undefined);
  }

  private value(key: string): TomlValue | Setting | undefined {
    return this.userOptions.get(key) ?? this.defaults[key];
  }

  isSet(key: string): boolean {
    return this.userOptions.has(key);
  }

  isChanged(key: string): boolean {
    const comparable = (options: Options): string => JSON.stringify(options.setting(key) ?? options.lists(key));
    return this.isSet(key) && comparable(this) !== comparable(this.usual);
  }

  /** Those that the config sets. */
  keys(): string[] {
    return [...this.userOptions.keys()];
  }

  private variant(table: TomlTable | undefined): Options {
    return new Options(this.kind, this.defaults, table, () => {});
  }

  get usual(): Options {
    return this.variant(undefined);
  }

  without(key: string): Options {
    return this.variant(this.userOptions.where((_, other) => other !== key));
  }

  withEmpty(keys: readonly string[]): Options {
    const table = this.userOptions.where(() => true);
    for (const key of keys) table.set(key, "");
    return this.variant(table);
  }

  /** Undefined for a list or a table. */
  setting(key: string): string | number | boolean | undefined {
    const value = this.value(key);
    if (value instanceof TomlNumber) return this.number(key);
    return typeof value === "object" ? undefined : value;
  }

  /** Throws `FormatError`, after complaining of it. */
  format(key: string, text: string = this.text(key)): Piece[] {
    try {
      return parseFormat(text);
    } catch (error) {
      if (error instanceof FormatError) this.complain(key, error.message);
      throw error;
    }
  }

  optional(key: string): string | undefined {
    const value = this.value(key);
    return isText(value) ? value : undefined;
  }

  text(key: string): string {
    return this.optional(key) ?? "";
  }

  flag(key: string): boolean {
    return this.value(key) === true;
  }

  number(key: string): number {
    const value = this.value(key);
    return value instanceof TomlNumber ? Math.max(-LARGEST, Math.min(LARGEST, value.value)) : Number(value ?? 0);
  }

  list(key: string): string[] {
    return [this.value(key) ?? []].flat().filter(isText);
  }

  /** Commands, each a program and its arguments. */
  lists(key: string): string[][] {
    return [this.value(key) ?? []]
      .flat()
      .map((each) => [each].flat().filter(isText))
      .filter((each) => each.length > 0);
  }

  pairs(key: string): [string, string][] {
    const value = this.userOptions.get(key);
    return value instanceof TomlTable ? ([...value] as [string, string][]) : [];
  }

  rows(key: string): Options[] {
    const value = this.userOptions.get(key);
    return Array.isArray(value) ? value.map((row) => new Options(`${this.kind}.${key}`, {}, row, () => {})) : [];
  }

  /** About the value of that option. */
  complain(key: string, message: string): void {
    this.warn(this.userOptions.places.get(key)?.value ?? 0, `${this.kind && `${this.kind}.`}${key}: ${message}`);
  }
}
