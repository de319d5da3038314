// The table of starship's modules, and the default of each of their options.
import type { Call } from "../../compiler/syntax";
import { type Defaults, detecting, OTHER_DEFAULTS } from "./defaults";
import { defaultsOf, patternsOf } from "./definitions";
import { directory } from "./directory";
import { LANGUAGES } from "./languages";
import { MACHINE } from "./machine";
import type { Modules } from "./module";
import { REPOSITORIES } from "./repositories";
import { SERVICES } from "./services";
import { SESSION } from "./session";
import { STATUS_MODULES } from "./status-line";
import { isStyleOption } from "./styles";

export const MODULES: Modules = {
  directory,
  ...REPOSITORIES,
  ...LANGUAGES,
  ...SERVICES,
  ...SESSION,
  ...MACHINE,
  ...STATUS_MODULES,
};

/** What the library has, and starship has no option for. */
const NO_OPTION =
  /^(?:battery\.(?:symbol|style)|claude_(?:context|cost)\.style|character\.\w+_style|pulumi\.detect_\w+)$/;

const inStarshipsWords = (style: string): string => style.replace("magenta", "purple").replace("dim", "dimmed");

function libraryDefaults(module: string, definition: Call): Defaults {
  const patterns = patternsOf(definition);
  const parameters = defaultsOf(definition).map(([name, value]) => [
    name.replaceAll("-", "_"),
    typeof value === "string" && isStyleOption(name) ? inStarshipsWords(value) : value,
  ]);
  const options = [...parameters, ...Object.entries(patterns ? detecting(patterns) : {})];
  return Object.fromEntries(options.filter(([key]) => !NO_OPTION.test(`${module}.${key}`)));
}

export const DEFAULTS: Readonly<Record<string, Defaults>> = Object.fromEntries(
  Object.entries(OTHER_DEFAULTS).map(([name, others]) => {
    const fromLibrary = Object.hasOwn(MODULES, name) ? libraryDefaults(name, MODULES[name].definition) : {};
    return [name, { disabled: false, ...fromLibrary, ...others }];
  }),
);
