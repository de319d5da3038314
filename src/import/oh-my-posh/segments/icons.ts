// Hands a segment's icons to a `def` of the library, which has a parameter for each, named after its option.

import { parseWithIncludes } from "../../../compiler/includes";
import type { Call, Def, Expression, Statement } from "../../../compiler/syntax";
import { hasMarkup } from "../../evaluate/changes";
import { filledValue, firstCase, literal, runtimeValue, type Text } from "../../evaluate/text";
import { all, any, call, differing, eq, expression, nameFrom, not, type Test, withNamed } from "../../tree/build";
import type { Table } from "../config";
import { poshLibrary } from "../library";
import { TAG_SIGN } from "../template/values";

/** Icons, by the names of their parameters. */
type Icons = Readonly<Record<string, string>>;
/** The arguments that the `def` tests. */
type Switches = Readonly<Record<string, Test>>;
/** By a name that the `def` calls: what to show in its place, given its first argument. */
type Replacements = Readonly<Record<string, (argument: Expression) => Text>>;

function definitionOf({ name }: Call): Def {
  const [text] = poshLibrary().match(new RegExp(`^def ${name}\\(.*?^}`, "ms")) as string[];
  const { statements } = parseWithIncludes({ name, text }, { library: new Map(), open: () => "it includes nothing" });
  return statements[0] as Def;
}

export function usualIcons(head: Call): Icons {
  const icons = definitionOf(head).parameters.flatMap(({ name, fallback }) =>
    fallback?.kind === "string" ? [[name, fallback.text]] : [],
  );
  return Object.fromEntries(icons);
}

export function changedIcons(head: Call, options: Table): Icons {
  const usual = usualIcons(head);
  const icons = options.keys().map((option) => [nameFrom(option), options.text(option, usual[nameFrom(option)])]);
  return Object.fromEntries(icons.filter(([name, icon]) => Object.hasOwn(usual, name) && icon !== usual[name]));
}

/** Writes out what a `def` prints. It knows only the forms that the definitions with icons use. */
class Inliner {
  /** The icons that can show, with the other arguments as they are. */
  readonly reached = new Set<string>();

  constructor(
    private readonly icons: Icons,
    private readonly switches: Switches,
    private readonly replacements: Replacements,
  ) {}

  /** Builds a parsed value anew, so that `same` finds it equal to one from the builders. */
  private value(tree: Expression): Expression {
    if (tree.kind === "string") return expression(tree.text);
    if (tree.kind === "number") return expression(Number(tree.text));
    if (tree.kind !== "call") throw new Error(`a def with icons cannot have a ${tree.kind}`);
    return call(tree.name, ...tree.args.map(({ value }) => this.value(value)));
  }

  private test(tree: Expression): Test {
    if (tree.kind === "brackets") return this.test(tree.value);
    if (tree.kind === "not") return not(this.test(tree.value));
    if (tree.kind === "operation") {
      const [{ operator, value }] = tree.rest;
      if (operator === "==") return eq(this.value(tree.first), this.value(value));
      const tests = [tree.first, ...tree.rest.map((step) => step.value)].map((operand) => this.test(operand));
      return operator === "&&" ? all(...tests) : any(...tests);
    }
    const isSwitch = tree.kind === "call" && Object.hasOwn(this.switches, tree.name);
    return isSwitch ? this.switches[tree.name] : this.value(tree);
  }

  text(tree: Statement): Text {
    if (tree.kind === "block") return tree.body.flatMap((statement) => this.text(statement));
    if (tree.kind === "if") {
      const arms = tree.branches.map(({ test, body }) => [this.test(test), body] as const);
      if (tree.otherwise !== null) arms.push([true, tree.otherwise]);
      return firstCase(arms.filter(([test]) => test !== false).map(([test, body]) => [test, this.text(body)]));
    }
    if (tree.kind === "string") return literal(tree.text);
    const value = this.value(tree as Expression) as Call;
    if (value.name === "_") return literal(" ");
    if (Object.hasOwn(this.replacements, value.name)) return this.replacements[value.name](value.args[0].value);
    if (!Object.hasOwn(this.icons, value.name)) return runtimeValue(value);
    this.reached.add(value.name);
    return literal(this.icons[value.name]);
  }
}

interface Details {
  readonly switches?: Switches;
  readonly replacements?: Replacements;
  /** No argument stands for the replacements, so the `def` must be written out. */
  readonly mustInline?: boolean;
  readonly canBeEmpty?: boolean;
}

/** The call, with the icons that differ and can show. An argument cannot hold a tag, so with one the `def` is written out. */
export function withIcons(head: Call, options: Table, details: Details = {}): Text {
  const { switches = {}, replacements = {}, mustInline, canBeEmpty } = details;
  const changed = changedIcons(head, options);
  const inliner = new Inliner({ ...usualIcons(head), ...changed }, switches, replacements);
  const inlined = inliner.text(definitionOf(head).body);
  if (mustInline || hasMarkup(inlined, TAG_SIGN)) return inlined;
  const icons = Object.entries(changed).filter(([name]) => inliner.reached.has(name));
  const value = withNamed(head, { ...Object.fromEntries(icons), ...differing(switches, {}) });
  return canBeEmpty ? runtimeValue(value) : filledValue(value);
}
