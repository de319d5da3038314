// Puts a config's modules together: which of them a format names, and whether the library has each as it is.
import { TomlTable, type TomlValue } from "../../data/toml";
import { quote } from "../write";
import { any, block, branches, sequence } from "./code";
import { DEFAULTS, ORDER } from "./defaults";
import { FormatError, parseFormat, variablesIn } from "./format";
import { LANGUAGES } from "./languages";
import { bodyOf, type Describe, type Module, scopeOf } from "./module";
import { Options, type Warn } from "./options";
import { customModule, variableModule } from "./own-modules";
import { REPOSITORIES, systemsOf } from "./repositories";
import { SERVICES } from "./services";
import { SESSION } from "./session";
import { nameFrom, Palette } from "./styles";
import { constant, NOTHING, type Printed, Writer } from "./writer";

export const MODULES: ReadonlyMap<string, Describe> = new Map(
  Object.entries({ ...LANGUAGES, ...REPOSITORIES, ...SERVICES, ...SESSION }),
);

const ignore = (): void => {};
const libraryName = (module: string): string => `starship-${nameFrom(module)}`;

function tried(write: () => string): string {
  try {
    return write();
  } catch (error) {
    if (error instanceof FormatError) return "";
    throw error;
  }
}

/** The body with each standard colour under its own name; and those colours, with what the palette makes of them. */
function neutralBody(module: string, options: Options, writer: Writer): { body: string; colours: Map<string, string> } {
  const { palette } = writer;
  palette.standard.clear();
  palette.keepsStandardNames = true;
  const body = tried(() => bodyOf((MODULES.get(module) as Describe)(options, writer), options, writer));
  palette.keepsStandardNames = false;
  return { body, colours: new Map([...palette.standard].filter(([name]) => body.includes(`(${name})`))) };
}

const asDefault = (module: string): ReturnType<typeof neutralBody> =>
  neutralBody(module, new Options(module, undefined, ignore), new Writer(new Palette(new Map())));

/** A module with its default options. Its colours are parameters, so that a palette can change them. */
export function libraryDefinition(module: string): string {
  const { body, colours } = asDefault(module);
  const parameters = [...colours.keys()].map((name) => `${name}=${name}`).join(", ");
  return `def ${libraryName(module)}${parameters && `(${parameters})`} ${block(body)}`;
}

export class Prompt {
  /** What the script must define, in order. */
  readonly definitions: string[] = [];
  readonly writer: Writer;
  private readonly known = new Map<string, Printed>();
  private readonly options = new Map<string, Options>();
  /** The modules that a format names itself, and that `$all` therefore leaves out. */
  private named = new Set<string>();

  constructor(
    private readonly config: TomlTable,
    palette: Palette,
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

  private defined(wanted: string, body: string, facts: readonly string[] = []): Printed {
    if (body === "") return NOTHING;
    const has = (name: string): boolean => this.definitions.some((each) => each.startsWith(`def ${name} `));
    let name = wanted;
    for (let n = 2; has(name) && !this.definitions.includes(`def ${name} ${block(body)}`); n++) name = `${wanted}-${n}`;
    if (!has(name))
      this.definitions.push(...facts.filter((fact) => !this.definitions.includes(fact)), `def ${name} ${block(body)}`);
    return { code: name, shows: name };
  }

  private builtIn(name: string, options: Options): Printed {
    const { body, colours } = neutralBody(name, options, this.writer);
    if (body !== asDefault(name).body)
      return this.own(`my-${nameFrom(name)}`, () => (MODULES.get(name) as Describe)(options, this.writer), options);
    const args = [...colours].filter(([standard, colour]) => standard !== colour).map((pair) => pair.join("="));
    const call = libraryName(name) + (args.length > 0 ? `(${args.join(", ")})` : "");
    return { code: call, shows: call };
  }

  private own(name: string, describe: () => Module, options: Options, facts: readonly string[] = []): Printed {
    return this.defined(
      name,
      tried(() => bodyOf(describe(), options, this.writer)),
      facts,
    );
  }

  private several(names: readonly string[]): Printed {
    const parts = names.filter((name) => !this.named.has(name)).map((name) => this.module(name));
    return {
      code: sequence(parts.flatMap(({ code }) => code.split("\n"))),
      shows: any(...parts.map(({ shows }) => shows)),
    };
  }

  private withChildren(kind: string): Printed {
    const children = this.several([...this.childrenOf(kind).keys()].map((child) => `${kind}.${child}`));
    const options = kind === "env_var" ? this.optionsOf(kind) : null;
    const first =
      options === null ? NOTHING : this.own("my-env-var", () => variableModule(options, undefined), options);
    return { code: sequence([first.code, children.code]), shows: any(first.shows, children.shows) };
  }

  private write(name: string): Printed {
    const [kind] = name.split(".");
    const child = name.slice(kind.length + 1);
    if (name === "all") return this.several(ORDER);
    if (!Object.hasOwn(DEFAULTS, kind) || (name !== kind && kind !== "custom" && kind !== "env_var")) return NOTHING;
    if (name === "custom") return this.withChildren(name);
    const options = this.optionsOf(name);
    if (options.isDisabled) return NOTHING;
    if (name === "env_var") return this.withChildren(name);
    if (kind === "env_var")
      return this.own(`my-variable-${nameFrom(child)}`, () => variableModule(options, child), options);
    if (kind === "custom") {
      const position = [...this.childrenOf(kind).keys()]
        .filter((other) => nameFrom(other) === nameFrom(child))
        .indexOf(child);
      const own = `my-custom${position > 0 ? position + 1 : ""}-${nameFrom(child)}`;
      const { module, facts } = customModule(options, own.slice("my-".length));
      return position < 0 ? NOTHING : this.own(own, () => module, options, facts);
    }
    if (name === "line_break") return constant(this.writer.isOneLine ? "" : "\n");
    if (name === "vcs")
      return this.defined(
        "my-vcs",
        branches(systemsOf(options).map(([test, key]) => [test, tried(() => this.format(options, key))])),
      );
    if (name !== "fill") return this.builtIn(name, options);
    const fill = options.text("symbol") && `even-fill(${quote(options.text("symbol"))})`;
    return { code: this.writer.styled(options.text("style"), fill, scopeOf(options, this.writer)), shows: fill !== "" };
  }

  module(name: string): Printed {
    // A module that names itself, as `vcs` can, finds nothing.
    if (!this.known.has(name)) this.known.set(name, NOTHING).set(name, this.write(name));
    return this.known.get(name) as Printed;
  }

  /** Throws `FormatError`. */
  private format(options: Options, key: string, text?: string): string {
    return this.writer.option(
      key,
      { ...scopeOf(options, this.writer), styles: {}, variable: (name) => this.module(name) },
      text,
    ).code;
  }

  /** One of the prompts. `beside` are the formats whose modules `$all` leaves out. */
  part(root: Options, key: string, beside: readonly string[], text?: string): string {
    const namesIn = (format: string): string[] => tried(() => variablesIn(parseFormat(format)).join("\0")).split("\0");
    this.named = new Set(beside.flatMap(namesIn));
    this.known.clear();
    this.writer.isOneLine = key === "right_format";
    try {
      return this.format(root, key, text);
    } catch (error) {
      if (error instanceof FormatError) return '">"';
      throw error;
    }
  }
}
