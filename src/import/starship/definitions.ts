// Reads from the library what each `def` takes, so that no table here repeats its parameters or their defaults.
import { neededBy } from "../../compiler/names";
import { Parser } from "../../compiler/parser";
import type { Call, Def, Let } from "../../compiler/syntax";
import { constantOf, type Expression } from "../tree/build";
import { rewritten } from "../tree/rewrite";
import { starshipLibrary } from "./library";
import { isStyleOption } from "./styles";

const source = { name: "<library starship>", text: starshipLibrary() };
const unread = { source, library: "starship", statements: [], comments: [] };
const DEFINITIONS = new Map(
  new Parser(source, () => unread, [])
    .file()
    .statements.flatMap((tree) => (tree.kind === "def" || tree.kind === "let" ? [[tree.name, tree] as const] : [])),
);

/** Those that go by name. */
export function parametersOf({ name }: Call): string[] {
  const definition = DEFINITIONS.get(name);
  return definition?.kind === "def" ? definition.parameters.flatMap((each) => (each.fallback ? [each.name] : [])) : [];
}

function valuesIn(definitions: readonly (Def | Let)[]): Expression[] {
  const values: Expression[] = [];
  rewritten(definitions, { enters: (tree) => values.push(tree) > 0 });
  return values;
}

/** A colour's parameter stands for that colour. */
function wordsOf(style: Expression): string {
  if (style.kind !== "template") return constantOf(style) ?? (style as Call).name;
  return style.texts.map((text, i) => text + (i < style.values.length ? wordsOf(style.values[i]) : "")).join("");
}

/** By parameter: its default. That of a style is what follows it in `style || "bold red"`. Colours have none. */
export function defaultsOf({ name }: Call): [string, string | number | boolean][] {
  const definition = DEFINITIONS.get(name) as Def;
  const alternatives = valuesIn([definition]).filter((tree) => tree.kind === "operation");
  return definition.parameters.flatMap(({ name: parameter, fallback }): [string, string | number | boolean][] => {
    const usualStyle = alternatives.find(({ first }) => first.kind === "call" && first.name === parameter);
    if (isStyleOption(parameter) && usualStyle) return [[parameter, wordsOf(usualStyle.rest[0].value)]];
    if (fallback?.kind === "string") return [[parameter, fallback.text]];
    if (fallback?.kind === "number") return [[parameter, Number(fallback.text)]];
    return fallback?.kind === "call" && fallback.name !== parameter ? [[parameter, fallback.name === "true"]] : [];
  });
}

/** Those of the first `detect` that it depends on. */
export function patternsOf(definition: Call): string[] | undefined {
  const calls = valuesIn(neededBy([definition], DEFINITIONS)).filter((tree) => tree.kind === "call");
  return calls.find(({ name }) => name === "detect")?.args.map(({ value }) => constantOf(value) as string);
}
