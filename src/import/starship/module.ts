// How a starship module is described, and how that description becomes the body of a `def`.

import { suggestion } from "../../compiler/diagnostic";
import { withoutUnused } from "../../compiler/names";
import type { Call } from "../../compiler/syntax";
import { any, type Body, branches, type Expression, not, type Statement, type Test, when } from "../tree/build";
import { detectedIfChanged, withOptions } from "./common";
import { parametersOf } from "./definitions";
import { parseFormat, tried, variablesIn } from "./format";
import type { Options } from "./options";
import { flattened } from "./styled-code";
import { among, firstOption, type Scope, type Styles, type Variable, type Writer } from "./writer";

export interface Look {
  /** The option that holds the format, if not `format`. */
  readonly format?: string;
  readonly variables?: Readonly<Record<string, Variable | undefined>>;
  /** Besides the options whose names hold `style`. */
  readonly styles?: Styles;
}

export interface Behaviour extends Look {
  /** When it shows; always, if this is left out. */
  readonly when?: Test;
  /** Definitions, each on the ones before it. Those that are not used are left out. */
  readonly local?: readonly Statement[];
  /** The first look whose test holds changes the module's own. */
  readonly looks?: readonly (readonly [Test, Look])[];
  readonly opening?: Body;
  /** What it does as it shows, apart from printing. */
  readonly besides?: Body;
  /** An option that is more than plain text, as the library's `def` takes it. Null if that cannot. */
  readonly argument?: (key: string) => string | null;
}

export type Describe = (options: Options, writer: Writer) => Behaviour;

/** One of starship's own modules. */
export interface Module {
  /** The library's `def` for it, in its usual format. */
  readonly definition: Call;
  /** For any other format. */
  readonly describe: Describe;
}

export type Modules = Readonly<Record<string, Module>>;

/** A function is for a variable that depends on options in a way that no `def` takes over. */
export type Variables = Readonly<Record<string, Expression | ((options: Options) => Variable)>>;

export const described = (definition: Call, describe: Describe): Module => ({ definition, describe });

/** A module that is just a test and variables. A test that takes no `detected` gives way to the config's own files. */
export function simple(definition: Call, applies: Call, variables: Variables = {}): Module {
  return described(definition, (options) => ({
    when: parametersOf(applies).includes("detected") ? applies : (detectedIfChanged(options) ?? applies),
    variables: Object.fromEntries(
      Object.entries(variables).map(([name, value]) => [name, typeof value === "function" ? value(options) : value]),
    ),
  }));
}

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
  const variables = { symbol: firstOption([true, "symbol"]), ...look.variables };
  const styles = { ...Object.fromEntries(STYLE_OPTIONS.map((key) => [key, { option: key }])), ...look.styles };
  return { writer, options, variable: among(variables), styles, failures: [] };
}

function noteUnknownVariables(module: Behaviour, options: Options): void {
  const looks = [module, ...(module.looks ?? []).map(([, look]) => look)];
  const known = ["symbol", ...looks.flatMap(({ variables }) => Object.keys(variables ?? {}))];
  for (const key of looks.map(({ format }) => format ?? "format").filter((format) => options.isSet(format))) {
    const usual = variablesIn(tried(() => parseFormat(options.usual.text(key))) ?? []);
    for (const name of variablesIn(tried(() => parseFormat(options.text(key))) ?? []))
      if (!known.includes(name) && !usual.includes(name))
        options.complain(key, `there is no variable "${name}"${suggestion(name, known)}`);
  }
}

/** As in starship, a malformed option costs the module only while that option is the one to show. */
export function bodyOf(module: Behaviour, options: Options, writer: Writer): Statement[] {
  noteUnknownVariables(module, options);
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
  return withoutUnused([...(module.local ?? []), ...withOptions(flattened(body), options)]);
}
