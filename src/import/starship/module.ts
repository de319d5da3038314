// How a starship module is described, and how that description becomes the body of a `def`.
import { branches, sequence, type Test } from "./code";
import type { Options } from "./options";
import { among, chosen, type Scope, type Variable, type Writer } from "./writer";

export interface Look {
  /** The option that holds the format, if not `format`. */
  readonly format?: string;
  readonly variables?: Readonly<Record<string, Variable | undefined>>;
  /** Besides the options whose names hold `style`. */
  readonly styles?: Readonly<Record<string, string | undefined>>;
}

export interface Module extends Look {
  /** When it shows; always, if this is left out. */
  readonly when?: Test;
  /** Definitions, each on the ones before it. Those that are not used are left out. */
  readonly local?: readonly string[];
  /** The first look whose test holds changes the module's own. */
  readonly looks?: readonly (readonly [Test, Look])[];
  readonly opening?: string;
}

export type Describe = (options: Options, writer: Writer) => Module;

const STYLE_OPTIONS = [
  "style",
  "added_style",
  "deleted_style",
  "read_only_style",
  "prefix_style",
  "suffix_style",
  "change_offset_style",
];

export function scopeOf(options: Options, writer: Writer, look: Look = {}): Scope {
  const variables = { symbol: chosen([true, "symbol"]), ...look.variables };
  const styles = { ...Object.fromEntries(STYLE_OPTIONS.map((key) => [key, options.optional(key)])), ...look.styles };
  return { writer, options, variable: among(variables), styles };
}

function withUsed(definitions: readonly string[], body: string): string {
  let kept = [body];
  for (const definition of definitions.toReversed()) {
    const name = /^\w+ ([\w-]+)/.exec(definition)?.[1];
    const words = kept
      .join(" ")
      .replace(/"(?:[^"\\]|\\.)*"/g, "")
      .split(/[^\w-]+/);
    if (words.includes(name ?? "")) kept = [definition, ...kept];
  }
  return sequence(kept);
}

/** Throws `FormatError`. */
export function bodyOf(module: Module, options: Options, writer: Writer): string {
  const written = (look: Look): string => {
    const merged = {
      variables: { ...module.variables, ...look.variables },
      styles: { ...module.styles, ...look.styles },
    };
    return writer.option(look.format ?? module.format ?? "format", {
      ...scopeOf(options, writer, merged),
      opening: module.opening,
    }).code;
  };
  const looks = [...(module.looks ?? []), [true, {}] as const].filter(([test]) => test !== false);
  const body = branches([[module.when ?? true, branches(looks.map(([test, look]) => [test, written(look)]))]]);
  return withUsed(module.local ?? [], body);
}
