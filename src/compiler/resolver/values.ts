// Resolves expressions into terms, and matches each call to what it names.
import type { Builtin } from "../../../vm/builtins/declare";
import { PROGRAMS } from "../../../vm/builtins/programs";
import { matchArguments, parameterAt } from "../arguments";
import { BUILTIN_NAMED } from "../builtins";
import { COLOUR_NAMES, COLOUR_PARAMETERS, faultInColour, notAColour } from "../colours";
import { quoted } from "../diagnostic";
import { faultInArgument } from "../literals";
import { negated, operated, TEXT_IN_SUM, textInSum } from "../operations";
import type { Call, Choice, Expression, For, Gather, Operation, Template } from "../syntax";
import { type Loop, type Procedure, type Step, type Term, Variable } from "../tree";
import { isNumber } from "../warnings/kinds";
import {
  alwaysTrue,
  bareAlternative,
  commandInOneString,
  negatedSide,
  runOnVariable,
  wrongJoiner,
  zeroAsDefault,
} from "../warnings/slips";
import { truthAsText } from "../warnings/truths";
import type { Context } from "./context";
import { outOfReach } from "./out-of-reach";
import { Scope } from "./scope";
import { unknownName, unquotedWord } from "./unknown-names";

/** It also stands in for a value that has an error. */
const ABSENT: Term = { kind: "absent" };

export class ValueResolver {
  constructor(private readonly context: Context) {}

  term(expression: Expression): Term {
    return this.context.report.attempt(() => this.expression(expression), ABSENT);
  }

  /** A value of which only the truth counts. */
  test(expression: Expression): Term {
    const term = this.term(expression);
    this.context.warn(expression.at, () => truthAsText(term) ?? alwaysTrue(expression));
    return term;
  }

  /** The call as a step, if it names something that has no value. */
  command(call: Call): Step | null {
    const definition = this.context.scope.find(call.name);
    if (definition?.kind === "procedure" && definition.value === null)
      return { kind: "call", procedure: definition, args: this.procedureArguments(call, definition) };
    const builtin = definition === undefined ? BUILTIN_NAMED.get(call.name) : undefined;
    if (builtin === undefined || builtin.act === null || builtin.body !== "") return null;
    return { kind: "do", builtin, args: this.builtinArguments(call, builtin) };
  }

  loop<T>(loop: For | Gather, resolveBody: () => T): Loop & T {
    const { context } = this;
    const list = this.term(loop.list);
    const item = new Variable(loop.item, context.place(loop.at));
    const position = new Variable(loop.position, context.place(loop.at));
    if (item.name === position.name)
      context.refuse(loop.at, `the item and its position are both named ${quoted(item.name)}`);
    const scope = new Scope(context.scope);
    for (const variable of [item, position]) {
      variable.isParameter = true;
      if (variable.name !== "") scope.define(variable);
    }
    return { ...context.inScope(scope, resolveBody), item, position, list };
  }

  builtinArguments(call: Call, builtin: Builtin): Term[] {
    const { context } = this;
    return matchArguments(context.file.source, call, builtin.parameters).map((arg, i): Term => {
      if (arg === null) return ABSENT;
      if (builtin.name === "env" && this.isVariableName(arg)) return { kind: "text", text: arg.name };
      if (builtin.name === "and" || builtin.name === "not") return this.test(arg);
      const parameter = parameterAt(builtin.parameters, i);
      const term = COLOUR_PARAMETERS.includes(parameter) ? this.colour(arg) : this.term(arg);
      context.refuse(arg.at, faultInArgument(builtin, i, term));
      if (parameter === "program" && PROGRAMS.includes(builtin))
        context.warn(arg.at, () => commandInOneString(builtin.name, term));
      return term;
    });
  }

  private procedureArguments(call: Call, procedure: Procedure): Term[] {
    this.context.uses.push(procedure);
    const names = procedure.parameters.map(({ name, value }) => (value === null ? name : `${name}=`));
    return matchArguments(this.context.file.source, call, names).map((arg, i) => {
      const { value: fallback, isColour } = procedure.parameters[i];
      if (arg === null) return fallback as Term;
      return isColour ? this.colour(arg) : this.term(arg);
    });
  }

  private expression(expression: Expression): Term {
    const { context } = this;
    switch (expression.kind) {
      case "call":
        return this.call(expression);
      case "choice":
        return this.choice(expression, (value) => this.term(value));
      case "gather":
        return this.loop(expression, () => ({ kind: "gather" as const, value: this.term(expression.value) }));
      case "template":
        for (const value of expression.values) context.warn(value.at, () => zeroAsDefault(value));
        return { kind: "join", terms: piecesOf(expression).map((piece) => this.term(piece)) };
      case "operation":
        return this.operation(expression);
      case "not":
        return negated(this.test(expression.value));
      case "brackets":
        return this.term(expression.value);
      case "variable":
        context.warn(expression.at, () => runOnVariable(expression.text));
        return {
          kind: "get",
          builtin: BUILTIN_NAMED.get("env") as Builtin,
          args: [{ kind: "text", text: expression.text }],
        };
      default: {
        const kind = expression.kind === "number" ? "number" : "text";
        return { kind, text: expression.text, place: context.place(expression.at) };
      }
    }
  }

  private operation(operation: Operation): Term {
    const { context } = this;
    const { first, rest } = operation;
    context.warn(operation.at, () => bareAlternative(operation) ?? wrongJoiner(operation) ?? negatedSide(operation));
    const text = textInSum(operation);
    if (text !== undefined) context.refuse(text.at, TEXT_IN_SUM);
    const operators = rest.map(({ operator }) => operator);
    const operands = [first, ...rest.map(({ value }) => value)];
    if (operators[0] === "==" || operators[0] === "!=") return operated(operators, this.comparedSides(operands));
    const terms = operands.map((operand) => (operators[0] === "&&" ? this.test(operand) : this.term(operand)));
    return operated(operators, terms);
  }

  /** An unknown word after `==` is likely to be text that lacks its quotes. */
  private comparedSides([left, right]: readonly Expression[]): Term[] {
    const { scope, library } = this.context;
    const subject = this.term(left);
    const isBareWord = this.isUnknownWord(right) && right.name !== "_" && subject.kind !== "text" && !isNumber(subject);
    if (!isBareWord) return [subject, this.term(right)];
    return [subject, this.undefinedName(right, () => unquotedWord(right.name, scope.names(), library))];
  }

  private call(call: Call): Term {
    const { context } = this;
    const { name, at } = call;
    const definition = context.scope.find(name);
    if (definition?.kind === "procedure") {
      if (definition.value === null) return { kind: "capture", call: this.command(call) as Step };
      return { kind: "apply", procedure: definition, args: this.procedureArguments(call, definition) };
    }
    if (definition !== undefined) {
      matchArguments(context.file.source, call, []);
      context.uses.push(definition);
      return { kind: "load", variable: definition };
    }
    if (name === "_" || COLOUR_NAMES.includes(name)) {
      matchArguments(context.file.source, call, []);
      return { kind: "text", text: name === "_" ? " " : name, place: context.place(at) };
    }
    const builtin = BUILTIN_NAMED.get(name);
    if (builtin !== undefined) return this.builtinCall(call, builtin);
    return this.undefinedName(call, () => unknownName(name, context.scope.names(), context.library));
  }

  private builtinCall(call: Call, builtin: Builtin): Term {
    const { name, at } = call;
    if (name === "and" || name === "or") return { kind: name, terms: this.builtinArguments(call, builtin) };
    if (name === "error") {
      const [message] = this.builtinArguments(call, builtin);
      this.context.fail(at, message.kind === "text" ? message.text : '"error" takes a string');
    }
    if (builtin.get === null) this.context.fail(at, `${quoted(name)} has no value, so it cannot stand here`);
    return { kind: "get", builtin, args: this.builtinArguments(call, builtin) };
  }

  /** `usualMessage` is for a name that the script does not define anywhere. */
  private undefinedName({ name, at }: Call, usualMessage: () => string): Term {
    const { context } = this;
    if (context.openDefs.includes(name))
      context.refuse(at, `${quoted(name)} cannot call itself: there is no recursion`);
    else if (!context.report.mayHaveSkipped(name))
      context.refuse(at, outOfReach(name, context.place(at), context.script, context.library) ?? usualMessage());
    return ABSENT;
  }

  private choice({ branches, otherwise }: Choice, resolveValue: (expression: Expression) => Term): Term {
    return {
      kind: "choice",
      branches: branches.map(({ test, value }) => ({ test: this.test(test), value: resolveValue(value) })),
      otherwise: otherwise === null ? { kind: "text", text: "" } : resolveValue(otherwise),
    };
  }

  private colour(expression: Expression): Term {
    const { context } = this;
    if (expression.kind === "choice") return this.choice(expression, (value) => this.colour(value));
    if (this.isUnknownWord(expression)) {
      const message = notAColour(expression.name, context.scope.names());
      if (message !== null) return this.undefinedName(expression, () => message);
    }
    const term = this.term(expression);
    context.refuse(expression.at, faultInColour(term));
    return term;
  }

  private isUnknownWord(expression: Expression): expression is Call {
    if (expression.kind !== "call" || expression.args.length > 0) return false;
    const { name } = expression;
    return this.context.scope.find(name) === undefined && !BUILTIN_NAMED.has(name) && !COLOUR_NAMES.includes(name);
  }

  /** In `env(NAME)`, a word is the variable's name unless the script itself has given it a value. */
  private isVariableName(expression: Expression): expression is Call {
    if (expression.kind !== "call" || expression.args.length > 0) return false;
    const definition = this.context.scope.find(expression.name);
    return definition === undefined || definition === this.context.libraryScope.find(expression.name);
  }
}

/** The texts and the values of a string, in order. */
export function piecesOf({ texts, values, at }: Template): Expression[] {
  return texts.flatMap((text, i) => [
    ...(text === "" ? [] : [{ kind: "string" as const, text, at }]),
    ...values.slice(i, i + 1),
  ]);
}
