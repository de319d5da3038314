// How a starship module is described, and how that description becomes the body of a `def`.

import { withoutUnused } from "../../compiler/names";
import { any, type Body, branches, not, type Statement, type Test, when } from "../tree/build";
import type { Options } from "./options";
import { among, chosen, type Scope, type Styles, tried, type Variable, type Writer } from "./writer";

export interface Look {
  /** The option that holds the format, if not `format`. */
  readonly format?: string;
  readonly variables?: Readonly<Record<string, Variable | undefined>>;
  /** Besides the options whose names hold `style`. */
  readonly styles?: Styles;
}

export interface Module extends Look {
  /** When it shows; always, if this is left out. */
  readonly when?: Test;
  /** Definitions, each on the ones before it. Those that are not used are left out. */
  readonly local?: readonly Statement[];
  /** The first look whose test holds changes the module's own. */
  readonly looks?: readonly (readonly [Test, Look])[];
  readonly opening?: Body;
  /** What it does as it shows, apart from printing. */
  readonly besides?: Body;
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
  const styles = { ...Object.fromEntries(STYLE_OPTIONS.map((key) => [key, { option: key }])), ...look.styles };
  return { writer, options, variable: among(variables), styles, failures: [] };
}

/** As in starship, a malformed option costs the module only while that option is the one to show. */
export function bodyOf(module: Module, options: Options, writer: Writer): Statement[] {
  const written = (look: Look): Body => {
    const merged = {
      variables: { ...module.variables, ...look.variables },
      styles: { ...module.styles, ...look.styles },
    };
    const scope = { ...scopeOf(options, writer, merged), opening: module.opening };
    const code = tried(() => writer.option(look.format ?? module.format ?? "format", scope).code);
    return when(not(any(...scope.failures)), [code ?? [], module.besides ?? []]);
  };
  const looks = [...(module.looks ?? []), [true, {}] as const].filter(([test]) => test !== false);
  const body = when(module.when ?? true, branches(...looks.map(([test, look]) => [test, written(look)] as const)));
  return withoutUnused([...(module.local ?? []), ...body]);
}
