// Runs a template over facts that are not known yet, which gives text with choices in it.

import { type Budget, Evaluator, OverBudget } from "../../evaluate/evaluator";
import { ifElse, literal, runtimeValue, type Text } from "../../evaluate/text";
import { Effect } from "../../notes";
import { orElse, Untranslatable } from "../../translator";
import { all, call, env, type Test } from "../../tree/build";
import { functionsFor, listIn } from "./functions";
import { type Node, type Pipeline, parseTemplate, TemplateError, type Term } from "./parse";
import {
  type Action,
  type Datum,
  eitherDatum,
  type Fields,
  isNumber,
  isText,
  isTruth,
  numberDatum,
  printed,
  truthOf,
} from "./values";

export interface Context {
  /** The fields of one segment. `globals` are those that every template has. */
  readonly fields: Fields;
  readonly globals: Fields;
  readonly budget: Budget;
  /** By default it is of something that is left out. */
  note(message: string, effect?: Effect): void;
}

function nameOf(term: Term): string {
  if (term.kind === "fields") return term.names.join(".");
  return term.kind === "name" ? term.name : term.text;
}

class Run extends Evaluator<Datum> {
  private readonly functions: Readonly<Record<string, Action>>;

  constructor(private readonly context: Context) {
    super(context.budget);
    this.functions = functionsFor((message) => context.note(message, Effect.Remark));
  }

  protected initial(): undefined {}

  /** A variable that only one side has declared ends with that side. */
  protected merged(test: Test, yes: Datum | undefined, no: Datum | undefined): Datum | undefined {
    return yes === undefined || no === undefined ? undefined : eitherDatum(test, yes, no);
  }

  private field(record: Datum, name: string, path: string): Datum {
    const value =
      !isText(record) && "fields" in record && Object.hasOwn(record.fields, name) ? record.fields[name] : undefined;
    if (value !== undefined)
      return "present" in record && record.present !== true ? onlyIf(record.present as Test, value) : value;
    if (!isText(record) && "zone" in record && name === "Format")
      return { method: (layout) => this.functions.date(layout, record) };
    // A map gives nothing for a key that it lacks.
    if (!path.startsWith(".Var.")) this.context.note(`${path} is left out`);
    return [];
  }

  /** What a term's first field is taken from. */
  private subject(of: string | Pipeline, dot: Datum): Datum | undefined {
    if (typeof of !== "string") return this.pipeline(of, dot);
    if (of === "") return dot;
    return of === "$" ? { fields: { ...this.context.fields, ...this.context.globals } } : this.get(of);
  }

  private fields({ of, names }: Term & { kind: "fields" }, dot: Datum): Datum {
    if (names[0] === "Env" && names.length === 2 && typeof of === "string") return runtimeValue(env(names[1]));
    const start = this.subject(of, dot);
    if (start === undefined) throw new TemplateError(`${of} is not set`);
    return names.reduce((record, name) => this.field(record, name, `.${names.join(".")}`), start);
  }

  private operand(term: Exclude<Term, { kind: "text" }>, dot: Datum): Datum {
    if (term.kind === "fields") return this.fields(term, dot);
    if (term.kind === "number") return numberDatum(Number(term.text), term.text.includes("."));
    if (!Object.hasOwn(this.functions, term.name)) throw new Untranslatable(`the function ${term.name}`);
    return { method: this.functions[term.name] };
  }

  private command([term, ...terms]: readonly Term[], piped: readonly Datum[], dot: Datum): Datum {
    this.budget.spend();
    const args = [...terms.map((argument) => this.command([argument], [], dot)), ...piped];
    if (term.kind === "text") return literal(term.text);
    if (term.kind === "number" && /^-?0\d/.test(term.text)) throw new Untranslatable(`the octal number ${term.text}`);
    const value = this.operand(term, dot);
    const action = !isText(value) && "method" in value ? value.method : undefined;
    if (action === undefined ? args.length > 0 : args.length < action.length)
      throw new TemplateError(`${nameOf(term)} has the wrong number of arguments`);
    return action === undefined ? value : action(...args);
  }

  private pipeline({ variables, commands }: Pipeline, dot: Datum): Datum {
    const [value] = commands.reduce<Datum[]>((piped, terms) => [this.command(terms, piped, dot)], []);
    for (const name of variables) this.variables.set(name, value);
    return value;
  }

  private range({ pipeline, yes }: Node & { kind: "if" | "with" | "range" }, list: Datum): Text {
    const once = (item: Datum, position: Datum): Text => {
      for (const [i, name] of pipeline.variables.toReversed().entries()) this.set(name, i === 0 ? item : position);
      return this.nodes(yes, item);
    };
    if ("items" in list) return list.items.flatMap((item, i) => once(item, { number: i }));
    for (const name of pipeline.variables) this.variables.delete(name);
    return this.loop(listIn(list), (item, position) => once(item, { number: call("sub", position, 1) }));
  }

  private node(node: Node, dot: Datum): Text {
    if (node.kind === "text") return literal(node.text);
    // A loop's variables stand for its items, not for the list.
    const value = this.pipeline(node.kind === "range" ? { ...node.pipeline, variables: [] } : node.pipeline, dot);
    if (node.kind === "print") return node.pipeline.variables.length > 0 ? [] : printed(value);
    const yes = (): Text =>
      node.kind === "range" ? this.range(node, value) : this.nodes(node.yes, node.kind === "with" ? value : dot);
    return this.fork(truthOf(value), yes, () => this.nodes(node.no, dot), ifElse);
  }

  /** An action that cannot be translated is left out, and the rest of the template stays. */
  nodes(nodes: readonly Node[], dot: Datum): Text {
    const leftOut = (error: Untranslatable): Text => {
      if (error instanceof OverBudget) throw error;
      this.context.note(`${error.message} is left out`);
      return [];
    };
    return nodes.flatMap((node) => orElse(() => this.node(node, dot), leftOut));
  }
}

/** The value where the test holds, and elsewhere an empty one, as for a field of a record that is not there. */
function onlyIf(test: Test, value: Datum): Datum {
  if ("fields" in value) return { ...value, present: all(test, value.present ?? true) };
  if (isNumber(value)) return eitherDatum(test, value, { number: 0, fraction: value.fraction });
  if (isTruth(value)) return eitherDatum(test, value, { test: false });
  return isText(value) ? ifElse(test, value) : value;
}

/** A template with a mistake gives the text that oh-my-posh shows for one, or else `instead`. */
export function rendered(source: string, context: Context, instead?: Text): Text {
  let message = "invalid template text";
  try {
    const nodes = parseTemplate(source);
    message = "unable to create text based on template";
    return new Run(context).nodes(nodes, { fields: { ...context.globals, ...context.fields } });
  } catch (error) {
    if (!(error instanceof TemplateError || error instanceof Untranslatable) || error instanceof OverBudget)
      throw error;
    context.note(
      error instanceof TemplateError ? `a template has a mistake: ${error.message}` : `${error.message} is left out`,
    );
    return instead ?? (error instanceof TemplateError ? literal(message) : []);
  }
}
