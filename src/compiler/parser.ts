// Parses statements into the syntax tree, by recursive descent. `expressions.ts` parses the values in them.

import { Cursor } from "./cursor";
import type { Source } from "./diagnostic";
import { ExpressionParser, isMinus } from "./expressions";
import { Report } from "./report";
import type {
  Atom,
  Block,
  Call,
  Def,
  Expression,
  For,
  If,
  Let,
  Parameter,
  ParsedFile,
  Statement,
  Wrapped,
} from "./syntax";

export type Includer = (path: string, at: number, isOptional: boolean) => ParsedFile;

export class Parser {
  private readonly cursor: Cursor;
  private readonly values: ExpressionParser;

  constructor(
    source: Source,
    private readonly include: Includer,
    shadowed: string[],
    report = new Report("first error"),
  ) {
    this.cursor = new Cursor(source, shadowed, report);
    this.values = new ExpressionParser(this.cursor);
  }

  file(): Pick<ParsedFile, "statements" | "comments"> {
    const statements: Statement[] = [];
    while (!this.cursor.check("end")) statements.push(...this.statementOrNone());
    return { statements, comments: this.cursor.scanner.comments };
  }

  /** None if it has an error, and the report wants those after it too. */
  private statementOrNone(): Statement[] {
    return this.cursor.orSkipped(() => this.statement());
  }

  private statement(): Statement {
    const { cursor } = this;
    if (this.isAtBlock()) return this.block();
    if (cursor.checkWord("if")) return this.if();
    if (cursor.checkWord("let")) return this.let();
    if (cursor.checkWord("def")) return this.def();
    const { at } = cursor.current;
    if (cursor.checkWord("else")) cursor.fail(at, 'this "else" has no "if"; a body of several statements needs braces');
    const word = cursor.syntaxWord();
    if (word === "" || isMinus(word)) return this.values.expression();
    if (word === "for") return this.for();
    if (word === "part") return this.part();
    const isOptional = word === "include?";
    if (word !== "include" && !isOptional)
      return { kind: "wrapped", call: this.values.call(), block: this.block(), at };
    if (cursor.depth > 0) cursor.fail(at, "include belongs at the top level");
    cursor.advance();
    const path = this.values.string("a name or path in quotes, with no value in it");
    return { kind: "include", path, file: this.include(path.text, path.at, isOptional), isOptional, at };
  }

  /** Its name is a word, or else a string. */
  private part(): Wrapped {
    const { at } = this.cursor.advance();
    const word = this.cursor.check("name") ? this.cursor.advance() : null;
    const value: Atom = word
      ? { kind: "string", text: word.text, typed: word.text, at: word.at }
      : this.values.string("the part's name");
    const call: Call = { kind: "call", name: "part", args: [{ key: "", value, at: value.at }], at };
    return { kind: "wrapped", call, block: this.block(), at };
  }

  private isAtBlock(): boolean {
    return this.cursor.check("{") || this.cursor.check("[");
  }

  private block(): Block {
    const { cursor } = this;
    const { at } = cursor.current;
    const styles = cursor.check("[") ? cursor.enclosed("]", () => this.values.expression()).items : [];
    if (!cursor.check("{")) cursor.expected('"{"');
    const { items, end } = cursor.enclosed("}", () => this.statementOrNone());
    return { kind: "block", styles, body: items.flat(), at, end };
  }

  private if(): If {
    const { cursor } = this;
    const { at } = cursor.current;
    const body = (): Statement => (this.isAtBlock() ? this.block() : cursor.nested(() => this.statement()));
    const branches: { test: Expression; body: Statement }[] = [];
    const elses: number[] = [];
    do {
      cursor.advance();
      branches.push({ test: this.values.expression(), body: body() });
      if (!cursor.checkWord("else")) return { kind: "if", branches, otherwise: null, at, elses };
      elses.push(cursor.advance().at);
    } while (cursor.checkWord("if"));
    return { kind: "if", branches, otherwise: body(), at, elses };
  }

  private for(): For {
    const { at } = this.cursor.advance();
    const head = this.values.loopHead();
    return { kind: "for", ...head, block: this.cursor.scoped([head.item, head.position], () => this.block()), at };
  }

  private let(): Let {
    const { cursor } = this;
    const { at } = cursor.advance();
    const name = cursor.newName().text;
    cursor.consume("=", '"="');
    // In `let - = "a" - "b"`, the second minus is already the name.
    if (isMinus(name)) cursor.shadow(name);
    const value = this.values.expression();
    cursor.shadow(name);
    return { kind: "let", name, value, at };
  }

  private def(): Def {
    const { cursor } = this;
    const { at } = cursor.advance();
    const name = cursor.newName().text;
    const parameters = cursor.check("(") ? cursor.enclosed(")", () => this.parameter()).items : [];
    if (!this.isAtBlock() && !cursor.check("=")) cursor.expected('"{" or "="');
    const body = cursor.scoped(
      parameters.map((parameter) => parameter.name),
      () => (cursor.match("=") ? this.defValue() : this.block()),
    );
    cursor.shadow(name);
    return { kind: "def", name, parameters, body, at };
  }

  private defValue(): Expression {
    if (this.isAtBlock()) this.cursor.fail(this.cursor.current.at, 'a def has either "=" and a value, or a block');
    return this.values.expression();
  }

  private parameter(): Parameter {
    const { text, at } = this.cursor.newName();
    return { name: text, fallback: this.cursor.match("=") ? this.values.expression() : null, at };
  }
}
