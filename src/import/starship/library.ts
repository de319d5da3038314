// The text of `include "starship"`, and how a config's modules draw on it.

import { namesIn } from "../../compiler/names";
import { comment, print } from "../../compiler/print";
import type { Call, Def, Let } from "../../compiler/syntax";
import { call, colour, define, type Expression, nameFrom, procedure, type Statement, withNamed } from "../tree/build";
import { idiomatic } from "../tree/idioms";
import { same, sizeOf } from "../tree/keys";
import { rewritten } from "../tree/rewrite";
import { described } from "../tree/script";
import { Arguments } from "./arguments";
import { ORDER } from "./defaults";
import { directory } from "./directory";
import { LANGUAGES } from "./languages";
import { bodyOf, type Describe, type Module } from "./module";
import { Options } from "./options";
import parts from "./parts.subline" with { type: "text" };
import { REPOSITORIES } from "./repositories";
import { SERVICES } from "./services";
import { osSymbolDefinition, SESSION } from "./session";
import { STATUS_MODULES } from "./status-line";
import { Palette } from "./styles";
import { Writer } from "./writer";

export const MODULES: ReadonlyMap<string, Describe> = new Map(
  Object.entries({ ...LANGUAGES, directory, ...REPOSITORIES, ...SERVICES, ...SESSION, ...STATUS_MODULES }),
);

const libraryName = (module: string): string => `starship-${nameFrom(module)}`;
const usualOptions = (module: string): Options => new Options(module, undefined, () => {});
const describe = (module: string, options: Options, writer: Writer): Module =>
  (MODULES.get(module) as Describe)(options, writer);

/** What a module finds out, and whether it shows. The library has these by themselves, as they are by default. */
function factsOf({ local = [], when: test = true }: Module): (Def | Let)[] {
  return [...(local as (Def | Let)[]), ...(sizeOf(test) > 5 ? [define("applies", test)] : [])];
}

/** The module's body. Each of its facts that is the same as in the library goes by the name that it has there. */
function bodyWithLibrary(
  module: string,
  options: Options,
  writer: Writer,
): { body: Statement[]; shared: (Def | Let)[] } {
  const { parameters } = writer;
  writer.parameters = null;
  const [given, usual] = [options, usualOptions(module)].map((each) => describe(module, each, writer));
  writer.parameters = parameters;
  const [facts, usualFacts] = [factsOf(given), factsOf(usual)];
  const names = new Map<string, string>();
  const renamed = (tree: Expression): Expression =>
    tree.kind === "call" && names.has(tree.name) ? { ...tree, name: names.get(tree.name) as string } : tree;
  const shared = facts.flatMap((tree) => {
    const isOwn = (name: string): boolean => facts.some((other) => other.name === name) && !names.has(name);
    if (!usualFacts.some((other) => same(other, tree)) || [...namesIn([tree])].some(isOwn)) return [];
    const [definition] = rewritten([tree], { value: renamed }) as (Def | Let)[];
    names.set(tree.name, `${libraryName(module)}-${tree.name}`);
    return [{ ...definition, name: names.get(tree.name) as string }];
  });
  const local = given.local?.filter((tree) => !names.has((tree as Let).name));
  const body = bodyOf({ ...given, local, when: names.has("applies") ? call("applies") : given.when }, options, writer);
  return { body: [...rewritten(body, { value: renamed })], shared };
}

/** Its symbols, styles and standard colours are parameters. */
function withParameters(module: string, options: Options, writer: Writer) {
  const { palette } = writer;
  const parameters = new Arguments(usualOptions(module), palette);
  palette.standard.clear();
  writer.parameters = parameters;
  const { body, shared } = palette.withStandardNames(() => bodyWithLibrary(module, options, writer));
  writer.parameters = null;
  const used = namesIn(body);
  return { body, shared, parameters, colours: [...palette.standard].filter(([name]) => used.has(name)) };
}

const asDefault = (module: string): ReturnType<typeof withParameters> =>
  withParameters(module, usualOptions(module), new Writer(new Palette(new Map())));

/** A call of the library's module, if that can do all that the config says; and else the module's body. */
export function moduleFor(module: string, options: Options, writer: Writer): Call | Statement[] {
  const { body, parameters, colours } = withParameters(module, options, writer);
  if (!same(body, asDefault(module).body)) return bodyWithLibrary(module, options, writer).body;
  // A colour that only a replaced style names is not needed.
  const isShown = (tree: Expression): boolean =>
    !(tree.kind === "call" && tree.name === "or" && (tree.args[0].value as Call).name in parameters.given);
  const needed = new Set<string>();
  rewritten(body, { enters: (tree) => isShown(tree) && Boolean(needed.add((tree as Call).name)) });
  const changed = colours.flatMap(([standard, name]) =>
    standard === name || !needed.has(standard) ? [] : [[standard, colour(name)]],
  );
  return withNamed(call(libraryName(module)), { ...parameters.given, ...Object.fromEntries(changed) });
}

function definitionsOf(module: string): string {
  const { body, shared, parameters, colours } = asDefault(module);
  const whole = procedure(libraryName(module), body, {
    ...parameters.usual,
    ...Object.fromEntries(colours.map(([name]) => [name, call(name)])),
  });
  const help = `Starship's module ${module}. Each argument is the option of that name, or what the palette makes of that colour.`;
  return `\n${comment(help)}${[...shared, whole].map((tree) => print(idiomatic([tree]))).join("")}`;
}

const stretchOf = (first: string, last: string): string[] =>
  ORDER.slice(ORDER.indexOf(first), ORDER.indexOf(last) + 1).filter((module) => !usualOptions(module).isDisabled);

/** Stretches of `$all` that have a name, for where a config changes none of their modules. The longest comes first. */
const STRETCHES = Object.entries({
  languages: ["bun", "buf"],
  "languages-a-to-f": ["bun", "fortran"],
  "languages-g-to-m": ["gleam", "mojo"],
  "languages-n-to-r": ["nim", "rust"],
  "languages-s-to-z": ["scala", "buf"],
  environments: ["guix_shell", "spack"],
  clouds: ["aws", "openstack"],
}).map(([name, [first, last]]) => ({ name: libraryName(name), modules: stretchOf(first, last) }));

const usualCalls = (modules: readonly string[]): Statement[] => modules.map((module) => call(libraryName(module)));

export const withStretchesNamed = (body: readonly Statement[]): readonly Statement[] =>
  STRETCHES.reduce((rest, { name, modules }) => {
    const at = rest.findIndex((_, i) => same(rest.slice(i, i + modules.length), usualCalls(modules)));
    return at < 0 ? rest : rest.toSpliced(at, modules.length, call(name));
  }, body);

export const starshipLibrary = (): string =>
  parts +
  described([["The usual symbol for this system.", osSymbolDefinition()]]) +
  [...MODULES.keys()].map(definitionsOf).join("") +
  described(
    STRETCHES.map(({ name, modules }) => [
      `Starship's modules ${modules.join(", ")}, as they are by default. To change one, name each in its place.`,
      procedure(name, usualCalls(modules)),
    ]),
  );
