// What the importers of pure and spaceship share: both themes keep their settings in the user's zsh.

import { Parser } from "../../compiler/parser";
import type { Call, Def } from "../../compiler/syntax";
import { literal, printable, type Text } from "../evaluate/text";
import { orElse, type Settings } from "../translator";
import { call, colour, differing, type Expression, expression, type Named, withNamed } from "../tree/build";
import type { FormatLibrary } from "../tree/script";
import { UNSTYLED } from "../tree/simplify";
import { ask, ownerOf, type Session } from "./ask";
import { colourNamed } from "./escapes";
import { runList } from "./run/commands";
import { escaped, type Shell } from "./run/shell";
import { attempt, patienceOf } from "./script";
import { parseCommands } from "./syntax/parser";

/** What zsh knows after its rc files, and then after `file`, if there is one. */
export const sessionFor = (settings: Settings, file = settings.isNamed ? settings.origin : ""): Session =>
  ask(
    { file: file || settings.origin, isInteractive: true, readsFile: file !== "", patience: patienceOf(settings) },
    settings.environment,
  );

/** The defaults of a library file's `def`s, so that no table repeats them. */
export class Definitions {
  private readonly defs = new Map<string, Def>();

  constructor([name, text]: FormatLibrary) {
    const source = { name: `<library ${name}>`, text };
    const unread = { source, library: name, statements: [], comments: [] };
    for (const tree of new Parser(source, () => unread, []).file().statements)
      if (tree.kind === "def") this.defs.set(tree.name, tree);
  }

  /** By parameter, for those that go by name. */
  defaultsOf(name: string): Record<string, Expression> {
    const parameters = this.defs.get(name)?.parameters ?? [];
    return Object.fromEntries(parameters.flatMap(({ name, fallback }) => (fallback ? [[name, plain(fallback)]] : [])));
  }

  /** The call, with those of the arguments that differ from their defaults. */
  called(base: Call, args: Named): Call {
    const given = Object.entries(args).filter(([, value]) => value !== undefined);
    return withNamed(base, differing(Object.fromEntries(given), this.defaultsOf(base.name)));
  }
}

/** A parsed value as an importer would build it. */
function plain(value: Expression): Expression {
  if (value.kind === "string") return expression(value.text);
  if (value.kind === "number") return expression(Number(value.text));
  return value.kind === "call" ? call(value.name) : value;
}

/** A colour as `%F{…}` takes it. */
export const colourOf = (word: string): Expression => colour(colourNamed(word));

/** Prompt text with its escapes read. What cannot be is left out, with a note that names it as `what`. */
export const withEscapesRead = (shell: Shell, source: Text | string, what: string): Text =>
  attempt(shell, what, () =>
    printable(escaped(shell, typeof source === "string" ? literal(source) : source, UNSTYLED)),
  ) ?? [];

/** Makes the styles of that owner, such as `prompt`, known to `styleIn`. */
export function readStyles(shell: Shell, owner: string): void {
  for (const command of shell.session.styles.filter((each) => ownerOf(each) === owner)) {
    const follow = (): unknown => shell.capture(() => runList(shell, parseCommands(command)), false);
    orElse(follow, () => noteUnknown(shell, [command]));
  }
}

/** A variable of zsh's as one text. */
export function settingIn({ variables }: Session, name: string): string | undefined {
  const value = variables.get(name);
  return typeof value === "object" ? value.join(" ") : value;
}

/** Undefined, with a note, for a value that is no number. */
export function numberIn(shell: Shell, name: string): number | undefined {
  const value = settingIn(shell.session, name) ?? "";
  if (/^-?\d+(?:\.\d+)?$/.test(value)) return Number(value);
  if (value !== "") noteUnknown(shell, [`${name}=${value}`]);
  return undefined;
}

export function noteUnknown({ preamble }: Shell, settings: readonly string[]): void {
  if (settings.length > 0) preamble.notes.add(`not understood, and so left out: ${settings.toSorted().join(", ")}`);
}

/** Names the theme's own functions that the user has defined anew. */
export function noteReplaced(shell: Shell, names: RegExp, isThemeFile: (file: string) => boolean): void {
  for (const [name, { file }] of shell.session.functions)
    if (names.test(name) && !isThemeFile(file)) shell.leaveOut(`your own ${name}`);
}
