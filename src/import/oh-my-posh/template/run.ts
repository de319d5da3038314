// Runs a template over facts that are not known yet, which gives text with choices in it.

import { all, call, env, provided, type Test } from "../../tree/build";
import { either, opposite, shortened } from "../../tree/logic";
import { repeated } from "../../tree/outline";
import { chosen, data, type Text, typed, Untranslatable } from "../../tree/text";
import { type Action, FUNCTIONS, listIn } from "./functions";
import { type Node, type Pipeline, parseTemplate, TemplateError, type Term } from "./parse";
import { type Datum, type Fields, isText, numberOf, printed, truthOf } from "./values";

export interface Context {
  /** A segment's own, which come before those of the whole prompt. */
  readonly fields: Fields;
  readonly globals: Fields;
  note(message: string): void;
}

const MAX_STEPS = 20_000;

class Run {
  private variables = new Map<string, Datum>();
  private readonly path: Test[] = [];
  private steps = 0;

  constructor(private readonly context: Context) {}

  private field(of: Datum, name: string, whole: string): Datum {
    const own = !isText(of) && "fields" in of && Object.hasOwn(of.fields, name) ? of.fields[name] : undefined;
    if (own !== undefined) return "present" in of && of.present !== true ? onlyIf(of.present as Test, own) : own;
    if (!isText(of) && "zone" in of && name === "Format")
      return { method: (layout) => FUNCTIONS.date?.(layout, of) ?? [] };
    // A map gives nothing for a key that it lacks.
    if (!whole.startsWith(".Var.")) this.context.note(`${whole} is left out`);
    return [];
  }

  private fields({ of, names }: Term & { kind: "fields" }, dot: Datum): Datum {
    if (names[0] === "Env" && names.length === 2 && typeof of === "string") return data(env(names[1]));
    const root = { fields: { ...this.context.fields, ...this.context.globals } };
    const start =
      typeof of !== "string" ? this.pipeline(of, dot) : of === "" ? dot : of === "$" ? root : this.variables.get(of);
    if (start === undefined) throw new TemplateError(`${of} is not set`);
    return names.reduce((own, name) => this.field(own, name, `.${names.join(".")}`), start);
  }

  private command([term, ...terms]: readonly Term[], piped: readonly Datum[], dot: Datum): Datum {
    if (++this.steps > MAX_STEPS) throw new Untranslatable("so long a template");
    const args = [...terms.map((own) => this.command([own], [], dot)), ...piped];
    if (term.kind === "text") return typed(term.text);
    if (term.kind === "number") return { number: Number(term.text) };
    const value =
      term.kind === "fields"
        ? this.fields(term, dot)
        : Object.hasOwn(FUNCTIONS, term.name)
          ? { method: FUNCTIONS[term.name] as Action }
          : null;
    const name = term.kind === "name" ? term.name : term.names.join(".");
    if (value === null) throw new Untranslatable(`the function ${name}`);
    const action = !isText(value) && "method" in value ? value.method : undefined;
    if (action === undefined ? args.length > 0 : args.length < action.length)
      throw new TemplateError(`${name} has the wrong number of arguments`);
    return action === undefined ? (value as Datum) : action(...args);
  }

  private pipeline({ variables, commands }: Pipeline, dot: Datum): Datum {
    const [value] = commands.reduce<Datum[]>((piped, terms) => [this.command(terms, piped, dot)], []);
    for (const name of variables) this.variables.set(name, value);
    return value;
  }

  private choice(condition: Test, yes: () => Text, no: () => Text): Text {
    const test = shortened(condition, this.path);
    if (typeof test === "boolean") return test ? yes() : no();
    const before = this.variables;
    const [a, b] = [yes, no].map((follow, i) => {
      this.variables = new Map(before);
      this.path.push(i === 0 ? test : opposite(test));
      const side = { text: follow(), variables: this.variables };
      this.path.pop();
      return side;
    });
    this.variables = new Map(
      [...before.keys()].map((name) => [
        name,
        joint(test, a.variables.get(name) as Datum, b.variables.get(name) as Datum),
      ]),
    );
    return chosen(test, a.text, b.text);
  }

  private loop({ pipeline, yes }: Node & { kind: "if" | "with" | "range" }, list: Datum): Text {
    const once = (item: Datum, position: Datum): Text => {
      for (const [i, name] of pipeline.variables.toReversed().entries())
        this.variables.set(name, i === 0 ? item : position);
      return this.nodes(yes, item);
    };
    if ("items" in list) return list.items.flatMap((item, i) => once(item, { number: i }));
    const [item, position] = ["entry", "place"].map((name) => `${name}-${this.path.length + 1}`);
    return [repeated(item, position, listIn(list), once(data(call(item)), { number: call("sub", call(position), 1) }))];
  }

  private node(node: Node, dot: Datum): Text {
    if (node.kind === "text") return typed(node.text);
    // A loop's variables stand for its items, not for the list.
    const value = this.pipeline(node.kind === "range" ? { ...node.pipeline, variables: [] } : node.pipeline, dot);
    if (node.kind === "print") return node.pipeline.variables.length > 0 ? [] : printed(value);
    const yes = (): Text =>
      node.kind === "range" ? this.loop(node, value) : this.nodes(node.yes, node.kind === "with" ? value : dot);
    return this.choice(truthOf(value), yes, () => this.nodes(node.no, dot));
  }

  /** What cannot be carried over costs only its own action. */
  nodes(nodes: readonly Node[], dot: Datum): Text {
    return nodes.flatMap((node) => {
      const depth = this.path.length;
      try {
        return this.node(node, dot);
      } catch (error) {
        if (!(error instanceof Untranslatable) || this.steps > MAX_STEPS) throw error;
        this.path.length = depth;
        this.context.note(`${error.message} is left out`);
        return [];
      }
    });
  }
}

/** A field of a record that is not there is empty. */
function onlyIf(test: Test, value: Datum): Datum {
  if ("fields" in value) return { ...value, present: all(test, value.present ?? true) };
  const isPlain = isText(value) || "test" in value || "number" in value;
  return isPlain ? joint(test, value, "number" in value ? { number: 0 } : []) : value;
}

function joint(test: Test, yes: Datum, no: Datum): Datum {
  if (yes === no) return yes;
  if ("test" in yes) return { test: either(test, yes.test, truthOf(no)) };
  return "number" in yes
    ? { number: provided(test, yes.number, numberOf(no)) }
    : chosen(test, printed(yes), printed(no));
}

/** A template with a mistake gives the text that oh-my-posh shows for one, or else `instead`. */
export function rendered(source: string, context: Context, instead?: Text): Text {
  let message = "invalid template text";
  try {
    const nodes = parseTemplate(source);
    message = "unable to create text based on template";
    return new Run(context).nodes(nodes, { fields: { ...context.globals, ...context.fields } });
  } catch (error) {
    if (!(error instanceof TemplateError || error instanceof Untranslatable)) throw error;
    context.note(
      error instanceof TemplateError ? `a template has a mistake: ${error.message}` : `${error.message} is left out`,
    );
    return instead ?? (error instanceof TemplateError ? typed(message) : []);
  }
}
