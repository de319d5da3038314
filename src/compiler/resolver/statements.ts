// Resolves statements into steps, and records the definitions among them.
import type { Builtin } from "../../../vm/builtins/declare";
import { BUILTIN_NAMED, TOP_LEVEL_BLOCKS } from "../builtins";
import { faultInColour } from "../colours";
import { quoted } from "../diagnostic";
import type { Block, Def, Expression, If, Let, ParsedFile, Statement, Wrapped } from "../syntax";
import { Procedure, type Step, type Term, Variable } from "../tree";
import { forgottenBrackets, strayValue, zeroAsDefault } from "../warnings/slips";
import type { Context } from "./context";
import { lookKindOf } from "./looks";
import { Scope } from "./scope";
import { piecesOf, ValueResolver } from "./values";

export class StatementResolver {
  private readonly values: ValueResolver;
  private readonly libraries = new Map<ParsedFile, Scope>();
  private openLoops = 0;
  private openGroups = 0;

  constructor(private readonly context: Context) {
    this.values = new ValueResolver(context);
  }

  /** `next` is the statement after it, which some warnings look at. */
  steps(statement: Statement, next?: Statement): Step[] {
    const { context } = this;
    const steps = context.report.attempt(() => this.statement(statement), []);
    const mayBeInGroup = this.openGroups + context.openDefs.length > 0;
    context.warn(statement.at, () => forgottenBrackets(statement, steps, next));
    context.warn(statement.at, () => strayValue(statement, context.file.source.text, mayBeInGroup));
    return steps;
  }

  /** A library file holds only definitions, and sees none of the script's. */
  library(file: ParsedFile): Scope {
    const { context } = this;
    const known = this.libraries.get(file);
    if (known !== undefined) return known;
    const scope = new Scope(context.libraryScope);
    context.inScope(scope, () => context.eachStatementOf(file, (statement) => this.steps(statement)));
    this.libraries.set(file, scope);
    return scope;
  }

  blockBody({ styles, body }: Block): Step[] {
    const { context } = this;
    const styleSteps = styles.flatMap((style) => context.report.attempt(() => [this.style(style)], []));
    const bodySteps = context.inScope(new Scope(context.scope), () =>
      body.flatMap((statement, i) => this.steps(statement, body[i + 1])),
    );
    return styleSteps.concat(bodySteps);
  }

  private statement(statement: Statement): Step[] {
    switch (statement.kind) {
      case "block":
        return [{ kind: "block", body: this.blockBody(statement) }];
      case "wrapped":
        return [this.wrapped(statement)];
      case "if":
        return [this.if(statement)];
      case "for":
        return [this.values.loop(statement, () => ({ kind: "for" as const, body: this.loopBody(statement.block) }))];
      case "let":
        return this.let(statement);
      case "def":
        this.def(statement);
        return [];
      case "include":
        if (lookKindOf(statement.file) === undefined) this.context.libraryScope.defineAll(this.library(statement.file));
        return [];
      default: {
        const command = statement.kind === "call" ? this.values.command(statement) : null;
        return command === null ? this.printed(statement) : [command];
      }
    }
  }

  /** A string prints piece by piece, so a `def` in it keeps its styles. */
  private printed(value: Expression): Step[] {
    this.context.warn(value.at, () => zeroAsDefault(value));
    if (value.kind === "template") return piecesOf(value).flatMap((piece) => this.printed(piece));
    if (value.kind === "choice") {
      const branches = value.branches.map((branch) => ({
        test: this.values.test(branch.test),
        body: this.printed(branch.value),
      }));
      return [{ kind: "if", branches, otherwise: value.otherwise === null ? [] : this.printed(value.otherwise) }];
    }
    const term = this.values.term(value);
    return [term.kind === "capture" ? term.call : { kind: "print", term }];
  }

  private style(style: Expression): Step {
    const step = style.kind === "call" ? this.values.command(style) : null;
    if (step?.kind === "do") return step;
    // A misspelt style is an unknown name, which has the better message.
    if (step === null && this.values.term(style).kind === "absent") return { kind: "block", body: [] };
    return this.context.fail(style.at, "only styles go between [ and ], such as bold or text(red)");
  }

  private if({ branches, otherwise }: If): Step {
    const { context } = this;
    const stepsOf = (body: Statement): Step[] => context.inScope(new Scope(context.scope), () => this.steps(body));
    return {
      kind: "if",
      branches: branches.map(({ test, body }) => ({ test: this.values.test(test), body: stepsOf(body) })),
      otherwise: otherwise === null ? [] : stepsOf(otherwise),
    };
  }

  private loopBody(block: Block): Step[] {
    this.openLoops++;
    const body = this.blockBody(block);
    this.openLoops--;
    return body;
  }

  private wrapped({ call, block }: Wrapped): Step {
    const { context } = this;
    const builtin = BUILTIN_NAMED.get(call.name) as Builtin;
    if (TOP_LEVEL_BLOCKS.includes(call.name)) context.fail(call.at, `${quoted(call.name)} belongs at the top level`);
    const args = context.report.attempt(() => this.values.builtinArguments(call, builtin), []);
    const opening: Step[] = builtin.act === null ? [] : [{ kind: "do", builtin, args }];
    this.openGroups++;
    const body = opening.concat(this.blockBody(block));
    this.openGroups--;
    return builtin.body === "group" ? { kind: "group", body, place: context.place(call.at) } : { kind: "block", body };
  }

  private let({ name, value, at }: Let): Step[] {
    const { context } = this;
    const variable = new Variable(name, context.place(at));
    variable.isLocal = context.openDefs.length + this.openLoops > 0;
    context.define(variable, () => {
      variable.value = this.values.term(value);
    });
    return variable.isLocal ? [{ kind: "let", variable }] : [];
  }

  private def(def: Def): void {
    const { context } = this;
    const { name, parameters, body } = def;
    const procedure = new Procedure(name, context.place(def.at));
    context.define(procedure, () => {
      const scope = this.defineParameters(def, procedure);
      context.openDefs.push(name);
      if (body.kind === "block") procedure.body = context.inScope(scope, () => this.blockBody(body));
      else procedure.value = context.inScope(scope, () => this.values.term(body));
      context.openDefs.pop();
    });
    // Only the body tells which parameters are colours.
    for (const [i, { isColour, value }] of procedure.parameters.entries()) {
      if (isColour && value !== null) context.refuse((parameters[i].fallback as Expression).at, faultInColour(value));
    }
  }

  /** Gives the scope of the body. */
  private defineParameters({ parameters }: Def, procedure: Procedure): Scope {
    const { context } = this;
    const scope = new Scope(context.scope);
    for (const { name, fallback, at } of parameters) {
      const icon = name === "icon" ? this.iconOf(procedure.name) : null;
      if (scope.find(name) !== context.scope.find(name)) context.refuse(at, `two parameters are named ${quoted(name)}`);
      const parameter = new Variable(name, context.place(at));
      parameter.isParameter = true;
      parameter.value = fallback === null ? null : (icon ?? this.values.term(fallback));
      procedure.parameters.push(parameter);
      scope.define(parameter);
    }
    return scope;
  }

  /** What the icon set has for a segment of the library. */
  private iconOf(segment: string): Term | null {
    const { context } = this;
    const icon = context.file.library === null ? undefined : context.looks.find(`${segment}-icon`);
    if (icon?.kind !== "variable") return null;
    context.uses.push(...icon.uses);
    return icon.value;
  }
}
