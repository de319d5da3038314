// Puts a config's modules together: which of them a format names, and whether the library has each as it is.
import { TomlTable, type TomlValue } from "../../data/toml";
import {
  type Body,
  branches,
  call,
  colour,
  nameFrom,
  procedure,
  type Statement,
  same,
  statements,
  withNamed,
} from "../tree/build";
import { namesIn } from "../tree/names";
import type { Preamble } from "../tree/script";
import { DEFAULTS, ORDER } from "./defaults";
import { directory } from "./directory";
import { parseFormat, variablesIn } from "./format";
import { LANGUAGES } from "./languages";
import { bodyOf, type Describe, type Module, scopeOf } from "./module";
import { Options, type Warn } from "./options";
import { customModule, variableModule } from "./own-modules";
import { REPOSITORIES, systemsOf } from "./repositories";
import { SERVICES } from "./services";
import { SESSION } from "./session";
import { Palette } from "./styles";
import { constant, isEmpty, NOTHING, type Printed, together, tried, Writer } from "./writer";

export const MODULES: ReadonlyMap<string, Describe> = new Map(
  Object.entries({ ...LANGUAGES, directory, ...REPOSITORIES, ...SERVICES, ...SESSION }),
);

const ignore = (): void => {};
const libraryName = (module: string): string => `starship-${nameFrom(module)}`;

/** The body with each standard colour under its own name; and those colours, with what the palette makes of them. */
function neutralBody(
  module: string,
  options: Options,
  writer: Writer,
): { body: Statement[]; colours: Map<string, string> } {
  const { palette } = writer;
  palette.standard.clear();
  palette.keepsStandardNames = true;
  const body = bodyOf((MODULES.get(module) as Describe)(options, writer), options, writer);
  palette.keepsStandardNames = false;
  return { body, colours: new Map([...palette.standard].filter(([name]) => namesIn(body).has(name))) };
}

const asDefault = (module: string): ReturnType<typeof neutralBody> =>
  neutralBody(module, new Options(module, undefined, ignore), new Writer(new Palette(new Map())));

/** A module with its default options. Its colours are parameters, so that a palette can change them. */
export function libraryDefinition(module: string): Statement {
  const { body, colours } = asDefault(module);
  return procedure(
    libraryName(module),
    body,
    Object.fromEntries([...colours.keys()].map((name) => [name, call(name)])),
  );
}

export class Prompt {
  readonly writer: Writer;
  private readonly known = new Map<string, Printed>();
  private readonly options = new Map<string, Options>();
  /** The modules that a format names itself, and that `$all` therefore leaves out. */
  private named = new Set<string>();

  constructor(
    private readonly config: TomlTable,
    palette: Palette,
    private readonly preamble: Preamble,
    private readonly warn: Warn,
  ) {
    this.writer = new Writer(palette);
    for (const name of config.keys()) if (Object.hasOwn(DEFAULTS, name) && name !== "custom") this.optionsOf(name);
    for (const kind of ["custom", "env_var"])
      for (const name of this.childrenOf(kind).keys()) this.optionsOf(`${kind}.${name}`);
  }

  private childrenOf(kind: string): Map<string, TomlValue> {
    const table = this.config.get(kind);
    return new Map(
      table instanceof TomlTable
        ? [...table].filter(([, value]) => kind === "custom" || value instanceof TomlTable)
        : [],
    );
  }

  private optionsOf(name: string): Options {
    const [kind] = name.split(".");
    let table = name === kind ? this.config.get(kind) : this.childrenOf(kind).get(name.slice(kind.length + 1));
    if (name === "env_var" && table instanceof TomlTable) table = table.where((value) => !(value instanceof TomlTable));
    const options = this.options.get(name) ?? new Options(kind, table, this.warn, this.config.places.get(kind)?.key);
    this.options.set(name, options);
    return options;
  }

  private defined(name: string, body: Body): Printed {
    const use = isEmpty(body) ? null : this.preamble.addAnother(procedure(name, body));
    return use === null ? NOTHING : { code: use, shows: use };
  }

  private builtIn(name: string, options: Options): Printed {
    const { body, colours } = neutralBody(name, options, this.writer);
    if (!same(body, asDefault(name).body))
      return this.own(`my-${nameFrom(name)}`, (MODULES.get(name) as Describe)(options, this.writer), options);
    const changed = [...colours].filter(([standard, own]) => standard !== own);
    const use = withNamed(
      call(libraryName(name)),
      Object.fromEntries(changed.map(([standard, own]) => [standard, colour(own)])),
    );
    return { code: use, shows: use };
  }

  private own(name: string, module: Module, options: Options): Printed {
    return this.defined(name, bodyOf(module, options, this.writer));
  }

  private several(names: readonly string[]): Printed {
    return together(names.filter((name) => !this.named.has(name)).map((name) => this.module(name)));
  }

  private children(kind: string): Printed {
    return this.several([...this.childrenOf(kind).keys()].map((child) => `${kind}.${child}`));
  }

  private write(name: string): Printed {
    const [kind] = name.split(".");
    const child = name.slice(kind.length + 1);
    if (name === "all") return this.several(ORDER);
    if (!Object.hasOwn(DEFAULTS, kind) || (name !== kind && kind !== "custom" && kind !== "env_var")) return NOTHING;
    if (name === "custom") return this.children(name);
    const options = this.optionsOf(name);
    if (options.isDisabled) return NOTHING;
    if (name === "env_var")
      return together([this.own("my-env-var", variableModule(options, undefined), options), this.children(name)]);
    if (kind === "env_var") return this.own(`my-variable-${nameFrom(child)}`, variableModule(options, child), options);
    if (kind === "custom") {
      const own = `custom-${nameFrom(child)}`;
      return this.childrenOf(kind).has(child)
        ? this.own(`my-${own}`, customModule(options, own, this.preamble), options)
        : NOTHING;
    }
    if (name === "line_break") return constant(this.writer.isOneLine ? "" : "\n");
    if (name === "vcs")
      return this.defined(
        "my-vcs",
        branches(...systemsOf(options).map(([test, key]) => [test, this.format(options, key) ?? []] as const)),
      );
    if (name !== "fill") return this.builtIn(name, options);
    const fill = options.text("symbol") && call("even-fill", options.text("symbol"));
    return { code: this.writer.styled(options.text("style"), fill, scopeOf(options, this.writer)), shows: fill !== "" };
  }

  module(name: string): Printed {
    // A module that names itself, as `vcs` can, finds nothing.
    if (!this.known.has(name)) this.known.set(name, NOTHING).set(name, this.write(name));
    return this.known.get(name) as Printed;
  }

  /** Null if it is malformed. */
  private format(options: Options, key: string, text?: string): Body | null {
    const scope = { ...scopeOf(options, this.writer), styles: {}, variable: (name: string) => this.module(name) };
    return tried(() => this.writer.option(key, scope, text).code);
  }

  /** One of the prompts. `beside` are the formats whose modules `$all` leaves out. */
  part(root: Options, key: string, beside: readonly string[], text?: string): Statement[] {
    this.named = new Set(beside.flatMap((format) => tried(() => variablesIn(parseFormat(format))) ?? []));
    this.known.clear();
    this.writer.isOneLine = key === "right_format";
    return statements(this.format(root, key, text) ?? ">");
  }
}
