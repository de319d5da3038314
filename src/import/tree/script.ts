// Makes a whole script of a reader's statements: its heading, the includes that its names need, and the source.
import { BUILTINS } from "../../../vm/builtins";
import { MAX_SCRIPT_BYTES } from "../../../vm/limits";
import { Diagnostic, type Source } from "../../compiler/diagnostic";
import { libraryDefining } from "../../compiler/includes";
import { comment, print } from "../../compiler/print";
import type { Call, Def, Let } from "../../compiler/syntax";
import { SEGMENTS } from "../../library";
import { visible } from "../../render/visible";
import { encode } from "../../system/bytes";
import type { Translation } from "../translator";
import { type Body, call, type Statement, same, statements } from "./build";
import { idiomatic } from "./idioms";
import { namesIn, withoutUnused } from "./names";

/** What a script needs besides its prompt. */
export class Preamble {
  readonly notes = new Set<string>();
  private readonly definitions = new Map<string, Statement>();

  /** Gives a call of the name. The definition is written only if that is used, and must come after those it uses. */
  add(definition: Def | Let): Call {
    if (!this.definitions.has(definition.name)) this.definitions.set(definition.name, definition);
    return call(definition.name);
  }

  /** Like `add`, but another definition of that name makes this one take a number. */
  addAnother(definition: Def | Let): Call {
    for (let n = 1; ; n++) {
      const numbered = { ...definition, name: n === 1 ? definition.name : `${definition.name}-${n}` };
      if (same(this.definitions.get(numbered.name) ?? numbered, numbered)) return this.add(numbered);
    }
  }

  before(body: Body): Statement[] {
    const all = [...this.definitions.values()];
    const isPlain = (tree: Statement): boolean =>
      tree.kind === "let" && ![...namesIn([tree])].some((name) => this.definitions.has(name));
    return withoutUnused([...all.filter(isPlain), ...all.filter((tree) => !isPlain(tree)), ...statements(body)]);
  }
}

/** A format's own library file: its name, and its text. */
export type OwnLibrary = readonly [string, string];

function includesFor(body: readonly Statement[], own: readonly OwnLibrary[]): Statement[] {
  const library = new Map([...own, ...SEGMENTS]);
  const names = [...namesIn(body)].filter((name) => !BUILTINS.some((builtin) => builtin.name === name));
  const needed = new Set(names.map((name) => libraryDefining(name, library)).filter((file) => file !== ""));
  const brings = (file: string, other: string): boolean =>
    [...(library.get(file) ?? "").matchAll(/^include "(.*)"/gm)].some(
      ([, next]) => next === other || brings(next, other),
    );
  const direct = [...needed].filter((file) => ![...needed].some((other) => brings(other, file)));
  return direct.sort().map((name) => {
    const file = { source: { name, text: "" }, library: name, statements: [], comments: [] };
    return { kind: "include", path: { kind: "string", text: name, at: 0 }, file, at: 0 };
  });
}

/** Throws `Diagnostic`. */
export function scriptOf(source: Source, body: Body, preamble = new Preamble(), ...own: OwnLibrary[]): Translation {
  const whole = preamble.before(body);
  const includes = includesFor(whole, own);
  const used = own.find(([name]) => includes.some((each) => each.kind === "include" && each.file.library === name));
  const hint = used ? ` \`subline help ${used[0]}\` prints the pieces that it is made of.` : "";
  const notes = [...preamble.notes];
  const heading = [`Imported from ${source.name}.${hint}`, ...notes].map((line) => comment(visible(line))).join("");
  const script = `${heading}${includes.length > 0 || whole.length === 0 ? "" : "\n"}${print([...includes, ...idiomatic(whole)])}`;
  if (encode(script).length > MAX_SCRIPT_BYTES)
    throw new Diagnostic(source, 0, "the translation would be larger than 1 MiB");
  return { script, notes };
}
