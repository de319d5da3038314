// Calls a module's `def` in the library, where that has a parameter for each option that makes a difference.
import { namesIn } from "../../compiler/names";
import type { Call, Statement } from "../../compiler/syntax";
import { call, type Named, nameFrom, withNamed } from "../tree/build";
import { same } from "../tree/keys";
import { parametersOf } from "./definitions";
import { isPlainText, parseFormat, type StyledText, styledTextIn, tried } from "./format";
import { type Behaviour, bodyOf, type Module } from "./module";
import type { Options } from "./options";
import { isStyleOption, type Palette } from "./styles";
import type { Writer } from "./writer";

const styledText = (format: string): StyledText | null => styledTextIn(tried(() => parseFormat(format)) ?? []);

/** Null if no argument can say what the option says. */
function argumentsFor(key: string, options: Options, module: Behaviour, palette: Palette): Named | null {
  const name = nameFrom(key);
  const setting = options.setting(key);
  if (typeof setting !== "string") return setting === undefined ? null : { [name]: setting };
  if (isStyleOption(key)) {
    const words = palette.words(setting);
    return words && { [name]: words };
  }
  // A symbol such as `[❯](bold green)` has a parameter for its text, and one for its style.
  const usual = styledText(options.usual.text(key));
  if (usual === null) {
    const text = isPlainText(setting) ? setting : (module.argument?.(key) ?? null);
    return text === null ? null : { [name]: text };
  }
  const symbol = styledText(setting);
  const words = symbol && palette.words(symbol.style);
  if (symbol === null || words === null) return null;
  return {
    [name]: symbol.text === usual.text ? undefined : symbol.text,
    [name.replace(/symbol$/, "style")]: same(words, palette.words(usual.style) ?? false) ? undefined : words,
  };
}

/** Null if the module must be spelled out. Each argument of the call changes what it shows. */
export function libraryCall({ definition, describe }: Module, userOptions: Options, writer: Writer): Call | null {
  const spelledOut = (options: Options): Statement[] => bodyOf(describe(options, writer), options, writer);
  const module = describe(userOptions, writer);
  const parameters = parametersOf(definition);
  const wantedBody = spelledOut(userOptions);
  const restyledKeys: string[] = [];
  let options = userOptions;
  let result = definition;
  for (const key of userOptions.keys()) {
    if (same(spelledOut(options.without(key)), wantedBody)) {
      options = options.without(key);
      continue;
    }
    const args = argumentsFor(key, options, module, writer.palette);
    if (args === null || !Object.keys(args).every((name) => parameters.includes(name))) return null;
    if (Object.keys(args).some((name) => isStyleOption(name) && args[name] !== undefined)) restyledKeys.push(key);
    result = withNamed(result, args);
  }
  // A colour of the palette is an argument only while one of the usual styles still names it.
  const usedNames = namesIn(spelledOut(options.withEmpty(restyledKeys)));
  for (const [standard, name] of writer.palette.replacedColours()) {
    if (!parameters.includes(standard)) continue;
    if (name === null) return null;
    if (usedNames.has(name)) result = withNamed(result, { [standard]: call(name) });
  }
  return result;
}
