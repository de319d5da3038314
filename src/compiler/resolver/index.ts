// Checks names and arguments: from the syntax tree to the checked tree. This file sorts the top level into parts.
import { PARTS, type Part } from "../../../vm/program";
import { matchArguments } from "../arguments";
import { faultInColour } from "../colours";
import { quoted } from "../diagnostic";
import { type Library, libraryDefining } from "../includes";
import type { Report } from "../report";
import type { Atom, Let, ParsedFile, Statement, Wrapped } from "../syntax";
import type { CheckedScript, Step, Term, Variable } from "../tree";
import { Context } from "./context";
import { isOwnLook, looksOf } from "./looks";
import { StatementResolver } from "./statements";

export function resolve(file: ParsedFile, library: Library, report: Report): CheckedScript {
  return new ScriptResolver(new Context(file, library, report)).script();
}

const choosesSeparators = (step: Step): boolean =>
  step.kind === "do" && (step.builtin.name === "separators" || step.builtin.name === "every-segment");

class ScriptResolver {
  private readonly statements: StatementResolver;
  private readonly left: Step[] = [];
  private readonly parts: (Step[] | null)[] = PARTS.map((part) => (part === "left" ? this.left : null));
  private readonly ownParts = new Map<string, Step[]>();
  /** Those of the top level so far, with which each part starts. */
  private readonly separatorChoices: Step[] = [];
  private readonly ownPalette: Variable[] = [];

  constructor(private readonly context: Context) {
    this.statements = new StatementResolver(context);
  }

  script(): CheckedScript {
    const { context } = this;
    for (const look of looksOf(context.script, context.report)) this.look(look);
    const numbers = new Map(context.script.statements.map((statement, i) => [statement, i]));
    context.eachStatementOf(context.script, (statement, next) =>
      this.topLevel(statement, next, { kind: "at", statement: numbers.get(statement) ?? 0 }),
    );
    return {
      definitions: context.definitions,
      uses: context.uses,
      parts: [...this.parts, ...this.ownParts.values()],
      ownParts: [...this.ownParts.keys()],
      ownPalette: this.ownPalette,
    };
  }

  private look(look: ParsedFile): void {
    const { context } = this;
    const names = this.statements.library(look);
    context.libraryScope.defineAll(names);
    context.looks.defineAll(names);
    if (look.library === null) context.eachStatementOf(look, (statement) => this.ownLookEntry(statement as Let));
  }

  private ownLookEntry({ name, value, at }: Let): void {
    const { context } = this;
    if (name.endsWith("-icon")) {
      const segment = name.slice(0, -"-icon".length);
      context.warn(at, () =>
        libraryDefining(segment, context.library) === "" ? `the library has no segment ${quoted(segment)}` : null,
      );
      return;
    }
    const colour = context.looks.find(name) as Variable;
    this.ownPalette.push(colour);
    context.refuse(value.at, faultInColour(colour.value as Term));
  }

  /** `mark` tells the machine at which statement of the script it is. */
  private topLevel(statement: Statement, next: Statement | undefined, mark: Step): void {
    if (isOwnLook(statement)) return;
    if (statement.kind === "include" && statement.file.library === null) {
      this.context.eachStatementOf(statement.file, (inner, afterInner) => this.topLevel(inner, afterInner, mark));
    } else if (statement.kind === "wrapped" && statement.call.name === "part") {
      this.ownPart(statement, mark);
    } else if (statement.kind === "wrapped" && PARTS.indexOf(statement.call.name as Part) > 0) {
      this.part(statement, mark);
    } else {
      for (const step of this.statements.steps(statement, next)) {
        if (choosesSeparators(step)) this.separatorChoices.push(step);
        this.left.push(mark, step);
      }
    }
  }

  /** A later block replaces an earlier one, so a script can change a theme that it includes. */
  private part(statement: Wrapped, mark: Step): void {
    const { file, report } = this.context;
    report.attempt(() => matchArguments(file.source, statement.call, []), []);
    this.parts[PARTS.indexOf(statement.call.name as Part)] = this.stepsOfPart(statement, mark);
  }

  private ownPart(statement: Wrapped, mark: Step): void {
    const { text: name, at } = statement.call.args[0].value as Atom;
    if (PARTS.includes(name as Part))
      this.context.refuse(at, `${quoted(name)} is one of subline's own parts; choose another name`);
    this.ownParts.set(name, this.stepsOfPart(statement, mark));
  }

  private stepsOfPart({ block }: Wrapped, mark: Step): Step[] {
    return [mark, ...this.separatorChoices, ...this.statements.blockBody(block)];
  }
}
