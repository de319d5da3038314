// Makes a whole script of a reader's statements: its heading, the includes that its names need, and the source.

import { MAX_SCRIPT_BYTES } from "../../../vm/limits";
import { BUILTIN_NAMED } from "../../compiler/builtins";
import type { Source } from "../../compiler/diagnostic";
import { libraryDefining } from "../../compiler/includes";
import { namesIn, neededBy } from "../../compiler/names";
import { WIDTH } from "../../compiler/page";
import { comment, print } from "../../compiler/print";
import type { Call, Def, Let } from "../../compiler/syntax";
import { SEGMENTS } from "../../library";
import { visible } from "../../render/visible";
import { encode } from "../../system/bytes";
import { Notes } from "../notes";
import { Refusal, type Translation } from "../translator";
import {
  type Body,
  call,
  define,
  type Expression,
  onOwnLine,
  procedure,
  type Statement,
  statements,
  type Test,
  when,
  wrapped,
} from "./build";
import { idiomatic } from "./idioms";
import { keyOf, sizeOf } from "./keys";
import { withRepeatsNamed, withShortHeads } from "./repeats";

/** With room for two levels of indent. */
export const fitsOnLine = (body: readonly Statement[]): boolean =>
  sizeOf(body) < WIDTH && !/\n.|.{93}/.test(print(idiomatic(body)));

/** What a script needs besides its layout. */
export class Preamble {
  readonly notes = new Notes();
  private readonly definitions = new Map<string, Def | Let>();
  /** The name that `addAnother` gave to each definition, by the definition's key. */
  private readonly assignedNames = new Map<string, string>();

  /** In a prompt, `$?` changes with each `$(…)`. People mean the exit code of what they have typed. */
  noteLostExitCode(shell: string): void {
    this.notes.add(`$? is the exit code of your last command, where ${shell} shows that of the $(…) before it`);
  }

  /** Gives a call of the name. The definition is written only if that is used. */
  add(definition: Def | Let): Call {
    if (!this.definitions.has(definition.name)) this.definitions.set(definition.name, definition);
    return call(definition.name);
  }

  /** Like `add`, but another definition of that name makes this one take a number. */
  addAnother(definition: Def | Let): Call {
    let name = this.assignedNames.get(keyOf(definition));
    for (let n = 1; name === undefined; n++) {
      const numbered = n === 1 ? definition.name : `${definition.name}-${n}`;
      if (!this.definitions.has(numbered) && !BUILTIN_NAMED.has(numbered)) name = numbered;
    }
    this.assignedNames.set(keyOf(definition), name);
    return this.add({ ...definition, name });
  }

  /** A segment on one line, where the test holds. `dressed` puts its colours around it. What does not fit gets a name. */
  oneLine(name: string, test: Test, dressed: (content: Body) => Body, content: Body): Statement[] {
    const inner = statements(content);
    const named = (): Body => (inner.length === 0 ? [] : this.addAnother(procedure(`${name}-text`, inner)));
    const layouts = [
      () => when(test, dressed(inner)),
      () => when(test, dressed(named())),
      () => when(this.named(`shows-${name}`, test), dressed(inner)),
      () => when(this.named(`shows-${name}`, test), dressed(named())),
      () => [onOwnLine(this.addAnother(procedure(`${name}-segment`, when(test, dressed(inner)))))],
    ];
    return (layouts.find((layout) => fitsOnLine(layout())) ?? layouts[4])();
  }

  /** Defines a name for the value, and gives a call of it. A value that is a single word stays as it is. */
  named<T extends Test>(name: string, value: T): T | Call {
    return typeof value === "boolean" || sizeOf(value) < 2 ? value : this.addAnother(define(name, value));
  }

  /** The definitions that the body needs. Each comes before those that it uses, and values come last. */
  usedBy(body: Body): (Def | Let)[] {
    const needed = neededBy(statements(body).toReversed(), this.definitions).reverse();
    return [...needed.filter(({ kind }) => kind === "def"), ...needed.filter(({ kind }) => kind === "let")];
  }

  /** The layout and the definitions that it needs, with a name for each value that repeats. */
  completed(body: Body): { layout: Statement[]; definitions: Statement[] } {
    const used = this.usedBy(body);
    const name = (hint: string, value: Expression): Call => this.addAnother(define(hint, value));
    const trees = withRepeatsNamed([...used, ...statements(body)], name);
    for (const tree of trees.slice(0, used.length) as (Def | Let)[]) this.definitions.set(tree.name, tree);
    const layout = [...withShortHeads(trees.slice(used.length), name, fitsOnLine)];
    return { layout, definitions: this.usedBy(layout) };
  }
}

/** The library file of one format: its name, and its text. */
export type FormatLibrary = readonly [string, string];

/** Definitions for a library file, each under its help. */
export const described = (definitions: readonly (readonly [string, Def | Let])[]): string =>
  definitions.map(([help, tree]) => `\n${comment(help)}${print(idiomatic([tree]))}`).join("");

function includesFor(body: readonly Statement[], libraries: readonly FormatLibrary[]): Statement[] {
  const library = new Map([...libraries, ...SEGMENTS]);
  const defined = new Set(body.flatMap((tree) => (tree.kind === "let" || tree.kind === "def" ? tree.name : [])));
  const names = [...namesIn(body)].filter((name) => !BUILTIN_NAMED.has(name) && !defined.has(name));
  const needed = new Set(names.map((name) => libraryDefining(name, library)).filter((file) => file !== ""));
  const includes = (file: string, other: string): boolean =>
    [...(library.get(file) ?? "").matchAll(/^include "(.*)"/gm)].some(
      ([, next]) => next === other || includes(next, other),
    );
  const direct = [...needed].filter((file) => ![...needed].some((other) => includes(other, file)));
  return direct.sort().map((name) => {
    const file = { source: { name, text: "" }, library: name, statements: [], comments: [] };
    return { kind: "include", path: { kind: "string", text: name, at: 0 }, file, at: 0 };
  });
}

/** The layout comes first. Throws `Refusal`. */
export function scriptOf(
  source: Source,
  body: Body,
  preamble = new Preamble(),
  ...libraries: FormatLibrary[]
): Translation {
  const { layout, definitions } = preamble.completed(body);
  const includes = includesFor([...definitions, ...layout], libraries);
  const notes = preamble.notes.all();
  const hint = includes.length > 0 ? " `subline help NAME` explains any name in it." : "";
  const heading = [`Imported from ${source.name}.${hint}`, ...notes.map(({ text }) => text)]
    .map((line) => comment(visible(line)))
    .join("");
  const topLevel = [
    ...includes,
    ...idiomatic(layout),
    ...(definitions.length > 0 ? [wrapped("where", idiomatic(definitions))] : []),
  ];
  const script = `${heading}${includes.length > 0 || topLevel.length === 0 ? "" : "\n"}${print(topLevel)}`;
  if (encode(script).length > MAX_SCRIPT_BYTES) throw new Refusal("the script would be larger than 1 MiB");
  return { script, notes };
}
