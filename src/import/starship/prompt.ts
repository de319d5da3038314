// Puts a config's modules together: which of them a format names, and whether the library has each as it is.

import { TomlTable, type TomlValue } from "../../data/toml";
import {
  type Body,
  branches,
  call,
  nameFrom,
  onOwnLine,
  procedure,
  type Statement,
  statements,
  styled,
} from "../tree/build";
import type { Preamble } from "../tree/script";
import { DEFAULTS, ORDER } from "./defaults";
import { parseFormat, variablesIn } from "./format";
import { moduleFor, withStretchesNamed } from "./library";
import { bodyOf, type Module, scopeOf } from "./module";
import { Options, type Warn } from "./options";
import { customModule, variableModule } from "./own-modules";
import { systemsOf } from "./repositories";
import type { Palette } from "./styles";
import { constant, isEmpty, NOTHING, type Printed, together, tried, Writer } from "./writer";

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

  /** Its test and its style stand in the layout, if it has just one of each. */
  private defined(name: string, body: Body): Printed {
    if (isEmpty(body)) return NOTHING;
    const use = this.preamble.addAnother(procedure(name, body));
    const [only, ...more] = statements(body);
    if (more.length > 0 || only.kind !== "if" || only.branches.length > 1 || only.otherwise !== null)
      return { code: onOwnLine(use), shows: use };
    const [{ test, body: arm }] = only.branches;
    const [styles, content] = arm.kind === "block" ? [arm.styles, arm.body] : [[], arm];
    return {
      code: this.preamble.oneLine(name.replace(/^my-/, ""), test, (inner) => styled(styles, inner), content),
      shows: use,
    };
  }

  private builtIn(name: string, options: Options): Printed {
    const found = moduleFor(name, options, this.writer);
    if (Array.isArray(found)) return this.defined(`my-${nameFrom(name)}`, found);
    return { code: found.args.length > 0 ? onOwnLine(found) : found, shows: found };
  }

  private ofConfig(name: string, module: Module, options: Options): Printed {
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
    if (name === "all") {
      const { code, shows } = this.several(ORDER);
      return { code: withStretchesNamed(statements(code)), shows };
    }
    if (!Object.hasOwn(DEFAULTS, kind) || (name !== kind && kind !== "custom" && kind !== "env_var")) return NOTHING;
    if (name === "custom") return this.children(name);
    const options = this.optionsOf(name);
    if (options.isDisabled) return NOTHING;
    if (name === "env_var")
      return together([this.ofConfig("my-env-var", variableModule(options, undefined), options), this.children(name)]);
    if (kind === "env_var")
      return this.ofConfig(`my-variable-${nameFrom(child)}`, variableModule(options, child), options);
    if (kind === "custom") {
      const label = `custom-${nameFrom(child)}`;
      return this.childrenOf(kind).has(child)
        ? this.ofConfig(`my-${label}`, customModule(options, label, this.preamble), options)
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
    return {
      code: this.writer.styled(this.writer.palette.style(options.text("style")), fill, scopeOf(options, this.writer)),
      shows: fill !== "",
    };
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
