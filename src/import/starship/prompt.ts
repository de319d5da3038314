// Puts a config's modules together: which of them a format names, and whether the library has each as it is.

import { suggestion } from "../../compiler/diagnostic";
import { TomlTable, type TomlValue } from "../../data/toml";
import { type Body, branches, call, nameFrom, onOwnLine, type Statement, statements } from "../tree/build";
import { fitsOnLine, type Preamble } from "../tree/script";
import { ORDER } from "./defaults";
import { type Piece, parseFormat, tried, variablesIn } from "./format";
import { definitionOf, type Item, lineOf, mayEndInSegment, RunWriter } from "./layout";
import { libraryCall } from "./library-call";
import { type Behaviour, bodyOf, scopeOf } from "./module";
import { DEFAULTS, MODULES } from "./modules";
import { Options, type Warn } from "./options";
import { customModule, variableModule } from "./own-modules";
import { withRuns } from "./powerline";
import { systemsOf } from "./repositories";
import type { Palette } from "./styles";
import { constant, NOTHING, type Printed, type Scope, together, Writer } from "./writer";

/** Whether some style takes a colour from the text before it. A joint that subline draws is no such text. */
function looksBack(value: TomlValue): boolean {
  if (value instanceof TomlTable || Array.isArray(value)) return [...value.values()].some(looksBack);
  return typeof value === "string" && /prev_[fb]g/i.test(value);
}

/** The usual modules of `$all` share lines, as there are some eighty. */
const packed = (tree: Statement): Statement =>
  tree.kind === "call" && tree.args.length === 0 && tree.name.startsWith("starship-") ? call(tree.name) : tree;

export class Prompt {
  private readonly writer: Writer;
  private readonly runWriter: RunWriter;
  private readonly written = new Map<string, Printed>();
  private readonly options = new Map<string, Options>();
  /** The modules that a format names itself, and that `$all` therefore leaves out. */
  private named = new Set<string>();
  /** In a segment, a module is its bare statements, which the segment then colours and lays out. */
  private isInSegment = false;

  constructor(
    private readonly config: TomlTable,
    palette: Palette,
    private readonly preamble: Preamble,
    private readonly warn: Warn,
  ) {
    this.writer = new Writer(palette);
    this.runWriter = new RunWriter(palette, preamble);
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
    const at = this.config.places.get(kind)?.key;
    const options = this.options.get(name) ?? new Options(kind, DEFAULTS[kind], table, this.warn, at);
    this.options.set(name, options);
    return options;
  }

  private spelledOut(item: Item): Printed {
    if (item.body.length === 0) return NOTHING;
    if (this.isInSegment)
      return { code: item.body, shows: definitionOf({ ...item, name: `${item.name}-test` }, this.preamble) };
    const use = definitionOf(item, this.preamble);
    if (!this.writer.takesStyle(item.body)) this.writer.selfStyled.add(use.name);
    return { code: lineOf(item, this.preamble), shows: use };
  }

  private builtIn(name: string, options: Options): Printed {
    const body = bodyOf(MODULES[name].describe(options, this.writer), options, this.writer);
    const use = this.isInSegment || body.length === 0 ? null : libraryCall(MODULES[name], options, this.writer);
    if (use === null) return this.spelledOut({ name: nameFrom(name), body });
    const line = fitsOnLine([use]) ? use : definitionOf({ name: nameFrom(name), body: [use] }, this.preamble);
    if (!this.writer.takesStyle(body)) this.writer.selfStyled.add(line.name);
    return { code: onOwnLine(line), shows: line };
  }

  private ofConfig(name: string, module: Behaviour, options: Options): Printed {
    return this.spelledOut({ name, body: bodyOf(module, options, this.writer) });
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
      return { code: statements(code).map(packed), shows };
    }
    if (!Object.hasOwn(DEFAULTS, kind) || (name !== kind && kind !== "custom" && kind !== "env_var")) return NOTHING;
    if (name === "custom") return this.children(name);
    const options = this.optionsOf(name);
    if (options.isDisabled) return NOTHING;
    if (name === "env_var")
      return together([this.ofConfig("env-var", variableModule(options, undefined), options), this.children(name)]);
    if (kind === "env_var")
      return this.ofConfig(`variable-${nameFrom(child)}`, variableModule(options, child), options);
    if (kind === "custom") {
      const label = `custom-${nameFrom(child)}`;
      return this.childrenOf(kind).has(child)
        ? this.ofConfig(label, customModule(options, label, this.preamble), options)
        : NOTHING;
    }
    if (name === "line_break") return constant(this.writer.isOneLine ? "" : "\n");
    if (name === "vcs") {
      const modulesIn = (key: string): Body => tried(() => this.writer.option(key, this.scope(options)).code) ?? [];
      const body = branches(...systemsOf(options).map(([test, key]) => [test, modulesIn(key)] as const));
      return this.spelledOut({ name, body });
    }
    if (name !== "fill") return this.builtIn(name, options);
    const fill = options.text("symbol") && call("even-fill", options.text("symbol"));
    return {
      code: this.writer.styled(this.writer.palette.style(options.text("style")), fill, scopeOf(options, this.writer)),
      shows: fill !== "",
    };
  }

  private module(name: string): Printed {
    const key = `${this.isInSegment} ${name}`;
    // A module that names itself, as `vcs` can, finds nothing.
    if (!this.written.has(key)) this.written.set(key, NOTHING).set(key, this.write(name));
    return this.written.get(key) as Printed;
  }

  /** For a format whose variables are modules. */
  private scope(options: Options): Scope {
    return { ...scopeOf(options, this.writer), styles: {}, variable: (name) => this.module(name) };
  }

  private itemsOf(pieces: readonly Piece[], scope: Scope): Item[] {
    this.isInSegment = true;
    const items = pieces.map((piece) => ({
      name: nameFrom(variablesIn([piece])[0]?.replace(".", "-") ?? "text"),
      body: statements(this.writer.pieces([piece], scope).code),
    }));
    this.isInSegment = false;
    return items.filter(({ body }) => body.length > 0);
  }

  private layOut(pieces: readonly Piece[], scope: Scope): Statement[] {
    const side = this.writer.isOneLine ? "left" : "right";
    const usualWay = variablesIn(pieces).includes("fill") ? null : side;
    const body: Statement[] = [];
    for (const piece of looksBack(this.config) ? pieces : withRuns(pieces, this.writer.palette)) {
      const segments = piece.kind === "run" ? piece.segments.map((each) => this.itemsOf(each.pieces, scope)) : [];
      const run = piece.kind === "run" ? this.runWriter.write(piece, segments, usualWay) : null;
      if (run !== null && mayEndInSegment(body)) body.push(onOwnLine(call("no-joint")));
      body.push(...statements(run ?? this.writer.pieces(piece.kind === "run" ? piece.pieces : [piece], scope).code));
    }
    return body;
  }

  private noteUnknownModules(root: Options, key: string, pieces: readonly Piece[]): void {
    const custom = [...this.childrenOf("custom").keys()].map((child) => `custom.${child}`);
    const known = ["all", ...Object.keys(DEFAULTS), ...custom];
    for (const name of variablesIn(pieces))
      if (!known.includes(name) && !name.startsWith("env_var."))
        root.complain(key, `there is no module "${name}"${suggestion(name, known)}`);
  }

  /** One of the prompts. `beside` are the formats whose modules `$all` leaves out. */
  part(root: Options, key: string, beside: readonly string[], text?: string): Statement[] {
    this.named = new Set(beside.flatMap((format) => tried(() => variablesIn(parseFormat(format))) ?? []));
    this.written.clear();
    this.writer.isOneLine = key === "right_format";
    const pieces = tried(() => root.format(key, text));
    if (pieces === null) return statements(">");
    this.noteUnknownModules(root, key, pieces);
    return this.layOut(pieces, this.scope(root));
  }
}
