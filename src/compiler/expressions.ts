// Parses values, by recursive descent: one step down for each level of operators.
import type { Cursor } from "./cursor";
import { EQUALS } from "./habits";
import { COMPARISON, LEVELS, type Operator } from "./operators";
import { UNCLOSED_VALUE } from "./scanner";
import type { Argument, Atom, Call, Expression, For, Operation, Template } from "./syntax";

export class ExpressionParser {
  constructor(private readonly cursor: Cursor) {}

  expression(level = 0): Expression {
    if (level === LEVELS.length) return this.operand();
    const first = this.expression(level + 1);
    const rest: Operation["rest"][number][] = [];
    while (this.isAtOperatorOf(level)) {
      const { text, at } = this.cursor.advance();
      if (level === COMPARISON && rest.length > 0)
        this.cursor.fail(at, "comparisons do not chain: write a < b && b < c");
      rest.push({ operator: text as Operator, value: this.expression(level + 1), at });
    }
    return rest.length === 0 ? first : { kind: "operation", first, rest, at: first.at };
  }

  private isAtOperatorOf(level: number): boolean {
    const { kind, text } = this.cursor.current;
    return LEVELS[level].includes(text as never) && (kind === "operator" || this.cursor.syntaxWord() === "-");
  }

  private operand(): Expression {
    const cursor: Cursor = this.cursor;
    const { kind, text, at } = cursor.current;
    switch (kind) {
      case "name":
        if (cursor.syntaxWord() === "for") return cursor.nested(() => this.gather());
        return text === "if" ? cursor.nested(() => this.choice()) : this.call();
      case "string":
        return this.string("a value");
      case "string-start":
        return cursor.nested(() => this.template());
      case "number":
      case "colour":
      case "variable":
        cursor.advance();
        return { kind, text, at };
      case "(":
        return cursor.nested(() => this.brackets());
      case "operator":
        if (text !== "!") return cursor.expected("a value", "text to print goes in double quotes");
        cursor.advance();
        return { kind: "not", value: cursor.nested(() => this.operand()), at };
      default:
        return kind === "=" ? cursor.fail(at, EQUALS) : cursor.expected("a value");
    }
  }

  string(wanted: string): Atom {
    const { text, at, end } = this.cursor.consume("string", wanted);
    return { kind: "string", text, at, typed: this.cursor.source.text.slice(at, end) };
  }

  private template(): Template {
    const { cursor } = this;
    const start = cursor.advance();
    const texts = [start.text];
    const values: Expression[] = [];
    let piece = start;
    while (piece.kind !== "string-end") {
      values.push(this.expression());
      if (!cursor.check("string-middle") && !cursor.check("string-end")) {
        const meant = cursor.meantOperator();
        if (meant !== undefined) cursor.expected('")"', meant);
        cursor.fail(piece.end - 2, UNCLOSED_VALUE);
      }
      piece = cursor.advance();
      texts.push(piece.text);
    }
    return { kind: "template", texts, values, at: start.at, typed: cursor.source.text.slice(start.at, piece.end) };
  }

  private brackets(): Expression {
    const { cursor } = this;
    const { at } = cursor.advance();
    const value = this.expression();
    if (cursor.check("end")) cursor.fail(at, 'this "(" is never closed');
    if (!cursor.match(")")) cursor.expected('")"', cursor.meantOperator());
    return { kind: "brackets", value, at };
  }

  /** What follows the word `for`, up to its block or value. */
  loopHead(): Pick<For, "item" | "position" | "list"> {
    const { cursor } = this;
    const item = cursor.newName().text;
    const position = cursor.match(",") ? cursor.newName().text : "";
    if (!cursor.checkWord("in")) cursor.expected('"in", as in: for part in pieces(dir, "/") { part }');
    cursor.advance();
    // If the loop has taken the minus for a name, one after the list is the loop's value.
    return { item, position, list: cursor.scoped([item, position].filter(isMinus), () => this.expression()) };
  }

  private gather(): Expression {
    const { cursor } = this;
    const { at } = cursor.advance();
    // `env(for)` reads a variable of that name.
    if (cursor.check(")")) return { kind: "call", name: "for", args: [], at };
    const head = this.loopHead();
    if (cursor.check("{")) cursor.fail(cursor.current.at, "as a value, for takes no braces: for n in list(1, 2) n * n");
    const value = cursor.scoped([head.item, head.position].filter(isMinus), () => this.expression());
    return { kind: "gather", ...head, value, at };
  }

  private choice(): Expression {
    const { cursor } = this;
    const { at } = cursor.current;
    const branches: { test: Expression; value: Expression }[] = [];
    const elses: number[] = [];
    do {
      cursor.advance();
      // `env(if)` reads a variable of that name.
      if (branches.length === 0 && cursor.check(")")) return { kind: "call", name: "if", args: [], at };
      branches.push({ test: this.expression(), value: this.branchValue() });
      if (!cursor.checkWord("else")) return { kind: "choice", branches, otherwise: null, at, elses };
      elses.push(cursor.advance().at);
    } while (cursor.checkWord("if"));
    return { kind: "choice", branches, otherwise: this.branchValue(), at, elses };
  }

  private branchValue(): Expression {
    const { cursor } = this;
    if (cursor.check("{"))
      cursor.fail(cursor.current.at, "as a value, if takes no braces: if git-clean green else yellow");
    return this.expression();
  }

  call(): Call {
    const { text, at } = this.cursor.advance();
    const args = this.cursor.check("(") ? this.cursor.enclosed(")", () => this.argument()).items : [];
    return { kind: "call", name: text, args, at };
  }

  private argument(): Argument {
    const value = this.expression();
    const isKey = value.kind === "call" && value.args.length === 0 && this.cursor.match("=");
    return isKey ? { key: value.name, value: this.expression(), at: value.at } : { key: "", value, at: value.at };
  }
}

export const isMinus = (name: string): boolean => name === "-";
