// Rewrites a syntax tree from its leaves up.
import type { Block, Call, Expression, Statement } from "../../compiler/syntax";

export interface Rules {
  /** Is given each value before the values inside it. False leaves it as it is. */
  enters?(tree: Expression): boolean;
  /** Is given each value after the values inside it, and also as it was before. */
  value?(tree: Expression, before: Expression): Expression;
  /** Is given each run of statements after the statements in it. */
  sequence?(body: readonly Statement[]): readonly Statement[];
}

class Rewriter {
  constructor(private readonly rules: Rules) {}

  private call(tree: Call): Call {
    return { ...tree, args: tree.args.map((arg) => ({ ...arg, value: this.value(arg.value) })) };
  }

  private inside(tree: Expression): Expression {
    switch (tree.kind) {
      case "call":
        return this.call(tree);
      case "template":
        return { ...tree, values: tree.values.map((value) => this.value(value)) };
      case "operation":
        return {
          ...tree,
          first: this.value(tree.first),
          rest: tree.rest.map((operand) => ({ ...operand, value: this.value(operand.value) })),
        };
      case "not":
      case "brackets":
        return { ...tree, value: this.value(tree.value) };
      case "choice": {
        const branches = tree.branches.map(({ test, value }) => ({ test: this.value(test), value: this.value(value) }));
        return { ...tree, branches, otherwise: tree.otherwise && this.value(tree.otherwise) };
      }
      case "gather":
        return { ...tree, list: this.value(tree.list), value: this.value(tree.value) };
      default:
        return tree;
    }
  }

  value(tree: Expression): Expression {
    if (this.rules.enters?.(tree) === false) return tree;
    const inner = this.inside(tree);
    return this.rules.value?.(inner, tree) ?? inner;
  }

  private block(tree: Block): Block {
    return { ...tree, styles: tree.styles.map((style) => this.value(style)), body: this.sequence(tree.body) };
  }

  private statement(tree: Statement): Statement {
    switch (tree.kind) {
      case "block":
        return this.block(tree);
      case "wrapped":
        return { ...tree, call: this.call(tree.call), block: this.block(tree.block) };
      case "if": {
        const branches = tree.branches.map(({ test, body }) => ({ test: this.value(test), body: this.body(body) }));
        return { ...tree, branches, otherwise: tree.otherwise && this.body(tree.otherwise) };
      }
      case "for":
        return { ...tree, list: this.value(tree.list), block: this.block(tree.block) };
      case "let":
        return { ...tree, value: this.value(tree.value) };
      case "def": {
        const parameters = tree.parameters.map((parameter) => ({
          ...parameter,
          fallback: parameter.fallback && this.value(parameter.fallback),
        }));
        return {
          ...tree,
          parameters,
          body: tree.body.kind === "block" ? this.block(tree.body) : this.value(tree.body),
        };
      }
      case "include":
        return tree;
      default:
        return this.value(tree);
    }
  }

  /** A branch that has shrunk to one string needs no braces. */
  private body(tree: Statement): Statement {
    const result = this.statement(tree);
    const isBare = result.kind === "block" && result.styles.length === 0 && result.body.length === 1;
    return isBare && result.body[0].kind === "template" ? { ...result.body[0], at: result.at } : result;
  }

  sequence(body: readonly Statement[]): readonly Statement[] {
    const inner = body.map((tree) => this.statement(tree));
    return this.rules.sequence?.(inner) ?? inner;
  }
}

export const rewritten = (body: readonly Statement[], rules: Rules): readonly Statement[] =>
  new Rewriter(rules).sequence(body);
export const rewrittenValue = (tree: Expression, rules: Rules): Expression => new Rewriter(rules).value(tree);
