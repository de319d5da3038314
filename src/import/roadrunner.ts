// Translates roadrunner's format.

import { Diagnostic, quoted, type Source, suggestion } from "../compiler/diagnostic";
import { fact } from "./evaluate/text";
import type { Translator } from "./translator";
import { any, call, define, type Expression, not, type Test } from "./tree/build";
import { lower } from "./tree/lower";
import { branch, checkDepth, code, OFF, type Piece, restyle, text } from "./tree/outline";
import { Preamble, scriptOf } from "./tree/script";

interface Meaning {
  readonly pieces: readonly Piece[];
  /** It counts as true for `tr` if any of these holds. */
  readonly truth: readonly Test[];
  /** The braces around it print if any of these holds. */
  readonly trigger: readonly Test[];
  readonly colour?: string;
}

const meaning = (pieces: Piece[], truth: Test = true): Meaning => ({ pieces, truth: [truth], trigger: [] });
const value = (expression: Expression): Meaning => meaning([code(expression)], expression);

const COLOURS = ["reset", "black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const FACTS = new Map([
  ["cwd", "dir"],
  ["hostname", "host"],
  ["username", "user"],
]);
const FUNCTIONS = [...FACTS.keys(), "fg", "bg", "tr"];

interface Section {
  readonly test: Test;
  readonly variables: Readonly<Record<string, Meaning>>;
}

function sections(preamble: Preamble): Map<string, Section> {
  // Unlike git-clean, this one overlooks conflicts.
  const changes = ["git-stale", "git-staged", "git-modified", "git-untracked"].map((name) => call(name));
  const git = {
    head: meaning([branch(call("git-detached"), [text("(detached)")], fact("git-branch"))]),
    ahead: value(call("git-ahead")),
    behind: value(call("git-behind")),
    index: value(call("git-staged")),
    wt: value(call("git-modified")),
    untracked: meaning([], call("git-untracked")),
    clean: meaning([], preamble.add(define("clean", not(any(...changes))))),
  };
  const file = call("find-up", ".ruby-version");
  const version = value(preamble.add(define("ruby-version", call("read", file))));
  return new Map([
    ["git", { test: call("in-work-tree"), variables: git }],
    ["rbenv", { test: file, variables: { version } }],
  ]);
}

class Parser {
  private at = 0;
  private variables: Section["variables"] = {};

  constructor(
    private readonly source: Source,
    private readonly sections: ReadonlyMap<string, Section>,
  ) {}

  private fail(at: number, message: string): never {
    throw new Diagnostic(this.source, at, message);
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const taken = pattern.exec(this.source.text)?.[0] ?? "";
    this.at += taken.length;
    return taken;
  }

  prompt(): Piece[] {
    const pieces: Piece[] = [];
    do pieces.push(this.section());
    while (this.take(/;/y));
    if (this.at < this.source.text.length) this.fail(this.at, 'this "}" closes nothing');
    return pieces;
  }

  private section(): Piece {
    const start = this.at;
    const name = this.take(/\?[a-zA-Z\d]+:/y).slice(1, -1);
    const section = name === "" ? { test: true, variables: {} } : this.sections.get(name);
    if (section === undefined) this.fail(start + 1, `unknown section ${quoted(name)}; there are ?git: and ?rbenv:`);
    this.variables = section.variables;
    const pieces = this.parts(0).flatMap((part) => part.pieces);
    return branch(section.test, pieces);
  }

  private parts(depth: number): Meaning[] {
    const parts: Meaning[] = [];
    for (;;) {
      const start = this.at;
      const literal = this.take(/[^;{}#]+|#(?!\{)/y);
      const opening = literal === "" ? this.take(/#?\{/y) : "";
      if (literal === "" && opening === "") return parts;
      checkDepth(depth, this.source, start);
      if (literal !== "") parts.push(meaning([text(literal)]));
      else parts.push(opening === "{" ? conditional(this.parts(depth + 1)) : this.expression(depth + 1));
      if (opening !== "" && !this.take(/\}/y)) this.fail(start, `this "${opening}" is not closed by a "}"`);
    }
  }

  private expression(depth: number): Meaning {
    const start = this.at;
    checkDepth(depth, this.source, start);
    const name = this.take(/[a-zA-Z\d]+/y);
    if (name === "") this.fail(start, "expected a variable or a call");
    if (!this.take(/\(/y)) return this.variable(name, start);
    if (!FUNCTIONS.includes(name)) this.fail(start, `unknown function ${quoted(name)}${suggestion(name, FUNCTIONS)}`);
    const argumentAt = this.at;
    const argument = this.source.text[this.at] === ")" ? null : this.expression(depth + 1);
    if (!this.take(/\)/y)) this.fail(this.at, 'expected ")"');
    if (FACTS.has(name)) return meaning([code(call(FACTS.get(name) as string))]);
    if (argument === null) this.fail(argumentAt, `${quoted(name)} takes one argument`);
    if (name === "tr")
      return { pieces: [branch(argument.truth, argument.pieces)], truth: argument.truth, trigger: argument.truth };
    if (argument.colour === undefined) this.fail(argumentAt, `expected a colour: ${COLOURS.join(", ")}`);
    return meaning([restyle(name === "fg" ? "text" : "bg", argument.colour)]);
  }

  private variable(name: string, at: number): Meaning {
    if (COLOURS.includes(name)) return { ...meaning([text(name)]), colour: name === "reset" ? OFF : name };
    if (Object.hasOwn(this.variables, name)) return this.variables[name];
    const owner = [...this.sections].find(([, section]) => Object.hasOwn(section.variables, name));
    const hint = owner
      ? `; it belongs in a ?${owner[0]}: section`
      : suggestion(name, [...COLOURS, ...Object.keys(this.variables)]);
    return this.fail(at, `unknown variable ${quoted(name)}${hint}`);
  }
}

function conditional(parts: readonly Meaning[]): Meaning {
  const trigger = parts.flatMap((part) => part.trigger);
  const pieces = parts.flatMap((part) => part.pieces);
  return { pieces: [branch(trigger, pieces)], truth: trigger, trigger };
}

export const translate: Translator = ({ origin, text: format }) => {
  const source = { name: origin, text: format ?? "" };
  const preamble = new Preamble();
  return scriptOf(source, lower(new Parser(source, sections(preamble)).prompt()), preamble);
};
