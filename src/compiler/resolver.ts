// Checks names and arguments: from the syntax tree to the checked tree.

import type { Builtin } from "../../vm/builtins/declare";
import { OWN_CODE } from "../../vm/builtins/own-code";
import { compileRegex } from "../../vm/builtins/patterns";
import { PROGRAMS } from "../../vm/builtins/programs";
import { WORDS } from "../../vm/builtins/segments";
import { PARTS, type Part } from "../../vm/program";
import { matchArguments } from "./arguments";
import { BUILTIN_NAMED, TOP_LEVEL_BLOCKS } from "./builtins";
import { COLOUR_NAMES, COLOUR_PARAMETERS, faultInColour, notAColour } from "./colours";
import { Diagnostic, quoted } from "./diagnostic";
import { isOwnLook, lookKindOf, looksOf } from "./looks";
import { negated, operated, TEXT_IN_SUM, textInSum } from "./operations";
import { Scope } from "./scope";
import type {
  Atom,
  Block,
  Call,
  Choice,
  Def,
  Expression,
  For,
  Gather,
  Let,
  Operation,
  ParsedFile,
  Statement,
  Template,
  Wrapped,
} from "./syntax";
import { type CheckedScript, type Definition, type Loop, Procedure, type Step, type Term, Variable } from "./tree";
import { truthAsText } from "./truths";
import { unknownName } from "./unknown-names";
import {
  commandInOneString,
  forgottenBrackets,
  mayPrintData,
  neverPrints,
  operatorInVariable,
  strayValue,
  zeroAsDefault,
} from "./warnings";
import { withWhereFirst } from "./where";

/** The library file that defines a name, for a hint; empty if none does. */
export type LibraryIndex = (name: string) => string;

export function resolve(file: ParsedFile, libraryIndex: LibraryIndex, warnings: Diagnostic[] | null): CheckedScript {
  return new Resolver(file, libraryIndex, warnings).script(file);
}

class Resolver {
  private readonly definitions: Definition[] = [];
  /** Library names lie outside the script's own, so a new segment never breaks an old script. */
  private readonly libraryScope = new Scope(null);
  private readonly libraries = new Map<ParsedFile, Scope>();
  private scope = new Scope(this.libraryScope);
  /** Collects what the definition being checked refers to. */
  private uses: Definition[] = [];
  private readonly openDefs: string[] = [];
  private openLoops = 0;
  private openGroups = 0;
  private saysWhenSegmentsShow = false;
  /** Of segments in a `def`, which may be called under an `every-segment` that comes later. */
  private readonly segmentWarnings: Diagnostic[] = [];
  /** What the icon sets and palettes define. */
  private readonly looks = new Scope(null);

  constructor(
    private file: ParsedFile,
    private readonly libraryIndex: LibraryIndex,
    /** Null where nobody wants them. */
    private readonly warnings: Diagnostic[] | null,
  ) {}

  script(file: ParsedFile): CheckedScript {
    const left: Step[] = [];
    const parts: (Step[] | null)[] = PARTS.map((part) => (part === "left" ? left : null));
    const glyphChoices: Step[] = [];
    const ownParts = new Map<string, Step[]>();
    for (const look of looksOf(file)) {
      this.libraryScope.defineAll(this.library(look));
      this.looks.defineAll(this.library(look));
      if (look.library === null) this.inFile(look, (statement) => this.checkLook(statement as Let));
    }

    const topLevel = (statement: Statement, next: Statement | undefined, mark: Step): void => {
      if (statement.kind === "include" && statement.file.library === null) {
        this.inFile(statement.file, (inner, after) => topLevel(inner, after, mark));
        return;
      }
      if (isOwnLook(statement)) return;
      if (statement.kind === "wrapped" && statement.call.name === "part") {
        const { text, at } = statement.call.args[0].value as Atom;
        if (PARTS.includes(text as Part))
          this.fail(at, `${quoted(text)} is one of subline's own parts; choose another name`);
        ownParts.set(text, [mark, ...glyphChoices, ...this.blockBody(statement.block)]);
        return;
      }
      const part = statement.kind === "wrapped" ? PARTS.indexOf(statement.call.name as Part) : -1;
      if (statement.kind === "wrapped" && part > 0) {
        matchArguments(this.file.source, statement.call, []);
        // A later block replaces an earlier one, so a script can change a theme that it includes.
        parts[part] = [mark, ...glyphChoices, ...this.blockBody(statement.block)];
        return;
      }
      for (const step of this.statementBefore(next, statement)) {
        if (step.kind === "do" && ["separators", "every-segment"].includes(step.builtin.name)) glyphChoices.push(step);
        left.push(mark, step);
      }
    };
    const places = new Map(file.statements.map((statement, i) => [statement, i]));
    this.inFile(file, (statement, next) =>
      topLevel(statement, next, { kind: "at", statement: places.get(statement) ?? 0 }),
    );
    if (!this.saysWhenSegmentsShow) this.warnings?.push(...this.segmentWarnings);
    return {
      definitions: this.definitions,
      uses: this.uses,
      parts: [...parts, ...ownParts.values()],
      ownParts: [...ownParts.keys()],
    };
  }

  private checkLook({ name, value, at }: Let): void {
    const segment = name.replace(/-icon$/, "");
    if (segment === name) this.refuse(value.at, faultInColour((this.looks.find(name) as Variable).value as Term));
    else
      this.warn(at, () => (this.libraryIndex(segment) === "" ? `the library has no segment ${quoted(segment)}` : null));
  }

  private fail(at: number, message: string): never {
    throw new Diagnostic(this.file.source, at, message);
  }

  private refuse(at: number, fault: string | null): void {
    if (fault !== null) this.fail(at, fault);
  }

  private inFile(file: ParsedFile, check: (statement: Statement, next: Statement | undefined) => void): void {
    const outer = this.file;
    this.file = file;
    const statements = withWhereFirst(file);
    for (const [i, statement] of statements.entries()) check(statement, statements[i + 1]);
    this.file = outer;
  }

  private inScope<T>(scope: Scope, check: () => T): T {
    const outer = this.scope;
    this.scope = scope;
    const result = check();
    this.scope = outer;
    return result;
  }

  private define(definition: Definition, check: () => void): void {
    const outer = this.uses;
    this.uses = definition.uses;
    check();
    this.uses = outer;
    this.definitions.push(definition);
    this.scope.define(definition);
  }

  private warn(at: number, find: () => string | null, list = this.warnings): void {
    const message = this.warnings === null || this.file.library !== null ? null : find();
    if (message !== null) list?.push(new Diagnostic(this.file.source, at, message));
  }

  private statementBefore(next: Statement | undefined, statement: Statement): Step[] {
    const steps = this.statement(statement);
    this.warn(statement.at, () => forgottenBrackets(statement, steps, next));
    this.warn(statement.at, () =>
      strayValue(statement, this.file.source.text, this.openGroups + this.openDefs.length > 0),
    );
    return steps;
  }

  private statement(statement: Statement): Step[] {
    switch (statement.kind) {
      case "block":
        return [{ kind: "block", body: this.blockBody(statement) }];
      case "wrapped":
        return [this.wrapped(statement)];
      case "if": {
        const body = (inner: Statement): Step[] =>
          this.inScope(new Scope(this.scope), () => this.statementBefore(undefined, inner));
        const branches = statement.branches.map((arm) => ({ test: this.test(arm.test), body: body(arm.body) }));
        return [{ kind: "if", branches, otherwise: statement.otherwise === null ? [] : body(statement.otherwise) }];
      }
      case "for":
        return [this.loop(statement, () => ({ kind: "for" as const, body: this.blockBody(statement.block) }))];
      case "let":
        return this.let(statement);
      case "def":
        this.def(statement);
        return [];
      case "include":
        if (lookKindOf(statement.file) === undefined) this.libraryScope.defineAll(this.library(statement.file));
        return [];
      default: {
        const command = statement.kind === "call" ? this.command(statement) : null;
        return command === null ? this.printed(statement) : [command];
      }
    }
  }

  /** A string prints piece by piece, so a `def` in it keeps its styles. */
  private printed(value: Expression): Step[] {
    if (value.kind === "template") return piecesOf(value).flatMap((piece) => this.printed(piece));
    if (value.kind === "choice") {
      const branches = value.branches.map((arm) => ({ test: this.test(arm.test), body: this.printed(arm.value) }));
      return [{ kind: "if", branches, otherwise: value.otherwise === null ? [] : this.printed(value.otherwise) }];
    }
    const term = this.term(value);
    return [term.kind === "capture" ? term.call : { kind: "print", term }];
  }

  /** A library file holds only definitions, and sees none of the script's. */
  private library(file: ParsedFile): Scope {
    let scope = this.libraries.get(file);
    if (scope === undefined) {
      scope = new Scope(this.libraryScope);
      this.inScope(scope, () => this.inFile(file, (statement) => this.statement(statement)));
      this.libraries.set(file, scope);
    }
    return scope;
  }

  private blockBody(block: Block): Step[] {
    const steps = block.styles.map((style): Step => {
      const step = style.kind === "call" ? this.command(style) : null;
      if (step?.kind === "do") return step;
      if (step === null) this.term(style);
      return this.fail(style.at, "only styles go between [ and ], such as bold or text(red)");
    });
    this.inScope(new Scope(this.scope), () => {
      for (const [i, statement] of block.body.entries())
        steps.push(...this.statementBefore(block.body[i + 1], statement));
    });
    return steps;
  }

  private wrapped({ call, block }: Wrapped): Step {
    const builtin = BUILTIN_NAMED.get(call.name) as Builtin;
    if (TOP_LEVEL_BLOCKS.includes(call.name)) this.fail(call.at, `${quoted(call.name)} belongs at the top level`);
    const args = this.builtinArguments(call, builtin);
    const opening: Step[] = builtin.act === null ? [] : [{ kind: "do", builtin, args }];
    this.openGroups++;
    const body = opening.concat(this.blockBody(block));
    this.openGroups--;
    const isBound = builtin.body === "group" && !(builtin.name === "segment" && this.saysWhenSegmentsShow);
    const list = builtin.name === "segment" && this.openDefs.length > 0 ? this.segmentWarnings : this.warnings;
    if (isBound) this.warn(call.at, () => (mayPrintData(body) ? null : neverPrints(call.name)), list);
    return { kind: builtin.body === "group" ? "group" : "block", body };
  }

  private loop<T>(loop: For | Gather, check: () => T): Loop & T {
    const list = this.term(loop.list);
    const inside = new Scope(this.scope);
    const [item, position] = [loop.item, loop.position].map((name) => new Variable(name));
    if (loop.item === loop.position)
      this.fail(loop.at, `the item and its position are both named ${quoted(loop.item)}`);
    for (const variable of [item, position]) {
      variable.isParameter = true;
      if (variable.name !== "") inside.define(variable);
    }
    this.openLoops++;
    const checked = this.inScope(inside, check);
    this.openLoops--;
    return { ...checked, item, position, list };
  }

  private let({ name, value }: Let): Step[] {
    const variable = new Variable(name);
    variable.isLocal = this.openDefs.length + this.openLoops > 0;
    this.define(variable, () => {
      variable.value = this.term(value);
    });
    return variable.isLocal ? [{ kind: "let", variable }] : [];
  }

  private def({ name, parameters, body }: Def): void {
    const procedure = new Procedure(name);
    const inside = new Scope(this.scope);
    this.define(procedure, () => {
      for (const { name, fallback, at } of parameters) {
        const icon = name === "icon" ? this.iconOf(procedure.name) : null;
        if (inside.find(name) !== this.scope.find(name)) this.fail(at, `two parameters are named ${quoted(name)}`);
        const variable = new Variable(name);
        variable.isParameter = true;
        variable.value = fallback === null ? null : (icon ?? this.term(fallback));
        procedure.parameters.push(variable);
        inside.define(variable);
      }
      this.openDefs.push(name);
      if (body.kind === "block") procedure.body = this.inScope(inside, () => this.blockBody(body));
      else procedure.value = this.inScope(inside, () => this.term(body));
      this.openDefs.pop();
    });
    procedure.parameters.forEach(({ isColour, value }, i) => {
      if (isColour && value !== null) this.refuse((parameters[i].fallback as Expression).at, faultInColour(value));
    });
  }

  /** What the icon set has for a segment of the library. */
  private iconOf(segment: string): Term | null {
    const found = this.file.library !== null ? this.looks.find(`${segment}-icon`) : undefined;
    if (!(found instanceof Variable)) return null;
    this.uses.push(...found.uses);
    return found.value;
  }

  /** The call as a step, if it names something that has no value. */
  private command(call: Call): Step | null {
    const definition = this.scope.find(call.name);
    if (definition?.kind === "procedure" && definition.value === null)
      return { kind: "call", procedure: definition, args: this.procedureArguments(call, definition) };
    const builtin = definition === undefined ? BUILTIN_NAMED.get(call.name) : undefined;
    if (builtin === undefined || builtin.act === null || builtin.body !== "") return null;
    return { kind: "do", builtin, args: this.builtinArguments(call, builtin) };
  }

  private procedureArguments(call: Call, procedure: Procedure): Term[] {
    this.uses.push(procedure);
    const names = procedure.parameters.map(({ name, value }) => (value === null ? name : `${name}=`));
    return matchArguments(this.file.source, call, names).map((arg, i) => {
      const { value, isColour } = procedure.parameters[i];
      return arg === null ? (value as Term) : isColour ? this.colour(arg) : this.term(arg);
    });
  }

  private term(expression: Expression): Term {
    switch (expression.kind) {
      case "call":
        return this.named(expression);
      case "choice":
        return this.choice(expression, (value) => this.term(value));
      case "gather":
        return this.loop(expression, () => ({ kind: "gather" as const, value: this.term(expression.value) }));
      case "template":
        return { kind: "join", terms: piecesOf(expression).map((piece) => this.term(piece)) };
      case "operation":
        this.warn(expression.at, () => zeroAsDefault(expression));
        return this.operation(expression);
      case "not":
        return negated(this.test(expression.value));
      case "brackets":
        return this.term(expression.value);
      case "variable":
        this.warn(expression.at, () => operatorInVariable(expression.text));
        return {
          kind: "get",
          builtin: BUILTIN_NAMED.get("env") as Builtin,
          args: [{ kind: "text", text: expression.text }],
        };
      default:
        return { kind: expression.kind === "number" ? "number" : "text", text: expression.text };
    }
  }

  /** A value of which only the truth counts. */
  private test(expression: Expression): Term {
    const term = this.term(expression);
    this.warn(expression.at, () => truthAsText(term));
    return term;
  }

  private operation(operation: Operation): Term {
    const { first, rest } = operation;
    const text = textInSum(operation);
    if (text !== undefined) this.fail(text.at, TEXT_IN_SUM);
    const operators = rest.map(({ operator }) => operator);
    const values = [first, ...rest.map(({ value }) => value)];
    return operated(
      operators,
      values.map((value) => (operators[0] === "&&" ? this.test(value) : this.term(value))),
    );
  }

  private named(expression: Call): Term {
    const { name, at } = expression;
    const definition = this.scope.find(name);
    if (definition?.kind === "procedure") {
      if (definition.value === null) return { kind: "capture", call: this.command(expression) as Step };
      return { kind: "apply", procedure: definition, args: this.procedureArguments(expression, definition) };
    }
    if (definition !== undefined || name === "_" || COLOUR_NAMES.includes(name)) {
      matchArguments(this.file.source, expression, []);
      if (definition === undefined) return { kind: "text", text: name === "_" ? " " : name };
      this.uses.push(definition);
      return { kind: "load", variable: definition };
    }
    const builtin = BUILTIN_NAMED.get(name) ?? this.unknown(expression);
    if (name === "and" || name === "or") return { kind: name, terms: this.builtinArguments(expression, builtin) };
    if (name === "error") {
      const [message] = this.builtinArguments(expression, builtin);
      this.fail(at, message.kind === "text" ? message.text : '"error" takes a string');
    }
    if (builtin.get === null) this.fail(at, `${quoted(name)} has no value, so it cannot stand here`);
    return { kind: "get", builtin, args: this.builtinArguments(expression, builtin) };
  }

  private choice({ branches, otherwise }: Choice, check: (expression: Expression) => Term): Term {
    return {
      kind: "choice",
      branches: branches.map(({ test, value }) => ({ test: this.test(test), value: check(value) })),
      otherwise: otherwise === null ? { kind: "text", text: "" } : check(otherwise),
    };
  }

  private unknown({ name, at }: Call): never {
    if (this.openDefs.includes(name)) this.fail(at, `${quoted(name)} cannot call itself: there is no recursion`);
    return this.fail(at, unknownName(name, this.scope.names(), this.libraryIndex(name)));
  }

  private isUndefinedWord(expression: Expression): expression is Call {
    return expression.kind === "call" && expression.args.length === 0 && !this.scope.find(expression.name);
  }

  /** In `env(NAME)`, a word is the variable's name unless the script itself has given it a value. */
  private isVariableName(expression: Expression): expression is Call {
    if (expression.kind !== "call" || expression.args.length > 0) return false;
    const definition = this.scope.find(expression.name);
    return definition === undefined || definition === this.libraryScope.find(expression.name);
  }

  private builtinArguments(call: Call, builtin: Builtin): Term[] {
    const named = builtin.variadic ? builtin.parameters.filter((name) => name.endsWith("=")) : [];
    return matchArguments(this.file.source, call, builtin.parameters).map((arg, i): Term => {
      if (arg === null) return { kind: "absent" };
      if (builtin.name === "env" && this.isVariableName(arg)) return { kind: "text", text: arg.name };
      const parameter = named[i] ?? builtin.parameters[i - named.length];
      if (builtin.name === "and" || builtin.name === "not") return this.test(arg);
      const term = COLOUR_PARAMETERS.includes(parameter) ? this.colour(arg) : this.term(arg);
      if (parameter === "regex" && term.kind === "text" && compileRegex(term.text) === null) {
        this.fail(arg.at, `${quoted(term.text)} is not a valid regular expression`);
      }
      this.saysWhenSegmentsShow ||= builtin.name === "every-segment" && parameter === "shows=";
      const words = WORDS[parameter];
      if (words !== undefined && term.kind === "text" && !words.includes(term.text))
        this.fail(arg.at, `${parameter} takes ${words.map(quoted).join(" or ")}`);
      if (OWN_CODE.includes(builtin) && arg === call.args[0].value && ["get", "chain", "capture"].includes(term.kind))
        this.fail(arg.at, `${quoted(builtin.name)} takes a name that stands in the script, in quotes`);
      if (parameter === "program" && PROGRAMS.includes(builtin))
        this.warn(arg.at, () => commandInOneString(builtin.name, term));
      return term;
    });
  }

  private colour(expression: Expression): Term {
    if (expression.kind === "choice") return this.choice(expression, (value) => this.colour(value));
    if (
      this.isUndefinedWord(expression) &&
      !BUILTIN_NAMED.has(expression.name) &&
      !COLOUR_NAMES.includes(expression.name)
    )
      this.refuse(expression.at, notAColour(expression.name, this.scope.names()));
    const term = this.term(expression);
    this.refuse(expression.at, faultInColour(term));
    return term;
  }
}

/** The texts and the values of a string, in order. */
function piecesOf({ texts, values, at }: Template): Expression[] {
  return texts.flatMap((text, i) => [
    ...(text === "" ? [] : [{ kind: "string" as const, text, at }]),
    ...values.slice(i, i + 1),
  ]);
}
